//! The engines in a Web Worker.
//!
//! A [`Session`] only notes each request. The work is done in [`Session::work`], a few milliseconds at a time, so a
//! newer request always overtakes an older one and nothing queues. `www/src/worker.ts` calls the two in turn.
//! A [`Studio`] does the same for slides, embedded stages and exports, under `www/src/studio/worker.ts`.

mod catalog;
mod console;
mod difference;
mod frame;
mod growth;
mod headroom;
mod lane;
mod lanes;
mod overview;
mod search;
mod session;
mod sights;
mod strip;
mod studio;

pub use session::Session;
pub use studio::{PAGE_LOCALES, Studio};

use cellstep_messages::Locales;
use cellstep_protocol::{decode, encode};
use wasm_bindgen::prelude::*;

/// The worker's own messages.
pub const LOCALES: Locales = Locales { en: include_str!("../locales/en.ftl"), ja: include_str!("../locales/ja.ftl") };

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

/// A [`Session`] as JavaScript sees it.
#[wasm_bindgen]
pub struct Engines(Session);

#[wasm_bindgen]
impl Engines {
    /// A session with nothing loaded.
    #[wasm_bindgen(constructor)]
    #[allow(clippy::new_without_default)]
    pub fn new() -> Self {
        Self(Session::new(now))
    }

    /// Notes a numbered request.
    pub fn request(&mut self, message: &[u8]) {
        if let Some((number, request)) = decode(message) {
            self.0.request(number, request);
        }
    }

    /// Works for a moment, and returns the numbered replies to post.
    pub fn work(&mut self) -> Option<Vec<u8>> {
        let replies = self.0.work();
        (!replies.is_empty()).then(|| encode(&(self.0.latest_request(), replies)))
    }

    /// Whether `work` has nothing to do.
    pub fn idle(&self) -> bool {
        self.0.is_idle()
    }
}

#[wasm_bindgen]
impl Studio {
    /// A studio that goes by the browser's clock.
    #[wasm_bindgen(constructor)]
    pub fn in_browser() -> Self {
        Self::new(now)
    }
}
