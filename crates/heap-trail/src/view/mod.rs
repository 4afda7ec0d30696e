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
mod plan;
mod question;
mod reasoning;
mod registers;
mod search;
mod skeleton;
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
use plan::Plan;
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
    plan: Plan<'a>,
}

impl View for Prolog {
    fn scene(&self, step: Option<&Step>, lens: &Lens) -> Scene {
        self.diagram(step, lens).into_scene()
    }

    fn diagram(&self, step: Option<&Step>, lens: &Lens) -> Diagram {
        let (stage, mut diagram) = (Stage::new(self, step.copied(), lens), Diagram::default());
        let data = if step.is_none() && !self.first_goal.is_empty() { stage.query() } else { stage.heap(&mut diagram) };
        let stacks = [stage.choice_points(), stage.trail(&mut diagram.arrows), stage.environments()];
        diagram.areas = [data].into_iter().chain(stacks).chain([stage.reasoning(), stage.search_tree()]).collect();
        diagram.focus = stage.touched.iter().take(4).map(|(_, anchor)| anchor.id).collect();
        diagram.focus.extend(stage.has_verdict().then_some(reasoning::TEST));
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
        let plan = if lens.by_address() { Plan::none(m) } else { Plan::after(m, step) };
        let stage = Self { m, step, lens, touched, registers, reachable, cells: BTreeMap::new(), plan };
        Self { cells: stage.cells_on_offer(), ..stage }
    }

    /// The tone of this step's access to exactly `anchor`.
    fn access(&self, anchor: impl Into<Anchor>) -> Option<Tone> {
        let anchor = anchor.into();
        self.touched.iter().find(|(_, own)| *own == anchor).map(|(access, _)| (*access).into())
    }
}
