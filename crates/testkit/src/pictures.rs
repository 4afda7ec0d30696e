//! Every picture is bounded, clean, true and sayable, on stages of three sizes.

use crate::faults::faults;
use crate::{described, indexed, said, translator};
use cellstep_draw::{Drawing, Form, Outline, Size, draw, draw_in, say, svg};
use cellstep_engine::{Engine, Program, Sight};
use cellstep_machine::Position;
use cellstep_messages::Language;
use cellstep_scene::{Lens, Levels, Panel};
use std::ops::ControlFlow;

/// A workbench's stage, a slide's, and a phone's.
pub const SIZES: [Size; 3] = [Size::new(840.0, 500.0), Size::new(1200.0, 600.0), Size::new(370.0, 520.0)];
const MOST_NODES: usize = 2_500;
const NARRATED_TICKS: u64 = 400;

/// How many steps of a run are drawn: 14, or `$PICTURES`.
fn drawn_steps() -> u64 {
    std::env::var("PICTURES").ok().and_then(|it| it.parse().ok()).unwrap_or(14)
}

/// A lens on the program level. They take turns.
pub(crate) fn program_lens(turn: usize) -> Lens {
    let mut lens = Lens::default();
    lens.set_levels(if turn % 3 == 1 { Levels::Program } else { Levels::Both });
    lens.set_as_search(turn % 4 == 3);
    lens
}

/// The picture of `program` at `position`, on a workbench's stage.
pub fn drawn(engine: &Engine, program: &Program, position: Position, lens: &Lens) -> Drawing {
    let sight = indexed(engine, program).at(position, |instant| Sight::with_diagram(instant, 0, lens));
    draw_in(&sight.scene, &translator(engine, Language::En), SIZES[0])
}

/// Narrates the first few hundred events of `program`, and checks that [`picture_faults`] finds none.
#[track_caller]
pub fn looks_clean(engine: &Engine, program: &Program) {
    let faults = picture_faults(engine, program);
    assert!(
        faults.is_empty(),
        "{} faults in\n{}\n{:#?}",
        faults.len(),
        program.source,
        &faults[..faults.len().min(12)]
    );
}

/// What is wrong with a spread of the pictures of `program`, at each size, in both languages, on each level, and with folds
/// opened.
pub fn picture_faults(engine: &Engine, program: &Program) -> Vec<String> {
    let mut run = indexed(engine, program);
    let translators = Language::ALL.map(|language| translator(engine, language));
    described(engine, &program.source, &run.outcome().unwrap().diagnostics);
    run.scan(Position::Tick(0), &mut |instant| {
        for grain in (0..engine.grains.len()).filter(|grain| instant.clock().on.has(*grain)) {
            translators.iter().for_each(|words| drop(said(words.text(&instant.narrate(grain).message))));
        }
        if instant.clock().tick < NARRATED_TICKS { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });

    let (end, mut found) = (run.reach().steps(), Vec::new());
    let has_program = run.at(Position::End, |end| end.diagram(&program_lens(0)).has_program);
    let count = drawn_steps().min(end).max(1);
    for turn in 0..=count {
        let position = Position::Stop { grain: 0, index: end * turn / count };
        let sight = run.at(position, |instant| Sight::with_diagram(instant, 0, &Lens::default()));
        for (number, size) in SIZES.into_iter().enumerate() {
            let words = &translators[usize::from((turn as usize + number) % 3 == 2)];
            let mut check = |sight: &Sight<_>, how: &str, has_all_names: bool| {
                let drawing = draw_in(&sight.scene, words, size);
                assert!(sight.scene.nodes().count() <= MOST_NODES, "the diagram at {position:?} is too large");
                let place = format!(
                    "step {} at {}x{}{how} ({})",
                    sight.clock.steps(),
                    size.width,
                    size.height,
                    words.word("step")
                );
                let sentence = if has_all_names { words.pieces(&sight.narration.message) } else { Vec::new() };
                let faults = faults(&drawing, &sight.scene, &sentence);
                found.extend(faults.into_iter().map(|fault| format!("{place}: {fault}")));
                said(svg(&drawing, &words.text(&sight.narration.message)));
                drawing.figures.iter().for_each(|figure| drop(said(figure.hint.clone())));
                drawing
            };
            let drawing = check(&sight, "", true);
            let mut lens = Lens::default();
            match (turn as usize + number) % 7 {
                3 => lens
                    .opened
                    .extend(drawing.figures.iter().filter(|it| it.outline == Outline::Fold).map(|it| it.id).take(1)),
                6 => lens.set_by_address(sight.scene.has_addresses),
                _ => {}
            }
            if lens != Lens::default() {
                let how = if lens.by_address() { " by address" } else { " with a fold open" };
                check(&run.at(position, |instant| Sight::with_diagram(instant, 0, &lens)), how, true);
            }
            if has_program {
                let (lens, grain) =
                    (program_lens(turn as usize + number), (turn as usize / 2 + number) % engine.grains.len());
                let position = Position::Stop { grain, index: run.reach().stops[grain] * turn / count };
                let sight = run.at(position, |instant| Sight::with_diagram(instant, grain, &lens));
                let how = format!(", {} {} with {:?}", engine.grains[grain], sight.clock.stops[grain], lens.settings());
                check(&sight, &how, lens.levels() == Levels::Both && !lens.as_search());
            }
        }
        let words = &translators[turn as usize % 2];
        for panel in &sight.panels {
            let (title, texts): (_, Vec<_>) = match panel {
                Panel::Listing(title, lines) => (title, lines.iter().map(|line| &line.text).collect()),
                Panel::Facts(title, facts) => {
                    (title, facts.iter().flat_map(|fact| [&fact.label, &fact.value]).collect())
                }
            };
            said(texts.into_iter().map(|text| say(text, words)).chain([words.text(title)]).collect());
        }
    }
    let scene = run.at(Position::Tick(end / 2), |instant| instant.scene(&Lens::default()));
    assert!(scene.nodes().count() > 0, "a caller that gives no room sees nothing");
    said(svg(&draw(&scene, &translators[0], Form::Wide), ""));
    found
}
