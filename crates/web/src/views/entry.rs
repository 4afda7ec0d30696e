//! The console's box, which recalls earlier lines as a shell does.

use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: AttrValue,
    pub prompt: String,
    pub hint: AttrValue,
    pub history: Vec<String>,
    pub disabled: bool,
    /// Whether `;` in the empty box asks for another answer, with no Enter.
    pub has_more: bool,
    pub enter: Callback<String>,
}

pub enum Input {
    Key(KeyboardEvent),
    Submit,
}

#[derive(Default)]
pub struct Entry {
    element: NodeRef,
    /// How many lines back the box is, and what was in it before the first of them.
    back: usize,
    unsent: String,
}

impl Component for Entry {
    type Message = Input;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn update(&mut self, context: &Context<Self>, input: Input) -> bool {
        let (props, Some(field)) = (context.props(), self.element.cast::<HtmlInputElement>()) else { return false };
        let (text, history) = (field.value(), &props.history);
        let Input::Key(event) = input else {
            (self.back, self.unsent) = Default::default();
            field.set_value("");
            props.enter.emit(text);
            return false;
        };
        let back = match event.key().as_str() {
            _ if crate::browser::keys::is_composing(&event) => return false,
            "ArrowUp" => (self.back + 1).min(history.len()),
            "ArrowDown" => self.back.saturating_sub(1).min(history.len()),
            ";" if props.has_more && text.is_empty() => {
                props.enter.emit(";".into());
                self.back
            }
            _ => return false,
        };
        event.prevent_default();
        if self.back == 0 {
            self.unsent = text;
        }
        if std::mem::replace(&mut self.back, back) != back {
            field.set_value(history.get(history.len() - back).unwrap_or(&self.unsent));
        }
        false
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (props, link) = (context.props(), context.link());
        let onsubmit = link.callback(|event: SubmitEvent| {
            event.prevent_default();
            Input::Submit
        });
        html! {
            <form class="entry" {onsubmit}>
                <span aria-hidden="true">{ &props.prompt }</span>
                <input
                    ref={&self.element} aria-label={&props.label} placeholder={&props.hint} disabled={props.disabled}
                    autocomplete="off" autocapitalize="off" autocorrect="off" spellcheck="false" enterkeyhint="go"
                    onkeydown={link.callback(Input::Key)}
                />
            </form>
        }
    }
}

/// Puts `text` back in the box, with the cursor at `column`.
pub fn retype(text: &str, column: u32) -> Option<()> {
    let field: HtmlInputElement = gloo_utils::document().query_selector(".entry input").ok()??.unchecked_into();
    let at = text.chars().take(column as usize - 1).map(char::len_utf16).sum::<usize>() as u32;
    field.set_value(text);
    field.focus().and_then(|()| field.set_selection_range(at, at)).ok()
}
