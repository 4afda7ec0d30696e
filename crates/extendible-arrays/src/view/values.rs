//! Values as text.

use super::leaves::Leaves;
use super::{LONGEST, Stage};
use crate::compile::code::UNSTATED;
use crate::compile::types::{Form, Ty};
use crate::machine::arithmetic::{fits, to_real};
use crate::machine::format;
use crate::machine::heap::{is_heap, spell};
use crate::syntax::clip;

impl Stage<'_> {
    /// A value that takes one cell.
    #[inline(never)]
    pub(super) fn scalar(&self, ty: Ty, cell: i64) -> String {
        match self.code.types[ty].form {
            _ if cell == UNSTATED && !ty.is_real() => "#".into(),
            Form::Ordinal(_) | Form::Subrange { .. } => self.code.types.spell(ty, cell),
            Form::Real => match to_real(cell) {
                x if !x.is_finite() => "?".into(),
                x if x != 0.0 && !(1e-3..1e7).contains(&x.abs()) => {
                    format::real(x, Ty::SINGLE, 10, UNSTATED).trim().into()
                }
                x => {
                    let text = format::real(x, Ty::REAL, 0, 5);
                    text[..text.trim_end_matches('0').len().max(text.len() - 4)].into()
                }
            },
            _ if cell == 0 => "nil".into(),
            _ => self.pointer(cell),
        }
    }

    /// `@4`, or in plain words `↑(5)`: the first few fields of what is there, pointers aside.
    pub(super) fn pointer(&self, address: i64) -> String {
        if !self.is_plain {
            return spell(address);
        }
        let Some((start, ty)) = self.m.record_at(address).filter(|_| self.m.heap.is_live(address)) else {
            return "↑?".into();
        };
        let leaves = Leaves::of(&self.code.types, ty).list.into_iter().filter(|leaf| self.is_present(leaf, start));
        let fields = leaves.filter(|leaf| {
            self.code.types.letter(leaf.ty) != b'a'
                && (self.code.types[leaf.ty].size == 1 && self.code.types.letter(leaf.ty) != b'm'
                    || self.code.types.is_string(leaf.ty))
        });
        let fields: Vec<_> = fields.take(2).map(|leaf| self.value(leaf.ty, start + leaf.offset, 16)).collect();
        format!("↑({})", fields.join(", "))
    }

    /// A cell whose type is not known.
    pub(super) fn raw(&self, cell: i64) -> String {
        if fits(cell) || cell == UNSTATED {
            self.scalar(Ty::INTEGER, cell)
        } else if self.m.heap.is_live(cell) {
            spell(cell)
        } else if let (1.., true) = (cell >> 32, cell >> 32 < self.m.stack.len() as i64) {
            crate::arrays::unpack(cell).1.to_string()
        } else if is_heap(cell) && (cell >> 62) == 0 && cell >> 52 == 0 {
            spell(cell)
        } else {
            self.scalar(if matches!(cell >> 52, 0 | -1) { Ty::INTEGER } else { Ty::REAL }, cell)
        }
    }

    /// The variable at `address`, in at most `most` characters.
    #[inline(never)]
    pub(super) fn value(&self, ty: Ty, address: i64, most: usize) -> String {
        let mut text = String::new();
        self.write(&mut text, ty, address, most);
        clip(&text, most)
    }

    /// Each level writes a bracket first, so `most` bounds the depth too. A control character is written as a space.
    fn write(&self, text: &mut String, ty: Ty, address: i64, most: usize) {
        let (types, peek) = (&self.code.types, |at: i64| self.m.peek(address.wrapping_add(at)));
        let mut list = |brackets: [char; 2], count: i64, part: &dyn Fn(&mut String, i64)| {
            text.push(brackets[0]);
            for index in 0..count {
                if text.len() > most {
                    break;
                }
                text.extend((index > 0).then_some(' '));
                part(text, index);
            }
            text.push(brackets[1]);
        };
        match &types[ty].form {
            _ if types.is_string(ty) => {
                let bytes: Vec<_> =
                    (0..types[ty].size.min(3 * most as i64)).map(|at| (peek(at) as u8).max(b' ')).collect();
                text.extend(["'", &String::from_utf8_lossy(&bytes), "'"]);
            }
            &Form::Array { index, element } => list(['(', ')'], types.count(index), &|text, at| {
                self.write(text, element, address + at * types[element].size, most);
            }),
            Form::Record(fields) => {
                let fields: Vec<_> =
                    fields.iter().filter(|it| self.selects(&it.variants, address)).take(most).collect();
                list(['(', ')'], fields.len() as i64, &|text, at| {
                    self.write(text, fields[at as usize].ty, address + fields[at as usize].offset, most);
                });
            }
            &Form::Set(base) => {
                let members: Vec<_> = (0..256).filter(|member| peek(member / 64) >> (member % 64) & 1 == 1).collect();
                list(['[', ']'], members.len() as i64, &|text, at| {
                    text.push_str(&types.spell(base, members[at as usize]))
                });
            }
            Form::Conformant(_) => text.push_str("(…)"),
            Form::File(element) => {
                let file = self.m.files.table.get(peek(0) as usize).copied().unwrap_or_default();
                let size = types[*element].size as usize;
                text.push_str(&format!(
                    "{}/{}",
                    if file.is_written { file.length } else { file.position } / size,
                    file.length / size
                ));
            }
            _ => text.push_str(&self.scalar(ty, peek(0))),
        }
    }

    /// An element, as short as a tile needs it.
    pub(super) fn brief(&self, ty: Ty, address: i64) -> String {
        match (ty, self.m.peek(address)) {
            (Ty::BOOLEAN, 0) => "F".into(),
            (Ty::BOOLEAN, _) => "T".into(),
            _ => self.value(ty, address, LONGEST),
        }
    }

    /// The characters to keep for a value of this type, so that its slot seldom has to widen.
    pub(super) fn least_room(&self, ty: Ty) -> usize {
        let types = &self.code.types;
        match &types[types.host(ty)].form {
            _ if types.is_string(ty) => types[ty].size.min(40) as usize + 2,
            Form::Ordinal(names) if ty != Ty::BOOLEAN => names.iter().take(64).map(String::len).max().unwrap_or(0),
            Form::Real => 6,
            Form::Pointer(_) => 3,
            _ => 0,
        }
    }

    /// The type of the elements of the array that is at an address, as far as that can be told.
    pub(super) fn type_at(&self, address: i64) -> Option<Ty> {
        let mut ty =
            self.m.variable_at(address).map(|found| found.1.ty).or(self.subject().map(|subject| subject.element))?;
        while let (Form::Array { element, .. } | Form::Extendible { element, .. }, false) =
            (&self.code.types[ty].form, self.code.types.is_string(ty))
        {
            ty = *element;
        }
        Some(ty)
    }
}
