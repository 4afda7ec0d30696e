//! Gives each thing at most one parent, so that what is shared is placed once and a cycle is opened.

use cellstep_machine::Id;
use cellstep_scene::{Area, Arrangement, Group, Link, Way};
use litemap::LiteMap;

/// A link between two things of one area, by their indices.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tie {
    pub from: usize,
    pub slot: Option<usize>,
    pub to: usize,
    pub way: Way,
}

pub(super) struct Forest {
    pub index: LiteMap<Id, usize>,
    /// The group that each thing is in.
    pub groups: Vec<Option<usize>>,
    /// The link that places each thing.
    pub parents: Vec<Option<Tie>>,
    /// The things that each places, in order.
    pub children: Vec<Vec<usize>>,
    /// Whether a thing leads on to something that is not on offer.
    pub goes_on: Vec<bool>,
    /// Union-find over the trees.
    leaders: Vec<usize>,
}

impl Forest {
    /// A forest with no links yet, and the links that it could take. `is_offered` knows the things of every area.
    pub fn new(area: &Area, links: &[Link], is_offered: &dyn Fn(Id) -> bool) -> (Self, Vec<Tie>) {
        let count = area.things.len();
        let mut index = LiteMap::new_vec();
        let mut groups = Vec::new();
        for (at, thing) in area.things.iter().enumerate() {
            let group = thing.within.and_then(|id| index.get(&id).copied());
            groups.push(group.filter(|group: &usize| area.things[*group].group.is_some()));
            index.insert(thing.node.id, at);
        }
        let mut forest = Self {
            index,
            groups,
            parents: vec![None; count],
            children: vec![Vec::new(); count],
            goes_on: vec![false; count],
            leaders: (0..count).collect(),
        };
        if !matches!(area.arrangement, Arrangement::Shape | Arrangement::Graph | Arrangement::Tree) {
            let loose: Vec<_> = (0..count).filter(|at| forest.groups[*at].is_none()).collect();
            let ties = loose.windows(2).map(|pair| Tie { from: pair[0], slot: None, to: pair[1], way: Way::Next });
            return (forest, ties.collect());
        }
        let mut ties = Vec::new();
        for link in links {
            let Some(&from) = forest.index.get(&link.from.id) else { continue };
            match forest.index.get(&link.to) {
                // An element of a table places things that stand beside the table.
                Some(&to)
                    if to != from
                        && forest.groups[to] == forest.groups[forest.table_of(area, from).unwrap_or(from)] =>
                {
                    ties.push(Tie { from, slot: link.from.slot, to, way: link.way });
                }
                Some(_) => {}
                None => forest.goes_on[from] |= !is_offered(link.to),
            }
        }
        (forest, ties)
    }

    /// The table that a thing is an element or a heading of.
    pub fn table_of(&self, area: &Area, thing: usize) -> Option<usize> {
        self.groups[thing].filter(|group| matches!(area.things[*group].group, Some(Group::Table(_))))
    }

    /// Makes `tie` the link that places its target, unless another does or that would close a cycle.
    pub fn take(&mut self, tie: Tie) {
        let (from, to) = (self.leader(tie.from), self.leader(tie.to));
        if self.parents[tie.to].is_none() && from != to {
            (self.parents[tie.to], self.leaders[to]) = (Some(tie), from);
            // Children stand in the order of the slots that point at them, so that their arrows do not cross.
            let is_before = |child: &usize| self.parents[*child].is_some_and(|it| it.slot <= tie.slot);
            let place = self.children[tie.from].iter().rposition(is_before).map_or(0, |last| last + 1);
            self.children[tie.from].insert(place, tie.to);
        }
    }

    fn leader(&mut self, mut thing: usize) -> usize {
        while self.leaders[thing] != thing {
            self.leaders[thing] = self.leaders[self.leaders[thing]];
            thing = self.leaders[thing];
        }
        thing
    }

    /// Every thing, each after its parent, and the trees in the order of their oldest things.
    pub fn downwards(&mut self) -> Vec<usize> {
        let (mut order, mut is_done) = (Vec::new(), vec![false; self.parents.len()]);
        for mut root in 0..self.parents.len() {
            if is_done[root] {
                continue;
            }
            while let Some(tie) = self.parents[root] {
                root = tie.from;
            }
            let mut pending = vec![root];
            while let Some(thing) = pending.pop() {
                is_done[thing] = true;
                order.push(thing);
                pending.extend(self.children[thing].iter().rev());
            }
        }
        order
    }
}
