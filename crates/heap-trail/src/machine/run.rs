//! The interpreter's loop.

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
        let (instructions, mut next) = (&code.fused[..], self.p);
        loop {
            next = match self.run_forwards(code, instructions, next as usize, observer) {
                Ok(()) => return false,
                Err(Stop::Fail) => {
                    observer.step(self, Step::Fail);
                    let Ok(alternative) = self.backtrack(observer) else { return true };
                    alternative
                }
                Err(Stop::Throw) => {
                    let Ok(catcher) = self.unwind(observer) else { return true };
                    catcher
                }
                Err(Stop::End) => return true,
            };
        }
    }

    #[inline(always)]
    fn run_forwards<O: Observer<Self>>(
        &mut self,
        code: &Code,
        instructions: &[Instruction],
        mut next: usize,
        observer: &mut O,
    ) -> Attempt {
        use Instruction::*;
        'dispatch: loop {
            // Ends an instruction that has an event of its own in place of the plain one.
            macro_rules! done {
                () => {
                    continue 'dispatch
                };
                ($step:expr) => {{
                    let step = $step;
                    observer.step(self, step);
                    continue 'dispatch;
                }};
            }
            macro_rules! switch {
                ($target:expr) => {{
                    let target: Label = $target;
                    require(target != FAIL)?;
                    next = target as usize;
                    done!(Step::Switch { target });
                }};
            }
            macro_rules! test {
                ($holds:expr, $otherwise:expr) => {
                    if !$holds {
                        switch!($otherwise);
                    }
                };
            }
            macro_rules! switch_on_term {
                ($constant:expr, $list:expr, $structure:expr) => {{
                    let first = self.argument(0);
                    self.x[0] = first;
                    if first.has(Tag::List) {
                        switch!($list);
                    }
                    match first.tag() {
                        Tag::Ref => switch!(next as Label),
                        Tag::Structure => switch!($structure),
                        _ => switch!($constant),
                    }
                }};
            }
            // Moves P to the next instruction, which the running one has been fused with.
            macro_rules! advance {
                () => {
                    (self.p, next) = (next as Label, next + 1)
                };
            }
            // Runs each move of a fused run as an instruction.
            macro_rules! each {
                ($moves:expr, |$y:ident, $a:ident| $body:expr) => {{
                    next -= 1;
                    for &($y, $a) in &$moves.pairs[..usize::from($moves.count)] {
                        advance!();
                        let ($y, $a) = (u16::from($y), u16::from($a));
                        $body;
                        observer.step(self, Step::Instruction);
                    }
                    done!();
                }};
            }
            let instruction = &instructions[next];
            advance!();
            // An instruction that leaves this block has opened a cell, whose arguments come next.
            let s = 'cell: {
                // An instruction that leaves this block calls a predicate. `call` also gives its continuation.
                let (id, continuation) = 'call: {
                    match *instruction {
                        GetVariableX(x, a) => self.x[x] = self.x[a],
                        GetVariableY(y, a) => *self.process.y(y) = self.x[a],
                        GetValueX(x, a) => self.unify_inline(self.x[x], self.x[a], observer)?,
                        GetValueY(y, a) => {
                            let value = *self.process.y(y);
                            self.unify(value, self.x[a], observer)?;
                        }
                        GetConstant(constant, a) => self.unify_constant(self.x[a], constant, observer)?,
                        GetList(a) => break 'cell self.get(None, a, observer)?,
                        GetStructure(functor, a) => break 'cell self.get(Some(functor), a, observer)?,
                        UnifyVariableX(_) | UnifyVariableY(_) | UnifyValueX(_) | UnifyValueY(_) | UnifyConstant(_)
                        | UnifyVoid => unreachable!("it runs with the instruction that opens its cell"),
                        PutVariableX(a) => {
                            self.x[a] = self.put_variable(observer);
                            done!(Step::Put { cell: self.x[a].address() as u32 });
                        }
                        PutVariableY(y, a) => {
                            let variable = self.put_variable(observer);
                            (self.x[a], *self.process.y(y)) = (variable, variable);
                            done!(Step::Put { cell: variable.address() as u32 });
                        }
                        PutValueX(x, a) => self.x[a] = self.x[x],
                        PutValueY(y, a) => self.x[a] = *self.process.y(y),
                        PutConstant(constant, a) => self.x[a] = constant,
                        PutNumber(index, a) => {
                            self.x[a] = self.cell(Tag::Boxed, None, &code.constants[index as usize]);
                            done!(Step::Put { cell: self.x[a].address() as u32 });
                        }
                        PutList(a) => break 'cell self.put(None, a, observer),
                        PutStructure(functor, a) => break 'cell self.put(Some(functor), a, observer),

                        Allocate(size) => self.process.allocate(size),
                        Deallocate => self.process.deallocate(),
                        Call(id) => break 'call (id, next as Label),
                        Execute(id) => break 'call (id, self.process.cp),
                        Proceed => {
                            next = self.process.cp as usize;
                            self.leave_clause();
                        }
                        Builtin(id, index) => done!(self.builtin(id, index, observer)?),
                        Jump(target) => next = target as usize,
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
                            self.push_choice(next as Label, arity.into(), observer);
                            next = clause as usize;
                            done!(Step::Try);
                        }
                        Retry(clause) => {
                            self.retry(next as Label, observer);
                            next = clause as usize;
                            done!();
                        }
                        Trust(clause) => {
                            next = clause as usize;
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
                        Cut(ref place, kept) => {
                            let level = self.operand(place).address();
                            self.cut(level + usize::from(kept), observer);
                            done!();
                        }
                        SoftCut(ref place) => {
                            let level = self.operand(place).address();
                            self.soft_cut(level, observer);
                            done!();
                        }

                        Add(x, ref a, ref b) => self.apply(x, a, b, arithmetic::Binary::ADD, Word::plus)?,
                        Subtract(x, ref a, ref b) => self.apply(x, a, b, arithmetic::Binary::SUBTRACT, Word::minus)?,
                        Binary(function, x, ref a, ref b) => {
                            self.apply(x, a, b, function, |a, b| Word::small(function.quickly(a.value(), b.value())?))?
                        }
                        Unary(function, x, ref a) => self.x[x] = self.apply_unary(function, a)?,
                        Compare(relation, ref a, ref b, otherwise) => test!(self.compare(relation, a, b)?, otherwise),
                        Order(relation, ref a, ref b, otherwise) => test!(self.order(relation, a, b), otherwise),
                        Is(kind, ref a, otherwise) => test!(self.is(kind, a), otherwise),

                        RetryClause => {
                            next = self.retry_clause(observer)? as usize;
                            done!();
                        }
                        Exhausted | NextQuery | Answer => {
                            next = self.top_level(*instruction, observer)? as usize;
                            done!();
                        }

                        GetPair(a, ref pair) => {
                            self.get_pair(a, pair, observer)?;
                            next += 2;
                            done!();
                        }
                        PutValuesY(ref moves) => each!(moves, |y, a| self.x[a] = *self.process.y(y)),
                        GetVariablesY(ref moves) => each!(moves, |y, a| *self.process.y(y) = self.x[a]),
                        DeallocateExecute(id) => {
                            self.process.deallocate();
                            observer.step(self, Step::Instruction);
                            self.p += 1;
                            break 'call (id, self.process.cp);
                        }
                    }
                    done!(Step::Instruction);
                };
                if observer.wants_pause() {
                    return Ok(());
                }
                if self.heap.is_full || self.counts.inferences >= self.session.next_housekeeping {
                    self.keep_house(self.predicates[id].functor.arity(), observer)?;
                }
                self.process.cp = continuation;
                self.begin_call(id, observer);
                next = match self.predicates[id].definition {
                    Definition::Compiled(entry) => entry,
                    _ => self.enter(id, observer)?,
                } as usize;
                if let SwitchOnTerm(constant, list, structure) = instructions[next] {
                    advance!();
                    switch_on_term!(constant, list, structure);
                }
                done!();
            };
            let (arguments, mut slot) = (&instructions[next..next + s.count], s.slot);
            next += s.count;
            if s.is_write {
                for unify in arguments {
                    self.write_argument(unify, slot, observer);
                    slot += 1;
                }
            } else {
                for unify in arguments {
                    self.read_argument(unify, slot, observer)?;
                    slot += 1;
                }
            }
        }
    }
}
