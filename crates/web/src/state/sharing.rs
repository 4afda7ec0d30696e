//! Passing on what is shown: as a link, as a slide or as a file.

use super::{Effect, State};
use cellstep_protocol::{Capture, Request};

/// What to do with a link to what is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum LinkUse {
    #[default]
    Share,
    AddToSlides,
    Export,
}

pub struct Share {
    pub fragment: String,
    pub is_copied: bool,
}

impl State {
    pub(super) fn ask_for_link(&mut self, link_use: LinkUse) {
        self.link_use = link_use;
        self.effects.extend((link_use == LinkUse::Share).then_some(Effect::StartCopy));
        let is_current = self.is_settled() && !self.is_stale;
        match self.frame.as_ref().and_then(|frame| frame.link.clone()).filter(|_| is_current) {
            Some(fragment) => self.use_link(fragment),
            None => self.post(Request::Link),
        }
    }

    pub(super) fn use_link(&mut self, fragment: String) {
        self.is_playing = false;
        if self.link_use == LinkUse::Share {
            self.effects.push(Effect::FinishCopy(fragment.clone()));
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
            self.effects.push(Effect::Hand(self.link_use, capture));
        }
    }
}
