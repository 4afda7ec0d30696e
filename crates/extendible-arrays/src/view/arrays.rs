//! Every array that the frames in view own or refer to.

use super::Stage;
use super::leaves::Leaves;
use super::subject::Subject;
use super::touches::id;
use crate::compile::code::Variable;
use crate::compile::types::{Form, Ty, Types};
use crate::machine::Frame;
use crate::machine::heap::{is_heap, offset};
use cellstep_machine::Id;

/// No more variables of a frame, or fields of a record, are looked at.
pub const MOST_VARIABLES: usize = 64;
/// How deep in records an array is looked for.
const MOST_DEPTH: usize = 4;
/// The dimensions past these belong to the element.
const MOST_DIMENSIONS: usize = 8;

#[derive(Clone, Copy)]
pub struct Dimension {
    pub index: Ty,
    pub low: i64,
    pub high: i64,
    /// In words. An extendible array has none that is of use.
    pub stride: i64,
}

pub struct Array<'a> {
    /// That of its variable, unless it is a part of a record.
    pub id: Id,
    pub name: String,
    /// The `var` parameters of the newest frame that stand for it.
    pub aliases: Vec<&'a str>,
    pub start: i64,
    pub words: i64,
    pub dimensions: Vec<Dimension>,
    pub element: Ty,
    /// The parts of an element, each of which has a tile.
    pub leaves: Leaves,
    pub extendible: Option<Subject<'a>>,
    /// Whether the newest frame can reach it.
    pub is_in_scope: bool,
}

impl Dimension {
    pub fn count(&self) -> i64 {
        self.high - self.low + 1
    }
}

impl Array<'_> {
    /// How far into the array `address` is, if it is in it.
    pub fn within(&self, address: i64) -> Option<i64> {
        let within = offset(address) as i64 - offset(self.start) as i64;
        (is_heap(address) == is_heap(self.start) && (0..self.words).contains(&within)).then_some(within)
    }

    /// The subscripts of the element of a fixed array that holds `address`.
    pub fn subscripts_at(&self, address: i64) -> Option<Vec<i64>> {
        let within = self.within(address).filter(|_| self.extendible.is_none())?;
        Some(self.dimensions.iter().map(|it| it.low + within / it.stride % it.count()).collect())
    }

    pub fn elements(&self) -> i64 {
        self.dimensions.iter().map(Dimension::count).fold(1, i64::saturating_mul)
    }

    pub fn tiles(&self) -> u64 {
        (self.elements() as u64).saturating_mul((self.leaves.list.len() + self.leaves.more) as u64)
    }

    pub fn has_fields(&self) -> bool {
        self.leaves.list.iter().any(|leaf| !leaf.path.is_empty())
    }

    /// `a[2, 3]`.
    pub fn element_name(&self, types: &Types, subscripts: &[i64]) -> String {
        let parts: Vec<_> = self.dimensions.iter().zip(subscripts).map(|(it, at)| types.spell(it.index, *at)).collect();
        format!("{}[{}]", self.name, parts.join(", "))
    }
}

impl<'a> Stage<'a> {
    /// The frames whose variables the newest can name, itself first.
    pub(super) fn scope(&self) -> Vec<Frame> {
        let outer = |frame: &Frame| {
            let link = (frame.mp > 0).then(|| self.m.peek(i64::from(frame.mp) + 1))?;
            self.m.frame_at(link).filter(|outer| outer.mp < frame.mp)
        };
        let mut scope: Vec<_> =
            std::iter::successors(self.m.frames.last().copied(), outer).take(MOST_DEPTH * 2).collect();
        scope.extend(self.m.frames.first());
        scope.dedup();
        scope
    }

