//! The keyboard's shortcuts.

use crate::state::{Action, QuizAction};
use cellstep_machine::Position;
use cellstep_protocol::Move;
use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent};

/// Whether a key is an input method's. Safari sends the key that ends a composition after it, with this code.
pub fn is_composing(event: &KeyboardEvent) -> bool {
    event.is_composing() || event.key_code() == 229
}

/// What a key does, unless the element that has the focus has its own use for it.
pub fn shortcut(event: &KeyboardEvent) -> Option<Action> {
    let target = event.target()?.dyn_into::<Element>().ok();
    let is_in =
        |selector: &str| target.as_ref().is_some_and(|target| target.closest(selector).ok().flatten().is_some());
    if event.ctrl_key() || event.alt_key() || event.meta_key() || is_composing(event) || is_in("dialog[open]") {
        return None;
    }
    let key = event.key();
    if key != "Escape" && is_in("input:not([type=range]), textarea, select, [contenteditable], pane-splitter") {
        return None;
    }
    Some(match key.as_str() {
        "ArrowRight" => Action::Move(Move::By(1)),
        "ArrowLeft" => Action::Move(Move::By(-1)),
        "Home" => Action::Move(Move::To(Position::Tick(0))),
        "End" => Action::Move(Move::To(Position::End)),
        " " if !is_in("button:focus-visible, summary") => Action::TogglePlay,
        "?" => Action::ShowShortcuts(true),
        "m" => Action::ToggleDepth,
        "t" => Action::ToggleTextView,
        "Escape" => Action::Dismiss,
        "Enter" if !is_in(":is(button, a):focus-visible, summary") => Action::Quiz(QuizAction::Next),
        _ => Action::Quiz(QuizAction::Answer(key.parse::<usize>().ok()?.checked_sub(1)?)),
    })
}
