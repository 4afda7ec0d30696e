//! The user's own programs. Editing an example or a link starts a new draft, so nothing ever overwrites an old one.

use super::{Effect, State};
use cellstep_protocol::Draft;

impl State {
    /// The drafts that an engine of this release can open, the latest first.
    pub fn usable_drafts(&self) -> impl Iterator<Item = &Draft> {
        self.drafts.iter().filter(|draft| self.engines().iter().any(|info| info.engine.name == draft.spec.engine))
    }

    /// Saves the text after an edit, as a new draft if it was an example or a link.
    pub(super) fn save_edit(&mut self) {
        if self.draft.is_none() {
            self.draft = Some(format!("{}-{}", self.now.0() as u64, self.drafts.len()));
            self.effects.push(Effect::Push(self.draft.clone()));
        }
        self.save();
    }

    /// Saves the current draft, if there is one.
    pub(super) fn save(&mut self) {
        let Some(id) = self.draft.clone() else { return };
        let earlier = self.drafts.iter().position(|draft| draft.id == id).map(|index| self.drafts.remove(index).saved);
        let draft = Draft { id, saved: self.now.0(), spec: self.spec.clone() };
        self.drafts.insert(0, draft.clone());
        self.effects.push(Effect::Save(draft, earlier));
    }

    pub(super) fn discard_draft(&mut self) {
        if let Some(id) = self.draft.take() {
            self.drafts.retain(|draft| draft.id != id);
            self.effects.push(Effect::Delete(id));
            self.open_latest(Some(&self.spec.engine.clone()));
        }
    }
}
