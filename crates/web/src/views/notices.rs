//! Errors and warnings.

use super::controls::{icon, labelled, named};
use super::{Ui, entry};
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
        Some(lost @ (Alert::WorkerDied | Alert::WorkerUnloaded)) => (
            ui.word(if *lost == Alert::WorkerDied { "worker-died" } else { "worker-unloaded" }),
            Some(named(ui.word("run-again"), None, ui.on(|| Action::RunAgain))),
        ),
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
                <div class="notice fault" role="alert">{ errors }</div>
            }
            if !warnings.is_empty() {
                <div class="notice write" role="status">{ warnings }</div>
            }
        </div>
    }
}

/// A click on it goes to its place: in the editor, in the console's box, or else among the options.
fn notice(ui: &Ui, notice: &Notice, strategy: Option<AttrValue>) -> Html {
    let place: Vec<_> =
        strategy.as_deref().into_iter().chain([notice.place.as_str()]).filter(|part| !part.is_empty()).collect();
    let (range, column, is_ending) = (notice.ranges.first().copied(), notice.entry_column, notice.is_ending);
    let (entry, send) = (ui.state.entries().next_back().unwrap_or_default().to_owned(), ui.send.clone());
    let onclick = Callback::from(move |_| match column {
        Some(column) => drop(entry::retype(&entry, column)),
        None if range.is_some() || is_ending => send.emit(Action::GoToProblem(range, is_ending)),
        None => drop(open_options()),
    });
    html! {
        <p>
            <button type="button" class="problem-link" title={ui.word("go-to-problem")} {onclick}>
                if !place.is_empty() {
                    <b>{ place.join(" · ") }{ ": " }</b>
                }
                { &notice.text }
            </button>{ " " }
            if is_ending {
                { named(ui.word("show-ending"), None, ui.on(|| Action::Move(Move::To(Position::End)))) }
            }
            if is_ending && ui.state.overview.can_keep_going {
                { named(ui.word("keep-going"), None, ui.on(|| Action::KeepGoing)) }
            }
        </p>
    }
}

fn open_options() -> Option<()> {
    gloo_utils::document().query_selector(".source details").ok()??.set_attribute("open", "").ok()
}
