//! ISO 7185's conformant arrays: parameters that take their bounds from the argument.
//!
//! The argument is an address. After that of the first name in a section come three cells for each dimension: the
//! lower bound, the upper bound and the size of a component. An argument by value is copied by the caller, which knows
//! its size; that is why the standard forbids passing a conformant array on by value.

use super::code::{DIMENSION, MARK, Op, Variable};
use super::routines::Heading;
use super::scope::{Cell, Meaning};
use super::types::{Form, Schema, Ty};
use super::{Compiler, Parsed};
use crate::syntax::{Name, Token};
use cellstep_machine::Span;

pub const DIMENSION_CELLS: i64 = 3;

/// Room in a frame for an argument by value. It is used again once its call is over.
pub struct Spare {
    parameter: Name,
    ty: Ty,
    cell: Cell,
}

impl Compiler<'_> {
    /// Reads a schema, for the parameters that come next in `heading`.
    #[inline(never)]
    pub(super) fn schema(&mut self, heading: &Heading) -> Parsed<Ty> {
        let before: i64 = heading.parameters.iter().map(|parameter| self.cells(parameter.1)).sum();
        let (start, mut dimensions) = (self.span(), Vec::new());
        while self.eat("packed") || self.sees("array") {
            self.expect("array")?;
            if self.sees("of") {
                return Err(self.fail("turbo", start.to(self.span())));
            }
            self.expect("[")?;
            loop {
                let names = [self.bound_name("..", start)?, self.bound_name(":", start)?];
                let (index, ty) = (self.span(), self.type_name()?);
                if !self.code.types.is_ordinal(ty) {
                    return Err(self.mistyped("not-ordinal", index, ty, ty));
                }
                dimensions.push((names, ty));
                if !self.eat(";") {
                    break;
                }
            }
            self.expect("]")?;
            self.expect("of")?;
        }
        let (name, mut element) = (self.span(), self.type_name()?);
        if self.code.types.extendible(element).is_some() {
            return Err(self.fail("extendible-in-array", name));
        }
        while let Some((names, index)) = dimensions.pop() {
            let offset = MARK as i64 + before + 1 + DIMENSION_CELLS * dimensions.len() as i64;
            let schema = Schema { index, element, names, cell: Cell { level: heading.level + 1, offset } };
            element = self.new_type(Form::Conformant(schema), 1, (0, 0), start);
        }
        Ok(element)
    }

    /// A bound's name and the symbol after it. Anything else is an ordinary array type, written out.
    fn bound_name(&mut self, symbol: &str, start: Span) -> Parsed<(Name, Span)> {
        let is_name = matches!(self.peek(0), Token::Name(_));
        self.at += 1;
        let is_right = is_name && self.sees(symbol);
        self.at -= 1;
        if !is_right {
            return Err(self.fail("parameter-type", start));
        }
        let name = self.name();
        self.at += 1;
        name
    }

    /// Takes the cells of each dimension, and declares its bounds.
    #[inline(never)]
    pub(super) fn declare_bounds(&mut self, mut ty: Ty) {
        while let Some(Schema { index, element, names, .. }) = self.code.types.schema(ty) {
            for name in names {
                let cell = self.allocate(1);
                self.record_variable(name, index, cell, Meaning::Bound(index, cell));
            }
            self.allocate(1);
            ty = element;
        }
    }

    /// An argument for a conformant parameter. `first` is the type of the section's first argument, if this is another.
    #[inline(never)]
    pub(super) fn conformant_argument(
        &mut self,
        (name, wanted): ((Name, Span), Ty),
        by_reference: bool,
        first: Option<Ty>,
    ) -> Parsed<Ty> {
        let (start, from) = (self.span(), self.here());
        let found = if by_reference {
            let place = self.variable_argument()?;
            self.address(place, start);
            place.ty
        } else {
            self.on_cell(Op::Lda, Ty::NIL, Cell { level: self.level(), offset: 0 }, start);
            let found = self.expression()?;
            if self.code.types.schema(found).is_some() {
                return Err(self.fail("conformant-copied", self.since(start)));
            }
            let cell = self.room_for(name, found);
            (self.code.instructions[from].q, self.code.sites[from].ty) = (cell.offset, found);
            self.emit(Op::Mov, found, 0, self.code.types[found].size, start);
            self.on_cell(Op::Lda, found, cell, start);
            found
        };
        match first {
            Some(first) if self.code.types.same_shape(found, first) => {}
            Some(first) => return Err(self.mistyped("conformant-differs", start, found, first)),
            None => self.push_bounds(found, wanted, start)?,
        }
        Ok(found)
    }

    fn room_for(&mut self, (parameter, span): (Name, Span), ty: Ty) -> Cell {
        let (level, types) = (self.level() as usize, &self.code.types);
        let spares = &mut self.blocks[level].spare_arrays;
        let known = spares.iter().position(|it| it.parameter == parameter && types.same_shape(it.ty, ty));
        let spare = known.map(|at| spares.swap_remove(at)).unwrap_or_else(|| {
            let (size, name) = (self.code.types[ty].size, [self.text(span), "'"].concat());
            let cell = self.allocate(size);
            let routine = self.routine();
            routine.array_words += size as u64;
            routine.variables.push(Variable {
                name,
                ty,
                offset: cell.offset as usize,
                by_reference: false,
                array: None,
            });
            Spare { parameter, ty, cell }
        });
        let cell = spare.cell;
        self.blocks[level].taken_arrays.push(spare);
        cell
    }

    /// Ends a call, before which `taken` copies were in use.
    #[inline(never)]
    pub(super) fn give_back_arrays(&mut self, taken: usize) {
        let Some(block) = self.blocks.last_mut() else { return };
        while block.taken_arrays.len() > taken {
            block.spare_arrays.extend(block.taken_arrays.pop());
        }
    }

    /// Checks that an array of type `whole` conforms to `formal`, and pushes the cells of its dimensions.
    fn push_bounds(&mut self, whole: Ty, formal: Ty, start: Span) -> Parsed {
        let (mut found, mut wanted) = (whole, formal);
        while let Some(schema) = self.code.types.schema(wanted) {
            let types = &self.code.types;
            let parts = types.array(found).filter(|(index, _)| types.compatible(*index, schema.index));
            let (limits, passed_on) = (types[schema.index].range, types.schema(found));
            let (index, element) = parts.ok_or_else(|| self.mistyped("mismatch", start, whole, formal))?;
            let (low, high) = self.code.types[index].range;
            if passed_on.is_none() && (low < limits.0 || high > limits.1) {
                return Err(self.mistyped("conformant-outside", start, index, schema.index));
            }
            for (at, value) in (0..).zip([low, high, self.code.types[element].size]) {
                let (from, ty) = (self.here(), if at < 2 { index } else { Ty::INTEGER });
                match passed_on {
                    Some(Schema { cell, .. }) => {
                        self.on_cell(Op::Lod, ty, Cell { offset: cell.offset + at, ..cell }, start)
                    }
                    None => _ = self.emit(Op::Ldc, ty, 0, value, start),
                }
                if at < 2 {
                    self.check(index, limits, from, start);
                }
                self.code.sites[from].detail = DIMENSION;
            }
            (found, wanted) = (element, schema.element);
        }
        if self.code.types.same_shape(found, wanted) {
            Ok(())
        } else {
            Err(self.mistyped("mismatch", start, whole, formal))
        }
    }

    /// Replaces the address of an array and a subscript with the address of the component.
    #[inline(never)]
    pub(super) fn index_into(&mut self, ty: Ty, dimension: i64, start: Span) {
        match (self.code.types.schema(ty), self.code.types.array(ty)) {
            (Some(schema), _) => {
                self.on_cell(Op::Ixc, schema.index, schema.cell, start);
                self.detail(dimension);
            }
            (None, Some((index, element))) => self.index(index, element, dimension, start),
            (None, None) => {}
        }
    }

    /// Pushes how many components an array has.
    #[inline(never)]
    fn push_count(&mut self, ty: Ty, start: Span) {
        let Some(Schema { cell, .. }) = self.code.types.schema(ty) else {
            return self.integer(self.code.types.array(ty).map_or(0, |it| self.code.types.count(it.0)), start);
        };
        self.on_cell(Op::Lod, Ty::INTEGER, Cell { offset: cell.offset + 1, ..cell }, start);
        self.on_cell(Op::Lod, Ty::INTEGER, cell, start);
        self.plain(Op::Sbi, Ty::INTEGER, start);
        self.emit(Op::Inc, Ty::INTEGER, 0, 1, start);
    }

    /// Copies a value between the two addresses on the stack. `mov 0` pops its size first.
    #[inline(never)]
    pub(super) fn copy(&mut self, ty: Ty, start: Span) {
        let mut size = self.code.types[ty].size;
        if let Some(Schema { cell, .. }) = self.code.types.schema(ty) {
            self.push_count(ty, start);
            self.on_cell(Op::Lod, Ty::INTEGER, Cell { offset: cell.offset + 2, ..cell }, start);
            self.plain(Op::Mpi, Ty::INTEGER, start);
            size = 0;
        }
        self.emit(Op::Mov, ty, 0, size, start);
    }

    /// Checks that the last component of the packed array has a place in the other, where the first goes to the
    /// subscript in `first`. Then finds that first place.
    pub(super) fn index_span(&mut self, (whole, at): (Ty, Cell), first: Cell, packed: Ty, start: Span) -> Cell {
        let mut found = at;
        for is_last in [true, false] {
            self.on_cell(Op::Lod, Ty::NIL, at, start);
            self.on_cell(Op::Lod, Ty::INTEGER, first, start);
            if is_last {
                self.push_count(packed, start);
                self.plain(Op::Adi, Ty::INTEGER, start);
                self.emit(Op::Dec, Ty::INTEGER, 0, 1, start);
            }
            self.index_into(whole, 1, start);
            found = self.save(Ty::NIL, start);
        }
        found
    }

    /// Whether two schemas, in different headings, take the same arrays.
    pub(super) fn equivalent(&self, mut a: Ty, mut b: Ty) -> bool {
        while let Some((x, y)) =
            self.code.types.schema(a).zip(self.code.types.schema(b)).filter(|it| it.0.index == it.1.index)
        {
            (a, b) = (x.element, y.element);
        }
        a == b
    }
}
