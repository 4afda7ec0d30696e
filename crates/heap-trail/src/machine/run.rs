//! The interpreter's loop.

use super::moves::Direction;
use super::step::Step;
use super::{Attempt, Prolog, Stop};
use crate::builtins::arithmetic;
use crate::compile::code::Code;
use crate::compile::instruction::{Instruction, Label};
use crate::compile::predicates::Definition;
use crate::term::{Tag, Word};
use cellstep_machine::Observer;

impl Prolog {
    /// Runs until the program ends, which gives `true`, or until a call at which the observer wants a pause.
    /// Every loop has a call in it.
    pub(super) fn execute<O: Observer<Self>>(&mut self, code: &Code, observer: &mut O) -> bool {
        let (instructions, mut next) = (if observer.draws() { &code.traced[..] } else { &code.fused[..] }, self.p);
        loop {
            next = match self.run_forwards(code, instructions, next as usize, observer) {
                Ok(()) => return false,
                Err(Stop::Fail) => {
                    observer.step(self, Step::Fail);
                    if observer.draws() {
                        self.fail_goals(code, observer);
                    }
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
            macro_rules! test {
                ($holds:expr, $otherwise:expr) => {
                    if !$holds {
                        next = self.branch($otherwise, observer)?;
                        if observer.draws() {
                            self.refute(code, observer);
                        }
                        done!();
                    }
                };
            }
            // Runs the instructions of a fused run of moves, which starts at `next`.
            macro_rules! moves {
                ($moves:expr, $direction:ident) => {
                    self.run_moves($moves, Direction::$direction, next as Label, observer);
                    next += usize::from($moves.count);
                };
            }
            // Runs the `proceed` at `next`.
            macro_rules! proceed {
                () => {{
                    self.p = next as Label;
                    self.leave_clause();
                    observer.step(self, Step::Instruction);
                    next = self.exit_goals(observer) as usize;
                    continue 'dispatch;
                }};
            }
            let mut instruction = &instructions[next];
            if let EndGoals(first) = *instruction
                && observer.draws()
            {
                instruction = self.end_goals(code, first, observer);
            }
            (self.p, next) = (next as Label, next + 1);
            // An instruction that leaves this block has opened a cell, whose arguments come next.
            let s = 'cell: {
                // One that leaves this block is at a predicate's indexing, or at a `try`.
                let selection = 'entry: {
                    // One that leaves this block calls a predicate, and gives its continuation.
                    let (id, continuation) = 'call: {
                        match *instruction {
                            GetVariableX(x, a) => self.x[x] = self.x[a],
                            GetVariableY(y, a) => *self.process.y(y) = self.x[a],
                            GetValueX(x, a) | GetValueProceed(x, a) => {
                                self.unify_inline(self.x[x], self.x[a], observer)?;
                                if let GetValueProceed(..) = instruction {
                                    observer.step(self, Step::Instruction);
                                    proceed!();
                                }
                            }
                            GetValueY(y, a) => {
                                let value = *self.process.y(y);
                                self.unify(value, self.x[a], observer)?;
                            }
                            GetConstant(constant, a) => self.unify_constant(self.x[a], constant, observer)?,
                            GetList(a) => break 'cell self.get(None, a, observer)?,
                            GetStructure(functor, a) => break 'cell self.get(Some(functor), a, observer)?,
                            PutVariableX(a) => {
                                self.x[a] = self.put_variable(observer);
                                done!(Step::Put { cell: self.x[a].address() as u32 });
                            }
                            PutVariableY(y, a) => {
                                self.put_variable_y(y, a, observer);
                                done!();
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

                            Deallocate => self.process.deallocate(),
                            Call(id) => break 'call (id, next as Label),
                            Execute(id) => break 'call (id, self.process.cp),
                            Proceed => {
                                next -= 1;
                                proceed!();
                            }
                            Builtin(id, index) => done!(self.builtin(id, index, observer)?),
                            Jump(target) => next = target as usize,
                            Fail => return Err(Stop::Fail),

                            SwitchOnTerm(..) | Choose(..) => {
                                next -= 1;
                                break 'entry if observer.draws() { &code.fused[..] } else { instructions };
                            }
                            ChooseAgain(clause, alternative) => {
                                self.retry(alternative, observer);
                                next = clause as usize;
                                done!();
                            }
                            Trust(clause) => {
                                next = clause as usize;
                                self.trust(observer);
                                done!();
                            }

                            NeckCut | CutProceed => {
                                self.cut(self.b0, observer);
                                let CutProceed = instruction else { done!() };
                                proceed!();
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
                            Subtract(x, ref a, ref b) => {
                                self.apply(x, a, b, arithmetic::Binary::SUBTRACT, Word::minus)?
                            }
                            Binary(function, x, ref a, ref b) => self.apply(x, a, b, function, |a, b| {
                                Word::small(function.quickly(a.value(), b.value())?)
                            })?,
                            Unary(function, x, ref a) => self.x[x] = self.apply_unary(function, a)?,
                            Compare(relation, ref a, ref b, otherwise) => {
                                test!(self.compare(relation, a, b)?, otherwise)
                            }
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
                            PutValuesY(ref moves) => {
                                next -= 1;
                                moves!(moves, Put);
                                done!();
                            }
                            GetVariablesY(ref moves) => {
                                next -= 1;
                                moves!(moves, Get);
                                done!();
                            }
                            AllocateGet(size, ref moves) => {
                                self.process.allocate(size, observer.draws());
                                observer.step(self, Step::Instruction);
                                moves!(moves, Get);
                                done!();
                            }
                            PutCall(ref moves, id) => {
                                next -= 1;
                                moves!(moves, Put);
                                self.p = next as Label;
                                break 'call (id, self.p + 1);
                            }
                            PutLastCall(ref moves, id) => {
                                next -= 1;
                                moves!(moves, Put);
                                self.p = next as Label;
                                self.process.deallocate();
                                observer.step(self, Step::Instruction);
                                self.p += 1;
                                break 'call (id, self.process.cp);
                            }
                            PutVariableCall(y, a, id) => {
                                self.put_variable_y(y, a, observer);
                                self.p = next as Label;
                                break 'call (id, self.p + 1);
                            }
                            DeallocateProceed => {
                                self.process.deallocate();
                                observer.step(self, Step::Instruction);
                                proceed!();
                            }
                            UnifyVariableX(_)
                            | UnifyVariableY(_)
                            | UnifyValueX(_)
                            | UnifyValueY(_)
                            | UnifyConstant(_)
                            | UnifyVoid
                            | SwitchOnConstant(..)
                            | SwitchOnStructure(..)
                            | Allocate(_)
                            | TryMeElse(..)
                            | RetryMeElse(_)
                            | TrustMe
                            | Try(..)
                            | Retry(_)
                            | EndGoals(_) => unreachable!("it runs as part of another"),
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
                    instructions
                };
                next = self.select_clause(code, selection, next, observer)?;
                done!();
            };
            self.run_arguments(&instructions[next..next + s.count], s, observer)?;
            next += s.count;
        }
    }
}
