//! What a student is asked to predict.

use super::names::{self, cell_id, version_id};
use super::{Stage, text};
use crate::history::switch::Move;
use crate::machine::Lisp;
use crate::machine::step::{Joined, Step};
use crate::machine::value::{Cell, Value, Version};
use cellstep_machine::Message;
use cellstep_scene::{Choice, Question};
use std::collections::BTreeSet;
use std::iter::successors;

/// The most edges from either version to the common ancestor that is asked for.
const LONGEST_WAY: usize = 3;

pub fn question(m: &Lisp, step: Step) -> Option<Question> {
    // What this step touches must not decide what is on offer, so the stage is that of no step.
    let stage = || Stage::new(m, None);
    match step {
        // It is asked as the switch begins, since the climb ends just below the answer.
        Step::Switch(Move::Climb(node) | Move::Ancestor(node)) if node == m.switch.wanted => stage().ask_ancestor(),
        Step::Check { overlap } => {
            let stage = stage();
            let prompt = Message::new("ask-overlap").with("first", stage.operand(1)).with("second", stage.operand(0));
            Some(either(prompt, ["answer-in-place", "answer-copied"], !overlap))
        }
        Step::Copy { from, after: Cell::NONE, .. } => {
            let second = m.peek(0).as_list()?.first;
            let cells = [from, second].map(|cell| [cell, m.heap.trees.cdr(cell)]);
            stage().ask_cell(Message::new("ask-copied"), cells.as_flattened(), from)
        }
        Step::Append(Joined::ByCopy(last)) => {
            let (target, copy) = (m.heap.trees.cdr(last), m.peek(0).as_list()?.first);
            let prompt = Message::new("ask-joined").name("cell", names::cell(last), cell_id(last));
            stage().ask_cell(prompt, &[target, m.heap.trees.cdr(target), copy], target)
        }
        // Once lists are appended, tests would only come between the questions on them.
        Step::Compute | Step::Null | Step::Equal if m.counts.appends == 0 => {
            let is_true = m.peek(0) == Value::TRUE;
            (is_true || m.peek(0) == Value::FALSE).then(|| {
                let prompt = Message::new("ask-test").code("expression", text::expression(m, 40));
                either(prompt, ["answer-true", "answer-false"], is_true)
            })
        }
        _ => None,
    }
}

fn either(prompt: Message, keys: [&'static str; 2], is_first: bool) -> Question {
    let choices = keys.map(|key| Choice::new(Message::new(key), [])).into();
    Question { prompt, choices, answer: usize::from(!is_first) }
}

impl Stage<'_> {
    /// The choices are the nodes on the way between the two versions, if they are few, and the one above it.
    fn ask_ancestor(&self) -> Option<Question> {
        let (trees, wanted) = (&self.m.heap.trees, self.m.switch.wanted);
        let upwards = |from: Version| successors(Some(from), |it| trees[*it].parent.some()).take(LONGEST_WAY + 1);
        let ancestor = upwards(wanted).find(|it| trees[*it].is_main)?;
        let main_stream = successors(Some(ancestor), |it| trees[*it].next.some());
        let current = main_stream.take(LONGEST_WAY + 1).find(|it| trees.is_current(*it))?;
        let mut nodes = BTreeSet::new();
        let below = |from: Version| upwards(from).take_while(|it| *it != ancestor);
        nodes.extend(below(wanted).chain(below(current)).chain(upwards(ancestor).take(2)));
        let choice = |node: &Version| {
            let (address, label) = (super::names::version(&self.m.code, *node), self.label(*node));
            Choice::new(if label == address { label } else { format!("{label} ({address})") }, [version_id(*node)])
        };
        Some(Question {
            prompt: Message::new("ask-ancestor").with("wanted", self.node(wanted)).with("current", self.node(current)),
            choices: nodes.iter().map(choice).collect(),
            answer: nodes.iter().position(|node| *node == ancestor)?,
        })
    }

    fn ask_cell(&self, prompt: Message, cells: &[Cell], right: Cell) -> Option<Question> {
        let mut offered = BTreeSet::new();
        offered.extend(cells.iter().filter_map(|cell| cell.some()).map(Cell::index));
        let answer = offered.iter().position(|cell| *cell == right.index()).filter(|_| offered.len() > 1)?;
        let choice = |cell: Cell| Choice::new(names::cell(cell), [cell_id(cell)]);
        let choices = offered.into_iter().map(|index| choice(Cell(index as u32))).collect();
        Some(Question { prompt: prompt.code("expression", text::expression(self.m, 40)), choices, answer })
    }
}
