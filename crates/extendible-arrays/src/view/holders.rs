//! From an address to the thing that shows it, and to what the program would call it.

use super::Stage;
use super::leaves::Leaves;
use super::touches::id;
use crate::compile::types::{Form, Ty};
use crate::machine::heap::{is_heap, is_variable, offset, spell};
use crate::machine::step::Did;
use cellstep_machine::Id;

const MOST_DEPTH: usize = 8;

impl Stage<'_> {
    /// The address that the step read, wrote or found.
    pub(super) fn used_address(&self) -> Option<i64> {
        match self.did? {
            Did::Read(at) | Did::Write(at, _) | Did::New(at) | Did::Element(at) => Some(at),
            _ => None,
        }
    }

    /// The thing that shows the value of type `ty` at an address. A temporary or a file's buffer has none.
    pub(super) fn holder(&self, address: i64, ty: Ty) -> Option<Id> {
        let types = &self.code.types;
        if !self.m.is_valid(address, 1) {
            return None;
        } else if is_variable(address) {
            return self.m.record_at(address).map(|(start, _)| id('r', start));
        } else if is_heap(address) {
            return Some(id('e', address));
        }
        let (at, frame) = (offset(address) as i64, self.m.frame_at(address)?);
        if at == i64::from(frame.mp) {
            return self.code.routines[frame.routine as usize].result.map(|_| id('w', at));
        }
        let (start, variable) = self.m.variable_at(address)?;
        if let Some(subject) = variable.array.and_then(|_| self.subject_at(start)) {
            return Some(if at < subject.table.at as i64 { id('e', at) } else { id('v', start) });
        } else if at - start >= if variable.by_reference { 1 } else { types[variable.ty].size } {
            return None;
        }
        let mut arrays = Vec::new();
        self.add_variable(start, variable, &mut arrays);
        let Some(array) = arrays.iter().find(|array| array.within(at).is_some()) else { return Some(id('v', start)) };
        if types.rank(ty) == array.dimensions.len() || types[ty].size > array.words {
            return Some(array.id);
        }
        let element = self.locate(array, &array.subscripts_at(at)?);
        let leaves = Leaves::of(types, array.element).list.into_iter();
        let leaf = leaves.map(|leaf| element + leaf.offset).filter(|leaf| *leaf <= at).max()?;
        Some(id('e', leaf))
    }

    /// `a`, `class[2]` or `@4^.left`: the variable of type `ty` at an address. Failing that, the address.
    pub(super) fn place_name(&self, address: i64, wanted: Ty) -> String {
        self.known_place(address, wanted).unwrap_or_else(|| spell(address))
    }

    pub(super) fn known_place(&self, address: i64, wanted: Ty) -> Option<String> {
        let types = &self.code.types;
        let on_stack = self.m.variable_at(address).filter(|(_, it)| !it.by_reference);
        let (start, mut ty, mut name) = match (on_stack, self.m.record_at(address)) {
            (Some((_, it)), _) if it.array.is_some() && types.extendible(wanted).is_some() => {
                return Some(it.name.clone());
            }
            (Some((start, it)), _) if it.array.is_none() => (start, it.ty, it.name.clone()),
            (_, Some((start, ty))) => (start, ty, self.pointer(start) + if self.is_plain { "" } else { "^" }),
            _ => return self.reached_element(address),
        };
        let mut within = offset(address) as i64 - offset(start) as i64;
        if within >= types[ty].size.max(1) {
            return None;
        }
        for _ in 0..MOST_DEPTH {
            let is_conformant = types.schema(wanted).is_some() && types.rank(ty).max(1) <= types.rank(wanted);
            match types[ty].form {
                Form::Record(_) | Form::Array { .. } if within == 0 && types.same_shape(ty, wanted) => break,
                Form::Array { .. } if is_conformant => break,
                Form::Array { index, element } => {
                    let size = types[element].size.max(1);
                    let subscript = types.spell(index, types[index].range.0 + within / size);
                    name = name
                        .strip_suffix(']')
                        .map_or(format!("{name}[{subscript}]"), |it| format!("{it}, {subscript}]"));
                    (ty, within) = (element, within % size);
                }
                Form::Record(ref fields) => {
                    let holds = |at: i64, ty: Ty| (at..at + types[ty].size).contains(&within);
                    let Some(field) = fields.iter().find(|it| holds(it.offset, it.ty)) else { break };
                    (name, ty, within) = (format!("{name}.{}", field.text), field.ty, within - field.offset);
                }
                _ => break,
            }
        }
        Some(name)
    }

    /// The name of the element of an extendible array that was last reached, if it is at `address`.
    fn reached_element(&self, address: i64) -> Option<String> {
        let subject = self.subject().filter(|subject| !subject.subscripts.is_empty())?;
        let is_there = id('e', self.m.locate(subject.table, subject.subscripts)) == id('e', address);
        is_there.then(|| self.element_name(&subject, subject.subscripts))
    }
}
