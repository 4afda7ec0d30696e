//! Hands an element to CodeMirror, and keeps it told.

use super::Same;
use crate::browser::host::{EditorHandle, Host};
use crate::state::Action;
use cellstep_protocol::Marks;
use js_sys::{Array, Reflect};
use wasm_bindgen::prelude::*;
use yew::prelude::*;

/// What an `EditorEvent` of `www/src/host.ts` asks for.
fn action_of(event: JsValue) -> Option<Action> {
    let field = |name: &str| Reflect::get(&event, &name.into()).ok();
    let number = |value: JsValue| Some(value.as_f64()? as usize);
    if let Some(text) = field("text")?.as_string() {
        Some(Action::EditSource(text))
    } else if let Some(cursor) = number(field("cursor")?) {
        Some(Action::MoveCursor(cursor))
    } else {
        Some(Action::SetBreakpoints(field("breakpoints")?.dyn_ref::<Array>()?.iter().filter_map(number).collect()))
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub host: Host,
    pub send: Callback<Action>,
    pub document: Same<str>,
    pub syntax: String,
    pub marks: Marks,
}

pub struct Editor {
    parent: NodeRef,
    handle: Option<EditorHandle>,
    on_event: Closure<dyn Fn(JsValue)>,
}

impl Component for Editor {
    type Message = ();
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let send = context.props().send.filter_reform(action_of);
        Self {
            parent: NodeRef::default(),
            handle: None,
            on_event: Closure::new(move |event| send.emit(event).unwrap_or_default()),
        }
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        self.tell(context.props(), context.props().document != old.document);
        false
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        self.handle = self.parent.cast().map(|parent| context.props().host.mount_editor(&parent, &self.on_event));
        self.tell(context.props(), true);
    }

    fn view(&self, _: &Context<Self>) -> Html {
        html! { <div class="editor" ref={&self.parent} /> }
    }
}

impl Editor {
    fn tell(&self, props: &Props, is_new_document: bool) {
        let Some(handle) = &self.handle else { return };
        if is_new_document {
            handle.set_document(&props.document.0, &props.syntax);
        }
        serde_wasm_bindgen::to_value(&props.marks).into_iter().for_each(|marks| handle.set_marks(marks));
    }
}
