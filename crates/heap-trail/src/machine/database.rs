//! The clauses of the program as records, for `clause/2` and for dynamic predicates.
//!
//! A clause is stamped when it is added and when it is removed. A search sees the clauses that were there at its own
//! stamp, which is the logical update view. Each clause is on two chains: its predicate's, and its first argument's.

use crate::compile::predicates::PredicateId;
use crate::term::record::{self, Record};
use crate::term::table::Table;
use crate::term::{Memory, Word};
use cellstep_machine::{Span, Store};

/// What a search does with a clause that matches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Call,
    Clause,
    Retract,
}

const ALIVE: u64 = u64::MAX;
const END: u32 = u32::MAX;
const COUNTED: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Stored {
    pub predicate: PredicateId,
    pub span: Span,
    /// Its record, whose roots are the head's arguments and then the body.
    record: u32,
    key: Option<Word>,
    is_first: bool,
    born: u64,
    died: u64,
    /// The next clause of the predicate, and the next with this key.
    next: [u32; 2],
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Chain {
    predicate: PredicateId,
    key: Option<Word>,
    first: u32,
    last: u32,
    /// Whether a clause of the predicate has a variable first, and so is missing from the keyed chains.
    has_unkeyed: bool,
}

/// A search in progress.
#[derive(Clone, Copy)]
pub struct Cursor {
    pub clause: u32,
    pub stamp: u64,
    pub is_keyed: bool,
}

#[derive(Clone, Default)]
pub struct Database {
    pub clauses: Vec<Stored>,
    words: Vec<Word>,
    chains: Vec<Chain>,
    table: Table,
    /// Counts the changes.
    pub clock: u64,
    /// Removed clauses stored or stepped over since the last purge.
    waste: usize,
}

fn hash(predicate: PredicateId, key: Option<Word>) -> u64 {
    key.unwrap_or_default().0 ^ u64::from(predicate.0).wrapping_mul(0x2545_f491_4f6c_dd1d)
}

impl Database {
    pub fn stores(&mut self) -> [&mut dyn Store; 4] {
        [&mut self.clauses, &mut self.words, &mut self.chains, &mut self.table.buckets]
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.clauses[..])
            + size_of_val(&self.words[..])
            + size_of_val(&self.chains[..])
            + size_of_val(&self.table.buckets[..])
    }

    /// Returns the size of the clause in words.
    pub fn add(
        &mut self,
        memory: Memory,
        predicate: PredicateId,
        head: Word,
        body: Word,
        is_first: bool,
        span: Span,
    ) -> usize {
        let mut roots = memory.arguments(head);
        let key = roots.first().and_then(|first| memory.key(*first));
        roots.push(body);
        let record = self.words.len();
        record::save(memory, &roots, &mut self.words);
        self.clock += 1;
        self.link(Stored {
            predicate,
            span,
            record: record as u32,
            key,
            is_first,
            born: self.clock,
            died: ALIVE,
            next: [END; 2],
        });
        self.words.len() - record
    }

    fn find_chain(&self, predicate: PredicateId, key: Option<Word>) -> Option<usize> {
        let is_it =
            |index: u32| (self.chains[index as usize].predicate, self.chains[index as usize].key) == (predicate, key);
        self.table.find(hash(predicate, key), is_it).map(|index| index as usize)
    }

    fn link(&mut self, mut clause: Stored) {
        let (predicate, index) = (clause.predicate, self.clauses.len() as u32);
        for (link, key) in [None, clause.key].into_iter().enumerate().take(1 + usize::from(clause.key.is_some())) {
            let chain = self.find_chain(predicate, key).unwrap_or_else(|| {
                self.table.add(hash(predicate, key), self.chains.len() as u32);
                self.chains.push(Chain { predicate, key, first: END, last: END, has_unkeyed: false });
                self.chains.len() - 1
            });
            let chain = &mut self.chains[chain];
            chain.has_unkeyed |= clause.key.is_none();
            clause.next[link] = END;
            if chain.first == END {
                (chain.first, chain.last) = (index, index);
            } else if clause.is_first {
                clause.next[link] = std::mem::replace(&mut chain.first, index);
            } else {
                self.clauses[std::mem::replace(&mut chain.last, index) as usize].next[link] = index;
            }
        }
        self.clauses.push(clause);
    }

    pub fn record(&self, clause: u32) -> Record<'_> {
        Record::at(&self.words[self.clauses[clause as usize].record as usize..])
    }

    /// Which of its predicate's clauses this is now, from 1, unless it is too far down to count.
    pub fn number(&self, clause: u32) -> Option<u32> {
        let first = self.chains[self.find_chain(self.clauses[clause as usize].predicate, None)?].first;
        let chain = std::iter::successors(Some(first), |at| self.clauses.get(*at as usize).map(|it| it.next[0]));
        let is_alive = |at: &u32| *at == clause || self.clauses.get(*at as usize).is_some_and(|it| it.died == ALIVE);
        chain.take(COUNTED).filter(is_alive).position(|at| at == clause).map(|before| before as u32 + 1)
    }

    /// Returns whether the clause was still there.
    pub fn remove(&mut self, clause: u32) -> bool {
        let died = &mut self.clauses[clause as usize].died;
        let is_alive = *died == ALIVE;
        self.clock += 1;
        self.waste += 2;
        *died = self.clock.min(*died);
        is_alive
    }

    /// The first clause that may match a first argument with `key`.
    pub fn first(&mut self, predicate: PredicateId, key: Option<Word>) -> Option<Cursor> {
        let all = self.find_chain(predicate, None)?;
        let is_keyed = key.is_some() && !self.chains[all].has_unkeyed;
        let chain = if is_keyed { self.find_chain(predicate, key)? } else { all };
        // No new search can see a removed clause, so the chain lets go of those at its front.
        let first = &mut self.chains[chain].first;
        while let Some(dead) = self.clauses.get(*first as usize).filter(|clause| clause.died != ALIVE) {
            *first = dead.next[usize::from(is_keyed)];
        }
        let cursor = Cursor { clause: *first, stamp: self.clock, is_keyed };
        self.seek(cursor, key)
    }

    pub fn next(&mut self, cursor: Cursor, key: Option<Word>) -> Option<Cursor> {
        self.seek(
            Cursor { clause: self.clauses[cursor.clause as usize].next[usize::from(cursor.is_keyed)], ..cursor },
            key,
        )
    }

    fn seek(&mut self, mut cursor: Cursor, key: Option<Word>) -> Option<Cursor> {
        loop {
            let clause = self.clauses.get(cursor.clause as usize)?;
            if (clause.born..clause.died).contains(&cursor.stamp)
                && (key.is_none() || clause.key.is_none() || clause.key == key)
            {
                return Some(cursor);
            }
            self.waste += usize::from(clause.died != ALIVE);
            cursor.clause = clause.next[usize::from(cursor.is_keyed)];
        }
    }

    /// Whether a purge would pay, given the `effort` of finding the open searches.
    pub fn is_wasteful(&self, effort: usize) -> bool {
        self.waste > 1024 + self.clauses.len() + effort
    }

    /// Drops the removed clauses that no search with one of the sorted `stamps` can see. Returns each clause's new
    /// index.
    pub fn purge(&mut self, stamps: &[u64]) -> Vec<u32> {
        let old = std::mem::replace(self, Self { clock: self.clock, ..Self::default() });
        let keep = |(index, clause): (usize, &Stored)| {
            let (new_index, first_since) =
                (self.clauses.len() as u32, stamps.partition_point(|stamp| *stamp < clause.born));
            if clause.died == ALIVE || stamps.get(first_since).is_some_and(|stamp| *stamp < clause.died) {
                self.link(Stored { record: self.words.len() as u32, ..*clause });
                self.words.extend_from_slice(&old.words[clause.record as usize..][..old.record(index as u32).size()]);
            }
            new_index
        };
        old.clauses.iter().enumerate().map(keep).collect()
    }
}
