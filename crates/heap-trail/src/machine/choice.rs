//! Choice points: TRY, RETRY, TRUST, CUT, and backtracking.

use super::process::{Choice, lengthen};
use super::step::Step;
use super::{Attempt, Prolog, Watcher};
use crate::compile::instruction::Label;
use crate::term::{Generation, Word};
use crate::trail::Strategy;
use cellstep_machine::Observer;

/// Arguments are saved and restored this many at a time. Those past the last are of no use, and do no harm.
const BLOCK: usize = 4;

#[inline(always)]
fn copy_arguments(from: &[Word], to: &mut [Word], arity: usize) {
    to[..BLOCK].copy_from_slice(&from[..BLOCK]);
    if arity > 2 * BLOCK {
        to[..arity].copy_from_slice(&from[..arity]);
    } else if arity > BLOCK {
        to[BLOCK..2 * BLOCK].copy_from_slice(&from[BLOCK..2 * BLOCK]);
    }
}

impl Prolog {
    /// TRY, outside the interpreter's loop.
    #[inline(never)]
    pub fn push_choice(&mut self, alternative: Label, arity: usize, observer: Watcher) {
        self.push_choice_inline(alternative, arity, observer);
    }

    /// TRY.
    #[inline(always)]
    pub(super) fn push_choice_inline<O: Observer<Self> + ?Sized>(
        &mut self,
        alternative: Label,
        arity: usize,
        observer: &mut O,
    ) {
        if self.generations_are_spent() {
            self.reset_generations(observer);
        }
        self.next_generation();
        self.leave_clause();
        let process = &mut self.process;
        let (h, frames_top, start) = (self.heap.top(), process.frames_top(), process.saved_top);
        (self.hb, process.protected, process.saved_top) = (h, frames_top, start + arity);
        if start + arity + BLOCK > process.saved.len() {
            lengthen(&mut process.saved, start + arity + 64);
        }
        copy_arguments(&self.x.0, &mut process.saved[start..], arity);
        process.choices.push(Choice {
            born: self.fresh,
            alternative,
            e: process.e as u32,
            cp: process.cp,
            trail: process.trail.len() as u32,
            h: h as u32,
            frames_top: frames_top as u32,
            saved_top: process.saved_top as u32,
            arity: arity as u32,
            level: process.level,
            low: process.low,
        });
        if observer.draws() {
            process.low = process.level.depth();
        }
    }

    #[inline(always)]
    pub fn retry<O: Observer<Self> + ?Sized>(&mut self, alternative: Label, observer: &mut O) {
        if let Some(choice) = self.process.choices.last_mut() {
            choice.alternative = alternative;
        }
        observer.step(self, Step::Retry);
        self.redo(observer);
    }

    #[inline(always)]
    pub fn trust<O: Observer<Self> + ?Sized>(&mut self, observer: &mut O) {
        let newest = self.keep_choices(self.process.choices.len() - 1, observer.draws());
        self.generation_after_trust(newest);
        observer.step(self, Step::Trust);
        self.redo(observer);
    }

    /// Keeps only `level` choice points.
    #[inline(always)]
    pub fn cut<O: Observer<Self> + ?Sized>(&mut self, level: usize, observer: &mut O) {
        let level = level.max(1);
        let removed = self.process.choices.len().saturating_sub(level);
        if removed == 0 {
            return observer.step(self, Step::Instruction);
        }
        if self.strategy.is_flawed() {
            self.remember_cut(level);
        }
        let newest = self.keep_choices(level, observer.draws());
        self.generation_after_cut(newest);
        observer.step(self, Step::Cut { removed: removed as u32 });
    }

    /// Returns the generation of the one that is then the newest.
    #[inline(always)]
    fn keep_choices(&mut self, count: usize, draws: bool) -> Generation {
        let process = &mut self.process;
        if draws {
            process.low = process.choices[count..].iter().fold(process.low, |low, choice| low.min(choice.low));
        }
        let newest = process.choices[count - 1];
        process.choices.truncate(count);
        process.saved_top = newest.saved_top as usize;
        (process.protected, self.hb) = (newest.frames_top as usize, newest.h as usize);
        newest.born.generation()
    }

    /// Goes back to the newest choice point, and returns its alternative.
    #[inline(always)]
    pub fn backtrack<O: Observer<Self> + ?Sized>(&mut self, observer: &mut O) -> Attempt<Label> {
        self.b0 = self.process.choices.len() - 1;
        let choice = self.process.choices[self.b0];
        self.undo_to(choice.trail as usize, observer);
        if self.strategy == Strategy::Wam {
            self.release(observer)?;
        }
        let saved = &self.process.saved[(choice.saved_top - choice.arity) as usize..];
        copy_arguments(saved, &mut self.x.0, choice.arity as usize);
        (self.process.e, self.process.cp) = (choice.e as usize, choice.cp);
        if observer.draws() {
            self.process.reopened.go_back(self.process.low, choice.level.depth());
            (self.process.level, self.process.low) = (choice.level, choice.level.depth());
        }
        self.leave_clause();
        Ok(choice.alternative)
    }
}
