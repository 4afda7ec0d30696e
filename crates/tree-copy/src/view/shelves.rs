//! The two rows under the trees: the cells not yet used, and the stack from its top.

use super::Stage;
use super::names::{self, entry_id, id};
use crate::copy::Strategy;
use crate::machine::step::Step;
use crate::machine::word::{Address, Word};
use cellstep_machine::{Id, Message};
use cellstep_scene::{Arrow, Layout, Node, Region, Shape, Slot, Tone};

/// How many more items each click on a row's fold shows, and the most that a row shows.
const MORE: u64 = 8;
const MOST: u64 = 48;

impl Stage<'_> {
    /// How many of a row's `total` items to show, and the fold for the rest.
    fn cut(&self, space: char, total: u64, mut shown: u64) -> (u64, Option<Node>) {
        while shown < MOST && self.lens.opened.contains(&Id::new(space, shown)) {
            shown += MORE;
        }
        if total <= shown + 1 {
            return (total, None);
        }
        (
            shown,
            Some(
                Node::new(Id::new(space, shown), Shape::Fold)
                    .slot(Message::new("fold-more").number("more", total - shown)),
            ),
        )
    }

    pub(super) fn copy_area(&self, arrows: &mut Vec<Arrow>) -> Region {
        let m = self.m;
        let first = m.memory.copy_area.plus(m.notes.taken.len() as u32);
        let (shown, fold) = self.cut('f', (m.memory.cells.len() - first.index()) as u64, 2);
        let mut nodes = Vec::new();
        for cell in (0..shown as u32).map(|offset| first.plus(offset)) {
            let node =
                Node::new(id(cell), Shape::Cell).tone(Tone::Muted).name(names::cell(m, cell)).slot(Slot::default());
            let next = m.memory.peek(cell).cdr.cell();
            if let Some(next) = next {
                let target =
                    fold.as_ref().filter(|_| next == first.plus(shown as u32)).map_or(id(next), |fold| fold.id);
                arrows.push(Arrow::new(id(cell).slot(1), target).tone(Tone::Muted));
            }
            nodes.push(node.slot(if next.is_none() && m.strategy.uses_free_list() { "NIL" } else { "" }));
        }
        nodes.extend(fold);
        let (title, layout) = match m.strategy.uses_free_list() {
            true => ("free-list", Layout::Row(4.1)),
            false => ("contiguous-area", Layout::Packed(4.1)),
        };
        Region::new(Message::new(title), layout, nodes).margin(0.62, 0.0).reserve(3.45, 0.65)
    }

    pub(super) fn unrolled_stack(&self, arrows: &mut Vec<Arrow>) -> Region {
        let m = self.m;
        // An outside entry is still shown as its last word is read.
        let depth = m.depth + u64::from(self.step == Some(Step::PopOld));
        let (shown, fold) = self.cut('m', depth, 2);
        let heights = (depth - shown..depth).rev();
        let (title, mut nodes): (_, Vec<_>) = if m.strategy == Strategy::AuxStack {
            ("outside-stack", heights.map(|below| self.outside_entry(below)).collect())
        } else {
            let entries = std::iter::successors(m.vars.stack, |entry| m.memory.peek(*entry).cdr.cell());
            ("unrolled-stack", heights.zip(entries).map(|(below, entry)| self.internal_entry(below, entry)).collect())
        };
        nodes.extend(fold);
        if m.strategy != Strategy::AuxStack {
            arrows.extend(nodes.windows(2).map(|pair| Arrow::new(pair[0].id, pair[1].id).tone(Tone::Stack)));
        }
        if nodes.is_empty() {
            nodes.push(Node::new(Id::new('e', 0), Shape::Note).tone(Tone::Muted).slot(Message::new("stack-empty")));
        }
        Region::new(Message::new(title), Layout::Row(4.1), nodes).reserve(3.0, 0.65)
    }

    fn internal_entry(&self, below: u64, entry: Address) -> Node {
        let oldcdr = self.m.memory.peek(entry).car;
        Node::new(entry_id(below), Shape::Card)
            .name(names::cell(self.m, entry))
            .slot(format!("→{}", names::word(self.m, oldcdr)))
            .hint(Message::new("hint-entry").text("original", names::word(self.m, oldcdr)))
            .tone(self.tone(id(entry), Tone::Stack))
            .kin([Some(entry), oldcdr.cell()].into_iter().flatten().map(id).collect())
    }

    fn outside_entry(&self, below: u64) -> Node {
        let m = self.m;
        let mut node = Node::new(entry_id(below), Shape::Cell).tone(Tone::Stack).name(format!("{}", below + 1));
        for (slot, popped) in [m.vars.oldcell, m.vars.copycell].into_iter().enumerate() {
            let access = self.touched.filter(|(_, anchor)| *anchor == node.id.slot(slot)).map(|(access, _)| access);
            let word = m.memory.outside.get(2 * below as usize + slot).copied().or(access.map(|_| Word::from(popped)));
            node.kin.extend(word.and_then(Word::cell).map(id));
            let text = word.map_or(String::new(), |word| names::word(m, word));
            node = node.slot(Slot::from(text).tone(access.map_or(Tone::Plain, Tone::from)));
        }
        node
    }
}
