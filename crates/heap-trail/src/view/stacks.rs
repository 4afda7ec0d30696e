//! The choice points, the trail, the environments and the search tree.

use super::counts::{kept_frames, trail_entries};
use super::names::{choice_id, clipped, entry_id, frame_id};
use super::{Stage, fold};
use crate::machine::process::Choice;
use crate::machine::step::Step;
use crate::term::Tag;
use crate::trail::Strategy;
use crate::trail::entry::entries;
use cellstep_machine::{Id, Message};
use cellstep_scene::{Arrow, Layout, Node, Region, Shape, Tone};

/// The rows of a stack, its fold included.
pub const ROWS: usize = 3;
/// The index of the note that stands in an empty stack.
const EMPTY: u64 = 99;
pub const EMPTY_TRAIL: Id = Id::new('T', EMPTY);
/// How far down a stack to look for a pinned item.
const SEARCHED: usize = 4096;

/// A line under a stack, on what else there is.
fn remark(space: char, text: Message) -> Node {
    Node::new(Id::new(space, EMPTY - 1), Shape::Note).tone(Tone::Muted).slot(text)
}

impl Stage<'_> {
    /// The top of a stack, whatever is pinned below it, and a fold for the rest. Each item comes with how much of
    /// the stack is under it.
    fn top_of<T>(
        &self,
        space: char,
        key: &'static str,
        items: impl Iterator<Item = (Id, usize, T)>,
        mut draw: impl FnMut(Id, T) -> Node,
    ) -> Vec<Node> {
        let ((more, fold_id), mut nodes, mut hidden) = (self.opened(space), Vec::new(), 0);
        let rows = ROWS + more;
        for (row, (id, below, item)) in
            items.take(if self.lens.pinned.is_empty() { rows } else { SEARCHED }).enumerate()
        {
            if row + 1 < rows || (row + 1 == rows && below == 0) {
                hidden = below;
                nodes.push(draw(id, item));
            } else if self.lens.pinned.contains(&id) {
                nodes.push(draw(id, item));
            }
        }
        nodes.extend((hidden > 0).then(|| fold(fold_id, key, hidden)));
        if nodes.is_empty() {
            nodes.push(Node::new(Id::new(space, EMPTY), Shape::Note).tone(Tone::Muted).slot(Message::new("empty")));
        }
        nodes
    }

    fn choice(&self, id: Id, choice: &Choice) -> Node {
        let m = self.m;
        let (kind, clause) = m.alternative(choice.alternative);
        let stamp = match m.strategy {
            Strategy::Wam => format!("HB {} · ", choice.h),
            Strategy::Naive => String::new(),
            _ => format!("g{} · ", choice.born.generation().0),
        };
        let text = Message::new("choice")
            .choice("kind", kind)
            .text("stamp", stamp)
            .text("predicate", clipped(m.choice_name(choice), 12));
        let is_newest = id == choice_id(m.process.choices.len() - 1);
        let tone = match self.step {
            Some(Step::LostUndo { .. }) if is_newest => Tone::Fault,
            _ => self.access(id).unwrap_or(if is_newest { Tone::Stack } else { Tone::Plain }),
        };
        let hint = Message::new("hint-choice")
            .number("index", id.index)
            .number("trail", choice.trail)
            .number("arguments", choice.arity);
        Node::new(id, Shape::Card).slot(text.number("clause", clause)).tone(tone).hint(hint)
    }

    pub(super) fn choice_points(&self) -> Region {
        let m = self.m;
        let choices =
            m.process.choices.iter().enumerate().rev().map(|(index, choice)| (choice_id(index), index, choice));
        let mut nodes = self.top_of('C', "fold-more", choices, |id, choice| self.choice(id, choice));
        let waiting = Message::new("waiting-processes").number("more", m.waiting.len());
        nodes.extend((!m.waiting.is_empty()).then(|| remark('C', waiting)));
        let title = Message::new(if m.session.processes > 0 { "choices-of" } else { "choices" })
            .number("process", m.process.number);
        Region::new(title, Layout::Column, nodes).reserve(2.3, 1.4)
    }

    pub(super) fn trail(&self, arrows: &mut Vec<Arrow>) -> Region {
        let m = self.m;
        let count = trail_entries(m);
        let all = entries(&m.process.trail).enumerate().map(|(above, (height, entry, was))| {
            (entry_id(height), count.map_or(height, |count| count - above - 1), (entry.slot(), was))
        });
        let nodes =
            self.top_of('T', if count.is_some() { "fold-more" } else { "fold-words" }, all, |id, (slot, was)| {
                let (name, target) = (m.slot_name(slot), m.anchor(slot));
                let node = Node::new(id, Shape::Card).tone(self.access(id).unwrap_or_default()).kin(vec![target.id]);
                if node.tone == Tone::Write {
                    arrows.push(Arrow::new(id, target).tone(Tone::Write).dashed());
                }
                let node = node.hint(Message::new("hint-entry").number("height", id.index).code("slot", name.clone()));
                let Some(was) = was else { return node.slot(name) };
                let old = if was.tag() == Tag::Unbound {
                    format!("g{}", was.generation().0)
                } else {
                    clipped(m.word_name(was), 10)
                };
                node.slot(Message::new("entry").text("slot", name).text("old", old))
            });
        Region::new(Message::new("trail"), Layout::Column, nodes).reserve(2.3, 1.4)
    }

    pub(super) fn environments(&self) -> Region {
        let m = self.m;
        let frames = m
            .frames()
            .zip((0..m.process.depth() as usize).rev())
            .map(|((frame, at), below)| (frame_id(frame), below, (frame, at)));
        let mut nodes = self.top_of('E', "fold-more", frames, |id, (frame, at)| {
            let variables = m.variables_of(frame, at);
            let list = |write: &dyn Fn(crate::term::Word) -> String| {
                variables.iter().map(|(name, value)| format!(" {name}={}", write(*value))).collect::<String>()
            };
            let hint = Message::new("hint-frame")
                .number("address", frame)
                .code("variables", m.owner_name(at) + &list(&|value| m.term_name(value, 40)));
            let kin = variables
                .iter()
                .filter(|(_, value)| value.is_pointer())
                .map(|(_, value)| m.anchor(value.address()).id)
                .collect();
            let text = clipped(m.owner_name(at) + &list(&|value| m.word_name(value)), 24);
            Node::new(id, Shape::Card).slot(text).tone(self.access(id).unwrap_or_default()).hint(hint).kin(kin)
        });
        let kept = match kept_frames(m) {
            Some(count) => (count > 0).then(|| Message::new("kept-frames").number("more", count)),
            None => Some(Message::new("kept-frames-uncounted")),
        };
        nodes.extend(kept.map(|text| remark('E', text)));
        Region::new(Message::new("environments"), Layout::Column, nodes).reserve(2.15, 1.4)
    }
}
