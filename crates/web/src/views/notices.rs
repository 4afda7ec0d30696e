//! Errors and warnings.

use super::Ui;
use super::controls::{icon, labelled, named};
use crate::state::{Action, Alert};
use cellstep_machine::{Position, Severity};
use cellstep_protocol::{EngineInfo, Move, Notice};
use yew::prelude::*;

/// Trouble that is not the program's.
pub fn alert(ui: &Ui) -> Html {
    let (text, remedy) = match &ui.state.alert {
        None => return Html::default(),
        Some(Alert::BadLink(why)) => (why.clone().into(), None),
        Some(Alert::NotSaved) => (ui.word("not-saved"), None),
        Some(Alert::WorkerDied) => {
            (ui.word("worker-died"), Some(named(ui.word("run-again"), None, ui.on(|| Action::RunAgain))))
        }
    };
    html! {
        <div class="notice fault banner" role="alert">
            <p>{ text }</p>
            { remedy }
            { labelled(ui.word("close"), icon(icon::CLOSE), None, ui.on(|| Action::Dismiss)) }
        </div>
    }
}

/// The program's diagnostics. One that both lanes have is given once, and the errors make a single alert.
pub fn notices(ui: &Ui, engine: &EngineInfo) -> Html {
    let lanes = &ui.state.overview.lanes;
    let (mut errors, mut warnings) = (Vec::new(), Vec::new());
    for (lane, overview) in ui.lanes().zip(lanes) {
        for found in &overview.notices {
            let is_common = lanes.iter().all(|other| other.notices.contains(found));
            if lane == 0 || !is_common {
                let list = if found.severity == Severity::Error { &mut errors } else { &mut warnings };
                list.push(notice(ui, found, (!is_common).then(|| ui.strategy(engine, lane))));
            }
        }
    }
    html! {
        <div class="notices">
            if ui.state.overview.mended.is_some() {
                <div class="actions">{ named(ui.word("mend"), None, ui.on(|| Action::Mend)) }</div>
            }
            if !errors.is_empty() {
                <div class="notice fault" role="alert" tabindex="0">{ errors }</div>
            }
            if !warnings.is_empty() {
                <div class="notice write" role="status" tabindex="0">{ warnings }</div>
            }
        </div>
    }
}

fn notice(ui: &Ui, notice: &Notice, strategy: Option<AttrValue>) -> Html {
    let place: Vec<_> =
        strategy.as_deref().into_iter().chain([notice.place.as_str()]).filter(|part| !part.is_empty()).collect();
    html! {
        <p>
            if !place.is_empty() {
                <b>{ place.join(" · ") }{ ": " }</b>
            }
            { &notice.text }{ " " }
            if notice.is_ending {
                { named(ui.word("show-ending"), None, ui.on(|| Action::Move(Move::To(Position::End)))) }
            }
            if notice.is_ending && ui.state.overview.can_keep_going {
                { named(ui.word("keep-going"), None, ui.on(|| Action::KeepGoing)) }
            }
        </p>
    }
}
