//! The program, its procedures and functions, and their frames.

use super::code::{MARK, OUTPUT, Op, Routine};
use super::conformant::{DIMENSION_CELLS, Spare};
use super::scope::{Cell, Meaning};
use super::types::{SET_CELLS, Ty};
use super::{Compiler, Parsed};
use crate::machine::step::{ARRAY_GRAIN, CALL_GRAIN};
use crate::syntax::{Name, Token};
use cellstep_machine::Span;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub enum Passing {
    Value(Ty),
    Reference(Ty),
    /// A routine with this heading.
    Routine(usize),
    /// The names of a section share its bounds, which come with the first.
    Conformant {
        ty: Ty,
        by_reference: bool,
        is_first: bool,
    },
}

#[derive(Default)]
pub struct Heading {
    pub parameters: Vec<((Name, Span), Passing)>,
    pub result: Option<Ty>,
    pub routine: usize,
    /// The level of the block that declares it.
    pub level: u32,
    /// Where it was declared `forward`, until its body comes.
    pub forward: Option<Span>,
}

#[derive(Default)]
pub struct Label {
    pub target: Option<usize>,
    /// The innermost `for` or `with` that it is in, as an index into [`Block::enclosures`].
    pub enclosure: Option<usize>,
}

#[derive(Default)]
pub struct Block {
    pub routine: usize,
    pub labels: FxHashMap<i64, Label>,
    /// The jumps to its labels.
    pub gotos: Vec<(usize, i64)>,
    /// Its `for` and `with` statements, which no jump may enter, and the one that is open.
    pub enclosures: Vec<Span>,
    pub enclosure: Option<usize>,
    /// Its temporaries.
    pub taken: Vec<Cell>,
    pub spare: Vec<Cell>,
    pub taken_arrays: Vec<Spare>,
    pub spare_arrays: Vec<Spare>,
    /// The variables of the `for` statements that are open.
    pub controls: Vec<Cell>,
    /// The parameters that it must copy: the cell with the argument's address, the copy, and its name.
    copies: Vec<(Cell, Meaning, Span)>,
}

