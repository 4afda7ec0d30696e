//! State to scene, and event to sentence.

pub mod ages;
mod graph;
mod instance;
mod listing;
mod lists;
pub mod names;
mod narration;
mod offer;
mod outlook;
mod pattern;
mod program;
mod question;
mod reading;
mod search;
mod shape;
mod text;
pub mod touches;

use crate::compile::code::{Op, Reg, Rule};
use crate::machine::Rewriter;
use crate::machine::graph::NONE;
use crate::machine::step::Step;
use cellstep_machine::{Access, Anchor};
use cellstep_scene::{Diagram, Lens, Levels, Narration, Panel, Question, Recorder, Scene, View};
use offer::Offer;
use outlook::Outlook;

/// The most characters of a name. It is cut to fit when it is drawn.
const LONGEST: usize = 200;
/// No more of a rule's registers are looked at, however large it is.
const MOST_REGISTERS: usize = 200;

/// What every part of the picture is drawn from.
struct Stage<'a> {
    m: &'a Rewriter,
    step: Option<Step>,
    lens: &'a Lens,
    /// The rule in hand, or before the first step the first rule.
    rule: Option<&'a Rule>,
    touched: Vec<(Access, Anchor)>,
}

impl View for Rewriter {
    fn scene(&self, step: Option<&Step>, lens: &Lens) -> Scene {
        self.diagram(step, lens).into_scene()
    }

    fn diagram(&self, step: Option<&Step>, lens: &Lens) -> Diagram {
        let (stage, mut diagram) = (Stage::new(self, step.copied(), lens), Diagram::default());
        let touched = stage.touched.iter().map(|(_, anchor)| anchor.id).take(4);
        diagram.focus = touched.chain(stage.in_hand().into_iter().take(8).map(names::atom_id)).collect();
        let outlook = Outlook::of(&stage);
        let offer = Offer::new(&stage, &outlook);
        let (graph, rule) = (stage.graph(&outlook, &offer, &mut diagram), stage.pattern(&mut diagram));
        let text = || stage.text(&outlook, &offer, &graph);
        let others = match lens.levels() {
            Levels::Memory => vec![stage.lists(), stage.search(), rule],
            Levels::Program => vec![rule, text()],
            Levels::Both => vec![stage.lists(), stage.search(), rule, text()],
        };
        diagram.areas = [graph].into_iter().chain(others).collect();
        diagram.has_program = lens.levels() != Levels::Memory;
        diagram
    }

    const RECORDED_TICKS: u64 = 2048;

    fn recorder(&self) -> Option<Box<dyn Recorder<Self>>> {
        Some(Box::new(program::Record::new(self)))
    }

    fn narrate(&self, step: Option<&Step>, grain: usize) -> Narration {
        Stage::new(self, step.copied(), &Lens::default()).narrate(grain)
    }

    fn panels(&self, step: Option<&Step>) -> Vec<Panel> {
        Stage::new(self, step.copied(), &Lens::default()).panels()
    }

    fn question(&self, step: &Step) -> Option<Question> {
        question::question(self, *step)
    }
}

impl<'a> Stage<'a> {
    fn new(m: &'a Rewriter, step: Option<Step>, lens: &'a Lens) -> Self {
        let mut touched = Vec::new();
        if let Some(step) = step {
            touches::touches(m, step, &mut |access, anchor| {
                touched.extend((touched.len() < MOST_REGISTERS).then_some((access, anchor)));
            });
        }
        Self { m, step, lens, rule: m.rule().or(m.code.rules.get(1)), touched }
    }

    /// The rule whose registers are in use.
    fn active(&self) -> Option<&'a Rule> {
        self.rule.filter(|_| !matches!(self.step, None | Some(Step::Quiet | Step::Finish | Step::OutOfMemory)))
    }

    /// The instructions of the body that have run.
    fn built(&self) -> &'a [Op] {
        let end = match (self.step, self.rule) {
            (Some(Step::Built(pc)), _) => pc + 1,
            (Some(Step::Rewrote), Some(rule)) => rule.code.end,
            _ => return &[],
        };
        &self.m.code.ops[self.rule.map_or(end, |rule| rule.commit) as usize..end as usize]
    }

    fn has_addresses(&self) -> bool {
        self.lens.levels() != Levels::Program
    }

    fn is_rewriting(&self) -> bool {
        matches!(self.step, Some(Step::Built(_) | Step::Rewrote))
    }

    /// The atoms that the head has matched so far, each with its register. Once freed they are gone.
    fn matched(&self) -> Vec<(Reg, u32)> {
        let Some(rule) = self.active().filter(|_| self.step != Some(Step::Rewrote)) else { return Vec::new() };
        let is_whole = self.is_rewriting() || self.step == Some(Step::Commit);
        let values = rule.values.iter().copied().filter(|_| is_whole);
        let registers = rule.atom_registers().map(|register| register as Reg).chain(values).take(MOST_REGISTERS);
        registers.map(|it| (it, self.m.at(it))).filter(|(_, atom)| names::exists(self.m, *atom)).collect()
    }

    /// The atoms that the body has made so far.
    fn made(&self) -> Vec<u32> {
        let made = |op: &Op| match *op {
            Op::NewAtom { to, .. } | Op::CopyAtom { to, .. } => Some(self.m.at(to)),
            _ => None,
        };
        self.built().iter().filter_map(made).take(MOST_REGISTERS).collect()
    }

    fn in_hand(&self) -> Vec<u32> {
        self.matched().into_iter().map(|(_, atom)| atom).chain(self.made()).collect()
    }

    /// The atoms that are removed but not yet freed.
    fn ghosts(&self) -> Vec<u32> {
        let contexts = self.active().filter(|_| self.is_rewriting()).map_or(&[][..], |rule| &rule.contexts);
        let grounds =
            contexts.iter().filter(|it| it.is_ground).flat_map(|it| self.m.ground(it.reg)).take(MOST_REGISTERS);
        let atoms = self.matched().into_iter().map(|(_, atom)| atom).chain(grounds.copied());
        atoms.filter(|atom| names::exists(self.m, *atom) && self.m.graph.atom(*atom).list == NONE).collect()
    }

    /// The membranes that the head has matched so far, but for the rule's own.
    fn head_membranes(&self) -> impl Iterator<Item = u32> {
        let count = self.active().map_or(1, |rule| rule.head.membranes.len().min(MOST_REGISTERS));
        let membranes = self.m.registers[1..count].iter().map(|register| register.at);
        membranes.filter(|it| *it != NONE && self.m.graph.membrane(*it).parent != NONE)
    }
}
