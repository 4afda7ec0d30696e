//! Which variables of a clause are temporary, and which must live in its environment.
//!
//! A *chunk* is a stretch of a clause over which registers keep their values. A variable in two chunks is permanent.

use super::goal::{Goal, Kind};
use super::instruction::X;
use crate::term::{Memory, Word};

/// Temporary variables past this many are kept in the environment, to leave registers for building terms.
const MOST_TEMPORARIES: usize = 300;

#[derive(Clone, Copy, Default)]
pub struct Usage {
    /// Its occurrences that are still to be compiled.
    pub remaining: u32,
    pub is_permanent: bool,
    /// The argument register in which a call wants it.
    pub hint: Option<X>,
    chunk: u32,
}

pub struct Census<'a> {
    memory: Memory<'a>,
    /// By the variable's address.
    pub usage: Vec<Usage>,
    pub needs_environment: bool,
    /// The largest arity in the clause.
    pub arguments: usize,
    temporaries: usize,
    chunk: u32,
    chunks: u32,
}

impl<'a> Census<'a> {
    /// Counts a clause's variables, and turns each cut in its first chunk into a neck cut.
    pub fn of(memory: Memory<'a>, head: &[Word], body: &mut [Goal], level: Word) -> Self {
        let usage = vec![Usage::default(); memory.0.len()];
        let mut census = Self {
            memory,
            usage,
            needs_environment: false,
            arguments: head.len(),
            temporaries: 0,
            chunk: 0,
            chunks: 0,
        };
        head.iter().for_each(|term| census.count(*term));
        census.goals(body, true);
        if census.usage[level.address()].remaining > 0 {
            census.chunk = 0;
            census.count(level);
        }
        census
    }

    fn count(&mut self, term: Word) {
        for variable in self.memory.occurrences(term) {
            let usage = &mut self.usage[variable.address()];
            if usage.remaining == 0 {
                self.temporaries += 1;
                (usage.chunk, usage.is_permanent) = (self.chunk, self.temporaries > MOST_TEMPORARIES);
            }
            usage.remaining += 1;
            usage.is_permanent |= usage.chunk != self.chunk;
            self.needs_environment |= usage.is_permanent;
        }
    }

    fn next_chunk(&mut self) {
        self.chunks += 1;
        (self.chunk, self.temporaries) = (self.chunks, 0);
    }

    fn goals(&mut self, goals: &mut [Goal], is_tail: bool) {
        let count = goals.len();
        for (index, goal) in goals.iter_mut().enumerate() {
            let is_last = is_tail && index + 1 == count;
            if matches!(goal.kind, Kind::Cut(false)) && self.chunk == 0 {
                (goal.kind, goal.arguments) = (Kind::NeckCut, Vec::new());
            }
            if matches!(goal.kind, Kind::Answer) {
                self.needs_environment = true;
                self.next_chunk();
            }
            goal.arguments.iter().for_each(|term| self.count(*term));
            match &mut goal.kind {
                Kind::Builtin(..) => self.arguments = self.arguments.max(goal.arguments.len()),
                Kind::Call(_) => {
                    self.arguments = self.arguments.max(goal.arguments.len());
                    for (position, variable) in goal.arguments.iter().enumerate().filter(|(_, term)| term.is_variable())
                    {
                        self.usage[variable.address()].hint.get_or_insert(position as X);
                    }
                    self.needs_environment |= !is_last;
                    self.next_chunk();
                }
                Kind::Branches(branches) => {
                    for branch in branches {
                        let before = (self.chunk, self.temporaries);
                        let is_test = branch.condition.as_ref().is_some_and(|condition| condition.is_test());
                        if let Some(condition) = &mut branch.condition {
                            let level = if is_test { Word::NIL } else { condition.level };
                            self.count(level);
                            self.goals(&mut condition.goals, false);
                            self.count(level);
                        }
                        self.goals(&mut branch.body, is_last);
                        // A failed test jumps with the registers intact. Backtracking and joining lose them.
                        if is_test { (self.chunk, self.temporaries) = before } else { self.next_chunk() }
                    }
                }
                _ => {}
            }
        }
    }
}

/// Every occurrence of a variable in `goal`, cut levels aside.
pub fn occurrences(memory: Memory, goal: &Goal) -> Vec<Word> {
    let (mut found, mut pending) = (Vec::new(), vec![goal]);
    while let Some(goal) = pending.pop() {
        match &goal.kind {
            Kind::Cut(_) => {}
            Kind::Branches(branches) => {
                for branch in branches.iter().rev() {
                    pending.extend(
                        branch.condition.iter().flat_map(|condition| &condition.goals).chain(&branch.body).rev(),
                    );
                }
            }
            _ => found.extend(goal.arguments.iter().flat_map(|term| memory.occurrences(*term))),
        }
    }
    found
}
