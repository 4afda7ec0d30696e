//! The calls of slides, embedded stages, the gallery and exports. They take turns, so a block that runs for long holds
//! up no other.

mod answer;

use answer::{Job, Reels};
use cellstep_deck::Deck;
use cellstep_messages::{Language, Locales};
use cellstep_protocol::{Call, CallReply};
use std::collections::VecDeque;
use wasm_bindgen::prelude::*;

/// The messages of the pages that make calls.
pub const PAGE_LOCALES: Locales =
    Locales { en: include_str!("../../locales/pages/en.ftl"), ja: include_str!("../../locales/pages/ja.ftl") };

/// How long one turn goes on, in milliseconds.
const TURN: f64 = 15.0;

/// The calls in hand, each with its number, and the blocks that have lately been run.
#[wasm_bindgen]
#[derive(Default)]
pub struct Calls {
    jobs: VecDeque<(u32, Job)>,
    reels: Reels,
}

#[wasm_bindgen]
impl Calls {
    /// None in hand.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// The parts of this module that must be there before a call is taken, with spaces between.
    pub fn parts(call: &str) -> String {
        let (blocks, more) = match serde_json::from_str(call) {
            Ok(Call::DeckPage(text)) => (Deck::read(&text).unwrap_or_default().blocks().cloned().collect(), "export"),
            Ok(Call::BlockPage(block, _)) => (vec![block], "export"),
            Ok(
                Call::Contents(block)
                | Call::Still(block, ..)
                | Call::Snapshot(block, _)
                | Call::Svg(block, ..)
                | Call::Link(block, _),
            ) => (vec![block], ""),
            _ => (Vec::new(), ""),
        };
        blocks.iter().filter_map(cellstep_reel::engine_of).flat_map(|engine| [engine.name, " "]).chain([more]).collect()
    }

    /// Takes on a [`Call`] in JSON.
    pub fn take(&mut self, id: u32, language: &str, call: &str) {
        let call = serde_json::from_str(call).map_err(|error| error.to_string());
        self.jobs.push_back((id, Job { language: Language::from_tag(language), call, reel: None, export: None }));
    }

    /// Drops a call unanswered.
    pub fn cancel(&mut self, id: u32) {
        self.jobs.retain(|(own, _)| *own != id);
    }

    /// Gives the next call its turn. Returns its number and a [`CallReply`] in JSON, or nothing if idle.
    pub fn work(&mut self) -> Option<String> {
        let ((id, mut job), deadline) = (self.jobs.pop_front()?, crate::now() + TURN);
        crate::headroom::ensure();
        loop {
            let reply = job.advance(&mut self.reels).unwrap_or_else(CallReply::Error);
            match reply {
                CallReply::Progress(_) if crate::now() < deadline => continue,
                CallReply::Progress(_) => self.jobs.push_back((id, job)),
                _ => {}
            }
            return serde_json::to_string(&(id, reply)).ok();
        }
    }
}
