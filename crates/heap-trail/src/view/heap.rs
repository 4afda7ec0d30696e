//! The heap, or the global stack, as an area: its cells, its holes, and the cells outside it.

use super::Stage;
use super::names::cell_id;
use crate::machine::step::Step;
use crate::term::{Address, Tag, Word};
use crate::trail::Strategy;
use cellstep_machine::{Id, Message};
use cellstep_scene::{Area, Arrangement, Diagram, Node, Role, Shape, Slot, Thing, Tone};

/// The ranks of live cells are all below this, and those of garbage above.
const GARBAGE: usize = 1 << 30;
/// How far a run of free words is measured.
const LONGEST_HOLE: usize = 4096;

impl Stage<'_> {
    /// Before the run starts, what it will prove.
    pub(super) fn query(&self) -> Area {
        let node = Node::new(Id::new('q', 0), Shape::Callout).slot(format!("?- {}.", self.m.first_goal));
        Area::new(Message::new("query"), Role::Data, Arrangement::Column, vec![Thing::from(node).count(0)])
    }

    pub(super) fn heap(&self, diagram: &mut Diagram) -> Area {
        let (m, by_address) = (self.m, self.lens.by_address());
        let is_stack = m.strategy == Strategy::Wam;
        let mut cells: Vec<_> = self.cells.values().map(|cell| (*cell, m.size_of(*cell))).collect();
        let existing = cells.len();
        cells.extend(&self.plan.cells);

        let (mut things, mut end) = (Vec::new(), 0);
        for index in self.globals() {
            things.push(Thing::from(self.global(index, diagram)));
        }
        for (age, &(cell, size)) in cells.iter().enumerate() {
            let rank = if self.is_garbage(cell) { GARBAGE } else { 0 } + cells.len() - age;
            let thing = if age < existing {
                things.extend(self.hole(end, cell.address()).map(|hole| hole.rank(rank)));
                end = cell.address() + size;
                let is_freed = is_stack && cell.address() >= m.heap.top();
                Thing::from(self.cell(cell, diagram)).count(if is_freed { 0 } else { size })
            } else {
                Thing::from(self.gap(cell, size)).count(0)
            };
            things.push(thing.rank(rank));
        }
        things.extend(self.hole(end, usize::MAX));
        if is_stack && self.extent() == m.heap.top() {
            things.push(Thing::from(self.top()).count(0));
        }
        self.link(&cells, diagram);

        let title = Message::new("heap").choice("strategy", m.strategy.name());
        let title = title.choice("garbage", if self.reachable.is_some() { "known" } else { "unknown" });
        let swept = if matches!(self.step, Some(Step::Sweep { .. })) { m.heap.notes.swept } else { 0 };
        let area = Area::new(title, Role::Data, if by_address { Arrangement::Row } else { Arrangement::Shape }, things);
        let area = area.of(m.heap.in_use() - swept + m.globals.entries.len()).fold("fold-words");
        area.or_say(Message::new("no-cells")).with_pointers()
    }

    /// The free words between two cells on offer, if they are wanted by address or have just been swept.
    fn hole(&self, start: Address, next_cell: Address) -> Option<Thing> {
        let heap = &self.m.heap;
        let (start, words) = match self.step {
            Some(Step::Sweep { start: from, end }) if (start..next_cell).contains(&(from as usize)) => {
                (from as usize, (end - from) as usize)
            }
            _ if self.lens.by_address() && next_cell < usize::MAX => {
                let free = (start..next_cell).take(LONGEST_HOLE).take_while(|at| heap.notes.owner(*at).is_none());
                (start, Some(free.count()).filter(|words| (1..LONGEST_HOLE).contains(words))?)
            }
            _ => return None,
        };
        let text = Slot::from(Message::new("hole").number("words", words));
        let node = Node::new(cell_id(start), Shape::Cell).slot(text).name(format!("h{start}")).tone(Tone::Ghost);
        Some(Thing::from(node.hint(Message::new("hint-hole"))).count(0))
    }

    /// The place of a cell to come. Its address is not known yet.
    fn gap(&self, cell: Word, size: usize) -> Node {
        let slots = (cell.address()..).take(size.min(super::offer::WIDEST)).map(|at| self.planned_slot(at));
        let node = Node::new(cell_id(cell.address()), Shape::Gap);
        Node { slots: slots.collect(), ..node }
    }

    /// An empty slot as wide as the word that is about to be there.
    pub(super) fn planned_slot(&self, at: Address) -> Slot {
        let word = self.plan.word(at);
        let text = if word.is_pointer() || word.has(Tag::Unbound) { String::new() } else { self.m.word_name(word) };
        Slot::default().room(text.chars().map(|c| if c < '\u{1100}' { 1 } else { 2 }).sum())
    }

    fn top(&self) -> Node {
        let top = self.m.heap.top();
        let node = Node::new(cell_id(top), Shape::Cell).slot(Slot::default().badge(self.badge(top)));
        let node = node.tone(Tone::Ghost).name(format!("h{top}"));
        node.caption(Message::new("stack-top")).hint(Message::new("hint-top"))
    }
}
