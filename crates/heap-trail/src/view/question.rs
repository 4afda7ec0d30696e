//! Predict mode: whether a write is trailed, and where a failure goes back to.

use super::names::{choice_id, entry_id};
use super::reasoning::with_registers;
use super::stacks::MOST_ROWS;
use crate::machine::Prolog;
use crate::machine::step::Step;
use crate::term::{Tag, Word};
use crate::trail::entry::entries;
use cellstep_machine::Message;
use cellstep_scene::{Choice, Question};

/// How many of the newest choice points may be offered.
const OFFERED: usize = 4;

pub fn ask(m: &Prolog, step: Step) -> Option<Question> {
    let about = |key: &'static str, slot: u32| {
        Message::new(key).with("slot", m.named_slot(slot)).code("value", m.word_name(m.heap.words[slot as usize]))
    };
    let binding = |slot: u32, was: Word| {
        let is_lasting = !m.strategy.has_generations() && was.generation().0 == 0;
        with_registers(m, about("ask-bind", slot))
            .choice("facts", if is_lasting { "lasting" } else { m.strategy.name() })
            .text("generation", was.generation().0.to_string())
            .text("address", slot.to_string())
    };
    Some(match step {
        Step::Bind { slot, was, is_trailed } => is_it_trailed(m, binding(slot, was), is_trailed, 0),
        Step::LostUndo { slot, was } => is_it_trailed(m, binding(slot, was), false, 0),
        Step::Overwrite { slot, is_trailed } => {
            let prompt =
                about("ask-overwrite", slot).code("predicate", if is_trailed { "setarg/3" } else { "nb_setarg/3" });
            is_it_trailed(m, prompt, is_trailed, usize::from(is_trailed))
        }
        Step::Assign { global } => {
            // A key that is a functor is the making of a global variable's cell, which the program did not ask for.
            let global = Some(m.globals.entries[global as usize]).filter(|global| !global.key.has(Tag::Functor))?;
            let prompt = Message::new("ask-assign").code("key", m.word_name(global.key));
            is_it_trailed(m, prompt.code("value", m.word_name(global.value)), false, 0)
        }
        Step::Fail => return where_back(m),
        _ => return None,
    })
}

/// Clicking the trail says yes. The picture before the step lacks the entries that the step has `pushed`.
fn is_it_trailed(m: &Prolog, prompt: Message, is_trailed: bool, pushed: usize) -> Question {
    let drawn = entries(&m.process.trail).skip(pushed).take(MOST_ROWS);
    let yes = Choice::new(Message::new("answer-trailed"), drawn.map(|(height, ..)| entry_id(height)));
    let no = Choice::new(Message::new("answer-not-trailed"), []);
    Question { prompt, choices: vec![yes, no], answer: usize::from(!is_trailed) }
}

/// Offers the alternatives of the newest few choice points, if they are not all alike.
fn where_back(m: &Prolog) -> Option<Question> {
    let mut choices: Vec<Choice> = Vec::new();
    for (index, point) in m.process.choices.iter().enumerate().rev().take(OFFERED) {
        let (kind, clause) = m.alternative(point.alternative);
        let owner = if kind == "base" { String::new() } else { m.choice_name(point) };
        let label = Message::new("answer-back").choice("kind", kind).code("predicate", owner).number("clause", clause);
        let choice = Choice::new(label, [choice_id(index)]);
        if choices.iter().all(|other| other.label != choice.label) {
            choices.push(choice);
        }
    }
    // In the order of the stack, the right one would always come first.
    let answer = (m.counts.inferences + m.counts.bindings).checked_rem(choices.len() as u64)? as usize;
    choices.rotate_right(answer);
    (choices.len() > 1).then(|| Question { prompt: Message::new("ask-back"), choices, answer })
}
