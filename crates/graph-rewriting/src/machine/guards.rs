//! The tests on values and membranes.

use super::graph::NONE;
use super::{Register, Rewriter};
use crate::compile::code::{Arithmetic, Code, EQUAL, GREATER, LESS, Op, Reg, Rule, Type};
use crate::syntax::symbols::{FLOAT, INT};

fn float(bits: i64) -> f64 {
    f64::from_bits(bits as u64)
}

/// The functor and value of the result. Integers wrap, and dividing one by zero has no result.
#[inline(always)]
fn compute(how: Arithmetic, a: i64, b: i64) -> Option<(u32, i64)> {
    use Arithmetic::*;
    // Every NaN is made the same, since their bits differ between processors.
    let real = |x: f64| Some((FLOAT, if x.is_nan() { f64::NAN } else { x }.to_bits() as i64));
    let whole = match how {
        IAdd => a.wrapping_add(b),
        ISub => a.wrapping_sub(b),
        IMul => a.wrapping_mul(b),
        IDiv | IMod if b == 0 => return None,
        IDiv => a.wrapping_div(b),
        IMod => a.wrapping_rem(b),
        IAnd => a & b,
        IOr => a | b,
        IXor => a ^ b,
        IShift if b < 0 => a >> b.unsigned_abs().min(63),
        IShift => a.unbounded_shl(b.min(64) as u32),
        INot => !a,
        INeg => a.wrapping_neg(),
        IAbs => a.wrapping_abs(),
        Float2Int => float(a) as i64,
        FAdd => return real(float(a) + float(b)),
        FSub => return real(float(a) - float(b)),
        FMul => return real(float(a) * float(b)),
        FDiv => return real(float(a) / float(b)),
        FNeg => return real(-float(a)),
        Int2Float => return real(a as f64),
    };
    Some((INT, whole))
}

impl Rewriter {
    #[inline(always)]
    fn value(&self, register: Reg) -> i64 {
        self.registers[register as usize].value
    }

    #[inline(always)]
    pub(super) fn fetch(&mut self, register: Reg, at: u32) {
        let atom = self.graph.atom(at);
        self.registers[register as usize] = Register { at, functor: atom.functor, value: atom.value };
    }

    #[inline(always)]
    pub(super) fn test(&mut self, code: &Code, rule: &Rule, op: &Op) -> bool {
        match *op {
            Op::DerefAtom { to, from, mem } => {
                let atom = self.graph.peer(self.port(from)).atom;
                self.fetch(to, atom);
                self.graph.live_membranes == 0 || self.graph.home(atom) == self.at(mem)
            }
            Op::Is { value, kind } => {
                let functor = self.registers[value as usize].functor;
                match kind {
                    Type::Int => functor == INT,
                    Type::Float => functor == FLOAT,
                    Type::String => functor > FLOAT && code.symbols.is_data(functor),
                    Type::Unary => code.symbols.get(functor).arity == 1,
                }
            }
            Op::AllocAtom { to, functor, value } => {
                self.registers[to as usize] = Register { at: NONE, functor, value };
                true
            }
            Op::Compute { to, how, left, right } => {
                let Some((functor, value)) = compute(how, self.value(left), self.value(right)) else { return false };
                self.registers[to as usize] = Register { at: NONE, functor, value };
                true
            }
            Op::Compare { passes, is_float, left, right } => {
                let (a, b) = (self.value(left), self.value(right));
                match if is_float { float(a).partial_cmp(&float(b)) } else { Some(a.cmp(&b)) } {
                    Some(order) => passes & [LESS, EQUAL, GREATER][(order as i8 + 1) as usize] != 0,
                    None => passes == LESS | GREATER,
                }
            }
            _ => self.rarer_test(rule, op),
        }
    }

    #[inline(never)]
    fn rarer_test(&mut self, rule: &Rule, op: &Op) -> bool {
        match *op {
            Op::LockMem { mem, atom } => self.lock(rule, mem, self.graph.home(self.at(atom))),
            Op::Enter { mem, from } => self.enter(rule, mem, self.graph.peer(self.port(from)).atom),
            Op::MemName { mem, name } => self.graph.membrane(self.at(mem)).name == name,
            Op::NeqMem { mem } => {
                (1..rule.head.membranes.len() as Reg).all(|other| other == mem || self.at(other) != self.at(mem))
            }
            Op::NAtoms { mem, count } => {
                let grounds = rule.contexts.iter().filter(|context| context.is_ground && context.mem == mem);
                let in_grounds: usize = grounds.map(|context| self.ground(context.reg).len()).sum();
                self.graph.population(self.at(mem)) as usize == count as usize + in_grounds
            }
            Op::NMems { mem, count } => self.graph.membrane(self.at(mem)).children == count,
            Op::NoRules { mem } => self.graph.membrane(self.at(mem)).rules == NONE,
            Op::Stable { mem } => !self.graph.membrane(self.at(mem)).is_waiting,
            Op::FreeLinks { context } => self.free_links(rule, &rule.contexts[context as usize]),
            Op::Apart { value } => !self.is_head_atom(rule, self.at(value)),
            Op::IsGround { context } => self.is_ground(rule, &rule.contexts[context as usize]),
            Op::SameFunc { wanted, left, right } => {
                let (a, b) = (self.registers[left as usize], self.registers[right as usize]);
                ((a.functor, a.value) == (b.functor, b.value)) == wanted
            }
            Op::EqGround { wanted, left, right } => (self.encode(left) == self.encode(right)) == wanted,
            Op::Uniq => {
                let mut key = vec![u64::from(self.rule)];
                for &(register, is_ground) in rule.uniq.iter().flatten() {
                    let Register { functor, value, .. } = self.registers[register as usize];
                    key.extend(if is_ground { self.encode(register) } else { vec![functor.into(), value as u64] });
                }
                self.rule_sets.is_new(self.rule_sets.holdings[self.holding as usize].history, &key)
            }
            _ => false,
        }
    }
}
