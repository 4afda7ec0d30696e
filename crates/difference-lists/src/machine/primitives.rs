//! Applying builtins to the values on top of the stack.

use super::builtin::Builtin;
use super::heap::Origin;
use super::step::{Joined, Step};
use super::value::{Cell, List, Value, Version};
use super::{Fallible, Lisp};
use crate::history::Strategy;
use cellstep_machine::{Message, Observer, Status};

impl Lisp {
    /// Replaces `count` arguments, and `under` values below them, with the result.
    #[inline(never)]
    pub(super) fn apply(
        &mut self,
        builtin: Builtin,
        count: usize,
        under: usize,
        observer: &mut impl Observer<Self>,
    ) -> Fallible<()> {
        let top = self.peek(0);
        let (result, step) = match builtin {
            Builtin::Car => {
                let list = self.pair(top, builtin)?;
                (self.heap.car(list.first), Step::Car(list.first))
            }
            Builtin::Cdr => {
                let list = self.pair(top, builtin)?;
                self.update(list.version, observer);
                (self.rest(list)?.map_or(Value::NIL, Value::list), Step::Cdr(list.first))
            }
            Builtin::Cons => (Value::list(self.cons(observer)?), Step::Cons),
            Builtin::Null => (Value::boolean(top == Value::NIL), Step::Null),
            Builtin::List if count == 0 => (Value::NIL, Step::Compute),
            Builtin::List => (Value::list(self.build(count, observer)?), Step::Build(count as u32)),
            Builtin::Append => {
                let (result, joined) = match (self.list(self.peek(1))?, self.list(top)?) {
                    (Some(first), Some(second)) => {
                        let (list, joined) = self.append(first, second, observer)?;
                        (Value::list(list), joined)
                    }
                    (Some(first), None) => (Value::list(first), Joined::Trivially(false)),
                    (None, _) => (top, Joined::Trivially(true)),
                };
                self.counts.appends += 1;
                (result, Step::Append(joined))
            }
            Builtin::Print if self.print(observer)? => (top, Step::Print),
            Builtin::Print => return Ok(()),
            Builtin::Equal | Builtin::Unequal => {
                let are_lists = top.as_list().is_some() && self.peek(1).as_list().is_some();
                let answer = if are_lists { self.equal(observer)? } else { Some(top == self.peek(1)) };
                let Some(is_equal) = answer else { return Ok(()) };
                let step = if are_lists { Step::Equal } else { Step::Compute };
                (Value::boolean(is_equal == (builtin == Builtin::Equal)), step)
            }
            Builtin::Not if top != Value::TRUE && top != Value::FALSE => return Err(self.refuse("not-a-boolean", top)),
            Builtin::Not => (Value::boolean(top == Value::FALSE), Step::Compute),
            _ => (self.arithmetic(builtin, count)?, Step::Compute),
        };
        self.give(count + under, result);
        observer.step(self, step);
        Ok(())
    }

    fn arithmetic(&mut self, operator: Builtin, count: usize) -> Fallible<Value> {
        let mut result = Value::integer((operator == Builtin::Multiply).into());
        for depth in (0..count).rev() {
            let operand = self.peek(depth);
            let Some(right) = operand.as_integer() else { return Err(self.refuse("not-an-integer", operand)) };
            result = match result.as_integer().filter(|_| depth + 1 < count) {
                None => operand,
                Some(left) => operator
                    .operate(left, right)
                    .ok_or_else(|| self.halt(Status::Failed, Message::new("division-by-zero")))?,
            };
        }
        Ok(result)
    }

    /// `value` as a list, or `None` for the empty one.
    fn list(&mut self, value: Value) -> Fallible<Option<List>> {
        match value.as_list() {
            None if value != Value::NIL => Err(self.refuse("not-a-list", value)),
            list => Ok(list),
        }
    }

    fn pair(&mut self, value: Value, builtin: Builtin) -> Fallible<List> {
        self.list(value)?
            .ok_or_else(|| self.halt(Status::Failed, Message::new("empty-list").code("name", builtin.name())))
    }

    /// The cdr of a list whose version is current.
    #[inline]
    pub(crate) fn rest(&mut self, list: List) -> Fallible<Option<List>> {
        let cdr = self.heap.trees.cdr(list.first);
        match self.strategy {
            Strategy::Lazy if list.first == self.heap.about(list.version).last => Ok(None),
            Strategy::Printed if cdr != self.heap.truth.cdr(list.first) => Err(self.fault(list)),
            _ => Ok(cdr.some().map(|first| List { first, ..list })),
        }
    }

    /// Gives new cells a history and a family of their own.
    pub(crate) fn new_list(&mut self, first: Cell, last: Cell) -> List {
        let version = if self.strategy == Strategy::Copy { Version::NONE } else { self.heap.new_version(first, last) };
        List { first, version }
    }

    fn cons(&mut self, observer: &mut impl Observer<Self>) -> Fallible<List> {
        let tail = self.list(self.peek(0))?;
        self.make_room(1, usize::from(tail.is_none()), 0, observer)?;
        Ok(match tail {
            Some(tail) => List { first: self.heap.new_cell(self.peek(1), tail.first, Origin::Consed), ..tail },
            None => {
                let cell = self.heap.new_cell(self.peek(1), Cell::NONE, Origin::Seed);
                self.new_list(cell, cell)
            }
        })
    }

    fn build(&mut self, count: usize, observer: &mut impl Observer<Self>) -> Fallible<List> {
        self.make_room(count, 1, 0, observer)?;
        let first = self.heap.new_cell(self.peek(count - 1), Cell::NONE, Origin::Head);
        let mut last = first;
        for depth in (0..count - 1).rev() {
            let cell = self.heap.new_cell(self.peek(depth), Cell::NONE, Origin::Follower);
            self.heap.set_cdr(std::mem::replace(&mut last, cell), cell);
        }
        Ok(self.new_list(first, last))
    }
}
