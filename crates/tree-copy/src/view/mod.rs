//! State to scene, and event to sentence.

mod addresses;
mod cells;
mod key;
mod listing;
pub mod names;
mod narration;
mod panels;
mod question;
mod shelves;
mod trees;
mod window;

#[cfg(test)]
pub use key::invariant;

use crate::copy::Strategy;
use crate::machine::Copier;
use crate::machine::step::{Line, Step};
use crate::machine::word::Address;
use cellstep_machine::{Access, Anchor, Id};
use cellstep_scene::{Diagram, Lens, Narration, Panel, Pointer, Question, Scene, Tone, Travel, View};
use names::id;

/// What every part of the picture is drawn from.
struct Stage<'a> {
    m: &'a Copier,
    line: Option<Line>,
    lens: &'a Lens,
    touched: Option<(Access, Anchor)>,
}

impl View for Copier {
    fn scene(&self, step: Option<&Step>, lens: &Lens) -> Scene {
        self.diagram(step, lens).into_scene()
    }

    fn diagram(&self, step: Option<&Step>, lens: &Lens) -> Diagram {
        let stage = Stage {
            m: self,
            line: step.map(|step| step.line),
            lens,
            touched: step.and_then(|step| self.touched(*step)),
        };
        let mut diagram = Diagram::default();
        diagram.focus.extend(stage.touched.map(|(_, anchor)| anchor.id));
        diagram.focus.extend([self.vars.oldcell, self.vars.copycell].into_iter().flatten().map(id));
        if lens.by_address() {
            stage.by_address(&mut diagram);
        } else {
            stage.trees(&mut diagram);
            stage.unused_cells(&mut diagram);
        }
        if !self.setup.strategy.writes_original() {
            stage.unrolled_stack(&mut diagram);
        }
        diagram.areas.extend(stage.key());
        (diagram.pointers, diagram.travels, diagram.has_addresses) = (stage.pointers(), stage.travels(), true);
        diagram
    }

    fn narrate(&self, step: Option<&Step>, grain: usize) -> Narration {
        narration::narrate(self, step.copied(), grain)
    }

    fn panels(&self, step: Option<&Step>) -> Vec<Panel> {
        let step = step.copied();
        vec![
            listing::listing(self, step),
            panels::prediction(self),
            panels::variables(self, step.map(|step| step.line)),
        ]
    }

    fn question(&self, step: &Step) -> Option<Question> {
        question::question(self, step)
    }
}

impl Stage<'_> {
    /// The cells that must be on offer: those that the step touches or names, and those that the user has pinned.
    fn pinned(&self) -> Vec<Address> {
        let ids =
            self.touched.map(|(_, anchor)| anchor.id).into_iter().chain(self.lens.pinned.iter().copied().take(24));
        let vars = [self.m.vars.oldcell, self.m.vars.copycell].into_iter().flatten();
        ids.filter_map(|id| names::address(self.m, id)).chain(vars).collect()
    }

    /// The cell of the original that `cell` is, or is the copy of.
    fn original_of(&self, cell: Address) -> Address {
        self.m.notes.get(cell).map_or(cell, |note| note.original)
    }

    /// The tone of the access, if this step touched `id`, or else `otherwise`.
    fn tone(&self, id: Id, otherwise: Tone) -> Tone {
        let is_fault = matches!(self.line, Some(Line::Cycle | Line::Disturbed));
        let access = self.touched.filter(|(_, anchor)| anchor.id == id);
        access.map_or(otherwise, |(access, _)| if is_fault { Tone::Fault } else { access.into() })
    }

    fn pointers(&self) -> Vec<Pointer> {
        let (vars, strategy) = (&self.m.vars, self.m.setup.strategy);
        let is_done = self.line == Some(Line::Finish);
        let back = vars.back.filter(|_| !is_done).map_or([None; 2], |back| back.words().map(|word| word.cell()));
        let pointers = [
            ("root", self.m.original.root.cell().filter(|_| self.line.is_none() || is_done), Tone::Plain),
            ("copy", vars.copy.filter(|_| is_done), Tone::Good),
            ("oldcell", vars.oldcell, Tone::Read),
            ("copycell", vars.copycell.filter(|_| !is_done), Tone::Plain),
            ("Stack", vars.stack, Tone::Stack),
            ("back", back[0], Tone::Stack),
            ("copyback", back[1].filter(|_| strategy == Strategy::Lindstrom), Tone::Stack),
            ("avail", self.m.memory.avail, Tone::Plain),
            ("n", vars.n.filter(|_| strategy == Strategy::TreeCopy2), Tone::Muted),
            ("copycar", vars.copycar.filter(|_| matches!(self.line, Some(Line::TakeCar | Line::TakeCdr))), Tone::Muted),
            ("copycdr", vars.copycdr.filter(|_| self.line == Some(Line::TakeCdr)), Tone::Muted),
        ];
        pointers.into_iter().filter_map(|(name, target, tone)| Some(Pointer::new(name, id(target?), tone))).collect()
    }

    /// Atoms fly from the original to the copy, and a pointer flies to the entry that remembers it.
    fn travels(&self) -> Vec<Travel> {
        let (Some((from, _)), Some((_, to))) = (self.m.vars.in_hand, self.touched) else { return Vec::new() };
        let store = &self.m.original.store;
        let words = store.words(store.get(from));
        let slots = words.iter().enumerate().take(cells::MOST_SLOTS);
        let travel = |slot: usize, to| Travel { from: id(from).slot(slot), to, text: names::word(self.m, words[slot]) };
        match self.line {
            Some(Line::Fill | Line::Finish | Line::Rest | Line::Save) => slots
                .filter(|(_, word)| word.cell().is_none())
                .map(|(slot, _)| travel(slot, to.id.slot(slot)))
                .collect(),
            Some(Line::Push | Line::PushOld | Line::HoldCar | Line::HoldCdr) => {
                let waiting =
                    slots.filter(|(_, word)| word.cell().is_some() && word.cell() == self.m.vars.child.map(|it| it.0));
                waiting.take(1).map(|(slot, _)| travel(slot, to.id.slot(0))).collect()
            }
            _ => Vec::new(),
        }
    }
}
