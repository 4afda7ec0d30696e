//! The inner loop: variables, integers, branches and calls.

use super::builtin::Builtin;
use super::step::Step;
use super::value::{Unpacked, Value};
use super::{Fallible, Frame, Halt, Lisp};
use crate::compile::code::{Code, Op};
use crate::view::text;
use cellstep_machine::{Message, Observer, Status};

/// How many more values the stack is allowed each time that it is checked against the memory limit.
const STACK_CHUNK: usize = 1 << 14;

impl Lisp {
    /// Runs instructions up to one that it cannot do, or a call or return at which to pause, and returns that one.
    /// No jump goes backwards, so every loop passes a call.
    #[inline(always)]
    pub(super) fn sprint(&mut self, code: &Code, observer: &mut impl Observer<Self>) -> Fallible<Op> {
        let (ops, mut pc) = (&code.ops[..], self.pc);
        loop {
            pc = self.push_variables(ops, pc);
            let (at, op) = (pc, &ops[pc]);
            pc += 1;
            let result = match *op {
                Op::Constant(index) => {
                    self.stack.push(code.constants[index as usize]);
                    continue;
                }
                Op::Unbox(slot) if *self.contents(slot) != Value::UNSET => {
                    let value = *self.contents(slot);
                    self.stack.push(value);
                    continue;
                }
                Op::Jump(distance) => {
                    pc += distance as usize;
                    continue;
                }
                Op::JumpUnless(distance) if self.peek(0) == Value::TRUE || self.peek(0) == Value::FALSE => {
                    pc = self.branch(at, distance, observer);
                    continue;
                }
                Op::Binary(builtin) => builtin
                    .on_integers(self.peek(1), self.peek(0))
                    .inspect(|_| self.stack.truncate(self.stack.len() - 2)),
                Op::BinaryWith(builtin, right) => {
                    builtin.on_integers(self.peek(0), Value::integer(right.into())).inspect(|_| _ = self.stack.pop())
                }
                Op::LocalWith(builtin, slot, right) => {
                    builtin.on_integers(self.stack[self.base + slot as usize], Value::integer(right.into()))
                }
                Op::Call(_) | Op::TailCall(_) | Op::Return => {
                    (self.at, self.pc) = (at, pc);
                    match *op {
                        Op::Call(count) => self.call(code, count as usize, false, observer)?,
                        Op::TailCall(count) => self.call(code, count as usize, true, observer)?,
                        _ => self.leave(observer),
                    }
                    if observer.wants_pause() {
                        return Ok(*op);
                    }
                    pc = self.pc;
                    continue;
                }
                _ => None,
            };
            (self.at, self.pc) = (at, pc);
            let Some(result) = result else { return Ok(*op) };
            self.stack.push(result);
            observer.step(self, Step::Compute);
            if let Op::JumpUnless(distance) = ops[pc]
                && result.as_integer().is_none()
            {
                pc = self.branch(pc, distance, observer);
            }
        }
    }

    /// Runs the instructions from `pc` that only push a variable, without the cost of dispatching on each.
    #[inline(always)]
    fn push_variables(&mut self, ops: &[Op], mut pc: usize) -> usize {
        loop {
            while let Op::Local(slot) = ops[pc] {
                self.stack.push(self.stack[self.base + slot as usize]);
                pc += 1;
            }
            match ops[pc] {
                Op::Global(name) if self.globals[name.0 as usize] != Value::UNSET => {
                    self.stack.push(self.globals[name.0 as usize])
                }
                _ => return pc,
            }
            pc += 1;
        }
    }

    /// Runs the conditional jump at `at`, on a boolean, and returns where it leads.
    #[inline(always)]
    fn branch(&mut self, at: usize, distance: u32, observer: &mut impl Observer<Self>) -> usize {
        let truth = self.stack.pop() == Some(Value::TRUE);
        (self.at, self.pc) = (at, at + 1);
        if !truth {
            self.pc += distance as usize;
        }
        observer.step(self, Step::Branch(truth));
        self.pc
    }

    #[inline(always)]
    fn leave(&mut self, observer: &mut impl Observer<Self>) {
        self.stack[self.base - 1] = self.peek(0);
        self.stack.truncate(self.base);
        if let Some(frame) = self.frames.pop() {
            (self.pc, self.base) = (frame.pc as usize, frame.base as usize);
        }
        observer.step(self, Step::Return);
    }

    #[inline(always)]
    fn call(&mut self, code: &Code, count: usize, is_tail: bool, observer: &mut impl Observer<Self>) -> Fallible<()> {
        let start = self.stack.len() - count;
        let callee = self.stack[start - 1];
        let Some(function) = callee.as_function().map(|index| &code.functions[index]) else {
            let builtin = self.callable(count)?;
            return self.apply(builtin, count, 1, observer);
        };
        if function.parameters.len() != count {
            return Err(self.miscount(count, (function.parameters.len(), false)));
        }
        if start > self.stack_room {
            self.stack_room = start + STACK_CHUNK;
            self.require(self.fits(0, 0, 0, 0))?;
        }
        if is_tail {
            for index in 0..=count {
                self.stack[self.base - 1 + index] = self.stack[start - 1 + index];
            }
            self.stack.truncate(self.base + count);
        } else {
            self.frames.push(Frame { pc: self.pc as u32, base: self.base as u32 });
            self.base = start;
        }
        let mut chain = callee.record();
        for _ in &function.captures {
            let link = self.heap.records[chain.index()];
            self.stack.push(link.value);
            chain = link.next;
        }
        self.pc = function.entry as usize;
        observer.step(self, if is_tail { Step::TailCall } else { Step::Call });
        Ok(())
    }

    /// The builtin under `count` arguments.
    fn callable(&mut self, count: usize) -> Fallible<Builtin> {
        match self.peek(count).unpack() {
            Unpacked::Builtin(builtin) if builtin.takes(count) => Ok(builtin),
            Unpacked::Builtin(builtin) => Err(self.miscount(count, builtin.arity())),
            _ => Err(self.refuse("not-a-function", self.peek(count))),
        }
    }

    #[cold]
    fn miscount(&mut self, count: usize, (least, takes_more): (usize, bool)) -> Halt {
        let callee = self.peek(count);
        let name = match callee.unpack() {
            Unpacked::Builtin(builtin) => builtin.name().into(),
            _ => text::value(self, callee, 40),
        };
        let message = Message::new("argument-count").code("function", name).number("given", count);
        self.halt(Status::Failed, message.number("least", least).choice("more", if takes_more { "yes" } else { "no" }))
    }
}
