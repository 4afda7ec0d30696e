//! The program level and the memory level: which is shown, and going between their grains.

use super::State;
use cellstep_protocol::Move;
use cellstep_scene::{Lens, Levels};

impl State {
    pub fn program_grain(&self) -> Option<usize> {
        self.engine()?.program_grain
    }

    /// Whether the user is free to change the grain.
    pub fn chooses_grain(&self) -> bool {
        !self.is_comparing() && !self.outlook.predicts
    }

    /// Changes how both lanes are drawn.
    pub(super) fn change_lenses(&mut self, change: &dyn Fn(&mut Lens)) {
        self.change_outlook(|outlook| outlook.lenses.iter_mut().for_each(change));
    }

    pub(super) fn choose_levels(&mut self, levels: Levels) {
        self.has_chosen_levels = true;
        self.change_lenses(&|lens| lens.set_levels(levels));
    }

    /// A user's own program opens on both levels, at the program's grain.
    pub(super) fn show_as_own(&mut self) {
        let Some(grain) = self.program_grain() else { return };
        self.outlook.lenses.iter_mut().for_each(|lens| lens.set_levels(Levels::Both));
        if self.chooses_grain() {
            self.outlook.grain = grain;
        }
    }

    /// From a stop of the program down to the first machine step that leads to it, or from there back up.
    pub(super) fn toggle_depth(&mut self) {
        let Some(grain) = self.program_grain().filter(|_| self.chooses_grain()) else { return };
        let is_up = self.outlook.grain == grain;
        self.has_chosen_levels = true;
        if is_up && self.outlook.lenses[0].levels() == Levels::Program {
            self.choose_levels(Levels::Both);
        }
        self.change_outlook(|outlook| (outlook.grain, outlook.zoom) = (if is_up { 0 } else { grain }, None));
        self.go(if is_up { Move::DownFrom(grain) } else { Move::UpTo(grain) });
    }
}
