//! What each step read or wrote.

use super::names::{atom_id, membrane_id};
use crate::compile::code::{End, Op, Reg};
use crate::machine::Rewriter;
use crate::machine::graph::{NONE, Port};
use crate::machine::step::Step;
use cellstep_machine::{Access, Anchor};

pub fn touches(m: &Rewriter, step: Step, touch: &mut dyn FnMut(Access, Anchor)) {
    let (access, pc) = match step {
        Step::Took(pc) | Step::Passed(pc) | Step::Failed(pc) => (Access::Read, pc),
        Step::Built(pc) => (Access::Write, pc),
        _ => return,
    };
    let mut touch = |anchor: Anchor| {
        if anchor.id.index != u64::from(NONE) {
            touch(access, anchor);
        }
    };
    let atom = |register: Reg| Anchor::from(atom_id(m.at(register)));
    let port = |port: Port| atom_id(port.atom).slot(port.index as usize);
    let link = |end: End| [port(m.port(end)), port(m.graph.peer(m.port(end)))];
    let ground = |context: u32| m.rule().map_or(0, |rule| rule.contexts[context as usize].reg);
    match m.code.ops[pc as usize] {
        Op::FindAtom { to: it, .. }
        | Op::Func { atom: it, .. }
        | Op::NeqAtom { atom: it, .. }
        | Op::LockMem { atom: it, .. }
        | Op::Is { value: it, .. }
        | Op::Apart { value: it }
        | Op::RemoveAtom { atom: it }
        | Op::FreeAtom { atom: it }
        | Op::NewAtom { to: it, .. }
        | Op::CopyAtom { to: it, .. } => touch(atom(it)),
        Op::Deref { from, .. }
        | Op::DerefAtom { from, .. }
        | Op::EqLink { from, .. }
        | Op::Enter { from, .. }
        | Op::NewLink { from, .. }
        | Op::Relink { new: from, .. } => link(from).into_iter().for_each(touch),
        Op::Unify { left, right } => [left, right].into_iter().for_each(|end| touch(link(end)[1])),
        Op::Compute { left, right, .. }
        | Op::Compare { left, right, .. }
        | Op::SameFunc { left, right, .. }
        | Op::EqGround { left, right, .. } => [left, right].map(atom).into_iter().for_each(touch),
        Op::IsGround { context } => m.ground(ground(context)).iter().for_each(|it| touch(atom_id(*it).into())),
        Op::RemoveGround { ground } | Op::FreeGround { ground } => {
            m.ground(ground).iter().for_each(|it| touch(atom_id(*it).into()));
        }
        Op::CopyGround { .. } | Op::CopyCells { .. } | Op::MoveCells { .. } => {
            m.arrivals.iter().for_each(|it| touch(atom_id(*it).into()));
        }
        Op::AnyMem { to: mem, .. }
        | Op::MemName { mem, .. }
        | Op::NeqMem { mem }
        | Op::NAtoms { mem, .. }
        | Op::NMems { mem, .. }
        | Op::NoRules { mem }
        | Op::Stable { mem }
        | Op::RemoveMem { mem }
        | Op::TakeRules { mem, .. }
        | Op::NewMem { to: mem, .. }
        | Op::AddMem { child: mem, .. }
        | Op::CopyRules { mem, .. }
        | Op::LoadRuleSet { mem, .. }
        | Op::FreeMem { mem } => touch(membrane_id(m.at(mem)).into()),
        _ => {}
    }
}
