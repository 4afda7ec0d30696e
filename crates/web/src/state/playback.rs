//! Moving through a run.

use super::console::Motion;
use super::{Alert, Effect, State};
use cellstep_machine::Position;
use cellstep_protocol::{Move, Request};

/// Each speed, as milliseconds from beat to beat and steps in a beat.
pub const SPEEDS: [(u32, u32); 7] = [(2500, 1), (1000, 1), (500, 1), (200, 1), (50, 1), (50, 50), (50, 5_000)];
pub const DEFAULT_SPEED: usize = 1;
/// Steps that follow each other within this many milliseconds would only interrupt each other's animations.
const HURRY: f64 = 200.0;
/// The strip zooms no further than this many stops.
const SHORTEST_STRIP: u64 = 20;

impl State {
    /// The stop to show on the slider: where the user has put it, until the worker catches up.
    pub fn step(&self) -> u64 {
        self.dragged.or(self.frame.as_ref().map(|frame| frame.step)).unwrap_or(0)
    }

    /// The class that shortens or stops the animation of the next frame, if it should be.
    pub fn pace(&self) -> Option<&'static str> {
        match (self.is_playing, SPEEDS[self.speed].0) {
            (true, 500..) => None,
            (true, 200..) => Some("quick"),
            _ => (self.is_playing || self.is_hurried).then_some("instant"),
        }
    }

    /// One beat's move. Predict mode must not leap over a question.
    fn stride(&self) -> Move {
        Move::By(if self.outlook.predicts { 1 } else { SPEEDS[self.speed].1.into() })
    }

    fn is_at_end(&self) -> bool {
        self.overview.is_complete && self.step() >= self.overview.total
    }

    pub(super) fn go(&mut self, movement: Move) {
        self.alert.take_if(|alert| matches!(alert, Alert::BadLink(_)));
        (self.is_playing, self.dragged, self.share, self.quiz.verdict) = (false, None, None, None);
        let since = self.now.0() - std::mem::replace(&mut self.moved_at, self.now.0());
        self.is_hurried = since < HURRY || !matches!(movement, Move::By(_));
        self.console.motion = Motion::of(&movement);
        self.post(Request::Move(movement));
    }

    pub(super) fn drag(&mut self, index: u64) {
        self.go(Move::To(Position::Stop { grain: self.grain(), index }));
        self.dragged = Some(index);
    }

    pub(super) fn toggle_play(&mut self) {
        if !std::mem::take(&mut self.is_playing) {
            self.go(if self.is_at_end() { Move::To(Position::Tick(0)) } else { self.stride() });
            self.play();
        } else {
            self.console.motion = Motion::Stepping;
        }
    }

    pub(super) fn play(&mut self) {
        (self.is_playing, self.console.motion) = (true, Motion::Playing);
        self.effects.push(Effect::Wait(SPEEDS[self.speed].0));
    }

    /// A beat that finds the worker still drawing is skipped, so playback never builds up a backlog.
    pub(super) fn beat(&mut self) {
        if self.is_playing {
            if self.is_settled() {
                self.post(Request::Move(self.stride()));
            }
            self.effects.push(Effect::Wait(SPEEDS[self.speed].0));
        }
    }

    /// Called when a frame answers the latest request.
    pub(super) fn settle(&mut self) {
        self.dragged = None;
        self.is_playing &= !self.is_at_end() && self.question().is_none();
        if self.outlook.zoom.is_some_and(|(from, to)| !(from..=to).contains(&self.step())) {
            self.zoom_strip(1.0);
        }
    }

    pub(super) fn zoom_strip(&mut self, factor: f64) {
        let total = self.overview.total;
        let length = self.outlook.zoom.map_or(total, |(from, to)| to - from);
        let length = ((length as f64 * factor) as u64).max(SHORTEST_STRIP);
        let from = self.step().saturating_sub(length / 2).min(total.saturating_sub(length));
        self.outlook.zoom = (length < total && self.step() <= total).then_some((from, from + length));
        self.look();
    }
}
