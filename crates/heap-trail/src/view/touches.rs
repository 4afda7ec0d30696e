//! What each event read and wrote.

use super::names::{cell_id, choice_id, entry_id, frame_id, global_id};
use crate::compile::instruction::{Instruction, Operand};
use crate::machine::Prolog;
use crate::machine::step::Step;
use crate::trail::entry::entries;
use cellstep_machine::Access::{self, Read, Write};
use cellstep_machine::Anchor;

pub fn report(m: &Prolog, step: Step, touch: &mut dyn FnMut(Access, Anchor)) {
    let slot_at = |slot: u32| m.anchor(slot as usize);
    let newest_choice = choice_id(m.process.choices.len().saturating_sub(1)).into();
    let newest_entry = || entry_id(entries(&m.process.trail).next().map_or(0, |(height, ..)| height)).into();
    match step {
        Step::Put { cell } | Step::Made { cell } => touch(Write, cell_id(cell as usize).into()),
        Step::Get { cell, .. } | Step::Mark { cell } => touch(Read, slot_at(cell).id.into()),
        Step::Argument { slot, is_write } => touch(if is_write { Write } else { Read }, slot_at(slot)),
        Step::Bind { slot, .. } | Step::LostUndo { slot, .. } | Step::Undo { slot } => touch(Write, slot_at(slot)),
        Step::Overwrite { slot, is_trailed } => {
            touch(Write, slot_at(slot));
            if is_trailed {
                touch(Write, newest_entry());
            }
        }
        Step::Trail { slot, .. } => {
            touch(Write, newest_entry());
            touch(Read, slot_at(slot));
        }
        Step::Assign { global } => touch(Write, global_id(global as usize).into()),
        Step::Dangling { global, .. } => touch(Read, global_id(global as usize).into()),
        Step::Builtin { made, .. } | Step::Fetch { made, .. } => {
            m.heap
                .notes
                .recent
                .iter()
                .rev()
                .take(made as usize)
                .for_each(|cell| touch(Write, cell_id(*cell as usize).into()));
        }
        Step::Query | Step::Try | Step::Retry => touch(Write, newest_choice),
        Step::Fail => touch(Read, newest_choice),
        Step::Port(_) => return,
        _ => {}
    }
    let sets_environment = matches!(
        m.code.instructions[m.p as usize],
        Instruction::Allocate(_)
            | Instruction::GetVariableY(..)
            | Instruction::UnifyVariableY(_)
            | Instruction::PutVariableY(..)
            | Instruction::GetLevel(Operand::Y(_))
            | Instruction::GetChoice(Operand::Y(_))
    );
    if sets_environment {
        touch(Write, frame_id(m.process.e).into());
    }
}
