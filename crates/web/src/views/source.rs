//! The program: where it came from, its text and its options.

use super::controls::{Choice, Menu, icon, labelled, open_button, typed};
use super::editor::Editor;
use super::{Same, Ui};
use crate::state::Action;
use cellstep_protocol::Marks;
use cellstep_protocol::{Direction, ENTRIES, EngineInfo, Move, OptionInfo, Seek};
use yew::prelude::*;

pub fn source(ui: &Ui, engine: &EngineInfo) -> Html {
    let state = ui.state;
    let example = engine.examples.iter().find(|it| state.draft.is_none() && it.spec.source == state.spec.source);
    let marks = Marks::new(
        engine.source_title.clone(),
        &state.overview,
        ui.lane(0).filter(|_| !state.is_stale).and_then(|lane| lane.span),
        state.pointed,
    );
    html! {
        <div class="card source">
            <div class="title">
                <h2>{ &engine.source_title }</h2>
                { picker(ui, engine, example.map(|it| it.example.name.as_str())) }
            </div>
            <p class="about">{ example.map(|it| it.example.about.clone()) }</p>
            <Editor
                host={ui.host.clone()} send={ui.send.clone()} {marks}
                document={Same(state.document.clone())} syntax={engine.syntax.clone()}
            />
            <div class="tools">
                { debugger(ui) }
                if !engine.options.is_empty() {
                    { options(ui, engine) }
                }
            </div>
        </div>
    }
}

fn options(ui: &Ui, engine: &EngineInfo) -> Html {
    let set = ui.state.spec.options.iter().filter(|(name, _)| *name != ENTRIES);
    html! {
        <details>
            <summary>{ ui.word("options") }<code>{ for set.map(|(name, value)| format!(" {name}={value}")) }</code></summary>
            <div class="options">{ for engine.options.iter().map(|info| option(ui, info)) }</div>
        </details>
    }
}

fn picker(ui: &Ui, engine: &EngineInfo, example: Option<&str>) -> Html {
    let state = ui.state;
    let value = state.draft.as_ref().map(|id| format!("draft:{id}")).or(example.map(String::from)).unwrap_or_default();
    let mut choices: Vec<_> = value.is_empty().then(|| Choice::new("", ui.word("from-a-link"))).into_iter().collect();
    let group = Some(ui.word("examples"));
    choices.extend(
        engine
            .examples
            .iter()
            .map(|it| Choice { group: group.clone(), ..Choice::new(&it.example.name, &it.example.label) }),
    );
    for draft in state.usable_drafts().filter(|draft| draft.spec.engine == state.spec.engine) {
        let title =
            Some(draft.title()).filter(|title| !title.is_empty()).unwrap_or_else(|| ui.word("empty-draft").to_string());
        choices.push(Choice { group: Some(ui.word("drafts")), ..Choice::new(format!("draft:{}", draft.id), title) });
    }
    let choose = ui.send.reform(|value: String| match value.strip_prefix("draft:") {
        Some(id) => Action::ChooseDraft(id.into()),
        None => Action::ChooseExample(value),
    });
    let question = ui.word("confirm-discard");
    let send = ui.send.clone();
    let discard = Callback::from(move |_| {
        if gloo_utils::window().confirm_with_message(&question).unwrap_or(false) {
            send.emit(Action::DiscardDraft);
        }
    });
    html! {
        <div class="picker">
            <Menu label={ui.word("program")} {choices} {value} {choose} />
            { open_button(ui, "open-file", false) }
            if state.draft.is_some() {
                { labelled(ui.word("discard-draft"), icon(icon::BIN), None, discard) }
            }
        </div>
    }
}

fn debugger(ui: &Ui) -> Html {
    let button = |key: &str, direction: Direction, seek: Seek, face: Html| {
        let face = match direction {
            Direction::Back => html! { <>{ icon(icon::BACK) }{ face }</> },
            Direction::Forward => html! { <>{ face }{ icon(icon::FORWARD) }</> },
        };
        labelled(ui.word(key), face, None, ui.on(move || Action::Move(Move::Find(0, direction, seek.clone()))))
    };
    let breakpoints = || Seek::Breakpoint(ui.state.breakpoints.clone());
    let dot = || html! { <span class="breakpoint" title={ui.word("breakpoint-hint")} /> };
    html! {
        <div class="debugger">
            { button("back-to-breakpoint", Direction::Back, breakpoints(), dot()) }
            { button("back-out", Direction::Back, Seek::Out, ui.word("out").into()) }
            { button("back-over", Direction::Back, Seek::Over, ui.word("over").into()) }
            { button("step-over", Direction::Forward, Seek::Over, ui.word("over").into()) }
            { button("step-out", Direction::Forward, Seek::Out, ui.word("out").into()) }
            { button("to-breakpoint", Direction::Forward, breakpoints(), dot()) }
        </div>
    }
}

fn option(ui: &Ui, info: &OptionInfo) -> Html {
    let (name, label) = (info.option.name.clone(), AttrValue::from(info.option.label.clone()));
    let value = ui.state.spec.options.get(&name).cloned().unwrap_or_default();
    let set = ui.send.reform(move |value: String| Action::SetOption(name.clone(), value));
    let field = if info.choices.is_empty() {
        let mode = info.is_number.then_some("numeric");
        html! { <input {value} placeholder={info.default.clone()} inputmode={mode} spellcheck="false" onchange={set.reform(|event| typed(&event))} /> }
    } else {
        let unset = info.default.is_empty().then(|| Choice::new("", "–"));
        let choices: Vec<_> =
            unset.into_iter().chain(info.choices.iter().map(|choice| Choice::new(choice, choice))).collect();
        html! { <Menu label={&label} {choices} value={if value.is_empty() { info.default.clone() } else { value }} choose={set} /> }
    };
    html! { <label title={info.option.about.clone()}><span>{ label }</span>{ field }</label> }
}
