//! Which registers hold something, and the panel that lists them.

use super::listing::register_name;
use crate::compile::instruction::{Instruction, Instruction::*, NEXT_QUERY, X};
use crate::machine::Prolog;
use crate::machine::step::Step;
use crate::trail::Strategy;
use cellstep_machine::Message;
use cellstep_scene::{Fact, Panel, Tone};

/// How many instructions back to look for those that set registers.
const FURTHEST: usize = 200;

fn target(instruction: Instruction) -> Option<X> {
    match instruction {
        GetVariableX(x, _) | UnifyVariableX(x) | PutVariableX(x) | PutList(x) => Some(x),
        PutVariableY(_, x)
        | PutValueX(_, x)
        | PutValueY(_, x)
        | PutConstant(_, x)
        | PutNumber(_, x)
        | PutStructure(_, x) => Some(x),
        Add(x, ..) | Subtract(x, ..) | Binary(_, x, ..) | Unary(_, x, _) => Some(x),
        _ => None,
    }
}

/// The registers set since control entered this stretch of the clause. The others may point at anything.
pub fn in_use(m: &Prolog, step: Option<Step>) -> Option<Vec<X>> {
    let arguments = |id| Some((0..m.predicates[id].functor.arity() as X).collect());
    let (p, unit) = (m.p as usize, m.code.unit(m.p));
    let has_ended = match (step?, m.code.instructions[p]) {
        (Step::Call(id), _) | (Step::Builtin { predicate: id, .. }, Call(_) | Execute(_)) => return arguments(id),
        (
            Step::Collect | Step::Mark { .. } | Step::Marked { .. } | Step::Sweep { .. } | Step::Collected { .. },
            Call(id) | Execute(id),
        ) => return arguments(id),
        (Step::Answer | Step::NoAnswer | Step::Query, _) => return Some(Vec::new()),
        (Step::Undo { .. } | Step::Release { .. } | Step::Resume | Step::Dangling { .. }, _)
        | (_, Call(_) | Execute(_)) => return None,
        _ if m.p <= NEXT_QUERY => return None,
        (step, _) => matches!(step, Step::Instruction | Step::Put { .. } | Step::Argument { .. }),
    };
    let mut registers = Vec::new();
    for at in (unit.start as usize..p + usize::from(has_ended)).rev().take(FURTHEST) {
        let instruction = m.code.instructions[at];
        if at < p
            && at > unit.start as usize
            && matches!(instruction, Call(_) | TrustMe | Jump(_) | Execute(_) | Proceed | Fail)
        {
            let is_exact = matches!(instruction, Call(_));
            registers.sort_unstable();
            registers.dedup();
            return is_exact.then_some(registers);
        }
        registers.extend(target(instruction));
    }
    if p - (unit.start as usize) >= FURTHEST && unit.clause > 0 {
        return None;
    }
    registers.extend(unit.predicate.and_then(arguments).unwrap_or_default());
    registers.sort_unstable();
    registers.dedup();
    Some(registers)
}

pub fn panel(m: &Prolog, step: Option<Step>) -> Panel {
    let changes = matches!(step, Some(Step::Try | Step::Trust | Step::Cut { .. } | Step::Overflow | Step::Resume));
    let number = |name: &str, value: usize| {
        Fact::new(name, value.to_string()).tone(if changes { Tone::Write } else { Tone::Plain })
    };
    let mut facts = match m.strategy {
        Strategy::Wam => vec![number("HB", m.hb), number("H", m.heap.top()).tone(Tone::Plain)],
        Strategy::Naive => Vec::new(),
        Strategy::Gen1 => vec![number("GNR", m.gnr().0 as usize)],
        _ => vec![number("GNR", m.gnr().0 as usize), number("MaxGNR", m.max_gnr.0 as usize)],
    };
    if m.session.processes > 0 {
        facts.push(Fact::new(Message::new("process"), m.process.number.to_string()));
    }
    let written = target(m.code.instructions[m.p as usize]);
    for register in in_use(m, step).unwrap_or_default().into_iter().take(8) {
        let word = m.argument(register);
        let fact = Fact::new(register_name(m, m.p, register), m.term_name(word, 20))
            .about(word.is_pointer().then(|| m.anchor(word.address()).id));
        facts.push(fact.tone(if written == Some(register) { Tone::Write } else { Tone::Plain }));
    }
    Panel::Facts(Message::new("registers"), facts)
}
