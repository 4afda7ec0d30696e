//! Loads and stores through addresses, and the memory limit.

use super::heap::{WORD_BYTES, is_heap, is_variable, offset, stamp};
use super::step::Did;
use super::{Fallible, Frame, Halt, PMachine};
use crate::arrays::Strategy;
use crate::compile::types::Ty;
use cellstep_machine::limits;

/// A variable made by `new` starts with a word that holds this plus its type, so that the stage can draw it.
pub const VARIABLE_TAG: i64 = 0x7ff5 << 48;

impl PMachine {
    #[inline(always)]
    pub fn push(&mut self, value: i64) {
        self.sp += 1;
        self.stack[self.sp] = value;
    }

    #[inline(always)]
    pub fn pop(&mut self) -> i64 {
        self.sp -= 1;
        self.stack[self.sp + 1]
    }

    /// The word at an address, live or not.
    #[inline]
    pub fn peek(&self, address: i64) -> i64 {
        (if is_heap(address) { &self.heap.words } else { &self.stack }).get(offset(address)).copied().unwrap_or(0)
    }

    /// The words at an address that has been checked.
    pub fn cells_mut(&mut self, address: i64, count: usize) -> &mut [i64] {
        &mut (if is_heap(address) { &mut self.heap.words } else { &mut self.stack })[offset(address)..][..count]
    }

    /// Whether `count` words at `address` are still what the address was made for.
    #[inline]
    pub fn is_valid(&self, address: i64, count: i64) -> bool {
        if is_heap(address) {
            self.heap.is_live(address) && self.heap.is_live(address.wrapping_add(count - 1))
        } else {
            offset(address) + count as usize <= self.stack.len()
                && (stamp(address) == 0 || !self.has_moved(stamp(address) as usize))
        }
    }

    #[inline]
    pub fn check(&mut self, address: i64, count: i64) -> Fallible<()> {
        if self.is_valid(address, count) { Ok(()) } else { Err(self.dangling(address)) }
    }

    #[cold]
    fn dangling(&mut self, address: i64) -> Halt {
        let place = super::heap::spell(address);
        match self.strategy == Strategy::Realloc && !is_variable(address) {
            true => self.fault("moved-element", &[("address", &place)]),
            false => self.fail("dangling", &[("address", &place)]),
        }
    }

    #[inline]
    pub fn fetch(&mut self, address: i64) -> Fallible<i64> {
        self.check(address, 1).map(|()| self.peek(address))
    }

    #[inline]
    pub fn put(&mut self, address: i64, value: i64) -> Fallible<Did> {
        self.check(address, 1)?;
        self.cells_mut(address, 1)[0] = value;
        Ok(Did::Write(address, 1))
    }

    pub fn copy(&mut self, to: i64, from: i64, count: i64) -> Fallible<Did> {
        self.check(to, count)?;
        self.check(from, count)?;
        let (target, source) = (offset(to), offset(from)..offset(from) + count as usize);
        match (is_heap(to), is_heap(from)) {
            (false, false) => self.stack.copy_within(source, target),
            (true, true) => self.heap.words.copy_within(source, target),
            (false, true) => self.stack[target..][..source.len()].copy_from_slice(&self.heap.words[source]),
            (true, false) => self.heap.words[target..][..source.len()].copy_from_slice(&self.stack[source]),
        }
        Ok(Did::Write(to, count as u32))
    }

    /// How many bytes are left under the limit, unless it has been passed.
    pub fn bytes_left(&self) -> Option<u64> {
        let stack = size_of_val(&self.stack[..]) + self.frames.len() * size_of::<Frame>();
        let used = stack as u64 + self.heap.words.len() as u64 * WORD_BYTES + self.files.bytes();
        (limits::memory_bytes() as u64).checked_sub(used)
    }

    /// Comes before anything grows by `bytes`.
    pub fn afford(&mut self, bytes: u64) -> Fallible<()> {
        if self.bytes_left() < Some(bytes) {
            self.ending = Some(limits::out_of_memory());
            return Err(Halt);
        }
        Ok(())
    }

    /// A block for an array.
    pub fn allocate(&mut self, words: i64) -> Fallible<i64> {
        self.allocate_kind(words, false)
    }

    fn allocate_kind(&mut self, words: i64, is_variable: bool) -> Fallible<i64> {
        if !self.heap.has_hole(words) {
            self.afford((words as u64).saturating_mul(WORD_BYTES))?;
        }
        Ok(self.heap.allocate(words as usize, is_variable))
    }

    pub(super) fn new_variable(&mut self, ty: Ty, size: i64) -> Fallible<Did> {
        let pointer = self.pop();
        self.check(pointer, 1)?;
        let block = self.allocate_kind(1 + size, true)?;
        self.heap.words[offset(block)] = VARIABLE_TAG + i64::from(ty.0);
        self.heap.variables += 1;
        self.put(pointer, block + 1).map(|_| Did::New(pointer))
    }

    pub(super) fn dispose(&mut self, ty: Ty, size: i64) -> Fallible<Did> {
        let pointer = self.pop();
        if pointer == 0 {
            return Err(self.fail("nil-pointer", &[]));
        }
        let block = pointer.wrapping_sub(1);
        if !is_heap(block) || !self.is_valid(block, 1 + size) || self.peek(block) != VARIABLE_TAG + i64::from(ty.0) {
            return Err(self.fail("dangling", &[("address", &super::heap::spell(pointer))]));
        }
        self.heap.free(block, 1 + size as usize);
        self.heap.variables -= 1;
        Ok(Did::Nothing)
    }
}
