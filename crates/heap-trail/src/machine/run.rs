//! The interpreter's loop.

use super::operations::Cursor;
use super::step::Step;
use super::{Attempt, Prolog, Stop, require};
use crate::builtins::arithmetic;
use crate::compile::code::Code;
use crate::compile::instruction::{FAIL, Instruction, Label};
use crate::compile::predicates::Definition;
use crate::term::{Tag, Word};
use cellstep_machine::Observer;

impl Prolog {
    /// Runs until the program ends, which gives `true`, or until a call at which the observer wants a pause.
    /// Every loop has a call in it.
    pub(super) fn execute<O: Observer<Self>>(&mut self, code: &Code, observer: &mut O) -> bool {
        let mut next = self.p;
        loop {
            let resumed = match self.run_forwards(code, next, observer) {
                Ok(()) => return false,
                Err(Stop::Fail) => {
                    observer.step(self, Step::Fail);
                    self.backtrack(observer)
                }
                Err(Stop::Throw) => self.unwind(observer),
                Err(Stop::End) => return true,
            };
            let Ok(label) = resumed else { return true };
            next = label;
        }
    }

    #[inline(always)]
    fn run_forwards<O: Observer<Self>>(&mut self, code: &Code, mut next: Label, observer: &mut O) -> Attempt {
        use Instruction::*;
        let instructions = &code.instructions[..];
        let mut s = Cursor { slot: 0, is_write: false };
        // Reports an instruction's own event in place of the plain one.
        macro_rules! done {
            ($($step:expr)?) => {{
                $(let step = $step; observer.step(self, step);)?
                continue;
            }};
        }
        macro_rules! test {
            ($holds:expr, $otherwise:expr) => {
                if !$holds {
                    require($otherwise != FAIL)?;
                    next = $otherwise;
                    done!(Step::Switch { target: next });
                }
            };
        }
        macro_rules! switch {
            ($target:expr) => {{
                next = $target;
                require(next != FAIL)?;
                done!(Step::Switch { target: next });
            }};
        }
        // Runs the next instruction here if it is the likely one, which saves a dispatch. Its events are unchanged.
        macro_rules! fuse_argument {
            () => {
                match instructions[next as usize] {
                    UnifyVariableX(x) => {
                        (self.p, next) = (next, next + 1);
                        self.x[x] = self.unify_variable(s);
                    }
                    UnifyValueX(x) => {
                        (self.p, next) = (next, next + 1);
                        self.unify_value(self.x[x], s, observer)?;
                    }
                    _ => break,
                }
                observer.step(self, s.advance());
            };
        }
        macro_rules! switch_on_term {
            ($constant:expr, $list:expr, $structure:expr) => {{
                self.x[0] = self.argument(0);
                if self.x[0].has(Tag::List) {
                    switch!($list);
                }
                match self.x[0].tag() {
                    Tag::Ref => switch!(next),
                    Tag::Structure => switch!($structure),
                    _ => switch!($constant),
                }
            }};
        }
        loop {
            self.p = next;
            next += 1;
            match instructions[self.p as usize] {
                GetVariableX(x, a) => self.x[x] = self.x[a],
                GetVariableY(y, a) => *self.process.y(y) = self.x[a],
                GetValueX(x, a) => self.unify_inline(self.x[x], self.x[a], observer)?,
                GetValueY(y, a) => {
                    let value = *self.process.y(y);
                    self.unify(value, self.x[a], observer)?;
                }
                GetConstant(constant, a) => self.unify_constant(self.x[a], constant, observer)?,
                GetList(mut a) => {
                    loop {
                        let step = self.get(None, a, &mut s, observer)?;
                        observer.step(self, step);
                        fuse_argument!();
                        fuse_argument!();
                        let GetList(another) = instructions[next as usize] else { break };
                        (self.p, next, a) = (next, next + 1, another);
                    }
                    done!();
                }
                GetStructure(functor, a) => done!(self.get(Some(functor), a, &mut s, observer)?),
                UnifyVariableX(x) => {
                    self.x[x] = self.unify_variable(s);
                    done!(s.advance());
                }
                UnifyVariableY(y) => {
                    *self.process.y(y) = self.unify_variable(s);
                    done!(s.advance());
                }
                UnifyValueX(x) => {
                    self.unify_value(self.x[x], s, observer)?;
                    done!(s.advance());
                }
                UnifyValueY(y) => {
                    let value = *self.process.y(y);
                    self.unify_value(value, s, observer)?;
                    done!(s.advance());
                }
                UnifyConstant(constant) => {
                    if s.is_write {
                        self.heap.words[s.slot] = constant;
                    } else {
                        self.unify_constant(Word::reference(s.slot), constant, observer)?;
                    }
                    done!(s.advance());
                }
                UnifyVoid => {
                    self.unify_variable(s);
                    done!(s.advance());
                }
                PutVariableX(a) => done!(self.put_variable(a, observer)),
                PutVariableY(y, a) => {
                    let step = self.put_variable(a, observer);
                    *self.process.y(y) = self.x[a];
                    done!(step);
                }
                PutValueX(x, a) => self.x[a] = self.x[x],
                PutValueY(y, a) => self.x[a] = *self.process.y(y),
                PutConstant(constant, a) => self.x[a] = constant,
                PutNumber(index, a) => {
                    self.x[a] = self.cell(Tag::Boxed, None, &code.constants[index as usize]);
                    done!(Step::Put { cell: self.x[a].address() as u32 });
                }
                PutList(a) => done!(self.put(None, a, &mut s, observer)),
                PutStructure(functor, a) => done!(self.put(Some(functor), a, &mut s, observer)),

                Allocate(size) => self.process.allocate(size),
                Deallocate => (self.process.e, self.process.cp) = self.process.caller(self.process.e),
                instruction @ (Call(id) | Execute(id)) => {
                    if observer.wants_pause() {
                        return Ok(());
                    }
                    if self.heap.is_full || self.counts.inferences >= self.session.next_housekeeping {
                        self.keep_house(self.predicates[id].functor.arity(), observer)?;
                    }
                    if matches!(instruction, Call(_)) {
                        self.process.cp = next;
                    }
                    self.begin_call(id, observer);
                    next = match self.predicates[id].definition {
                        Definition::Compiled(entry) => entry,
                        _ => self.enter(id, observer)?,
                    };
                    if let SwitchOnTerm(constant, list, structure) = instructions[next as usize] {
                        (self.p, next) = (next, next + 1);
                        switch_on_term!(constant, list, structure);
                    }
                    done!();
                }
                Proceed => {
                    next = self.process.cp;
                    self.leave_clause();
                }
                Builtin(id, index) => done!(self.builtin(id, index, observer)?),
                Jump(target) => next = target,
                Fail => return Err(Stop::Fail),

                TryMeElse(alternative, arity) => {
                    self.push_choice(alternative, arity.into(), observer);
                    done!(Step::Try);
                }
                RetryMeElse(alternative) => {
                    self.retry(alternative, observer);
                    done!();
                }
                TrustMe => {
                    self.trust(observer);
                    done!();
                }
                Try(clause, arity) => {
                    self.push_choice(std::mem::replace(&mut next, clause), arity.into(), observer);
                    done!(Step::Try);
                }
                Retry(clause) => {
                    self.retry(std::mem::replace(&mut next, clause), observer);
                    done!();
                }
                Trust(clause) => {
                    next = clause;
                    self.trust(observer);
                    done!();
                }
                SwitchOnTerm(constant, list, structure) => switch_on_term!(constant, list, structure),
                SwitchOnConstant(table, otherwise) | SwitchOnStructure(table, otherwise) => {
                    let key = self.memory().key(self.x[0]).unwrap_or_default();
                    switch!(code.tables[table as usize].get(key.0).unwrap_or(otherwise));
                }

                NeckCut => {
                    self.cut(self.b0, observer);
                    done!();
                }
                GetLevel(place) => self.store(place, Word::count(self.b0)),
                GetChoice(place) => self.store(place, Word::count(self.process.choices.len())),
                Cut(place, kept) => {
                    let level = self.operand(place).address();
                    self.cut(level + usize::from(kept), observer);
                    done!();
                }
                SoftCut(place) => {
                    let level = self.operand(place).address();
                    self.soft_cut(level, observer);
                    done!();
                }

                Add(x, a, b) => self.x[x] = self.apply(a, b, arithmetic::Binary::ADD, |a, b| Some(a + b))?,
                Subtract(x, a, b) => self.x[x] = self.apply(a, b, arithmetic::Binary::SUBTRACT, |a, b| Some(a - b))?,
                Binary(function, x, a, b) => self.x[x] = self.apply(a, b, function, |a, b| function.quickly(a, b))?,
                Unary(function, x, a) => self.x[x] = self.apply_unary(function, a)?,
                Compare(relation, a, b, otherwise) => test!(self.compare(relation, a, b)?, otherwise),
                Order(relation, a, b, otherwise) => test!(self.order(relation, a, b), otherwise),
                Is(kind, a, otherwise) => test!(self.is(kind, a), otherwise),

                RetryClause => {
                    next = self.retry_clause(observer)?;
                    done!();
                }
                instruction @ (Exhausted | NextQuery | Answer) => {
                    next = self.top_level(instruction, observer)?;
                    done!();
                }
            }
            observer.step(self, Step::Instruction);
        }
    }
}
