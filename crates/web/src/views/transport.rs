//! The buttons and the slider that move through the run.

use super::controls::{icon, labelled, named, numbered};
use super::{Ui, strip};
use crate::state::{Action, SPEEDS};
use cellstep_machine::Position;
use cellstep_messages::grouped;
use cellstep_protocol::{EngineInfo, Move};
use web_sys::HtmlInputElement;
use yew::prelude::*;

const ZOOM: f64 = 5.0;

pub fn transport(ui: &Ui, engine: &EngineInfo) -> Html {
    let (state, overview) = (ui.state, &ui.state.overview);
    let go = |key, path, movement: Move| {
        labelled(ui.word(key), icon(path), None, ui.on(move || Action::Move(movement.clone())))
    };
    let zoom = |key, path, factor| labelled(ui.word(key), icon(path), None, ui.on(move || Action::ZoomStrip(factor)));
    let speeds = SPEEDS.map(|(beat, steps)| match steps * 1000 / beat {
        0 => ui.word("slow").to_string(),
        steps => ui.words.text("per-second", &[("steps", grouped(steps))]),
    });
    let grains = engine.grains.iter().map(|grain| grain.label.clone()).collect();
    let between = if state.frame.as_ref().is_some_and(|frame| frame.is_between) { "+" } else { "" };
    let count = match state.frame.as_ref().is_some_and(|frame| frame.is_busy) && overview.is_complete {
        _ if state.is_stale => "–".into(),
        true => ui.word("searching").to_string(),
        false => format!(
            "{}{between} / {}{}",
            grouped(state.step()),
            grouped(overview.total),
            if overview.is_complete { "" } else { "…" }
        ),
    };
    let on_wheel =
        ui.send.reform(|event: WheelEvent| Action::ZoomStrip(if event.delta_y() < 0.0 { 0.7 } else { 1.0 / 0.7 }));
    html! {
        <div class="transport">
            <div class="buttons">
                { go("go-to-start", icon::START, Move::To(Position::Tick(0))) }
                { go("step-back", icon::BACK, Move::By(-1)) }
                <button type="button" class="primary play" onclick={ui.on(|| Action::TogglePlay)}>
                    { ui.word(if state.is_playing { "pause" } else { "play" }) }
                </button>
                { go("step-forward", icon::FORWARD, Move::By(1)) }
                { go("go-to-end", icon::END, Move::To(Position::End)) }
            </div>
            { numbered(ui, "grain", grains, state.grain(), !state.chooses_grain(), Action::ChooseGrain) }
            if let Some(grain) = engine.program_grain.filter(|_| state.chooses_grain()) {
                { named(ui.word(if state.grain() == grain { "go-down" } else { "go-up" }), None, ui.on(|| Action::ToggleDepth)) }
            }
            { numbered(ui, "speed", speeds.into(), state.speed, false, Action::ChooseSpeed) }
            <div class="timeline" onwheel={on_wheel}>
                { strip::strip(ui, engine) }
                <Slider label={ui.word("step")} range={overview.strip.range} step={state.step()} drag={ui.send.reform(Action::Drag)} />
            </div>
            <div class="zoom">
                { zoom("strip-zoom-out", icon::MINUS, ZOOM) }
                { zoom("strip-zoom-in", icon::PLUS, 1.0 / ZOOM) }
            </div>
            <span class="count">{ count }</span>
            { labelled(ui.word("shortcuts"), html! { <b class="icon">{ "?" }</b> }, None, ui.on(|| Action::ShowShortcuts(true))) }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct SliderProps {
    label: AttrValue,
    range: (u64, u64),
    step: u64,
    drag: Callback<u64>,
}

#[component]
fn Slider(&SliderProps { ref label, range: (from, to), step, ref drag }: &SliderProps) -> Html {
    let element = use_node_ref();
    // The value is set after the range, since the browser clamps it to the range of the moment.
    use_effect({
        let element = element.clone();
        move || element.cast::<HtmlInputElement>().into_iter().for_each(|slider| slider.set_value(&step.to_string()))
    });
    let oninput =
        drag.reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value_as_number() as u64);
    let [min, max, now] = [from, to, step].map(|number| AttrValue::from(number.to_string()));
    html! { <input ref={element} type="range" aria-label={label} min={&min} max={&max} aria-valuemin={&min} aria-valuemax={&max} aria-valuenow={now} {oninput} /> }
}
