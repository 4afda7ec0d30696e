//! The rule sets that membranes hold, and what `uniq` remembers for each.

use super::graph::{NONE, chain};
use rustc_hash::FxHasher;
use std::hash::{Hash, Hasher};

/// One membrane's copy of a rule set. A membrane's holdings are chained in order of set.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Holding {
    pub set: u32,
    /// `NONE` unless the set uses `uniq`.
    pub history: u32,
    pub next: u32,
}

/// A history starts with the first `inherited` firings of its parent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct History {
    parent: u32,
    inherited: u32,
}

/// A tuple of values on which a rule has fired. Its words run to the start of the next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Firing {
    history: u32,
    start: u32,
    hash: u32,
    rival: u32,
}

#[derive(Clone, Default)]
pub struct RuleSets {
    pub holdings: Vec<Holding>,
    pub spare: Vec<u32>,
    pub histories: Vec<History>,
    pub firings: Vec<Firing>,
    pub words: Vec<u64>,
    pub buckets: Vec<u32>,
}

impl RuleSets {
    /// Adds `set` to the chain at `first`, unless it is there and has no history.
    pub fn add(&mut self, first: &mut u32, set: u32, history: u32) {
        let holdings = &mut self.holdings;
        let before =
            chain(*first, |it| holdings[it as usize].next).take_while(|it| holdings[*it as usize].set <= set).last();
        if history == NONE && before.is_some_and(|it| holdings[it as usize].set == set) {
            return;
        }
        let index = self.spare.pop().unwrap_or(holdings.len() as u32);
        let next = std::mem::replace(before.map_or(first, |it| &mut holdings[it as usize].next), index);
        let holding = Holding { set, history, next };
        if index as usize == holdings.len() { holdings.push(holding) } else { holdings[index as usize] = holding }
    }

    /// A history that knows what `parent` knows now, or nothing if that is `NONE`.
    pub fn fork(&mut self, parent: u32) -> u32 {
        self.histories.push(History { parent, inherited: self.firings.len() as u32 });
        self.histories.len() as u32 - 1
    }

    /// Adds the chain `from` to the chain at `first`. The last copy takes the histories themselves.
    pub fn copy(&mut self, first: &mut u32, mut from: u32, is_last: bool) {
        while let Some(&Holding { set, history, next }) = self.holdings.get(from as usize) {
            let history = if history == NONE || is_last { history } else { self.fork(history) };
            self.add(first, set, history);
            from = next;
        }
    }

    pub fn free(&mut self, first: u32) {
        self.spare.extend(chain(first, |it| self.holdings[it as usize].next));
    }

    /// Notes that a rule fires on `key`. Returns `false` if it has done so before.
    pub fn is_new(&mut self, history: u32, key: &[u64]) -> bool {
        let hash = |history: u32| {
            let mut hasher = FxHasher::default();
            (history, key).hash(&mut hasher);
            hasher.finish() as u32
        };
        if self.firings.len() >= self.buckets.len() {
            self.buckets = vec![NONE; (2 * self.buckets.len()).max(16)];
            for (firing, index) in self.firings.iter_mut().zip(0..) {
                let bucket = firing.hash as usize % self.buckets.len();
                firing.rival = std::mem::replace(&mut self.buckets[bucket], index);
            }
        }
        let mut known = History { parent: history, inherited: NONE };
        while known.parent != NONE {
            let first = self.buckets[hash(known.parent) as usize % self.buckets.len()];
            let is_same = |index: u32| {
                let firing = self.firings[index as usize];
                let end = self.firings.get(index as usize + 1).map_or(self.words.len(), |next| next.start as usize);
                firing.history == known.parent
                    && index < known.inherited
                    && self.words[firing.start as usize..end] == *key
            };
            if chain(first, |it| self.firings[it as usize].rival).any(is_same) {
                return false;
            }
            known = self.histories[known.parent as usize];
        }
        let (hash, count) = (hash(history), self.buckets.len());
        let rival = std::mem::replace(&mut self.buckets[hash as usize % count], self.firings.len() as u32);
        self.firings.push(Firing { history, start: self.words.len() as u32, hash, rival });
        self.words.extend(key);
        true
    }

    pub fn bytes(&self) -> usize {
        12 * self.holdings.len() + 8 * (self.histories.len() + self.words.len()) + 20 * self.firings.len()
    }
}
