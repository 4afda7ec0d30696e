//! The growth chart's dialog.

use super::Ui;
use super::chart::{self, Series};
use super::controls::{named, numbered, typed};
use super::dialog::dialog;
use crate::state::{Action, GrowthAction, GrowthChart};
use cellstep_protocol::EngineInfo;
use yew::prelude::*;

pub fn growth(ui: &Ui, engine: &EngineInfo) -> Html {
    let Some(chart) = &ui.state.growth else { return Html::default() };
    let body = html! {
        <>
            <p>{ ui.word(if chart.numbers.is_empty() { "growth-none" } else { "growth-about" }) }</p>
            if !chart.numbers.is_empty() {
                { form(ui, chart) }
                { results(ui, engine, chart) }
            }
        </>
    };
    dialog(ui, ui.word("growth"), || Action::Growth(GrowthAction::Close), body)
}

fn form(ui: &Ui, chart: &GrowthChart) -> Html {
    let places = chart
        .numbers
        .iter()
        .map(|it| ui.words.text("growth-place", &[("value", it.value.to_string()), ("line", it.line.to_string())]));
    let (from, to) = chart.range;
    let bound = |key: &str, value: u64, range: fn(u64, u64) -> GrowthAction, other: u64| {
        let onchange =
            ui.send.reform(move |event| Action::Growth(range(typed(&event).parse().unwrap_or(value), other)));
        html! { <label>{ ui.word(key) }<input type="number" min="0" value={value.to_string()} {onchange} /></label> }
    };
    let choose = |index| Action::Growth(GrowthAction::Choose(index));
    html! {
        <div class="actions">
            { numbered(ui, "growth-number", places.collect(), chart.chosen, false, choose) }
            { bound("growth-from", from, GrowthAction::SetRange, to) }
            { bound("growth-to", to, |to, from| GrowthAction::SetRange(from, to), from) }
            { named(ui.word("growth-run"), None, ui.on(|| Action::Growth(GrowthAction::Measure))) }
        </div>
    }
}

fn results(ui: &Ui, engine: &EngineInfo, chart: &GrowthChart) -> Html {
    let points = |strategy: usize| {
        chart
            .rows
            .iter()
            .filter_map(|row| Some((row.value, *row.counters.get(strategy)?.as_ref()?.get(chart.counter)?)))
            .collect()
    };
    let strategies = engine.strategies.iter().enumerate();
    let series: Vec<_> =
        strategies.map(|(index, it)| Series { name: it.label.clone().into(), points: points(index) }).collect();
    let has_gaps = chart.rows.iter().any(|row| row.counters.contains(&None));
    let labels = engine.counters.iter().map(|counter| counter.label.clone()).collect();
    html! {
        <div class="results">
            { chart::plot(ui.word("growth"), &series, (600.0, 260.0), cellstep_messages::grouped, None) }
            { chart::legend(&series) }
            <div class="actions">
                { numbered(ui, "chart-counter", labels, chart.counter, false, |counter| Action::Growth(GrowthAction::ChooseCounter(counter))) }
                if !chart.is_running {
                    { named(ui.word("growth-csv"), None, ui.on(|| Action::Growth(GrowthAction::Download))) }
                }
                <p role="status">{ if chart.is_running { Some(ui.word("growth-running")) } else { has_gaps.then(|| ui.word("growth-gaps")) } }</p>
            </div>
        </div>
    }
}
