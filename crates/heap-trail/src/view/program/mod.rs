//! The program level: the proof or the search as a tree, and a sentence for each port.

mod failure;
mod goals;
mod ranks;
mod search;
mod sentences;
mod wording;

pub use wording::Teller;

use super::narration;
use crate::machine::Prolog;
use crate::machine::ports::Port;
use crate::machine::step::{GOAL_GRAIN, Step};
use crate::proof::Proof;
use cellstep_machine::{Machine, Span};
use cellstep_scene::{Diagram, Lens, Levels, Narration, Panel, Recorder, View};

/// How many waiting processes' proofs are kept. Any other is picked up from its environments.
const MOST_WAITING: usize = 16;

pub struct ProofRecorder {
    proof: Proof,
    waiting: Vec<Proof>,
    /// The last step of the machine. A port changes no memory, so that is what the memory level still shows.
    step: Option<Step>,
}

impl ProofRecorder {
    pub fn new(m: &Prolog) -> Self {
        Self { proof: Proof::new(m), waiting: Vec::new(), step: None }
    }
}

impl Recorder<Prolog> for ProofRecorder {
    fn record(&mut self, m: &Prolog, &step: &Step) {
        self.step = match step {
            // The arguments of a built-in have been spread in the registers.
            Step::Port(Port::Enter(_)) => Some(Step::Instruction),
            Step::Port(_) => self.step,
            _ => Some(step),
        };
        if m.process.number != self.proof.process {
            let known = self.waiting.iter().position(|proof| proof.process == m.process.number);
            let next = known.map_or_else(|| Proof::new(m), |at| self.waiting.remove(at));
            self.waiting.insert(0, std::mem::replace(&mut self.proof, next));
            self.waiting.truncate(MOST_WAITING);
        }
        match step {
            Step::Query => self.waiting.clear(),
            Step::Marked { .. } | Step::Collected { .. } => {
                self.waiting.iter_mut().for_each(|proof| proof.record(m, step));
            }
            _ => {}
        }
        self.proof.record(m, step);
    }

    fn diagram(&self, m: &Prolog, event: Option<&Step>, lens: &Lens) -> Diagram {
        let teller = Teller { m, proof: &self.proof, event: event.copied() };
        let mut diagram = match lens.levels() {
            Levels::Memory => return m.diagram(self.step.as_ref(), lens),
            Levels::Both if event.is_some() => super::memory(m, self.step, lens, Some(teller)),
            _ => Diagram::default(),
        };
        if matches!(event, Some(Step::Port(_))) {
            diagram.focus.clear();
        }
        diagram.areas.iter_mut().take(1).for_each(|heap| heap.is_under = true);
        let tree = match event {
            None => super::heap::query(m),
            _ if lens.as_search() => teller.search_tree(lens, &mut diagram),
            _ => teller.proof_tree(lens, &mut diagram),
        };
        diagram.areas.insert(0, tree.share(3.0));
        if lens.levels() == Levels::Program && event.is_some() {
            diagram.areas.push(teller.bindings_to_undo(lens));
        }
        (diagram.has_program, diagram.has_search) = (true, true);
        diagram.has_addresses = lens.levels() == Levels::Both;
        diagram
    }

    fn narrate(&self, m: &Prolog, event: Option<&Step>, grain: usize) -> Narration {
        let teller = Teller { m, proof: &self.proof, event: event.copied() };
        let is_port = grain == GOAL_GRAIN || matches!(event, Some(Step::Port(_)));
        is_port.then(|| teller.sentence()).flatten().unwrap_or_else(|| narration::narrate(m, event.copied()))
    }

    fn panels(&self, m: &Prolog, _: Option<&Step>) -> Vec<Panel> {
        m.panels(self.step.as_ref())
    }

    fn span(&self, m: &Prolog, event: &Step, _: usize) -> Option<Span> {
        if let Step::Port(_) = event { self.proof.span(m, self.proof.subject?) } else { m.span(event) }
    }
}
