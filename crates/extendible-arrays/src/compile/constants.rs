//! Constants, which as in Free Pascal may be arithmetic on other constants.

use super::code::Op;
use super::scope::Meaning;
use super::types::{Form, Ty};
use super::{Compiler, Parsed};
use crate::machine::arithmetic::{integer, real, single};
use crate::syntax::Token;

/// The tightness of binary operators.
pub const RELATION: u8 = 1;
pub const SUM: u8 = 2;
pub const PRODUCT: u8 = 3;

#[inline(never)]
pub fn tightness(word: &str) -> u8 {
    match word {
        "=" | "<>" | "<" | "<=" | ">" | ">=" | "in" => RELATION,
        "+" | "-" | "or" => SUM,
        "*" | "/" | "div" | "mod" | "and" => PRODUCT,
        _ => 0,
    }
}

/// The instruction for an arithmetic operator, and the type of its result.
#[inline(never)]
pub fn arithmetic(word: &str, a: Ty, b: Ty) -> Option<(Op, Ty)> {
    let index = ["+", "-", "*", "/", "div", "mod"].iter().position(|known| *known == word)?;
    if [a, b].iter().any(|ty| *ty != Ty::INTEGER && !ty.is_real()) {
        None
    } else if a == b && a == Ty::INTEGER {
        let op = [Op::Adi, Op::Sbi, Op::Mpi, Op::Dvr, Op::Dvi, Op::Mod][index];
        Some((op, if op == Op::Dvr { Ty::REAL } else { a }))
    } else {
        Some((*[Op::Adr, Op::Sbr, Op::Mpr, Op::Dvr].get(index)?, Ty(a.0.max(b.0))))
    }
}

/// Works out `op` on two constants, unless that is an error.
#[inline(never)]
pub fn fold(op: Op, result: Ty, a: (Ty, i64), b: (Ty, i64)) -> Option<i64> {
    let widen = |(ty, bits): (Ty, i64)| if ty.is_real() { bits } else { (bits as f64).to_bits() as i64 };
    match result {
        Ty::INTEGER => integer(op, a.1, b.1),
        Ty::SINGLE => real(op, widen(a), widen(b)).and_then(single),
        _ => real(op, widen(a), widen(b)),
    }
}

pub fn negated(ty: Ty, bits: i64) -> i64 {
    if ty.is_real() { bits ^ i64::MIN } else { bits.wrapping_neg() }
}

impl Compiler<'_> {
    /// Reads a number or a string, if one is next.
    #[inline(never)]
    pub(super) fn literal(&mut self) -> Option<(Ty, i64)> {
        let value = match self.peek(0) {
            Token::Integer(value) => (Ty::INTEGER, value),
            Token::Real(value) => {
                (if f64::from(value as f32) == value { Ty::SINGLE } else { Ty::EXTENDED }, value.to_bits() as i64)
            }
            Token::Text => {
                let quoted = self.text(self.span());
                match quoted[1..quoted.len() - 1].replace("''", "'").as_bytes() {
                    [only] => (Ty::CHAR, i64::from(*only)),
                    bytes => self.string(bytes),
                }
            }
            _ => return None,
        };
        self.at += 1;
        Some(value)
    }

    pub(super) fn string(&mut self, bytes: &[u8]) -> (Ty, i64) {
        let (at, length) = (self.code.constants.len() as i64, bytes.len() as i64);
        self.code.constants.extend(bytes.iter().map(|byte| i64::from(*byte)));
        let index = self.code.types.add(Form::Subrange { host: Ty::INTEGER, extendible: false }, "", 1, (1, length));
        let name = format!("packed array[1..{length}] of char");
        (self.code.types.add(Form::Array { index, element: Ty::CHAR }, &name, length, (0, 0)), at)
    }

    pub(super) fn constant(&mut self) -> Parsed<(Ty, i64)> {
        self.constant_above(SUM)
    }

    fn constant_above(&mut self, least: u8) -> Parsed<(Ty, i64)> {
        let start = self.span();
        let mut left = if let Some(value) = self.literal() {
            value
        } else if let sign @ ("(" | "-" | "+") = self.word() {
            self.at += 1;
            self.descend()?;
            let (ty, bits) = self.constant_above(if sign == "(" { SUM } else { PRODUCT })?;
            self.nesting -= 1;
            if sign == "(" {
                self.expect(")")?;
            } else if ty != Ty::INTEGER && !ty.is_real() {
                return Err(self.mistyped("not-number", start, ty, ty));
            }
            (ty, if sign == "-" { negated(ty, bits) } else { bits })
        } else if !matches!(self.peek(0), Token::Name(_)) {
            return Err(self.unexpected("not-constant", ""));
        } else if let Meaning::Constant(ty, bits) = self.meaning()? {
            (ty, bits)
        } else {
            return Err(self.fail("not-constant", start));
        };
        while tightness(self.word()) >= least {
            let word = self.word();
            self.at += 1;
            let right = self.constant_above(tightness(word) + 1)?;
            let value = arithmetic(word, left.0, right.0).and_then(|(op, ty)| Some((ty, fold(op, ty, left, right)?)));
            left = value.ok_or_else(|| self.fail("not-constant", self.since(start)))?;
        }
        Ok(left)
    }

    /// A constant of the ordinal type `ty`.
    #[inline(never)]
    pub(super) fn constant_of(&mut self, ty: Ty) -> Parsed<i64> {
        let start = self.span();
        let (found, value) = self.constant()?;
        if self.code.types.host(ty) == found { Ok(value) } else { Err(self.mistyped("mismatch", start, found, ty)) }
    }

    /// A label of a `case` or of a variant: one value or a range.
    pub(super) fn case_label(&mut self, ty: Ty) -> Parsed<(i64, i64)> {
        let low = self.constant_of(ty)?;
        Ok((low, if self.eat("..") { self.constant_of(ty)? } else { low }))
    }
}
