//! The garbage collector. It runs at a call, where the only live registers are the arguments.
//!
//! A heap is marked and swept, and no cell moves. A global stack must keep its order, so it is marked and slid down.

use super::marks::Marks;
use super::process::{FRAME_HEADER, Process};
use super::step::Step;
use super::{Prolog, Watcher};
use crate::compile::code::Code;
use crate::compile::instruction::Label;
use crate::term::{Address, Tag, Word};
use crate::trail::Strategy;
use crate::trail::entry::{Entry, entries};
use rustc_hash::FxHashSet;

/// The cells marked and runs swept that are steps of their own. The rest of each phase is one step.
const SHOWN: usize = 48;

impl Process {
    /// The index of every environment slot that `at` or a choice point can still come back to, each once.
    pub fn live_slots(&self, code: &Code, at: Label) -> Vec<u32> {
        let (mut slots, mut seen) = (Vec::new(), Marks::default());
        seen.clear(self.frames.len());
        let choices = self.choices.iter().map(|choice| (choice.alternative, choice.e as usize, choice.cp));
        for (at, e, cp) in choices.chain([(at, self.e, self.cp)]) {
            for (frame, reached) in self.chain(code, at, e, cp) {
                let indices = code.live_slots(reached).map(|live| frame + FRAME_HEADER + usize::from(live.slot));
                slots.extend(indices.filter(|index| seen.set(*index)).map(|index| index as u32));
                if !seen.set(frame) {
                    break;
                }
            }
        }
        slots
    }

    /// The pointers in these stacks. Of the trail, that is only the values that `setarg/3` replaced.
    pub fn roots(&self, code: &Code, at: Label, roots: &mut Vec<Word>) {
        let slots = self.live_slots(code, at).into_iter().map(|index| self.frames[index as usize]);
        let replaced = entries(&self.trail).filter_map(|(_, _, old)| old);
        let words = slots.chain(self.saved[..self.saved_top].iter().copied()).chain(replaced);
        words.filter(|word| word.is_pointer()).for_each(|word| roots.push(word));
    }

    /// Drops each entry whose slot is garbage, and each value that an earlier entry would overwrite when undone.
    /// With no `marks`, every slot is live.
    fn tidy_trail(&mut self, marks: Option<&Marks>, moved: Option<&dyn Fn(Address) -> Address>) {
        // Entries can be told apart only from the top, so they are first turned round, to be read from the bottom.
        let trail = &mut self.trail;
        let mut height = trail.len();
        while height > 0 {
            height -= 1;
            if Entry(trail[height]).has_old_word() {
                trail.swap(height, height - 1);
                height -= 1;
            }
        }
        let (mut kept, mut choices, mut replaced) = (0, self.choices.iter_mut().peekable(), FxHashSet::default());
        while height < trail.len() {
            while let Some(choice) = choices.next_if(|choice| choice.trail as usize <= height) {
                choice.trail = kept as u32;
                if !replaced.is_empty() {
                    replaced = FxHashSet::default();
                }
            }
            let entry = Entry(trail[height]);
            let was = entry.has_old_word().then(|| trail[height + 1]);
            height += 1 + usize::from(was.is_some());
            let slot = entry.slot();
            let is_live = marks.is_none_or(|marks| marks.has(slot));
            if is_live && (was.is_none_or(|was| was.has(Tag::Unbound)) || replaced.insert(Word::reference(slot))) {
                if let Some(was) = was {
                    trail[kept] = moved.map_or(was, |moved| forwarded(was, moved));
                    kept += 1;
                }
                trail[kept] = moved.map_or(entry, |moved| entry.moved_to(moved(slot))).0;
                kept += 1;
            }
        }
        trail.truncate(kept);
        choices.for_each(|choice| choice.trail = kept as u32);
    }
}

fn forwarded(word: Word, moved: &dyn Fn(Address) -> Address) -> Word {
    if word.is_pointer() { Word::pointer(word.tag(), moved(word.address())) } else { word }
}

impl Prolog {
    /// Every pointer from outside the heap, given how many registers are live.
    pub fn roots(&self, registers: usize) -> Vec<Word> {
        let mut roots: Vec<Word> = self.globals.entries.iter().map(|global| global.value).collect();
        for process in &self.waiting {
            roots.push(process.resume.1);
            process.roots(&self.code, process.resume.0, &mut roots);
        }
        self.process.roots(&self.code, self.p, &mut roots);
        roots.extend(self.x.0[..registers].iter().rev());
        roots
    }

