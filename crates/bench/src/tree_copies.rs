//! A tree's copy with neither its reading nor its printing, by the engine and in plain Rust.
//!
//! Both copy into memory that has been touched already. The output of each is a digest of its copy.

use crate::Fallible;
use crate::job::Sample;
use crate::usage::timed;
use cellstep_engine::Program;
use cellstep_machine::{Batch, Event, Machine, Observer, finish};
use cellstep_tree_copy::{Address, Cell, Copier, Word};
use nix::sys::resource::UsageWho::RUSAGE_SELF;
use std::hash::{DefaultHasher, Hash, Hasher};

/// An ordinary preorder copy. The stack holds each waiting cdr, and the copied cell that is to point at its copy.
fn plain_copy(root: Address, store: &[Cell], copy: &mut Vec<Cell>) {
    let (mut old, mut stack) = (root, Vec::new());
    loop {
        let (mut cell, here) = (store[old.index()], copy.len());
        let next = Word::from(Address(here as u32 + 1));
        match (cell.car.cell(), cell.cdr.cell()) {
            (Some(car), cdr) => {
                stack.extend(cdr.map(|cdr| (cdr, here)));
                (old, cell.car) = (car, next);
            }
            (None, Some(cdr)) => (old, cell.cdr) = (cdr, next),
            (None, None) => {
                let Some((cdr, parent)) = stack.pop() else { return copy.push(cell) };
                (old, copy[parent].cdr) = (cdr, next);
            }
        }
        copy.push(cell);
    }
}

/// Counts steps as an unwatched run does, and pauses after so many.
struct Countdown(i64);

impl Observer<Copier> for Countdown {
    #[inline(always)]
    fn step(&mut self, _: &Copier, event: <Copier as Machine>::Event) {
        self.0 -= i64::from(event.grains().has(0));
    }

    fn wants_pause(&self) -> bool {
        self.0 <= 0
    }

    fn draws(&self) -> bool {
        false
    }

    fn quiet_events(&self) -> u64 {
        self.0.max(0) as u64
    }

    fn step_batch(&mut self, batch: Batch) {
        self.0 -= batch.stops[0] as i64;
    }
}

fn load(program: &Program) -> Fallible<Copier> {
    Ok(Copier::load(program).map_err(|error| format!("{error:?}"))?)
}

fn sample(seconds: f64, root: Word, store: &[Cell]) -> Sample {
    let (mut digest, mut waiting) = (DefaultHasher::new(), vec![root]);
    while let Some(word) = waiting.pop() {
        match word.cell().map(|cell| store[cell.index()]) {
            Some(cell) => waiting.extend([cell.cdr, cell.car]),
            None => format!("{word:?}").hash(&mut digest),
        }
        waiting.len().hash(&mut digest);
    }
    Sample { seconds, output: Some(digest.finish().to_string()), ..Sample::default() }
}

/// The clock stops before the last cell, whose two accesses end in printing.
pub fn ours(program: &Program) -> Fallible<Sample> {
    let mut observer = Countdown(finish(&mut load(program)?, u64::MAX).steps as i64 - 2);
    let mut copier = load(program)?;
    let (seconds, _) = timed(RUSAGE_SELF, || copier.run(&mut observer));
    finish(&mut copier, u64::MAX);
    Ok(sample(seconds, copier.copy(), copier.store()))
}

pub fn plain(program: &Program) -> Fallible<Sample> {
    let copier = load(program)?;
    let root = copier.root().cell().ok_or("the tree has no cells")?;
    let mut copy = std::hint::black_box(copier.store()[..copier.store().len() / 2].to_vec());
    copy.clear();
    let (seconds, ()) = timed(RUSAGE_SELF, || plain_copy(root, copier.store(), &mut copy));
    Ok(sample(seconds, Address(0).into(), &copy))
}
