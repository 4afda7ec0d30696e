//! One sentence for each step.

use super::names;
use crate::copy::Strategy;
use crate::machine::Copier;
use crate::machine::step::{CELL_GRAIN, Step};
use crate::machine::word::{Address, Word};
use cellstep_machine::{Argument, Message};
use cellstep_scene::{Narration, Tone};

pub fn narrate(m: &Copier, step: Option<Step>, grain: usize) -> Narration {
    let (key, tone) = match step {
        None if m.original.refusal.is_some() => ("say-refused", Tone::Fault),
        None if m.original.root.cell().is_none() => ("say-atom", Tone::Good),
        None => ("say-start", Tone::Plain),
        Some(Step::Finish) => ("say-finish", Tone::Good),
        Some(_) if grain == CELL_GRAIN => ("say-cell", Tone::Plain),
        Some(step) => (key(step), m.touched(step).map_or(Tone::Plain, |(access, _)| access.into())),
    };
    Narration { tone, message: with_everything_in_hand(m, Message::new(key)) }
}

fn key(step: Step) -> &'static str {
    match step {
        Step::Begin => "say-begin",
        Step::TakeRoot => "say-take-root",
        Step::PlaceRoot => "say-place-root",
        Step::Read => "say-read",
        Step::Classify(_) => "say-classify",
        Step::TakeCar => "say-take-car",
        Step::TakeCdr => "say-take-cdr",
        Step::Fill | Step::Finish => "say-fill",
        Step::Push => "say-push",
        Step::Reclaim => "say-reclaim",
        Step::Pop => "say-pop",
        Step::PushOld => "say-push-old",
        Step::PushCopy => "say-push-copy",
        Step::PopCopy => "say-pop-copy",
        Step::PopOld => "say-pop-old",
        Step::Bump => "say-bump",
        Step::MoveCopy => "say-move-copy",
        Step::MoveOld => "say-move-old",
    }
}

/// Gives a message every name that a sentence might use, so that each language picks its own.
fn with_everything_in_hand(m: &Copier, message: Message) -> Message {
    let word = |word: Word| match word.cell() {
        Some(cell) => Argument::Name(names::cell(m, cell), names::id(cell)),
        None => Argument::Code(names::word(m, word)),
    };
    let cell = |cell: Option<Address>| cell.map_or(Argument::Code("NIL".into()), |cell| word(cell.into()));
    let twin = |original: Option<Address>| cell(original.and_then(|original| m.notes.twin(original)));
    let vars = &m.vars;
    let below_top = vars.stack.and_then(|top| m.memory.peek(top).cdr.cell());
    let message = message
        .choice("strategy", m.strategy.name())
        .choice("stack", if m.strategy == Strategy::AuxStack { "outside" } else { "inside" })
        .number("cells", m.original.about.len())
        .number("accesses", m.memory.reads + m.memory.writes)
        .number("depth", m.depth)
        .with("root", word(m.original.root))
        .with("old", cell(m.in_hand))
        .with("twin", twin(m.in_hand))
        .with("oldcell", cell(vars.oldcell))
        .with("copycell", cell(vars.copycell))
        .with("below", cell(below_top))
        .with("n", cell(vars.n));
    let Some(old) = vars.old else { return message };
    message
        .choice("kind", old.kind().name())
        .with("oldcar", word(old.car))
        .with("oldcdr", word(old.cdr))
        .with("copycar", twin(old.car.cell()))
        .with("copycdr", twin(old.cdr.cell()))
}
