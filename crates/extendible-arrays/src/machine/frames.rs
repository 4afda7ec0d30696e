//! Entering and leaving routines.

use super::heap::lengthen;
use super::step::Did;
use super::{Fallible, Frame, PMachine};
use crate::arrays::table::Table;
use crate::compile::code::{Code, INPUT, MARK, OUTPUT};
use crate::compile::fused::Fused;
use crate::compile::types::Form;

impl PMachine {
    /// The frame that is `links` static links out.
    #[inline]
    pub(super) fn base(&self, links: i32) -> usize {
        (0..links).fold(self.mp, |frame, _| self.stack[frame + 1] as usize)
    }

    #[inline]
    pub(super) fn call(&mut self, code: &Code, routine: usize, arguments: usize) {
        self.mp = self.sp + 1 - arguments - MARK;
        self.stack[self.mp + 4] = self.pc as i64;
        self.pc = code.routines[routine].entry;
        self.frames.push(Frame { routine: routine as u32, mp: self.mp as u32 });
    }

    /// Makes room for the variables, and clears them.
    #[inline]
    pub(super) fn enter(&mut self, code: &Code) -> Fallible<()> {
        let routine = &code.routines[self.frames.last().map_or(0, |frame| frame.routine as usize)];
        let (end, had) = (self.mp + routine.cells, self.stack.len());
        if end + routine.depth >= had {
            self.afford(((end + routine.depth + 1 - had) as u64) * 8)?;
            lengthen(&mut self.stack, end + routine.depth + 1);
        }
        if had == 0 {
            self.stack[code.constants_at..end].copy_from_slice(&code.constants);
            self.stack[INPUT as usize] = 1;
            self.stack[OUTPUT as usize] = 2;
        } else {
            self.stack[self.sp + 1..end].fill(0);
        }
        self.sp = end - 1;
        self.counts.add_array_words(routine.array_words);
        Ok(())
    }

    #[inline]
    pub(super) fn leave(&mut self, code: &Code, has_result: bool) -> Did {
        let freed = self.drop_frame(code);
        let mark = &self.stack[self.mp..][..MARK];
        self.sp = self.mp + usize::from(has_result) - 1;
        (self.mp, self.ep, self.pc) = (mark[2] as usize, mark[3] as usize, mark[4] as usize);
        Did::Leave(freed)
    }

    /// [`PMachine::call`] and both `ent`, unless the stack has to grow. Gives the new `mp`.
    #[inline(never)]
    pub(super) fn call_quickly(&mut self, stack: &mut [i64], code: &Code, f: &Fused) -> Option<u32> {
        let (routine, mp) = (&code.routines[f.offset as usize], self.sp + 1 - f.low as usize - MARK);
        let end = mp + routine.cells;
        (end + routine.depth < stack.len()).then_some(())?;
        self.frames.push(Frame { routine: f.offset as u32, mp: mp as u32 });
        stack[mp + 4] = i64::from(f.start) + 1;
        stack[self.sp + 1..end].fill(0);
        (self.mp, self.sp, self.ep) = (mp, end - 1, end - 1 + routine.depth);
        self.counts.add_array_words(routine.array_words);
        Some(mp as u32)
    }

    /// [`PMachine::leave`], unless the frame has anything to free. Gives the fused instruction to return to.
    #[inline(never)]
    pub(super) fn return_quickly(&mut self, stack: &[i64], code: &Code, f: &Fused) -> Option<usize> {
        let (routine, mark) = (&code.routines[self.frames.last()?.routine as usize], &stack[self.mp..][..MARK]);
        let next = Some(code.entries[mark[4] as usize] as usize).filter(|next| *next > 0 && !routine.owns)?;
        self.frames.pop();
        self.counts.array_words -= routine.array_words;
        (self.sp, self.mp, self.ep) = (self.mp + f.size as usize - 1, mark[2] as usize, mark[3] as usize);
        Some(next)
    }

    /// A `goto` to a label of the frame at `mp`.
    pub(super) fn leave_for(&mut self, code: &Code, mp: usize, target: usize) -> Did {
        let mut freed = 0;
        while self.frames.last().is_some_and(|frame| frame.mp as usize != mp) {
            freed += self.drop_frame(code);
        }
        let routine = &code.routines[self.frames.last().map_or(0, |frame| frame.routine as usize)];
        (self.mp, self.sp, self.pc) = (mp, mp + routine.cells - 1, target);
        self.ep = self.sp + routine.depth;
        Did::Leave(freed)
    }

    /// Frees the partial arrays and files of the top frame. Gives how many words of the heap that was.
    #[inline]
    fn drop_frame(&mut self, code: &Code) -> u64 {
        let Some(frame) = self.frames.pop() else { return 0 };
        let (routine, before) = (&code.routines[frame.routine as usize], self.heap.in_use);
        self.counts.array_words -= routine.array_words;
        if routine.owns {
            for variable in routine.variables.iter().filter(|variable| !variable.by_reference) {
                if let Some(array) = variable.array.map(|array| &code.arrays[array]) {
                    self.release(Table { at: frame.mp as usize + array.table, rank: array.initial.len() });
                } else if let Form::File(_) = code.types[variable.ty].form {
                    self.files.close(self.stack[frame.mp as usize + variable.offset]);
                }
            }
        }
        before - self.heap.in_use
    }
}
