//! One sentence for each step.

use super::listing;
use super::names::{cell_id, choice_id, clipped, global_id};
use super::reasoning::{verdict, with_registers};
use crate::compile::instruction::{Instruction, Instruction::*};
use crate::compile::predicates::PredicateId;
use crate::machine::Prolog;
use crate::machine::ports::Port;
use crate::machine::step::Step;
use crate::syntax::writer::quoted;
use crate::term::Tag;
use cellstep_machine::{Message, Status};
use cellstep_scene::{Narration, Tone};

pub fn narrate(m: &Prolog, step: Option<Step>) -> Narration {
    let say = |key: &'static str| with_registers(m, Message::new(key)).code("instruction", listing::text(m, m.p));
    let Some(step) = step else { return Narration { tone: Tone::Plain, message: say("say-start") } };
    let at_cell = |key, cell: u32| {
        say(key).name("cell", format!("h{}", m.anchor(cell as usize).id.index), m.anchor(cell as usize).id)
    };
    let with_slot = |message: Message, slot: u32| {
        message.with("slot", m.named_slot(slot)).with("value", m.named_word(m.heap.words[slot as usize]))
    };
    let newest = || m.process.choices.last().map_or_else(|| m.running_name(), |choice| m.choice_name(choice));
    let at_choice = |key| {
        say(key)
            .name("choice", newest(), choice_id(m.process.choices.len().saturating_sub(1)))
            .code("owner", m.running_name())
    };
    let at_global = |key, index: u32| {
        let global = m.globals.entries[index as usize];
        say(key)
            .name("key", m.word_name(global.key), global_id(index as usize))
            .with("value", m.named_word(global.value))
    };
    let (message, tone) = match step {
        Step::Instruction if m.in_hand.is_throwing => (say("say-idle-cut"), Tone::Plain),
        Step::Instruction => (instruction(m, say), Tone::Plain),
        Step::Query => (say("say-query"), Tone::Stack),
        Step::Put { cell } if m.heap.words[cell as usize].tag() == Tag::Unbound => {
            (at_cell("say-variable", cell), Tone::Write)
        }
        Step::Put { cell } => (at_cell("say-put", cell), Tone::Write),
        Step::Made { cell } => (at_cell("say-made", cell), Tone::Write),
        Step::Get { cell, is_write } => {
            (at_cell(if is_write { "say-write-mode" } else { "say-read-mode" }, cell), Tone::Read)
        }
        Step::Argument { slot, is_write } => match (is_write, m.heap.words[slot as usize].tag()) {
            (true, Tag::Unbound) => (say("say-variable").with("cell", m.named_slot(slot)), Tone::Write),
            (true, _) => (with_slot(say("say-fill"), slot), Tone::Write),
            _ => (with_slot(say("say-read"), slot), Tone::Read),
        },
        Step::Bind { slot, was, is_trailed } => (
            with_slot(verdict(m, "say-bind", slot, was, is_trailed), slot),
            if is_trailed { Tone::Write } else { Tone::Good },
        ),
        Step::Trail { slot, was } => {
            let words = if m.strategy.saves_generation() { "two" } else { "one" };
            (with_slot(verdict(m, "say-trail", slot, was, true), slot).choice("words", words), Tone::Write)
        }
        Step::Overwrite { slot, is_trailed } => {
            (with_slot(say(if is_trailed { "say-setarg" } else { "say-nb-setarg" }), slot), Tone::Write)
        }
        Step::Undo { slot } if m.heap.words[slot as usize].tag() != Tag::Unbound => {
            (with_slot(say("say-restore"), slot), Tone::Write)
        }
        Step::Undo { slot } => {
            (with_slot(verdict(m, "say-undo", slot, m.heap.words[slot as usize], true), slot), Tone::Write)
        }
        Step::Assign { global } => (at_global("say-assign", global), Tone::Write),
        Step::Port(Port::Enter(id)) => (say("say-call").code("goal", goal(m, id)), Tone::Plain),
        Step::Port(Port::Exit | Port::Held(_)) => (say("say-exit"), Tone::Good),
        Step::Port(Port::Fail | Port::Refuted(_)) => (say("say-goal-fails"), Tone::Fault),
        Step::Port(Port::Redo) => (say("say-redo"), Tone::Stack),
        Step::Call(id, _) => (
            say(if matches!(m.code.instructions[m.p as usize], Execute(_)) { "say-execute" } else { "say-call" })
                .code("goal", goal(m, id)),
            Tone::Plain,
        ),
        Step::Builtin { predicate, .. } => (say("say-builtin").code("goal", goal(m, predicate)), Tone::Plain),
        Step::Fetch { made, .. } => (say("say-fetch").number("cells", made), Tone::Write),
        Step::Switch { .. } if is_test(m.code.instructions[m.p as usize]) => (say("say-else"), Tone::Plain),
        Step::Switch { target } => {
            let (kind, clause) = match m.code.instructions[target as usize] {
                _ if m.argument(0).is_variable() => ("variable", 0),
                Try(..) => ("several", 0),
                SwitchOnConstant(..) | SwitchOnStructure(..) => ("table", 0),
                _ => ("one", m.code.unit(target).clause),
            };
            (
                say("say-switch").choice("kind", kind).number("clause", clause).code("term", m.term_name(m.x[0], 30)),
                Tone::Read,
            )
        }
        Step::Try => (at_choice("say-try"), Tone::Stack),
        Step::Retry => (at_choice("say-retry"), Tone::Stack),
        Step::Trust => (at_choice("say-trust"), Tone::Stack),
        Step::Cut { removed } => (say("say-cut").number("removed", removed), Tone::Stack),
        Step::Fail => (at_choice("say-fail"), Tone::Fault),
        Step::Release { old_top } => (say("say-release").number("words", old_top as usize - m.heap.top()), Tone::Stack),
        Step::Overflow => (say("say-overflow").number("last", m.last_generation.0), Tone::Fault),
        Step::Collect => (say("say-collect").number("words", m.heap.capacity), Tone::Stack),
        Step::Mark { cell } => (at_cell("say-mark", cell), Tone::Read),
        Step::Marked { words } => (say("say-marked").number("words", words), Tone::Read),
        Step::Sweep { start, end } => (
            say("say-sweep").name("cell", format!("h{start}"), cell_id(start as usize)).number("words", end - start),
            Tone::Write,
        ),
        Step::Collected { freed } => (say("say-collected").number("words", freed), Tone::Good),
        Step::Spawn => (say("say-spawn").number("process", m.session.processes), Tone::Stack),
        Step::Resume => (say("say-resume").number("process", m.process.number), Tone::Stack),
        Step::Throw => (say("say-throw"), Tone::Fault),
        Step::Answer => (
            say("say-answer").number("pushes", m.counts.trail_pushes()).number("bindings", m.counts.bindings),
            Tone::Good,
        ),
        Step::NoAnswer => (say("say-no-answer"), Tone::Fault),
        Step::LostUndo { slot, was } => {
            (with_slot(m.with_namesakes(Message::new("say-lost-undo"), was), slot), Tone::Fault)
        }
        Step::Dangling { global, .. } => (at_global("say-dangling", global), Tone::Fault),
        Step::End => {
            match m.session.outcome.diagnostics.last().filter(|_| m.session.outcome.status != Status::Finished) {
                Some(why) => (say("say-stopped").message("why", why.message.clone()), Tone::Fault),
                None => (say("say-end"), Tone::Good),
            }
        }
    };
    Narration { tone, message }
}