    /// The variables of `frame` with their addresses. Between `cup` and `ent` it has only its arguments.
    pub(super) fn variables_of(&self, frame: Frame) -> impl Iterator<Item = (i64, &'a Variable)> + use<'a> {
        let (variables, sp) = (&self.code.routines[frame.routine as usize].variables, self.m.sp as i64);
        variables.iter().map(move |it| (i64::from(frame.mp) + it.offset as i64, it)).take_while(move |it| it.0 <= sp)
    }

    /// The arrays of `frames` in order of address, each with the newest frame's parameters that stand for it.
    pub(super) fn arrays(&self, frames: &[Frame]) -> Vec<Array<'a>> {
        let (mut arrays, scope) = (Vec::new(), self.scope());
        for frame in frames {
            let first = arrays.len();
            for (address, variable) in self.variables_of(*frame).take(MOST_VARIABLES) {
                self.add_variable(address, variable, &mut arrays);
            }
            arrays[first..].iter_mut().for_each(|it| it.is_in_scope = scope.contains(frame));
        }
        let references = self.m.frames.last().into_iter().flat_map(|frame| self.variables_of(*frame));
        for (cell, parameter) in references.take(MOST_VARIABLES).filter(|(_, variable)| variable.by_reference) {
            let target = self.m.peek(cell);
            let is_array = self.code.types.is_grid(parameter.ty) || self.code.types.extendible(parameter.ty).is_some();
            let reach = target..target + self.code.types[parameter.ty].size.max(1);
            for array in arrays.iter_mut().filter(|it| it.within(target).is_some() || reach.contains(&it.start)) {
                array.is_in_scope = true;
                let is_whole =
                    array.extendible.is_some() || self.code.types.rank(parameter.ty) == array.dimensions.len();
                array
                    .aliases
                    .extend((is_array && is_whole && parameter.name != array.name).then_some(&parameter.name[..]));
            }
        }
        arrays
    }

    pub(super) fn add_variable(&self, address: i64, variable: &'a Variable, arrays: &mut Vec<Array<'a>>) {
        if variable.array.is_some() {
            arrays.extend(self.subject_at(address).map(|subject| self.extendible_array(subject)));
        } else if !variable.by_reference {
            self.add_arrays(&variable.name, variable.ty, address, 0, arrays);
        }
    }

    /// Adds the variable at `start` if it is a fixed array, or else the arrays among its fields.
    pub(super) fn add_arrays(&self, name: &str, ty: Ty, start: i64, depth: usize, arrays: &mut Vec<Array<'a>>) {
        let types = &self.code.types;
        let (mut dimensions, mut element) = (Vec::new(), ty);
        while let Some((index, component)) =
            types.array(element).filter(|_| types.is_grid(element) && dimensions.len() < MOST_DIMENSIONS)
        {
            let (low, high) = types[index].range;
            dimensions.push(Dimension { index, low, high, stride: types[component].size.max(1) });
            element = component;
        }
        if !dimensions.is_empty() {
            let (name, aliases, words) = (name.into(), Vec::new(), types[ty].size);
            arrays.push(Array {
                id: id(if depth == 0 { 'v' } else { 't' }, start),
                leaves: Leaves::of(types, element),
                name,
                aliases,
                start,
                words,
                dimensions,
                element,
                extendible: None,
                is_in_scope: true,
            });
        } else if let Form::Record(fields) = &types[ty].form
            && depth < MOST_DEPTH
        {
            // Variants overlay each other, and an address has one tile.
            let mut end = 0;
            for field in fields.iter().take(MOST_VARIABLES).filter(|it| types[it.ty].size > 1 || types.is_grid(it.ty)) {
                if field.offset >= end && arrays.len() < MOST_VARIABLES {
                    self.add_arrays(
                        &format!("{name}.{}", field.text),
                        field.ty,
                        start + field.offset,
                        depth + 1,
                        arrays,
                    );
                    end = field.offset + types[field.ty].size;
                }
            }
        }
    }

    fn extendible_array(&self, subject: Subject<'a>) -> Array<'a> {
        let axes = subject.indices.iter().zip(&subject.axes);
        Array {
            id: id('v', subject.start),
            leaves: Leaves::of(&self.code.types, subject.element),
            name: subject.name.into(),
            aliases: Vec::new(),
            start: subject.start,
            words: subject.table.at as i64 + 1 - subject.start,
            dimensions: axes
                .map(|(ty, axis)| Dimension { index: *ty, low: axis.low, high: axis.high, stride: 1 })
                .collect(),
            element: subject.element,
            extendible: Some(subject),
            is_in_scope: true,
        }
    }

    /// The address of an element.
    pub(super) fn locate(&self, array: &Array, subscripts: &[i64]) -> i64 {
        match &array.extendible {
            Some(subject) => self.m.locate(subject.table, subscripts),
            None => {
                array.dimensions.iter().zip(subscripts).fold(array.start, |at, (it, i)| at + (i - it.low) * it.stride)
            }
        }
    }
}
