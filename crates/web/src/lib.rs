//! The workbench. It knows no engine: it offers what the worker's catalog declares, and shows the frames it is sent.
//!
//! `state/` is one reducer, which needs no browser. `browser/` carries out its effects. `views/` and `stage/` are
//! functions of the state.

mod app;
mod browser;
mod stage;
mod state;
mod views;
mod words;

use wasm_bindgen::prelude::*;

/// Fills `root` with the workbench. `host` is the TypeScript side, from `www/src/boot.ts`.
#[wasm_bindgen]
pub fn start(root: web_sys::Element, host: browser::host::Host) {
    yew::Renderer::<app::App>::with_root_and_props(root, app::Props { host }).render();
}
