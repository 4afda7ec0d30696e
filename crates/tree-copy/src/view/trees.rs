//! The original and the copy, drawn to the same shape.

use super::Stage;
use super::names::{self, id};
use super::window::{Shown, Window, above_id};
use crate::machine::notes::Role;
use crate::machine::step::Step;
use crate::machine::word::{Address, Word};
use cellstep_machine::{Id, Message};
use cellstep_scene::{Arrow, Layout, Lean, Node, Place, Region, Shape, Slot, Tone};

impl Stage<'_> {
    pub(super) fn original(&self, window: &Window, arrows: &mut Vec<Arrow>) -> Region {
        let m = self.m;
        let mut nodes: Vec<_> = self.above(window, false, arrows).into_iter().collect();
        for shown in &window.cells {
            let cell = m.memory.peek(shown.cell);
            let node = if shown.is_folded {
                self.fold(id(shown.cell), shown.cell)
            } else {
                let is_in_hand = m.in_hand == Some(shown.cell) && m.vars.oldcell == m.in_hand;
                let tone = self
                    .tone(id(shown.cell), if is_in_hand && self.touched.is_none() { Tone::Read } else { Tone::Plain });
                self.filled(shown.cell, tone, window, arrows).tag(cell.kind().name())
            };
            let place = self.place(shown, window, false);
            nodes.push(
                node.name(names::cell(m, shown.cell))
                    .place(place)
                    .kin(m.notes.twin(shown.cell).map(id).into_iter().collect()),
            );
        }
        self.region("original", nodes, window)
    }

    pub(super) fn copy(&self, window: &Window, arrows: &mut Vec<Arrow>) -> Region {
        let m = self.m;
        let mut nodes: Vec<_> = self.above(window, true, arrows).into_iter().collect();
        for shown in &window.cells {
            let own = self.copy_id(shown.cell);
            let empty = |shape| {
                self.room(shown)
                    .into_iter()
                    .fold(Node::new(own, shape), |node, room| node.slot(Slot::default().room(room)))
            };
            let node = match m.notes.twin(shown.cell).and_then(|twin| Some((twin, m.noted(twin)?.1))) {
                None => empty(Shape::Gap),
                Some((twin, role)) => {
                    let node = match role {
                        Role::Empty => empty(Shape::Cell).tone(self.tone(own, Tone::Ghost)),
                        Role::Entry => self.entry(twin, window, arrows),
                        Role::Final if shown.is_folded => self.fold(own, shown.cell),
                        Role::Final => self.filled(twin, self.tone(own, Tone::Plain), window, arrows),
                    };
                    let hint = Message::new("hint-twin").text("original", names::cell(m, shown.cell));
                    node.name(names::cell(m, twin)).kin(vec![id(shown.cell)]).hint(hint)
                }
            };
            nodes.push(node.place(self.place(shown, window, true)));
        }
        self.region("copy", nodes, window)
    }

    fn region(&self, key: &'static str, mut nodes: Vec<Node>, window: &Window) -> Region {
        if window.cells.is_empty() && self.m.original.refusal.is_none() {
            let atom = names::word(self.m, self.m.original.root);
            nodes.push(Node::new(Id::new('a', u64::from(key == "copy")), Shape::Disc).slot(atom));
        }
        let title = Message::new(key).choice("strategy", self.m.strategy.name());
        let region = Region::new(title, Layout::Tree, nodes).margin(0.7, 0.5);
        if window.is_partial { region.reserve(3.6, 5.6) } else { region.reserve(3.2, 2.0) }
    }

    /// The id of the copy of `original`, or of the gap where it will be.
    fn copy_id(&self, original: Address) -> Id {
        self.m.notes.twin(original).map_or(Id::new('g', u64::from(original.0)), id)
    }

    fn place(&self, shown: &Shown, window: &Window, in_copy: bool) -> Place {
        match shown.under {
            Some((parent, lean)) => Place::Under(if in_copy { self.copy_id(parent) } else { id(parent) }, lean),
            None if window.top == Some(shown.cell) => Place::Under(above_id(shown.cell, in_copy), Lean::None),
            None => Place::Next,
        }
    }

    /// The widths that the copy of a cell will need, so that it does not grow when it is filled.
    fn room(&self, shown: &Shown) -> [usize; 2] {
        let columns = |word: Word| match word.cell() {
            None if !shown.is_folded => {
                names::word(self.m, word).chars().take(20).map(|c| if c < '\u{1100}' { 1 } else { 2 }).sum()
            }
            _ => 0,
        };
        self.m.memory.peek(shown.cell).words().map(columns)
    }

    /// A cell with its final contents.
    fn filled(&self, cell: Address, tone: Tone, window: &Window, arrows: &mut Vec<Arrow>) -> Node {
        let original = self.m.noted(cell).map_or(cell, |(original, _)| original);
        let shows_children = window.cells.iter().any(|shown| shown.under.is_some_and(|(parent, _)| parent == original));
        let room = self.room(&Shown { cell: original, under: None, is_folded: false });
        let mut node = Node::new(id(cell), Shape::Cell).tone(tone);
        for (slot, word) in self.m.memory.peek(cell).words().into_iter().enumerate() {
            node = match word.cell() {
                Some(child) if shows_children => {
                    let tone = if tone == Tone::Write { tone } else { Tone::Plain };
                    arrows.push(Arrow::new(id(cell).slot(slot), id(child)).tone(tone));
                    node.slot(Slot::default())
                }
                Some(_) => node.slot(format!("→{}", names::word(self.m, word))),
                None => node.slot(Slot::from(names::word(self.m, word)).room(room[slot])),
            };
        }
        node
    }

    /// A cell that holds a stack entry, or did until the latest pop and has not been written since.
    fn entry(&self, cell: Address, window: &Window, arrows: &mut Vec<Arrow>) -> Node {
        let (m, entry) = (self.m, self.m.memory.peek(cell));
        let is_popped = m.vars.copycell == Some(cell) && m.vars.stack != Some(cell);
        let is_spent = is_popped && self.step != Some(Step::Pop);
        let tone = self.tone(id(cell), if is_popped { Tone::Ghost } else { Tone::Stack });
        let node = Node::new(id(cell), Shape::Cell).tone(tone).slot(format!("→{}", names::word(m, entry.car)));
        if let Some(oldcdr) = entry.car.cell().filter(|_| m.vars.stack == Some(cell) || (is_popped && !is_spent)) {
            arrows
                .push(Arrow::new(id(cell), id(oldcdr)).dashed().tone(Tone::Stack).label(Message::new("still-to-copy")));
        }
        let node = match entry.cdr.cell() {
            Some(next) if is_spent || window.cells.iter().all(|it| m.notes.twin(it.cell) != Some(next)) => {
                node.slot("…")
            }
            Some(next) => {
                arrows.push(Arrow::new(id(cell).slot(1), id(next)).tone(tone));
                node.slot(Slot::default())
            }
            None => node.slot("NIL"),
        };
        if is_spent { node } else { node.tag(Message::new("tag-stack")) }
    }

    fn fold(&self, own: Id, original: Address) -> Node {
        let cells = self.m.original.about[original.index()].size;
        Node::new(own, Shape::Fold).slot(Message::new("fold-cells").number("cells", cells))
    }

    fn above(&self, window: &Window, in_copy: bool, arrows: &mut Vec<Arrow>) -> Option<Node> {
        let top = window.top?;
        let own = above_id(top, in_copy);
        arrows.push(Arrow::new(own, if in_copy { self.copy_id(top) } else { id(top) }).tone(Tone::Muted));
        let levels = self.m.original.about[top.index()].depth;
        Some(Node::new(own, Shape::Fold).slot(Message::new("fold-above").number("levels", levels)))
    }
}
