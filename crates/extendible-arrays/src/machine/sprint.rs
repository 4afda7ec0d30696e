//! Runs fused instructions for as long as it can, when no one is drawing the machine.

use super::PMachine;
use super::arithmetic::{fits, integer, real, unary};
use super::heap::{Heap, is_heap, offset};
use super::step::{Did, Step};
use crate::arrays::Strategy;
use crate::arrays::history::locate_quickly;
use crate::compile::code::{Code, Op};
use crate::compile::fused::{Fused, Kind, Operand};
use cellstep_machine::{Grains, Observer};

/// The stack and the current frame. `None` from any method means that the interpreter has to take over.
struct Cells<'a> {
    stack: &'a mut [i64],
    mp: u32,
}

impl Cells<'_> {
    #[inline(always)]
    fn at(&self, operand: Operand) -> usize {
        (self.mp & operand.mask).wrapping_add(operand.offset) as usize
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

    /// A word whose address has just been worked out, and so cannot dangle.
    #[inline(always)]
    fn fresh_word<'a>(&'a mut self, heap: &'a mut Heap, address: i64) -> Option<&'a mut i64> {
        if is_heap(address) { heap.words.get_mut(offset(address)) } else { self.stack.get_mut(address as usize) }
    }

    /// How far `b` is above the lower bound.
    #[inline(always)]
    fn displacement(&self, f: &Fused) -> Option<i64> {
        Some(self.get(f.b)?.wrapping_sub(f.low.into())).filter(|above| *above as u64 <= f.span.into())
    }

    #[inline(always)]
    fn index(&self, f: &Fused) -> Option<i64> {
        Some((self.displacement(f)? * i64::from(f.size)).wrapping_add(self.get(f.a)?))
    }

    #[inline(always)]
    fn element(&self, heap: &Heap, f: &Fused) -> Option<i64> {
        let table = if f.is_parameter { self.get(f.table())? as usize } else { self.at(f.table()) };
        match f.is_matrix {
            true => locate_quickly(self.stack, heap, table, [self.get(f.a)?, self.get(f.b)?]),
            false => locate_quickly(self.stack, heap, table, [self.get(f.a)?]),
        }
    }

    #[inline(always)]
    fn outer(&self, f: &Fused) -> Option<i64> {
        let frame = (0..f.low).try_fold(self.mp as usize, |frame, _| Some(*self.stack.get(frame + 1)? as usize))?;
        self.stack.get(frame + f.offset as usize).copied()
    }
}

#[inline(always)]
fn holds(f: &Fused, a: i64, b: i64) -> bool {
    f.relation >> (u8::from(a >= b) + u8::from(a > b)) & 1 == 1
}

#[inline(always)]
fn storable(f: &Fused, value: i64) -> Option<i64> {
    (fits(value) || !f.is_integer).then_some(value)
}

impl PMachine {
    #[inline(always)]
    pub(super) fn sprint(&mut self, code: &Code, observer: &mut impl Observer<Self>) {
        let mut at = code.entries[self.pc] as usize;
        if code.fused[at].kind != Kind::Exit {
            // An observer that does not draw reads only the counters and the output.
            let mut stack = std::mem::take(&mut self.stack);
            at = self.sprint_from(at, code, &mut stack, observer);
            (self.stack, self.pc) = (stack, code.fused[at].start as usize);
        }
    }

    /// Gives the fused instruction at which it stopped.
    #[inline(never)]
    fn sprint_from(
        &mut self,
        mut at: usize,
        code: &Code,
        stack: &mut [i64],
        observer: &mut impl Observer<Self>,
    ) -> usize {
        let (mut cells, fused) = (Cells { stack, mp: self.mp as u32 }, &code.fused[..]);
        while let Some(f) = fused.get(at) {
            let Some(ending) = self.perform(&mut cells, f) else { break };
            at = match ending {
                None => {
                    at += 1;
                    continue;
                }
                Some(true) => self.report(code, f, f.length, f.next, observer),
                Some(false) => self.report(code, f, f.other_length, f.other, observer),
            };
            if observer.wants_pause() {
                break;
            }
        }
        at
    }

