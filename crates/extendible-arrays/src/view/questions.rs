//! What a student is asked to predict.

use super::Stage;
use super::subject::Subject;
use super::touches::{address_of, id};
use super::window::around;
use crate::arrays::Strategy;
use crate::arrays::table::{Axis, COUNTER, Entry, START, advance};
use crate::compile::code::{LOOP_TEST, Op};
use crate::compile::types::Ty;
use crate::machine::heap::spell;
use crate::machine::step::Did;
use crate::syntax::{clip, message};
use cellstep_machine::{Id, Message, Order};
use cellstep_scene::{Choice, Question};

const MOST_PARTIALS: usize = 7;
/// The elements that can be clicked for an answer lie in a square of this side.
const NEAR: i64 = 16;
const PLACES: usize = 4;

/// Answers in the order of their keys, each key once.
#[derive(Default)]
struct Ballot(Vec<(i64, Choice)>);

impl Ballot {
    #[inline(never)]
    fn offer(&mut self, key: i64, choice: Choice) {
        if let Err(at) = self.0.binary_search_by_key(&key, |it| it.0) {
            self.0.insert(at, (key, choice));
        }
    }

    #[inline(never)]
    fn ask(self, prompt: Message, key: i64) -> Option<Question> {
        let answer = self.0.iter().position(|it| it.0 == key).filter(|_| self.0.len() > 1)?;
        Some(Question { prompt, choices: self.0.into_iter().map(|it| it.1).collect(), answer })
    }
}