fn is_test(instruction: Instruction) -> bool {
    matches!(instruction, Compare(..) | Order(..) | Is(..))
}

/// The goal whose arguments are in the registers.
fn goal(m: &Prolog, id: PredicateId) -> String {
    let functor = m.predicates[id].functor;
    let name = quoted(m.lexicon.atoms.text(functor.name()));
    // So many arguments are always cut short.
    let arguments: Vec<String> = m.x.0[..functor.arity().min(32)].iter().map(|word| m.term_name(*word, 24)).collect();
    clipped(if arguments.is_empty() { name } else { format!("{name}({})", arguments.join(", ")) }, 70)
}

/// An instruction that has no event of its own.
fn instruction(m: &Prolog, say: impl Fn(&'static str) -> Message) -> Message {
    let operands = listing::instruction(m, m.p).1;
    let operand = |index: usize| operands.get(index).cloned().unwrap_or_default();
    let holding = |key, register: u16| say(key).code("term", m.term_name(m.x[register], 30));
    let message = match m.code.instructions[m.p as usize] {
        GetVariableX(_, a) | GetVariableY(_, a) => holding("say-keep", a),
        GetValueX(_, a) | GetValueY(_, a) | GetConstant(_, a) => holding("say-matched", a),
        PutValueX(_, a) | PutValueY(_, a) | PutConstant(_, a) => holding("say-load", a),
        Add(x, ..) | Subtract(x, ..) | Binary(_, x, ..) | Unary(_, x, _) => holding("say-compute", x),
        Allocate(size) => say("say-allocate").number("slots", size),
        Deallocate => say("say-deallocate"),
        Proceed => say("say-proceed").code("owner", m.owner_name(m.p)),
        Jump(_) => say("say-jump"),
        GetLevel(_) | GetChoice(_) => say("say-level"),
        SoftCut(_) => say("say-soft-cut"),
        other if is_test(other) => say("say-holds"),
        _ => say("say-idle-cut"),
    };
    message.code("first", operand(0)).code("second", operand(1))
}
