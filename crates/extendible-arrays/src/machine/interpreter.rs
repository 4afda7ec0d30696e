//! One instruction at a time.

use super::arithmetic::{self, fits, to_real};
use super::heap::is_heap;
use super::step::Did;
use super::{Fallible, Halt, PMachine};
use crate::arrays::table::{HIGH, LOW, Table};
use crate::compile::code::{Code, Instruction, MARK, Op};
use crate::compile::types::Ty;
use std::cmp::Ordering;

impl PMachine {
    pub fn execute(&mut self, code: &Code) -> Fallible<Did> {
        use Op::*;
        let instruction @ Instruction { op, letter, p, q, .. } = code.instructions[self.pc];
        self.at = self.pc;
        self.pc += 1;
        match op {
            Sgs | Rgs | Uni | Int | Dif | Inn => return self.on_sets(instruction),
            _ if letter == b's' => return self.on_sets(instruction),
            Ldc | Lao => self.push(q),
            Lca => self.push(code.constants_at as i64 + q),
            Lda => self.push(self.base(p) as i64 + q),
            Ldo | Lod => {
                let address = if op == Ldo { q as usize } else { self.base(p) + q as usize };
                self.push(self.stack[address]);
                return Ok(Did::Read(address as i64));
            }
            Sro | Str => {
                let address = if op == Sro { q as usize } else { self.base(p) + q as usize };
                self.stack[address] = self.storable(letter)?;
                return Ok(Did::Write(address as i64, 1));
            }
            Ind => {
                let address = self.stack[self.sp].wrapping_add(q);
                self.stack[self.sp] = self.fetch(address)?;
                return Ok(Did::Read(address));
            }
            Sto => {
                let value = self.storable(letter)?;
                self.recent = self.pop();
                return self.put(self.recent, value);
            }
            Mov => {
                let (q, from) = (if q == 0 { self.pop() } else { q }, self.pop());
                self.recent = self.pop();
                return self.copy(self.recent, from, q);
            }
            Inc => self.stack[self.sp] = self.stack[self.sp].wrapping_add(q),
            Dec => self.stack[self.sp] = self.stack[self.sp].wrapping_sub(q),
            Chk => self.chk(code, instruction)?,
            Equ | Neq | Les | Leq | Grt | Geq => {
                let b = self.pop();
                let order = self.order(instruction, self.stack[self.sp], b)?;
                self.stack[self.sp] = holds(op, order).into();
            }
            Adi | Sbi | Mpi | Dvi | Mod | Adr | Sbr | Mpr | Dvr => {
                let (b, a) = (self.pop(), self.stack[self.sp]);
                let is_real = matches!(op, Adr | Sbr | Mpr | Dvr);
                let mut result = if is_real { arithmetic::real(op, a, b) } else { arithmetic::integer(op, a, b) };
                if p == 1 {
                    result = result.and_then(arithmetic::single);
                }
                self.stack[self.sp] = result.ok_or_else(|| self.undefined(op, b))?;
            }
            Ngi | Abi | Sqi | Odd | Not | Ngr | Abr | Sqr | Flt | Trc | Rnd | Sin | Cos | Exp | Log | Sqt | Atn => {
                self.stack[self.sp] =
                    arithmetic::unary(op, self.stack[self.sp]).ok_or_else(|| self.undefined(op, 1))?;
            }
            Flo => self.stack[self.sp - 1] = (self.stack[self.sp - 1] as f64).to_bits() as i64,
            Ujp => self.pc = q as usize,
            Fjp if self.pop() == 0 => self.pc = q as usize,
            Fjp => {}
            Xjp => {
                let (value, cases) = (self.pop(), &code.cases[q as usize]);
                let arm = cases.arms.get(cases.arms.partition_point(|arm| arm.1 < value)).filter(|arm| arm.0 <= value);
                let target = arm.map(|arm| arm.2).or(cases.otherwise);
                self.pc = target.ok_or_else(|| self.outside("no-case", 0, code.sites[self.at].ty, value, (0, 0)))?;
            }
            Ujx => return Ok(self.leave_for(code, self.base(p), q as usize)),
            Mst => {
                let mark = [0, self.base(p) as i64, self.mp as i64, self.ep as i64, 0];
                self.stack[self.sp + 1..][..MARK].copy_from_slice(&mark);
                self.sp += MARK;
            }
            Cup => self.call(code, q as usize, p as usize),
            Lpa => {
                self.push(q);
                self.push(self.base(p) as i64);
            }
            Cip => {
                let (link, routine) = (self.pop(), self.pop());
                self.call(code, routine as usize, p as usize);
                self.stack[self.mp + 1] = link;
            }
            Ent if p == 1 => self.enter(code)?,
            Ent => self.ep = self.sp + q as usize,
            Ret => return Ok(self.leave(code, letter != b'p')),
            Stp => return Err(Halt),
            Ixa if p == 0 => {
                self.recent = (self.pop() * q).wrapping_add(self.stack[self.sp]);
                self.stack[self.sp] = self.recent;
            }
            Ixa => self.ixa(instruction),
            Ixc => {
                let (index, at) = (self.pop(), self.base(p) + q as usize);
                let (low, high, site) = (self.stack[at], self.stack[at + 1], code.sites[self.at]);
                if index < low || index > high {
                    return Err(self.outside("outside-array", site.detail as usize, site.ty, index, (low, high)));
                }
                self.recent = ((index - low) * self.stack[at + 2]).wrapping_add(self.stack[self.sp]);
                self.stack[self.sp] = self.recent;
            }
            Cix => return self.cix(code),
            Eix => return self.eix(code, q as usize),
            Tab => return self.set_up(code, &code.arrays[q as usize]),
            Ext => return self.extend(code, p as usize),
            Shr => return self.shrink(p as usize),
            Lb | Ub => {
                let k = self.pop();
                if !(1..=p.into()).contains(&k) {
                    return Err(self.outside("outside-range", 0, Ty::INTEGER, k, (1, p.into())));
                }
                let axis = Table { at: self.stack[self.sp] as usize, rank: p as usize }.axis(k as usize - 1);
                self.stack[self.sp] = self.stack[axis + if op == Lb { LOW } else { HIGH }];
            }
            New => return self.new_variable(code.sites[self.at].ty, q),
            Dsp => return self.dispose(code.sites[self.at].ty, q),
            Rst | Rwr | Get | Put | Buf | Eof | Eln | Rdi | Rdr | Rdc | Rln | Wri | Wrr | Wrc | Wrb | Wrs | Wln
            | Pag => {
                return self.on_file(code, op);
            }
        }
        Ok(Did::Nothing)
    }

