//! The counters, alone or side by side, and their chart.

use super::Ui;
use super::chart::{self, Series};
use super::controls::{explained, named, numbered};
use crate::state::{Action, GrowthAction};
use cellstep_messages::grouped;
use cellstep_protocol::{EngineInfo, Named};
use yew::prelude::*;

pub fn counters(ui: &Ui, engine: &EngineInfo) -> Html {
    let charted = ui.state.outlook.chart;
    let toggled = if charted.is_some() { None } else { Some(engine.contested) };
    html! {
        <div class="panel counters">
            if ui.state.is_comparing() { { compared(ui, engine) } } else { { alone(ui, engine) } }
            <div class="actions">
                { named(ui.word("chart"), Some(charted.is_some()), ui.on(move || Action::Chart(toggled))) }
                { named(ui.word("growth"), None, ui.on(|| Action::Growth(GrowthAction::Open))) }
                { engine.study.clone().map(|name| named(name.into(), None, ui.on(|| Action::OpenStudy))) }
                if let Some(counter) = charted {
                    { progress_chart(ui, engine, counter) }
                }
            </div>
        </div>
    }
}

fn count(ui: &Ui, lane: usize, counter: usize) -> Option<u64> {
    ui.lane(lane)?.counters.get(counter).copied()
}

/// The one counter that is always in sight. In a comparison it is the one that the strategies compete on.
pub fn headline(ui: &Ui, engine: &EngineInfo) -> Html {
    let is_comparing = ui.state.is_comparing();
    let counter = if is_comparing { engine.contested } else { 0 };
    let total = ui.state.overview.lanes.first().and_then(|lane| lane.totals.as_ref()?.first().copied());
    let value = |lane| html! { <b class={is_comparing.then(|| format!("series{lane}"))}>{ count(ui, lane, counter).map(grouped) }</b> };
    html! {
        <p class="headline">
            { explained(&engine.counters[counter].label, false) }{ " " }
            { value(0) }{ " " }
            if is_comparing {
                { ": " }{ value(1) }
            } else {
                <span>{ total.map(|total| ui.words.text("of-total", &[("total", grouped(total))])) }</span>
            }
        </p>
    }
}

fn alone(ui: &Ui, engine: &EngineInfo) -> Html {
    let row = |(index, counter): (usize, &Named)| html! { <div><dt>{ explained(&counter.label, false) }</dt><dd>{ count(ui, 0, index).map(grouped) }</dd></div> };
    html! { <><h2>{ ui.word("panel-counters") }</h2><dl>{ for engine.counters.iter().enumerate().map(row) }</dl></> }
}

fn compared(ui: &Ui, engine: &EngineInfo) -> Html {
    let row = |(index, counter): (usize, &Named)| {
        let counts = [0, 1].map(|lane| count(ui, lane, index));
        let difference = counts[0]
            .zip(counts[1])
            .map(|(first, second)| i128::from(second) - i128::from(first))
            .filter(|by| *by != 0);
        html! {
            <tr>
                <th scope="row">{ explained(&counter.label, false) }</th>
                { for counts.map(|count| html! { <td>{ count.map(grouped) }</td> }) }
                <td class="difference">{ difference.map(|by| format!("{}{}", if by > 0 { '+' } else { '−' }, grouped(by.abs()))) }</td>
            </tr>
        }
    };
    let heading = |lane| html! { <th scope="col" class={format!("series{lane}")}>{ ui.strategy(engine, lane) }</th> };
    let table = |counters: &[(usize, &Named)]| {
        html! {
            <table>
                <thead>
                    <tr><td />{ for ui.lanes().map(heading) }<th scope="col" title={ui.word("difference")}>{ "Δ" }</th></tr>
                </thead>
                <tbody>{ for counters.iter().copied().map(row) }</tbody>
            </table>
        }
    };
    // Two short tables fit under the stages where one long one would not.
    let counters: Vec<_> = engine.counters.iter().enumerate().collect();
    counters.chunks(counters.len().div_ceil(2)).map(table).collect()
}

fn progress_chart(ui: &Ui, engine: &EngineInfo, counter: usize) -> Html {
    let lanes = ui.lanes().zip(&ui.state.overview.lanes);
    let series: Vec<_> =
        lanes.map(|(lane, it)| Series { name: ui.strategy(engine, lane), points: it.curve.clone() }).collect();
    let labels = engine.counters.iter().map(|counter| counter.label.clone()).collect();
    let seeking = Some((ui.state.step(), ui.send.reform(Action::Drag)));
    html! {
        <>
            { numbered(ui, "chart-counter", labels, counter, false, |counter| Action::Chart(Some(counter))) }
            { chart::plot(ui.word("chart-seek"), &series, (240.0, 76.0), grouped, seeking) }
        </>
    }
}
