//! The parts of the page, each a function of the state.
//!
//! Yew matches children by their place from the end, and `{ None }` takes no place. So a part that comes and goes is an
//! `if` or an empty `Html`; otherwise its elder siblings would be rebuilt, and lose their focus, text and motion.

mod chart;
mod console;
pub mod controls;
mod counters;
mod dialog;
mod editor;
mod entry;
mod growth;
mod header;
mod inspector;
mod intro;
mod lanes;
mod narration;
mod notices;
mod panels;
mod quiz;
mod scroller;
mod shortcuts;
mod source;
mod strip;
mod study;
mod text_view;
mod transport;

use crate::browser::host::Host;
use crate::state::{Action, State};
use crate::words::Words;
use cellstep_machine::{Id, Severity};
use cellstep_protocol::{EngineInfo, LaneFrame};
use yew::prelude::*;

/// A property that counts as changed only when it is another allocation, however large it is.
pub struct Same<T: ?Sized>(pub std::rc::Rc<T>);

impl<T: ?Sized> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        std::rc::Rc::ptr_eq(&self.0, &other.0)
    }
}

/// What every view is given.
pub struct Ui<'a> {
    pub state: &'a State,
    pub words: &'a Words,
    pub send: &'a Callback<Action>,
    pub host: &'a Host,
}

impl Ui<'_> {
    fn word(&self, key: &str) -> AttrValue {
        self.words.label(key)
    }

    /// A handler that sends an action, whatever the event.
    fn on<E: 'static>(&self, action: impl Fn() -> Action + 'static) -> Callback<E> {
        self.send.reform(move |_| action())
    }

    /// Handlers for the pointer's entering and leaving a mention of `id`.
    fn lights(&self, id: Option<Id>) -> (Option<Callback<PointerEvent>>, Option<Callback<PointerEvent>>) {
        id.map(|id| (self.on(move || Action::Light(vec![id])), self.on(|| Action::Light(Vec::new())))).unzip()
    }

    fn lane(&self, lane: usize) -> Option<&LaneFrame> {
        self.state.frame.as_ref()?.lanes.get(lane)?.as_ref()
    }

    fn lanes(&self) -> std::ops::Range<usize> {
        0..self.state.spec.strategies.len().min(2)
    }

    /// What the strategy of a lane is called.
    fn strategy(&self, engine: &EngineInfo, lane: usize) -> AttrValue {
        let name = &self.state.spec.strategies[lane];
        engine.strategies.iter().find(|it| it.name == *name).map_or(name, |it| &it.label).clone().into()
    }
}

pub fn page(ui: &Ui) -> Html {
    let state = ui.state;
    let Some(engine) = state.engine() else {
        return html! { <div class="splash">{ notices::alert(ui) }{ ui.word("loading") }</div> };
    };
    let class = classes!(
        "workbench",
        state.is_comparing().then_some("comparing"),
        state.layout.is_stage_only.then_some("stage-only"),
        state.layout.is_on_program.then_some("on-program"),
        state.is_stale.then_some("stale"),
        state.pace(),
    );
    // For the benchmark, which cannot see into the worker.
    let checkpoint_bytes = state.overview.lanes.first().map(|lane| lane.checkpoint_bytes.to_string());
    html! {
        <div {class}>
            { header::header(ui) }
            <main aria-busy={(!state.is_settled()).to_string()} data-checkpoint-bytes={checkpoint_bytes}>
                { switch(ui) }
                <div class="left">
                    { source::source(ui, engine) }
                    { controls::splitter(ui, "split-console") }
                    { console::console(ui, engine) }
                </div>
                { controls::splitter(ui, "split-stage") }
                <div class="middle">
                    if state.shows_intro() {
                        { intro::intro(ui, engine) }
                    }
                    { lanes::lanes(ui, engine) }
                </div>
            </main>
            <footer>
                { narration::narration(ui, engine) }
                { quiz::quiz(ui).unwrap_or_default() }
                { transport::transport(ui, engine) }
            </footer>
            { growth::growth(ui, engine) }
            { study::study(ui, engine).unwrap_or_default() }
            { shortcuts::shortcuts(ui).unwrap_or_default() }
        </div>
    }
}

/// A phone shows the program or the stage. A dot says that the console has an error or a question.
fn switch(ui: &Ui) -> Html {
    let mut notices = ui.state.overview.lanes.iter().flat_map(|lane| &lane.notices);
    let calls = notices.any(|notice| notice.severity == Severity::Error) || ui.state.is_waiting();
    let tab = |(key, is_program): (&str, bool)| {
        let selected = (ui.state.layout.is_on_program == is_program).to_string();
        let (class, onclick) =
            ((is_program && calls).then_some("calls"), ui.on(move || Action::ShowProgram(is_program)));
        html! { <button type="button" role="tab" aria-selected={selected} {class} {onclick}>{ ui.word(key) }</button> }
    };
    html! { <div class="switch" role="tablist">{ for [("program", true), ("stage", false)].map(tab) }</div> }
}
