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
mod program;
mod question;
mod reasoning;
mod registers;
pub mod scout;
mod stacks;
pub mod touches;

pub use names::one_line;

use crate::compile::instruction::X;
use crate::machine::Prolog;
use crate::machine::marks::Marks;
use crate::machine::step::{GOAL_GRAIN, Step};
use crate::term::{Address, Word};
use cellstep_machine::{Access, Anchor, Event};
use cellstep_scene::{Diagram, Lens, Narration, Panel, Question, Recorder, Scene, Tone, View};
use litemap::LiteMap;
use outline::{FEW_CELLS, Outline};
use program::{ProofRecorder, Teller};

/// What every part of the picture is drawn from.
struct Stage<'a> {
    m: &'a Prolog,
    step: Option<Step>,
    lens: &'a Lens,
    /// The program level, where it is shown too.
    teller: Option<Teller<'a>>,
    touched: Vec<(Access, Anchor)>,
    /// The live registers, and the words that can be reached, where those are known.
    registers: Option<Vec<X>>,
    reachable: Option<Marks>,
    /// The cells on offer, by address.
    cells: LiteMap<Address, Word>,
}

impl View for Prolog {
    fn scene(&self, step: Option<&Step>, lens: &Lens) -> Scene {
        self.diagram(step, lens).into_scene()
    }

    fn diagram(&self, step: Option<&Step>, lens: &Lens) -> Diagram {
        memory(self, step.copied(), lens, None)
    }

    const RECORDED_TICKS: u64 = 16_384;

    fn recorder(&self) -> Option<Box<dyn Recorder<Self>>> {
        Some(Box::new(ProofRecorder::new(self)))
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

/// The memory level. Beside a proof it leaves out the environments, whose goals and variables that shows, and at a port
/// the trail test, which has no part there.
fn memory(m: &Prolog, step: Option<Step>, lens: &Lens, teller: Option<Teller>) -> Diagram {
    let (mut stage, mut diagram) = (Stage::new(m, step, lens, teller), Diagram::default());
    let outline = stage.settle();
    diagram.focus = stage.touched.iter().take(4).map(|(_, anchor)| anchor.id).collect();
    diagram.focus.extend(stage.has_verdict().then_some(reasoning::TEST));
    let data =
        if step.is_none() && !m.first_goal.is_empty() { heap::query(m) } else { stage.heap(&outline, &mut diagram) };
    diagram.areas = vec![data, stage.choice_points(), stage.trail(&mut diagram.arrows)];
    diagram.areas.extend((!stage.is_at_port() || stage.has_fault()).then(|| stage.reasoning()));
    diagram.areas.extend(teller.is_none().then(|| stage.environments()));
    (diagram.pointers, diagram.travels, diagram.has_addresses) = (stage.pointers(), stage.travels(), true);
    diagram
}

impl<'a> Stage<'a> {
    fn new(m: &'a Prolog, step: Option<Step>, lens: &'a Lens, teller: Option<Teller<'a>>) -> Self {
        let mut touched = Vec::new();
        if let Some(step) = step {
            touches::report(m, step, &mut |access, anchor| touched.push((access, anchor)));
        }
        let registers = liveness::live_registers(m, step);
        let reachable = garbage::reachable(m, step, registers.as_deref());
        let stage = Self { m, step, lens, teller, touched, registers, reachable, cells: LiteMap::new() };
        Self { cells: stage.cells_on_offer(), ..stage }
    }

    /// The outline to draw on, whose cells become those on offer. An answer is worth a layout of its own, and so is
    /// a port: ports are too far apart for gaps to keep much still.
    fn settle(&mut self) -> Outline {
        let is_alone = matches!(self.step, None | Some(Step::Answer)) || self.is_at_port();
        let scout = self.m.scout.as_ref().filter(|_| !is_alone);
        let Some(mut outline) = scout.and_then(|scout| scout.outline(self.m, self.step)) else { return self.outline() };
        let mut wanted = self.lens.wanted().chain(self.touched.iter().take(4).map(|(_, anchor)| anchor.id));
        // A sweep splits some cells.
        let is_sweep = matches!(self.step, Some(Step::Sweep { .. }));
        if is_sweep || self.lens.folds().next().is_some() || !wanted.all(|id| outline.has(id)) {
            outline.extend(self.outline());
        }
        self.cells = outline.places.keys().filter_map(|at| Some((*at, self.cell_at(*at)?))).collect();
        outline.keep_in_line(self.m, &self.cells);
        outline
    }

    /// Whether the program level is shown too, and the user has stepped to a port.
    fn is_at_port(&self) -> bool {
        let event = self.teller.and_then(|teller| teller.event).filter(|_| !self.lens.is_fine());
        event.is_some_and(|event| event.grains().has(GOAL_GRAIN))
    }

    fn is_crowded_port(&self) -> bool {
        self.is_at_port() && self.cells.len() > FEW_CELLS
    }

    /// The tone of this step's access to exactly `anchor`.
    fn access(&self, anchor: impl Into<Anchor>) -> Option<Tone> {
        let anchor = anchor.into();
        self.touched.iter().find(|(_, own)| *own == anchor).map(|(access, _)| (*access).into())
    }
}
