//! The two rows under the trees: the cells not yet used, and the stack from its top.

use super::Stage;
use super::names::{self, entry_id, id};
use crate::copy::Strategy;
use crate::machine::setup::Area;
use crate::machine::step::Line;
use crate::machine::word::{Address, Word};
use cellstep_machine::{Id, Message};
use cellstep_scene::{Arrow, Layout, Node, Region, Shape, Slot, Tone};

/// How many more items each click on a row's fold shows, and the most that a row shows.
const MORE: u64 = 8;
const MOST: u64 = 48;
/// One of several stacks is measured by walking it, no further than this.
const LONGEST_WALK: usize = 10_000;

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
        let unused = m.memory.unused.get(m.setup.copy_of(m.agent));
        let (shown, fold) =
            self.cut('f', unused.map_or(m.setup.free - m.memory.taken, |unused| unused.len() as u64), 2);
        let chain = std::iter::successors(m.memory.avail, |cell| m.memory.peek(*cell).cdr.cell());
        let cells = chain.chain(unused.cloned().into_iter().flatten().map(Address)).take(shown as usize);
        let node = |cell: Address| {
            let is_last = unused.is_none() && m.memory.peek(cell).cdr == Word::NIL;
            Node::new(id(cell), Shape::Cell).tone(Tone::Muted).name(names::cell(m, cell)).slot("").slot(if is_last {
                "NIL"
            } else {
                ""
            })
        };
        let nodes: Vec<_> = cells.map(node).chain(fold).collect();
        if unused.is_none() {
            arrows.extend(nodes.windows(2).map(|pair| Arrow::new(pair[0].id.slot(1), pair[1].id).tone(Tone::Muted)));
        }
        let (title, layout) = match m.setup.area {
            Area::Untagged => ("free-list", Layout::Row(4.1)),
            Area::Tagged => ("tagged-list", Layout::Row(4.1)),
            Area::Contiguous => ("contiguous-area", Layout::Packed(4.1)),
        };
        Region::new(Message::new(title), layout, or_empty(nodes, 1)).margin(0.62, 0.0).reserve(3.45, 0.65)
    }

    pub(super) fn unrolled_stack(&self, arrows: &mut Vec<Arrow>) -> Region {
        let m = self.m;
        let is_outside = m.setup.strategy == Strategy::AuxStack;
        let entries = std::iter::successors(m.vars.stack, |entry| m.memory.peek(*entry).cdr.cell());
        let depth = match (is_outside, m.setup.agents()) {
            // An outside entry is still shown as its last word is read.
            (true, _) => m.vars.height.div_ceil(2) as u64 + u64::from(self.line == Some(Line::PopOld)),
            (false, 1) => m.depth,
            (false, _) => entries.clone().take(LONGEST_WALK).count() as u64,
        };
        let (shown, fold) = self.cut('m', depth, 2);
        let heights = (depth - shown..depth).rev();
        let (title, mut nodes): (_, Vec<_>) = match is_outside {
            true => ("outside-stack", heights.map(|below| self.outside_entry(below)).collect()),
            false => (
                "unrolled-stack",
                heights.zip(entries).map(|(below, entry)| self.internal_entry(below, entry)).collect(),
            ),
        };
        nodes.extend(fold);
        if !is_outside {
            arrows.extend(nodes.windows(2).map(|pair| Arrow::new(pair[0].id, pair[1].id).tone(Tone::Stack)));
        }
        Region::new(Message::new(title), Layout::Row(4.1), or_empty(nodes, 0)).reserve(3.0, 0.65)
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
        for slot in 0..2 {
            let access = self.touched.filter(|(_, anchor)| *anchor == node.id.slot(slot)).map(|(access, _)| access);
            let height = 2 * below as usize + slot;
            let word = (height < m.vars.height || access.is_some()).then(|| m.memory.outside[m.outside_index(height)]);
            node.kin.extend(word.and_then(Word::cell).map(id));
            let text = word.map_or(String::new(), |word| names::word(m, word));
            node = node.slot(Slot::from(text).tone(access.map_or(Tone::Plain, Tone::from)));
        }
        node
    }
}

fn or_empty(mut nodes: Vec<Node>, row: u64) -> Vec<Node> {
    nodes.extend(
        nodes
            .is_empty()
            .then(|| Node::new(Id::new('e', row), Shape::Note).tone(Tone::Muted).slot(Message::new("stack-empty"))),
    );
    nodes
}
