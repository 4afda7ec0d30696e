//! The algorithm, and the variables.

use super::names::cell_id;
use super::{Stage, text, tone_of};
use crate::history::Strategy;
use crate::history::switch::Move;
use crate::machine::step::{Joined, Step};
use cellstep_machine::Message;
use cellstep_scene::{Fact, Line, Panel, Tone};

const IN_PLACE: [&str; 15] = [
    "append(a, b):",
    "  if one is (): the other",
    "  if find(a) = find(b):",
    "    a := copy(a)",
    "  update(a); update(b)",
    "  a.last.cdr := b.first, saved",
    "    in a new child n of a",
    "  graft b under n; union(a, b)",
    "update(v):",
    "  climb from v",
    "  to the main stream: the LCA",
    "  replay up from the current node",
    "  replay down to v",
    "cdr(a):",
    "  update(a); a.first.cdr",
];

const COPYING: [&str; 6] =
    ["append(a, b):", "  if one is (): the other", "  c := copy(a)", "  last cdr of c := b", "cdr(a):", "  a.cdr"];

impl Stage<'_> {
    pub(super) fn listing(&self) -> Panel {
        let strategy = self.m.strategy;
        let mut lines = if strategy == Strategy::Copy { COPYING.to_vec() } else { IN_PLACE.to_vec() };
        let current = match self.step {
            Some(Step::Append(Joined::Trivially(_))) => Some(1),
            Some(Step::Check { .. }) => Some(2),
            Some(Step::Copy { .. }) => Some(if strategy == Strategy::Copy { 2 } else { 3 }),
            Some(Step::Append(Joined::ByCopy(_))) => Some(3),
            Some(Step::Link(_)) => Some(5),
            Some(Step::Append(Joined::InPlace(_))) => Some(7),
            Some(Step::Switch(Move::Climb(_))) => Some(9),
            Some(Step::Switch(Move::Ancestor(_))) => Some(10),
            Some(Step::Switch(Move::Replay(..))) => Some(11 + usize::from(self.m.switch.is_descending)),
            Some(Step::Cdr(_) | Step::Read(_)) => Some(lines.len() - 1),
            _ => None,
        };
        match strategy {
            Strategy::Printed => lines[7] = "  union(a, b)",
            Strategy::Lazy => lines[8] = "update(v), skipping undos:",
            _ => {}
        }
        let line = |(index, text): (usize, &str)| {
            let current = current == Some(index);
            Line { text: text.into(), tone: self.step.filter(|_| current).map_or(Tone::Plain, tone_of), current }
        };
        Panel::Listing(Message::new("algorithm"), lines.into_iter().enumerate().map(line).collect())
    }

    pub(super) fn facts(&self) -> Panel {
        let facts = self.variables.iter().map(|variable| {
            let name = text::clip(self.m.code.text(variable.name), 8);
            let value = text::value(self.m, variable.value, 23 - name.chars().count());
            Fact::new(name, value)
                .tone(if self.step == Some(Step::Bind(variable.name)) { Tone::Write } else { Tone::Plain })
                .about(variable.value.as_list().map(|list| cell_id(list.first)))
        });
        Panel::Facts(Message::new("variables"), facts.collect())
    }
}
