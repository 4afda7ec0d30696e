//! The `label`, `const`, `type` and `var` parts of a block.

use super::code::{Declared, Variable};
use super::routines::Label;
use super::scope::{Cell, Meaning};
use super::types::{Form, TOO_LARGE, Ty};
use super::{Compiler, Parsed};
use crate::arrays::table::Table;
use crate::syntax::{Name, Token};
use cellstep_machine::Span;

impl Compiler<'_> {
    /// Reads one part, if one is next.
    #[inline(never)]
    pub(super) fn declarations(&mut self) -> bool {
        let part @ ("label" | "const" | "type" | "var") = self.word() else { return false };
        self.at += 1;
        loop {
            let (start, nesting) = (self.at, self.nesting);
            if self.declaration(part).is_err() {
                self.recover(start, nesting);
                // Uses of the names that it meant to declare are not errors of their own.
                for at in (start..self.at.min(self.tokens.len())).step_by(2) {
                    let Token::Name(name) = self.tokens[at].0 else { break };
                    self.scopes.bind(name, Meaning::Broken);
                    if self.tokens[at + 1].0 != Token::Word(",") {
                        break;
                    }
                }
            }
            let _ = self.expect(";");
            if part == "label" || !matches!(self.peek(0), Token::Name(_)) {
                self.resolve_pointers();
                return true;
            }
        }
    }

    fn declaration(&mut self, part: &str) -> Parsed {
        match part {
            "label" => return self.labels(),
            "var" => return self.variables(),
            _ => {}
        }
        let name = self.name()?;
        if part == "const" && self.sees(":") {
            return Err(self.fail("typed-constant", name.1));
        }
        self.expect("=")?;
        let meaning = if part == "const" {
            self.constant().map(|(ty, bits)| Meaning::Constant(ty, bits))?
        } else {
            let known = self.code.types.0.len();
            let ty = self.denoter()?;
            if ty.0 as usize >= known {
                self.code.types.0[ty.0 as usize].name = self.text(name.1).into();
            }
            Meaning::Type(ty)
        };
        self.declare(name, meaning);
        Ok(())
    }

    fn labels(&mut self) -> Parsed {
        loop {
            let (Token::Integer(number), span) = (self.peek(0), self.span()) else {
                return Err(self.unexpected("expected-label", ""));
            };
            self.at += 1;
            if self.blocks.last_mut().is_some_and(|block| block.labels.insert(number, Label::default()).is_some()) {
                self.fail("declared-twice", span);
            }
            if !self.eat(",") {
                return Ok(());
            }
        }
    }

    fn variables(&mut self) -> Parsed {
        let names = self.names()?;
        self.expect(":")?;
        let start = self.span();
        let ty = self.denoter()?;
        let initial = self.initial_array(ty, start)?;
        for name in names {
            self.local(name, ty, initial.clone(), false);
        }
        Ok(())
    }

    /// The bounds in `v: ea(1..3, #)`. There are none unless `ty` is an extendible array.
    fn initial_array(&mut self, ty: Ty, start: Span) -> Parsed<Vec<(i64, i64)>> {
        let Some((indices, _)) = self.code.types.extendible(ty) else { return Ok(Vec::new()) };
        let (indices, mut bounds) = (indices.to_vec(), Vec::new());
        let closer = if self.sees("[") { "]" } else { ")" };
        let count = indices.len().to_string();
        for index in indices {
            if !(if bounds.is_empty() { self.eat("(") || self.eat("[") } else { self.eat(",") }) {
                return Err(self.fail_with("initial-count", self.since(start), &[("count", &count)]));
            }
            let (start, limits, can_extend) =
                (self.span(), self.code.types[index].range, self.code.types.can_extend(index));
            let (low, high) = if self.eat("#") { limits } else { self.initial_range(index)? };
            let broken = match can_extend {
                false if (low, high) != limits => "initial-fixed",
                true if low < limits.0 || high > limits.1 => "initial-outside",
                _ => "",
            };
            bounds.push((low, high));
            if !broken.is_empty() {
                let (dimension, range) = (bounds.len().to_string(), self.code.types.spell_range(index, limits));
                return Err(self.fail_with(broken, self.since(start), &[("dimension", &dimension), ("range", &range)]));
            }
        }
        if self.sees(",") {
            return Err(self.fail_with("initial-count", self.since(start), &[("count", &count)]));
        }
        self.expect(closer).map(|()| bounds)
    }

    fn initial_range(&mut self, index: Ty) -> Parsed<(i64, i64)> {
        let start = self.span();
        let range = self.denoter()?;
        match self.code.types.host(range) == self.code.types.host(index) {
            true => Ok(self.code.types[range].range),
            false => Err(self.mistyped("mismatch", start, range, self.code.types.host(index))),
        }
    }

    /// Declares a variable that lives in the current frame.
    pub(super) fn local(&mut self, name: (Name, Span), ty: Ty, initial: Vec<(i64, i64)>, is_copy: bool) -> Meaning {
        let types = &self.code.types;
        let (mut size, mut table_size) = (types[ty].size, 0);
        if let Some((indices, element)) = types.extendible(ty) {
            size =
                initial.iter().fold(types[element].size, |size, (low, high)| (size * (high - low + 1)).min(TOO_LARGE));
            let entries =
                indices.iter().zip(&initial).map(|(index, (low, high))| types.count(*index) - (high - low + 1));
            table_size = Table::words(indices.len(), entries.sum());
        }
        let is_array = matches!(types[ty].form, Form::Array { .. } | Form::Extendible { .. });
        let owns = table_size > 0 || matches!(types[ty].form, Form::File(_));
        let cell = self.allocate(size + table_size);
        let routine = self.routine();
        routine.array_words += if is_array { (size + table_size) as u64 } else { 0 };
        routine.owns |= owns;
        let array = (table_size > 0).then(|| {
            let (start, table) = (cell.offset as usize, (cell.offset + size) as usize);
            self.code.arrays.push(Declared { ty, start, table, initial, is_copy });
            self.code.arrays.len() - 1
        });
        let meaning = array.map_or(Meaning::Variable(ty, cell), |array| Meaning::Array(cell.level, array));
        self.record_variable(name, ty, cell, meaning);
        meaning
    }

    /// Declares a variable, and keeps its name for the stage.
    pub(super) fn record_variable(&mut self, name: (Name, Span), ty: Ty, cell: Cell, meaning: Meaning) {
        self.declare(name, meaning);
        let array = if let Meaning::Array(_, array) = meaning { Some(array) } else { None };
        let (name, by_reference) = (self.text(name.1).into(), matches!(meaning, Meaning::Reference(..)));
        self.routine().variables.push(Variable { name, ty, offset: cell.offset as usize, by_reference, array });
    }
}
