//! Checks TreeCopy1's invariant at every step, from memory and the variables alone.

use super::Copier;
use super::step::{Line, Step};
use super::word::Address;
use cellstep_engine::Program;
use cellstep_machine::{Machine, Observer};
use proptest::prelude::*;

struct Checker;

impl Observer<Copier> for Checker {
    fn step(&mut self, m: &Copier, step: Step) {
        let Some(copy) = m.vars.copy else { return };
        let stack: Vec<_> = std::iter::successors(m.vars.stack, |entry| m.memory.peek(*entry).cdr.cell()).collect();
        let is_filled = matches!(step.line, Line::Fill | Line::Finish | Line::Push)
            || (m.vars.copycell == m.vars.in_hand.map(|it| it.1) && step.line == Line::MoveCopy);
        let (mut counts, mut waiting) = ([0; 4], Vec::new());
        let mut pairs: Vec<(Address, Option<Address>)> = vec![(Address(0), Some(copy))];
        while let Some((original, copy)) = pairs.pop() {
            let old = m.memory.peek(original);
            assert_eq!(old, m.original.store.get(original), "the original is never written");
            let is_ahead = copy.is_some() && [m.vars.copycar, m.vars.copycdr].contains(&copy);
            let children = match copy {
                None => (3, [None; 2]),
                Some(copy) if stack.contains(&copy) => {
                    assert_eq!(
                        m.memory.peek(copy).car.cell(),
                        Some(original),
                        "an entry names the cell that it is to copy"
                    );
                    waiting.push(copy);
                    (2, [None; 2])
                }
                Some(_) if is_ahead => (1, [None; 2]),
                Some(_) if copy == m.vars.copycell && !is_filled => {
                    let is_read = m.vars.in_hand.is_some_and(|(_, twin)| Some(twin) == copy);
                    (1, if is_read { [m.vars.copycar, m.vars.copycdr] } else { [None; 2] })
                }
                Some(copy) => {
                    let new = m.memory.peek(copy);
                    let is_like = |(old, new): (super::Word, super::Word)| {
                        if old.cell().is_some() { new.cell() >= Some(m.memory.copy_area) } else { old == new }
                    };
                    assert!(
                        old.words().into_iter().zip(new.words()).all(is_like),
                        "a finished cell has its final contents"
                    );
                    (0, new.words().map(|word| word.cell()))
                }
            };
            counts[children.0] += 1;
            pairs.extend(
                old.words().into_iter().zip(children.1).rev().filter_map(|(word, copy)| Some((word.cell()?, copy))),
            );
        }
        assert_eq!(waiting, stack, "the stack holds the waiting cells in preorder");
        assert_eq!(counts, crate::view::invariant(m), "the stage counts them as they are");
    }

    fn wants_pause(&self) -> bool {
        false
    }

    fn draws(&self) -> bool {
        true
    }
}

proptest! {
    #![proptest_config(cellstep_testkit::seeded(200))]

    #[test]
    fn every_cell_is_finished_in_hand_waiting_or_untouched(cells in 1..60, seed: u32) {
        let mut copier = Copier::load(&Program::new(format!("#random {cells} {seed}")).set("area", "untagged")).unwrap();
        copier.run(&mut Checker);
        prop_assert_eq!(crate::view::invariant(&copier), [cells as u64, 0, 0, 0]);
    }
}
