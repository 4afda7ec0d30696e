//! Runs fused instructions through the steps that no one will look at.

use super::PMachine;
use super::arithmetic::{fits, integer, real, to_real, unary};
use super::heap::{Heap, is_heap, offset};
use crate::arrays::table::Table;
use crate::arrays::unrolled::locate_quickly;
use crate::compile::code::{Code, MARK, Op};
use crate::compile::fused::{Fused, Kind, Operand, Tally};
use cellstep_machine::Observer;
use std::convert::Infallible;

/// What the fused instructions use most. `None` from any method means that the interpreter has to take over.
///
/// If `DRAWS`, it also keeps what only the view reads. That takes effect as a run ends, like the rest.
struct Sprint<'a, const DRAWS: bool> {
    stack: &'a mut [i64],
    /// The heap's words.
    words: &'a mut [i64],
    mp: u32,
    tally: Tally,
    /// The address last indexed: so far, and by the end of the last run.
    indexed: i64,
    recent: i64,
    /// The table and the subscripts of the element last reached.
    element: (Table, [i64; 2]),
}

impl<const DRAWS: bool> Sprint<'_, DRAWS> {
    #[inline(always)]
    fn at(&self, operand: Operand) -> usize {
        (self.mp & operand.mask).wrapping_add(operand.offset) as usize
    }

    #[inline(always)]
    fn get(&self, operand: Operand) -> Option<i64> {
        self.stack.get(self.at(operand)).copied()
    }

    #[inline(always)]
    fn word(&mut self, heap: &Heap, address: i64) -> Option<&mut i64> {
        if (address as u64) < self.stack.len() as u64 {
            self.stack.get_mut(address as usize)
        } else {
            heap.is_live(address).then(|| self.words.get_mut(offset(address)))?
        }
    }

    /// A word whose address has just been worked out, and so cannot dangle.
    #[inline(always)]
    fn fresh_word(&mut self, address: i64) -> Option<&mut i64> {
        if is_heap(address) { self.words.get_mut(offset(address)) } else { self.stack.get_mut(address as usize) }
    }

    /// How far `b` is above the lower bound.
    #[inline(always)]
    fn displacement(&self, f: &Fused) -> Option<i64> {
        Some(self.get(f.b)?.wrapping_sub(f.low.into())).filter(|above| *above as u64 <= f.span.into())
    }

    #[inline(always)]
    fn index(&mut self, f: &Fused) -> Option<i64> {
        self.indexed = (self.displacement(f)? * i64::from(f.size)).wrapping_add(self.get(f.a)?);
        Some(self.indexed)
    }

    #[inline(always)]
    fn element(&mut self, f: &Fused) -> Option<i64> {
        let at = if f.is_parameter { self.get(f.table())? as usize } else { self.at(f.table()) };
        let subscripts = [self.get(f.a)?, self.get(f.b)?];
        if DRAWS {
            self.element = (Table { at, rank: 1 + usize::from(f.is_matrix) }, subscripts);
        }
        match f.is_matrix {
            true => locate_quickly(self.stack, self.words, at, subscripts),
            false => locate_quickly(self.stack, self.words, at, [subscripts[0]]),
        }
    }

    /// The address `offset` in the frame that is `low` static links out.
    #[inline(always)]
    fn outer(&self, f: &Fused) -> Option<usize> {
        let frame = (0..f.low).try_fold(self.mp as usize, |frame, _| Some(*self.stack.get(frame + 1)? as usize))?;
        Some(frame + f.offset as usize)
    }

    /// Runs until the interpreter has to take over, at the fused instruction that is left in `at`.
    ///
    /// The commonest kinds are tested one by one, in the order in which a loop tends to meet them. A processor predicts
    /// those tests far better than the one jump of a `match`.
    #[inline(always)]
    fn run<'c>(&mut self, m: &mut PMachine, code: &'c Code, at: &mut &'c [Fused]) -> Option<Infallible> {
        let fused = &code.fused[..];
        let mut f = at.first()?;
        // Finds the next instruction before `$effect` stores anything, so that those loads need not wait for the store.
        macro_rules! go {
            ($rest:expr, $effect:expr) => {{
                let rest = $rest?;
                let next = rest.first()?;
                $effect;
                (*at, f) = (rest, next);
            }};
        }
        // Ends the run one way or the other with `$effect`, if its steps are still quiet ones.
        macro_rules! end {
            ($way:literal, $effect:expr) => {{
                let tally = self.tally.take(f.tally[$way])?;
                go!(fused.get(f.next[$way] as usize..), {
                    $effect;
                    self.commit(m, f, tally)
                });
            }};
            (if $test:expr) => {
                if $test { end!(0, {}) } else { end!(1, {}) }
            };
        }
        macro_rules! give {
            ($result:expr) => {
                go!(at.get(1..), *self.stack.get_mut(f.c.offset as usize)? = $result)
            };
        }
        loop {
            if f.kind == Kind::Multiply {
                give!(self.get(f.a)?.checked_mul(self.get(f.b)?)?);
            }
            if f.kind == Kind::AddAssign {
                let sum = storable(f, self.get(f.a)?.checked_add(self.get(f.b)?)?)?;
                end!(0, *self.stack.get_mut(self.at(f.c))? = sum);
            }
            if f.kind == Kind::CountUp {
                match (self.get(f.b)?, self.stack.get_mut(self.at(f.a))?) {
                    (limit, control) if *control < limit => {
                        end!(0, *control = Some(*control + 1).filter(|it| fits(*it))?)
                    }
                    _ => end!(1, {}),
                }
            } else if f.kind == Kind::IfLess {
                end!(if self.get(f.a)? < self.get(f.b)?);
            }
            if f.kind == Kind::Add {
                give!(self.get(f.a)?.checked_add(self.get(f.b)?)?);
            } else if f.kind == Kind::Index {
                give!(self.index(f)?);
            }
            if f.kind == Kind::IndexLoad {
                let address = self.index(f)?.wrapping_add(f.offset.into());
                give!(*self.word(&m.heap, address)?);
            } else if f.kind == Kind::IndexStore {
                let address = self.index(f)?;
                end!(0, *self.word(&m.heap, address)? = storable(f, self.get(f.c)?)?);
            } else if f.kind == Kind::IndexIfEqual {
                let address = self.index(f)?.wrapping_add(f.offset.into());
                end!(if self.get(f.c)? == *self.word(&m.heap, address)?);
            } else if matches!(f.kind, Kind::Element | Kind::ElementLoad | Kind::ElementStore) {
                let address = self.element(f)?;
                if f.kind == Kind::ElementStore {
                    self.indexed = address;
                    end!(0, *self.fresh_word(address)? = storable(f, self.get(f.c)?)?);
                } else if f.kind == Kind::ElementLoad {
                    give!(*self.fresh_word(address + i64::from(f.offset))?);
                } else {
                    give!(address);
                }
            } else {
                *at = &fused[self.perform(m, code, f, fused.len() - at.len())?..];
                f = &at[0];
            }
        }
    }

    /// Does `f`, which is at `at`, and gives the fused instruction that comes next.
    #[inline(always)]
    fn perform(&mut self, m: &mut PMachine, code: &Code, f: &Fused, at: usize) -> Option<usize> {
        macro_rules! end {
            ($way:literal, $effect:expr) => {{
                let tally = self.tally.take(f.tally[$way])?;
                $effect;
                self.commit(m, f, tally);
                return Some(f.next[$way] as usize);
            }};
            (if $test:expr) => {
                if $test { end!(0, {}) } else { end!(1, {}) }
            };
        }
        let heap = &m.heap;
        let result = match f.kind {
            Kind::Exit => return None,
            // `run` does these itself.
            Kind::Multiply | Kind::AddAssign | Kind::CountUp | Kind::IfLess | Kind::Add | Kind::Index => {
                return Some(at);
            }
            Kind::IndexLoad | Kind::IndexStore | Kind::IndexIfEqual => return Some(at),
            Kind::Element | Kind::ElementLoad | Kind::ElementStore => return Some(at),
            Kind::Address => self.at(f.a) as i64,
            Kind::Outer => *self.stack.get(self.outer(f)?)?,
            Kind::OuterAddress => self.outer(f)? as i64,
            Kind::Check => self.displacement(f)? + i64::from(f.low),
            Kind::Pointer => self.get(f.b).filter(|pointer| is_heap(*pointer))?,
            Kind::Subtract => integer(Op::Sbi, self.get(f.a)?, self.get(f.b)?)?,
            Kind::Integer => integer(f.op?, self.get(f.a)?, self.get(f.b)?)?,
            Kind::Real => real(f.op?, self.get(f.a)?, self.get(f.b)?)?,
            Kind::Unary => unary(f.op?, self.get(f.a)?)?,
            Kind::Compare => holds(f, self.get(f.a)?, self.get(f.b)?),
            Kind::CompareReals => holds(f, to_real(self.get(f.a)?), to_real(self.get(f.b)?)),
            Kind::Conformant => {
                let &[low, high, size] = self.stack.get(self.outer(f)?..)?.first_chunk()?;
                let index = self.get(f.b).filter(|index| (low..=high).contains(index))?;
                self.indexed = ((index - low) * size).wrapping_add(self.get(f.a)?);
                self.indexed
            }
            Kind::Load => *self.word(heap, self.get(f.a)?.wrapping_add(f.offset.into()))?,
            Kind::Pop => {
                let top = *self.stack.get(m.sp)?;
                m.sp -= 1;
                top
            }
            Kind::Mark => {
                let mark = [0, self.outer(f)? as i64, self.mp.into(), m.ep as i64, 0];
                *self.stack.get_mut(m.sp + 1..)?.first_chunk_mut()? = mark;
                m.sp += MARK;
                return Some(at + 1);
            }
            Kind::Push => {
                self.tally.take(f.tally[0])?;
                *self.stack.get_mut(m.sp + 1)? = self.get(f.a)?;
                m.sp += 1;
                return Some(at + 1);
            }
            Kind::Assign => end!(0, *self.stack.get_mut(self.at(f.c))? = storable(f, self.get(f.a)?)?),
            Kind::OuterAssign => end!(0, *self.stack.get_mut(self.outer(f)?)? = storable(f, self.get(f.a)?)?),
            Kind::Store => {
                self.indexed = self.get(f.a)?;
                end!(0, *self.word(heap, self.indexed)? = storable(f, self.get(f.c)?)?)
            }
            Kind::IfEqual => end!(if self.get(f.a)? == self.get(f.b)?),
            Kind::Jump => end!(0, {}),
            Kind::CountDown => match (self.get(f.b)?, self.stack.get_mut(self.at(f.a))?) {
                (limit, control) if *control > limit => end!(0, *control = Some(*control - 1).filter(|it| fits(*it))?),
                _ => end!(1, {}),
            },
            Kind::Call => end!(0, self.mp = m.call_quickly(self.stack, code, f)?),
            Kind::Return => {
                let tally = self.tally.take(f.tally[0])?;
                let next = m.return_quickly(self.stack, code, f)?;
                (self.mp, self.tally) = (m.mp as u32, tally);
                return Some(next);
            }
        };
        *self.stack.get_mut(f.c.offset as usize)? = result;
        Some(at + 1)
    }

    #[inline(always)]
    fn commit(&mut self, m: &mut PMachine, f: &Fused, tally: Tally) {
        self.tally = tally;
        if DRAWS {
            self.recent = self.indexed;
            if f.has_element {
                m.focus.reach(self.element.0, self.element.1);
            }
        }
    }
}

