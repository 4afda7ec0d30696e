//! The two rows under the trees: the cells not yet used, and the stack from its top.

use super::Stage;
use super::names::{self, entry_id, id};
use crate::copy::Strategy;
use crate::machine::setup::Area as Source;
use crate::machine::step::Line;
use crate::machine::word::{Address, Word};
use cellstep_machine::{Id, Message};
use cellstep_scene::{Area, Arrangement, Arrow, Diagram, Node, Role, Shape, Slot, Thing, Tone};

/// How many items of a row are offered.
const OFFERED: usize = 40;
/// One of several stacks is measured by walking it, no further than this.
const LONGEST_WALK: usize = 10_000;

impl Stage<'_> {
    pub(super) fn unused_cells(&self, diagram: &mut Diagram) {
        let m = self.m;
        let unused = m.memory.unused.get(m.setup.copy_of(m.agent));
        let total = unused.map_or(m.setup.free - m.memory.taken, |unused| unused.len() as u64);
        let chain = std::iter::successors(m.memory.avail, |cell| m.memory.peek(*cell).cdr.cell());
        let cells = chain.chain(unused.cloned().into_iter().flatten().map(Address));
        let mut things = Vec::new();
        for cell in cells.take(self.lens.budget(OFFERED)) {
            let next = m.memory.peek(cell).cdr.cell();
            diagram.arrows.extend(next.map(|next| Arrow::new(id(cell).slot(1), id(next)).tone(Tone::Muted)));
            let node = Node::new(id(cell), Shape::Cell).tone(Tone::Muted).name(names::cell(m, cell)).slot("");
            things.push(Thing::from(node.slot(if unused.is_none() && next.is_none() { "NIL" } else { "" })));
        }
        let (title, arrangement) = match m.setup.area {
            Source::Untagged => ("free-list", Arrangement::Row),
            Source::Tagged => ("tagged-list", Arrangement::Row),
            Source::Contiguous => ("contiguous-area", Arrangement::Packed),
        };
        let area = Area::new(Message::new(title), Role::Side, arrangement, things);
        diagram.areas.push(area.of(total).or_say(Message::new("stack-empty")).share(1.6));
    }

    pub(super) fn unrolled_stack(&self, diagram: &mut Diagram) {
        let m = self.m;
        let is_outside = m.setup.strategy == Strategy::AuxStack;
        let entries = std::iter::successors(m.vars.stack, |entry| m.memory.peek(*entry).cdr.cell());
        let depth = match (is_outside, m.setup.agents()) {
            // An outside entry is still shown as its last word is read.
            (true, _) => m.vars.height.div_ceil(2) as u64 + u64::from(self.line == Some(Line::PopOld)),
            (false, 1) => m.depth,
            (false, _) => entries.clone().take(LONGEST_WALK).count() as u64,
        };
        let heights = (0..depth).rev().take(self.lens.budget(OFFERED));
        let (title, nodes): (_, Vec<_>) = match is_outside {
            true => ("outside-stack", heights.map(|below| self.outside_entry(below)).collect()),
            false => (
                "unrolled-stack",
                heights.zip(entries).map(|(below, entry)| self.internal_entry(below, entry)).collect(),
            ),
        };
        if !is_outside {
            diagram.arrows.extend(nodes.windows(2).map(|pair| Arrow::new(pair[0].id, pair[1].id).tone(Tone::Stack)));
        }
        let mut things: Vec<_> = nodes.into_iter().map(Thing::from).collect();
        if things.is_empty() && is_outside {
            // A question may have the empty stack as its answer, so it must be something to click.
            let note = Node::new(Id::new('e', 0), Shape::Note).tone(Tone::Muted).slot(Message::new("stack-empty"));
            things.push(Thing::from(note).count(0));
        }
        diagram.areas.push(
            Area::new(Message::new(title), Role::Side, Arrangement::Row, things)
                .of(depth)
                .or_say(Message::new("stack-empty")),
        );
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
