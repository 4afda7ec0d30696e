//! Which registers hold something that will still be read. The others may point at anything.

use crate::compile::instruction::{FAIL, Instruction, Instruction::*, Label, Operand, X};
use crate::machine::Prolog;
use crate::machine::step::Step;
use cellstep_machine::Order;
use rustc_hash::FxHashMap;
use rustc_hash::FxHashSet;

/// How many instructions ahead to look for those that read registers.
const FURTHEST: usize = 16_384;

/// The register that an instruction sets.
pub fn written(instruction: Instruction) -> Option<X> {
    match instruction {
        GetVariableX(x, _) | UnifyVariableX(x) | PutVariableX(x) | PutList(x) => Some(x),
        PutVariableY(_, x)
        | PutValueX(_, x)
        | PutValueY(_, x)
        | PutConstant(_, x)
        | PutNumber(_, x)
        | PutStructure(_, x) => Some(x),
        Add(x, ..) | Subtract(x, ..) | Binary(_, x, ..) | Unary(_, x, _) => Some(x),
        GetLevel(Operand::X(x)) | GetChoice(Operand::X(x)) => Some(x),
        _ => None,
    }
}

/// The registers that the instruction at `at` reads.
fn read(m: &Prolog, at: usize) -> Vec<X> {
    let arguments = |id| (0..m.predicates[id].functor.arity() as X).collect();
    let registers = |operands: &[Operand]| {
        operands.iter().filter_map(|operand| if let Operand::X(x) = operand { Some(*x) } else { None }).collect()
    };
    let unit = m.code.unit(at as Label);
    match m.code.instructions[at] {
        GetValueX(x, a) => vec![x, a],
        GetVariableX(_, x) | GetVariableY(_, x) | GetValueY(_, x) | GetConstant(_, x) | GetStructure(_, x) => vec![x],
        GetList(x) | UnifyValueX(x) | PutValueX(x, _) => vec![x],
        Call(id) | Execute(id) | Builtin(id, _) => arguments(id),
        TryMeElse(_, saved) => (0..saved).collect(),
        // Inside a clause, it starts a branch, and no register outlives the branch before.
        TrustMe if at != unit.start as usize => Vec::new(),
        RetryMeElse(_) | TrustMe | Try(..) | Retry(_) | Trust(_) => unit.predicate.map_or(Vec::new(), arguments),
        SwitchOnTerm(..) | SwitchOnConstant(..) | SwitchOnStructure(..) => unit.predicate.map_or(Vec::new(), arguments),
        Add(_, a, b) | Subtract(_, a, b) | Binary(_, _, a, b) | Compare(_, a, b, _) | Order(_, a, b, _) => {
            registers(&[a, b])
        }
        Unary(_, _, a) | Is(_, a, _) | Cut(a, _) | SoftCut(a) => registers(&[a]),
        _ => Vec::new(),
    }
}

/// Whether the registers go on to the next instruction, and the later one that they may jump to.
fn successors(instruction: Instruction) -> (bool, Option<usize>) {
    match instruction {
        Jump(to) => (false, Some(to as usize)),
        Compare(.., to) | Order(.., to) | Is(.., to) => (true, (to != FAIL).then_some(to as usize)),
        Call(_) | Execute(_) | Proceed | Fail | Answer | Exhausted | NextQuery | RetryClause => (false, None),
        Try(..) | Retry(_) | Trust(_) | SwitchOnTerm(..) | SwitchOnConstant(..) | SwitchOnStructure(..) => {
            (false, None)
        }
        _ => (true, None),
    }
}

/// The registers that the instruction at `start`, or one after it, reads before any sets them. A clause has no loops,
/// so one pass backwards finds them.
fn needed_at(m: &Prolog, start: usize) -> Option<FxHashSet<X>> {
    let (mut at_jumps, mut furthest): (FxHashMap<usize, FxHashSet<X>>, _) = (FxHashMap::default(), start);
    let last = (start..start + FURTHEST).find(|at| {
        let (goes_on, jump) = successors(m.code.instructions[*at]);
        at_jumps.extend(jump.map(|to| (to, FxHashSet::default())));
        furthest = furthest.max(jump.unwrap_or(0));
        !goes_on && furthest <= *at
    })?;
    let mut needed = FxHashSet::default();
    for at in (start..=last).rev() {
        let (goes_on, jump) = successors(m.code.instructions[at]);
        if !goes_on {
            needed.clear();
        }
        needed.extend(jump.iter().flat_map(|to| &at_jumps[to]));
        if let Some(register) = written(m.code.instructions[at]) {
            needed.remove(&register);
        }
        needed.extend(read(m, at));
        at_jumps.entry(at).and_modify(|there| there.clone_from(&needed));
    }
    Some(needed)
}

/// The registers that this step used or that a later one will, in order, unless the clause is too long to tell.
pub fn live_registers(m: &Prolog, step: Option<Step>) -> Option<Vec<X>> {
    use Step::{Argument, Collect, Collected, End, Mark, Marked, Put, Sweep};
    let first = |count: usize| Some((0..count as X).collect());
    let instruction = m.code.instructions[m.p as usize];
    match (step, instruction) {
        (None, _) | (Some(End), Call(_) | Execute(_)) => first(0),
        (Some(Step::Call(id, _)), _)
        | (Some(Collect | Mark { .. } | Marked { .. } | Sweep { .. } | Collected { .. }), Call(id) | Execute(id)) => {
            first(m.predicates[id].functor.arity())
        }
        (_, Call(_) | Execute(_) | RetryClause) => first(m.in_hand.arguments),
        (Some(step), _) => {
            let mut live = needed_at(m, m.p as usize)?;
            let has_ended = matches!(step, Step::Instruction | Put { .. } | Argument { .. }) && !m.in_hand.is_throwing;
            live.extend(written(instruction).filter(|_| has_ended));
            let mut live: Vec<X> = live.into_iter().collect();
            live.order();
            Some(live)
        }
    }
}
