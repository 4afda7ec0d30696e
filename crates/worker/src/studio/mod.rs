//! The worker behind slides, embedded stages, the gallery and exports.
//!
//! Each call is JSON and has one answer. Calls take turns, so a block that runs for long holds up no other.

mod calls;
mod gallery;

use calls::{Call, Progress, Reels};
use cellstep_export::Export;
use cellstep_messages::{Language, Locales};
use std::collections::VecDeque;
use wasm_bindgen::prelude::*;

/// The messages of the pages that use a studio.
pub const PAGE_LOCALES: Locales =
    Locales { en: include_str!("../../locales/pages/en.ftl"), ja: include_str!("../../locales/pages/ja.ftl") };

/// How long one turn goes on, in milliseconds.
const TURN: f64 = 15.0;

struct Job {
    id: u32,
    language: Language,
    call: Call,
    reel: Option<calls::Shared>,
    export: Option<Export>,
}

/// The calls in hand, and the blocks that have lately been run.
#[wasm_bindgen]
pub struct Studio {
    now: fn() -> f64,
    jobs: VecDeque<Job>,
    reels: Reels,
}

impl Studio {
    /// A studio that times its turns by `now`, in milliseconds.
    pub fn new(now: fn() -> f64) -> Self {
        Self { now, jobs: VecDeque::new(), reels: Reels::default() }
    }
}

#[wasm_bindgen]
impl Studio {
    /// Takes on a call, or else says what is wrong with its JSON.
    pub fn start(&mut self, id: u32, language: &str, call: &str) -> Option<String> {
        let job = |call| Job { id, language: Language::from_tag(language), call, reel: None, export: None };
        serde_json::from_str(call).map(|call| self.jobs.push_back(job(call))).err().map(|error| error.to_string())
    }

    /// Drops a call unanswered.
    pub fn cancel(&mut self, id: u32) {
        self.jobs.retain(|job| job.id != id);
    }

    /// Gives the next call its turn. Returns `{id, done}`, `{id, error}` or `{id, progress}`, or nothing if idle.
    pub fn work(&mut self) -> Option<String> {
        let (mut job, deadline) = (self.jobs.pop_front()?, (self.now)() + TURN);
        crate::headroom::ensure();
        let id = job.id;
        let (key, json) = loop {
            match job.advance(&mut self.reels) {
                Ok(Progress::Done(json)) => break ("done", json),
                Err(text) => break ("error", calls::json(&text)),
                Ok(Progress::Share(_)) if (self.now)() < deadline => {}
                Ok(Progress::Share(share)) => {
                    self.jobs.push_back(job);
                    break ("progress", calls::json(&share));
                }
            }
        };
        Some(format!("{{\"id\":{id},\"{key}\":{json}}}"))
    }
}

#[test]
fn every_message_is_in_both_languages() {
    cellstep_testkit::same_messages(PAGE_LOCALES);
    cellstep_testkit::same_messages(cellstep_export::LOCALES);
}
