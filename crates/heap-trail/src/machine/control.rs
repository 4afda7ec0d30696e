//! Calls that compiled code cannot make directly: `call/N`, the database, and built-in predicates.

use super::database::Access;
use super::ports::Port;
use super::step::Step;
use super::{Attempt, Prolog, Watcher};
use crate::builtins;
use crate::compile::instruction::{FAIL, Label, MAX_ARITY};
use crate::compile::predicates::{Definition, PredicateId};
use crate::term::memory::Revisits;
use crate::term::{Atom, Memory, Word};
use cellstep_machine::Observer;

/// Whether every goal under the control constructs of `term` is callable or a variable.
pub fn is_body(memory: Memory, term: Word) -> bool {
    let (mut pending, mut revisits, mut next) = (Vec::new(), Revisits::within(memory.0.len()), Some(term));
    while let Some(term) = next.take().or_else(|| pending.pop()) {
        match memory.functor(term).map(|functor| (functor.name(), functor.arity())) {
            Some((Atom::COMMA | Atom::OR | Atom::ARROW | Atom::SOFT_ARROW, 2)) if revisits.is_new(term, term) => {
                pending.extend([memory.argument(term, 1), memory.argument(term, 0)]);
            }
            None if !term.is_variable() => return false,
            _ => {}
        }
    }
    true
}

impl Prolog {
    #[inline(always)]
    pub(super) fn begin_call<O: Observer<Self> + ?Sized>(&mut self, id: PredicateId, observer: &mut O) {
        self.b0 = self.process.choices.len();
        self.counts.inferences += 1;
        self.leave_clause();
        if observer.draws() && self.open_goal(id) {
            observer.step(self, Step::Call(id, true));
        } else {
            observer.step(self, Step::Call(id, false));
        }
    }

    #[inline(never)]
    pub(super) fn builtin(&mut self, predicate: PredicateId, index: u16, observer: Watcher) -> Attempt<Step> {
        let before = self.heap.notes.recent.len();
        self.counts.inferences += 1;
        self.in_hand.made_from = Some(before);
        let result = builtins::function(index)(self, observer);
        self.in_hand.made_from = None;
        result?;
        Ok(Step::Builtin { predicate, made: (self.heap.notes.recent.len() - before) as u32 })
    }

    /// Enters a predicate whose call has been reported, and returns where to go on.
    #[inline(never)]
    pub(super) fn enter(&mut self, mut id: PredicateId, observer: Watcher) -> Attempt<Label> {
        // Only a cyclic term can be a call of a call more often than this.
        for _ in 0..self.heap.words.len() + 8 {
            let functor = self.predicates[id].functor;
            self.in_hand.arguments = functor.arity();
            let goal = if functor.arity() > 0 { self.argument(0) } else { Word::NIL };
            let (goal, level) = match self.predicates[id].definition {
                Definition::Compiled(entry) => return Ok(entry),
                Definition::Undefined => return Err(self.unknown_predicate(functor)),
                Definition::Dynamic => return self.search(id, Access::Call, observer),
                Definition::Search(access) => return self.search_for(access, observer),
                Definition::Yield => return Ok(self.switch(Some(FAIL), observer)),
                Definition::Builtin(index) => {
                    let step = self.builtin(id, index, observer)?;
                    observer.step(self, step);
                    return Ok(self.exit_goals(observer));
                }
                Definition::Call if functor.arity() == 1 && !is_body(self.memory(), goal) => {
                    return Err(self.type_error("callable", goal));
                }
                Definition::Call => (self.spread(goal, functor.arity() - 1)?, self.b0),
                Definition::CallWithin => {
                    let level = self.argument(1).address();
                    (self.spread(goal, 0)?, level)
                }
            };
            if let Some(label) = self.control_construct(goal, level, observer) {
                return Ok(label);
            }
            id = self.predicates.intern(goal);
            if !matches!(self.predicates[id].definition, Definition::Builtin(_)) {
                self.begin_call(id, observer);
            } else if observer.draws() {
                self.open_goal(id);
                observer.step(self, Step::Port(Port::Enter(id)));
            }
        }
        Err(self.representation_error("acyclic_term"))
    }

    /// Puts the arguments of `goal` in the registers, before the `extra` ones from A2 on. Returns the functor.
    pub(super) fn spread(&mut self, goal: Word, extra: usize) -> Attempt<Word> {
        let goal = self.unqualified(goal);
        let functor = self.callable(goal)?;
        if functor.arity() + extra > MAX_ARITY {
            return Err(self.representation_error("max_procedure_arity"));
        }
        self.x.0.copy_within(1..1 + extra, functor.arity());
        for (register, slot) in self.memory().slots(goal).enumerate() {
            self.x.0[register] = self.memory().at(slot);
        }
        self.in_hand.arguments = functor.arity() + extra;
        Ok(Word::functor(functor.name(), functor.arity() + extra))
    }

    /// There are no modules, so `lists:append(…)` is `append(…)`.
    pub fn unqualified(&self, goal: Word) -> Word {
        self.memory().parts(goal, Atom::COLON).map_or(goal, |[_, goal]| goal)
    }

    /// Hands a control construct, whose parts are in the registers, to the library clause that runs it.
    fn control_construct(&mut self, functor: Word, level: usize, observer: Watcher) -> Option<Label> {
        let (entries, fail, cut) = (&self.code.entries, Word::atom(Atom::FAIL), Word::count(level));
        let (a, b) = (self.x[0], self.x[1]);
        let (entry, arguments) = match (functor.name(), functor.arity()) {
            (Atom::TRUE, 0) => return Some(self.exit_goals(observer)),
            (Atom::CUT, 0) => {
                self.cut(level, observer);
                return Some(self.exit_goals(observer));
            }
            (Atom::COMMA, 2) => (entries.and, [a, b, cut, cut]),
            (Atom::ARROW, 2) => (entries.if_then_else, [a, b, fail, cut]),
            (Atom::SOFT_ARROW, 2) => (entries.soft_if, [a, b, fail, cut]),
            (Atom::OR | Atom::BAR, 2) => {
                match [Atom::ARROW, Atom::SOFT_ARROW].map(|name| self.memory().parts(self.deref(a), name)) {
                    [Some([condition, then]), _] => (entries.if_then_else, [condition, then, b, cut]),
                    [_, Some([condition, then])] => (entries.soft_if, [condition, then, b, cut]),
                    _ => (entries.or, [a, b, cut, cut]),
                }
            }
            _ => return None,
        };
        self.x.0[..4].copy_from_slice(&arguments);
        Some(entry)
    }

    /// Commits to the condition of `*->`, and keeps the condition's own choice points.
    #[inline(never)]
    pub(super) fn soft_cut(&mut self, level: usize, observer: Watcher) {
        if level + 1 == self.process.choices.len() {
            return self.cut(level, observer);
        }
        // The compiler put `trust_me; fail` just before the else branch.
        let choice = &mut self.process.choices[level];
        choice.alternative = self.code.stub_before(choice.alternative);
        observer.step(self, Step::Instruction);
    }
}
