//! Finds, at each instruction, a run of instructions that can be done as one when no one is drawing the machine.
//!
//! A run is some pushes of constants and variables, an operation, and what takes its result. It leaves the machine as
//! the instructions one by one would.

use super::code::{Code, Instruction, Op};
use crate::arrays::table::Table;
use rustc_hash::FxHashMap;

pub const GLOBAL: u8 = 0;
pub const FRAME: u8 = 1;
pub const TOP: u8 = 2;

/// A cell, at an offset from address 0, `mp` or `sp`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Operand {
    pub base: u8,
    pub offset: i32,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Kind {
    /// The instruction has to run by itself.
    #[default]
    Alone,
    Move,
    Address,
    Outer,
    Check,
    Add,
    Subtract,
    Multiply,
    Integer,
    Real,
    Compare,
    /// Goes on if `a` relates to `b` as `low` says, and otherwise to `other`.
    Branch,
    Jump,
    /// The end of a `for`.
    Count,
    Index,
    IndexLoad,
    IndexStore,
    Load,
    Store,
    /// An element of an extendible array of one or two dimensions, whose table is `c`.
    Element1,
    Element2,
}

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Fused {
    pub kind: Kind,
    pub op: Option<Op>,
    /// How many instructions it stands for if it goes to `next`, and if it goes to `other`.
    pub length: u8,
    pub other_length: u8,
    /// What it adds to `sp`.
    pub shift: i8,
    /// Whether its result is stored as an integer, and so must fit. For an element, whether `c` holds T's address.
    pub flag: bool,
    pub a: Operand,
    pub b: Operand,
    /// Where the result goes, or a third operand.
    pub c: Operand,
    pub low: i32,
    pub high: i32,
    pub size: i32,
    pub offset: i32,
    pub next: u32,
    pub other: u32,
}

struct Fuser<'a> {
    code: &'a [Instruction],
    constants: &'a mut Vec<i64>,
    constants_at: usize,
    known: FxHashMap<i64, i32>,
}

pub fn fuse(code: &mut Code) {
    let (constants, constants_at) = (&mut code.constants, code.constants_at);
    let mut fuser = Fuser { code: &code.instructions, constants, constants_at, known: FxHashMap::default() };
    code.fused = (0..fuser.code.len()).map(|at| fuser.run(at).unwrap_or_default()).collect();
}

/// The orderings (less, equal, greater) under which a comparison holds, as bits.
pub fn relation(op: Op) -> Option<i32> {
    [Op::Les, Op::Equ, Op::Leq, Op::Grt, Op::Neq, Op::Geq].iter().position(|known| *known == op).map(|at| at as i32 + 1)
}

