//! Fused instructions, each of which does the work of a few textbook ones with one dispatch.
//!
//! The fused code has the same labels as the textbook code, so a jump may land in the middle of what was fused. A fused
//! instruction moves P and reports each event just as its parts would, so a view cannot tell the difference.

use super::code::Code;
use super::guards::{gather, targets};
use super::instruction::{FAIL, Instruction, Instruction::*, Label, Moves, X, Y};

/// Gives each label the instruction that does the most from there. In traced code, none goes past the end of a goal.
pub fn fuse(code: &mut Code) {
    let mut ending = 0;
    for at in 0..code.instructions.len() {
        let instruction = code.instructions[at];
        let choice = match (instruction, targets(&code.instructions, at as Label)) {
            (TryMeElse(_, arity) | Try(_, arity), Some((clause, alternative))) => {
                let (first, own) = (code.guards.len() as u32 + 1, gather(code, at as Label));
                code.guards.extend_from_slice(&own);
                Some(Choose(arity, clause, alternative, if own.is_empty() { 0 } else { first }))
            }
            (_, Some((clause, FAIL))) => Some(Trust(clause)),
            (_, Some((clause, alternative))) => Some(ChooseAgain(clause, alternative)),
            _ => None,
        };
        let (endings, first) = (&mut code.source_map.endings, ending);
        ending += endings[first..].iter().take_while(|it| it.label as usize == at).count();
        let up_to = |end: usize| choice.or_else(|| sequence(&code.instructions[at..end])).unwrap_or(instruction);
        code.fused.push(up_to(code.instructions.len()));
        let mut traced = up_to(endings.get(ending).map_or(code.instructions.len(), |next| next.label as usize));
        if ending > first {
            endings[first].instruction = std::mem::replace(&mut traced, EndGoals(first as u32));
        }
        code.traced.push(traced);
    }
}

fn sequence(code: &[Instruction]) -> Option<Instruction> {
    let gets = |code| moves(code, |it| if let GetVariableY(y, a) = it { Some((y, a)) } else { None });
    let puts = moves(code, |it| if let PutValueY(y, a) = it { Some((y, a)) } else { None });
    match code[usize::from(puts.count)..] {
        [Deallocate, Execute(predicate), ..] => Some(PutLastCall(puts, predicate)),
        [Call(predicate), ..] if puts.count > 0 => Some(PutCall(puts, predicate)),
        _ if puts.count > 0 => (puts.count > 1).then_some(PutValuesY(puts)),
        [GetList(a), car, cdr, ..] => Some(GetPair(a, [in_register(car)?, in_register(cdr)?])),
        [Allocate(size), ..] => Some(AllocateGet(size, gets(&code[1..]))),
        [GetVariableY(..), ..] => Some(gets(code)).filter(|gets| gets.count > 1).map(GetVariablesY),
        [PutVariableY(y, a), Call(predicate), ..] => Some(PutVariableCall(y, a, predicate)),
        [GetValueX(x, a), Proceed, ..] => Some(GetValueProceed(x, a)),
        [NeckCut, Proceed, ..] => Some(CutProceed),
        [Deallocate, Proceed, ..] => Some(DeallocateProceed),
        _ => None,
    }
}

/// The register of a `unify` instruction, and whether it already has a value.
fn in_register(instruction: Instruction) -> Option<(X, bool)> {
    match instruction {
        UnifyVariableX(x) => Some((x, false)),
        UnifyValueX(x) => Some((x, true)),
        _ => None,
    }
}

fn moves(code: &[Instruction], operands: fn(Instruction) -> Option<(Y, X)>) -> Moves {
    let mut moves = Moves::default();
    for (pair, instruction) in moves.pairs.iter_mut().zip(code) {
        let Some((y @ 0..=255, a @ 0..=255)) = operands(*instruction) else { break };
        *pair = (y as u8, a as u8);
        moves.count += 1;
    }
    moves
}
