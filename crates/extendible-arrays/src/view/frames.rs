//! Frames and their variables.

use super::touches::id;
use super::values::leaves;
use super::{Stage, fold, node};
use crate::compile::code::Variable;
use crate::compile::types::{Form, Ty};
use crate::machine::Frame;
use crate::machine::heap::{is_heap, offset, spell};
use crate::machine::step::Did;
use crate::syntax::{clip, message};
use cellstep_machine::{Anchor, Id};
use cellstep_scene::{Arrow, Layout, Node, Pane, Region, Shape, Slot, Text, Tone};

const FOLD: Id = Id::new('f', 1);
const VARIABLES: usize = 12;

impl Stage<'_> {
    /// The main program's frame, and the `newest` others.
    pub(super) fn frames_in_view(&self, newest: usize) -> impl Iterator<Item = &Frame> {
        let (frames, newest) = (&self.m.frames, newest + if self.is_open(FOLD) { 4 } else { 0 });
        frames[..1].iter().chain(&frames[frames.len().saturating_sub(newest).max(1)..])
    }

    /// Arrows are drawn only if there is a list to put them in, and only from the main and the newest frame.
    pub(super) fn frames(&self, newest: usize, mut arrows: Option<&mut Vec<Arrow>>) -> Vec<Pane> {
        let mut panes = Vec::new();
        for frame in self.frames_in_view(newest) {
            let (routine, mp) = (&self.code.routines[frame.routine as usize], i64::from(frame.mp));
            let (mut nodes, more) = (Vec::new(), Id::new('f', 100 + u64::from(frame.mp)));
            let is_active = mp == 0 || Some(frame) == self.m.frames.last();
            let mut own = arrows.as_deref_mut().filter(|_| is_active);
            if let Some(ty) = routine.result {
                let hint = message("hint-result", &[("name", &routine.name), ("address", &spell(mp))]);
                nodes
                    .push(self.slots(id('w', mp), ty, mp, own.as_deref_mut()).name(clip(&routine.name, 12)).hint(hint));
            }
            // Between `cup` and `ent` a frame has only its arguments.
            let variables =
                &routine.variables[..routine.variables.partition_point(|it| mp as usize + it.offset <= self.m.sp)];
            let most = if self.is_open(more) { 2 * VARIABLES } else { VARIABLES };
            let used = match self.did {
                Some(Did::Read(at) | Did::Write(at, _) | Did::New(at)) => {
                    self.m.variable_at(at).map(|found| found.0 - mp)
                }
                _ => None,
            };
            let used = used
                .and_then(|at| variables.binary_search_by_key(&at, |it| it.offset as i64).ok())
                .filter(|at| *at >= most);
            for variable in variables.iter().take(most).chain(used.map(|at| &variables[at])) {
                nodes.push(self.variable(mp + variable.offset as i64, variable, own.as_deref_mut()));
            }
            if variables.len() > most {
                nodes.push(fold(more, "fold-more", (variables.len() - most) as i64));
            }
            let hidden = self.m.frames.len() - self.frames_in_view(newest).count();
            if mp == 0 && hidden > 0 {
                nodes.push(fold(FOLD, "fold-frames", hidden as i64));
            }
            let title = message("title-frame", &[("name", &clip(&routine.name, 20)), ("address", &spell(mp))]);
            let width = if arrows.is_some() { 3.3 } else { 3.9 };
            panes.push(Region::new(title, Layout::Packed(width), nodes).reserve(width, 0.68).into());
        }
        if arrows.is_some() && self.code.routines.len() > 1 && panes.len() <= newest {
            // Room for the frames to come keeps the picture's scale steady.
            let room = (newest + 1 - panes.len()) as f32 * 1.33 - 0.36;
            panes.push(Region::new(Text::Empty, Layout::Column, Vec::new()).reserve(0.0, room).into());
        }
        panes
    }

    pub(super) fn variable(&self, address: i64, variable: &Variable, arrows: Option<&mut Vec<Arrow>>) -> Node {
        let (own, cell, ty) = (id('v', address), self.m.peek(address), variable.ty);
        let is_extendible = self.code.types.extendible(ty).is_some();
        let node = if variable.by_reference && is_extendible {
            let name = self.subject_at(cell).map_or("", |subject| subject.name);
            let target = self.m.variable_at(cell).map(|found| id('v', found.0));
            node(own, Shape::Cell, format!("→ {name}")).tone(self.tone_at(address, 1)).kin(target.into_iter().collect())
        } else if variable.by_reference {
            let tone = if self.m.is_valid(cell, 1) { self.tone_at(address, 1) } else { Tone::Fault };
            if let Some((arrows, target)) = arrows.zip(self.anchor(cell)) {
                arrows.push(Arrow::new(own, target).dashed());
            }
            node(own, Shape::Cell, format!("→ {}", spell(cell))).tone(tone).kin(vec![id('e', cell), id('w', cell)])
        } else if is_extendible {
            node(
                own,
                Shape::Card,
                self.subject_at(address).map_or(String::new(), |subject| clip(&self.shape(&subject), 26)),
            )
        } else {
            self.slots(own, ty, address, arrows)
        };
        let facts = [("name", &variable.name[..]), ("type", &self.code.types[ty].name), ("address", &spell(address))];
        node.name(clip(&variable.name, 12))
            .hint(message(if variable.by_reference { "hint-reference" } else { "hint-variable" }, &facts))
    }

    /// The slot of a variable that holds an address.
    fn anchor(&self, address: i64) -> Option<Anchor> {
        let on_stack = self.m.variable_at(address).map(|(start, variable)| ('v', start, variable.ty));
        let (space, start, ty) = on_stack.or(self.m.record_at(address).map(|(start, ty)| ('r', start, ty)))?;
        let within = offset(address) as i64 - offset(start) as i64;
        let slot = leaves(&self.code.types, ty).iter().rposition(|leaf| leaf.offset <= within)?;
        Some(id(space, start).slot(slot))
    }

    /// A variable with a slot for each field. A small record is a row of cells, and a larger one names its fields.
    #[inline(never)]
    pub(super) fn slots(&self, own: Id, ty: Ty, address: i64, mut arrows: Option<&mut Vec<Arrow>>) -> Node {
        let (types, leaves) = (&self.code.types, leaves(&self.code.types, ty));
        let is_card = leaves.len() > 3 || types[ty].size != leaves.len() as i64;
        let mut node = Node::new(own, if is_card { Shape::Card } else { Shape::Cell });
        for (slot, leaf) in leaves.iter().enumerate() {
            let (at, cell) = (address + leaf.offset, self.m.peek(address + leaf.offset));
            let (mut text, mut tone) = (self.value(leaf.ty, at, 22), self.tone_at(at, types[leaf.ty].size));
            if matches!(types[leaf.ty].form, Form::Pointer(_)) && is_heap(cell) {
                node.kin.push(id('r', cell));
                // A pointer that is a whole variable is drawn as a pill instead.
                match arrows.as_deref_mut().filter(|_| own.space != 'v' || !leaf.name.is_empty()) {
                    _ if !self.m.heap.is_live(cell) && tone == Tone::Plain => tone = Tone::Ghost,
                    Some(arrows) if self.m.heap.is_live(cell) => {
                        arrows.push(Arrow::new(own.slot(slot), id('r', cell)).tone(tone))
                    }
                    _ => {}
                }
            }
            if is_card && !leaf.name.is_empty() {
                text = format!("{} {text}", clip(leaf.name, 10));
            }
            node = node.slot(Slot::from(text).tone(tone).room(3));
        }
        node
    }
}