    /// Pops a value that is about to be stored.
    #[inline]
    fn storable(&mut self, letter: u8) -> Fallible<i64> {
        match self.pop() {
            value if letter == b'i' && !fits(value) => Err(self.outside("too-wide", 0, Ty::INTEGER, value, (0, 0))),
            value => Ok(value),
        }
    }

    #[inline]
    fn chk(&mut self, code: &Code, Instruction { letter, p, q, .. }: Instruction) -> Fallible<()> {
        match self.stack[self.sp] {
            0 if letter == b'a' => Err(self.fail("nil-pointer", &[])),
            // A variant record can turn anything into a pointer.
            pointer if letter == b'a' && !is_heap(pointer) => Err(self.fail("wild-pointer", &[])),
            value if letter != b'a' && (value < p.into() || value > q) => {
                let site = code.sites[self.at];
                let key = if site.detail == 0 { "outside-range" } else { "outside-array" };
                Err(self.outside(key, site.detail as usize, site.ty, value, (p.into(), q)))
            }
            _ => Ok(()),
        }
    }

    #[inline]
    fn order(&mut self, Instruction { letter, q, .. }: Instruction, a: i64, b: i64) -> Fallible<Ordering> {
        Ok(match letter {
            b'r' => to_real(a).partial_cmp(&to_real(b)).unwrap_or(Ordering::Equal),
            b'm' => {
                self.check(a, q)?;
                self.check(b, q)?;
                (0..q).map(|at| self.peek(a + at)).cmp((0..q).map(|at| self.peek(b + at)))
            }
            _ => a.cmp(&b),
        })
    }

    #[cold]
    fn undefined(&mut self, op: Op, divisor: i64) -> Halt {
        let key = match op {
            Op::Dvi | Op::Mod | Op::Dvr if divisor << 1 == 0 => "division-by-zero",
            Op::Mod => "negative-modulus",
            Op::Log | Op::Sqt => "no-real-result",
            _ => "overflow",
        };
        self.fail(key, &[])
    }
}

#[inline]
fn holds(op: Op, order: Ordering) -> bool {
    match op {
        Op::Equ => order.is_eq(),
        Op::Neq => order.is_ne(),
        Op::Les => order.is_lt(),
        Op::Leq => order.is_le(),
        Op::Grt => order.is_gt(),
        _ => order.is_ge(),
    }
}
