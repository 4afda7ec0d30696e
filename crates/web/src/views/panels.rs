//! The panels that open beside the stage: the counters, and the engine's listings and facts.

use super::controls::{explained, icon, labelled, named};
use super::scroller::Scroller;
use super::{Ui, counters};
use crate::state::{Action, PANELS};
use cellstep_protocol::{EngineInfo, FactView, LineView, PanelView};
use yew::prelude::*;

fn panels<'a>(ui: &'a Ui) -> impl Iterator<Item = &'a PanelView> {
    ui.lane(0).into_iter().flat_map(|lane| &lane.panels)
}

fn listings(ui: &Ui) -> Vec<Html> {
    let line = |line: &LineView| {
        let current = line.current.then_some("step");
        html! { <li class={line.tone.class()} aria-current={current}>{ explained(&line.text, true) }</li> }
    };
    let listing = |panel: &PanelView| match panel {
        PanelView::Listing(title, lines) => Some(html! {
            <div class="panel listing">
                <h2>{ explained(title, false) }</h2>
                <Scroller class="lines" keep_in_view="[aria-current]"><ol>{ for lines.iter().map(line) }</ol></Scroller>
            </div>
        }),
        PanelView::Facts(..) => None,
    };
    panels(ui).filter_map(listing).collect()
}

fn facts(ui: &Ui) -> Vec<Html> {
    let fact = |fact: &FactView| {
        let (onpointerenter, onpointerleave) = ui.lights(fact.id);
        html! {
            <div {onpointerenter} {onpointerleave}>
                <dt class={fact.is_code.then_some("code")}>{ explained(&fact.label, fact.is_code) }</dt>
                <dd class={fact.tone.class()}>{ &fact.value }</dd>
            </div>
        }
    };
    let table = |panel: &PanelView| match panel {
        PanelView::Facts(title, facts) => Some(
            html! { <div class="panel"><h2>{ explained(title, false) }</h2><dl>{ for facts.iter().map(fact) }</dl></div> },
        ),
        PanelView::Listing(..) => None,
    };
    panels(ui).filter_map(table).collect()
}

/// The buttons that open the panels, and those that are open.
pub fn drawer(ui: &Ui, engine: &EngineInfo) -> Html {
    let (state, open) = (ui.state, ui.state.panels());
    let has_intro = state.shows_whole_intro();
    let tab =
        |(index, key): (usize, &str)| named(ui.word(key), Some(open[index]), ui.on(move || Action::TogglePanel(index)));
    html! {
        <>
            <div class="rail">
                { for PANELS.into_iter().enumerate().map(tab) }
                <button type="button" class="glossary" aria-haspopup="dialog">{ ui.word("terms") }</button>
                { labelled(ui.word("text-view"), icon(icon::LIST), Some(state.shows_text), ui.on(|| Action::ToggleTextView)) }
                { labelled(ui.word("about"), icon(icon::INFO), Some(has_intro), ui.on(move || Action::ShowIntro(!has_intro))) }
                { labelled(ui.word("side-panels"), icon(icon::PANELS), Some(!state.layout.is_stage_only), ui.on(|| Action::ToggleStageOnly)) }
            </div>
            if open.contains(&true) {
                <div class={classes!("drawer", open[1].then_some("wide"))} tabindex="0">
                    if open[0] { { counters::counters(ui, engine) } }
                    if open[1] { { or_idle(ui, listings(ui)) } }
                    if open[2] { { or_idle(ui, facts(ui)) } }
                </div>
            }
        </>
    }
}

fn or_idle(ui: &Ui, panels: Vec<Html>) -> Html {
    if panels.is_empty() {
        html! { <p class="panel idle">{ ui.word("no-panel") }</p> }
    } else {
        panels.into_iter().collect()
    }
}
