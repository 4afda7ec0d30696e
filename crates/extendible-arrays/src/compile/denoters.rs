//! Types as a program writes them.

use super::scope::Meaning;
use super::types::{Field, Form, SET_CELLS, TOO_LARGE, Ty, Variant};
use super::{Compiler, Parsed};
use crate::syntax::{Name, Token};
use cellstep_machine::Span;
use rustc_hash::FxHashSet;

/// The fields of a record so far.
#[derive(Default)]
struct Fields(Vec<Field>, FxHashSet<u32>);

impl Compiler<'_> {
    pub(super) fn denoter(&mut self) -> Parsed<Ty> {
        self.descend()?;
        let start = self.span();
        self.eat("packed");
        let ty = if self.eat("array") {
            self.array(start)
        } else if self.eat("record") {
            self.record(start)
        } else if self.eat("file") {
            self.file(start)
        } else {
            self.flat_denoter(start)
        };
        self.nesting -= 1;
        ty
    }

    #[inline(never)]
    pub(super) fn new_type(&mut self, form: Form, size: i64, range: (i64, i64), start: Span) -> Ty {
        let name = self.text(self.since(start));
        self.code.types.add(form, name, size, range)
    }

    /// The type of a part of something. Its size has to be fixed, so it cannot be an extendible array.
    fn component(&mut self, rule: &'static str) -> Parsed<Ty> {
        let start = self.span();
        let ty = self.denoter()?;
        if self.code.types.extendible(ty).is_some() { Err(self.fail(rule, self.since(start))) } else { Ok(ty) }
    }

    fn ordinal_denoter(&mut self) -> Parsed<Ty> {
        let start = self.span();
        let ty = self.denoter()?;
        if self.code.types.is_ordinal(ty) { Ok(ty) } else { Err(self.mistyped("not-ordinal", start, ty, ty)) }
    }

    #[inline(never)]
    fn file(&mut self, start: Span) -> Parsed<Ty> {
        self.expect("of")?;
        let element = self.component("extendible-in-file")?;
        if self.code.types[element].holds_file {
            return Err(self.fail("file-in-file", self.since(start)));
        }
        Ok(self.new_type(Form::File(element), 1 + self.code.types[element].size, (0, 0), start))
    }

    #[inline(never)]
    fn flat_denoter(&mut self, start: Span) -> Parsed<Ty> {
        if self.eat("^") {
            let (name, span) = self.name()?;
            let ty = self.new_type(Form::Pointer(Ty::NIL), 1, (0, 0), start);
            self.pointers.push((ty, name, span));
            return Ok(ty);
        }
        if self.eat("set") {
            self.expect("of")?;
            let base = self.ordinal_denoter()?;
            let range @ (0.., ..=255) = self.code.types[base].range else {
                return Err(self.fail("set-too-large", self.since(start)));
            };
            return Ok(self.new_type(Form::Set(base), SET_CELLS as i64, range, start));
        }
        if self.eat("(") {
            return self.enumeration(start);
        }
        match self.peek(0) {
            Token::Name(name) if !matches!(self.scopes.find(name), Some(Meaning::Constant(..))) => self.type_name(),
            Token::Word(word) if word != "-" && word != "+" => Err(self.unexpected("not-type", "")),
            _ => self.subrange(start),
        }
    }

    pub(super) fn type_name(&mut self) -> Parsed<Ty> {
        let start = self.span();
        if let Meaning::Type(ty) = self.meaning()? { Ok(ty) } else { Err(self.fail("not-type", start)) }
    }

    #[inline(never)]
    fn enumeration(&mut self, start: Span) -> Parsed<Ty> {
        let names = self.names()?;
        self.expect(")")?;
        let texts = names.iter().map(|name| self.text(name.1).into()).collect();
        let ty = self.new_type(Form::Ordinal(texts), 1, (0, names.len() as i64 - 1), start);
        for (name, value) in names.into_iter().zip(0..) {
            self.declare(name, Meaning::Constant(ty, value));
        }
        Ok(ty)
    }

    #[inline(never)]
    fn subrange(&mut self, start: Span) -> Parsed<Ty> {
        let (host, low) = self.constant()?;
        if !self.code.types.is_ordinal(host) {
            return Err(self.mistyped("not-ordinal", start, host, host));
        }
        let extendible = self.eat("<<");
        if !extendible {
            self.expect("..")?;
        }
        let high = self.constant_of(host)?;
        if low > high || low < i32::MIN.into() || high > i32::MAX.into() {
            return Err(self.fail(if low > high { "empty-range" } else { "number-too-large" }, self.since(start)));
        }
        Ok(self.new_type(Form::Subrange { host, extendible }, 1, (low, high), start))
    }

    #[inline(never)]
    fn array(&mut self, start: Span) -> Parsed<Ty> {
        if self.sees("of") {
            return Err(self.fail("turbo", start.to(self.span())));
        }
        self.expect("[")?;
        let mut indices = vec![self.ordinal_denoter()?];
        while self.eat(",") {
            indices.push(self.ordinal_denoter()?);
        }
        self.expect("]")?;
        self.expect("of")?;
        let mut element = self.component("extendible-in-array")?;
        if indices.iter().any(|index| self.code.types.can_extend(*index)) {
            return Ok(self.new_type(Form::Extendible { indices, element }, 1, (0, 0), start));
        }
        for index in indices.into_iter().rev() {
            let size = self.code.types.count(index) * self.code.types[element].size;
            element = self.new_type(Form::Array { index, element }, size, (0, 0), start);
        }
        Ok(element)
    }

    #[inline(never)]
    fn record(&mut self, start: Span) -> Parsed<Ty> {
        let mut fields = Fields::default();
        let size = self.fields(&mut fields, 0)?;
        self.expect("end")?;
        Ok(self.new_type(Form::Record(fields.0), size.max(1), (0, 0), start))
    }

    /// Lays out a field list from `offset`, and gives its end.
    fn fields(&mut self, fields: &mut Fields, mut offset: i64) -> Parsed<i64> {
        while let Token::Name(_) = self.peek(0) {
            let names = self.names()?;
            self.expect(":")?;
            let ty = self.component("extendible-in-record")?;
            for name in names {
                offset = self.add_field(fields, name, ty, offset);
            }
            if !self.eat(";") {
                break;
            }
        }
        if self.eat("case") { self.variants(fields, offset) } else { Ok(offset) }
    }

    /// Variants overlay each other.
    #[inline(never)]
    fn variants(&mut self, fields: &mut Fields, mut offset: i64) -> Parsed<i64> {
        self.descend()?;
        let tag = if self.peek(1) == Token::Word(":") { Some(self.name()?) } else { None };
        self.eat(":");
        let ty = self.ordinal_denoter()?;
        let tag_offset = tag.map(|_| offset);
        if let Some(tag) = tag {
            offset = self.add_field(fields, tag, ty, offset);
        }
        self.expect("of")?;
        let (mut end, mut labels) = (offset, Vec::new());
        while !self.sees("end") && !self.sees(")") {
            labels.push(self.case_label(ty)?);
            if self.eat(",") {
                continue;
            }
            self.expect(":")?;
            self.expect("(")?;
            let (first, labels) = (fields.0.len(), std::mem::take(&mut labels));
            end = end.max(self.fields(fields, offset)?);
            let variant = tag_offset.map(|tag| Variant { tag, labels: labels.into() });
            fields.0[first..].iter_mut().for_each(|field| field.variants.extend(variant.clone()));
            self.expect(")")?;
            if !self.eat(";") {
                break;
            }
        }
        self.nesting -= 1;
        Ok(end)
    }

    #[inline(never)]
    fn add_field(&mut self, fields: &mut Fields, (name, span): (Name, Span), ty: Ty, offset: i64) -> i64 {
        if !fields.1.insert(name.0) {
            self.fail("declared-twice", span);
        }
        fields.0.push(Field { name, text: self.text(span).into(), ty, offset, variants: Vec::new() });
        (offset + self.code.types[ty].size).min(TOO_LARGE)
    }

    /// Gives the pointer types read so far their domains.
    #[inline(never)]
    pub(super) fn resolve_pointers(&mut self) {
        for (pointer, name, span) in std::mem::take(&mut self.pointers) {
            match self.look_up(name, span) {
                Ok(Meaning::Type(ty)) if self.code.types.extendible(ty).is_some() => {
                    _ = self.fail("extendible-pointer", span)
                }
                Ok(Meaning::Type(ty)) => self.code.types.0[pointer.0 as usize].form = Form::Pointer(ty),
                Ok(_) => _ = self.fail("not-type", span),
                Err(_) => {}
            }
        }
    }
}
