//! Makes fused instructions, by running P-code on a stack of operands instead of values.

mod endings;

use super::code::{Code, Instruction, MARK, Op, TABLE};
use super::fused::{Fused, Kind, Operand};
use super::types::Ty;
use crate::arrays::table::{HIGH, LOW, Table};
use rustc_hash::FxHashMap;

const SCRATCH_CELLS: usize = 16;
/// The scratch cells below this one stand for the stack, and the next two take what is popped from the real one.
/// The last is never used: the stage reads it as the top of the main program's stack.
const DEEPEST: usize = SCRATCH_CELLS - 3;
const LONGEST_RUN: usize = 200;

/// What would be on the stack.
#[derive(Clone, Copy)]
enum Value {
    In(Operand),
    AddressOf(Operand),
}

struct Fuser<'a> {
    code: &'a mut Code,
    /// The cell of each number in the constant area.
    known: FxHashMap<i64, u32>,
    /// The first instruction of the run.
    start: usize,
    stack: Vec<Value>,
    run: Vec<Fused>,
    /// Whether `stack` differs from the real one, as it does inside the subscripts of an extendible array.
    has_skipped: bool,
}

/// What an instruction does to the run.
enum Effect {
    /// It goes on at this instruction.
    Continues(usize),
    /// It ends before this instruction.
    Ends(usize),
}

pub fn fuse(code: &mut Code) {
    let (count, scratch) = (code.instructions.len(), code.constants_at + code.constants.len());
    code.constants.extend([0; SCRATCH_CELLS]);
    code.scratch = scratch..scratch + SCRATCH_CELLS;
    code.entries = vec![0; count];
    code.fused.push(Fused::default());
    let mut fuser =
        Fuser { code, known: FxHashMap::default(), start: 0, stack: Vec::new(), run: Vec::new(), has_skipped: false };
    let mut at = 0;
    while at < count {
        at = fuser.run_from(at).unwrap_or(at + 1);
    }
    // So far `next` holds addresses of P-code.
    for index in 1..code.fused.len() {
        code.fused[index].next = code.fused[index].next.map(|start| entry(code, start));
    }
}

/// Leaves every element of an extendible array to the interpreter.
pub fn unfuse_elements(code: &mut Code) {
    code.fused.iter_mut().filter(|f| f.has_element).for_each(|f| f.kind = Kind::Exit);
}

fn entry(code: &mut Code, start: u32) -> u32 {
    if code.entries[start as usize] == 0 {
        code.entries[start as usize] = code.fused.len() as u32;
        code.fused.push(Fused { start, ..Fused::default() });
    }
    code.entries[start as usize]
}

fn relation(op: Op) -> Option<u8> {
    [Op::Les, Op::Equ, Op::Leq, Op::Grt, Op::Neq, Op::Geq].iter().position(|known| *known == op).map(|at| at as u8 + 1)
}

/// The cell that an instruction names, if it is global or in the current frame.
fn cell(it: Instruction) -> Option<Operand> {
    let mask = if matches!(it.op, Op::Ldo | Op::Sro | Op::Lao) { 0 } else { u32::MAX };
    (it.p == 0).then_some(Operand { mask, offset: it.q as u32 })
}

