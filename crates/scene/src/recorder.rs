//! What a view remembers of the events before the one on screen.

use crate::{Diagram, Lens, Narration, Panel, View};
use cellstep_machine::Span;

/// Watches a stretch of a replay, and notes what the machine does not keep: the calls that have ended, or the values
/// that a statement has read. It only watches, so a run that is not being shown pays nothing for it.
///
/// A recorder starts after some event, with [`View::recorder`], and hears every later one. Its other methods take the
/// place of the view's own, and `event` in them is the last that it heard. It is shown only once it has heard
/// [`View::RECORDED_TICKS`] events or all that there are, and it never hears twice as many. Where it starts depends
/// only on the tick that is shown, so a picture is the same however it was reached.
#[allow(missing_docs)]
pub trait Recorder<M: View> {
    /// `machine` has just done `event`.
    fn record(&mut self, machine: &M, event: &M::Event);

    fn diagram(&self, machine: &M, event: Option<&M::Event>, lens: &Lens) -> Diagram;

    fn narrate(&self, machine: &M, event: Option<&M::Event>, grain: usize) -> Narration;

    fn panels(&self, machine: &M, event: Option<&M::Event>) -> Vec<Panel> {
        machine.panels(event)
    }

    fn span(&self, machine: &M, event: &M::Event, _grain: usize) -> Option<Span> {
        machine.span(event)
    }
}
