//! Calls of the program's own routines.

use super::code::Op;
use super::outline::{Argument, Passed};
use super::routines::Passing;
use super::scope::{Cell, Meaning};
use super::types::Ty;
use super::variables::Place;
use super::{Compiler, Parsed};
use crate::machine::step::CALL_GRAIN;
use cellstep_machine::Span;

impl Compiler<'_> {
    #[inline(never)]
    pub(super) fn call(&mut self, callee: Meaning, heading: usize, start: Span) -> Parsed {
        let is_formal = matches!(callee, Meaning::Formal(..));
        let links = if is_formal { 0 } else { self.level() - self.headings[heading].level };
        self.emit(Op::Mst, Ty::NIL, links.into(), 0, start);
        let (count, mut cells) = (self.headings[heading].parameters.len(), 0);
        let (is_open, level, mut first) = (self.eat("("), self.level() as usize, Ty::NIL);
        let taken = self.blocks[level].taken_arrays.len();
        let mut arguments = Vec::new();
        for index in 0..count {
            if !is_open || self.sees(")") {
                return Err(self.miscounted(count, start));
            }
            if index > 0 {
                self.expect(",")?;
            }
            let argument = self.span();
            self.argument(heading, index, &mut first)?;
            arguments.push(self.outlined(self.headings[heading].parameters[index].1, argument, cells));
            cells += self.cells(self.headings[heading].parameters[index].1);
        }
        self.give_back_arrays(taken);
        if is_open && !self.eat(")") {
            return Err(if count == 0 || self.sees(",") {
                self.miscounted(count, start)
            } else {
                self.unexpected("expected", ")")
            });
        }
        if is_formal {
            self.push_routine(callee, start);
        }
        self.emit(
            if is_formal { Op::Cip } else { Op::Cup },
            Ty::NIL,
            cells,
            self.headings[heading].routine as i64,
            start,
        );
        self.stop(CALL_GRAIN);
        self.code.outline.calls.push((self.code.instructions.len() - 1, arguments));
        Ok(())
    }

    #[inline(never)]
    fn outlined(&self, passing: Passing, start: Span, offset: i64) -> Argument {
        let passed = match passing {
            Passing::Value(ty) if !matches!(self.code.types.letter(ty), b'm' | b's') => Passed::Value(ty),
            Passing::Reference(ty) => Passed::Reference(ty),
            _ => Passed::Other,
        };
        Argument { span: self.since(start), passed, offset: offset as usize }
    }

    #[inline(never)]
    pub(super) fn miscounted(&mut self, count: usize, name: Span) -> super::Stop {
        self.fail_with("argument-count", name, &[("count", &count.to_string())])
    }

    #[inline(never)]
    pub(super) fn variable_argument(&mut self) -> Parsed<Place> {
        let start = self.span();
        self.descend()?;
        let place = self.variable()?;
        self.nesting -= 1;
        if super::constants::tightness(self.word()) > 0 {
            return Err(self.fail("not-variable", start.to(self.span())));
        }
        Ok(place)
    }

    /// `first` is the type of the last conformant argument.
    fn argument(&mut self, heading: usize, index: usize, first: &mut Ty) -> Parsed {
        let (start, from, (name, passing)) = (self.span(), self.here(), self.headings[heading].parameters[index]);
        match passing {
            Passing::Conformant { ty, by_reference, is_first } => {
                *first = self.conformant_argument((name, ty), by_reference, (!is_first).then_some(*first))?;
            }
            Passing::Value(ty) => {
                self.value_for(ty)?;
                // A store checks that an integer fits, but an argument is never stored.
                let is_wide = |op: Op| matches!(op, Op::Adi | Op::Sbi | Op::Mpi | Op::Sqi);
                let (low, high) = self.code.types[ty].range;
                if ty == Ty::INTEGER && self.code.instructions.last().is_some_and(|last| is_wide(last.op)) {
                    self.emit(Op::Chk, ty, low, high, start);
                } else if ty == Ty::INTEGER {
                    self.check(ty, (low, high), from, start);
                }
            }
            Passing::Reference(ty) => {
                let place = self.variable_argument()?;
                let types = &self.code.types;
                if !types.same_shape(place.ty, ty) && (types.is_ordinal(ty) || !types.compatible(place.ty, ty)) {
                    return Err(self.mistyped("mismatch", start, place.ty, ty));
                }
                self.address(place, start);
            }
            Passing::Routine(wanted) => match self.meaning()? {
                meaning @ (Meaning::Routine(found) | Meaning::Formal(found, _)) if self.congruent(found, wanted) => {
                    self.push_routine(meaning, start);
                }
                _ => return Err(self.fail("routine-differs", start)),
            },
        }
        Ok(())
    }

    /// A routine as a value is two cells: its number and its static link.
    #[inline(never)]
    fn push_routine(&mut self, meaning: Meaning, start: Span) {
        if let Meaning::Routine(heading) = meaning {
            let heading = &self.headings[heading];
            self.emit(Op::Lpa, Ty::NIL, (self.level() - heading.level).into(), heading.routine as i64, start);
        } else if let Meaning::Formal(_, cell) = meaning {
            self.on_cell(Op::Lod, Ty::INTEGER, cell, start);
            self.on_cell(Op::Lod, Ty::NIL, Cell { offset: cell.offset + 1, ..cell }, start);
        }
    }

    /// Whether two headings take and give the same things.
    pub(super) fn congruent(&self, a: usize, b: usize) -> bool {
        let (a, b) = (&self.headings[a], &self.headings[b]);
        a.result == b.result
            && a.parameters.len() == b.parameters.len()
            && a.parameters.iter().zip(&b.parameters).all(|(a, b)| match (a.1, b.1) {
                (Passing::Value(a), Passing::Value(b)) | (Passing::Reference(a), Passing::Reference(b)) => a == b,
                (Passing::Routine(a), Passing::Routine(b)) => self.congruent(a, b),
                (
                    Passing::Conformant { ty: a, by_reference: x, is_first: i },
                    Passing::Conformant { ty: b, by_reference: y, is_first: j },
                ) => (x, i) == (y, j) && self.equivalent(a, b),
                _ => false,
            })
    }
}