impl Stage<'_> {
    pub(super) fn question(&self) -> Option<Question> {
        use Op::*;
        match (self.did?, self.code.instructions[self.m.at].op) {
            (Did::Element(address), _) if !self.keeps_tables() => self.ask_address(&self.subject()?, address),
            (Did::Element(_), _) => self.ask_owner(&self.subject()?),
            (Did::Stop, _) if self.m.is_misdirected => self.ask_owner(&self.subject()?),
            (Did::Move(count), _) => self.ask_moved(&self.subject()?, count as i64),
            (Did::Write(address, _), Sto) => self.ask_target(address),
            (Did::Nothing, Equ | Neq | Les | Leq | Grt | Geq | Inn | Odd | Eof | Eln) => self.ask_test(),
            _ => None,
        }
    }

    /// A prompt that can quote the instruction's source as `$text`.
    fn about_source(&self, key: &'static str) -> Message {
        message(key, &[("text", self.code.text(self.code.sites[self.m.at].span))])
    }

    fn about_element(&self, key: &'static str, subject: &Subject) -> Message {
        message(key, &[("element", &self.element_name(subject, subject.subscripts))])
    }

    /// Which partial array an element is sent to. The extensions that added its subscripts are always on offer.
    fn ask_owner(&self, subject: &Subject) -> Option<Question> {
        let (mut ballot, chosen) = (Ballot::default(), self.chosen(subject));
        ballot.offer(0, Choice::new(Message::new("choice-initial"), [id('v', subject.start)]));
        let mut entries: Vec<Entry> = chosen.into_iter().collect();
        for distance in [0, -1, 1, -2, 2, -3, 3, -4, 4, -5, 5, -6, 6, -7, 7] {
            let near = subject.subscripts.iter().enumerate();
            entries.extend(near.filter_map(|(k, index)| self.entry(subject, k, index + distance)));
        }
        if entries.is_empty() {
            entries.extend(subject.table.latest(&self.m.stack));
        }
        for entry in entries {
            let at = subject.axes[entry.dimension].entry_at(entry.index)? as i64;
            let label = format!("h{} {}", entry.history, spell(entry.address));
            if ballot.0.len() <= MOST_PARTIALS {
                ballot.offer(entry.history, Choice::new(label, [id('b', entry.address), id('w', at), id('w', at + 1)]));
            }
        }
        // An element of the grid, or its twin in memory, stands for the array that holds it.
        let near = |(axis, index): (&Axis, &i64)| {
            let indices =
                around((axis.low, axis.high), *index, [NEAR * NEAR, NEAR, 6, 3, 1][(subject.table.rank - 1).min(4)]);
            (indices.start, indices.end - 1)
        };
        let bounds: Vec<_> = subject.axes.iter().zip(subject.subscripts).map(near).collect();
        let mut subscripts: Vec<_> = bounds.iter().map(|bounds| bounds.0).collect();
        loop {
            let history = self.owner(subject, &subscripts).map_or(0, |owner| owner.history);
            if let Some((_, choice)) = ballot.0.iter_mut().find(|it| it.0 == history) {
                choice.nodes.extend(twins(self.m.locate(subject.table, &subscripts)));
            }
            if !advance(&mut subscripts, &bounds) {
                break;
            }
        }
        let key = if self.m.strategy == Strategy::History { "ask-owner" } else { "ask-greatest" };
        ballot.ask(self.about_element(key, subject), chosen.map_or(0, |entry| entry.history))
    }

    /// Where an element is in the one block. The wrong answers take it by columns, in its first shape, or one off.
    fn ask_address(&self, subject: &Subject, address: i64) -> Option<Question> {
        (self.m.stack[subject.table.at + COUNTER] > 0).then_some(())?;
        let (start, size) = (self.m.stack[subject.table.at + START], self.code.types[subject.element].size);
        let (mut by_columns, mut as_at_first, mut count) = (0, 0, 1);
        for (axis, index) in subject.axes.iter().zip(subject.subscripts) {
            by_columns += (index - axis.low) * count;
            as_at_first = as_at_first * (axis.last - axis.first + 1) + index - axis.low;
            count *= axis.extent();
        }
        let (mut ballot, position) = (Ballot::default(), (address - start) / size);
        for at in [position, by_columns, as_at_first, position ^ 1, position ^ 2] {
            if at < count && ballot.0.len() < PLACES {
                ballot.offer(at, Choice::new(spell(start + at * size), [id('w', start + at * size)]));
            }
        }
        ballot.ask(self.about_element("ask-address", subject).code("start", spell(start)), position)
    }

    fn ask_moved(&self, subject: &Subject, moved: i64) -> Option<Question> {
        let (mut ballot, count) = (Ballot::default(), subject.axes.iter().map(|axis| axis.extent()).product::<i64>());
        for number in [0, count - moved, moved, count, count / subject.axes[0].extent()] {
            ballot.offer(number, Choice::new(number.to_string(), []));
        }
        ballot.ask(self.about_source("ask-moved"), moved)
    }

    /// It is asked at the comparison, since by the jump the answer is on the stack.
    fn ask_test(&self) -> Option<Question> {
        let is_loop = self.code.instructions[self.m.at].p == LOOP_TEST;
        // Once arrays grow, the turns of a `for` would only come between the questions on them.
        (!is_loop || self.m.counts.extensions == 0).then_some(())?;
        let mut ballot = Ballot::default();
        ballot.offer(0, Choice::new(Message::new("choice-yes"), []));
        ballot.offer(1, Choice::new(Message::new("choice-no"), []));
        let prompt = self.about_source(if is_loop { "ask-loop" } else { "ask-test" });
        ballot.ask(prompt, (self.m.stack[self.m.sp] == 0).into())
    }

    /// Which variable a store through a subscript, a pointer or a `var` parameter changes.
    fn ask_target(&self, address: i64) -> Option<Question> {
        self.subject().is_none().then_some(())?;
        let (holder, diagram) = (
            self.holder(address, self.code.sites[self.m.at].ty)?,
            Stage { did: self.did, ..Stage::new(self.m, None, self.lens) }.diagram(),
        );
        let is_alike = |id: &Id| if holder.space == 'e' { id.space == 'e' } else { matches!(id.space, 'v' | 'r') };
        let things = diagram.things().filter(|thing| thing.group.is_none());
        let mut alike: Vec<Id> = things.map(|thing| thing.node.id).filter(is_alike).collect();
        alike.order_by_key(|id| id.index);
        let answer = alike.iter().position(|id| *id == holder)? as i64;
        let mut ballot = Ballot::default();
        for at in
            around((0, alike.len() as i64 - 1), answer - answer % PLACES as i64 + PLACES as i64 / 2, PLACES as i64)
        {
            let node = alike[at as usize];
            ballot.offer(at, Choice::new(self.name_of(node)?, [node]));
        }
        ballot.ask(self.about_source("ask-target"), answer)
    }

    /// `head (9)`, `a[2, 3] (16)` or `@4`.
    fn name_of(&self, node: Id) -> Option<String> {
        let address = address_of(self.m, node)?;
        let name = match self.m.variable_at(address) {
            Some((_, variable)) if node.space == 'v' => variable.name.clone(),
            _ if node.space == 'r' => return Some(spell(address)),
            _ => self.place_name(address, Ty::NIL),
        };
        Some(format!("{} ({})", clip(&name, 24), spell(address)))
    }
}

fn twins(address: i64) -> [Id; 2] {
    [id('e', address), id('w', address)]
}
