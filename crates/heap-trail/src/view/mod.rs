//! State to diagram, and event to sentence.

mod cells;
mod counts;
mod garbage;
mod heap;
mod listing;
mod liveness;
mod names;
mod narration;
mod offer;
mod outline;
mod question;
mod reasoning;
mod registers;
pub mod scout;
mod search;
mod stacks;
pub mod touches;

pub use names::one_line;

use crate::compile::instruction::X;
use crate::machine::Prolog;
use crate::machine::marks::Marks;
use crate::machine::step::Step;
use crate::term::{Address, Word};
use cellstep_machine::{Access, Anchor};
use cellstep_scene::{Diagram, Lens, Narration, Panel, Question, Scene, Tone, View};
use outline::Outline;
use std::collections::BTreeMap;

/// What every part of the picture is drawn from.
struct Stage<'a> {
    m: &'a Prolog,
    step: Option<Step>,
    lens: &'a Lens,
    touched: Vec<(Access, Anchor)>,
    /// The live registers, and the words that can be reached, where those are known.
    registers: Option<Vec<X>>,
    reachable: Option<Marks>,
    /// The cells on offer, by address.
    cells: BTreeMap<Address, Word>,
}

impl View for Prolog {
    fn scene(&self, step: Option<&Step>, lens: &Lens) -> Scene {
        self.diagram(step, lens).into_scene()
    }

    fn diagram(&self, step: Option<&Step>, lens: &Lens) -> Diagram {
        let (mut stage, mut diagram) = (Stage::new(self, step.copied(), lens), Diagram::default());
        let outline = stage.settle();
        diagram.focus = stage.touched.iter().take(4).map(|(_, anchor)| anchor.id).collect();
        diagram.focus.extend(stage.has_verdict().then_some(reasoning::TEST));
        let data = if step.is_none() && !self.first_goal.is_empty() {
            stage.query()
        } else {
            stage.heap(&outline, &mut diagram)
        };
        let stacks = [stage.choice_points(), stage.trail(&mut diagram.arrows), stage.environments()];
        diagram.areas = [data].into_iter().chain(stacks).chain([stage.reasoning(), stage.search_tree()]).collect();
        (diagram.pointers, diagram.travels, diagram.has_addresses) = (stage.pointers(), stage.travels(), true);
        diagram
    }

    fn narrate(&self, step: Option<&Step>, _: usize) -> Narration {
        narration::narrate(self, step.copied())
    }

    fn panels(&self, step: Option<&Step>) -> Vec<Panel> {
        vec![listing::listing(self, step.copied()), registers::panel(self, step.copied())]
    }

    fn question(&self, step: &Step) -> Option<Question> {
        question::ask(self, *step)
    }
}

impl<'a> Stage<'a> {
    fn new(m: &'a Prolog, step: Option<Step>, lens: &'a Lens) -> Self {
        let mut touched = Vec::new();
        if let Some(step) = step {
            touches::report(m, step, &mut |access, anchor| touched.push((access, anchor)));
        }
        let registers = liveness::live_registers(m, step);
        let reachable = garbage::reachable(m, step, registers.as_deref());
        let stage = Self { m, step, lens, touched, registers, reachable, cells: BTreeMap::new() };
        Self { cells: stage.cells_on_offer(), ..stage }
    }

    /// The outline to draw on, whose cells become those on offer. An answer is worth a layout of its own.
    fn settle(&mut self) -> Outline {
        let scout = self.m.scout.as_ref().filter(|_| !matches!(self.step, None | Some(Step::Answer)));
        let Some(mut outline) = scout.and_then(|scout| scout.outline(self.m, self.step)) else { return self.outline() };
        let mut wanted = self.lens.wanted().chain(self.touched.iter().take(4).map(|(_, anchor)| anchor.id));
        // A sweep splits some cells.
        let is_sweep = matches!(self.step, Some(Step::Sweep { .. }));
        if is_sweep || self.lens.folds().next().is_some() || !wanted.all(|id| outline.has(id)) {
            outline.extend(self.outline());
        }
        self.cells = outline.places.keys().filter_map(|at| Some((*at, self.cell_at(*at)?))).collect();
        outline
    }

    /// The tone of this step's access to exactly `anchor`.
    fn access(&self, anchor: impl Into<Anchor>) -> Option<Tone> {
        let anchor = anchor.into();
        self.touched.iter().find(|(_, own)| *own == anchor).map(|(access, _)| (*access).into())
    }
}
