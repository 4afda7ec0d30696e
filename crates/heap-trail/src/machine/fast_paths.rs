//! Fused instructions and screened clauses against the textbook code, on the whole of the machine.

#[path = "../../tests/engine/generated.rs"]
mod generated;

use super::Prolog;
use crate::compile::instruction::{Instruction, Instruction::*, Moves};
use crate::term::Word;
use cellstep_engine::Program;
use cellstep_testkit::{FastPaths, State};
use std::rc::Rc;

const PATHS: FastPaths<Prolog> =
    FastPaths { engine: &crate::ENGINE, load: |program| Prolog::load(program).ok(), make_plain, state };

/// The one instruction with which `fused` starts, in the form that the interpreter takes.
fn first_of(fused: Instruction, textbook: Instruction) -> Instruction {
    match (fused, textbook) {
        (Choose(..) | ChooseAgain(..) | Trust(_) | EndGoals(_), _) => fused,
        (_, Allocate(size)) => AllocateGet(size, Moves::default()),
        _ => textbook,
    }
}

fn make_plain(m: &mut Prolog) {
    let code = Rc::get_mut(&mut m.code).unwrap();
    for (at, &textbook) in code.instructions.iter().enumerate() {
        (code.fused[at], code.traced[at]) = (first_of(code.fused[at], textbook), first_of(code.traced[at], textbook));
    }
    for ending in &mut code.source_map.endings {
        ending.instruction = first_of(ending.instruction, code.instructions[ending.label as usize]);
    }
}

fn state(m: &Prolog) -> State {
    let (process, raw) =
        (&m.process, |words: &[Word]| format!("{:x?}", words.iter().map(|it| it.0).collect::<Vec<_>>()));
    let choices = process.choices.iter().map(|it| (it.born.0, it.alternative, it.e, it.cp, it.trail, it.h, it.arity));
    let environments = m.frames().take(40).flat_map(|(frame, at)| m.variables_of(frame, at)).map(|(_, value)| value);
    // It pauses only at a call.
    let arity = match m.code.instructions[m.p as usize] {
        Call(id) | Execute(id) => m.predicates[id].functor.arity(),
        _ => 0,
    };
    vec![
        ("registers", format!("{:?}", (m.p, m.hb, m.fresh.0, m.max_gnr.0, process.e, process.cp, m.heap.top()))),
        ("arguments", raw(&m.x.0[..arity])),
        ("heap", raw(&m.heap.words[..m.heap.top().min(m.heap.words.len())])),
        ("trail", raw(&process.trail)),
        ("choice points", format!("{:?}", choices.collect::<Vec<_>>())),
        ("saved arguments", raw(&process.saved[..process.saved_top])),
        ("environments", raw(&environments.collect::<Vec<_>>())),
    ]
}

#[test]
fn on_generated_programs() {
    // A small heap brings in the collector.
    PATHS.agree_on_generated(160, |seed| {
        Program::new(generated::program(seed)).set("heap-words", if seed % 3 == 0 { "64" } else { "65536" })
    });
}

#[test]
fn on_damaged_programs() {
    PATHS.agree_on_damaged(400);
}
