//! Warren's global stack, on which an address is an age.

use crate::machine::step::Step;
use crate::machine::{Attempt, Prolog};
use crate::term::Address;
use cellstep_machine::{Message, Observer, Status};

impl Prolog {
    /// HB is where the top of the global stack was when the newest choice point was made.
    #[inline(always)]
    pub(super) fn is_below_hb(&self, slot: Address) -> bool {
        slot < self.hb
    }

    /// Backtracking frees everything above HB, whether or not an assignment still points there.
    #[inline(always)]
    pub(crate) fn release<O: Observer<Self> + ?Sized>(&mut self, observer: &mut O) -> Attempt {
        let (top, old_top) = (self.hb.max(self.heap.frozen), self.heap.top());
        if top < old_top {
            self.heap.release(top);
            if self.globals.reach > top {
                self.check_assignments(old_top)?;
            }
            observer.step(self, Step::Release { old_top: old_top as u32 });
        }
        Ok(())
    }

    #[cold]
    fn check_assignments(&mut self, old_top: Address) -> Attempt {
        let top = self.heap.top();
        self.globals.reach = top;
        let Some(index) = self.globals.entries.iter().position(|it| it.value.is_pointer() && it.value.address() >= top)
        else {
            return Ok(());
        };
        let global = self.globals.entries[index];
        let message = Message::new("fault-dangling").code("key", self.brief(global.key)).number("words", old_top - top);
        let diagnostic = self.placed(message, &[self.span_here(), global.span]);
        Err(self.end(Status::Fault, Some(diagnostic), Step::Dangling { global: index as u32, old_top: old_top as u32 }))
    }
}
