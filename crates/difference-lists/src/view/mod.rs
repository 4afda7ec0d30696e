//! State to scene, and event to sentence.

mod calls;
mod cells;
mod environment;
mod families;
pub mod names;
mod narration;
mod offer;
mod panels;
mod pointers;
mod program;
mod question;
pub mod text;
pub mod touches;
mod versions;

use crate::history::Strategy;
use crate::history::switch::{Effect, Move};
use crate::machine::Lisp;
use crate::machine::step::Step;
use crate::machine::value::{List, Version};
use cellstep_machine::{Access, Anchor};
use cellstep_scene::{Diagram, Lens, Narration, Panel, Question, Recorder, Scene, Tone, Travel, View};
use environment::Variable;
use names::{cell_id, version_id};

/// The characters that a history node always has room for.
const LABEL_ROOM: usize = 3;

/// What every part of the picture is drawn from.
struct Stage<'a> {
    m: &'a Lisp,
    step: Option<Step>,
    variables: Vec<Variable>,
    /// How many variables hold data, those past the most that are kept included.
    data_variables: usize,
    touched: Vec<(Access, Anchor)>,
}

impl View for Lisp {
    const LOOKS_AHEAD: bool = true;
    const RECORDED_TICKS: u64 = 4096;

    fn recorder(&self) -> Option<Box<dyn Recorder<Self>>> {
        Some(Box::new(program::Record::new(self)))
    }

    fn scene(&self, step: Option<&Step>, lens: &Lens) -> Scene {
        self.diagram(step, lens).into_scene()
    }

    fn diagram(&self, step: Option<&Step>, lens: &Lens) -> Diagram {
        let (stage, mut diagram) = (Stage::new(self, step), Diagram::default());
        let versions = stage.versions_on_offer(lens);
        let mut areas = vec![stage.cells(lens, &versions, &mut diagram), stage.expression(), stage.environment()];
        if self.strategy != Strategy::Copy {
            areas.extend([stage.history(&versions, &mut diagram), stage.families(&versions)]);
        }
        let fault = self.fault.iter().map(|fault| cell_id(fault.at.first));
        let touched = stage.touched.iter().map(|(_, anchor)| anchor.id).take(4);
        diagram.focus = fault.chain(touched).chain(lens.pinned.iter().copied()).collect();
        (diagram.areas, diagram.has_addresses) = (areas, true);
        (diagram.pointers, diagram.travels) = (stage.pointers(), stage.travels());
        diagram
    }

    fn narrate(&self, step: Option<&Step>, _: usize) -> Narration {
        Stage::new(self, step).narration()
    }

    fn panels(&self, step: Option<&Step>) -> Vec<Panel> {
        let stage = Stage::new(self, step);
        vec![stage.listing(), stage.facts()]
    }

    fn question(&self, step: &Step) -> Option<Question> {
        question::question(self, *step)
    }
}

fn tone_of(step: Step) -> Tone {
    use Step::*;
    match step {
        Build(_) | Cons | Copy { .. } | Link(_) | Append(_) => Tone::Write,
        Switch(Move::Replay(_, Effect::Undo | Effect::Redo)) => Tone::Write,
        Car(_) | Cdr(_) | Read(_) | Check { .. } | Switch(Move::Climb(_) | Move::Ancestor(_)) => Tone::Read,
        Call | TailCall | Return => Tone::Stack,
        Finish => Tone::Good,
        Stop => Tone::Fault,
        _ => Tone::Plain,
    }
}

impl<'a> Stage<'a> {
    fn new(m: &'a Lisp, step: Option<&Step>) -> Self {
        let (step, mut touched) = (step.copied(), Vec::new());
        if let Some(step) = step {
            touches::report(m, step, 24, &mut |access, anchor| touched.push((access, anchor)));
        }
        let (variables, data_variables) = environment::variables(m, step);
        Self { m, step, variables, data_variables, touched }
    }

    /// The tone of this step's access to exactly `anchor`, if it made one.
    fn touch(&self, anchor: impl Into<Anchor>) -> Option<Tone> {
        let anchor = anchor.into();
        self.touched.iter().find(|touch| touch.1 == anchor).map(|touch| touch.0.into())
    }

    /// The variables that hold lists, the newest first.
    fn named_lists(&self) -> impl Iterator<Item = (&str, List)> {
        self.variables.iter().rev().filter_map(|it| Some((self.m.code.text(it.name), it.value.as_list()?)))
    }

    /// The lists in hand, and then those that variables hold.
    fn lists(&self) -> Vec<List> {
        let operands = (0..2).filter_map(|depth| self.m.peek(depth).as_list());
        operands.chain(self.named_lists().map(|(_, list)| list)).collect()
    }

    /// The oldest variable that holds this version, or else its address. A local variable comes and goes, so it
    /// names a version only if that takes no more room.
    fn label(&self, version: Version) -> String {
        let holds = |it: &&Variable| it.value.as_list().is_some_and(|list| list.version == version);
        let names = self.variables.iter().filter(holds).map(|it| (self.m.code.text(it.name), it.is_global));
        let name = names.into_iter().find(|(name, is_global)| name.len() <= if *is_global { 16 } else { LABEL_ROOM });
        name.map_or_else(|| names::version(&self.m.code, version), |(name, _)| name.into())
    }

    /// A copied car flies to its copy, and a saved cdr between a cell and its history node.
    fn travels(&self) -> Vec<Travel> {
        let trees = &self.m.heap.trees;
        let travel = match self.step {
            Some(Step::Copy { from, to, .. }) => {
                Travel { from: cell_id(from).slot(0), to: cell_id(to).slot(0), text: self.car(to) }
            }
            Some(Step::Link(version)) => {
                let node = trees[version];
                Travel {
                    from: cell_id(node.cell).slot(1),
                    to: version_id(version).into(),
                    text: names::cell(node.saved),
                }
            }
            Some(Step::Switch(Move::Replay(version, Effect::Undo | Effect::Redo))) => {
                let cell = trees[version].cell;
                Travel {
                    from: version_id(version).into(),
                    to: cell_id(cell).slot(1),
                    text: names::cell(trees.cdr(cell)),
                }
            }
            _ => return Vec::new(),
        };
        vec![travel]
    }
}
