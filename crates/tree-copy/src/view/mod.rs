//! State to scene, and event to sentence.

mod listing;
pub mod names;
mod narration;
mod panels;
mod shelves;
mod trees;
mod window;

use crate::machine::Copier;
use crate::machine::step::Step;
use cellstep_machine::{Access, Anchor, Id};
use cellstep_scene::{Lens, Narration, Pane, Panel, Pointer, Scene, Tone, Travel, View};
use names::id;

/// What every part of the picture is drawn from.
struct Stage<'a> {
    m: &'a Copier,
    step: Option<Step>,
    lens: &'a Lens,
    touched: Option<(Access, Anchor)>,
}

impl View for Copier {
    fn scene(&self, step: Option<&Step>, lens: &Lens) -> Scene {
        let step = step.copied();
        let stage = Stage { m: self, step, lens, touched: step.and_then(|step| self.touched(step)) };
        let mut arrows = Vec::new();
        let window = window::around(&stage);
        let trees = vec![stage.original(&window, &mut arrows).into(), stage.copy(&window, &mut arrows).into()];
        let shelves = vec![stage.copy_area(&mut arrows).into(), stage.unrolled_stack(&mut arrows).into()];
        let focus = stage.touched.map(|(_, anchor)| anchor.id).into_iter();
        Scene {
            pane: Pane::Above(vec![Pane::Beside(trees), Pane::Beside(shelves)]),
            arrows,
            pointers: stage.pointers(),
            travels: stage.travels(),
            focus: focus.chain([self.vars.oldcell, self.vars.copycell].into_iter().flatten().map(id)).collect(),
        }
    }

    fn narrate(&self, step: Option<&Step>, grain: usize) -> Narration {
        narration::narrate(self, step.copied(), grain)
    }

    fn panels(&self, step: Option<&Step>) -> Vec<Panel> {
        let step = step.copied();
        vec![listing::listing(self, step), panels::prediction(self), panels::variables(self, step)]
    }
}

impl Stage<'_> {
    /// The tone of the access, if this step touched `id`, or else `otherwise`.
    fn tone(&self, id: Id, otherwise: Tone) -> Tone {
        self.touched.filter(|(_, anchor)| anchor.id == id).map_or(otherwise, |(access, _)| access.into())
    }

    fn pointers(&self) -> Vec<Pointer> {
        let vars = &self.m.vars;
        let is_done = self.step == Some(Step::Finish);
        let pointers = [
            ("root", self.m.original.root.cell().filter(|_| self.step.is_none() || is_done), Tone::Plain),
            ("copy", vars.copy.filter(|_| is_done), Tone::Good),
            ("oldcell", vars.oldcell, Tone::Read),
            ("copycell", vars.copycell.filter(|_| !is_done), Tone::Plain),
            ("Stack", vars.stack, Tone::Stack),
            ("avail", self.m.memory.avail, Tone::Plain),
            ("n", vars.n, Tone::Muted),
            ("copycar", vars.copycar.filter(|_| matches!(self.step, Some(Step::TakeCar | Step::TakeCdr))), Tone::Muted),
            ("copycdr", vars.copycdr.filter(|_| self.step == Some(Step::TakeCdr)), Tone::Muted),
        ];
        pointers.into_iter().filter_map(|(name, target, tone)| Some(Pointer::new(name, id(target?), tone))).collect()
    }

    /// Atoms fly from the original to the copy, and a cdr flies to the entry that remembers it.
    fn travels(&self) -> Vec<Travel> {
        let (Some(from), Some(old), Some((_, to))) = (self.m.in_hand, self.m.vars.old, self.touched) else {
            return Vec::new();
        };
        let travel =
            |slot: usize, to| Travel { from: id(from).slot(slot), to, text: names::word(self.m, old.words()[slot]) };
        match self.step {
            Some(Step::Fill | Step::Finish) => (0..2)
                .filter(|slot| old.words()[*slot].cell().is_none())
                .map(|slot| travel(slot, to.id.slot(slot)))
                .collect(),
            Some(Step::Push | Step::PushOld) => vec![travel(1, to.id.slot(0))],
            _ => Vec::new(),
        }
    }
}
