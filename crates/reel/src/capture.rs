//! From a program, or from what the workbench shows, to a block.

use cellstep_deck::Block;
use cellstep_engine::{Engine, Program, console};
use cellstep_link::Link;
use cellstep_machine::Diagnostic;
use cellstep_scene::Lens;

/// The block that runs `program` against `rival`, if there is one, on `grain`. An unedited example goes by its name.
pub fn block_of(engine: &Engine, program: &Program, rival: Option<&str>, grain: usize) -> Block {
    let example = engine.examples.iter().find(|example| {
        let sets_no_more = example.options.iter().all(|(name, _)| program.options.contains_key(*name));
        example.source == program.source && example.input == program.input && sets_no_more
    });
    let mut block = match example {
        Some(example) => Block::new("").with("engine", engine.name).with("example", example.name),
        None => {
            let block = Block::new(&program.source).with("engine", engine.name);
            program.input.lines().fold(block, |block, line| block.with("input", line))
        }
    };
    block =
        block.with("strategy", [engine.strategy_of(program)].into_iter().chain(rival).collect::<Vec<_>>().join(", "));
    for (name, value) in &program.options {
        block = match name == console::ENTRIES.name {
            true => value.lines().fold(block, |block, line| block.with("console", line)),
            false => block.with("set", format!("{name}={value}")),
        };
    }
    block.with("grain", engine.grains[grain])
}

/// `block` with the settings of `lens`.
pub fn with_lens(block: Block, lens: &Lens) -> Block {
    lens.settings().into_iter().fold(block, |block, (key, value)| block.with(key, value))
}

/// The block for the program of a share link, with no range yet, and the link's step.
pub fn capture(url: &str) -> Result<(Block, u64), Diagnostic> {
    let link = Link::parse(url)?;
    let opened = cellstep_catalog::open(&link)?;
    let block = block_of(opened.engine, &opened.program, link.rival.as_deref(), opened.grain);
    let block = with_lens(block, &cellstep_catalog::lens_of(url)?);
    Ok((if cellstep_link::predicts(url) { block.with("mode", "predict") } else { block }, link.step))
}