    pub(super) fn collect(&mut self, arity: usize, observer: Watcher) {
        self.counts.collections += 1;
        self.note_trail_peak();
        // Values that undoing would only overwrite go first, so that they keep nothing alive.
        if self.heap.has_outside() {
            self.process.tidy_trail(None, None);
        }
        self.heap.marks.clear(self.heap.words.len());
        observer.step(self, Step::Collect);
        let (mut pending, mut marked) = (self.roots(arity), 0);
        let effort =
            pending.len() + self.process.choices.len() + self.process.depth() as usize + self.process.trail.len() / 4;
        while let Some(pointer) = pending.pop() {
            if self.heap.marks.visit(&self.heap.words, pointer, &mut pending) && marked < SHOWN {
                marked += 1;
                observer.step(self, Step::Mark { cell: pointer.address() as u32 });
            }
        }
        let (before, live) = (self.heap.in_use(), self.heap.marks.count());
        observer.step(self, Step::Marked { words: live as u32 });
        if self.heap.notes.is_kept {
            self.heap.notes.split_survivors(&self.heap.marks);
        }
        // Growing keeps the cost of collecting in proportion to allocation, even when the free runs were too short.
        let is_fragmented = before < self.heap.capacity / 2 && self.heap.top() > self.heap.capacity;
        let capacity = self.heap.capacity + if is_fragmented { self.heap.capacity / 2 } else { 0 };
        self.heap.capacity = capacity.max(2 * live + effort).min(self.largest_heap(live));
        if self.strategy == Strategy::Wam {
            self.slide(arity, live)
        } else {
            self.sweep(live, observer)
        }
        observer.step(self, Step::Collected { freed: (before - live) as u32 });
    }

    fn sweep(&mut self, live: usize, observer: Watcher) {
        for process in self.waiting.iter_mut().chain([&mut self.process]) {
            process.tidy_trail(Some(&self.heap.marks), None);
        }
        self.heap.free_list.clear();
        self.heap.notes.swept = 0;
        let (mut start, mut shown) = (self.heap.marks.next(0, false).unwrap_or(0), 0);
        loop {
            let next_live = self.heap.marks.next(start, true);
            let end = next_live.unwrap_or(self.heap.words.len());
            if self.heap.notes.is_kept {
                self.heap.notes.sweep(start..end);
            }
            self.heap.free_list.extend(next_live.map(|_| (start as u32, end as u32)));
            if shown < SHOWN && start < self.heap.top().max(next_live.unwrap_or(0)) {
                shown += 1;
                observer
                    .step(self, Step::Sweep { start: start as u32, end: next_live.unwrap_or(self.heap.top()) as u32 });
            }
            let Some(next) = next_live.and_then(|end| self.heap.marks.next(end, false)) else { break };
            start = next;
        }
        self.heap.free_list.reverse();
        self.heap.restart(live, start);
    }

    fn slide(&mut self, arity: usize, live: usize) {
        let (heap, process) = (&mut self.heap, &mut self.process);
        let moved = heap.marks.ranks();
        process.tidy_trail(Some(&heap.marks), Some(&moved));
        for index in process.live_slots(&self.code, self.p) {
            process.frames[index as usize] = forwarded(process.frames[index as usize], &moved);
        }
        let globals = self.globals.entries.iter_mut().map(|global| &mut global.value);
        for root in self.x.0[..arity].iter_mut().chain(&mut process.saved[..process.saved_top]).chain(globals) {
            *root = forwarded(*root, &moved);
        }
        process.choices.iter_mut().for_each(|choice| choice.h = moved(choice.h as usize) as u32);
        (self.hb, heap.frozen, self.globals.reach) = (moved(self.hb), moved(heap.frozen), moved(self.globals.reach));
        let survivors = std::iter::successors(heap.marks.next(0, true), |at| heap.marks.next(at + 1, true));
        for (to, from) in survivors.enumerate() {
            heap.words[to] = forwarded(heap.words[from], &moved);
            if heap.notes.is_kept {
                heap.notes.owners[to] = heap.notes.owners[from] - ((from - to) << 3) as u32;
            }
        }
        drop(moved);
        heap.restack(live);
    }
}
