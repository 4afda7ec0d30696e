//! The original and its copies, each cell drawn as memory holds it now.

use super::Stage;
use super::key::{FINISHED, IN_HAND};
use super::names::{self, id};
use super::window::{MOST_SLOTS, Shown, Window, above_id};
use crate::machine::notes::Role;
use crate::machine::word::{Address, Word};
use cellstep_machine::{Id, Message};
use cellstep_scene::{Arrow, Layout, Lean, Node, Place, Region, Shape, Slot, Tone};

impl Stage<'_> {
    pub(super) fn tree(&self, window: &Window, copies: &[Window], arrows: &mut Vec<Arrow>) -> Region {
        let m = self.m;
        let above = window.cells.first().filter(|_| window.has_above).map(|top| above_id(top.original, window.copy));
        let mut nodes = Vec::new();
        if let Some(above) = above {
            let levels = m.original.about[window.cells[0].original.index()].depth;
            nodes.push(Node::new(above, Shape::Fold).slot(Message::new("fold-above").number("levels", levels)));
            arrows.push(Arrow::new(above, window.id(0)).tone(Tone::Muted));
        }
        for (index, shown) in window.cells.iter().enumerate() {
            let node = match (shown.cell, window.copy) {
                (None, _) => self.empty(window.id(index), Shape::Gap, shown),
                (Some(cell), None) => self.of_original(cell, shown, window, copies, arrows).name(names::cell(m, cell)),
                (Some(cell), Some(_)) => self.of_copy(cell, shown, window, arrows).name(names::cell(m, cell)),
            };
            let under = shown.under.map(|(parent, lean)| (window.id(parent), lean));
            let under = under.or(above.filter(|_| index == 0).map(|above| (above, Lean::None)));
            nodes.push(node.place(under.map_or(Place::Next, |(parent, lean)| Place::Under(parent, lean))));
        }
        if window.cells.is_empty() && m.original.refusal.is_none() {
            let own = Id::new('a', window.copy.map_or(0, |copy| copy as u64 + 1));
            nodes.push(Node::new(own, Shape::Disc).slot(names::word(m, m.original.root)));
        }
        let key = if window.copy.is_none() {
            "original"
        } else if m.setup.copies > 1 {
            "copy-number"
        } else {
            "copy"
        };
        let title =
            Message::new(key).choice("strategy", m.setup.strategy.name()).number("copy", window.copy.unwrap_or(0) + 1);
        let region = Region::new(title, Layout::Tree, nodes).margin(0.7, 0.5);
        if window.is_partial {
            region.reserve(3.6, 5.6)
        } else {
            region.reserve(if m.setup.copies > 1 { 2.0 } else { 3.2 }, 2.0)
        }
    }

    fn of_original(
        &self,
        cell: Address,
        shown: &Shown,
        window: &Window,
        copies: &[Window],
        arrows: &mut Vec<Arrow>,
    ) -> Node {
        let m = self.m;
        let twins: Vec<_> =
            copies.iter().flat_map(|it| &it.cells).filter(|it| it.original == cell).filter_map(|it| it.cell).collect();
        let was = m.original.store.get(cell);
        let (tone, hue) = match twins
            .first()
            .filter(|_| self.shows_invariant())
            .and_then(|twin| Some((*twin, m.notes.get(*twin)?.role)))
        {
            Some((_, Role::Final)) => (Tone::Plain, Some(FINISHED)),
            Some((twin, Role::Entry)) if !self.is_popped(twin) => (Tone::Stack, None),
            Some(_) => (Tone::Plain, Some(IN_HAND)),
            None => (if m.memory.peek(cell) == was { Tone::Plain } else { Tone::Stack }, None),
        };
        let node = if shown.is_folded {
            self.fold(cell, shown)
        } else {
            self.contents(cell, shown, self.tone(id(cell), tone), window, arrows)
        };
        let node = if shown.is_folded || was.car == Word::WIDE { node } else { node.tag(was.kind().name()) };
        let hue = hue.filter(|_| self.tone(id(cell), Tone::Plain) == Tone::Plain);
        Node { hue, ..node.kin(twins.into_iter().map(id).collect()) }
    }

    fn of_copy(&self, cell: Address, shown: &Shown, window: &Window, arrows: &mut Vec<Arrow>) -> Node {
        let m = self.m;
        let (role, agent) = m.notes.get(cell).map_or((Role::Empty, 0), |note| (note.role, note.agent));
        let tone = |otherwise| self.tone(id(cell), otherwise);
        let mut node = match role {
            Role::Empty => self.empty(id(cell), Shape::Cell, shown).tone(tone(Tone::Ghost)),
            Role::Entry if self.is_popped(cell) => self.contents(cell, shown, tone(Tone::Ghost), window, arrows),
            Role::Entry => self.contents(cell, shown, tone(Tone::Stack), window, arrows).tag(Message::new("tag-stack")),
            Role::Final if shown.is_folded => self.fold(cell, shown),
            Role::Scratch => self.contents(cell, shown, tone(Tone::Stack), window, arrows),
            Role::Final => self.contents(cell, shown, tone(Tone::Plain), window, arrows),
        };
        let is_top = m.vars.stack == Some(cell) || self.tone(id(cell), Tone::Plain) == Tone::Read;
        if let Some(waiting) = m.memory.peek(cell).car.cell().filter(|_| role == Role::Entry && is_top) {
            arrows.push(
                Arrow::new(id(cell), id(waiting)).dashed().tone(Tone::Stack).label(Message::new("still-to-copy")),
            );
        }
        let hint = Message::new("hint-twin").text("original", names::cell(m, shown.original));
        if m.setup.workers > 1 && role == Role::Final {
            node = node.hue(usize::from(agent) + 1).tag(format!("w{}", agent + 1));
        } else if m.memory.tags.get(cell.index() - m.memory.copy_area.index()) == Some(&true) && role != Role::Entry {
            node = node.tag(Message::new("tag-set"));
        }
        node.kin(vec![id(shown.original)]).hint(hint)
    }

    /// Whether an entry has left its stack, and not been written since.
    fn is_popped(&self, entry: Address) -> bool {
        let m = self.m;
        let is_in_hand = |agent| m.vars_of(agent).copycell == Some(entry) && m.vars_of(agent).stack != Some(entry);
        (0..m.setup.agents()).any(is_in_hand)
            || self.line == Some(crate::machine::step::Line::Resume) && m.memory.latest.1 == entry
    }

    /// The widths that a cell's slots need for their final contents, so that it does not grow when it is filled.
    fn room(&self, shown: &Shown) -> Vec<usize> {
        let (store, name) = (&self.m.original.store, |word| names::word(self.m, word));
        let columns = |word: &Word| match word.cell() {
            None if !shown.is_folded => name(*word).chars().take(20).map(|c| if c < '\u{1100}' { 1 } else { 2 }).sum(),
            _ => 0,
        };
        store.words(store.get(shown.original)).iter().take(MOST_SLOTS).map(columns).collect()
    }

    fn empty(&self, own: Id, shape: Shape, shown: &Shown) -> Node {
        self.room(shown).into_iter().fold(Node::new(own, shape), |node, room| node.slot(Slot::default().room(room)))
    }

    /// A pointer is an arrow if its target is in the same window, and otherwise a name.
    fn contents(&self, cell: Address, shown: &Shown, tone: Tone, window: &Window, arrows: &mut Vec<Arrow>) -> Node {
        let m = self.m;
        let (words, room) = (m.memory.store.words(m.memory.peek(cell)), self.room(shown));
        let is_entry = m.notes.get(cell).is_some_and(|note| note.role == Role::Entry);
        let mut node = Node::new(id(cell), Shape::Cell).tone(tone);
        for (slot, word) in words.iter().enumerate().take(MOST_SLOTS) {
            let text = match word.cell() {
                Some(target) if window.shows(target) && !(is_entry && tone == Tone::Ghost) => {
                    let tone = if matches!(tone, Tone::Write | Tone::Fault)
                        || (is_entry || window.copy.is_some()) && tone == Tone::Stack
                    {
                        tone
                    } else {
                        Tone::Plain
                    };
                    arrows.push(Arrow::new(id(cell).slot(slot), id(target)).tone(tone));
                    String::new()
                }
                Some(_) if is_entry && slot == 1 => "…".into(),
                Some(target) => {
                    let is_followed = !is_entry && matches!(tone, Tone::Read | Tone::Write);
                    arrows.extend(
                        is_followed.then(|| Arrow::new(id(cell).slot(slot), id(target)).dashed().tone(Tone::Stack)),
                    );
                    format!("→{}", names::word(m, *word))
                }
                None if is_entry => "NIL".into(),
                None => names::word(m, *word),
            };
            node = node.slot(Slot::from(text).room(room.get(slot).copied().unwrap_or(0)));
        }
        if words.len() > MOST_SLOTS { node.slot(format!("+{}", words.len() - MOST_SLOTS)) } else { node }
    }

    fn fold(&self, cell: Address, shown: &Shown) -> Node {
        let cells = self.m.original.about[shown.original.index()].size;
        Node::new(id(cell), Shape::Fold).slot(Message::new("fold-cells").number("cells", cells))
    }
}
