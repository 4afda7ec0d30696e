//! Which parts of the page are open.

use super::{Effect, State};

/// The panels beside the stage, by the names that they are remembered under.
pub const PANELS: [&str; 3] = ["panel-counters", "panel-listing", "panel-registers"];
const INTRO_CLOSED: &str = "intro-closed";

#[derive(Default)]
pub struct Layout {
    panels: [bool; 3],
    hides_compared: bool,
    pub is_stage_only: bool,
    /// Which side a phone shows.
    pub is_on_program: bool,
    is_intro_closed: bool,
    is_intro_wanted: bool,
}

impl Layout {
    /// As the user left it. `is_set` looks up a preference.
    pub fn remembered(is_set: &dyn Fn(&str) -> bool) -> Self {
        Self { panels: PANELS.map(is_set), is_intro_closed: is_set(INTRO_CLOSED), ..Self::default() }
    }
}

impl State {
    pub fn shows_intro(&self) -> bool {
        !self.layout.is_intro_closed
    }

    /// Beside a user's own program, a comparison or a question it is cut to one line, unless it is asked for.
    pub fn shows_whole_intro(&self) -> bool {
        let needs_room = self.is_own_program() || self.is_comparing() || self.outlook.predicts;
        self.shows_intro() && (self.layout.is_intro_wanted || !needs_room)
    }

    pub(super) fn show_intro(&mut self, is_shown: bool) {
        (self.layout.is_intro_closed, self.layout.is_intro_wanted) = (!is_shown, is_shown);
        self.effects.push(Effect::Prefer(INTRO_CLOSED, !is_shown));
    }

    /// Which of the [`PANELS`] are open. A comparison is about its counters, so it starts with them.
    pub fn panels(&self) -> [bool; 3] {
        let [counters, listing, registers] = self.layout.panels;
        [if self.is_comparing() { !self.layout.hides_compared } else { counters }, listing, registers]
    }

    pub(super) fn toggle_panel(&mut self, index: usize) {
        if index == 0 && self.is_comparing() {
            self.layout.hides_compared ^= true;
        } else {
            self.layout.panels[index] ^= true;
            self.effects.push(Effect::Prefer(PANELS[index], self.layout.panels[index]));
        }
    }
}
