//! The sentence for the step.

use super::Ui;
use super::controls::{explained, named};
use crate::state::Action;
use cellstep_machine::Status;
use cellstep_messages::Piece;
use cellstep_protocol::{EngineInfo, Parting};
use yew::prelude::*;

pub fn narration(ui: &Ui, engine: &EngineInfo) -> Html {
    let state = ui.state;
    let remark = state.frame.as_ref().and_then(|frame| frame.remark.clone());
    let parting = state.overview.parting.clone().filter(|_| remark.is_none()).map(|Parting { text, stop }| {
        html! { <p class="remark">{ text }{ " " }{ named(ui.word("show-ending"), None, ui.on(move || Action::Drag(stop))) }</p> }
    });
    html! {
        <section class="narration" aria-label={ui.word("narration")} aria-live={if state.is_playing { "off" } else { "polite" }} tabindex="0">
            { remark.map(|remark| html! { <p class="remark">{ remark }</p> }) }
            { parting }
            { for ui.lanes().filter_map(|lane| sentence(ui, engine, lane)) }
        </section>
    }
}

fn sentence(ui: &Ui, engine: &EngineInfo, lane: usize) -> Option<Html> {
    let frame = ui.lane(lane)?;
    let piece = |piece: &Piece| match piece {
        Piece::Text(text) => explained(text, false),
        Piece::Code(code) => {
            let code: String = code.chars().take(200).collect();
            // On the program's grain, code is the user's own and none of its words is an instruction.
            let is_own = engine.program_grain == Some(ui.state.grain());
            html! { <code>if is_own { { code } } else { { explained(&code, true) } }</code> }
        }
        Piece::Name(name, id) => {
            let (onpointerenter, onpointerleave) = ui.lights(Some(*id));
            html! { <b class="name" {onpointerenter} {onpointerleave}>{ name }</b> }
        }
    };
    let trouble = frame.ending.filter(|status| *status != Status::Finished && !ui.state.will_wait());
    Some(html! {
        <p>
            if ui.state.is_comparing() {
                <span class={format!("who series{lane}")}>{ ui.strategy(engine, lane) }</span>
            }
            <b class={classes!("lead", frame.sentence.tone.class())}>{ explained(&frame.sentence.lead, false) }</b>{ " " }
            { for frame.sentence.pieces.iter().map(piece) }
            { trouble.map(|status| html! { <span class="status fault">{ ui.word(&format!("status-{}", status.name())) }</span> }) }
        </p>
    })
}
