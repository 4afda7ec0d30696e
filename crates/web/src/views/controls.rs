//! Buttons and menus that several views use.

use super::Ui;
use crate::state::Action;
use cellstep_protocol::Named;
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

/// An icon's path, in a 16 by 16 box.
pub mod icon {
    pub const START: &str = "M2 2h2v12H2zM14 2v12L5 8z";
    pub const BACK: &str = "M12.5 2v12L3 8z";
    pub const FORWARD: &str = "M3.5 2v12L13 8z";
    pub const END: &str = "M12 2h2v12h-2zM2 2v12l9-6z";
    pub const PLUS: &str = "M7 3h2v4h4v2H9v4H7V9H3V7h4z";
    pub const MINUS: &str = "M3 7h10v2H3z";
    pub const CLOSE: &str = "M4.2 3L8 6.8 11.8 3 13 4.2 9.2 8l3.8 3.8-1.2 1.2L8 9.2 4.2 13 3 11.8 6.8 8 3 4.2z";
    pub const THEME: &str = "M8 1a7 7 0 100 14A7 7 0 008 1zm0 1.5v11a5.5 5.5 0 010-11z";
    pub const PANELS: &str = "M1 2h14v12H1zm4.5 1.5v9h5v-9z";
    pub const FOLDER: &str = "M1 2.5h5.2l1.5 1.7H15v9.3H1zm1.5 3.2V12h11V5.7z";
    pub const LIST: &str = "M1 2.5h2v2H1zM5 2.5h10v2H5zM1 7h2v2H1zM5 7h10v2H5zM1 11.5h2v2H1zM5 11.5h10v2H5z";
    pub const INFO: &str =
        "M8 1a7 7 0 100 14A7 7 0 008 1zm0 1.4a5.6 5.6 0 110 11.2A5.6 5.6 0 018 2.4zM7.2 7v5h1.6V7zm0-3v1.7h1.6V4z";
    pub const BIN: &str = "M6 1h4v1.5h4V4H2V2.5h4zM3.5 5h9l-.7 10H4.2z";
}

pub fn icon(path: &'static str) -> Html {
    html! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path fill-rule="evenodd" d={path} /></svg> }
}

/// A button with a picture or a short text, and `label` as its accessible name and tooltip.
pub fn labelled(label: AttrValue, face: Html, pressed: Option<bool>, onclick: Callback<MouseEvent>) -> Html {
    let pressed = pressed.map(|pressed| if pressed { "true" } else { "false" });
    html! { <button type="button" class="small" aria-label={&label} title={&label} aria-pressed={pressed} {onclick}>{ face }</button> }
}

/// A button that shows its name.
pub fn named(label: AttrValue, pressed: Option<bool>, onclick: Callback<MouseEvent>) -> Html {
    let pressed = pressed.map(|pressed| if pressed { "true" } else { "false" });
    html! { <button type="button" aria-pressed={pressed} {onclick}>{ label }</button> }
}

/// `text`, in which each term explains itself. The element is defined in `www/src/terms`.
pub fn explained(text: &str, is_code: bool) -> Html {
    html! { <explained-text text={text.to_owned()} code={is_code.then_some("")} /> }
}

/// A bar that resizes the pane before it. The element is defined in `www/src/browser/splitter.ts`.
pub fn splitter(ui: &Ui, name: &'static str) -> Html {
    html! { <pane-splitter {name} aria-label={ui.word(name)} /> }
}

pub fn open_button(ui: &Ui, key: &str, is_input: bool) -> Html {
    let host = ui.host.clone();
    labelled(ui.word(key), icon(icon::FOLDER), None, Callback::from(move |_| host.choose_file(is_input)))
}

/// One choice in a menu.
#[derive(Clone, PartialEq)]
pub struct Choice {
    /// The heading that it comes under, if any.
    pub group: Option<AttrValue>,
    pub value: String,
    pub label: String,
}

impl Choice {
    pub fn new(value: impl ToString, label: impl ToString) -> Self {
        Self { group: None, value: value.to_string(), label: label.to_string() }
    }

    pub fn all(named: &[Named]) -> Vec<Self> {
        named.iter().map(|it| Self::new(&it.name, &it.label)).collect()
    }
}

#[derive(PartialEq, Properties)]
pub struct MenuProps {
    pub label: AttrValue,
    pub choices: Vec<Choice>,
    pub value: String,
    pub choose: Callback<String>,
    #[prop_or_default]
    pub title: Option<AttrValue>,
    #[prop_or_default]
    pub disabled: bool,
}

#[component]
pub fn Menu(props: &MenuProps) -> Html {
    let element = use_node_ref();
    // Once the user has picked an option, the `selected` attribute no longer moves the selection.
    use_effect({
        let (element, value) = (element.clone(), props.value.clone());
        move || {
            element
                .cast::<HtmlSelectElement>()
                .filter(|menu| menu.value() != value)
                .into_iter()
                .for_each(|menu| menu.set_value(&value))
        }
    });
    let option = |choice: &Choice| html! { <option value={choice.value.clone()}>{ &choice.label }</option> };
    let group = |choices: &[Choice]| match &choices[0].group {
        Some(label) => html! { <optgroup {label}>{ for choices.iter().map(option) }</optgroup> },
        None => choices.iter().map(option).collect(),
    };
    let onchange = props.choose.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
    html! {
        <select ref={element} aria-label={&props.label} title={props.title.clone()} disabled={props.disabled} {onchange}>
            { for props.choices.chunk_by(|a, b| a.group == b.group).map(group) }
        </select>
    }
}

/// A menu whose choices are known by their place in it.
pub fn numbered(
    ui: &Ui,
    key: &str,
    labels: Vec<String>,
    chosen: usize,
    disabled: bool,
    action: fn(usize) -> Action,
) -> Html {
    let choices: Vec<_> = labels.into_iter().enumerate().map(|(index, label)| Choice::new(index, label)).collect();
    let choose = ui.send.reform(move |value: String| action(value.parse().unwrap_or(0)));
    html! { <Menu label={ui.word(key)} {choices} value={chosen.to_string()} {disabled} {choose} /> }
}

/// The text in the field that an event came from.
pub fn typed(event: &Event) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}
