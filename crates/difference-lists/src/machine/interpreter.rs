//! The instruction loop. The commonest instructions are in `sprint.rs`.

use super::step::Step;
use super::value::{Record, Value};
use super::{Fallible, Halt, Lisp};
use crate::compile::code::{Form, Op};
use crate::view::text;
use cellstep_machine::{Message, Observer, Status};
use std::rc::Rc;

impl Lisp {
    /// Runs until the observer wants a pause, or the program halts.
    pub(super) fn interpret(&mut self, observer: &mut impl Observer<Self>) -> Fallible<()> {
        let code = &*Rc::clone(&self.code);
        while !observer.wants_pause() {
            match self.sprint(code, observer)? {
                // These are done already.
                Op::Constant(_) | Op::Local(_) | Op::Jump(_) | Op::Call(_) | Op::TailCall(_) | Op::Return => {}
                Op::Global(_) | Op::Unbox(_) => return Err(self.unbound()),
                Op::GlobalIfAny(name) => self.stack.push(self.globals[name.0 as usize]),
                Op::Box => {
                    self.make_room(0, 0, 1, observer)?;
                    let record = self.heap.new_record(self.peek(0), Record::NONE);
                    self.give(1, Value::boxed(record));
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
                Op::JumpUnless(_) => return Err(self.refuse("not-a-boolean", self.peek(0))),
                Op::Closure(function) => self.close(function, observer)?,
                Op::Apply(builtin, count) => self.apply(builtin, count as usize, 0, observer)?,
                Op::Binary(builtin) => self.apply(builtin, 2, 0, observer)?,
                Op::BinaryWith(builtin, right) => {
                    self.stack.push(Value::integer(right.into()));
                    self.apply(builtin, 2, 0, observer)?;
                }
                Op::LocalWith(builtin, slot, right) => {
                    self.stack.extend([self.stack[self.base + slot as usize], Value::integer(right.into())]);
                    self.apply(builtin, 2, 0, observer)?;
                }
                Op::Malformed(form) => {
                    let key = if form == Form::Define { "bad-define" } else { "malformed" };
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

    pub(super) fn contents(&mut self, slot: u32) -> &mut Value {
        &mut self.heap.records[self.stack[self.base + slot as usize].record().index()].value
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
}
