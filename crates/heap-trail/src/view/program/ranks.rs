//! Which nodes of a tree are on offer, and how far each is from the action.

use std::collections::VecDeque;

/// How many children of a node are looked at, the newest first.
const MOST_CHILDREN: usize = 8;

/// A walk from the action, along the way to the root before anywhere else. A node comes after its parent.
pub struct Outwards<'a> {
    count: usize,
    parent: &'a dyn Fn(usize) -> Option<usize>,
    budget: usize,
    /// The nodes to visit, with their ranks.
    pub queue: VecDeque<(usize, usize)>,
}

impl<'a> Outwards<'a> {
    pub fn new(count: usize, parent: &'a dyn Fn(usize) -> Option<usize>, action: Option<usize>, budget: usize) -> Self {
        let upwards = std::iter::successors(action, |node| parent(*node));
        Self { count, parent, budget, queue: upwards.take(budget / 3).zip((0..).step_by(2)).collect() }
    }

    /// Gives a node this rank, however far away it is.
    pub fn put_first(&mut self, node: usize, rank: usize) {
        self.queue.push_front((node, rank));
    }

    /// Also starts from a node that the user has asked for.
    pub fn want(&mut self, node: usize) {
        self.queue.extend(std::iter::successors(Some(node), |node| (self.parent)(*node)).take(4).zip(4..));
    }

    /// The rank of each node on offer, where going down to a child has this `cost`.
    pub fn ranks(mut self, cost: &dyn Fn(usize) -> usize) -> Vec<Option<usize>> {
        let (mut ranks, mut offered) = (vec![None; self.count], 0);
        while let Some((node, rank)) = self.queue.pop_front().filter(|_| offered < self.budget) {
            if ranks[node].is_none() {
                (ranks[node], offered) = (Some(rank), offered + 1);
                let children = (node + 1..self.count).rev().filter(|child| (self.parent)(*child) == Some(node));
                let children = children.take(MOST_CHILDREN).enumerate();
                self.queue.extend(children.map(|(age, child)| (child, rank + cost(child) + age)));
            }
        }
        ranks
    }
}
