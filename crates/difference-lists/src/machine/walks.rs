//! Printing and comparing. An element may be another version of the list that holds it, so each cell asks again.
//!
//! Sharing can make either take for ever, so both can pause: they keep their place in `pending`, leave the stack
//! alone, and have their instruction run again.

use super::step::Step;
use super::value::{List, Value};
use super::{Fallible, Lisp};
use crate::view::text;
use cellstep_machine::Observer;

impl Lisp {
    /// The car and cdr of `list`.
    fn read(&mut self, list: List, observer: &mut impl Observer<Self>) -> Fallible<(Value, Value)> {
        self.update(list.version, observer);
        let rest = self.rest(list)?.map_or(Value::NIL, Value::list);
        observer.step(self, Step::Read(list));
        Ok((self.heap.car(list.first), rest))
    }

    /// Starts on `value`: all of an atom, or the bracket of a list.
    fn write(&mut self, value: Value) -> Fallible<()> {
        if value.as_list().is_some() {
            self.line.push(b'(');
            self.pending.push(value);
        } else {
            text::atom(&self.code, value, &mut self.line);
        }
        // The line is about to be in the output as well.
        self.require(self.fits(0, 0, 0, self.line.len()))
    }

    /// Prints the top value. Returns false if it paused.
    pub(super) fn print(&mut self, observer: &mut impl Observer<Self>) -> Fallible<bool> {
        if self.pending.is_empty() {
            self.write(self.peek(0))?;
        }
        while let Some(rest) = self.pending.pop() {
            if let Some(list) = rest.as_list() {
                let (car, cdr) = self.read(list, observer)?;
                self.pending.push(cdr);
                self.write(car)?;
                if car.as_list().is_none() && cdr != Value::NIL {
                    self.line.push(b' ');
                }
                if observer.wants_pause() {
                    self.pc = self.at;
                    return Ok(false);
                }
            } else {
                let goes_on = self.pending.last().is_some_and(|outer| *outer != Value::NIL);
                self.line.extend_from_slice(if goes_on { b") " } else { b")" });
            }
        }
        self.line.push(b'\n');
        if self.is_preparing() {
            self.line.clear();
        }
        self.output.append(&mut self.line);
        Ok(true)
    }

    /// Whether the top two values are equal, or `None` if it paused.
    pub(super) fn equal(&mut self, observer: &mut impl Observer<Self>) -> Fallible<Option<bool>> {
        if self.pending.is_empty() {
            self.pending.extend([self.peek(1), self.peek(0)]);
        }
        while let (Some(right), Some(left)) = (self.pending.pop(), self.pending.pop()) {
            if left == right {
                continue;
            }
            let (Some(left), Some(right)) = (left.as_list(), right.as_list()) else {
                self.pending.clear();
                return Ok(Some(false));
            };
            let (left, right) = (self.read(left, observer)?, self.read(right, observer)?);
            self.pending.extend([left.1, right.1, left.0, right.0]);
            self.require(self.fits(0, 0, 0, 0))?;
            if observer.wants_pause() {
                self.pc = self.at;
                return Ok(None);
            }
        }
        Ok(Some(true))
    }
}
