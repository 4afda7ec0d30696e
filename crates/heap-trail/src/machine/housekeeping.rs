//! What the machine attends to every few thousand calls: garbage, and the memory limit.

use super::step::Step;
use super::{Attempt, Prolog, Stop, Watcher};
use crate::term::Word;
use cellstep_machine::{Machine, Status, limits};

const INFERENCES_BETWEEN: u64 = 2048;
const WORD: usize = size_of::<Word>();

/// Grows a large vector by an eighth before it would double itself.
fn ease<T>(vector: &mut Vec<T>) {
    if vector.len() > 1 << 20 && vector.capacity() - vector.len() < vector.len() / 32 {
        vector.reserve_exact(vector.len() / 8);
    }
}

impl Prolog {
    #[cold]
    pub(super) fn keep_house(&mut self, arity: usize, observer: Watcher) -> Attempt {
        self.session.next_housekeeping = self.counts.inferences + INFERENCES_BETWEEN + self.waiting.len() as u64;
        self.check_room(0)?;
        if self.heap.is_full {
            self.collect(arity, observer);
        }
        self.purge_database();
        self.heap.notes.forget_old();
        let process = &mut self.process;
        [&mut process.frames, &mut process.saved, &mut process.trail, &mut process.bag].into_iter().for_each(ease);
        ease(&mut process.choices);
        ease(&mut self.session.output);
        Ok(())
    }

    /// The bytes in use. Notes for the view are left out, since they must not change how a run ends.
    fn bytes(&self) -> usize {
        let (atoms, session) = (&self.lexicon.atoms, &self.session);
        let text = atoms.text.len() + atoms.ends.len() * 68 + session.output.len() + session.captured.len();
        let tables = (self.globals.entries.len() + self.predicates.entries.len()) * 88;
        let words = self.heap.words.len() + self.heap.free_list.len() + self.ball.len();
        words * WORD + text + tables + self.database.bytes() + self.process.bytes() + self.loose_bytes()
    }

    pub fn bytes_left(&self) -> usize {
        // The rest of the limit is the room that vectors keep for growth.
        (limits::memory_bytes() / 8 * 7).saturating_sub(self.bytes())
    }

    /// The most words that the heap may grow to. It is always well above `live`, so a full memory ends the run
    /// rather than being collected at every call.
    pub(super) fn largest_heap(&self, live: usize) -> usize {
        (self.heap.words.len() + self.bytes_left() / WORD / 2).max(live + live / 4 + 1024)
    }

    /// Ends the run unless there is room for `words` more. Small amounts wait for the next housekeeping.
    pub fn make_room(&mut self, words: usize) -> Attempt {
        if words < 1024 { Ok(()) } else { self.check_room(words) }
    }

    fn check_room(&mut self, words: usize) -> Attempt {
        if words < self.bytes_left() / WORD { Ok(()) } else { Err(self.out_of_memory()) }
    }

    pub fn out_of_memory(&mut self) -> Stop {
        let why = limits::out_of_memory().diagnostics.pop().map(|it| self.placed(it.message, &[self.span_here()]));
        self.end(Status::Limit, why, Step::End)
    }
}
