//! Variables and their parts: finding them, loading them and storing into them.

use super::code::{INPUT, Op};
use super::scope::{Cell, Meaning};
use super::types::{Form, Ty};
use super::{Compiler, Parsed};
use crate::arrays::table::Table;
use crate::machine::step::ARRAY_GRAIN;
use crate::syntax::Token;
use cellstep_machine::Span;

/// A variable for which code has been emitted as far as it must be.
#[derive(Clone, Copy)]
pub struct Place {
    pub ty: Ty,
    /// Its cell, or `None` if its address, less `offset`, is on the stack.
    pub cell: Option<Cell>,
    pub offset: i64,
}

impl Place {
    pub fn stacked(ty: Ty) -> Self {
        Self { ty, cell: None, offset: 0 }
    }
}

impl Compiler<'_> {
    pub(super) fn variable(&mut self) -> Parsed<Place> {
        let start = self.span();
        if !matches!(self.peek(0), Token::Name(_)) {
            return Err(self.unexpected("not-variable", ""));
        }
        let meaning = self.meaning()?;
        self.selectors(meaning, start)
    }

    /// Reads what follows a variable's name. An entire extendible array stands for its table T.
    #[inline(never)]
    pub(super) fn selectors(&mut self, meaning: Meaning, start: Span) -> Parsed<Place> {
        let from = self.here();
        let mut place = self.entire(meaning, start)?;
        loop {
            place = match self.word() {
                "[" if self.code.types.extendible(place.ty).is_some() => self.element(meaning, place, start)?,
                "[" => self.subscripts(place, from, start)?,
                "." | "^" => self.select(place, start)?,
                _ => return Ok(place),
            };
        }
    }

    #[inline(never)]
    fn entire(&mut self, meaning: Meaning, start: Span) -> Parsed<Place> {
        match meaning {
            Meaning::Variable(ty, cell) => {
                self.code.reads_input |= cell == Cell { level: 0, offset: INPUT };
                Ok(Place { ty, cell: Some(cell), offset: 0 })
            }
            Meaning::Reference(ty, cell, offset) => {
                self.on_cell(Op::Lod, Ty::NIL, cell, start);
                Ok(Place { ty, cell: None, offset })
            }
            Meaning::Array(level, array) => {
                let array = &self.code.arrays[array];
                Ok(Place { ty: array.ty, cell: Some(Cell { level, offset: array.table as i64 }), offset: 0 })
            }
            _ => Err(self.fail("not-variable", start)),
        }
    }

    #[inline(never)]
    fn select(&mut self, place: Place, start: Span) -> Parsed<Place> {
        match (self.word(), &self.code.types[place.ty].form) {
            (".", Form::Record(fields)) => {
                let field = fields.iter().find(|field| Token::Name(field.name) == self.peek(1));
                let field = field.map(|field| (field.ty, field.offset));
                self.at += 1;
                let span = self.name()?.1;
                let (ty, offset) = field.ok_or_else(|| self.mistyped("no-field", span, place.ty, place.ty))?;
                let cell = place.cell.map(|cell| Cell { offset: cell.offset + offset, ..cell });
                Ok(Place { ty, cell, offset: place.offset + offset })
            }
            // Its domain was not declared, which has been reported.
            ("^", Form::Pointer(Ty::NIL)) => Err(super::Stop),
            ("^", &Form::Pointer(ty)) => {
                self.load(place, start);
                self.plain(Op::Chk, place.ty, start);
                self.at += 1;
                Ok(Place::stacked(ty))
            }
            ("^", &Form::File(ty)) => {
                self.address(place, start);
                self.at += 1;
                self.plain(Op::Buf, place.ty, start);
                Ok(Place::stacked(ty))
            }
            (word, _) => {
                Err(self.mistyped(if word == "." { "not-record" } else { "not-pointer" }, start, place.ty, place.ty))
            }
        }
    }

    /// Fig. 8 (a): an element of an ordinary array, whose code starts at `from`.
    #[inline(never)]
    fn subscripts(&mut self, mut place: Place, from: usize, start: Span) -> Parsed<Place> {
        for dimension in 1.. {
            let Some((index, element)) = self.code.types.array(place.ty) else {
                return Err(self.mistyped("not-array", start, place.ty, place.ty));
            };
            self.address(place, start);
            self.at += 1;
            let (subscript, first) = (self.span(), self.here());
            self.expression_of(index)?;
            self.note_fixed_subscript(place.ty, from, first);
            self.index_into(place.ty, dimension, subscript);
            place = Place::stacked(element);
            if !self.sees(",") {
                break;
            }
        }
        self.expect("]")?;
        let last = self.here() - 1;
        self.code.sites[last].span = self.since(start);
        self.stop(ARRAY_GRAIN);
        Ok(place)
    }

    #[inline(never)]
    pub(super) fn index(&mut self, index: Ty, element: Ty, dimension: i64, start: Span) {
        let (low, high) = self.code.types[index].range;
        self.emit(Op::Chk, index, low, high, start);
        self.detail(dimension);
        if low != 0 {
            self.emit(if low > 0 { Op::Dec } else { Op::Inc }, Ty::INTEGER, 0, low.abs(), start);
        }
        self.emit(Op::Ixa, element, 0, self.code.types[element].size, start);
    }

    /// Fig. 8 (b) and (c): an element of an extendible array that is declared here, or that is a `var` parameter.
    #[inline(never)]
    fn element(&mut self, meaning: Meaning, place: Place, start: Span) -> Parsed<Place> {
        let (rank, element) = self.code.types.extendible(place.ty).map_or((0, Ty::NIL), |it| (it.0.len(), it.1));
        match meaning {
            Meaning::Array(level, array) => {
                self.on_cell(Op::Lda, place.ty, Cell { level, offset: self.code.arrays[array].start as i64 }, start);
            }
            _ => _ = self.plain(Op::Ind, Ty::NIL, start),
        }
        for dimension in 0..rank {
            let index = self.code.types.extendible(place.ty).map_or(Ty::NIL, |it| it.0[dimension]);
            // `v[i][j]` is `v[i, j]`.
            if !(if dimension == 0 { self.eat("[") } else { self.eat(",") || self.eat("]") && self.eat("[") }) {
                return Err(self.fail_with("subscript-count", self.since(start), &[("count", &rank.to_string())]));
            }
            let (subscript, first) = (self.span(), self.here());
            self.expression_of(index)?;
            self.note_extendible_subscript(meaning, dimension, first);
            self.check_index(meaning, (index, element), (dimension, rank), subscript);
        }
        let goes_on = self.sees(",");
        if !goes_on {
            self.expect("]")?;
        }
        self.emit(Op::Eix, place.ty, 0, rank as i64, start);
        self.stop(ARRAY_GRAIN);
        if goes_on { self.subscripts(Place::stacked(element), self.here(), start) } else { Ok(Place::stacked(element)) }
    }

    /// Emits `cix` and `ixa`, with whatever is known now as their operands.
    #[inline(never)]
    fn check_index(&mut self, meaning: Meaning, (index, element): (Ty, Ty), (k, rank): (usize, usize), start: Span) {
        let (mut bounds, mut stride) = ((i32::MAX.into(), 0), 0);
        if let Meaning::Array(level, array) = meaning {
            let array = &self.code.arrays[array];
            let offset = Table { at: array.table, rank }.axis(k) as i64;
            let widen = |size: i64, (low, high): &(i64, i64)| size.saturating_mul(high - low + 1);
            stride = array.initial[k + 1..].iter().fold(self.code.types[element].size, widen);
            if !array.is_copy {
                bounds = array.initial[k];
            }
            self.on_cell(Op::Lda, Ty::NIL, Cell { level, offset }, start);
        } else if let Meaning::Reference(_, cell, _) = meaning {
            self.on_cell(Op::Lod, Ty::NIL, cell, start);
            self.emit(Op::Ind, Ty::INTEGER, 0, 2 + k as i64, start);
        }
        let last = self.here() - 1;
        let first = last - usize::from(matches!(meaning, Meaning::Reference(..)));
        self.code.sites[first..=last].iter_mut().for_each(|site| site.detail = super::code::TABLE);
        self.emit(Op::Cix, index, bounds.0, bounds.1, start);
        self.detail(k as i64 + 1);
        self.emit(Op::Ixa, element, k as i64 + 1, stride, start);
    }

    #[inline(never)]
    pub(super) fn address(&mut self, place: Place, start: Span) {
        match place.cell {
            Some(cell) => self.on_cell(Op::Lda, place.ty, cell, start),
            None if place.offset != 0 => _ = self.emit(Op::Inc, Ty::NIL, 0, place.offset, start),
            None => {}
        }
    }

    /// Pushes its value, or the address of an array, record or file.
    #[inline(never)]
    pub(super) fn load(&mut self, place: Place, start: Span) {
        match (self.code.types.letter(place.ty), place.cell) {
            (b'm', _) => self.address(place, start),
            (b's', _) => {
                self.address(place, start);
                self.plain(Op::Ind, place.ty, start);
            }
            (_, Some(cell)) => self.on_cell(Op::Lod, place.ty, cell, start),
            (_, None) => {
                self.emit(Op::Ind, place.ty, 0, place.offset, start);
                self.detail(place.offset);
            }
        }
    }

    /// Comes before the value that [`Compiler::store`] will store.
    #[inline(never)]
    pub(super) fn aim(&mut self, place: Place, start: Span) -> Parsed {
        if place.cell.is_some_and(|cell| self.blocks[self.level() as usize].controls.contains(&cell)) {
            return Err(self.fail("control-changed", self.since(start)));
        }
        if place.cell.is_none() || matches!(self.code.types.letter(place.ty), b'm' | b's') {
            self.address(place, start);
        }
        Ok(())
    }

    /// Stores into the variable that is written at `target`.
    #[inline(never)]
    pub(super) fn store(&mut self, place: Place, target: Span) {
        match (self.code.types.letter(place.ty), place.cell) {
            (b'm', _) => self.copy(place.ty, target),
            (b's', _) | (_, None) => _ = self.plain(Op::Sto, place.ty, target),
            (_, Some(cell)) => self.on_cell(Op::Str, place.ty, cell, target),
        }
        self.detail(place.offset);
        let last = self.here() - 1;
        self.code.sites[last].span = target;
    }
}
