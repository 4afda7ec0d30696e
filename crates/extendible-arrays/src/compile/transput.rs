//! The standard routines on files.

use super::code::{INPUT, OUTPUT, Op, UNSTATED};
use super::scope::Cell;
use super::types::{Form, Ty};
use super::variables::Place;
use super::{Compiler, Parsed};
use cellstep_machine::Span;

/// The file of a `read` or `write`: its type, and the instruction and cell that give its address.
#[derive(Clone, Copy)]
struct File(Ty, Op, Cell);

impl Compiler<'_> {
    /// Pushes the address of the file in brackets, or else of the standard one.
    fn file_argument(&mut self, standard: Option<i64>, needs_text: bool, start: Span) -> Parsed<Ty> {
        if let Some(offset) = standard.filter(|_| !self.sees("(")) {
            self.code.reads_input |= offset == INPUT;
            self.on_cell(Op::Lda, Ty::TEXT, Cell { level: 0, offset }, start);
            return Ok(Ty::TEXT);
        }
        self.expect("(")?;
        let argument = self.span();
        let ty = self.expression()?;
        if !matches!(self.code.types[ty].form, Form::File(_)) || needs_text && ty != Ty::TEXT {
            return Err(self.mistyped("mismatch", argument, ty, Ty::TEXT));
        }
        self.expect(")").map(|()| ty)
    }

    #[inline(never)]
    pub(super) fn file_test(&mut self, name: &str, start: Span) -> Parsed<Ty> {
        self.file_argument(Some(INPUT), name == "eoln", start)?;
        self.plain(if name == "eof" { Op::Eof } else { Op::Eln }, Ty::BOOLEAN, start);
        Ok(Ty::BOOLEAN)
    }

    pub(super) fn file_procedure(&mut self, name: &str, start: Span) -> Parsed {
        let ty = self.file_argument((name == "page").then_some(OUTPUT), name == "page", start)?;
        let op = match name {
            "get" => Op::Get,
            "put" => Op::Put,
            "reset" => Op::Rst,
            "rewrite" => Op::Rwr,
            _ => Op::Pag,
        };
        self.plain(op, ty, start);
        Ok(())
    }

    /// `read`, `readln`, `write` or `writeln`.
    pub(super) fn transput(&mut self, name: &str, start: Span) -> Parsed {
        let reads = name.starts_with('r');
        let mut file = File(Ty::TEXT, Op::Lda, Cell { level: 0, offset: if reads { INPUT } else { OUTPUT } });
        let (mut is_first, mut goes_on) = (true, self.eat("(") && !self.eat(")"));
        while goes_on {
            let (item, from) = (self.span(), self.here());
            self.pushed = 0;
            if !reads && file.0 != Ty::TEXT {
                self.on_file(Op::Buf, file, item);
            }
            let place = if reads { self.variable()? } else { Place::stacked(self.expression()?) };
            if is_first && matches!(self.code.types[place.ty].form, Form::File(_)) {
                file = self.keep_file(place, from, item);
            } else if reads {
                self.read(place, file, item)?;
            } else {
                self.write(place.ty, file, from, item)?;
            }
            (is_first, goes_on) = (false, self.eat(","));
            if !goes_on {
                self.expect(")")?;
            }
        }
        self.code.reads_input |= file.2 == Cell { level: 0, offset: INPUT };
        if name.ends_with("ln") {
            if file.0 != Ty::TEXT {
                return Err(self.mistyped("mismatch", start, file.0, Ty::TEXT));
            }
            self.on_file(if reads { Op::Rln } else { Op::Wln }, file, start);
        }
        Ok(())
    }

    fn keep_file(&mut self, place: Place, from: usize, start: Span) -> File {
        self.address(place, start);
        match self.code.instructions[from..] {
            [only] if only.op == Op::Lao => {
                self.retract(from);
                File(place.ty, Op::Lda, Cell { level: 0, offset: only.q })
            }
            _ => File(place.ty, Op::Lod, self.save(Ty::NIL, start)),
        }
    }

    fn on_file(&mut self, op: Op, File(ty, load, cell): File, start: Span) -> usize {
        self.on_cell(load, if load == Op::Lda { ty } else { Ty::NIL }, cell, start);
        self.plain(op, ty, start)
    }

    fn read(&mut self, place: Place, file: File, start: Span) -> Parsed {
        self.aim(place, start)?;
        let from = self.here();
        let (op, found) = match (&self.code.types[file.0].form, self.code.types.host(place.ty)) {
            (Form::File(element), _) if file.0 != Ty::TEXT => (Op::Buf, *element),
            (_, Ty::INTEGER) => (Op::Rdi, Ty::INTEGER),
            (_, Ty::REAL) => (Op::Rdr, Ty::REAL),
            (_, Ty::CHAR) => (Op::Rdc, Ty::CHAR),
            _ => return Err(self.mistyped("unreadable", start, place.ty, place.ty)),
        };
        let at = self.on_file(op, file, start);
        if op == Op::Buf {
            self.load(Place::stacked(found), start);
        } else {
            self.code.sites[at].ty = found;
        }
        self.convert(found, place.ty, from, start)?;
        self.store(place, self.since(start));
        if op == Op::Buf {
            self.on_file(Op::Get, file, start);
        }
        Ok(())
    }

    fn write(&mut self, ty: Ty, file: File, from: usize, start: Span) -> Parsed {
        let op = match (&self.code.types[file.0].form, self.code.types.host(ty)) {
            (&Form::File(element), _) if file.0 != Ty::TEXT => {
                self.convert(ty, element, from, start)?;
                self.store(Place::stacked(element), self.since(start));
                self.on_file(Op::Put, file, start);
                return Ok(());
            }
            (_, Ty::INTEGER) => Op::Wri,
            (_, Ty::CHAR) => Op::Wrc,
            (_, Ty::BOOLEAN) => Op::Wrb,
            _ if ty.is_real() => Op::Wrr,
            _ if self.code.types.is_string(ty) => Op::Wrs,
            _ => return Err(self.mistyped("unwritable", start, ty, ty)),
        };
        let size = self.code.types[ty].size;
        for _ in 0..1 + usize::from(op == Op::Wrr) {
            if self.eat(":") {
                self.expression_of(Ty::INTEGER)?;
            } else {
                let width = match op {
                    Op::Wri => 11,
                    Op::Wrb => 5,
                    Op::Wrr => UNSTATED,
                    _ => size,
                };
                self.integer(width, start);
            }
        }
        if self.sees(":") {
            return Err(self.mistyped("decimals", start, ty, ty));
        }
        let at = self.on_file(op, file, start);
        self.code.sites[at].ty = ty;
        Ok(())
    }
}