    /// If `f` ends its run, gives whether to go on to `next` rather than `other`.
    #[inline(always)]
    fn perform(&mut self, cells: &mut Cells, f: &Fused) -> Option<Option<bool>> {
        let (heap, has_history) = (&mut self.heap, || (self.strategy == Strategy::History).then_some(()));
        let result = 'result: {
            match f.kind {
                Kind::Exit => return None,
                Kind::Address => break 'result cells.at(f.a) as i64,
                Kind::Outer => break 'result cells.outer(f)?,
                Kind::Check => break 'result cells.displacement(f)? + i64::from(f.low),
                Kind::Pointer => break 'result cells.get(f.b).filter(|pointer| is_heap(*pointer))?,
                Kind::Add => break 'result integer(Op::Adi, cells.get(f.a)?, cells.get(f.b)?)?,
                Kind::Subtract => break 'result integer(Op::Sbi, cells.get(f.a)?, cells.get(f.b)?)?,
                Kind::Multiply => break 'result integer(Op::Mpi, cells.get(f.a)?, cells.get(f.b)?)?,
                Kind::Integer => break 'result integer(f.op?, cells.get(f.a)?, cells.get(f.b)?)?,
                Kind::Real => break 'result real(f.op?, cells.get(f.a)?, cells.get(f.b)?)?,
                Kind::Unary => break 'result unary(f.op?, cells.get(f.a)?)?,
                Kind::Compare => break 'result holds(f, cells.get(f.a)?, cells.get(f.b)?).into(),
                Kind::Index => break 'result cells.index(f)?,
                Kind::IndexLoad => break 'result *cells.word(heap, cells.index(f)?.wrapping_add(f.offset.into()))?,
                Kind::Load => break 'result *cells.word(heap, cells.get(f.a)?.wrapping_add(f.offset.into()))?,
                Kind::Element => break 'result has_history().and(cells.element(heap, f))?,
                Kind::ElementLoad => {
                    has_history()?;
                    break 'result *cells.fresh_word(heap, cells.element(heap, f)? + i64::from(f.offset))?;
                }
                Kind::Push => {
                    *cells.stack.get_mut(self.sp + 1)? = cells.get(f.a)?;
                    self.sp += 1;
                    return Some(None);
                }
                Kind::Assign => *cells.stack.get_mut(cells.at(f.c))? = storable(f, cells.get(f.a)?)?,
                Kind::AddAssign => {
                    *cells.stack.get_mut(cells.at(f.c))? = storable(f, cells.get(f.a)?.checked_add(cells.get(f.b)?)?)?;
                }
                Kind::Store => *cells.word(heap, cells.get(f.a)?)? = storable(f, cells.get(f.c)?)?,
                Kind::IndexStore => *cells.word(heap, cells.index(f)?)? = storable(f, cells.get(f.c)?)?,
                Kind::ElementStore => {
                    has_history()?;
                    *cells.fresh_word(heap, cells.element(heap, f)?)? = storable(f, cells.get(f.c)?)?;
                }
                Kind::Branch => return Some(Some(holds(f, cells.get(f.a)?, cells.get(f.b)?))),
                Kind::IndexBranch => {
                    let element = *cells.word(heap, cells.index(f)?.wrapping_add(f.offset.into()))?;
                    return Some(Some(holds(f, element, cells.get(f.c)?)));
                }
                Kind::Jump => {}
                Kind::Count => {
                    let (limit, control) = (cells.get(f.b)?, cells.stack.get_mut(cells.at(f.a))?);
                    if if f.size > 0 { *control >= limit } else { *control <= limit } {
                        return Some(Some(false));
                    }
                    *control = Some(*control + i64::from(f.size)).filter(|next| fits(*next))?;
                }
            }
            return Some(Some(true));
        };
        *cells.stack.get_mut(f.c.offset as usize)? = result;
        Some(None)
    }

    /// Reports each instruction that the run stood for.
    #[inline(always)]
    fn report(&mut self, code: &Code, f: &Fused, length: u8, next: u32, observer: &mut impl Observer<Self>) -> usize {
        for at in 0..usize::from(length) {
            self.counts.instructions += 1;
            let grains = code.instructions.get(f.start as usize + at).map_or(Grains::NONE, |it| it.grains);
            observer.step(self, Step { did: Did::Nothing, grains });
        }
        next as usize
    }
}
