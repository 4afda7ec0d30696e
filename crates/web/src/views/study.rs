//! The dialog that sets an engine's results beside its paper's.

use super::Ui;
use super::chart::{self, Series};
use super::dialog::dialog;
use crate::state::Action;
use cellstep_protocol::EngineInfo;
use yew::prelude::*;

pub fn study(ui: &Ui, engine: &EngineInfo) -> Option<Html> {
    let (study, title) = (ui.state.study.as_ref()?, engine.study.clone()?);
    let (headings, rows) = study.rows.split_first()?;
    let row = |row: &Vec<String>| {
        html! { <tr><th scope="row">{ row.first() }</th>{ for row.iter().skip(1).map(|text| html! { <td>{ text }</td> }) }</tr> }
    };
    let series: Vec<_> = study
        .series
        .iter()
        .map(|(name, points)| Series { name: name.clone().into(), points: points.clone() })
        .collect();
    let hundredths = |value: u64| format!("{}.{:02}", value / 100, value % 100);
    let body = html! {
        <div class="study">
            <p>{ &study.about }</p>
            <table>
                <thead><tr>{ for headings.iter().map(|text| html! { <th scope="col">{ text }</th> }) }</tr></thead>
                <tbody>{ for rows.iter().map(row) }</tbody>
            </table>
            <p>{ &study.caption }</p>
            { chart::plot(study.caption.clone().into(), &series, (600.0, 210.0), hundredths, None) }
            { chart::legend(&series) }
        </div>
    };
    Some(dialog(ui, title.into(), || Action::CloseStudy, body))
}
