//! Tells from the pointers in records whether they make lists or trees.

use super::Stage;
use super::leaves::Leaf;
use super::records::Record;
use crate::compile::types::{Form, Ty};
use cellstep_scene::{Lean, Way};

/// How the names of fields start that lead back, and of those that lead on.
const BACK: [&str; 10] = ["prev", "pred", "prior", "back", "before", "parent", "father", "up", "mae", "oya"];
const ONWARD: [&str; 5] = ["next", "succ", "sibling", "brother", "tsugi"];

impl Stage<'_> {
    /// For each of the `leaves` of records of type `ty`, where what it points at goes. A pointer back places nothing.
    pub(super) fn ways(&self, ty: Ty, leaves: &[Leaf], records: &[Record]) -> Vec<Option<Way>> {
        let domain = |leaf: &Leaf| if let Form::Pointer(it) = self.code.types[leaf.ty].form { Some(it) } else { None };
        let is_named = |at: usize, names: &[&str]| {
            let name = leaves[at].name().to_ascii_lowercase();
            names.iter().any(|start| name.starts_with(start))
        };
        let mut own: Vec<usize> = (0..leaves.len()).filter(|at| domain(&leaves[*at]) == Some(ty)).collect();
        let mut back = None;
        if own.len() > 1 {
            back = own.iter().copied().find(|at| is_named(*at, &BACK));
            back = back.or_else(|| self.pointer_back(ty, leaves, &own, records));
            own.retain(|at| Some(*at) != back);
        }
        let onward = own.iter().copied().find(|at| own.len() == 1 || is_named(*at, &ONWARD));
        let others: Vec<usize> = (0..leaves.len())
            .filter(|at| domain(&leaves[*at]).is_some() && ![back, onward].contains(&Some(*at)))
            .collect();
        let way = |at: usize| match others.iter().position(|it| *it == at) {
            None => (Some(at) == onward).then_some(Way::Next),
            Some(_) if others.len() == 1 => Some(Way::Below),
            Some(nth) => Some(Way::Child(match (2 * nth + 1).cmp(&others.len()) {
                std::cmp::Ordering::Less => Lean::Left,
                std::cmp::Ordering::Equal => Lean::None,
                std::cmp::Ordering::Greater => Lean::Right,
            })),
        };
        (0..leaves.len()).map(way).collect()
    }

    /// Of the `own` pointers, the one that most often leads to a record which points back by another.
    fn pointer_back(&self, ty: Ty, leaves: &[Leaf], own: &[usize], records: &[Record]) -> Option<usize> {
        let follow = |record: i64, at: usize| {
            Some(self.m.peek(record + leaves[at].offset)).filter(|it| self.m.heap.is_live(*it))
        };
        let returns = |at: usize| {
            let is_returned = |record: &&Record| {
                let there = follow(record.address, at).filter(|it| record.ty == ty && *it != record.address);
                there.is_some_and(|there| own.iter().any(|it| *it != at && follow(there, *it) == Some(record.address)))
            };
            records.iter().filter(is_returned).count()
        };
        // Of two that mirror each other, such as left and right, the first leads back.
        own.iter()
            .rev()
            .map(|at| (returns(*at), *at))
            .max_by_key(|(count, _)| *count)
            .filter(|it| it.0 > 0)
            .map(|it| it.1)
    }
}
