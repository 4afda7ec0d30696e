//! The original and its copies as areas: what hangs from what, how much each cell matters, and what each fold counts.

use super::Stage;
use super::cells::MOST_SLOTS;
use super::names::{self, id};
use super::window::{Place, Window};
use crate::machine::word::{Address, Word};
use cellstep_machine::{Id, Message};
use cellstep_scene::{Area, Arrangement, Arrow, Diagram, Lean, Lens, Node, Role, Shape, Thing, Tone, Way};

/// On a full stage, what is shown changes after this many cells.
const PERIOD: u32 = 6;
/// The cells of a folded part of a copy are counted one by one up to this many.
const LONGEST_COUNT: usize = 64;

impl Stage<'_> {
    pub(super) fn trees(&self, diagram: &mut Diagram) {
        let m = self.m;
        // Of many simultaneous copies, the one whose turn it is is shown with its neighbour.
        let first = m.setup.copy_of(m.agent) / 2 * 2;
        let copies = (first..m.setup.copies.min(first + 2)).map(Some);
        let windows: Vec<_> = [None].into_iter().chain(copies).map(|copy| self.window(copy)).collect();
        let pinned: Vec<_> = self.pinned().into_iter().map(|cell| self.original_of(cell)).collect();
        for window in &windows {
            let area = self.tree(window, &windows[1..], diagram);
            diagram.areas.push(area);
            // A cell and its copy are in view together, so the two trees fold alike.
            let twins = pinned.iter().filter_map(|cell| window.places.iter().position(|it| it.original == *cell));
            diagram.focus.extend(twins.map(|index| id_at(window, index)));
        }
    }

    fn tree(&self, window: &Window, copies: &[Window], diagram: &mut Diagram) -> Area {
        let m = self.m;
        let total = match window.copy {
            None => m.original.about.len() as u64,
            Some(copy) if m.setup.copies > 1 => m.notes.counts[copy],
            Some(_) => m.memory.taken,
        };
        let (mut things, ranks) = (Vec::new(), self.ranks(window));
        for (index, place) in window.places.iter().enumerate() {
            let own = id_at(window, index);
            let thing = match place.cell {
                Some(_) if place.is_folded => self.fold(own, window, place),
                None => Thing::from(self.to_come(own, place.original)).count(0),
                Some(cell) => {
                    let twins = copies.iter().flat_map(|it| &it.places).filter(|it| it.original == cell);
                    let twins: Vec<_> = twins.filter_map(|it| it.cell).collect();
                    let target = |cell| window.find(cell).map(|index| id_at(window, index));
                    self.cell(cell, &twins, &target, &mut diagram.arrows).into()
                }
            };
            things.push(thing.rank(ranks[index]));
            if let Some((parent, slot)) = place.under {
                let from = id_at(window, parent).slot(slot.min(MOST_SLOTS));
                diagram.link(from, own, self.way(window.places[parent].original, slot));
                let is_pointed_at = slot >= MOST_SLOTS && place.cell.is_some();
                diagram.arrows.extend(is_pointed_at.then(|| Arrow::new(from, own).tone(Tone::Muted)));
            }
        }
        if let Some(above) = window.above {
            let (own, top) = (Lens::fold_at(id(above)), id_at(window, 0));
            let count = total - things.iter().map(|thing| thing.count).sum::<u64>();
            let node = Node::new(own, Shape::Fold).slot(Message::new("fold-others").number("count", count));
            things.insert(0, Thing::from(node).count(count).rank(things[0].rank));
            let is_in_list = m.original.is_in_list(self.original_of(above));
            diagram.point(
                Arrow::new(own, top).tone(Tone::Muted),
                if is_in_list { Way::Next } else { Way::Child(Lean::None) },
            );
        }
        if things.is_empty() && m.original.refusal.is_none() {
            let own = Id::new('a', window.copy.map_or(0, |copy| copy as u64 + 1));
            things.push(Thing::from(Node::new(own, Shape::Disc).slot(names::word(m, m.original.root))).count(0));
        }
        let title = match window.copy {
            None => Message::new("original"),
            Some(_) if m.setup.copies == 1 => Message::new("copy"),
            Some(copy) => Message::new("copy-number").number("copy", copy + 1).number("copies", m.setup.copies),
        };
        let title = title.choice("strategy", m.setup.strategy.name());
        Area::new(title, Role::Data, Arrangement::Shape, things).of(total).fold("fold-cells").with_pointers().mirrored()
    }

    /// The outline of a cell that has not been taken yet, so that the copy reads as the same tree from the start.
    fn to_come(&self, own: Id, original: Address) -> Node {
        let hint = Message::new("hint-to-come").text("original", names::cell(self.m, original));
        self.empty(own, original).tone(Tone::Ghost).hint(hint).kin(vec![id(original)])
    }

    fn way(&self, parent: Address, slot: usize) -> Way {
        let original = &self.m.original;
        match (original.is_in_list(parent), slot) {
            _ if original.store.get(parent).car == Word::WIDE => Way::Child(Lean::None),
            (true, 0) => Way::Below,
            (true, _) => Way::Next,
            (false, 0) => Way::Child(Lean::Left),
            (false, _) => Way::Child(Lean::Right),
        }
    }

    /// First the cells that the walk meets in this period, then their children, and then the rest by how near they are.
    fn ranks(&self, window: &Window) -> Vec<u32> {
        let (places, about) = (&window.places, |cell: Address| self.m.original.about[cell.index()]);
        let reached = self.reached(window.copy.unwrap_or(self.m.setup.copy_of(self.m.agent)));
        let now = reached.map_or(0, |cell| about(self.original_of(cell)).order);
        // A period starts at the largest subtree near a multiple of its length, so that it is of one piece.
        let start = |period: u32| {
            let near = places.iter().map(|it| about(it.original)).filter(|it| it.order.abs_diff(period * PERIOD) <= 1);
            near.max_by_key(|it| it.size).map_or(period * PERIOD, |it| it.order)
        };
        let number = (now / PERIOD + 1)
            .saturating_sub((0..2).filter(|back| start(now / PERIOD + 1 - back) > now).count() as u32);
        let period = start(number)..start(number + 1);
        let is_due = |place: &Place| period.contains(&about(place.original).order);
        let mut ranks: Vec<_> = places.iter().map(|place| if is_due(place) { 0 } else { u32::MAX / 2 }).collect();
        let links: Vec<_> = places.iter().enumerate().filter_map(|(child, it)| Some((it.under?.0, child))).collect();
        links.iter().rev().for_each(|&(parent, child)| ranks[parent] = ranks[parent].min(ranks[child] + 2));
        for (parent, child) in links {
            ranks[child] = ranks[child].min(ranks[parent] + if is_due(&places[parent]) { 1 } else { 3 });
        }
        ranks
    }

    /// A subtree that is not on offer.
    fn fold(&self, own: Id, window: &Window, place: &Place) -> Thing {
        let (count, is_exact) = self.cells_under(window, place);
        let mut text = Message::new("fold-cells").number("count", count);
        if !is_exact {
            text = Message::new("folded-at-least").message("fold", text);
        }
        Thing::from(Node::new(own, Shape::Fold).slot(text)).count(count)
    }

    /// How many cells a folded place stands for, without those that are offered alone, and whether that is all.
    fn cells_under(&self, window: &Window, place: &Place) -> (u64, bool) {
        let (m, original) = (self.m, &self.m.original);
        let alone: Vec<_> = window.places[1..].iter().filter(|it| it.under.is_none()).collect();
        let is_under = |cell: Address| original.holds(place.original, cell);
        let size = u64::from(original.about[place.original.index()].size);
        let all = size.saturating_sub(alone.iter().filter(|it| is_under(it.original)).count() as u64);
        let Some(copy) = window.copy else { return (all, true) };
        let mut cells: Vec<_> = place.cell.into_iter().collect();
        for index in 0.. {
            let Some(&cell) = cells.get(index).filter(|_| cells.len() <= LONGEST_COUNT) else { break };
            cells.extend(m.notes.children(cell).take(LONGEST_COUNT + MOST_SLOTS));
        }
        // A lone walk finishes a subtree before it leaves it.
        let has_left = m.setup.workers == 1 && !self.reached(copy).is_some_and(|it| is_under(self.original_of(it)));
        if cells.len() > LONGEST_COUNT && has_left && original.is_tree && original.store.fields.is_empty() {
            return (all, true);
        }
        let counted = cells.iter().filter(|cell| alone.iter().all(|it| it.cell != Some(**cell)));
        (counted.count() as u64, cells.len() <= LONGEST_COUNT)
    }
}

/// The id of a cell, of the fold that starts at it, or of the place where it will be.
fn id_at(window: &Window, index: usize) -> Id {
    let place = window.places[index];
    match place.cell {
        Some(cell) if place.is_folded => Lens::fold_at(id(cell)),
        Some(cell) => id(cell),
        None => {
            let before = window.places[..index].iter().filter(|it| it.original == place.original).count();
            Id::new('g', ((2 * before + window.copy.unwrap_or(0) % 2) as u64) << 32 | u64::from(place.original.0))
        }
    }
}
