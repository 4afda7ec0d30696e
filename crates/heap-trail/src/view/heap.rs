//! The heap, or the global stack, as an area: its cells, its holes, and the cells outside it.

use super::Stage;
use super::names::cell_id;
use super::outline::{Outline, Relevance};
use crate::machine::Prolog;
use crate::machine::step::Step;
use crate::term::Address;
use crate::trail::Strategy;
use cellstep_machine::{Id, Message};
use cellstep_scene::{Area, Arrangement, Diagram, Node, Role, Shape, Slot, Thing, Tone};

/// How far a run of free words is measured.
const LONGEST_HOLE: usize = 4096;

/// The place kept for a cell that is still to come.
fn gap_id(at: Address) -> Id {
    Id::new('p', at as u64)
}

/// Among more cells than this, garbage takes no room from the stacks.
const CROWD: usize = 20;

/// Before the run starts, what it will prove.
pub fn query(m: &Prolog) -> Area {
    let node = Node::new(Id::new('q', 0), Shape::Callout).slot(format!("?- {}.", m.first_goal));
    let things = (!m.first_goal.is_empty()).then(|| Thing::from(node).count(0)).into_iter().collect();
    Area::new(Message::new("query"), Role::Data, Arrangement::Column, things).or_say(Message::new("empty"))
}

impl Stage<'_> {
    pub(super) fn heap(&self, outline: &Outline, diagram: &mut Diagram) -> Area {
        let (m, by_address) = (self.m, self.lens.by_address());
        let is_stack = m.strategy == Strategy::Wam;
        let mut things: Vec<Thing> = self.globals().into_iter().map(|at| self.global(at, diagram).into()).collect();
        let mut end = 0;
        for ((&at, place), rank) in outline.places.iter().zip(outline.ranks()) {
            let slots = place.rooms.iter().map(|room| Slot::default().room(*room));
            let Some(&cell) = self.cells.get(&at) else {
                let gap = Node { slots: slots.collect(), ..Node::new(gap_id(at), Shape::Gap).name(format!("h{at}")) };
                things.extend((!by_address).then(|| Thing::from(gap).rank(rank).count(0)));
                continue;
            };
            things.extend(self.hole(end, at).map(|hole| hole.rank(rank)));
            end = at + m.size_of(cell);
            let mut node = self.cell(cell, outline, diagram);
            node.slots.iter_mut().zip(slots).for_each(|(slot, wide)| slot.room = wide.room);
            let is_freed = is_stack && at >= m.heap.top();
            let is_spare = outline.places.len() > CROWD && matches!(place.relevance, Relevance::Garbage(_));
            things.push(Thing::from(node).rank(rank).spare(is_spare).count(if is_freed { 0 } else { end - at }));
        }
        things.extend(self.hole(end, usize::MAX));
        if is_stack && self.extent() == m.heap.top() {
            things.push(Thing::from(self.top()).count(0));
        }
        let is_gap = |at: &Address| outline.places.contains_key(at) && !self.cells.contains_key(at);
        let id = |at: Address| if is_gap(&at) { gap_id(at) } else { cell_id(at) };
        // Asking for the whole period's cells at every step keeps the stage from being shared anew.
        diagram.focus.extend(outline.touched().into_iter().map(id).filter(|_| !self.is_at_port()));
        outline.ties().for_each(|tie| diagram.link(id(tie.from).slot(tie.slot), id(tie.to), tie.way));

        let title = Message::new("heap").choice("strategy", m.strategy.name());
        let title = title.choice("garbage", if self.reachable.is_some() { "known" } else { "unknown" });
        let swept = if matches!(self.step, Some(Step::Sweep { .. })) { m.heap.notes.swept } else { 0 };
        let area = Area::new(title, Role::Data, if by_address { Arrangement::Row } else { Arrangement::Shape }, things);
        let area = area.of(m.heap.in_use() - swept + m.globals.entries.len()).fold("fold-words");
        area.or_say(Message::new("no-cells")).share(3.0).with_pointers()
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

    fn top(&self) -> Node {
        let top = self.m.heap.top();
        let node = Node::new(cell_id(top), Shape::Cell).slot(Slot::default().badge(self.badge(top)));
        let node = node.tone(Tone::Ghost).name(format!("h{top}"));
        node.caption(Message::new("stack-top")).hint(Message::new("hint-top"))
    }
}
