//! The instructions that end a run: stores, jumps, calls and returns.

use super::{Effect, Fuser, cell, relation};
use crate::compile::code::{Instruction, Op};
use crate::compile::fused::{Fused, Kind, Tally};

impl Fuser<'_> {
    #[inline(never)]
    pub(super) fn tally(&self, from: usize, to: usize) -> Tally {
        Tally::of(&self.code.instructions[from..to])
    }

    /// Ends the run with `f`, which stands for the instructions before `end` and for a jump that is there.
    #[inline(never)]
    pub(super) fn end(&mut self, mut f: Fused, end: usize) -> Effect {
        let jump = self.is(end, Op::Ujp);
        f.next[0] = jump.map_or(end as u32, |jump| jump.q as u32);
        f.tally = [self.tally(self.start, end + usize::from(jump.is_some())), self.tally(self.start, end)];
        self.run.push(f);
        Effect::Ends(end)
    }

    /// A store or a jump, which ends the run if it leaves nothing on the stack.
    pub(super) fn finish(&mut self, at: usize, it: Instruction) -> Option<Effect> {
        let operands = usize::from(it.op != Op::Ujp) + usize::from(it.op == Op::Sto);
        (self.stack.len() <= operands).then_some(())?;
        self.need(operands);
        let mut f = Fused::default();
        match it.op {
            Op::Ujp => return Some(self.end(Fused { kind: Kind::Jump, ..f }, at)),
            Op::Fjp => return self.branch(at, it.q as u32),
            Op::Sto => {
                let (c, a) = (self.pop()?, self.pop()?);
                let index = self.maker(a, Kind::Index).map(|made| Fused { kind: Kind::IndexStore, ..made });
                let made = index
                    .or_else(|| self.maker(a, Kind::Element).map(|made| Fused { kind: Kind::ElementStore, ..made }));
                f = Fused { c, ..made.unwrap_or(Fused { kind: Kind::Store, a, ..f }) };
            }
            _ if it.p > 0 => (f.kind, f.a, f.low, f.offset) = (Kind::OuterAssign, self.pop()?, it.p, it.q as i32),
            _ => {
                let a = self.pop()?;
                let made = self.maker(a, Kind::Add).map(|made| Fused { kind: Kind::AddAssign, ..made });
                f = Fused { c: cell(it)?, ..made.unwrap_or(Fused { kind: Kind::Assign, a, ..f }) };
            }
        }
        Some(self.end(Fused { is_integer: it.letter == b'i', ..f }, at + 1))
    }

    /// Every test becomes `<` or `=`, with its operands or its two ways on exchanged as needed.
    fn branch(&mut self, at: usize, target: u32) -> Option<Effect> {
        let a = self.pop()?;
        let plain = Fused { a, b: self.constant(0), relation: relation(Op::Neq)?, ..Fused::default() };
        let mut f = Fused { next: [0, target], ..self.maker(a, Kind::Compare).unwrap_or(plain) };
        if let Some(effect) = self.count(at, f) {
            return Some(effect);
        }
        let is_negated = f.relation.count_ones() == 2;
        match if is_negated { f.relation ^ 0b111 } else { f.relation } {
            0b001 => f.kind = Kind::IfLess,
            0b100 => (f.kind, f.a, f.b) = (Kind::IfLess, f.b, f.a),
            _ => match self.maker(f.a, Kind::IndexLoad) {
                Some(made) => f = Fused { kind: Kind::IndexIfEqual, c: f.b, next: f.next, ..made },
                None => f.kind = Kind::IfEqual,
            },
        }
        let effect = self.end(f, at + 1);
        if is_negated {
            let last = self.run.last_mut()?;
            last.next.swap(0, 1);
            last.tally.swap(0, 1);
        }
        Some(effect)
    }

    /// The end of a `for`, if the test whose jump is at `at` is one.
    fn count(&mut self, at: usize, test: Fused) -> Option<Effect> {
        let is_control = |at, global, local| self.is(at, global).or(self.is(at, local)).and_then(cell) == Some(test.a);
        let (step, kind) = if test.op? == Op::Les { (Op::Inc, Kind::CountUp) } else { (Op::Dec, Kind::CountDown) };
        self.is(at + 2, step).filter(|it| it.q == 1).and(self.is(at + 4, Op::Ujp))?;
        let is_loop = matches!(test.op?, Op::Les | Op::Grt) && self.run.is_empty();
        (is_loop && is_control(at + 1, Op::Ldo, Op::Lod) && is_control(at + 3, Op::Sro, Op::Str)).then_some(())?;
        self.end(Fused { kind, ..test }, at + 4);
        self.run.last_mut()?.tally[1] = self.tally(self.start, at + 1);
        Some(Effect::Ends(at + 5))
    }

    /// `cup` or `ret`, each a run of its own. A frame that has anything to free is left to the interpreter.
    pub(super) fn transfer(&mut self, at: usize, it: Instruction) -> Option<Effect> {
        (at == self.start).then_some(())?;
        let (mut f, own) = (Fused::default(), self.tally(at, at + 1));
        if it.op == Op::Cup {
            let entry = self.code.routines[it.q as usize].entry;
            (f.kind, f.low, f.offset, f.next) = (Kind::Call, it.p, it.q as i32, [entry as u32 + 2, at as u32 + 1]);
            f.tally[0] = own.and(self.tally(entry, entry + 2));
        } else {
            (f.kind, f.size, f.tally[0]) = (Kind::Return, (it.letter != b'p').into(), own);
        }
        self.run.push(f);
        Some(Effect::Ends(at + 1))
    }
}
