//! One point of a run of any engine, with the machine's type erased.

use crate::lookahead::Lookahead;
use cellstep_machine::{Access, Anchor, Clock, Counters, Echo, Event, Moment, Phase, Span};
use cellstep_scene::{Diagram, Lens, Narration, Panel, Question, Recorder, Scene, View};
use std::borrow::Cow;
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
    fn call_depth_on(&self, _grain: usize) -> u64 {
        self.call_depth()
    }
    fn span(&self) -> Option<Span>;
    /// The source that the sentence of `grain` is about, which may be more than the event's own.
    fn span_on(&self, _grain: usize) -> Option<Span> {
        self.span()
    }
    fn touches(&self, touch: &mut dyn FnMut(Access, Anchor));
    fn scene(&self, lens: &Lens) -> Scene;
    fn diagram(&self, lens: &Lens) -> Diagram {
        self.scene(lens).into()
    }
    fn narrate(&self, grain: usize) -> Narration;
    /// What kind of event it is: the key of the view's own sentence, whatever a recorder makes of it.
    fn kind(&self, grain: usize) -> Cow<'static, str> {
        self.narrate(grain).message.key
    }
    fn panels(&self) -> Vec<Panel>;
    fn question(&self) -> Option<Question> {
        None
    }
    fn phase(&self) -> Phase {
        Phase::Running
    }
    fn echoes(&self, _most: usize) -> Vec<Echo> {
        Vec::new()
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

    fn call_depth_on(&self, grain: usize) -> u64 {
        self.machine.call_depth_on(grain, self.event)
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

    fn phase(&self) -> Phase {
        self.machine.phase()
    }

    fn echoes(&self, most: usize) -> Vec<Echo> {
        self.machine.echoes(most)
    }
}

/// A moment with what is known of those round it: the layout of the steps to come, and a record of those before.
pub(crate) struct Surrounded<'a, M: View> {
    pub moment: Moment<'a, M>,
    pub lookahead: Option<&'a RefCell<Lookahead<M>>>,
    pub recorder: Option<&'a dyn Recorder<M>>,
}

impl<M: View> Instant for Surrounded<'_, M> {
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

    fn call_depth_on(&self, grain: usize) -> u64 {
        self.moment.call_depth_on(grain)
    }

    fn span(&self) -> Option<Span> {
        self.span_on(0)
    }

    fn span_on(&self, grain: usize) -> Option<Span> {
        let Moment { machine, event, .. } = self.moment;
        self.recorder.map_or_else(|| self.moment.span(), |recorder| recorder.span(machine, event?, grain))
    }

    fn touches(&self, touch: &mut dyn FnMut(Access, Anchor)) {
        self.moment.touches(touch)
    }

    fn scene(&self, lens: &Lens) -> Scene {
        let Moment { machine, event, .. } = self.moment;
        self.recorder.map_or_else(|| self.moment.scene(lens), |it| it.diagram(machine, event, lens).into_scene())
    }

    fn diagram(&self, lens: &Lens) -> Diagram {
        let Moment { machine, event, clock } = self.moment;
        let mut diagram =
            self.recorder.map_or_else(|| self.moment.diagram(lens), |it| it.diagram(machine, event, lens));
        // The constant lets the compiler leave this out for the other engines.
        if let Some(lookahead) = self.lookahead.filter(|_| M::LOOKS_AHEAD) {
            lookahead.borrow_mut().steady(&mut diagram, clock.steps(), lens);
        }
        diagram
    }

    fn narrate(&self, grain: usize) -> Narration {
        let Moment { machine, event, .. } = self.moment;
        self.recorder.map_or_else(|| self.moment.narrate(grain), |it| it.narrate(machine, event, grain))
    }

    fn kind(&self, grain: usize) -> Cow<'static, str> {
        self.moment.kind(grain)
    }

    fn panels(&self) -> Vec<Panel> {
        let Moment { machine, event, .. } = self.moment;
        self.recorder.map_or_else(|| self.moment.panels(), |it| it.panels(machine, event))
    }

    fn question(&self) -> Option<Question> {
        self.moment.question()
    }

    fn phase(&self) -> Phase {
        self.moment.phase()
    }

    fn echoes(&self, most: usize) -> Vec<Echo> {
        self.moment.echoes(most)
    }
}
