//! Expressions.

use super::code::Op;
use super::constants::{PRODUCT, RELATION, arithmetic, fold, negated, tightness};
use super::outline::Kind;
use super::scope::Meaning;
use super::types::{Form, SET_CELLS, Ty};
use super::{Compiler, Parsed};
use crate::syntax::Token;
use cellstep_machine::Span;

impl Compiler<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Ty> {
        self.descend()?;
        let ty = self.above(RELATION);
        self.nesting -= 1;
        ty
    }

    /// An expression that is compatible with `wanted`.
    #[inline(never)]
    pub(super) fn expression_of(&mut self, wanted: Ty) -> Parsed<Ty> {
        let start = self.span();
        let found = self.expression()?;
        if self.code.types.compatible(found, wanted) {
            Ok(found)
        } else {
            Err(self.mistyped("mismatch", start, found, wanted))
        }
    }

    #[inline(never)]
    pub(super) fn ordinal(&mut self) -> Parsed<Ty> {
        let start = self.span();
        let ty = self.expression()?;
        if self.code.types.is_ordinal(ty) { Ok(ty) } else { Err(self.mistyped("not-ordinal", start, ty, ty)) }
    }

    /// An expression that is to be stored in a variable of type `wanted`.
    #[inline(never)]
    pub(super) fn value_for(&mut self, wanted: Ty) -> Parsed {
        let (start, from) = (self.span(), self.here());
        let found = self.expression()?;
        self.convert(found, wanted, from, start)
    }

    #[inline(never)]
    pub(super) fn convert(&mut self, found: Ty, wanted: Ty, from: usize, start: Span) -> Parsed {
        let types = &self.code.types;
        let range = types[wanted].range;
        if wanted.is_real() && types.host(found) == Ty::INTEGER {
            self.plain(Op::Flt, Ty::REAL, start);
        } else if types[wanted].holds_file {
            return Err(self.fail("file-copied", self.since(start)));
        } else if !types.compatible(found, wanted) {
            return Err(self.mistyped("mismatch", start, found, wanted));
        } else if matches!(types[wanted].form, Form::Subrange { .. }) {
            self.check(found, range, from, start);
        } else if types.letter(wanted) == b's' && found != wanted && found != Ty::EMPTY_SET {
            self.emit(Op::Chk, wanted, range.0, range.1, start);
        }
        Ok(())
    }

    /// A condition. Gives the jumps that are taken if it is false.
    #[inline(never)]
    pub(super) fn condition(&mut self, kind: Kind) -> Parsed<Vec<usize>> {
        let start = self.span();
        self.expression_of(Ty::BOOLEAN)?;
        let jumps = self.jumps_if_false(start);
        self.end_statement(kind, self.since(start));
        Ok(jumps)
    }

    /// After an `and` there is no need to make a value only to test it.
    fn jumps_if_false(&mut self, start: Span) -> Vec<usize> {
        let mut jumps = Vec::new();
        if let Some((end, earlier)) = self.conjunction.take().filter(|(end, _)| *end == self.here()) {
            self.retract(end - 2);
            jumps = earlier;
        }
        jumps.push(self.plain(Op::Fjp, Ty::BOOLEAN, start));
        jumps
    }

    /// An expression whose operators are at least as tight as `least`.
    fn above(&mut self, least: u8) -> Parsed<Ty> {
        let (start, from) = (self.span(), self.here());
        let mut left = if let "-" | "+" | "not" = self.word() { self.unary(least)? } else { self.factor()? };
        while tightness(self.word()) >= least {
            left = if self.sees("and") || self.sees("or") {
                self.logical(left, start)?
            } else {
                self.binary(left, from, start)?
            };
        }
        Ok(left)
    }

    #[inline(never)]
    fn unary(&mut self, least: u8) -> Parsed<Ty> {
        let (start, from, word) = (self.span(), self.here(), self.word());
        self.at += 1;
        self.descend()?;
        let ty = self.above(if word == "not" { PRODUCT + 1 } else { least.max(PRODUCT) })?;
        let ty = self.code.types.host(ty);
        self.nesting -= 1;
        match (word, self.constant_from(from)) {
            ("not", _) if ty == Ty::BOOLEAN => _ = self.plain(Op::Not, ty, start),
            ("not", _) => return Err(self.mistyped("mismatch", start, ty, Ty::BOOLEAN)),
            _ if ty != Ty::INTEGER && !ty.is_real() => return Err(self.mistyped("not-number", start, ty, ty)),
            ("+", _) => {}
            (_, Some(bits)) => {
                self.retract(from);
                self.emit(Op::Ldc, ty, 0, negated(ty, bits), start);
            }
            _ => _ = self.plain(if ty.is_real() { Op::Ngr } else { Op::Ngi }, ty, start),
        }
        Ok(ty)
    }

    /// As in Free Pascal, the right operand is evaluated only if it matters.
    #[inline(never)]
    fn logical(&mut self, left: Ty, start: Span) -> Parsed<Ty> {
        let (word, mut jumps) = (self.word(), self.jumps_if_false(start));
        if word == "or" {
            self.emit(Op::Ldc, Ty::BOOLEAN, 0, 1, start);
            let done = self.plain(Op::Ujp, Ty::NIL, start);
            self.land(&jumps);
            jumps = vec![done];
        }
        self.at += 1;
        let right = self.above(tightness(word) + 1)?;
        if [left, right].iter().any(|ty| self.code.types.host(*ty) != Ty::BOOLEAN) {
            return Err(self.mistyped("bad-logic", start, left, right));
        }
        if word == "or" {
            self.land(&jumps);
        } else {
            self.emit(Op::Ujp, Ty::NIL, 0, self.here() as i64 + 2, start);
            self.land(&jumps);
            self.emit(Op::Ldc, Ty::BOOLEAN, 0, 0, start);
            self.conjunction = Some((self.here(), jumps));
        }
        Ok(Ty::BOOLEAN)
    }

    #[inline(never)]
    fn binary(&mut self, left: Ty, from: usize, start: Span) -> Parsed<Ty> {
        let (word, middle, known) = (self.word(), self.here(), self.constant_from(from));
        self.at += 1;
        let right = self.above(tightness(word) + 1)?;
        let (left, right) = (self.code.types.host(left), self.code.types.host(right));
        let known = known.zip(self.constant_from(middle)).map(|(a, b)| (a, b, from));
        self.operate(word, left, right, known, start).ok_or_else(|| self.mistyped("bad-operands", start, left, right))
    }

    #[inline(never)]
    fn operate(&mut self, word: &str, a: Ty, b: Ty, known: Option<(i64, i64, usize)>, start: Span) -> Option<Ty> {
        if let Some((op, ty)) = arithmetic(word, a, b) {
            if let Some((value, from)) = known.and_then(|(x, y, from)| Some((fold(op, ty, (a, x), (b, y))?, from))) {
                self.retract(from);
                self.emit(Op::Ldc, ty, 0, value, start);
            } else {
                self.widen(ty, a, b, start);
                self.emit(op, ty, (ty == Ty::SINGLE).into(), 0, start);
            }
            return Some(ty);
        }
        let types = &self.code.types;
        if word == "in" {
            let Form::Set(base) = types[b].form else { return None };
            (types.is_ordinal(a) && (base == Ty::NIL || types.host(base) == a)).then_some(())?;
            self.plain(Op::Inn, Ty::BOOLEAN, start);
            return Some(Ty::BOOLEAN);
        }
        let numeric = arithmetic("+", a, b).map(|(_, ty)| ty);
        let ty = numeric.or(types.compatible(a, b).then_some(if a == Ty::EMPTY_SET { b } else { a }))?;
        let (letter, size) = (types.letter(ty), types[ty].size);
        let index = ["=", "<>", "<=", ">=", "<", ">", "+", "*", "-"].iter().position(|known| *known == word)?;
        let op = [Op::Equ, Op::Neq, Op::Leq, Op::Geq, Op::Les, Op::Grt, Op::Uni, Op::Int, Op::Dif][index];
        match (letter, index) {
            (b's', 6..) => {
                let ty = if let (Form::Set(base), true) = (&types[ty].form, a != b) { self.set_of(*base) } else { ty };
                self.plain(op, ty, start);
                return Some(ty);
            }
            (_, 6..) | (b'a', 2..) | (b's', 4..) => return None,
            (b'm', _) if !types.is_string(ty) => return None,
            _ => self.widen(ty, a, b, start),
        }
        let at = self.emit(op, ty, 0, if letter == b'm' { size } else { 0 }, start);
        self.code.sites[at].ty = Ty::BOOLEAN;
        Some(Ty::BOOLEAN)
    }

    fn widen(&mut self, ty: Ty, a: Ty, b: Ty, start: Span) {
        for (operand, op) in [(a, Op::Flo), (b, Op::Flt)] {
            if ty.is_real() && !operand.is_real() {
                self.plain(op, Ty::REAL, start);
            }
        }
    }

    fn factor(&mut self) -> Parsed<Ty> {
        let start = self.span();
        if self.eat("(") {
            let ty = self.expression()?;
            return self.expect(")").map(|()| ty);
        }
        if self.eat("[") {
            return self.set(start);
        }
        let meaning = match self.peek(0) {
            Token::Name(_) => self.meaning()?,
            _ if self.eat("nil") => Meaning::Constant(Ty::NIL, 0),
            _ if self.sees("#") => return Err(self.fail("stray-hash", start)),
            _ => self
                .literal()
                .map(|(ty, bits)| Meaning::Constant(ty, bits))
                .ok_or_else(|| self.unexpected("expected-value", ""))?,
        };
        match meaning {
            Meaning::Constant(ty, bits) => {
                self.emit(if self.code.types.is_string(ty) { Op::Lca } else { Op::Ldc }, ty, 0, bits, start);
                Ok(ty)
            }
            Meaning::Bound(ty, cell) => {
                self.on_cell(Op::Lod, ty, cell, start);
                Ok(ty)
            }
            Meaning::Standard(name) => self.standard_function(name, start),
            Meaning::Routine(heading) | Meaning::Formal(heading, _) => {
                let result = self.headings[heading].result.ok_or_else(|| self.fail("no-value", start))?;
                self.call(meaning, heading, start).map(|()| result)
            }
            Meaning::Type(_) => Err(self.fail(if self.sees("(") { "type-cast" } else { "no-value" }, start)),
            _ => {
                let place = self.selectors(meaning, start)?;
                self.load(place, start);
                Ok(place.ty)
            }
        }
    }

    #[inline(never)]
    fn set(&mut self, start: Span) -> Parsed<Ty> {
        let (mut base, first) = (None, self.plain(Op::Ldc, Ty::EMPTY_SET, start));
        while !self.eat("]") {
            if base.is_some() {
                self.expect(",")?;
            }
            let member = self.span();
            let ty = if let Some(base) = base { self.expression_of(base)? } else { self.ordinal()? };
            base = Some(self.code.types.host(ty));
            let op = if self.eat("..") { self.expression_of(ty).map(|_| Op::Rgs)? } else { Op::Sgs };
            self.plain(op, ty, member);
        }
        self.code.sites[first].span = self.since(start);
        Ok(base.map_or(Ty::EMPTY_SET, |base| self.set_of(base)))
    }

    #[inline(never)]
    fn set_of(&mut self, base: Ty) -> Ty {
        let base = self.code.types.host(base);
        let name = format!("set of {}", self.code.types[base].name);
        self.code.types.add(Form::Set(base), &name, SET_CELLS as i64, (0, 255))
    }
}
