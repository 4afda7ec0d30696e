//! The panel that lists the registers.

use super::listing::register_name;
use super::liveness::{live_registers, written};
use crate::machine::Prolog;
use crate::machine::step::Step;
use crate::trail::Strategy;
use cellstep_machine::Message;
use cellstep_scene::{Fact, Panel, Tone};

/// How many registers are listed.
const LISTED: usize = 12;

pub fn panel(m: &Prolog, step: Option<Step>) -> Panel {
    let changes = matches!(step, Some(Step::Try | Step::Trust | Step::Cut { .. } | Step::Overflow | Step::Resume));
    let number = |name: &str, value: usize| {
        Fact::new(name, value.to_string()).tone(if changes { Tone::Write } else { Tone::Plain })
    };
    let mut facts = match m.strategy {
        Strategy::Wam => vec![number("HB", m.hb), number("H", m.heap.top()).tone(Tone::Plain)],
        Strategy::Naive => Vec::new(),
        Strategy::Gen1 => vec![number("GNR", m.gnr().0 as usize)],
        _ => vec![number("GNR", m.gnr().0 as usize), number("MaxGNR", m.max_gnr.0 as usize)],
    };
    if m.session.processes > 0 {
        facts.push(Fact::new(Message::new("process"), m.process.number.to_string()));
    }
    let live = live_registers(m, step).unwrap_or_default();
    let written = written(m.code.instructions[m.p as usize]);
    for register in live.iter().copied().take(LISTED) {
        let word = m.argument(register);
        let fact = Fact::new(register_name(m, m.p, register), m.term_name(word, 20))
            .about(word.is_pointer().then(|| m.anchor(word.address()).id));
        facts.push(fact.tone(if written == Some(register) { Tone::Write } else { Tone::Plain }));
    }
    if live.len() > LISTED {
        facts.push(Fact::new(Message::new("fold-more").number("more", live.len() - LISTED), ""));
    }
    Panel::Facts(Message::new("registers"), facts)
}