impl Fuser<'_> {
    /// Fuses a run, and gives its end.
    fn run_from(&mut self, start: usize) -> Option<usize> {
        self.stack.clear();
        self.run.clear();
        (self.start, self.has_skipped) = (start, false);
        let (mut at, mut stack) = (start, Vec::new());
        let end = loop {
            stack.clone_from(&self.stack);
            let (made, has_room) = (self.run.len(), at < start + LONGEST_RUN && stack.len() < DEEPEST);
            // One instruction alone is worth fusing only on the way to a call.
            let least = if self.is(at, Op::Mst).or(self.is(at, Op::Cup)).is_some() { 1 } else { 2 };
            match if has_room { self.translate(at) } else { None } {
                Some(Effect::Continues(next)) => at = next,
                Some(Effect::Ends(end)) => break end,
                None if self.has_skipped || at < start + least => return None,
                None => {
                    self.run.truncate(made);
                    self.flush(stack, at)?;
                    break at;
                }
            }
        };
        self.code.entries[start] = self.code.fused.len() as u32;
        let has_element =
            self.run.iter().any(|f| matches!(f.kind, Kind::Element | Kind::ElementLoad | Kind::ElementStore));
        let (tally, mut risen) = (self.run.last()?.tally, 0);
        for f in &self.run {
            self.code.fused.push(Fused { start: start as u32, risen, has_element, tally, ..*f });
            risen += match f.kind {
                Kind::Mark => MARK as i16,
                Kind::Push => 1,
                Kind::Pop => -1,
                _ => 0,
            };
        }
        Some(end.max(start + 1))
    }

    /// Ends the run by really pushing what it has worked out.
    fn flush(&mut self, stack: Vec<Value>, end: usize) -> Option<()> {
        self.stack = stack;
        let mut operands = Vec::new();
        while !self.stack.is_empty() {
            operands.push(self.pop()?);
        }
        self.run.extend(operands.into_iter().rev().map(|a| Fused { kind: Kind::Push, a, ..Fused::default() }));
        self.end(Fused { kind: Kind::Jump, ..Fused::default() }, end);
        Some(())
    }

    /// Takes from the real stack any of the next instruction's operands that were pushed before the run.
    #[inline(never)]
    fn need(&mut self, operands: usize) {
        while self.stack.len() < operands {
            let c = Operand { mask: 0, offset: (self.code.scratch.start + DEEPEST + self.stack.len()) as u32 };
            self.run.push(Fused { kind: Kind::Pop, c, ..Fused::default() });
            self.stack.insert(0, Value::In(c));
        }
    }

    #[inline(never)]
    fn is(&self, at: usize, op: Op) -> Option<Instruction> {
        self.code.instructions.get(at).copied().filter(|it| it.op == op)
    }

    #[inline(never)]
    fn constant(&mut self, value: i64) -> Operand {
        let offset = *self.known.entry(value).or_insert_with(|| {
            self.code.constants.push(value);
            (self.code.constants_at + self.code.constants.len() - 1) as u32
        });
        Operand { mask: 0, offset }
    }

    #[inline(never)]
    fn pop(&mut self) -> Option<Operand> {
        match self.stack.pop()? {
            Value::In(operand) => Some(operand),
            Value::AddressOf(Operand { mask: 0, offset }) => Some(self.constant(offset.into())),
            Value::AddressOf(a) => {
                self.compute(Fused { kind: Kind::Address, a, ..Fused::default() });
                self.pop()
            }
        }
    }

    #[inline(never)]
    fn compute(&mut self, fused: Fused) {
        let c = Operand { mask: 0, offset: (self.code.scratch.start + self.stack.len()) as u32 };
        self.run.push(Fused { c, ..fused });
        self.stack.push(Value::In(c));
    }

    /// Takes back the last fused instruction, if it is of this kind and made `operand`.
    #[inline(never)]
    fn maker(&mut self, operand: Operand, kind: Kind) -> Option<Fused> {
        self.run.pop_if(|last| last.c == operand && last.kind == kind)
    }

    fn translate(&mut self, at: usize) -> Option<Effect> {
        use Op::*;
        let (it, site) = (*self.code.instructions.get(at)?, self.code.sites[at]);
        let (mut f, mut next) = (Fused { op: Some(it.op), ..Fused::default() }, at + 1);
        let pushed = match it.op {
            _ if matches!(it.letter, b's' | b'm') => return None,
            Ldc => Some(Value::In(self.constant(it.q))),
            Ldo | Lod if it.p == 0 => Some(Value::In(cell(it)?)),
            Lao | Lda if it.p == 0 || site.detail == TABLE => Some(Value::AddressOf(cell(it)?)),
            Cup | Ret => return self.transfer(at, it),
            Mst if self.stack.is_empty() => {
                self.run.push(Fused { kind: Kind::Mark, low: it.p, ..f });
                return Some(Effect::Continues(next));
            }
            Sro | Str | Sto | Fjp | Ujp => return self.finish(at, it),
            Cix | Ixa => return self.skip(at, it),
            Ind if site.detail == TABLE || site.ty == Ty::NIL => return self.skip(at, it),
            _ => None,
        };
        if let Some(value) = pushed {
            self.stack.push(value);
            return Some(Effect::Continues(next));
        }
        self.need(match it.op {
            Lod | Lda | Eix | Lb | Ub => 0,
            Ixc | Adi | Sbi | Mpi | Dvi | Mod | Adr | Sbr | Mpr | Dvr | Equ | Neq | Les | Leq | Grt | Geq => 2,
            _ => 1,
        });
        match it.op {
            Lod => (f.kind, f.low, f.offset) = (Kind::Outer, it.p, it.q as i32),
            Lda => (f.kind, f.low, f.offset) = (Kind::OuterAddress, it.p, it.q as i32),
            Ixc => {
                (f.kind, f.b, f.a, f.low, f.offset) = (Kind::Conformant, self.pop()?, self.pop()?, it.p, it.q as i32)
            }
            Lb | Ub => {
                let k = self.is(at - 1, Ldc).map(|it| it.q).filter(|k| (1..=it.p.into()).contains(k))?;
                let axis = Table { at: 0, rank: it.p as usize }.axis(k as usize - 1);
                self.stack.pop()?;
                (f.kind, f.a, f.offset) =
                    (Kind::Load, self.pop()?, (axis + if it.op == Lb { LOW } else { HIGH }) as i32);
            }
            Inc | Dec => {
                (f.kind, f.a, f.b) = (Kind::Add, self.pop()?, self.constant(if it.op == Inc { it.q } else { -it.q }))
            }
            Not => (f.kind, f.a, f.b, f.relation) = (Kind::Compare, self.pop()?, self.constant(0), relation(Equ)?),
            Ngi | Abi | Sqi | Odd | Ngr | Abr | Sqr | Flt | Trc | Rnd | Sqt => {
                (f.kind, f.a) = (Kind::Unary, self.pop()?)
            }
            Chk if it.letter == b'a' => (f.kind, f.b) = (Kind::Pointer, self.pop()?),
            Chk => (f, next) = self.index(at, it)?,
            Ind => {
                let a = self.pop()?;
                let index = self.maker(a, Kind::Index).map(|made| Fused { kind: Kind::IndexLoad, ..made });
                let made = index
                    .or_else(|| self.maker(a, Kind::Element).map(|made| Fused { kind: Kind::ElementLoad, ..made }));
                f = Fused { offset: it.q as i32, ..made.unwrap_or(Fused { kind: Kind::Load, a, ..f }) };
            }
            Eix if it.q <= 2 && self.has_skipped => {
                (f.kind, f.is_matrix, f.b) = (Kind::Element, it.q == 2, self.pop()?);
                f.a = if f.is_matrix { self.pop()? } else { f.b };
                let (base, before) = (self.stack.pop()?, Table { at: 0, rank: it.q as usize }.axis(0) as u32);
                let (Value::In(table) | Value::AddressOf(table)) = base;
                f.is_parameter = matches!(base, Value::In(_));
                (f.low, f.span) = (table.mask as i32, table.offset - if f.is_parameter { 0 } else { before });
            }
            op => {
                f.kind = match op {
                    Adi => Kind::Add,
                    Sbi => Kind::Subtract,
                    Mpi => Kind::Multiply,
                    Dvi | Mod => Kind::Integer,
                    Adr | Sbr | Mpr | Dvr if it.p == 0 => Kind::Real,
                    _ => relation(op).map(|_| if it.letter == b'r' { Kind::CompareReals } else { Kind::Compare })?,
                };
                (f.b, f.a, f.relation) = (self.pop()?, self.pop()?, relation(op).unwrap_or(0));
            }
        }

        self.compute(f);
        Some(Effect::Continues(next))
    }

    /// A `chk`, with the `dec` and `ixa` that may follow it.
    fn index(&mut self, at: usize, check: Instruction) -> Option<(Fused, usize)> {
        let (low, span) = (check.p, u32::try_from(check.q - i64::from(check.p)).ok()?);
        let step = self.is(at + 1, Op::Dec).map(|it| it.q).or(self.is(at + 1, Op::Inc).map(|it| -it.q));
        let end = at + 1 + usize::from(step.is_some());
        let index = self.is(end, Op::Ixa).filter(|it| it.p == 0 && step.unwrap_or(0) == low.into());
        self.need(1 + usize::from(index.is_some()));
        let mut f = Fused { kind: Kind::Check, b: self.pop()?, low, span, ..Fused::default() };
        // A constant that is added to a subscript can be taken from its bounds instead.
        if let Some(low) = self.constant_term(at).and_then(|term| low.checked_sub(term)).filter(|_| index.is_some())
            && let Some(sum) = self.maker(f.b, Kind::Add).or_else(|| self.maker(f.b, Kind::Subtract))
        {
            (f.b, f.low) = (sum.a, low);
        }
        match index {
            Some(index) => Some((Fused { kind: Kind::Index, a: self.pop()?, size: index.q as i32, ..f }, end + 1)),
            None => Some((f, at + 1)),
        }
    }

    /// What the two instructions before `at` add to a value, if they are in the run and it is a constant.
    fn constant_term(&self, at: usize) -> Option<i32> {
        let term = i32::try_from(self.is(at.checked_sub(2).filter(|at| *at >= self.start)?, Op::Ldc)?.q).ok()?;
        self.is(at - 1, Op::Adi).map(|_| term).or(self.is(at - 1, Op::Sbi).and(term.checked_neg()))
    }

    /// The steps before `eix`. All that it needs of them is the table, which takes the initial array's place.
    fn skip(&mut self, at: usize, it: Instruction) -> Option<Effect> {
        (!self.stack.is_empty() && (it.op != Op::Ixa || it.p > 0)).then_some(())?;
        self.has_skipped = true;
        if it.op == Op::Cix {
            let (table, under) = (self.stack.pop()?, self.code.sites[at].detail as usize + 1);
            let base = self.stack.len().checked_sub(under)?;
            if under == 2 {
                self.stack[base] = table;
            }
        }
        Some(Effect::Continues(at + 1))
    }
}