#[inline(always)]
fn holds<T: PartialOrd>(f: &Fused, a: T, b: T) -> i64 {
    (f.relation >> (1 + u8::from(a > b) - u8::from(a < b)) & 1).into()
}

#[inline(always)]
fn storable(f: &Fused, value: i64) -> Option<i64> {
    (fits(value) || !f.is_integer).then_some(value)
}

impl PMachine {
    /// It leaves the last quiet step to the interpreter, which tells the observer its grains.
    #[inline(always)]
    pub(super) fn sprint(&mut self, code: &Code, observer: &mut impl Observer<Self>) {
        let at = code.entries[self.pc] as usize;
        if code.fused[at].kind == Kind::Exit || observer.quiet_events() < 2 {
            return;
        }
        let (mut stack, start) = (std::mem::take(&mut self.stack), Tally::with_room(observer.quiet_events() - 1));
        let mut words = std::mem::take(&mut self.heap.words);
        // In the browser, one copy of the loop serves both ways.
        let tally = match cfg!(target_arch = "wasm32") || observer.draws() {
            true => self.sprint_from::<true>(at, code, &mut stack, &mut words, start),
            false => self.sprint_from::<false>(at, code, &mut stack, &mut words, start),
        };
        let batch = tally.since(start);
        (self.stack, self.heap.words) = (stack, words);
        self.counts.instructions += batch.events;
        observer.step_batch(batch);
    }

    #[inline(never)]
    fn sprint_from<const DRAWS: bool>(
        &mut self,
        at: usize,
        code: &Code,
        stack: &mut [i64],
        words: &mut [i64],
        tally: Tally,
    ) -> Tally {
        let (mp, recent, fused) = (self.mp as u32, self.recent, &code.fused[..]);
        let mut sprint =
            Sprint::<DRAWS> { stack, words, mp, tally, indexed: recent, recent, element: Default::default() };
        let mut rest = &fused[at..];
        sprint.run(self, code, &mut rest);
        self.recent = sprint.recent;
        (self.pc, self.sp) = (rest[0].start as usize, self.sp.wrapping_add_signed((-rest[0].risen).into()));
        sprint.tally
    }
}
