//! The program level: each rewrite as an instance of its rule, and where in the source the atoms were written.

use super::instance::Instance;
use super::{Stage, names};
use crate::compile::code::Op;
use crate::machine::Rewriter;
use crate::machine::step::{REWRITE_GRAIN, Step};
use cellstep_machine::{Message, Span};
use cellstep_scene::{Diagram, Lens, Levels, Narration, Recorder, Tone, View};
use rustc_hash::FxHashMap;

/// The most atoms of one copied context that are traced to their rule.
const MOST_ARRIVALS: usize = 256;

/// What the graph no longer says.
#[derive(Default)]
pub struct Record {
    /// The latest rewrite, unless its rule is too long to tell.
    instance: Option<Instance>,
    /// By address, the functor of an atom and the place where it is written.
    origins: FxHashMap<u32, (u32, Span)>,
    /// How many of the body's own atoms have been made, once its `commit` has been heard.
    made: Option<usize>,
}

impl Record {
    pub fn new(m: &Rewriter) -> Self {
        let mut record = Self::default();
        if m.rule().is_none() {
            (0..).zip(&m.code.initial).for_each(|(atom, span)| record.note(m, atom, Some(*span)));
        }
        record
    }

    fn note(&mut self, m: &Rewriter, atom: u32, span: Option<Span>) {
        match span {
            Some(span) => self.origins.insert(atom, (m.graph.atom(atom).functor, span)),
            None => self.origins.remove(&atom),
        };
    }
}

impl Recorder<Rewriter> for Record {
    fn record(&mut self, m: &Rewriter, &step: &Step) {
        let Some(rule) = m.rule() else { return };
        match step {
            Step::Commit => {
                self.instance = rule.outline.as_ref().map(|outline| Instance::of(m, rule, outline));
                self.made = Some(0);
            }
            Step::Built(pc) => match m.code.ops[pc as usize] {
                Op::NewAtom { to, .. } => {
                    let own = self.made.and_then(|made| rule.body.atoms.get(made)).map(|atom| atom.span);
                    self.note(m, m.at(to), rule.span.and(own));
                    self.made = self.made.map(|made| made + 1);
                }
                Op::CopyAtom { to, .. } => self.note(m, m.at(to), rule.span),
                Op::CopyCells { .. } | Op::CopyGround { .. } => {
                    m.arrivals.iter().take(MOST_ARRIVALS).for_each(|atom| self.note(m, *atom, rule.span));
                }
                _ => {}
            },
            _ => {}
        }
    }

    fn diagram(&self, m: &Rewriter, event: Option<&Step>, lens: &Lens) -> Diagram {
        let mut diagram = m.diagram(event, lens);
        if lens.levels() != Levels::Memory {
            let origin = |id| {
                let atom = names::atom_of(m, id)?;
                let (functor, span) = self.origins.get(&atom)?;
                (*functor == m.graph.atom(atom).functor).then_some((id, *span))
            };
            let origins: Vec<_> = diagram.nodes().filter_map(|node| origin(node.id)).collect();
            diagram.sources.extend(origins);
        }
        diagram
    }

    fn narrate(&self, m: &Rewriter, event: Option<&Step>, grain: usize) -> Narration {
        let told = self.instance.as_ref().zip(m.rule()).filter(|_| event == Some(&Step::Rewrote) && grain > 0);
        let Some((instance, rule)) = told else {
            return Stage::new(m, event.copied(), &Lens::default()).narrate(grain);
        };
        let by = match () {
            _ if rule.span.is_none() => "system",
            _ if rule.name.is_empty() => "unnamed",
            _ => "named",
        };
        let has = |it: bool| if it { "yes" } else { "no" };
        let message = Message::new("say-instance")
            .choice("by", by)
            .code("rule", names::rule(rule))
            .code("head", &instance.head)
            .number("terms", rule.outline.as_ref().map_or(1, |outline| outline.terms))
            .choice("has-body", has(!instance.body.is_empty()))
            .code("body", &instance.body)
            .choice("has-reasons", has(!instance.reasons.is_empty()))
            .code("reasons", &instance.reasons)
            .choice("is-search", has(grain != REWRITE_GRAIN))
            .number("tried", m.candidates - m.earlier_candidates)
            .number("rewrites", m.rewrites);
        Narration { tone: Tone::Write, message }
    }
}
