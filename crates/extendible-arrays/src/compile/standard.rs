//! The standard routines, other than those on files.

use super::code::{Op, UNSTATED};
use super::types::{Form, Ty};
use super::{Compiler, Parsed};
use crate::machine::step::ARRAY_GRAIN;
use cellstep_machine::Span;

impl Compiler<'_> {
    #[inline(never)]
    pub(super) fn standard_function(&mut self, name: &str, start: Span) -> Parsed<Ty> {
        match name {
            "eof" | "eoln" => return self.file_test(name, start),
            "lb" | "ub" => return self.array_bound(name, start),
            _ if !self.sees("(") => return Err(self.miscounted(1, start)),
            _ => self.at += 1,
        }
        let (argument, from) = (self.span(), self.here());
        let found = self.expression()?;
        self.apply(name, found, from, argument, start)
    }

    #[inline(never)]
    fn apply(&mut self, name: &str, found: Ty, from: usize, argument: Span, start: Span) -> Parsed<Ty> {
        let ty = self.code.types.host(found);
        let broken = match name {
            "ord" | "succ" | "pred" => (!self.code.types.is_ordinal(ty)).then_some("not-ordinal"),
            "chr" | "odd" => (ty != Ty::INTEGER).then_some("mismatch"),
            _ => (ty != Ty::INTEGER && !ty.is_real()).then_some("not-number"),
        };
        if let Some(key) = broken {
            return Err(self.mistyped(key, argument, found, Ty::INTEGER));
        }
        if self.sees(",") {
            return Err(self.miscounted(1, start));
        }
        self.expect(")")?;
        let is_literal = ty == Ty::SINGLE && self.constant_from(from).is_some();
        let (op, result) = match name {
            "ord" => return Ok(Ty::INTEGER),
            "chr" => {
                self.check(found, (0, 255), from, start);
                return Ok(Ty::CHAR);
            }
            "succ" | "pred" => {
                let (low, high) = self.code.types[ty].range;
                self.emit(if name == "succ" { Op::Inc } else { Op::Dec }, ty, 0, 1, start);
                self.emit(Op::Chk, ty, low, high, start);
                return Ok(ty);
            }
            "odd" => (Op::Odd, Ty::BOOLEAN),
            // Free Pascal works these out in 80 bits as it compiles.
            "abs" if is_literal => (Op::Abr, Ty::EXTENDED),
            "sqr" if is_literal => (Op::Sqr, Ty::EXTENDED),
            "abs" => (if ty.is_real() { Op::Abr } else { Op::Abi }, ty),
            "sqr" => (if ty.is_real() { Op::Sqr } else { Op::Sqi }, ty),
            "trunc" => (Op::Trc, Ty::INTEGER),
            "round" => (Op::Rnd, Ty::INTEGER),
            "sqrt" => (Op::Sqt, if ty == Ty::REAL { ty } else { Ty::EXTENDED }),
            "sin" => (Op::Sin, Ty::EXTENDED),
            "cos" => (Op::Cos, Ty::EXTENDED),
            "exp" => (Op::Exp, Ty::EXTENDED),
            "ln" => (Op::Log, Ty::EXTENDED),
            "arctan" => (Op::Atn, Ty::EXTENDED),
            _ => return Err(self.fail("no-value", start)),
        };
        if !ty.is_real() && !matches!(op, Op::Odd | Op::Abi | Op::Sqi) {
            self.plain(Op::Flt, Ty::REAL, start);
        }
        self.plain(op, result, start);
        Ok(result)
    }

    /// Reads `(v`, and pushes the address of its table T. Gives its type and its index types.
    fn array_argument(&mut self) -> Parsed<(Ty, Vec<Ty>)> {
        self.expect("(")?;
        let start = self.span();
        self.descend()?;
        let place = self.variable()?;
        self.nesting -= 1;
        let indices = self.code.types.extendible(place.ty).map(|(indices, _)| indices.to_vec());
        let indices = indices.ok_or_else(|| self.mistyped("not-extendible", start, place.ty, place.ty))?;
        self.address(place, start);
        Ok((place.ty, indices))
    }

    /// `lb` or `ub`. The result has the index's type if the dimension is a constant, or if all have the same.
    #[inline(never)]
    fn array_bound(&mut self, name: &str, start: Span) -> Parsed<Ty> {
        let (_, indices) = self.array_argument()?;
        self.expect(",")?;
        let (argument, from, rank) = (self.span(), self.here(), indices.len() as i64);
        self.expression_of(Ty::INTEGER)?;
        let host = |k: i64| self.code.types.host(indices[k as usize - 1]);
        let ty = match self.constant_from(from) {
            Some(k) if (1..=rank).contains(&k) => host(k),
            Some(_) => {
                return Err(self.fail_with("no-dimension", self.since(argument), &[("count", &rank.to_string())]));
            }
            None if (1..=rank).all(|k| host(k) == host(1)) => host(1),
            None => Ty::INTEGER,
        };
        self.expect(")")?;
        self.emit(if name == "lb" { Op::Lb } else { Op::Ub }, ty, rank, 0, start);
        Ok(ty)
    }

    #[inline(never)]
    pub(super) fn standard_procedure(&mut self, name: &str, start: Span) -> Parsed {
        match name {
            "extend" | "shrink" => self.resize(name == "extend", start),
            "new" | "dispose" => self.allocation(name == "new", start),
            "pack" | "unpack" => self.transfer(name == "pack", true, start),
            "halt" => {
                self.plain(Op::Stp, Ty::NIL, start);
                Ok(())
            }
            "read" | "readln" | "write" | "writeln" => self.transput(name, start),
            "get" | "put" | "reset" | "rewrite" | "page" => self.file_procedure(name, start),
            _ => Err(self.fail("value-unused", start)),
        }
    }

    fn resize(&mut self, grows: bool, start: Span) -> Parsed {
        let (ty, indices) = self.array_argument()?;
        let bounds = if grows { 2 * indices.len() } else { 0 };
        for index in 0..bounds {
            if self.sees(")") {
                return Err(self.miscounted(1 + bounds, start));
            }
            self.expect(",")?;
            let span = self.span();
            if self.eat("#") {
                self.integer(UNSTATED, span);
            } else {
                self.expression_of(self.code.types.host(indices[index / 2]))?;
            }
        }
        if self.sees(",") {
            return Err(self.miscounted(1 + bounds, start));
        }
        self.expect(")")?;
        self.emit(if grows { Op::Ext } else { Op::Shr }, ty, indices.len() as i64, 0, start);
        self.stop(ARRAY_GRAIN);
        Ok(())
    }

    fn allocation(&mut self, is_new: bool, start: Span) -> Parsed {
        self.expect("(")?;
        let argument = self.span();
        let ty = if is_new {
            let place = self.variable()?;
            self.address(place, argument);
            place.ty
        } else {
            self.expression()?
        };
        let Form::Pointer(domain) = self.code.types[ty].form else {
            return Err(self.mistyped("not-pointer", argument, ty, ty));
        };
        self.code.uses_new = true;
        // Every variant gets the room of the largest, so the tags make no difference.
        while self.eat(",") {
            self.constant()?;
        }
        self.expect(")")?;
        self.emit(if is_new { Op::New } else { Op::Dsp }, domain, 0, self.code.types[domain].size, start);
        Ok(())
    }

    /// `pack(a, i, z)` or `unpack(z, a, i)`. Packing has no effect on the layout, so either is one `mov`.
    ///
    /// If the sizes are fixed, one `chk` of `i` covers both ends. If one proves not to be, it starts again.
    fn transfer(&mut self, packs: bool, are_fixed: bool, start: Span) -> Parsed {
        let (token, from, mut arrays, mut check, mut first) = (self.at, self.here(), Vec::new(), 0, None);
        self.expect("(")?;
        for is_packed in [!packs, packs] {
            let argument = self.span();
            let place = self.variable()?;
            let Some((index, element)) = self.code.types.array(place.ty) else {
                return Err(self.mistyped("not-array", argument, place.ty, place.ty));
            };
            if are_fixed && self.code.types.schema(place.ty).is_some() {
                self.at = token;
                self.retract(from);
                return self.transfer(packs, false, start);
            }
            self.address(place, argument);
            if !is_packed {
                self.expect(",")?;
                let subscript = self.span();
                self.expression_of(index)?;
                check = self.here();
                if are_fixed {
                    self.index(index, element, 1, subscript);
                } else {
                    first = Some(self.save(index, subscript));
                }
            }
            arrays.push((place.ty, index, element, self.save(Ty::NIL, argument)));
            self.expect(if arrays.len() == 1 { "," } else { ")" })?;
        }
        let (whole, packed) = (arrays[usize::from(!packs)], arrays[usize::from(packs)]);
        if !self.code.types.same_shape(whole.2, packed.2) {
            return Err(self.mistyped("mismatch", start, whole.2, packed.2));
        }
        match first {
            Some(first) => arrays[usize::from(!packs)].3 = self.index_span((whole.0, whole.3), first, packed.0, start),
            None => self.code.instructions[check].q -= self.code.types.count(packed.1) - 1,
        }
        self.on_cell(Op::Lod, Ty::NIL, arrays[1].3, start);
        self.on_cell(Op::Lod, Ty::NIL, arrays[0].3, start);
        self.copy(packed.0, start);
        Ok(())
    }
}
