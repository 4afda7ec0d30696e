//! The choice points, the trail and the environments.

use super::Stage;
use super::counts::{kept_frames, trail_entries};
use super::names::{LONGEST, choice_id, clipped, entry_id, frame_id};
use crate::machine::process::Choice;
use crate::machine::step::Step;
use crate::term::{Tag, Word};
use crate::trail::Strategy;
use crate::trail::entry::entries;
use cellstep_machine::{Id, Message};
use cellstep_scene::{Area, Arrangement, Arrow, Node, Role, Shape, Thing, Tone};

/// How much of the top of a stack is on offer.
pub const MOST_ROWS: usize = 24;
/// How far down a stack to look for an item that is wanted.
const SEARCHED: usize = 4096;

/// A line under a stack, on what else there is.
fn remark(space: char, text: Message) -> Thing {
    Thing::from(Node::new(Id::new(space, 0), Shape::Note).tone(Tone::Muted).slot(text)).count(0).rank(1)
}

fn stack(title: Message, things: Vec<Thing>) -> Area {
    Area::new(title, Role::Side, Arrangement::Column, things).or_say(Message::new("empty"))
}

impl Stage<'_> {
    /// The top of a stack, and whatever is wanted below it.
    fn top_of<T>(&self, items: impl Iterator<Item = (Id, T)>, mut draw: impl FnMut(Id, T) -> Thing) -> Vec<Thing> {
        let (rows, wanted) = (self.lens.budget(MOST_ROWS), self.lens.wanted().collect::<Vec<_>>());
        let items = items.take(if wanted.iter().all(|id| id.space == 'h') { rows } else { SEARCHED }).enumerate();
        let offered = items.filter(|(row, (id, _))| *row < rows || wanted.contains(id));
        offered.map(|(row, (id, item))| draw(id, item).rank(row)).collect()
    }

    fn choice(&self, id: Id, choice: &Choice) -> Node {
        let m = self.m;
        let (kind, clause) = m.alternative(choice.alternative);
        let stamp = match m.strategy {
            _ if self.teller.is_some() => format!("{} · ", self.choice_label(id.index as usize)),
            Strategy::Wam => format!("HB {} · ", choice.h),
            Strategy::Naive => String::new(),
            _ => format!("g{} · ", choice.born.generation().0),
        };
        let (goal, kin) = self.teller.and_then(|teller| teller.owner(id.index as usize)).unzip();
        let text = Message::new("choice").choice("kind", kind).text("stamp", stamp);
        let text = text.text("predicate", goal.unwrap_or_else(|| m.choice_name(choice)));
        let is_newest = id == choice_id(m.process.choices.len() - 1);
        let tone = match self.step {
            Some(Step::LostUndo { .. }) if is_newest => Tone::Fault,
            _ => self.access(id).unwrap_or(if is_newest { Tone::Stack } else { Tone::Plain }),
        };
        let hint = Message::new("hint-choice")
            .number("index", id.index)
            .number("trail", choice.trail)
            .number("arguments", choice.arity);
        Node::new(id, Shape::Card)
            .slot(text.number("clause", clause))
            .tone(tone)
            .hint(hint)
            .kin(kin.into_iter().collect())
    }

    /// What a trail entry calls the choice point at `index`.
    fn choice_label(&self, index: usize) -> String {
        match (self.m.strategy, self.m.process.choices.get(index)) {
            (Strategy::Wam, Some(choice)) => format!("#{index} HB {}", choice.h),
            (Strategy::Naive, _) | (_, None) => format!("#{index}"),
            (_, Some(choice)) => format!("g{}", choice.born.generation().0),
        }
    }

    pub(super) fn choice_points(&self) -> Area {
        let m = self.m;
        let choices = m.process.choices.iter().enumerate().rev().map(|(index, choice)| (choice_id(index), choice));
        let mut things = self.top_of(choices, |id, choice| self.choice(id, choice).into());
        let waiting = Message::new("waiting-processes").number("more", m.waiting.len());
        things.extend((!m.waiting.is_empty()).then(|| remark('C', waiting)));
        let title = Message::new(if m.session.processes > 0 { "choices-of" } else { "choices" });
        stack(title.number("process", m.process.number), things).of(m.process.choices.len())
    }

    pub(super) fn trail(&self, arrows: &mut Vec<Arrow>) -> Area {
        let (m, count) = (self.m, trail_entries(self.m));
        let all = entries(&m.process.trail).map(|(height, entry, was)| (entry_id(height), (entry.slot(), was)));
        let things = self.top_of(all, |id, (slot, was)| {
            let (name, target) = (m.slot_name(slot), m.anchor(slot));
            let node = Node::new(id, Shape::Card).tone(self.access(id).unwrap_or_default()).kin(vec![target.id]);
            if node.tone == Tone::Write {
                arrows.push(Arrow::new(id, target).tone(Tone::Write).dashed());
            }
            let node = node.hint(Message::new("hint-entry").number("height", id.index).code("slot", name.clone()));
            let old =
                |was: Word| if was.has(Tag::Unbound) { format!("g{}", was.generation().0) } else { m.word_name(was) };
            let variable = self.teller.and_then(|teller| teller.variable_at(slot));
            let name = variable.map_or(name.clone(), |variable| format!("{variable} · {name}"));
            let entry = Message::new(if was.is_some() { "entry" } else { "verbatim" }).text("text", name.clone());
            let entry = entry.text("old", was.map(old).unwrap_or_default());
            let node = match self.teller.map(|teller| teller.undoer(id.index as usize)) {
                Some(index) => {
                    let text =
                        Message::new("entry-until").message("entry", entry).text("choice", self.choice_label(index));
                    node.slot(text).kin(vec![target.id, choice_id(index)])
                }
                None if was.is_some() => node.slot(entry),
                None => node.slot(name),
            };
            Thing::from(node).count(1 + usize::from(count.is_none() && was.is_some()))
        });
        let area = stack(Message::new("trail"), things).of(count.unwrap_or(m.process.trail.len()));
        if count.is_some() { area } else { area.fold("fold-words") }
    }

    pub(super) fn environments(&self) -> Area {
        let m = self.m;
        let mut things = self.top_of(m.frames().map(|it| (frame_id(it.0), it)), |id, (frame, at)| {
            let variables = m.variables_of(frame, at);
            let line = |write: &dyn Fn(Word) -> String| {
                let list = variables.iter().map(|(name, value)| format!(" {name}={}", write(*value)));
                m.owner_name(at) + &list.collect::<String>()
            };
            let hint = Message::new("hint-frame").number("address", frame);
            let hint = hint.code("variables", clipped(line(&|value| m.term_name(value, 40)), LONGEST));
            let pointers = variables.iter().filter(|(_, value)| value.is_pointer());
            let kin = pointers.map(|(_, value)| m.anchor(value.address()).id).collect();
            let node = Node::new(id, Shape::Card).slot(clipped(line(&|value| m.word_name(value)), LONGEST));
            node.tone(self.access(id).unwrap_or_default()).hint(hint).kin(kin).into()
        });
        let kept = match kept_frames(m) {
            Some(count) => (count > 0).then(|| Message::new("kept-frames").number("more", count)),
            None => Some(Message::new("kept-frames-uncounted")),
        };
        things.extend(kept.map(|text| remark('E', text)));
        let area = Area::new(Message::new("environments"), Role::Band, Arrangement::Column, things);
        area.or_say(Message::new("empty")).of(m.process.depth()).share(1.3)
    }
}
