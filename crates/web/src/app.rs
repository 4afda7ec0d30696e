//! Joins the state to the browser: events in, effects out.

use crate::browser::history::{Address, url};
use crate::browser::host::Host;
use crate::browser::{drafts, keys};
use crate::state::{Action, Effect, Layout, LinkUse, State};
use crate::views::{Ui, page};
use crate::words::Words;
use cellstep_messages::Language;
use cellstep_protocol::{decode, encode};
use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use gloo_utils::{document_element, window};
use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub host: Host,
}

pub struct App {
    state: State,
    words: Words,
    send: Callback<Action>,
    address: Address,
    beat: Option<Timeout>,
    _listeners: [EventListener; 2],
    _on_message: Closure<dyn Fn(Vec<u8>)>,
    _on_exit: Closure<dyn Fn(bool)>,
    _on_file: Closure<dyn Fn(String, String, bool)>,
}

impl Component for App {
    type Message = Action;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let send = context.link().callback(|action| action);
        let [hear, lose, visit, press, open] = std::array::from_fn(|_| send.clone());
        let on_message = Closure::new(move |message: Vec<u8>| {
            hear.emit(
                decode(&message).map_or(Action::LoseWorker(false), |(number, replies)| Action::Hear(number, replies)),
            );
        });
        let on_exit = Closure::new(move |is_unloaded| lose.emit(Action::LoseWorker(is_unloaded)));
        context.props().host.connect(&on_message, &on_exit);
        let on_file = Closure::new(move |name, text, is_input| {
            open.emit(if is_input { Action::EditInput(text) } else { Action::OpenFile(name, text) });
        });
        context.props().host.receive_files(&on_file);
        let on_key = move |event: &Event| {
            if let Some(action) = event.dyn_ref().and_then(keys::shortcut) {
                event.prevent_default();
                press.emit(action);
            }
        };
        let listeners = [
            EventListener::new(&window(), "popstate", move |_| visit.emit(Action::Visit(Address::current()))),
            EventListener::new_with_options(
                &window(),
                "keydown",
                EventListenerOptions::enable_prevent_default(),
                on_key,
            ),
        ];

        let host = &context.props().host;
        let mut state = State::new(
            Language::from_tag(&host.preference("language")),
            host.preference("theme") == "dark",
            drafts::all(host),
            Address::current(),
            js_sys::Date::now,
        );
        state.layout = Layout::remembered(&|name| host.preference(name) == "true");
        let words = dress(&state);
        Self {
            state,
            words,
            send,
            address: Address::default(),
            beat: None,
            _listeners: listeners,
            _on_message: on_message,
            _on_exit: on_exit,
            _on_file: on_file,
        }
    }

    fn update(&mut self, context: &Context<Self>, action: Action) -> bool {
        let is_visible = !matches!(action, Action::MoveCursor(_) | Action::Beat);
        if matches!(action, Action::Visit(_)) {
            self.address.forget();
        }
        for effect in self.state.apply(action) {
            self.perform(effect, &context.props().host);
        }
        is_visible
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        context.props().host.explain_terms(&self.state.spec.engine, self.state.outlook.language.tag());
    }

    fn view(&self, context: &Context<Self>) -> Html {
        page(&Ui { state: &self.state, words: &self.words, send: &self.send, host: &context.props().host })
    }
}

impl App {
    fn perform(&mut self, effect: Effect, host: &Host) {
        let send = self.send.clone();
        match effect {
            Effect::Post(number, request) => host.post(encode(&(number, request))),
            Effect::Replace(entry) => self.address.replace(entry),
            Effect::Push(draft) => self.address.push(draft),
            Effect::Save(draft, known) if drafts::save(host, &draft, known) => {}
            Effect::Save(..) => send.emit(Action::FailToSave),
            Effect::Delete(id) => host.delete_draft(&id),
            Effect::StartCopy => {
                host.start_copy(Closure::once_into_js(move |is_copied: bool| send.emit(Action::Copied(is_copied))));
            }
            Effect::FinishCopy(fragment) => host.finish_copy(&url(&fragment)),
            Effect::Wait(milliseconds) => self.beat = Some(Timeout::new(milliseconds, move || send.emit(Action::Beat))),
            Effect::Remember => {
                self.words = dress(&self.state);
                host.prefer("language", self.state.outlook.language.tag());
                host.prefer("theme", theme(&self.state));
            }
            Effect::Hand(link_use, capture) => {
                serde_wasm_bindgen::to_value(&capture).into_iter().for_each(|capture| match link_use {
                    LinkUse::Export => host.export(capture),
                    _ => host.add_to_slides(capture),
                })
            }
            Effect::Prefer(name, is_on) => host.prefer(name, if is_on { "true" } else { "false" }),
            Effect::SelectSource((from, to)) => host.select_source(from, to),
            Effect::DownloadCsv(csv) => host.download("growth.csv", "text/csv", &csv),
        }
    }
}

fn theme(state: &State) -> &'static str {
    if state.is_dark { "dark" } else { "light" }
}

/// Gives the page its language and theme, and returns the words for it.
fn dress(state: &State) -> Words {
    for (name, value) in [("lang", state.outlook.language.tag()), ("data-theme", theme(state))] {
        document_element().set_attribute(name, value).ok();
    }
    Words::new(state.outlook.language)
}
