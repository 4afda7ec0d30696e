//! The trail test, with this step's numbers in it.

use super::Stage;
use crate::machine::Prolog;
use crate::machine::step::Step;
use crate::term::Word;
use crate::trail::Strategy;
use cellstep_machine::{Id, Message};
use cellstep_scene::{Area, Arrangement, Node, Role, Shape, Tone};

pub const TEST: Id = Id::new('k', 0);

/// A message about a binding, with the test that decided it as `test` and the numbers that were compared.
pub fn verdict(m: &Prolog, key: &'static str, slot: u32, was: Word, is_trailed: bool) -> Message {
    let test = match (m.strategy, is_trailed) {
        (Strategy::Wam, true) if slot as usize >= m.hb => "lasting",
        (Strategy::Concurrent, true) if m.gnr() == was.generation() => "lasting",
        (Strategy::Wam, true) => "below",
        (Strategy::Wam, false) => "above",
        (Strategy::Naive, true) => "unknown",
        (Strategy::Naive, false) => "own",
        (Strategy::Concurrent, true) => "differs",
        (Strategy::Concurrent, false) => "same",
        (_, true) => "older",
        (_, false) => "younger",
    };
    with_registers(m, Message::new(key))
        .choice("test", test)
        .text("generation", was.generation().0.to_string())
        .text("address", slot.to_string())
}

pub fn with_registers(m: &Prolog, message: Message) -> Message {
    message
        .choice("strategy", m.strategy.name())
        .text("gnr", m.gnr().0.to_string())
        .text("max", m.max_gnr.0.to_string())
        .text("hb", m.hb.to_string())
}

impl Stage<'_> {
    /// Whether this step judged a binding or found a fault.
    pub(super) fn has_verdict(&self) -> bool {
        matches!(self.step, Some(Step::Bind { .. } | Step::Trail { .. })) || self.has_fault()
    }

    pub(super) fn has_fault(&self) -> bool {
        matches!(self.step, Some(Step::LostUndo { .. } | Step::Dangling { .. }))
    }

    pub(super) fn reasoning(&self) -> Area {
        let (m, node) = (self.m, Node::new(TEST, Shape::Callout));
        let judged = |slot, was, is_trailed| {
            let [test, why] = ["test", "test-why"].map(|key| verdict(m, key, slot, was, is_trailed));
            node.clone().slot(test).slot(why).tone(if is_trailed { Tone::Write } else { Tone::Good })
        };
        let node = match self.step {
            Some(Step::Bind { slot, was, is_trailed }) => judged(slot, was, is_trailed),
            Some(Step::Trail { slot, was }) => judged(slot, was, true),
            Some(Step::LostUndo { slot, was }) => node
                .slot(verdict(m, "test", slot, was, false))
                .slot(m.with_namesakes(Message::new("test-wrong"), was))
                .tone(Tone::Fault),
            Some(Step::Dangling { global, .. }) => {
                let key = m.brief(m.globals.entries[global as usize].key);
                node.slot(Message::new("dangling"))
                    .slot(Message::new("dangling-why").text("key", key))
                    .tone(Tone::Fault)
            }
            _ => node
                .slot(with_registers(m, Message::new("rule-registers")))
                .slot(with_registers(m, Message::new("rule"))),
        };
        let role = if self.teller.is_some() { Role::Side } else { Role::Band };
        Area::new(Message::new("trail-test"), role, Arrangement::Column, vec![node.into()]).share(1.3)
    }
}
