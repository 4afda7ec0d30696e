//! Runs fused instructions for as long as it can, when no one is drawing the machine.
//!
//! A run that would fail changes nothing and is left to the interpreter, which reports the error.

use super::PMachine;
use super::arithmetic::{fits, integer, real};
use super::heap::{Heap, is_heap, offset};
use super::step::{Did, Step};
use crate::arrays::Strategy;
use crate::arrays::history::locate_quickly;
use crate::compile::code::{Code, Op};
use crate::compile::fuse::{Fused, Kind, Operand};
use cellstep_machine::{Grains, Observer};

struct Runner<'a> {
    stack: &'a mut [i64],
    /// What an operand's offset is added to: 0, `mp` or `sp`.
    bases: [usize; 4],
    has_history: bool,
}

impl Runner<'_> {
    #[inline(always)]
    fn at(&self, operand: Operand) -> usize {
        self.bases[operand.base as usize % 4].wrapping_add_signed(operand.offset as isize)
    }

    #[inline(always)]
    fn get(&self, operand: Operand) -> Option<i64> {
        self.stack.get(self.at(operand)).copied()
    }

    #[inline(always)]
    fn word<'a>(&'a mut self, heap: &'a mut Heap, address: i64) -> Option<&'a mut i64> {
        if (address as u64) < self.stack.len() as u64 {
            self.stack.get_mut(address as usize)
        } else {
            heap.is_live(address).then(|| heap.words.get_mut(offset(address)))?
        }
    }

    #[inline(always)]
    fn index(&self, f: &Fused) -> Option<i64> {
        let index = self.get(f.b)?;
        (index >= f.low.into() && index <= f.high.into()).then_some(())?;
        Some(self.get(f.a)?.wrapping_add((index - i64::from(f.low)) * i64::from(f.size)))
    }

    #[inline(always)]
    fn compare(&self, f: &Fused) -> Option<bool> {
        let (a, b) = (self.get(f.a)?, self.get(f.b)?);
        Some(f.low >> (u8::from(a >= b) + u8::from(a > b)) & 1 == 1)
    }

    #[inline(always)]
    fn store(&mut self, heap: &mut Heap, f: &Fused, address: i64, value: i64) -> Option<bool> {
        (fits(value) || !f.flag).then_some(())?;
        *self.word(heap, address)? = value;
        Some(true)
    }

    #[inline(always)]
    fn element<const RANK: usize>(&mut self, heap: &Heap, f: &Fused, subscripts: [i64; RANK]) -> Option<bool> {
        self.has_history.then_some(())?;
        let table = if f.flag { self.get(f.c)? as usize } else { self.at(f.c) };
        let address = locate_quickly(self.stack, heap, table, subscripts)?;
        *self.stack.get_mut(self.bases[2] + 1)? = address;
        Some(true)
    }

    /// Whether to go on to `next` rather than `other`.
    #[inline(always)]
    fn perform(&mut self, heap: &mut Heap, f: &Fused) -> Option<bool> {
        let result = match f.kind {
            Kind::Alone => return None,
            Kind::Jump => return Some(true),
            Kind::Branch => return self.compare(f),
            Kind::Count => {
                let (value, limit) = (self.get(f.a)?, self.get(f.b)?);
                if if f.size > 0 { value >= limit } else { value <= limit } {
                    return Some(false);
                }
                let next = Some(value + i64::from(f.size)).filter(|next| fits(*next))?;
                *self.stack.get_mut(self.at(f.a))? = next;
                return Some(true);
            }
            Kind::Store => return self.store(heap, f, self.get(f.a)?, self.get(f.b)?),
            Kind::IndexStore => return self.store(heap, f, self.index(f)?, self.get(f.c)?),
            Kind::Element1 => return self.element(heap, f, [self.get(f.a)?]),
            Kind::Element2 => return self.element(heap, f, [self.get(f.a)?, self.get(f.b)?]),
            Kind::Move => self.get(f.a)?,
            Kind::Address => self.bases[1] as i64 + i64::from(f.offset),
            Kind::Outer => {
                let frame =
                    (0..f.low).try_fold(self.bases[1], |frame, _| Some(*self.stack.get(frame + 1)? as usize))?;
                *self.stack.get(frame + f.offset as usize)?
            }
            Kind::Check => self.get(f.a).filter(|value| *value >= f.low.into() && *value <= f.high.into())?,
            Kind::Add => integer(Op::Adi, self.get(f.a)?, self.get(f.b)?)?,
            Kind::Subtract => integer(Op::Sbi, self.get(f.a)?, self.get(f.b)?)?,
            Kind::Multiply => integer(Op::Mpi, self.get(f.a)?, self.get(f.b)?)?,
            Kind::Integer => integer(f.op?, self.get(f.a)?, self.get(f.b)?)?,
            Kind::Real => real(f.op?, self.get(f.a)?, self.get(f.b)?)?,
            Kind::Compare => self.compare(f)?.into(),
            Kind::Index => self.index(f)?,
            Kind::IndexLoad => *self.word(heap, self.index(f)?.wrapping_add(f.offset.into()))?,
            Kind::Load => {
                let address = self.get(f.a).filter(|address| f.low == 0 || is_heap(*address))?;
                *self.word(heap, address.wrapping_add(f.offset.into()))?
            }
        };
        (fits(result) || !f.flag).then_some(())?;
        *self.stack.get_mut(self.at(f.c))? = result;
        Some(true)
    }
}

impl PMachine {
    #[inline(always)]
    pub(super) fn sprint(&mut self, code: &Code, observer: &mut impl Observer<Self>) {
        if code.fused[self.pc].kind != Kind::Alone {
            self.sprint_on(code, observer);
        }
    }

    #[inline(never)]
    fn sprint_on(&mut self, code: &Code, observer: &mut impl Observer<Self>) {
        // An observer that does not draw reads only the counters and the output.
        let mut stack = std::mem::take(&mut self.stack);
        let has_history = self.strategy == Strategy::History;
        let mut runner = Runner { stack: &mut stack, bases: [0, self.mp, self.sp, 0], has_history };
        let (fused, mut pc) = (&code.fused[..], self.pc);
        while let Some(f) = fused.get(pc) {
            let Some(goes_on) = runner.perform(&mut self.heap, f) else { break };
            runner.bases[2] = runner.bases[2].wrapping_add_signed(f.shift.into());
            let start = pc;
            if goes_on {
                self.report(code, start, f.length, observer);
                pc = f.next as usize;
            } else {
                self.report(code, start, f.other_length, observer);
                pc = f.other as usize;
            }
            if observer.wants_pause() {
                break;
            }
        }
        (self.pc, self.sp) = (pc, runner.bases[2]);
        self.stack = stack;
    }

    #[inline(always)]
    fn report(&mut self, code: &Code, start: usize, length: u8, observer: &mut impl Observer<Self>) {
        for at in 0..usize::from(length) {
            self.counts.instructions += 1;
            let grains = code.instructions.get(start + at).map_or(Grains::NONE, |instruction| instruction.grains);
            observer.step(self, Step { did: Did::Nothing, grains });
        }
    }
}
