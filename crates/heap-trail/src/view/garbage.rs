//! Which words can still be reached. The collector asks only at a call, but a picture is drawn in the middle of an
//! instruction too, when there are more roots.

use crate::compile::instruction::{Instruction::*, X};
use crate::machine::Prolog;
use crate::machine::marks::Marks;
use crate::machine::step::Step;
use crate::term::Word;
use crate::trail::entry::entries;

/// Past this many words in any one area, finding the garbage would cost too much.
const SMALL: usize = 16_384;

/// The words that can still be reached, if that is known and cheap to find.
pub fn reachable(m: &Prolog, step: Option<Step>, registers: Option<&[X]>) -> Option<Marks> {
    let process = &m.process;
    let sizes = [
        m.heap.words.len(),
        process.frames.len(),
        process.choices.len(),
        process.saved.len(),
        process.trail.len().max(m.counts.peak_trail_words as usize),
        m.globals.entries.len(),
        m.waiting.len() * 64,
    ];
    if sizes.into_iter().any(|size| size > SMALL) || m.waiting.iter().map(|it| it.bytes()).sum::<usize>() > 8 * SMALL {
        return None;
    }
    let (mut marks, mut pending) = (Marks::default(), m.roots(0));
    pending.extend(registers?.iter().map(|register| m.x[*register]));
    // Backtracking will write these slots, unless a collection drops their entries first.
    let trails = m.waiting.iter().chain([process]).flat_map(|process| entries(&process.trail));
    pending.extend(trails.map(|(_, entry, _)| Word::reference(entry.slot())));
    pending.extend(in_hand(m, step));
    marks.clear(m.heap.words.len());
    while let Some(pointer) = pending.pop() {
        marks.visit(&m.heap.words, pointer, &mut pending);
    }
    Some(marks)
}

/// What the running instruction holds outside the registers.
fn in_hand(m: &Prolog, step: Option<Step>) -> Vec<Word> {
    let recent = &m.heap.notes.recent;
    let made_from = match step {
        Some(Step::Builtin { made, .. } | Step::Fetch { made, .. }) => recent.len() - made as usize,
        _ => m.in_hand.made_from.unwrap_or(recent.len()),
    };
    let mut held: Vec<Word> = recent[made_from..].iter().map(|cell| m.cell_of(*cell as usize)).collect();
    if let UnifyVariableX(_) | UnifyVariableY(_) | UnifyValueX(_) | UnifyValueY(_) | UnifyConstant(_) | UnifyVoid =
        m.code.instructions[m.p as usize]
    {
        held.push(m.in_hand.structure);
    }
    match step {
        Some(Step::Made { cell }) => held.push(m.cell_of(cell as usize)),
        Some(Step::Undo { slot }) => held.push(Word::reference(slot as usize)),
        _ => {}
    }
    held
}
