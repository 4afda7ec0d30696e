//! Which records on the heap are on offer: all of a few, or those nearest to the variables and the step.

use super::Stage;
use super::arrays::MOST_VARIABLES;
use super::leaves::Leaves;
use super::records::Record;
use super::touches::{address_of, id};
use crate::compile::types::{Form, Ty};
use crate::machine::Frame;
use crate::machine::heap::stamp;
use cellstep_machine::Order;
use cellstep_scene::Pointer;
use std::collections::BTreeSet;

const MOST_RECORDS: usize = 160;
/// A heap of up to this many words is searched from end to end.
const SMALL_HEAP: usize = 4096;
/// How many pointers are taken from one variable.
const MOST_POINTERS: usize = 64;

impl Stage<'_> {
    /// The oldest first.
    pub(super) fn records_on_offer(&self, frames: &[Frame], pills: &[Pointer]) -> Vec<Record> {
        let (heap, most) = (&self.m.heap, self.lens.budget(MOST_RECORDS));
        let wanted = self.lens.wanted().filter(|it| it.space == 'r').chain(pills.iter().map(|pill| pill.target));
        let mut pointers: Vec<i64> = wanted.filter_map(|it| address_of(self.m, it)).collect();
        pointers.extend(self.used_address().into_iter().flat_map(|at| [at, self.m.peek(at)]));
        for (address, variable) in frames.iter().rev().flat_map(|it| self.variables_of(*it).take(MOST_VARIABLES)) {
            if self.code.uses_new && !variable.by_reference {
                let end = pointers.len() + MOST_POINTERS;
                self.pointers_in(variable.ty, address, 0, end, &mut pointers);
            }
        }
        // Some may be reached only from older frames or through extendible arrays, or not at all.
        let starts =
            (1..heap.stamps.len().min(SMALL_HEAP)).filter(|at| *at == 1 || heap.stamps[at - 2] != heap.stamps[at - 1]);
        let mut others = starts.map(|at| heap.address(at - 1) + 1);
        let (mut records, mut seen, mut next) = (Vec::new(), BTreeSet::new(), 0);
        while records.len() < most.min(heap.variables as usize) {
            let Some(pointer) = pointers.get(next).copied().or_else(|| others.next()) else { break };
            next = (next + 1).min(pointers.len());
            if let Some((address, ty)) = self.m.record_at(pointer).filter(|(address, _)| seen.insert(*address)) {
                records.push(Record { address, ty });
                let end = pointers.len() + MOST_POINTERS;
                self.pointers_in(ty, address, 0, end, &mut pointers);
            }
        }
        records.order_by_key(|record| stamp(record.address));
        records
    }

    /// Adds the pointers in a variable, until there are `end`.
    fn pointers_in(&self, ty: Ty, address: i64, depth: usize, end: usize, pointers: &mut Vec<i64>) {
        let types = &self.code.types;
        let parts: Vec<(Ty, i64)> = match types[ty].form {
            Form::Pointer(_) => return pointers.push(self.m.peek(address)),
            _ if depth > 2 => return,
            Form::Record(ref fields) => fields.iter().take(16).map(|it| (it.ty, it.offset)).collect(),
            Form::Array { index, element } if matches!(types.letter(element), b'a' | b'm') => {
                (0..types.count(index).min(32)).map(|at| (element, at * types[element].size)).collect()
            }
            _ => return,
        };
        for (part, offset) in parts {
            if pointers.len() < end {
                self.pointers_in(part, address + offset, depth + 1, end, pointers);
            }
        }
    }

    /// The pointers that the newest frame can name, each beside what it points at.
    pub(super) fn pills(&self) -> Vec<Pointer> {
        let (types, mut pills, mut names) = (&self.code.types, Vec::new(), BTreeSet::new());
        let frames = self.scope().into_iter().filter(|_| self.code.uses_new);
        for (cell, variable) in frames.flat_map(|frame| self.variables_of(frame).take(MOST_VARIABLES)) {
            let address = if variable.by_reference { self.m.peek(cell) } else { cell };
            if !names.insert(variable.name.to_ascii_lowercase()) || !self.m.is_valid(address, 1) {
                continue;
            }
            if self.m.record_at(address).is_some_and(|(start, ty)| (start, ty) == (address, variable.ty)) {
                pills.push(Pointer::new(&variable.name, id('r', address), self.tone_at(cell, 1)));
                continue;
            }
            for leaf in Leaves::of_variable(types, variable.ty).list {
                let (at, target) = (address + leaf.offset, self.m.peek(address + leaf.offset));
                if matches!(types[leaf.ty].form, Form::Pointer(_)) && self.m.heap.is_live(target) {
                    pills.push(Pointer::new(variable.name.clone() + &leaf.path, id('r', target), self.tone_at(at, 1)));
                }
            }
        }
        pills
    }
}
