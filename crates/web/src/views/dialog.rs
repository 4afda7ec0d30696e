//! A modal dialog.

use super::Ui;
use super::controls::{icon, labelled};
use crate::state::Action;
use web_sys::HtmlDialogElement;
use yew::prelude::*;

pub fn dialog(ui: &Ui, title: AttrValue, close: fn() -> Action, body: Html) -> Html {
    html! {
        <Dialog label={&title} onclose={ui.on(close)}>
            <h2>{ &title }</h2>
            { labelled(ui.word("close"), icon(icon::CLOSE), None, ui.on(close)) }
            { body }
        </Dialog>
    }
}

#[derive(PartialEq, Properties)]
struct DialogProps {
    label: AttrValue,
    onclose: Callback<Event>,
    children: Html,
}

#[component]
fn Dialog(props: &DialogProps) -> Html {
    let element = use_node_ref();
    use_effect_with(element.clone(), |element| {
        drop(element.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal()))
    });
    html! { <dialog ref={element} aria-label={&props.label} onclose={&props.onclose}>{ props.children.clone() }</dialog> }
}
