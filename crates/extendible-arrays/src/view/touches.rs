//! The ids of things on the stage, and what each step does to them.
//!
//! Most ids hold an address: `v` a variable, `r` one made by `new`, `e` an element in a grid, `w` a word of memory,
//! `b` a block of the heap, `k` a frame, and `t` a table that is no whole variable.

use super::leaves::Leaves;
use crate::arrays::Strategy;
use crate::arrays::table::advance;
use crate::compile::code::{DIMENSION, Op, Variable};
use crate::compile::types::Ty;
use crate::machine::heap::{is_heap, is_variable, offset};
use crate::machine::memory::VARIABLE_TAG;
use crate::machine::step::Did;
use crate::machine::{Frame, PMachine};
use cellstep_machine::{Access, Anchor, Id};

/// How far into a variable made by `new` an address can be and still be traced to it.
const FARTHEST: usize = 4096;

pub fn id(space: char, address: i64) -> Id {
    Id::new(space, u64::from(address as u32))
}

pub(super) fn address_of(m: &PMachine, id: Id) -> Option<i64> {
    let address = i64::from(u32::try_from(id.index).ok()?);
    Some(if is_heap(address) { m.heap.address(offset(address)) } else { address })
}

impl PMachine {
    /// The frame that holds a stack address.
    pub(super) fn frame_at(&self, address: i64) -> Option<Frame> {
        let at = Some(offset(address)).filter(|at| !is_heap(address) && *at <= self.sp)?;
        self.frames[..self.frames.partition_point(|frame| frame.mp as usize <= at)].last().copied()
    }

    /// The last variable of a frame that starts at or before a stack address, and where it starts.
    pub(super) fn variable_at(&self, address: i64) -> Option<(i64, &Variable)> {
        let (frame, at) = (self.frame_at(address)?, offset(address));
        let (mp, variables) = (frame.mp as usize, &self.code.routines[frame.routine as usize].variables);
        let variable = variables[..variables.partition_point(|variable| mp + variable.offset <= at)].last()?;
        Some(((mp + variable.offset) as i64, variable))
    }

    /// The variable made by `new` that holds a heap address: its address and type.
    pub(super) fn record_at(&self, address: i64) -> Option<(i64, Ty)> {
        (is_variable(address) && self.heap.is_live(address)).then_some(())?;
        let before = self.heap.stamps[..offset(address)].iter().rev().take(FARTHEST);
        let header = address - before.take_while(|stamp| **stamp == self.heap.stamps[offset(address)]).count() as i64;
        let ty = u32::try_from(self.peek(header).wrapping_sub(VARIABLE_TAG)).ok()?;
        ((ty as usize) < self.code.types.0.len()).then_some((header + 1, Ty(ty)))
    }
}

pub fn report(m: &PMachine, did: Did, touch: &mut dyn FnMut(Access, Anchor)) {
    let table = m.focus.table;
    match did {
        Did::Read(address) => access(m, Access::Read, address, 1, touch),
        Did::Write(address, count) => access(m, Access::Write, address, count.into(), touch),
        Did::New(pointer) => {
            access(m, Access::Write, pointer, 1, touch);
            touch(Access::Write, id('r', m.peek(pointer)).into());
        }
        Did::Element(_) => {
            for (k, index) in m.focus.subscripts.iter().enumerate() {
                if let Some(entry) = table.read(&m.stack, k).entry_at(*index) {
                    words(Access::Read, entry as i64, 2, touch);
                }
            }
        }
        Did::Extend { dimension, index } => {
            if let Some(entry) = table.read(&m.stack, dimension).entry_at(index) {
                words(Access::Write, entry as i64, 2, touch);
                words(Access::Write, m.stack[entry + 1], m.partial_words(table, dimension), touch);
            }
        }
        Did::Move(_) | Did::Copy if m.strategy == Strategy::Realloc => {
            words(Access::Write, m.stack[table.at], table.body_words(&m.stack, None), touch);
        }
        Did::Copy => {
            let bounds = m.bounds(table);
            let mut subscripts: Vec<_> = bounds.iter().map(|bounds| bounds.0).collect();
            loop {
                words(Access::Write, m.locate(table, &subscripts), table.element_size(&m.stack), touch);
                if !advance(&mut subscripts, &bounds) {
                    break;
                }
            }
        }
        Did::Nothing if m.code.instructions[m.at].op == Op::Dsp => {
            touch(Access::Write, id('r', m.peek(m.sp as i64 + 1)).into());
        }
        _ => {}
    }
    if let Did::SetUp | Did::Copy | Did::Extend { .. } | Did::Shrink { .. } | Did::Move(_) = did
        && let Some((start, _)) = m.variable_at(table.at as i64)
    {
        touch(Access::Write, id('v', start).into());
    }
}

fn words(access: Access, address: i64, count: i64, touch: &mut dyn FnMut(Access, Anchor)) {
    for address in address..address + count {
        touch(access, id('e', address).into());
        touch(access, id('w', address).into());
    }
}

fn access(m: &PMachine, access: Access, address: i64, count: i64, touch: &mut dyn FnMut(Access, Anchor)) {
    words(access, address, count, touch);
    let field = m.code.sites[m.at].detail;
    if (1..DIMENSION).contains(&field) {
        touch(access, id('e', address - i64::from(field)).into());
    }
    let (owner, start, ty) = match (m.variable_at(address), m.record_at(address)) {
        (Some((start, variable)), _) if variable.array.is_some() => return touch(access, id('v', start).into()),
        (Some((start, variable)), _) => ('v', start, if variable.by_reference { Ty::NIL } else { variable.ty }),
        (_, Some((start, ty))) => ('r', start, ty),
        _ => return,
    };
    let from = offset(address) as i64 - offset(start) as i64;
    if owner == 'v' && m.code.types.is_grid(ty) {
        return touch(access, id(owner, start).slot(0));
    }
    let leaves = if owner == 'v' { Leaves::of_variable(&m.code.types, ty) } else { Leaves::of(&m.code.types, ty) };
    for (slot, leaf) in leaves.list.iter().enumerate() {
        if leaf.offset < from + count && from < leaf.offset + m.code.types[leaf.ty].size {
            touch(access, id(owner, start).slot(slot));
        }
    }
}
