//! The engines in a Web Worker, which `www/src/worker/main.ts` runs for every page.
//!
//! A message is only noted. The work is done a few milliseconds at a time, so nothing waits behind a long run. The
//! workbench's requests go to a [`Session`], where a newer one overtakes an older. [`Calls`] each have one answer.

mod calls;
mod catalog;
mod difference;
mod growth;
mod headroom;
mod lane;
mod lanes;
mod overview;
mod session;
mod strip;

pub use calls::{Calls, PAGE_LOCALES};
pub use session::Session;

use cellstep_machine::limits;
use cellstep_messages::Locales;
use cellstep_protocol::{Request, decode, encode};
use wasm_bindgen::prelude::*;

/// The worker's own messages.
pub const LOCALES: Locales = Locales { en: include_str!("../locales/en.ftl"), ja: include_str!("../locales/ja.ftl") };

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

/// Lowers the memory that a program may use.
#[wasm_bindgen(js_name = limitMemory)]
pub fn limit_memory(mebibytes: usize) {
    limits::lower_memory(mebibytes << 20);
}

#[wasm_bindgen]
impl Session {
    /// A session that goes by the browser's clock.
    #[wasm_bindgen(constructor)]
    pub fn in_browser() -> Self {
        Self::new(now)
    }

    /// The parts of this module that must be there before a request is taken, with spaces between.
    pub fn parts(message: &[u8]) -> String {
        match decode::<(u32, Request)>(message) {
            Some((_, Request::Open(_))) => "packing".into(),
            // A link to an example does not hold its program.
            Some((_, Request::Load(spec, _))) => match cellstep_catalog::engine(&spec.engine) {
                Ok(engine) if engine.example_with(&spec.source, &spec.input).is_some() => spec.engine,
                _ => spec.engine + " packing",
            },
            _ => String::new(),
        }
    }

    /// Notes a numbered request.
    pub fn take(&mut self, message: &[u8]) {
        if let Some((number, request)) = decode(message) {
            self.request(number, request);
        }
    }

    /// Works for a moment, and returns the numbered replies to post.
    pub fn replies(&mut self) -> Option<Vec<u8>> {
        let replies = self.work();
        (!replies.is_empty()).then(|| encode(&(self.latest_request, replies)))
    }
}
