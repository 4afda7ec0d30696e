//! The address bar, which follows what is shown.

use crate::state::Entry;
use gloo_timers::callback::Timeout;
use gloo_utils::{history, window};
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen::JsValue;

/// Browsers refuse a page that rewrites its address more often than about this, in milliseconds.
const REWRITE_EVERY: u32 = 350;

#[derive(Default)]
pub struct Address {
    pending: Rc<Cell<Option<Entry>>>,
    timer: Option<Timeout>,
}

impl Address {
    pub fn current() -> Entry {
        let hash = window().location().hash().unwrap_or_default();
        Entry {
            fragment: hash.trim_start_matches('#').into(),
            draft: history().state().ok().and_then(|state| state.as_string()),
        }
    }

    pub fn replace(&mut self, entry: Entry) {
        if self.pending.replace(Some(entry)).is_none() {
            let pending = Rc::clone(&self.pending);
            self.timer = Some(Timeout::new(REWRITE_EVERY, move || flush(&pending)));
        }
    }

    pub fn push(&mut self, draft: Option<String>) {
        flush(&self.pending);
        history().push_state_with_url(&JsValue::from(draft), "", Some(&url(""))).ok();
    }

    /// Drops a rewrite that was meant for the entry that the user has just left.
    pub fn forget(&mut self) {
        self.pending.take();
    }
}

fn flush(pending: &Cell<Option<Entry>>) {
    if let Some(entry) = pending.take() {
        history().replace_state_with_url(&JsValue::from(entry.draft), "", Some(&url(&entry.fragment))).ok();
    }
}

/// This page's URL with another fragment.
pub fn url(fragment: &str) -> String {
    let here = window().location().href().unwrap_or_default();
    let page = here.split('#').next().unwrap_or_default();
    if fragment.is_empty() { page.into() } else { format!("{page}#{fragment}") }
}
