//! Fused instructions, each of which does the work of a few textbook ones with one dispatch.
//!
//! The fused code has the same labels as the textbook code, so a jump may land in the middle of what was fused. A fused
//! instruction moves P and reports each event just as its parts would, so a view cannot tell the difference.

use super::instruction::{Instruction, Instruction::*, Moves, X, Y};

/// For each label, the instruction that does the most from there.
pub fn fuse(code: &[Instruction]) -> Vec<Instruction> {
    (0..code.len()).map(|label| fused(&code[label..]).unwrap_or(code[label])).collect()
}

fn fused(code: &[Instruction]) -> Option<Instruction> {
    match *code {
        [GetList(a), car, cdr, ..] => Some(GetPair(a, [in_register(car)?, in_register(cdr)?])),
        [PutValueY(..), PutValueY(..), ..] => {
            moves(code, |it| if let PutValueY(y, a) = it { Some((y, a)) } else { None }).map(PutValuesY)
        }
        [GetVariableY(..), GetVariableY(..), ..] => {
            moves(code, |it| if let GetVariableY(y, a) = it { Some((y, a)) } else { None }).map(GetVariablesY)
        }
        [Deallocate, Execute(predicate), ..] => Some(DeallocateExecute(predicate)),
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

fn moves(code: &[Instruction], operands: fn(Instruction) -> Option<(Y, X)>) -> Option<Moves> {
    let mut moves = Moves::default();
    for (pair, instruction) in moves.pairs.iter_mut().zip(code) {
        let Some((y @ 0..=255, a @ 0..=255)) = operands(*instruction) else { break };
        *pair = (y as u8, a as u8);
        moves.count += 1;
    }
    (moves.count > 1).then_some(moves)
}
