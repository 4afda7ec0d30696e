//! The sheet that `?` opens.

use super::Ui;
use super::dialog::dialog;
use crate::state::Action;
use yew::prelude::*;

/// Keys, and the message that says what they do.
const SHORTCUTS: [(&[&str], &str); 15] = [
    (&["←", "→"], "keys-step"),
    (&["Home", "End"], "keys-ends"),
    (&["Space"], "keys-play"),
    (&["Tab"], "keys-tab"),
    (&["m"], "keys-depth"),
    (&["t"], "keys-text"),
    (&["Shift+←↑↓→"], "keys-pan"),
    (&["+", "-", "0"], "keys-zoom"),
    (&["F9"], "keys-breakpoint"),
    (&["↑", "↓"], "keys-recall"),
    (&[";"], "keys-more"),
    (&["1–9"], "keys-answer"),
    (&["Enter"], "keys-next"),
    (&["Esc"], "keys-close"),
    (&["?"], "keys-sheet"),
];

pub fn shortcuts(ui: &Ui) -> Option<Html> {
    let row = |(keys, meaning): (&[&'static str], &str)| {
        html! { <><dt>{ for keys.iter().map(|key| html! { <kbd>{ *key }</kbd> }) }</dt><dd>{ ui.word(meaning) }</dd></> }
    };
    ui.state.shows_shortcuts.then(|| {
        let list = html! { <dl class="shortcuts">{ for SHORTCUTS.map(row) }</dl> };
        dialog(ui, ui.word("shortcuts"), || Action::ShowShortcuts(false), list)
    })
}