impl Fuser<'_> {
    #[inline(never)]
    fn is(&self, at: usize, op: Op) -> Option<Instruction> {
        self.code.get(at).copied().filter(|it| it.op == op && it.letter != b's')
    }

    #[inline(never)]
    fn constant(&mut self, value: i64) -> Operand {
        let offset = *self.known.entry(value).or_insert_with(|| {
            self.constants.push(value);
            (self.constants_at + self.constants.len() - 1) as i32
        });
        Operand { base: GLOBAL, offset }
    }

    /// The cell that the instruction names, if it is the `global` one or the `local` one on this frame.
    #[inline(never)]
    fn cell(&self, at: usize, global: Op, local: Op) -> Option<Operand> {
        let it = self.is(at, global).or(self.is(at, local)).filter(|it| it.p == 0)?;
        Some(Operand { base: if it.op == global { GLOBAL } else { FRAME }, offset: it.q as i32 })
    }

    /// The cell whose contents the instruction pushes.
    #[inline(never)]
    fn pushed(&mut self, at: usize) -> Option<Operand> {
        let constant = self.is(at, Op::Ldc).or(self.is(at, Op::Lao));
        constant.map(|it| self.constant(it.q)).or(self.cell(at, Op::Ldo, Op::Lod))
    }

    fn run(&mut self, start: usize) -> Option<Fused> {
        if let Some(count) = self.count(start) {
            return Some(count);
        }
        let (mut fused, mut end) =
            self.element(start).or_else(|| (0..=2).rev().find_map(|n| self.operation(start, n)))?;
        fused.other_length = (end - start) as u8;
        fused.next = end as u32;
        if let Some(jump) = self.is(end, Op::Ujp) {
            (fused.next, end) = (jump.q as u32, end + 1);
        }
        Some(Fused { length: (end - start) as u8, ..fused })
    }

    /// The operation that follows `pushes` pushes, and where it ends.
    fn operation(&mut self, start: usize, pushes: usize) -> Option<(Fused, usize)> {
        let mut operands = [1, 0].map(|depth| Operand { base: TOP, offset: -depth });
        for at in start..start + pushes {
            operands = [operands[1], self.pushed(at)?];
        }
        let mut f = Fused { a: operands[0], b: operands[1], ..Fused::default() };
        let (it, mut end) = (*self.code.get(start + pushes)?, start + pushes + 1);
        let mut arity = 2;
        f.op = Some(it.op);
        f.kind = match it.op {
            _ if matches!(it.letter, b's' | b'm') => Kind::Alone,
            Op::Adi => Kind::Add,
            Op::Sbi => Kind::Subtract,
            Op::Mpi => Kind::Multiply,
            Op::Dvi | Op::Mod => Kind::Integer,
            Op::Adr | Op::Sbr | Op::Mpr | Op::Dvr if it.p == 0 => Kind::Real,
            Op::Sto => Kind::Store,
            Op::Chk if it.letter != b'a' => self.index(&mut f, it, &mut end),
            op if it.letter != b'r' && relation(op).is_some() => {
                f.low = relation(op)?;
                Kind::Compare
            }
            _ => Kind::Alone,
        };
        if matches!(f.kind, Kind::Alone | Kind::Check) {
            (arity, f.a) = (1, f.b);
            f.kind = match it.op {
                _ if f.kind == Kind::Check => Kind::Check,
                Op::Inc | Op::Dec => {
                    f.b = self.constant(if it.op == Op::Inc { it.q } else { -it.q });
                    Kind::Add
                }
                Op::Not | Op::Fjp => {
                    end -= usize::from(it.op == Op::Fjp);
                    (f.b, f.low) = (self.constant(0), relation(if it.op == Op::Not { Op::Equ } else { Op::Neq })?);
                    Kind::Compare
                }
                Op::Ind | Op::Chk
                    if self.is(end - usize::from(it.op == Op::Ind), Op::Ind).is_some() && it.letter != b's' =>
                {
                    end += usize::from(it.op == Op::Chk);
                    (f.offset, f.low) = (self.code[end - 1].q as i32, (it.op == Op::Chk).into());
                    Kind::Load
                }
                _ if pushes == 1 || self.cell(end - 1, Op::Sro, Op::Str).is_some() => {
                    end -= 1;
                    Kind::Move
                }
                Op::Lda if it.p == 0 => {
                    (arity, f.offset) = (0, it.q as i32);
                    Kind::Address
                }
                Op::Lod if it.p > 0 => {
                    (arity, f.low, f.offset) = (0, it.p, it.q as i32);
                    Kind::Outer
                }
                Op::Ujp if pushes == 0 => return Some((Fused { kind: Kind::Jump, ..Fused::default() }, start)),
                _ => return None,
            };
        }
        (pushes <= arity).then_some(())?;
        f.shift = pushes as i8 - arity as i8;
        if let Some(jump) = self.is(end, Op::Fjp).filter(|_| f.kind == Kind::Compare) {
            (f.kind, f.other, end) = (Kind::Branch, jump.q as u32, end + 1);
        } else if matches!(f.kind, Kind::Store | Kind::IndexStore) {
            f.flag = self.code[end - 1].letter == b'i';
        } else if let Some(cell) = self.cell(end, Op::Sro, Op::Str) {
            (f.c, f.flag, end) = (cell, self.code[end].letter == b'i', end + 1);
        } else {
            f.shift += 1;
            f.c = Operand { base: TOP, offset: f.shift.into() };
        }
        Some((f, end))
    }

    /// What follows a `chk`.
    fn index(&mut self, f: &mut Fused, check: Instruction, end: &mut usize) -> Kind {
        (f.low, f.high) = (check.p, check.q.max(i32::MIN.into()) as i32);
        let step = self.is(*end, Op::Dec).map(|it| it.q).or(self.is(*end, Op::Inc).map(|it| -it.q));
        let at = *end + usize::from(step.is_some());
        let index = self.is(at, Op::Ixa).filter(|it| it.p == 0 && step.unwrap_or(0) == check.p.into());
        let Some(index) = index else { return Kind::Check };
        (f.size, *end) = (index.q as i32, at + 1);
        if let Some(load) = self.is(*end, Op::Ind) {
            (f.offset, *end) = (load.q as i32, *end + 1);
            Kind::IndexLoad
        } else if let Some(value) = self.is(*end + 1, Op::Sto).and_then(|_| self.pushed(*end)) {
            (f.c, *end) = (value, *end + 2);
            Kind::IndexStore
        } else {
            Kind::Index
        }
    }

    fn count(&mut self, at: usize) -> Option<Fused> {
        let (exit, back) = (self.is(at + 3, Op::Fjp)?, self.is(at + 7, Op::Ujp)?);
        let up = self.is(at + 2, Op::Les).and(self.is(at + 5, Op::Inc));
        let step = up.or(self.is(at + 2, Op::Grt).and(self.is(at + 5, Op::Dec))).filter(|it| it.q == 1)?;
        let (a, b) = (self.cell(at + 6, Op::Sro, Op::Str)?, self.pushed(at + 1)?);
        (self.pushed(at)? == a && self.pushed(at + 4)? == a).then_some(())?;
        let (size, next, other) = (if step.op == Op::Inc { 1 } else { -1 }, back.q as u32, exit.q as u32);
        Some(Fused { kind: Kind::Count, a, b, size, length: 8, other_length: 4, next, other, ..Fused::default() })
    }

    /// Fig. 8 (b) or (c), where the subscripts are constants or variables.
    fn element(&mut self, start: usize) -> Option<(Fused, usize)> {
        let is_parameter = self.is(start + 1, Op::Ind).is_some();
        let head = 1 + usize::from(is_parameter);
        let width = 3 + head;
        let rank = (1..=2)
            .find(|rank| self.is(start + head + rank * width, Op::Eix).is_some_and(|it| it.q == *rank as i64))?;
        (1..=rank)
            .all(|k| self.is(start + head + k * width - 1, Op::Ixa).is_some_and(|it| it.p == k as i32))
            .then_some(())?;
        let mut c = if is_parameter {
            self.cell(start, Op::Ldo, Op::Lod)?
        } else {
            self.cell(start, Op::Lao, Op::Lda).and(self.cell(start + 2, Op::Lao, Op::Lda))?
        };
        if is_parameter {
            self.is(start + 4, Op::Ind).and(self.cell(start + 3, Op::Ldo, Op::Lod)).filter(|again| *again == c)?;
        } else {
            c.offset -= Table { at: 0, rank }.axis(0) as i32;
        }
        let (a, b) = (self.pushed(start + head)?, self.pushed(start + head + (rank - 1) * width)?);
        let kind = if rank == 1 { Kind::Element1 } else { Kind::Element2 };
        Some((
            Fused { kind, a, b, c, flag: is_parameter, shift: 1, ..Fused::default() },
            start + head + rank * width + 1,
        ))
    }
}
