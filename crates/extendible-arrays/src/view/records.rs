//! The variables that `new` made.

use super::linked::arrange;
use super::touches::id;
use super::values::leaves;
use super::{Stage, fold};
use crate::compile::types::{Form, Ty};
use crate::machine::heap::{offset, spell};
use crate::machine::step::Did;
use crate::syntax::{clip, message};
use cellstep_machine::{Id, Message};
use cellstep_scene::{Arrow, Node, Pointer, Region, Tone};

const FOLD: Id = Id::new('f', 2);
const RECORDS: usize = 12;
/// How many elements of an array are searched for pointers.
const SEARCHED: i64 = 16;

impl Stage<'_> {
    /// The nearest ones to this step and to the newest frames, in order of address.
    pub(super) fn reachable(&self) -> Vec<(i64, Ty)> {
        let (mut found, mut pointers) = (Vec::<(i64, Ty)>::new(), Vec::new());
        if let Some(Did::Read(at) | Did::Write(at, _) | Did::New(at)) = self.did {
            pointers.extend([at, self.m.peek(at)]);
        }
        let frames: Vec<_> = self.frames_in_view(3).collect();
        for frame in frames.into_iter().rev() {
            for variable in self.code.routines[frame.routine as usize].variables.iter().take(24) {
                let address = i64::from(frame.mp) + variable.offset as i64;
                if address <= self.m.sp as i64 {
                    self.pointers_in(if variable.by_reference { Ty::NIL } else { variable.ty }, address, &mut pointers);
                }
            }
        }
        let (most, mut next) = (if self.is_open(FOLD) { 3 * RECORDS } else { RECORDS }, 0);
        while let Some(pointer) = pointers.get(next).filter(|_| found.len() < most) {
            next += 1;
            let Some((address, ty)) = self.m.record_at(*pointer) else { continue };
            if let Err(at) = found.binary_search_by_key(&offset(address), |other| offset(other.0)) {
                found.insert(at, (address, ty));
                self.pointers_in(ty, address, &mut pointers);
            }
        }
        found
    }

    fn pointers_in(&self, ty: Ty, address: i64, pointers: &mut Vec<i64>) {
        let types = &self.code.types;
        for leaf in leaves(types, ty) {
            let (ty, count) = match types[leaf.ty].form {
                Form::Array { index, element } => (element, types.count(index).min(SEARCHED)),
                _ => (leaf.ty, 1),
            };
            if let Form::Pointer(_) = types[ty].form {
                pointers.extend((0..count).map(|at| self.m.peek(address + leaf.offset + at)));
            }
        }
    }

    pub(super) fn record(&self, address: i64, ty: Ty, arrows: Option<&mut Vec<Arrow>>) -> Node {
        let fields: Vec<_> = leaves(&self.code.types, ty).iter().map(|leaf| leaf.name).collect();
        let name = [&clip(&self.code.types[ty].name, 16), fields.join(" ").trim()].join(" ");
        let node = self.slots(id('r', address), ty, address, arrows).name(spell(address));
        let is_new = matches!(self.did, Some(Did::New(pointer)) if self.m.peek(pointer) == address);
        let hint = message("hint-record", &[("type", name.trim()), ("address", &spell(address))]);
        node.hint(hint).tone(if is_new { Tone::Write } else { Tone::Plain })
    }

    pub(super) fn records(&self, records: &[(i64, Ty)], arrows: &mut Vec<Arrow>) -> Region {
        let (mut links, mut pointers) = (Vec::new(), Vec::new());
        for (address, ty) in records {
            pointers.clear();
            self.pointers_in(*ty, *address, &mut pointers);
            links.push(pointers.iter().map(|pointer| records.iter().position(|it| it.0 == *pointer)).collect());
        }
        let (layout, places) = arrange(&links, &|record| id('r', records[record].0));
        let mut nodes = Vec::new();
        for (record, place) in places {
            nodes.push(self.record(records[record].0, records[record].1, Some(arrows)).place(place));
        }
        let shown: i64 = records.iter().map(|(_, ty)| 1 + self.code.types[*ty].size).sum();
        if self.m.heap.in_use as i64 > shown {
            nodes.push(fold(FOLD, "fold-words", self.m.heap.in_use as i64 - shown));
        }
        Region::new(Message::new("title-heap"), layout, nodes).reserve(4.6, 2.0).margin(0.7, 0.5)
    }

    /// The pointer variables of the newest frame and of the main program, each beside what it points at.
    pub(super) fn pills(&self) -> Vec<Pointer> {
        let mut pills: Vec<Pointer> = Vec::new();
        for frame in self.m.frames.last().into_iter().chain(self.m.frames.first()) {
            for variable in self.code.routines[frame.routine as usize].variables.iter().take(24) {
                let address = i64::from(frame.mp) + variable.offset as i64;
                let is_pointer = matches!(self.code.types[variable.ty].form, Form::Pointer(_));
                if is_pointer && !variable.by_reference && address <= self.m.sp as i64 {
                    let (target, name) = (self.m.peek(address), clip(&variable.name, 12));
                    if self.m.heap.is_live(target) && pills.iter().all(|pill| pill.name != name) {
                        pills.push(Pointer::new(name, id('r', target), self.tone_at(address, 1)));
                    }
                }
            }
        }
        pills
    }
}
