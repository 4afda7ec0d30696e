//! One point of a run of any engine, with the machine's type erased.

use crate::lookahead::Lookahead;
use cellstep_machine::{Access, Anchor, Clock, Counters, Event, Moment, Span};
use cellstep_scene::{Diagram, Lens, Narration, Panel, Question, Scene, View};
use std::cell::RefCell;

/// One point of a run. The methods are those of [`Machine`](cellstep_machine::Machine) and [`View`].
#[allow(missing_docs)]
pub trait Instant {
    fn clock(&self) -> Clock;
    fn mark(&self) -> Option<u8>;
    fn counters(&self) -> Counters;
    fn output(&self) -> &[u8];
    fn level(&self) -> u64;
    fn call_depth(&self) -> u64;
    fn span(&self) -> Option<Span>;
    fn touches(&self, touch: &mut dyn FnMut(Access, Anchor));
    fn scene(&self, lens: &Lens) -> Scene;
    fn diagram(&self, lens: &Lens) -> Diagram {
        self.scene(lens).into()
    }
    fn narrate(&self, grain: usize) -> Narration;
    fn panels(&self) -> Vec<Panel>;
    fn question(&self) -> Option<Question> {
        None
    }
}

impl<M: View> Instant for Moment<'_, M> {
    fn clock(&self) -> Clock {
        self.clock
    }

    fn mark(&self) -> Option<u8> {
        self.event?.mark()
    }

    fn counters(&self) -> Counters {
        self.machine.counters()
    }

    fn output(&self) -> &[u8] {
        self.machine.output()
    }

    fn level(&self) -> u64 {
        self.machine.level()
    }

    fn call_depth(&self) -> u64 {
        self.machine.call_depth()
    }

    fn span(&self) -> Option<Span> {
        self.machine.span(self.event?)
    }

    fn touches(&self, touch: &mut dyn FnMut(Access, Anchor)) {
        if let Some(event) = self.event {
            self.machine.touches(event, touch);
        }
    }

    fn scene(&self, lens: &Lens) -> Scene {
        self.machine.scene(self.event, lens)
    }

    fn diagram(&self, lens: &Lens) -> Diagram {
        self.machine.diagram(self.event, lens)
    }

    fn narrate(&self, grain: usize) -> Narration {
        self.machine.narrate(self.event, grain)
    }

    fn panels(&self) -> Vec<Panel> {
        self.machine.panels(self.event)
    }

    fn question(&self) -> Option<Question> {
        self.machine.question(self.event?)
    }
}

/// A moment whose diagram is laid out like those round it.
pub(crate) struct Steadied<'a, M: View> {
    pub moment: Moment<'a, M>,
    pub lookahead: &'a RefCell<Lookahead<M>>,
}

impl<M: View> Instant for Steadied<'_, M> {
    fn clock(&self) -> Clock {
        self.moment.clock()
    }

    fn mark(&self) -> Option<u8> {
        self.moment.mark()
    }

    fn counters(&self) -> Counters {
        self.moment.counters()
    }

    fn output(&self) -> &[u8] {
        self.moment.output()
    }

    fn level(&self) -> u64 {
        self.moment.level()
    }

    fn call_depth(&self) -> u64 {
        self.moment.call_depth()
    }

    fn span(&self) -> Option<Span> {
        self.moment.span()
    }

    fn touches(&self, touch: &mut dyn FnMut(Access, Anchor)) {
        self.moment.touches(touch)
    }

    fn scene(&self, lens: &Lens) -> Scene {
        self.moment.scene(lens)
    }

    fn diagram(&self, lens: &Lens) -> Diagram {
        let mut diagram = self.moment.diagram(lens);
        self.lookahead.borrow_mut().steady(&mut diagram, self.moment.clock.steps(), lens);
        diagram
    }

    fn narrate(&self, grain: usize) -> Narration {
        self.moment.narrate(grain)
    }

    fn panels(&self) -> Vec<Panel> {
        self.moment.panels()
    }

    fn question(&self) -> Option<Question> {
        self.moment.question()
    }
}
