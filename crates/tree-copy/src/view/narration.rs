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
    let message = with_names(m, with_cases(m, Message::new(key)));
    if m.setup.agents() == 1 || step.is_none() {
        return Narration { tone, message };
    }
    let whose = Message::new(if m.setup.copies > 1 { "say-for-copy" } else { "say-for-worker" });
    Narration { tone, message: whose.number("agent", m.agent + 1).message("sentence", message) }
}

/// Gives a message every case that a sentence might depend on, so that each language picks its own.
fn with_cases(m: &Copier, message: Message) -> Message {
    let (vars, latest) = (&m.vars, m.memory.latest.1);
    let state = match m.memory.store.cells.get(latest.index()).copied() {
        Some(now) if now.car.marked_edges().is_some() => "marked",
        now if now == m.original.store.cells.get(latest.index()).copied() => "whole",
        _ => "changed",
    };
    message
        .choice("strategy", m.setup.strategy.name())
        .choice("stack", if m.setup.strategy == Strategy::AuxStack { "outside" } else { "inside" })
        .choice("area", if m.setup.area == Area::Contiguous { "contiguous" } else { "list" })
        .choice("bottom", if below_top(m).is_none() { "yes" } else { "no" })
        .choice("state", state)
        .choice("kind", if vars.old.is_some_and(|old| old.car == Word::WIDE) { "wide" } else { vars.kind.name() })
        .number("accesses", m.memory.reads + m.memory.writes)
}

fn below_top(m: &Copier) -> Option<Address> {
    m.memory.peek(m.vars.stack?).cdr.cell()
}

/// Gives a message the words that its sentence names, and no others, since each cell among them is kept in view.
fn with_names(m: &Copier, message: Message) -> Message {
    let (vars, latest) = (&m.vars, m.memory.latest.1);
    let (in_hand, twin) = vars.in_hand.unzip();
    let contents = m.memory.store.cells.get(latest.index()).copied().filter(|it| it.car != Word::WIDE);
    let old = vars.old.filter(|old| old.car != Word::WIDE);
    let value = |name: &str| match name {
        "root" => m.original.root,
        "old" => in_hand.into(),
        "twin" => twin.into(),
        "oldcell" => vars.oldcell.into(),
        "copycell" => vars.copycell.into(),
        "oldchild" => vars.child.map(|child| child.0).into(),
        "copychild" => vars.child.map(|child| child.1).into(),
        "below" => below_top(m).into(),
        "n" => vars.n.into(),
        "cell" => latest.into(),
        "car" => contents.map_or(Word::NIL, |it| it.car),
        "cdr" => contents.map_or(Word::NIL, |it| it.cdr),
        "oldcar" => old.map_or(Word::NIL, |it| it.car),
        "oldcdr" => old.map_or(Word::NIL, |it| it.cdr),
        _ => twin.and_then(|twin| m.notes.child(twin, usize::from(name == "copycdr"))).into(),
    };
    names_in(&message.key).split_whitespace().fold(message, |message, name| {
        let (word, text) = (value(name), names::word(m, value(name)));
        let argument = match word.cell() {
            // The entry under the top may be far off in the copy, but it is next to it in the unrolled stack.
            Some(_) if name == "below" && m.setup.agents() == 1 => {
                Argument::Name(text, names::entry_id(m.depth.saturating_sub(2)))
            }
            Some(cell) => Argument::Name(text, names::id(cell)),
            None => Argument::Code(text),
        };
        message.with(name, argument)
    })
}

/// The words that a sentence names, the most important first.
fn names_in(key: &str) -> &'static str {
    match &key["say-".len()..] {
        "atom" | "start" | "begin" => "root",
        "take-root" => "copycell root",
        "read" => "old oldcar oldcdr",
        "classify" | "read-again" | "revisit" | "rotate" | "enter" | "stash" | "cycle" => "old",
        "take-car" => "copycar oldcar twin",
        "take-cdr" => "copycdr oldcdr twin",
        "take-child" => "copychild oldchild twin",
        "fill" => "twin old copycar copycdr oldcar oldcdr",
        "finish" | "rest" | "reverse" | "unreverse" | "link" => "twin",
        "push" => "copychild oldchild below",
        "push-old" => "oldchild",
        "push-copy" => "oldchild copychild",
        "reclaim" | "pop-copy" | "move-copy" => "copycell",
        "pop" | "pop-old" | "steal" | "unhold" | "move-old" => "copycell oldcell",
        "bump" => "n",
        "cell" => "old twin oldcell oldcar oldcdr copycdr",
        "rival-cell" | "save" | "mark" | "return" | "read-copy" | "recall" => "old twin",
        "defer" => "twin old oldcar",
        "resume" => "cell oldcell",
        "mend" | "write-old" | "write-copy" => "cell car cdr",
        "hold" => "cell car",
        "probe" => "cell",
        "translate" => "cell cdr",
        "descend" | "climb" => "oldcell",
        "flag" => "old car",
        "restore" | "disturbed" => "old car cdr",
        "settle" => "twin car cdr",
        _ => "",
    }
}
