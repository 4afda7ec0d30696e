//! Passing on what is shown: as a link, as a slide or as a file.

use super::{Effect, State};
use cellstep_machine::Id;
use cellstep_protocol::Request;
use serde::Serialize;

/// What to do with a link to what is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Errand {
    #[default]
    Share,
    AddToSlides,
    Export,
}

pub struct Share {
    pub fragment: String,
    pub is_copied: bool,
}

/// What is shown. `Capture` in `www/src/host.ts` is its twin.
#[derive(Debug, PartialEq, Serialize)]
pub struct Capture {
    fragment: String,
    title: String,
    total: f64,
    pinned: Vec<Id>,
    opened: Vec<Id>,
    panels: bool,
}

impl State {
    pub(super) fn run_errand(&mut self, errand: Errand) {
        self.errand = errand;
        let is_current = self.is_settled() && !self.is_stale;
        match self.frame.as_ref().and_then(|frame| frame.link.clone()).filter(|_| is_current) {
            Some(fragment) => self.finish_errand(fragment),
            None => self.post(Request::Link),
        }
    }

    pub(super) fn finish_errand(&mut self, fragment: String) {
        self.is_playing = false;
        if self.errand == Errand::Share {
            self.effects.push(Effect::Copy(fragment.clone()));
            self.share = Some(Share { fragment, is_copied: false });
        } else if let Some(engine) = self.engine() {
            let example = engine.examples.iter().find(|it| it.spec.source == self.spec.source);
            let lens = &self.outlook.lenses[0];
            let mut opened: Vec<_> = lens.folds().collect();
            opened.reverse();
            let capture = Capture {
                fragment,
                title: example.map_or(&engine.engine, |it| &it.example).label.clone(),
                total: self.overview.total as f64,
                pinned: lens.pinned.clone(),
                opened,
                panels: !self.layout.is_stage_only,
            };
            self.effects.push(Effect::Hand(self.errand, capture));
        }
    }
}