impl Compiler<'_> {
    pub(super) fn program(&mut self) -> Parsed {
        let start = self.span();
        if self.peek(0) == Token::End {
            return Err(self.fail("empty-source", start));
        }
        self.blocks.push(Block::default());
        self.scopes.enter();
        self.routine().cells = OUTPUT as usize + 2;
        self.routine().name = "program".into();
        if self.eat("program") {
            let name = self.name()?.1;
            self.routine().name = self.text(name).into();
            if self.eat("(") {
                self.names()?;
                self.expect(")")?;
            }
            let _ = self.expect(";");
        }
        self.block(start)?;
        self.expect(".")
    }

    fn block(&mut self, name: Span) -> Parsed {
        let first = self.headings.len();
        while !self.sees("begin") {
            if self.sees("procedure") || self.sees("function") {
                self.routine_declaration()?;
            } else if !self.declarations() {
                let stop = self.unexpected("expected", "begin");
                if !self.eat_directive("uses") {
                    return Err(stop);
                }
                self.recover(self.at, self.nesting);
                self.eat(";");
            }
        }
        for heading in first..self.headings.len() {
            if let Some(span) = self.headings[heading].forward.take() {
                self.fail("no-body", span);
            }
        }
        self.body(name)
    }

    #[inline(never)]
    fn body(&mut self, name: Span) -> Parsed {
        let (entry, begin, level) = (self.here(), self.span(), self.level() as usize);
        self.routine().entry = entry;
        self.at += 1;
        self.emit(Op::Ent, Ty::NIL, 1, 0, begin);
        self.emit(Op::Ent, Ty::NIL, 2, 0, begin);
        self.prologue(begin);
        self.statements("end")?;
        let end = self.tokens[self.at - 1].1;
        let result = self.routine().result;
        let exit = self.plain(if level == 0 { Op::Stp } else { Op::Ret }, result.unwrap_or(Ty::NIL), end);
        self.stop(CALL_GRAIN);
        if level > 0 {
            self.code.instructions[exit].letter = result.map_or(b'p', |ty| self.code.types.letter(ty));
        }
        self.code.instructions[entry].q = self.routine().cells as i64;
        self.code.instructions[entry + 1].q = self.routine().depth as i64;
        if self.routine().cells * size_of::<i64>() > cellstep_machine::limits::memory_bytes() {
            self.fail("frame-too-large", name);
        }
        for (jump, number) in std::mem::take(&mut self.blocks[level].gotos) {
            let (block, span) = (&self.blocks[level], self.code.sites[jump].span);
            let label = block.labels.get(&number);
            let enclosure = label.and_then(|label| label.enclosure).map(|index| block.enclosures[index]);
            match label.and_then(|label| label.target) {
                Some(_) if enclosure.is_some_and(|it| !(it.start..it.end).contains(&span.start)) => {
                    _ = self.fail("goto-inwards", span)
                }
                Some(target) => self.code.instructions[jump].q = target as i64,
                None if self.errors.is_empty() => _ = self.fail("label-unset", span),
                None => {}
            }
        }
        Ok(())
    }

    /// Copies the arrays and records that are passed by value, and sets up each table T.
    fn prologue(&mut self, begin: Span) {
        for (argument, copy, name) in
            self.blocks.last_mut().map_or(Vec::new(), |block| std::mem::take(&mut block.copies))
        {
            let from = self.here();
            if let Meaning::Variable(ty, cell) = copy {
                self.on_cell(Op::Lda, ty, cell, name);
                self.on_cell(Op::Lod, Ty::NIL, argument, name);
                self.emit(Op::Mov, ty, 0, self.code.types[ty].size, name);
            } else if let Meaning::Array(_, array) = copy {
                self.on_cell(Op::Lod, Ty::NIL, argument, name);
                self.emit(Op::Tab, Ty::NIL, 0, array as i64, name);
                self.stop(ARRAY_GRAIN);
            }
            self.code.sites[from..].iter_mut().for_each(|site| site.span = name);
        }
        let arrays: Vec<_> = self.routine().variables.iter().filter_map(|variable| variable.array).collect();
        for array in arrays {
            if !self.code.arrays[array].is_copy {
                self.emit(Op::Tab, Ty::NIL, 0, array as i64, begin);
                self.stop(ARRAY_GRAIN);
            }
        }
    }

    fn routine_declaration(&mut self) -> Parsed {
        self.descend()?;
        let (heading, name) = self.routine_heading()?;
        if self.eat_directive("forward") {
            self.headings[heading].forward = Some(name);
        } else {
            let depth = self.scopes.depth();
            self.open_frame(heading);
            self.block(name)?;
            self.blocks.pop();
            self.scopes.leave_to(depth);
        }
        self.nesting -= 1;
        let _ = self.expect(";");
        Ok(())
    }

    #[inline(never)]
    fn routine_heading(&mut self) -> Parsed<(usize, Span)> {
        let is_function = self.sees("function");
        self.at += 1;
        let name = self.name()?;
        let heading = match self.scopes.local(name.0) {
            Some(Meaning::Routine(heading)) if self.headings[heading].forward.take().is_some() => {
                // The standard leaves the parameters out the second time, but many programs repeat them.
                if !self.sees(";") {
                    let again = self.heading(is_function)?;
                    if !self.congruent(heading, again) {
                        self.fail("heading-differs", name.1);
                    }
                }
                heading
            }
            _ => {
                let heading = self.heading(is_function)?;
                self.headings[heading].routine = self.code.routines.len();
                let result = self.headings[heading].result;
                self.code.routines.push(Routine {
                    name: self.text(name.1).into(),
                    result,
                    cells: MARK,
                    ..Routine::default()
                });
                self.declare(name, Meaning::Routine(heading));
                heading
            }
        };
        let _ = self.expect(";");
        Ok((heading, name.1))
    }

    /// Reads a parameter list and a result type.
    fn heading(&mut self, is_function: bool) -> Parsed<usize> {
        let mut heading = Heading { level: self.level(), ..Heading::default() };
        if self.eat("(") && !self.eat(")") {
            self.descend()?;
            self.parameters(&mut heading)?;
            while self.eat(";") {
                self.parameters(&mut heading)?;
            }
            self.nesting -= 1;
            self.expect(")")?;
        }
        if is_function {
            self.expect(":")?;
            let start = self.span();
            let ty = self.type_name()?;
            if matches!(self.code.types.letter(ty), b'm' | b's') {
                self.fail("bad-result", start);
            }
            heading.result = Some(ty);
        }
        self.headings.push(heading);
        Ok(self.headings.len() - 1)
    }

    fn parameters(&mut self, heading: &mut Heading) -> Parsed {
        if let word @ ("procedure" | "function") = self.word() {
            self.at += 1;
            heading.parameters.push((self.name()?, Passing::Routine(self.heading(word == "function")?)));
            return Ok(());
        }
        if self.sees("const") {
            return Err(self.fail("turbo", self.span()));
        }
        let (by_reference, names) = (self.eat("var"), self.names()?);
        self.expect(":")?;
        let start = self.span();
        let is_conformant = self.sees("array") || self.sees("packed");
        let ty = if is_conformant { self.schema(heading)? } else { self.type_name()? };
        if !by_reference && self.code.types[ty].holds_file {
            self.fail("file-copied", start);
        }
        for (at, name) in names.into_iter().enumerate() {
            let passing = match by_reference {
                _ if is_conformant => Passing::Conformant { ty, by_reference, is_first: at == 0 },
                true => Passing::Reference(ty),
                false => Passing::Value(ty),
            };
            heading.parameters.push((name, passing));
        }
        Ok(())
    }

    /// How many cells an argument takes.
    pub(super) fn cells(&self, passing: Passing) -> i64 {
        match passing {
            Passing::Value(ty) if self.code.types.letter(ty) == b's' => SET_CELLS as i64,
            Passing::Routine(_) => 2,
            Passing::Conformant { ty, is_first: true, .. } => {
                let schema = |ty| self.code.types.schema(ty);
                1 + DIMENSION_CELLS * std::iter::successors(schema(ty), |outer| schema(outer.element)).count() as i64
            }
            _ => 1,
        }
    }

    #[inline(never)]
    fn open_frame(&mut self, heading: usize) {
        self.blocks.push(Block { routine: self.headings[heading].routine, ..Block::default() });
        self.scopes.enter();
        let mut copied = Vec::new();
        for (name, passing) in self.headings[heading].parameters.clone() {
            let cell = self.allocate(if let Passing::Conformant { .. } = passing { 1 } else { self.cells(passing) });
            match passing {
                Passing::Conformant { ty, is_first, .. } => {
                    self.record_variable(name, ty, cell, Meaning::Reference(ty, cell, 0));
                    if is_first {
                        self.declare_bounds(ty);
                    }
                }
                Passing::Value(ty) if self.code.types.letter(ty) == b'm' => copied.push((name, ty, cell)),
                Passing::Value(ty) => self.record_variable(name, ty, cell, Meaning::Variable(ty, cell)),
                Passing::Reference(ty) => self.record_variable(name, ty, cell, Meaning::Reference(ty, cell, 0)),
                Passing::Routine(heading) => self.declare(name, Meaning::Formal(heading, cell)),
            }
        }
        for (name, ty, cell) in copied {
            // Section 5: the copy starts from one element, so that the size of its table is known here.
            let types = &self.code.types;
            let least = |index: &Ty| if types.can_extend(*index) { (0, 0) } else { types[*index].range };
            let initial = types.extendible(ty).map_or(Vec::new(), |(indices, _)| indices.iter().map(least).collect());
            let copy = self.local(name, ty, initial, true);
            let level = self.level() as usize;
            self.blocks[level].copies.push((cell, copy, name.1));
        }
    }
}
