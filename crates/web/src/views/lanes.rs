//! The middle of the page: the choice of strategies, and a stage for each.

use super::controls::{Choice, Menu, explained, named};
use super::{Same, Ui, counters, inspector, notices, panels, text_view};
use crate::stage::{Captions, Stage};
use crate::state::{Action, QuizAction};
use cellstep_protocol::{EngineInfo, Move};
use cellstep_scene::Levels;
use yew::prelude::*;

const LEVELS: [(&str, Levels); 3] =
    [("view-program", Levels::Program), ("view-both", Levels::Both), ("view-memory", Levels::Memory)];

pub fn lanes(ui: &Ui, engine: &EngineInfo) -> Html {
    let state = ui.state;
    let chosen = |lane: usize| state.spec.strategies.get(lane).cloned().unwrap_or_default();
    let about =
        |lane| engine.strategies.iter().find(|it| it.name == chosen(lane)).map(|it| AttrValue::from(it.about.clone()));
    let mut rivals =
        vec![Choice::new("", ui.word(if state.is_comparing() { "no-comparison" } else { "compare-with" }))];
    rivals.extend(
        Choice::all(&engine.strategies).into_iter().filter(|it| it.value != chosen(0) || it.value == chosen(1)),
    );
    let compare = ui.send.reform(|name: String| Action::Compare(Some(name).filter(|name| !name.is_empty())));
    let level = |(key, levels): (&str, Levels)| {
        named(
            ui.word(key),
            Some(state.outlook.lenses[0].levels() == levels),
            ui.on(move || Action::ChooseLevels(levels)),
        )
    };
    html! {
        <div class="card theatre">
            <div class="toolbar">
                <Menu
                    label={ui.word("strategy")} choices={Choice::all(&engine.strategies)} value={chosen(0)} title={about(0)}
                    choose={ui.send.reform(Action::ChooseStrategy)}
                />
                <Menu label={ui.word("compare-with")} choices={rivals} value={chosen(1)} title={about(1)} choose={compare} />
                if state.is_comparing() {
                    { named(ui.word("next-difference"), None, ui.on(|| Action::Move(Move::NextDifference))) }
                } else {
                    { named(ui.word("predict"), Some(state.outlook.predicts), ui.on(|| Action::Quiz(QuizAction::Toggle))) }
                }
                if engine.program_grain.is_some() {
                    <div class="levels" role="group" aria-label={ui.word("view")}>{ for LEVELS.map(level) }</div>
                }
                { counters::headline(ui, engine) }
            </div>
            { notices::alert(ui) }
            <div class="floor">
                <section class="stages" aria-label={ui.word("stage")}>{ for ui.lanes().map(|lane| stage(ui, engine, lane)) }</section>
                { panels::drawer(ui, engine) }
            </div>
        </div>
    }
}

fn stage(ui: &Ui, engine: &EngineInfo, lane: usize) -> Html {
    let state = ui.state;
    let [fit, follow, zoom_in, zoom_out, open_fold, by_address, as_search] =
        ["fit", "follow", "zoom-in", "zoom-out", "open-fold", "by-address", "as-search"].map(|key| ui.word(key));
    let captions = Captions {
        picture: ui.strategy(engine, lane),
        fit,
        follow,
        zoom_in,
        zoom_out,
        open_fold,
        by_address,
        as_search,
    };
    let choices = state.question().into_iter().flat_map(|it| &it.choices).flat_map(|(_, nodes)| nodes.clone());
    let key =
        |(tone, meaning): (&'static str, &String)| html! { <li class={tone}><i />{ explained(meaning, false) }</li> };
    let caption = html! {
        <>
            if state.is_comparing() {
                <h2 class={format!("series{lane}")}>{ ui.strategy(engine, lane) }</h2>
            } else {
                <ul class="legend">{ for ["read", "write", "stack"].into_iter().zip(&engine.legend).map(key) }</ul>
            }
            if state.outlook.lenses[lane].folds().next().is_some() {
                { named(ui.word("close-folds"), None, ui.on(|| Action::CloseFolds)) }
            }
        </>
    };
    html! {
        <div class={classes!("lane", state.shows_text.then_some("as-text"))}>
            <Stage
                frame={state.frame.clone().map(Same)} {lane} {captions} {caption} send={ui.send.clone()}
                document={Same(state.document.clone())} lit={state.lit.clone()}
                selected={state.selected.filter(|(own, _)| *own == lane).map(|(_, anchor)| anchor)}
                choices={choices.collect::<Vec<_>>()}
                lens={state.outlook.lenses[lane].clone()}
            />
            { text_view::text_view(ui, engine, lane).unwrap_or_default() }
            { inspector::inspector(ui, lane) }
        </div>
    }
}
