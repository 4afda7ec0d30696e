//! Loops.

use super::code::{LOOP_TEST, Op, TEMPORARY};
use super::outline::Kind;
use super::scope::Cell;
use super::types::Ty;
use super::{Compiler, Parsed};
use cellstep_machine::Span;

/// A bound of a `for`, which is evaluated once.
#[derive(Clone, Copy)]
enum Bound {
    Constant(i64),
    Saved(Cell),
}

/// What the end of a `for` needs to know of its start.
struct Count {
    ty: Ty,
    control: Cell,
    limit: Bound,
    is_up: bool,
    name: Span,
    header: Span,
    skip: Option<usize>,
}

impl Compiler<'_> {
    #[inline(never)]
    pub(super) fn while_loop(&mut self, start: Span) -> Parsed {
        let top = self.here();
        let exits = self.condition(Kind::While)?;
        let header = self.since(start);
        self.expect("do")?;
        self.statement()?;
        let back = self.emit(Op::Ujp, Ty::NIL, 0, top as i64, start);
        self.code.sites[back].span = header;
        self.land(&exits);
        Ok(())
    }

    #[inline(never)]
    pub(super) fn repeat_loop(&mut self) -> Parsed {
        let top = self.here();
        self.statements("until")?;
        for jump in self.condition(Kind::Until)? {
            self.code.instructions[jump].q = top as i64;
        }
        Ok(())
    }

    /// Unlike P4's, the test comes before the step, so a loop can run up to the last value of its type.
    #[inline(never)]
    pub(super) fn for_loop(&mut self) -> Parsed {
        let (count, level) = (self.open_for()?, self.level() as usize);
        let top = self.here();
        self.blocks[level].controls.push(count.control);
        let body = self.statement();
        self.blocks[level].controls.pop();
        body.map(|()| self.close_for(&count, top))
    }

    #[inline(never)]
    fn open_for(&mut self) -> Parsed<Count> {
        let name = self.span();
        let place = self.variable()?;
        let (ty, control) = (place.ty, place.cell.filter(|_| self.code.types.is_ordinal(place.ty)));
        let control = control.ok_or_else(|| self.fail("bad-control", self.since(name)))?;
        self.aim(place, name)?;
        self.expect(":=")?;
        let first = self.bound(ty)?;
        let is_up = !self.eat("downto");
        if is_up {
            self.expect("to")?;
        }
        let limit = self.bound(ty)?;
        let (header, (low, high)) = (self.since(name), self.code.types[ty].range);
        let skip = match (first, limit) {
            (Bound::Constant(a), Bound::Constant(b)) if a == b || (a < b) == is_up => None,
            _ => {
                self.push_bound(first, ty, name);
                self.push_bound(limit, ty, name);
                let test = self.emit(if is_up { Op::Leq } else { Op::Geq }, ty, LOOP_TEST.into(), 0, name);
                self.code.sites[test].ty = Ty::BOOLEAN;
                Some(self.plain(Op::Fjp, Ty::BOOLEAN, name))
            }
        };
        self.push_bound(first, ty, name);
        if self.code.types.host(ty) != ty {
            self.emit(Op::Chk, ty, low, high, name);
        }
        self.store(place, name);
        self.end_statement(Kind::For(true), header);
        self.expect("do")?;
        Ok(Count { ty, control, limit, is_up, name, header, skip })
    }

    #[inline(never)]
    fn close_for(&mut self, count: &Count, top: usize) {
        let &Count { ty, control, limit, is_up, name, header, skip } = count;
        let (from, (low, high)) = (self.here(), self.code.types[ty].range);
        self.pushed = 0;
        self.on_cell(Op::Lod, ty, control, name);
        self.push_bound(limit, ty, name);
        let test = self.emit(if is_up { Op::Les } else { Op::Grt }, ty, LOOP_TEST.into(), 0, name);
        self.code.sites[test].ty = Ty::BOOLEAN;
        let exit = self.plain(Op::Fjp, Ty::BOOLEAN, name);
        self.on_cell(Op::Lod, ty, control, name);
        self.emit(if is_up { Op::Inc } else { Op::Dec }, ty, 0, 1, name);
        if self.code.types.host(ty) != ty && !matches!(limit, Bound::Constant(limit) if (low..=high).contains(&limit)) {
            self.emit(Op::Chk, ty, low, high, name);
        }
        self.on_cell(Op::Str, ty, control, name);
        self.end_statement(Kind::For(false), header);
        self.emit(Op::Ujp, Ty::NIL, 0, top as i64, name);
        for at in from..self.here() {
            let is_control = at == from || at == exit + 1 || at == self.here() - 2;
            self.code.sites[at].span = if is_control { name } else { header };
        }
        self.land(&[exit]);
        self.land(skip.as_slice());
    }

    fn bound(&mut self, ty: Ty) -> Parsed<Bound> {
        let (start, from) = (self.span(), self.here());
        self.expression_of(ty)?;
        let Some(value) = self.constant_from(from) else { return Ok(Bound::Saved(self.save(ty, start))) };
        self.retract(from);
        Ok(Bound::Constant(value))
    }

    fn push_bound(&mut self, bound: Bound, ty: Ty, start: Span) {
        match bound {
            Bound::Constant(value) => _ = self.emit(Op::Ldc, ty, 0, value, start),
            Bound::Saved(cell) => {
                self.on_cell(Op::Lod, ty, cell, start);
                self.detail(TEMPORARY.into());
            }
        }
    }
}
