//! What a student is asked to predict: which cell is written next.

use super::cells::MOST_SLOTS;
use super::names::{self, entry_id, id};
use crate::copy::Strategy;
use crate::machine::Copier;
use crate::machine::step::{Line, Step};
use crate::machine::word::Address;
use cellstep_machine::{Access, Id, Message, Order};
use cellstep_scene::{Choice, Question};

pub fn question(m: &Copier, step: &Step) -> Option<Question> {
    let (Access::Write, written) = m.touched(*step)? else { return None };
    // An entry's second word follows from its first, and before a turn's first access another copy is on the stage.
    if step.line == Line::PushCopy || (step.line == Line::HoldRoot && m.setup.agents() > 1) {
        return None;
    }
    let mut cells = candidates(m, step.line)?;
    cells.order();
    cells.dedup();
    let answer = match step.line {
        Line::PushOld => cells.len(),
        _ => cells.iter().position(|cell| id(*cell) == written.id)?,
    };
    let mut choices: Vec<_> = cells.iter().map(|cell| Choice::new(names::cell(m, *cell), [id(*cell)])).collect();
    if m.setup.strategy == Strategy::AuxStack {
        let top = (m.vars.height as u64 / 2).checked_sub(1).map_or(Id::new('e', 0), entry_id);
        choices.push(Choice::new(Message::new("answer-outside"), [top]));
    }
    let prompt = Message::new("ask-written").code("strategy", m.setup.strategy.name());
    (choices.len() > 1).then_some(Question { prompt, choices, answer })
}

/// The cell in hand, its copy, and that copy's neighbours. They are the same whichever of them is written.
fn candidates(m: &Copier, line: Line) -> Option<Vec<Address>> {
    let latest = m.memory.latest.1;
    let twin = match line {
        Line::Mend | Line::HoldRoot => latest,
        _ => m.vars.in_hand?.1,
    };
    let note = m.notes.get(twin)?;
    let top_before = match line {
        Line::Push | Line::Defer | Line::HoldRoot | Line::HoldCar | Line::HoldCdr => m.memory.peek(latest).cdr.cell(),
        _ => m.vars.stack,
    };
    // There are nine keys to answer with.
    let children = (0..MOST_SLOTS).filter_map(|slot| m.notes.child(twin, slot));
    let children = children.take(if line == Line::Fill { 2 } else { 4 });
    let others = [note.parent(), top_before, m.memory.avail].into_iter().flatten();
    Some([note.original, twin].into_iter().chain(children).chain(others).collect())
}
