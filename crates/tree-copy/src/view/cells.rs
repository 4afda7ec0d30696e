//! One cell, drawn as memory holds it now.

use super::Stage;
use super::key::{FINISHED, IN_HAND};
use super::names::{self, id};
use crate::machine::notes::Role;
use crate::machine::step::Line;
use crate::machine::word::{Address, Word};
use cellstep_machine::{Id, Message};
use cellstep_scene::{Arrow, Node, Shape, Slot, Tone};

/// The slots of a wide cell that are drawn. The last says how many more there are.
pub const MOST_SLOTS: usize = 12;

/// Where an arrow to a cell ends, if the pointer is to be an arrow and not a name.
type Target<'a> = &'a dyn Fn(Address) -> Option<Id>;

impl Stage<'_> {
    /// A cell of a copy, or one of the original whose copies are `twins`.
    pub(super) fn cell(&self, cell: Address, twins: &[Address], target: Target, arrows: &mut Vec<Arrow>) -> Node {
        let node = match cell < self.m.memory.copy_area {
            true => self.of_original(cell, twins, target, arrows),
            false => self.of_copy(cell, target, arrows),
        };
        node.name(names::cell(self.m, cell))
    }

    fn of_original(&self, cell: Address, twins: &[Address], target: Target, arrows: &mut Vec<Arrow>) -> Node {
        let m = self.m;
        let was = m.original.store.get(cell);
        let twin = twins.first().filter(|_| self.shows_invariant());
        let (tone, hue) = match twin.and_then(|twin| Some((*twin, m.notes.get(*twin)?.role))) {
            Some((_, Role::Final)) => (Tone::Plain, Some(FINISHED)),
            Some((twin, Role::Entry)) if !self.is_popped(twin) => (Tone::Stack, None),
            Some(_) => (Tone::Plain, Some(IN_HAND)),
            None => (if m.memory.peek(cell) == was { Tone::Plain } else { Tone::Stack }, None),
        };
        let node = self.contents(cell, self.tone(id(cell), tone), target, arrows);
        let node = if was.car == Word::WIDE { node } else { node.tag(was.kind().name()) };
        let hue = hue.filter(|_| self.tone(id(cell), Tone::Plain) == Tone::Plain);
        Node { hue, ..node.kin(twins.iter().copied().map(id).collect()) }
    }

    fn of_copy(&self, cell: Address, target: Target, arrows: &mut Vec<Arrow>) -> Node {
        let (m, original) = (self.m, self.original_of(cell));
        let (role, agent) = m.notes.get(cell).map_or((Role::Empty, 0), |note| (note.role, note.agent));
        let tone = |otherwise| self.tone(id(cell), otherwise);
        let mut node = match role {
            Role::Empty => self.empty(id(cell), original).tone(tone(Tone::Muted)),
            Role::Entry if self.is_popped(cell) => self.contents(cell, tone(Tone::Ghost), target, arrows),
            Role::Entry => self.contents(cell, tone(Tone::Stack), target, arrows).tag(Message::new("tag-stack")),
            Role::Scratch => self.contents(cell, tone(Tone::Stack), target, arrows),
            Role::Final => self.contents(cell, tone(Tone::Plain), target, arrows),
        };
        let is_top = m.vars.stack == Some(cell) || self.tone(id(cell), Tone::Plain) == Tone::Read;
        if let Some(waiting) = m.memory.peek(cell).car.cell().filter(|_| role == Role::Entry && is_top) {
            arrows.push(
                Arrow::new(id(cell), id(waiting)).dashed().tone(Tone::Stack).label(Message::new("still-to-copy")),
            );
        }
        if m.setup.workers > 1 && role == Role::Final {
            node = node.hue(usize::from(agent) + 1).tag(format!("w{}", agent + 1));
        } else if m.memory.tags.get(cell.index() - m.memory.copy_area.index()) == Some(&true) && role != Role::Entry {
            node = node.tag(Message::new("tag-set"));
        }
        node.kin(vec![id(original)]).hint(Message::new("hint-twin").text("original", names::cell(m, original)))
    }

    /// Whether an entry has left its stack, and not been written since.
    fn is_popped(&self, entry: Address) -> bool {
        let m = self.m;
        let is_in_hand = |agent| m.vars_of(agent).copycell == Some(entry) && m.vars_of(agent).stack != Some(entry);
        (0..m.setup.agents()).any(is_in_hand) || self.line == Some(Line::Resume) && m.memory.latest.1 == entry
    }

    /// The widths that the slots of a cell and of its copy need, so that neither grows when it is written.
    fn room(&self, original: Address) -> Vec<usize> {
        let store = &self.m.original.store;
        let columns = |word: &Word| match word.cell() {
            None => names::word(self.m, *word).chars().take(48).map(|c| if c < '\u{1100}' { 1 } else { 2 }).sum(),
            Some(_) => 0,
        };
        let mut room: Vec<usize> = store.words(store.get(original)).iter().take(MOST_SLOTS).map(columns).collect();
        // A cell that may have to wait can be a stack entry, which names the original and ends in NIL.
        let parent = self.m.original.about[original.index()].parent;
        let may_wait = store.children(parent).skip(1).take(MOST_SLOTS).any(|(_, child)| child == original);
        if may_wait || !self.m.setup.strategy.is_hasegawas() {
            let entry = [names::cell(self.m, original).len().max(2), "NIL".len()];
            room.iter_mut().zip(entry).for_each(|(room, needed)| *room = needed.max(*room));
        }
        if self.m.setup.strategy.writes_original() {
            // Either slot may come to hold the other's atom, or a mark.
            let widest = room.iter().copied().fold("END".len(), usize::max);
            room.fill(widest);
        }
        room
    }

    /// An unwritten cell of the size of `original`.
    pub(super) fn empty(&self, own: Id, original: Address) -> Node {
        self.room(original)
            .into_iter()
            .fold(Node::new(own, Shape::Cell), |node, room| node.slot(Slot::default().room(room)))
    }

    fn contents(&self, cell: Address, tone: Tone, target: Target, arrows: &mut Vec<Arrow>) -> Node {
        let m = self.m;
        let (words, room) = (m.memory.store.words(m.memory.peek(cell)), self.room(self.original_of(cell)));
        let is_entry = m.notes.get(cell).is_some_and(|note| note.role == Role::Entry);
        let is_lit = matches!(tone, Tone::Write | Tone::Fault) || cell >= m.memory.copy_area && tone == Tone::Stack;
        let mut node = Node::new(id(cell), Shape::Cell).tone(tone);
        for (slot, word) in words.iter().enumerate().take(MOST_SLOTS) {
            let from = id(cell).slot(slot);
            let text = match word.cell().map(|to| (to, target(to).filter(|_| !is_entry || tone != Tone::Ghost))) {
                Some((_, Some(to))) => {
                    arrows.push(Arrow::new(from, to).tone(if is_lit { tone } else { Tone::Plain }));
                    String::new()
                }
                Some((to, None)) => {
                    let is_followed = !is_entry && matches!(tone, Tone::Read | Tone::Write);
                    arrows.extend(is_followed.then(|| Arrow::new(from, id(to)).dashed().tone(Tone::Stack)));
                    names::pointer(m, to, room.get(slot).copied().unwrap_or(0))
                }
                None if is_entry => "NIL".into(),
                None => names::word(m, *word),
            };
            node = node.slot(Slot::from(text).room(room.get(slot).copied().unwrap_or(0)));
        }
        if words.len() > MOST_SLOTS { node.slot(format!("+{}", words.len() - MOST_SLOTS)) } else { node }
    }
}
