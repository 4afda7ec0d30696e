//! What a student is asked to predict: which list the search opens, which candidate it takes, and whether a guard holds.

use super::{Stage, names};
use crate::compile::code::{Op, Reg, Rule};
use crate::machine::Rewriter;
use crate::machine::graph::{NONE, chain};
use crate::machine::step::Step;
use crate::search::Strategy;
use cellstep_machine::Message;
use cellstep_scene::{Choice, Lens, Question};

const MOST_CANDIDATES: usize = 5;
const MOST_LISTS: usize = 6;
/// A graph of more atoms and membranes than this is unlikely to be in view whole.
const SMALL_GRAPH: u32 = 60;

pub fn question(m: &Rewriter, step: Step) -> Option<Question> {
    // The system rules have their turn in every membrane, whether or not the program does arithmetic.
    let rule = m.rule().filter(|rule| rule.span.is_some())?;
    let is_static = m.strategy == Strategy::Static;
    let (pc, outer) = match step {
        Step::Chose(pc) => (pc, &m.choices[..]),
        Step::Took(pc) if m.choices.last()?.tried == 0 => (pc, m.choices.split_last()?.1),
        Step::GaveUp(pc) if is_static && m.spent.is_none() => (pc, &[][..]),
        Step::Exhausted(pc) if is_static && m.spent.is_none() && m.choices.last()?.tried == 1 => {
            (pc, m.choices.split_last()?.1)
        }
        Step::Passed(pc) | Step::Failed(pc) => return ask_guard(m, rule, step, pc),
        _ => return None,
    };
    // Later candidates of an outer list would only repeat the question.
    if outer.iter().any(|choice| choice.tried > 0) {
        return None;
    }
    let is_first = outer.is_empty() && !matches!(step, Step::Exhausted(_));
    let lens = Lens::default();
    let stage = Stage::new(m, Some(step), &lens);
    match (stage.ask_list(rule, pc, is_first), step) {
        (None, Step::Took(_)) if is_first => stage.ask_candidate(rule, pc),
        // `dynamic` chose this list a step ago.
        (_, Step::Took(_)) if !is_static => None,
        (question, _) => question,
    }
}

fn ask_guard(m: &Rewriter, rule: &Rule, step: Step, pc: u32) -> Option<Question> {
    if !matches!(m.code.ops[pc as usize], Op::Compare { .. } | Op::SameFunc { .. } | Op::EqGround { .. } | Op::Uniq) {
        return None;
    }
    let guard = names::clipped(Stage::new(m, Some(step), &Lens::default()).guard(pc)?, 40);
    Some(Question {
        prompt: Message::new("ask-guard").code("guard", guard).code("rule", names::rule(rule)),
        choices: ["answer-holds", "answer-fails"].map(|key| Choice::new(Message::new(key), [])).into(),
        answer: usize::from(step == Step::Failed(pc)),
    })
}

impl Stage<'_> {
    /// For a head that leaves no choice of list. A graph that is folded may not have had the candidates in view.
    fn ask_candidate(&self, rule: &Rule, pc: u32) -> Option<Question> {
        let (m, (mem, functor, filled)) = (self.m, self.source(pc)?);
        let is_large = m.graph.live_atoms + m.graph.live_membranes > SMALL_GRAPH;
        if is_large || (functor != NONE && m.code.symbols.is_data(functor)) {
            return None;
        }
        let next = |at: u32| if functor == NONE { m.graph.membrane(at).next } else { m.graph.atom(at).next };
        let mut candidates: Vec<u32> = Vec::new();
        for at in chain(m.at(filled), next).take(MOST_CANDIDATES) {
            candidates.insert(candidates.partition_point(|other| *other < at), at);
        }
        let choice = |at: &u32| match functor {
            NONE => Choice::new(names::membrane(m, *at), [names::membrane_id(*at)]),
            _ => Choice::new(names::atom(m, *at), [names::atom_id(*at)]),
        };
        let prompt = Message::new("ask-candidate").code("rule", names::rule(rule));
        Some(Question {
            prompt: prompt.name("list", names::list(m, functor), names::list_id(mem, functor)),
            choices: candidates.iter().map(choice).chain([Choice::new(Message::new("answer-none"), [])]).collect(),
            answer: candidates.iter().position(|at| *at == m.at(filled))?,
        })
    }

    /// The choices are the lists that have a bar, and that hold a part of the head which is still to be matched.
    fn ask_list(&self, rule: &Rule, pc: u32, is_first: bool) -> Option<Question> {
        let m = self.m;
        let (mem, functor, filled) = self.source(pc)?;
        let was_empty = |register: Reg| register == filled || m.at(register) == NONE;
        let mut bars = Vec::new();
        let mut lists = Vec::new();
        for (list, register) in self.head_lists() {
            // The list that was opened last may have had one of the bars.
            if !bars.contains(&list) && bars.len() < MOST_LISTS - usize::from(!is_first) {
                bars.push(list);
            }
            if bars.contains(&list)
                && was_empty(register)
                && !was_empty(list.0)
                && let Err(at) = lists.binary_search(&list)
            {
                lists.insert(at, list);
            }
        }
        let answer = lists.iter().position(|list| *list == (mem, functor)).filter(|_| lists.len() > 1)?;
        let mut choices: Vec<Choice> = Vec::new();
        for (mem, functor) in lists {
            let (id, mut label) = (names::list_id(mem, functor), names::list(m, functor));
            if mem != 0 {
                label = format!("{} {label}", names::membrane(m, m.at(mem)));
            }
            // Long names may be clipped alike.
            if choices.iter().any(|choice| choice.label == label.as_str().into()) {
                label = format!("{label} ({})", choices.len() + 1);
            }
            choices.push(Choice::new(label, [id]));
        }
        let prompt = Message::new(if is_first { "ask-first-list" } else { "ask-next-list" });
        Some(Question { prompt: prompt.code("rule", names::rule(rule)), choices, answer })
    }
}
