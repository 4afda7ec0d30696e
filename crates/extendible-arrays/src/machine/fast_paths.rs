//! Fused instructions against plain ones, on the whole of the machine.

#[path = "../../tests/pictures/generator.rs"]
mod generator;

use super::PMachine;
use cellstep_engine::Program;
use cellstep_testkit::{FastPaths, State};

const PATHS: FastPaths<PMachine> =
    FastPaths { engine: &crate::ENGINE, load: |program| PMachine::load(program).ok(), make_plain: |_| {}, state };

fn state(m: &PMachine) -> State {
    let frames: Vec<_> = m.frames.iter().map(|frame| (frame.routine, frame.mp)).collect();
    // Only fused instructions have a use for the scratch cells.
    let mut stack = m.stack[..m.sp.min(m.stack.len())].to_vec();
    stack.get_mut(m.code.scratch.clone()).unwrap_or_default().fill(0);
    vec![
        ("registers", format!("{:?}", (m.pc, m.mp, m.sp, m.ep))),
        ("stack", format!("{stack:?}")),
        ("frames", format!("{frames:?}")),
        ("heap", format!("{:?}", (&m.heap.words, &m.heap.stamps))),
    ]
}

#[test]
fn on_generated_programs() {
    PATHS.agree_on_generated(140, |seed| Program::new(generator::program(seed)));
}

#[test]
fn on_damaged_programs() {
    PATHS.agree_on_damaged(1500);
}
