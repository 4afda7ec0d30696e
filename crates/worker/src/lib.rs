//! The engines in a Web Worker.
//!
//! A [`Session`] only notes each request. The work is done in [`Session::work`], a few milliseconds at a time, so a
//! newer request always overtakes an older one and nothing queues. `www/src/worker.ts` calls the two in turn.

mod catalog;
mod difference;
mod frame;
mod growth;
mod lane;
mod lanes;
mod overview;
mod search;
mod session;
mod sights;
mod strip;

pub use session::Session;

use cellstep_messages::Locales;
use cellstep_protocol::{from_js, to_js};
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
    pub fn request(&mut self, message: JsValue) -> Result<(), JsValue> {
        let (number, request) = from_js(message)?;
        self.0.request(number, request);
        Ok(())
    }

    /// Works for a moment, and returns the numbered replies to post.
    pub fn work(&mut self) -> Result<JsValue, JsValue> {
        let replies = self.0.work();
        if replies.is_empty() { Ok(JsValue::NULL) } else { to_js(&(self.0.latest_request(), replies)) }
    }

    /// Whether `work` has nothing to do.
    pub fn idle(&self) -> bool {
        self.0.is_idle()
    }
}
