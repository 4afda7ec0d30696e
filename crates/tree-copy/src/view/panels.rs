//! The variables, and the paper's prediction.

use super::names;
use crate::copy::Strategy;
use crate::machine::Copier;
use crate::machine::setup::Area;
use crate::machine::step::Line::{self, *};
use crate::machine::word::{Address, Word};
use cellstep_machine::Message;
use cellstep_scene::{Fact, Panel, Tone};

pub fn variables(m: &Copier, line: Option<Line>) -> Panel {
    let (vars, strategy) = (&m.vars, m.setup.strategy);
    let fact = |name: &str, word: Option<Word>, absent: &str, set_by: &[Line]| {
        let tone = if line.is_some_and(|line| set_by.contains(&line)) { Tone::Write } else { Tone::Plain };
        let value = word.map_or_else(|| if line.is_some() { absent } else { "–" }.into(), |word| names::word(m, word));
        Fact::new(name, value).tone(tone).about(word.and_then(Word::cell).map(names::id))
    };
    let pointer =
        |name, cell: Option<Address>, absent, set_by: &[Line]| fact(name, cell.map(Word::from), absent, set_by);
    let mut facts = vec![pointer(
        "oldcell",
        vars.oldcell,
        "NIL",
        &[Begin, MoveOld, Pop, PopOld, Steal, Resume, Unhold, Descend, Climb, Finish],
    )];
    let old = vars.old.filter(|old| old.car != Word::WIDE);
    if !strategy.writes_original() {
        facts.extend(
            [("oldcar", 0), ("oldcdr", 1)]
                .map(|(name, slot)| fact(name, old.map(|old| old.words()[slot]), "–", &[Read, ReadAgain])),
        );
    }
    facts.push(pointer(
        "copycell",
        vars.copycell,
        "–",
        &[TakeRoot, MoveCopy, Reclaim, PopCopy, Steal, Unhold, Descend, Climb],
    ));
    let back = |name, slot: usize| fact(name, vars.back.map(|back| back.words()[slot]), "END", &[Descend, Climb]);
    match strategy {
        Strategy::TreeCopy1 | Strategy::AuxStack => {
            facts.extend([
                pointer("copycar", vars.copycar, "–", &[TakeCar]),
                pointer("copycdr", vars.copycdr, "–", &[TakeCdr]),
            ]);
        }
        Strategy::TreeCopy2 => facts.push(pointer("n", vars.n, "–", &[TakeRoot, Bump])),
        Strategy::Lindstrom => facts.extend([back("back", 0), back("copyback", 1)]),
        Strategy::Robson => facts.push(back("back", 0)),
        Strategy::Clark | Strategy::Lee => {}
    }
    if strategy != Strategy::AuxStack && !strategy.writes_original() {
        facts.push(pointer(
            "Stack",
            vars.stack,
            "NIL",
            &[Begin, Push, Pop, Defer, Resume, HoldRoot, HoldCar, HoldCdr, Unhold],
        ));
    }
    Panel::Facts(Message::new("variables"), facts)
}

pub fn prediction(m: &Copier) -> Panel {
    let number = |value: i64| Message::new("number").number("value", value);
    let Some(mut cost) = m.setup.strategy.cost().filter(|_| !m.original.is_cyclic) else {
        return Panel::Facts(Message::new("prediction"), vec![Fact::new(Message::new("predict-nothing"), "")]);
    };
    // The paper's figure for a free-list algorithm includes the read that takes each cell.
    cost[0] -= i64::from(m.setup.area == Area::Contiguous && !m.setup.strategy.needs_contiguous());
    let ((n, f), copies) = ((m.original.unfolded.0 as i64, m.original.unfolded.1 as i64), m.setup.copies as i64);
    let formula = if copies > 1 { format!("{copies}({})", names::formula(cost)) } else { names::formula(cost) };
    let mut facts =
        vec![Fact::new(formula, number((copies * (cost[0] * n + cost[1] * f + cost[2])).max(0))).tone(Tone::Good)];
    if m.setup.strategy == Strategy::Lee {
        facts.push(Fact::new(
            Message::new("predict-ours").text("formula", names::formula([cost[0], 0, 0])),
            number(copies * cost[0] * n),
        ));
    }
    facts.extend([Fact::new(Message::new("predict-n"), number(n)), Fact::new(Message::new("predict-f"), number(f))]);
    Panel::Facts(Message::new("prediction"), facts)
}
