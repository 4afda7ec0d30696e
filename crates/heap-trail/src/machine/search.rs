//! Trying the clauses of the database in turn.
//!
//! The head's arguments are in the registers, and then the body to match. A choice point saves those and three more.

use super::building::instantiate;
use super::database::{Access, Cursor};
use super::process::{Choice, Process};
use super::step::Step;
use super::{Attempt, Prolog, Stop, Watcher, require};
use crate::compile::instruction::{Label, REGISTERS, RETRY_CLAUSE};
use crate::compile::predicates::{Definition, Origin, PredicateId};
use crate::term::{Atom, Word};
use cellstep_machine::Order;

/// The registers into which a clause is fetched.
pub const FETCHED: usize = REGISTERS / 2;
const ACCESSES: [Access; 3] = [Access::Call, Access::Clause, Access::Retract];

/// Where each open search of `process` has saved its clause. Its stamp is in the next word.
fn open_searches(process: &Process) -> Vec<usize> {
    process
        .choices
        .iter()
        .filter(|choice| choice.alternative == RETRY_CLAUSE)
        .map(|choice| choice.saved_top as usize - 2)
        .collect()
}

impl Prolog {
    /// The head and body of a clause given as a term.
    pub fn split_clause(&self, clause: Word) -> [Word; 2] {
        let clause = self.unqualified(clause);
        let [head, body] = self.memory().parts(clause, Atom::NECK).unwrap_or([clause, Word::atom(Atom::TRUE)]);
        [self.unqualified(head), body]
    }

    /// `clause/2` and `retract/1`.
    pub(super) fn search_for(&mut self, access: Access, observer: Watcher) -> Attempt<Label> {
        let [head, body] = if access == Access::Retract {
            self.split_clause(self.argument(0))
        } else {
            [0, 1].map(|x| self.argument(x))
        };
        let functor = self.spread(head, 0)?;
        self.x.0[functor.arity()] = body;
        self.in_hand.arguments += 1;
        let id = self.predicates.find(functor).ok_or(Stop::Fail)?;
        match (self.predicates[id].origin, self.predicates[id].definition) {
            (Origin::Iso, _) => Err(self.permission_error("access", "private_procedure", functor)),
            (Origin::Program, Definition::Compiled(_)) if access == Access::Retract => {
                Err(self.permission_error("modify", "static_procedure", functor))
            }
            _ => self.search(id, access, observer),
        }
    }

    /// The predicate whose stored clauses `choice` goes through, if it is such a choice point.
    pub fn searched_by(&self, choice: &Choice) -> Option<PredicateId> {
        let clause = || self.process.saved[choice.saved_top as usize - 2].address();
        (choice.alternative == RETRY_CLAUSE).then(|| self.database.clauses[clause()].predicate)
    }

    fn first_key(&self, arity: usize) -> Option<Word> {
        (arity > 0).then(|| self.memory().key(self.argument(0)))?
    }

    pub(super) fn search(&mut self, id: PredicateId, access: Access, observer: Watcher) -> Attempt<Label> {
        let arity = self.predicates[id].functor.arity();
        let key = self.first_key(arity);
        self.in_hand.searched = id;
        let cursor = self.database.first(id, key).ok_or(Stop::Fail)?;
        if access == Access::Call {
            self.x.0[arity] = Word::NIL;
        }
        if let Some(next) = self.database.next(cursor, key) {
            let mode = access as usize * 2 + usize::from(next.is_keyed);
            self.x.0[arity + 1..arity + 4]
                .copy_from_slice(&[mode as i64, next.clause.into(), next.stamp as i64].map(Word::int));
            self.push_choice(RETRY_CLAUSE, arity + 4, observer);
            observer.step(self, Step::Try);
        }
        self.resolve(cursor.clause, arity, access, observer)
    }

    #[inline(never)]
    pub(super) fn retry_clause(&mut self, observer: Watcher) -> Attempt<Label> {
        let choice = self.process.choices[self.b0];
        let arity = choice.arity as usize - 4;
        let [mode, clause, stamp] = [1, 2, 3].map(|offset| self.x.0[arity + offset].value());
        let cursor = Cursor { clause: clause as u32, stamp: stamp as u64, is_keyed: mode % 2 == 1 };
        self.in_hand.arguments = arity + usize::from(ACCESSES[mode as usize / 2] != Access::Call);
        self.in_hand.searched = self.database.clauses[cursor.clause as usize].predicate;
        match self.database.next(cursor, self.first_key(arity)) {
            Some(next) => {
                self.process.saved[choice.saved_top as usize - 2] = Word::int(next.clause.into());
                self.retry(RETRY_CLAUSE, observer);
            }
            None => self.trust(observer),
        }
        self.resolve(cursor.clause, arity, ACCESSES[mode as usize / 2], observer)
    }

    fn resolve(&mut self, clause: u32, arity: usize, access: Access, observer: Watcher) -> Attempt<Label> {
        self.make_room(self.database.record(clause).size())?;
        let before = self.heap.notes.recent.len();
        instantiate(&mut self.heap, &mut self.fresh, self.database.record(clause), &mut self.x.0[FETCHED..]);
        observer.step(self, Step::Fetch { clause, made: (self.heap.notes.recent.len() - before) as u32 });
        self.in_hand.made_from = Some(before);
        let matched = (0..arity + usize::from(access != Access::Call)).try_for_each(|register| {
            self.in_hand.matching = register;
            self.unify(self.x.0[FETCHED + register], self.x.0[register], observer)
        });
        self.in_hand.made_from = None;
        matched?;
        let body = self.x.0[FETCHED + arity];
        if access == Access::Call && body != Word::atom(Atom::TRUE) {
            (self.x[0], self.x[1]) = (body, Word::count(self.b0));
            return Ok(self.code.entries.body);
        }
        require(access != Access::Retract || self.database.remove(clause))?;
        self.leave_clause();
        Ok(self.exit_goals(observer))
    }

    pub(super) fn purge_database(&mut self) {
        if !self.database.is_wasteful(self.process.choices.len() + self.waiting.len()) {
            return;
        }
        let stamps_of = |process: &Process| {
            open_searches(process).into_iter().map(|at| process.saved[at + 1].value() as u64).collect::<Vec<_>>()
        };
        let mut stamps: Vec<u64> = self.waiting.iter().chain([&self.process]).flat_map(stamps_of).collect();
        stamps.order();
        let moved = self.database.purge(&stamps);
        for process in self.waiting.iter_mut().chain([&mut self.process]) {
            for at in open_searches(process) {
                process.saved[at] = Word::int(moved[process.saved[at].address()].into());
            }
        }
    }
}
