//! The instruction loop.

use super::builtin::Builtin;
use super::step::Step;
use super::value::{Record, Unpacked, Value};
use super::{Fallible, Frame, Halt, Lisp};
use crate::compile::code::{Code, Op};
use crate::view::text;
use cellstep_machine::{Message, Observer, Status};
use std::rc::Rc;

/// How many more values the stack is allowed each time that it is checked against the memory limit.
const STACK_CHUNK: usize = 1 << 14;

impl Lisp {
    /// Runs until the observer wants a pause, or the program halts.
    pub(super) fn interpret(&mut self, observer: &mut impl Observer<Self>) -> Fallible<()> {
        let code = &*Rc::clone(&self.code);
        let ops = &code.ops[..];
        while !observer.wants_pause() {
            self.at = self.pc;
            self.pc += 1;
            match ops[self.at] {
                Op::Constant(index) => self.stack.push(code.constants[index as usize]),
                Op::Local(slot) => self.stack.push(self.stack[self.base + slot as usize]),
                Op::Global(name) => self.push_defined(self.globals[name.0 as usize])?,
                Op::GlobalIfAny(name) => self.stack.push(self.globals[name.0 as usize]),
                Op::Box => {
                    self.make_room(0, 0, 1, observer)?;
                    let record = self.heap.new_record(self.peek(0), Record::NONE);
                    self.give(1, Value::boxed(record));
                }
                Op::Unbox(slot) => {
                    let value = *self.contents(slot);
                    self.push_defined(value)?;
                }
                Op::UnboxIfAny(slot) => {
                    let value = *self.contents(slot);
                    self.stack.push(value);
                }
                Op::SetBox(slot) => *self.contents(slot) = self.peek(0),
                Op::SetGlobal(name) => self.globals[name.0 as usize] = self.peek(0),
                Op::Bind(name) => observer.step(self, Step::Bind(name)),
                Op::Pop => _ = self.stack.pop(),
                Op::Slide(count) => self.give(count as usize + 1, self.peek(0)),
                Op::Bury(count) => {
                    let top = self.stack.len() - 1;
                    (top - count as usize..top).rev().for_each(|index| self.stack.swap(index, index + 1));
                }
                Op::Jump(distance) => self.pc += distance as usize,
                Op::JumpUnless(distance) => {
                    let test = self.stack.pop().unwrap_or(Value::UNSET);
                    if test == Value::FALSE {
                        self.pc += distance as usize;
                    } else if test != Value::TRUE {
                        return Err(self.refuse("not-a-boolean", test));
                    }
                    observer.step(self, Step::Branch(test == Value::TRUE));
                }
                Op::Closure(function) => self.close(function, observer)?,
                Op::Call(count) => self.call(code, count as usize, false, observer)?,
                Op::TailCall(count) => self.call(code, count as usize, true, observer)?,
                Op::Return => {
                    self.stack[self.base - 1] = self.peek(0);
                    self.stack.truncate(self.base);
                    if let Some(frame) = self.frames.pop() {
                        (self.pc, self.base) = (frame.pc as usize, frame.base as usize);
                    }
                    observer.step(self, Step::Return);
                }
                Op::Apply(builtin, count) => self.apply(builtin, count as usize, 0, observer)?,
                Op::Binary(builtin) => {
                    if let [.., left, right] = &mut self.stack[..]
                        && let (Some(a), Some(b)) = (left.as_integer(), right.as_integer())
                        && let Some(result) = builtin.operate(a, b)
                    {
                        *left = result;
                        self.stack.pop();
                        observer.step(self, Step::Compute);
                    } else {
                        self.apply(builtin, 2, 0, observer)?;
                    }
                }
                Op::BinaryWith(builtin, right) => {
                    if let Some(left) = self.stack.last_mut()
                        && let Some(result) = left.as_integer().and_then(|left| builtin.operate(left, right.into()))
                    {
                        *left = result;
                        observer.step(self, Step::Compute);
                    } else {
                        self.stack.push(Value::integer(right.into()));
                        self.apply(builtin, 2, 0, observer)?;
                    }
                }
                Op::Malformed(form) => {
                    let key = if form == crate::compile::code::Form::Define { "bad-define" } else { "malformed" };
                    return Err(self.halt(Status::Failed, Message::new(key).code("usage", form.usage())));
                }
                Op::NoClause => return Err(self.halt(Status::Failed, Message::new("no-clause"))),
                Op::EndForm => {
                    observer.step(self, Step::EndForm);
                    self.stack.pop();
                }
                Op::Finish => {
                    if self.print(observer)? {
                        self.pc = self.at;
                        return Err(Halt);
                    }
                }
            }
        }
        Ok(())
    }

    fn contents(&mut self, slot: u32) -> &mut Value {
        &mut self.heap.records[self.stack[self.base + slot as usize].record().index()].value
    }

    #[inline(always)]
    fn push_defined(&mut self, value: Value) -> Fallible<()> {
        if value == Value::UNSET {
            return Err(self.unbound());
        }
        self.stack.push(value);
        Ok(())
    }

    #[cold]
    fn unbound(&mut self) -> Halt {
        self.halt(Status::Failed, Message::new("unbound").code("name", text::expression(self, 60)))
    }

    /// Fails with the message `key`, which is about a value of the wrong kind.
    #[cold]
    pub(super) fn refuse(&mut self, key: &'static str, value: Value) -> Halt {
        self.halt(Status::Failed, Message::new(key).code("value", text::value(self, value, 40)))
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

    /// A closure has at least one record, so that `=` can tell it from any other.
    #[inline(never)]
    fn close(&mut self, function: u32, observer: &mut impl Observer<Self>) -> Fallible<()> {
        let count = self.code.functions[function as usize].captures.len();
        self.make_room(0, 0, count.max(1), observer)?;
        let mut chain = if count == 0 { self.heap.new_record(Value::UNSET, Record::NONE) } else { Record::NONE };
        for depth in 0..count {
            chain = self.heap.new_record(self.peek(depth), chain);
        }
        self.give(count, Value::closure(function, chain));
        Ok(())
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
}
