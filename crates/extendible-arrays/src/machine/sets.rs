//! Sets, which take four cells.

use super::step::Did;
use super::{Fallible, PMachine};
use crate::compile::code::{Instruction, Op};
use crate::compile::types::SET_CELLS;

type Set = [i64; SET_CELLS];

fn has(set: &Set, member: i64) -> bool {
    (0..256).contains(&member) && set[member as usize / 64] >> (member % 64) & 1 == 1
}

/// The members from `low` to `high`.
fn range(low: i64, high: i64) -> Set {
    let below = |count: i64| if count >= 64 { -1 } else { (1_i64 << count.max(0)).wrapping_sub(1) };
    [0, 64, 128, 192].map(|first| below(high + 1 - first) & !below(low - first))
}

impl PMachine {
    fn pop_set(&mut self) -> Set {
        self.sp -= SET_CELLS;
        std::array::from_fn(|word| self.stack[self.sp + 1 + word])
    }

    fn push_set(&mut self, set: Set) {
        set.into_iter().for_each(|word| self.push(word));
    }

    #[inline(never)]
    pub(super) fn on_sets(&mut self, Instruction { op, p, q, .. }: Instruction) -> Fallible<Did> {
        let ty = self.code.sites[self.at].ty;
        match op {
            Op::Ldc => self.push_set([0; SET_CELLS]),
            Op::Ind => {
                let address = self.pop();
                self.copy(self.sp as i64 + 1, address, SET_CELLS as i64)?;
                self.sp += SET_CELLS;
                return Ok(Did::Read(address));
            }
            Op::Sto => {
                self.sp -= SET_CELLS + 1;
                return self.copy(self.stack[self.sp + 1], self.sp as i64 + 2, SET_CELLS as i64);
            }
            Op::Chk => {
                let (set, allowed) = (self.pop_set(), range(p.into(), q));
                let strays: Set = std::array::from_fn(|word| set[word] & !allowed[word]);
                if strays != [0; SET_CELLS] {
                    let stray = (0..256).find(|member| has(&strays, *member)).unwrap_or(0);
                    return Err(self.outside("outside-set", 0, ty, stray, (p.into(), q)));
                }
                self.push_set(set);
            }
            Op::Sgs | Op::Rgs => {
                let high = self.pop();
                let (low, set) = (if op == Op::Rgs { self.pop() } else { high }, self.pop_set());
                if low <= high && (low < 0 || high > 255) {
                    return Err(self.outside("outside-set", 0, ty, if low < 0 { low } else { high }, (0, 255)));
                }
                let added = if low <= high { range(low, high) } else { [0; SET_CELLS] };
                self.push_set(std::array::from_fn(|word| set[word] | added[word]));
            }
            Op::Inn => {
                let set = self.pop_set();
                self.stack[self.sp] = has(&set, self.stack[self.sp]).into();
            }
            _ => {
                let (b, a) = (self.pop_set(), self.pop_set());
                let set: Set = std::array::from_fn(|word| match op {
                    Op::Uni => a[word] | b[word],
                    Op::Int => a[word] & b[word],
                    Op::Dif | Op::Leq => a[word] & !b[word],
                    Op::Geq => b[word] & !a[word],
                    _ => a[word] ^ b[word],
                });
                match op {
                    Op::Uni | Op::Int | Op::Dif => self.push_set(set),
                    _ => self.push(((set == [0; SET_CELLS]) != (op == Op::Neq)).into()),
                }
            }
        }
        Ok(Did::Nothing)
    }
}
