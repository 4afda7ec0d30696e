//! The address of an element, worked out with the real numbers.

use super::subject::Subject;
use super::{LONGEST, Stage};
use crate::arrays::Strategy;
use crate::arrays::history::header_words;
use crate::arrays::table::{COUNTER, Entry, START};
use crate::machine::heap::spell;
use crate::machine::step::Did;
use crate::syntax::{clip, message};
use cellstep_machine::{Id, Message};
use cellstep_scene::{Area, Arrangement, Node, Role, Shape, Text, Tone};

pub const CALLOUT: Id = Id::new('a', 0);

/// ` + (5−1)×4`.
fn term(index: i64, low: i64, stride: i64) -> String {
    let product = if stride == 1 { String::new() } else { format!("×{stride}") };
    format!(" + ({index}{}{}){product}", if low < 0 { "+" } else { "−" }, low.abs()).replace('-', "−")
}

impl Stage<'_> {
    pub(super) fn address(&self, role: Role) -> Area {
        let area = |things| Area::new(Message::new("title-address"), role, Arrangement::Column, things).share(1.5);
        let Some(subject) = &self.subject() else { return area(Vec::new()).or_say(Message::new("no-arrays")) };
        let lines = if subject.subscripts.is_empty() { self.growth(subject) } else { self.working(subject) };
        let is_current =
            matches!(self.did, Some(Did::Element(_) | Did::Extend { .. } | Did::Shrink { .. } | Did::Move(_)));
        let tone = if is_current || self.m.is_misdirected { self.tone() } else { Tone::Muted };
        let callout = lines.into_iter().fold(Node::new(CALLOUT, Shape::Callout), Node::slot).tone(tone);
        area(vec![callout.into()])
    }

    fn growth(&self, subject: &Subject) -> Vec<Text> {
        let (name, stack) = (clip(subject.name, LONGEST), &self.m.stack);
        match subject.table.latest(stack) {
            None => vec![name.into(), Message::new("note-initial").into()],
            Some(_) if !self.keeps_tables() => {
                let note = Message::new("note-moved").number("count", self.m.counts.elements_moved);
                vec![format!("{name}: {}", spell(stack[subject.table.at + START])).into(), note.into()]
            }
            Some(entry) => {
                let note = Message::new("note-latest").number("count", self.elements_in(subject, entry));
                let headline = format!("h{}: {}", stack[subject.table.at + COUNTER], spell(entry.address));
                vec![headline.into(), note.number("header", header_words(subject.table.rank)).into()]
            }
        }
    }

    /// `max(h3, h5) = h5`, or the same on addresses.
    pub(super) fn comparison(&self, subject: &Subject, chosen: Entry) -> String {
        let key = |entry: Entry| {
            if self.m.strategy == Strategy::IndexArray { spell(entry.address) } else { format!("h{}", entry.history) }
        };
        let entries = subject.subscripts.iter().enumerate().filter_map(|(k, index)| self.entry(subject, k, *index));
        format!("max({}) = {}", clip(&entries.map(key).collect::<Vec<_>>().join(", "), LONGEST), key(chosen))
    }

    fn working(&self, subject: &Subject) -> Vec<Text> {
        let (subscripts, size) = (subject.subscripts, self.code.types[subject.element].size);
        let (name, address) =
            (clip(&self.element_name(subject, subscripts), LONGEST), self.m.locate(subject.table, subscripts));
        let Some((owner, chosen)) = self.owner(subject, subscripts).zip(self.chosen(subject)) else {
            let (mut terms, mut stride) = (String::new(), size);
            for (axis, index) in subject.axes.iter().zip(subscripts).rev() {
                let (low, extent) = if self.keeps_tables() {
                    (axis.first, axis.last - axis.first + 1)
                } else {
                    (axis.low, axis.extent())
                };
                terms.insert_str(0, &term(*index, low, stride));
                stride *= extent;
            }
            let sum = format!(
                "{}{} = {}",
                spell(self.m.stack[subject.table.at + START]),
                clip(&terms, LONGEST),
                spell(address)
            );
            return vec![
                name.into(),
                sum.into(),
                Message::new(if self.keeps_tables() { "note-in-initial" } else { "note-in-block" }).into(),
            ];
        };
        let headline = format!("{name}: {}", self.comparison(subject, chosen));
        if chosen.history != owner.history {
            let [chosen, owner] = [chosen, owner].map(|entry| format!("h{}", entry.history));
            return vec![headline.into(), message("note-wrong", &[("chosen", &chosen), ("owner", &owner)]).into()];
        }
        let (header, mut terms) = (header_words(subject.table.rank), String::new());
        let others = subscripts.iter().enumerate().filter(|(k, _)| *k != owner.dimension);
        for ((_, index), at) in others.zip((owner.address..).step_by(2)) {
            terms += &term(*index, self.m.peek(at), self.m.peek(at + 1));
        }
        let sum = format!("{} + {header}{} = {}", spell(owner.address), clip(&terms, LONGEST), spell(address));
        // Fig. 3 numbers the elements in the order in which they were allocated.
        let before = self.elements_in(subject, owner) * self.extent_before(subject, owner.dimension, owner.history);
        let within = (address - owner.address - header) / size;
        let alone = format!("{before} + {within} = {}", before + within);
        vec![headline.into(), sum.into(), message("note-alone", &[("sum", &alone)]).into()]
    }
}
