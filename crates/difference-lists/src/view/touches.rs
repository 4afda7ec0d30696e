//! What each step read and wrote. A cell's slots are its car and its cdr.

use super::names::{cell_id, family_id, variable_id, version_id};
use crate::history::Strategy;
use crate::history::switch::{Effect, Move};
use crate::machine::Lisp;
use crate::machine::step::{Joined, Step};
use crate::machine::value::{Cell, Version};
use cellstep_machine::{Access, Anchor};

/// Reports the touches of `step`, leaving out all but `most` cells of a new list.
pub fn report(m: &Lisp, step: Step, most: usize, touch: &mut dyn FnMut(Access, Anchor)) {
    use Access::{Read, Write};
    let trees = &m.heap.trees;
    let cdr = |cell: Cell| cell_id(cell).slot(1);
    let node = |version: Version| version_id(version).into();
    match (step, m.peek(0).as_list()) {
        (Step::Build(_) | Step::Cons, Some(list)) => {
            let count = if let Step::Build(count) = step { count as usize } else { 1 };
            let cells = std::iter::successors(Some(list.first), |cell| trees.cdr(*cell).some());
            cells.take(count.min(most)).for_each(|cell| touch(Write, cell_id(cell).into()));
            if list.version.some().is_some_and(|version| step != Step::Cons || m.heap.about(version).last == list.first)
            {
                touch(Write, node(list.version));
            }
        }
        (Step::Car(cell), _) => touch(Read, cell_id(cell).slot(0)),
        (Step::Cdr(cell), _) => touch(Read, cdr(cell)),
        (Step::Read(list), _) => touch(Read, cell_id(list.first).into()),
        (Step::Check { .. }, _) => {
            [1, 0].into_iter().filter_map(|depth| m.peek(depth).as_list()).for_each(|it| touch(Read, node(it.version)));
        }
        (Step::Switch(Move::Climb(version) | Move::Ancestor(version)), _) => touch(Read, node(version)),
        (Step::Switch(Move::Replay(version, effect)), _) => {
            if matches!(effect, Effect::Undo | Effect::Redo) {
                touch(Write, cdr(trees[version].cell));
            }
            touch(Write, node(version));
        }
        (Step::Copy { from, to, after }, _) => {
            touch(Write, cell_id(to).into());
            touch(Read, cell_id(from).into());
            after.some().into_iter().for_each(|after| touch(Write, cdr(after)));
        }
        (Step::Link(version), _) => {
            touch(Write, cdr(trees[version].cell));
            touch(Write, node(version));
        }
        (Step::Append(Joined::InPlace(second)), _) if m.strategy != Strategy::Printed => {
            // The graft wrote the nodes that it turned over, which it left linked through `next`.
            let turned = std::iter::successors(Some(second), |version| trees[*version].next.some());
            turned.take(most).for_each(|version| touch(Write, node(version)));
        }
        (Step::Append(Joined::ByCopy(last)), _) => touch(Write, cdr(last)),
        (Step::Bind(name), _) => touch(Write, variable_id(name).into()),
        (Step::Call | Step::TailCall, _) => {
            let parameters = &m.code.functions[m.code.sites[m.pc].function as usize].parameters;
            parameters.iter().take(most).for_each(|name| touch(Write, variable_id(*name).into()));
        }
        _ => {}
    }
    if let (Step::Build(_) | Step::Append(Joined::InPlace(_)), Some(list)) = (step, m.peek(0).as_list())
        && list.version != Version::NONE
    {
        touch(Write, family_id(m.heap.family(list.version)).into());
    }
}
