//! The variables, and the paper's prediction.

use super::names;
use crate::copy::Strategy;
use crate::machine::Copier;
use crate::machine::step::Step;
use crate::machine::word::{Address, Word};
use cellstep_machine::Message;
use cellstep_scene::{Fact, Panel, Tone};

pub fn variables(m: &Copier, step: Option<Step>) -> Panel {
    use Step::*;
    let vars = &m.vars;
    let fact = |name: &str, value: Option<String>, cell: Option<Address>, set_by: &[Step]| {
        let tone = if step.is_some_and(|step| set_by.contains(&step)) { Tone::Write } else { Tone::Plain };
        Fact::new(name, value.unwrap_or_else(|| "–".into())).tone(tone).about(cell.map(names::id))
    };
    let pointer = |name, cell: Option<Address>, set_by| fact(name, cell.map(|cell| names::cell(m, cell)), cell, set_by);
    let or_nil = |name, cell: Option<Address>, set_by| {
        fact(name, step.map(|_| cell.map_or("NIL".into(), |cell| names::cell(m, cell))), cell, set_by)
    };
    let old = |name, word: Option<Word>| {
        fact(name, word.map(|word| names::word(m, word)), word.and_then(Word::cell), &[Read])
    };
    let mut facts = vec![
        or_nil("oldcell", vars.oldcell, &[Begin, MoveOld, Pop, PopOld, Finish][..]),
        old("oldcar", vars.old.map(|old| old.car)),
        old("oldcdr", vars.old.map(|old| old.cdr)),
        pointer("copycell", vars.copycell, &[TakeRoot, PlaceRoot, MoveCopy, Reclaim, PopCopy][..]),
    ];
    if m.strategy.uses_free_list() {
        facts.extend([pointer("copycar", vars.copycar, &[TakeCar]), pointer("copycdr", vars.copycdr, &[TakeCdr])]);
    } else {
        facts.push(pointer("n", vars.n, &[PlaceRoot, Bump]));
    }
    if m.strategy != Strategy::AuxStack {
        facts.push(or_nil("Stack", vars.stack, &[Begin, Push, Pop]));
    }
    Panel::Facts(Message::new("variables"), facts)
}

pub fn prediction(m: &Copier) -> Panel {
    let (n, f) = (m.original.about.len() as u64, m.original.ff_cells);
    let (per_cell, per_fork) = m.strategy.cost();
    let number = |value: u64| Message::new("number").number("value", value);
    let facts = vec![
        Fact::new(format!("{per_cell}n + {per_fork}f"), number(per_cell * n + per_fork * f)).tone(Tone::Good),
        Fact::new(Message::new("predict-n"), number(n)),
        Fact::new(Message::new("predict-f"), number(f)),
    ];
    Panel::Facts(Message::new("prediction"), facts)
}
