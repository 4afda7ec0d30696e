//! One sentence for each step.

use super::names;
use crate::copy::Strategy;
use crate::machine::Copier;
use crate::machine::setup::Area;
use crate::machine::step::{CELL_GRAIN, Line, Step};
use crate::machine::word::{Address, Word};
use cellstep_machine::{Argument, Message};
use cellstep_scene::{Narration, Tone};

pub fn narrate(m: &Copier, step: Option<Step>, grain: usize) -> Narration {
    let (key, tone) = match step {
        None if m.original.refusal.is_some() => ("say-refused", Tone::Fault),
        None if m.original.root.cell().is_none() => ("say-atom", Tone::Good),
        None => ("say-start", Tone::Plain),
        Some(Step { line: Line::Finish, .. }) => ("say-finish", Tone::Good),
        Some(Step { line: line @ (Line::Exhausted | Line::Cycle | Line::Disturbed), .. }) => (line.key(), Tone::Fault),
        Some(step) if grain == CELL_GRAIN && m.setup.strategy.is_hasegawas() && step.line != Line::Rest => {
            ("say-cell", Tone::Plain)
        }
        Some(_) if grain == CELL_GRAIN && !m.setup.strategy.is_hasegawas() => ("say-rival-cell", Tone::Plain),
        Some(step) => (step.line.key(), m.touched(step).map_or(Tone::Plain, |(access, _)| access.into())),
    };
    let message = with_everything_in_hand(m, Message::new(key));
    if m.setup.agents() == 1 || step.is_none() {
        return Narration { tone, message };
    }
    let whose = Message::new(if m.setup.copies > 1 { "say-for-copy" } else { "say-for-worker" });
    Narration { tone, message: whose.number("agent", m.agent + 1).message("sentence", message) }
}

/// Gives a message every name that a sentence might use, so that each language picks its own.
fn with_everything_in_hand(m: &Copier, message: Message) -> Message {
    let word = |word: Word| match word.cell() {
        Some(cell) => Argument::Name(names::cell(m, cell), names::id(cell)),
        None => Argument::Code(names::word(m, word)),
    };
    let cell = |cell: Option<Address>| cell.map_or(Argument::Code("NIL".into()), |cell| word(cell.into()));
    let (vars, latest) = (&m.vars, m.memory.latest.1);
    let (in_hand, twin) = vars.in_hand.unzip();
    let below_top = vars.stack.and_then(|top| m.memory.peek(top).cdr.cell());
    let contents = m.memory.store.cells.get(latest.index()).copied();
    let state = match contents {
        Some(now) if now.car.marked_edges().is_some() => "marked",
        now if now == m.original.store.cells.get(latest.index()).copied() => "whole",
        _ => "changed",
    };
    let message = message
        .choice("strategy", m.setup.strategy.name())
        .choice("stack", if m.setup.strategy == Strategy::AuxStack { "outside" } else { "inside" })
        .choice("area", if m.setup.area == Area::Contiguous { "contiguous" } else { "list" })
        .choice("bottom", if below_top.is_none() { "yes" } else { "no" })
        .choice("state", state)
        .choice("kind", if vars.old.is_some_and(|old| old.car == Word::WIDE) { "wide" } else { vars.kind.name() })
        .number("accesses", m.memory.reads + m.memory.writes)
        .with("root", word(m.original.root))
        .with("old", cell(in_hand))
        .with("twin", cell(twin))
        .with("oldcell", cell(vars.oldcell))
        .with("copycell", cell(vars.copycell))
        .with("oldchild", cell(vars.child.map(|child| child.0)))
        .with("copychild", cell(vars.child.map(|child| child.1)))
        .with("below", cell(below_top))
        .with("n", cell(vars.n))
        .with("cell", cell(contents.map(|_| latest)))
        .with("car", word(contents.map_or(Word::NIL, |it| it.car)))
        .with("cdr", word(contents.filter(|it| it.car != Word::WIDE).map_or(Word::NIL, |it| it.cdr)));
    let (Some(old), Some(twin)) = (vars.old.filter(|old| old.car != Word::WIDE), twin) else { return message };
    message
        .with("oldcar", word(old.car))
        .with("oldcdr", word(old.cdr))
        .with("copycar", cell(m.notes.child(twin, 0)))
        .with("copycdr", cell(m.notes.child(twin, 1)))
}
