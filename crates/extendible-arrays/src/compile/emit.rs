//! Adding instructions, and giving out cells.

use super::Compiler;
use super::code::{Instruction, Op, Routine, Site};
use super::scope::Cell;
use super::types::{TOO_LARGE, Ty};
use cellstep_machine::{Grains, Span};

impl Compiler<'_> {
    pub(super) fn here(&self) -> usize {
        self.code.instructions.len()
    }

    pub(super) fn level(&self) -> u32 {
        self.blocks.len() as u32 - 1
    }

    /// The routine that is being compiled.
    #[inline(never)]
    pub(super) fn routine(&mut self) -> &mut Routine {
        &mut self.code.routines[self.blocks.last().map_or(0, |block| block.routine)]
    }

    /// Adds an instruction on values of type `ty`, for the source read since `start`, and gives its address.
    #[inline(never)]
    pub(super) fn emit(&mut self, op: Op, ty: Ty, p: i64, q: i64, start: Span) -> usize {
        use Op::*;
        let is_typed =
            matches!(op, Ldc | Ldo | Sro | Lod | Str | Ind | Sto | Inc | Dec | Chk | Equ | Neq | Les | Leq | Grt | Geq);
        let letter = if is_typed { self.code.types.letter(ty) } else { 0 };
        self.pushed += match op {
            Mst => 5,
            Ldc | Ind if letter == b's' => 4,
            Lpa => 2,
            Ldc | Lca | Ldo | Lao | Lod | Lda => 1,
            _ => 0,
        };
        let pushed = self.pushed;
        let routine = self.routine();
        routine.depth = routine.depth.max(pushed);
        self.code.instructions.push(Instruction { op, letter, grains: Grains::NONE, p: p as i32, q });
        self.code.sites.push(Site { span: self.since(start), ty, detail: 0 });
        self.here() - 1
    }

    #[inline(never)]
    pub(super) fn plain(&mut self, op: Op, ty: Ty, start: Span) -> usize {
        self.emit(op, ty, 0, 0, start)
    }

    #[inline(never)]
    pub(super) fn integer(&mut self, value: i64, start: Span) {
        self.emit(Op::Ldc, Ty::INTEGER, 0, value, start);
    }

    /// Emits `lod`, `str` or `lda`, or its global form.
    #[inline(never)]
    pub(super) fn on_cell(&mut self, op: Op, ty: Ty, cell: Cell, start: Span) {
        let op = match (op, cell.level) {
            (Op::Lod, 0) => Op::Ldo,
            (Op::Str, 0) => Op::Sro,
            (Op::Lda, 0) => Op::Lao,
            _ => op,
        };
        let links = if cell.level == 0 { 0 } else { self.level() - cell.level };
        self.emit(op, ty, links.into(), cell.offset, start);
    }

    /// Makes the last instruction a stop on `grain`.
    #[inline(never)]
    pub(super) fn stop(&mut self, grain: usize) {
        if let Some(last) = self.code.instructions.last_mut() {
            last.grains = last.grains.and(Grains::only(grain));
        }
    }

    #[inline(never)]
    pub(super) fn detail(&mut self, detail: i64) {
        if let Some(last) = self.code.sites.last_mut() {
            last.detail = detail as u32;
        }
    }

    /// Sends `jumps` to the next instruction.
    #[inline(never)]
    pub(super) fn land(&mut self, jumps: &[usize]) {
        self.conjunction = None;
        for &jump in jumps {
            self.code.instructions[jump].q = self.here() as i64;
        }
    }

    #[inline(never)]
    pub(super) fn retract(&mut self, to: usize) {
        self.code.instructions.truncate(to);
        self.code.sites.truncate(to);
    }

    /// The value of the code from `from` on, if that is one `ldc`.
    #[inline(never)]
    pub(super) fn constant_from(&self, from: usize) -> Option<i64> {
        if let [Instruction { op: Op::Ldc, q, .. }] = self.code.instructions[from..] { Some(q) } else { None }
    }

    /// Checks that the value which the code from `from` on yields is in `range`, unless it must be.
    #[inline(never)]
    pub(super) fn check(&mut self, found: Ty, (low, high): (i64, i64), from: usize, start: Span) {
        let (least, most) = self.constant_from(from).map_or(self.code.types[found].range, |value| (value, value));
        if least < low || most > high {
            self.emit(Op::Chk, found, low, high, start);
        }
    }

    /// Takes `size` cells of the current frame.
    #[inline(never)]
    pub(super) fn allocate(&mut self, size: i64) -> Cell {
        let (level, routine) = (self.level(), self.routine());
        let offset = routine.cells as i64;
        routine.cells = (offset + size).min(TOO_LARGE) as usize;
        Cell { level, offset }
    }

    /// Pops a value into a temporary, which is given back when its statement ends.
    #[inline(never)]
    pub(super) fn save(&mut self, ty: Ty, start: Span) -> Cell {
        let spare = self.blocks.last_mut().and_then(|block| block.spare.pop());
        let cell = spare.unwrap_or_else(|| self.allocate(1));
        if let Some(block) = self.blocks.last_mut() {
            block.taken.push(cell);
        }
        self.on_cell(Op::Str, ty, cell, start);
        self.detail(super::code::TEMPORARY.into());
        cell
    }
}
