//! What is in the object that the user clicked, and the way to the steps that write it.

use super::Ui;
use super::controls::{icon, labelled, named};
use crate::state::Action;
use cellstep_machine::Anchor;
use cellstep_protocol::{Direction, Move, Seek};
use yew::prelude::*;

pub fn inspector(ui: &Ui, lane: usize) -> Html {
    let Some((_, anchor)) = ui.state.selected.filter(|(own, _)| *own == lane) else { return Html::default() };
    let drawing = ui.lane(lane).map(|lane| &lane.drawing);
    let figure = drawing.and_then(|drawing| drawing.figure(anchor.id));
    let part = |label: AttrValue, part: Anchor| {
        named(label, Some(part == anchor), ui.on(move || Action::Select(Some((lane, part)))))
    };
    let target = |slot: Anchor| drawing?.figure(drawing?.wires.iter().find(|wire| wire.from == slot)?.to.id);
    let slots = figure.iter().flat_map(|figure| figure.slots.iter().enumerate()).map(|(index, slot)| {
        let text = match target(anchor.id.slot(index)).filter(|_| slot.text.is_empty()) {
            Some(target) => format!("→ {}", target.name),
            None if slot.text.is_empty() => "–".into(),
            None => slot.text.chars().take(300).collect(),
        };
        part(text.into(), anchor.id.slot(index))
    });
    let find = |key, direction| {
        named(ui.word(key), None, ui.on(move || Action::Move(Move::Find(lane, direction, Seek::Write(anchor)))))
    };
    let name = figure.map(|figure| figure.name.clone()).filter(|name| !name.is_empty());
    let is_pinned = ui.state.outlook.lenses[lane].pinned.contains(&anchor.id);
    html! {
        <div class="popover inspector" role="group" aria-label={ui.word("inspector")}>
            <div class="parts">{ part(name.map_or(ui.word("whole"), AttrValue::from), anchor.id.into()) }{ for slots }</div>
            { labelled(ui.word("close"), icon(icon::CLOSE), None, ui.on(|| Action::Select(None))) }
            <p>{ figure.map(|figure| figure.hint.clone()) }</p>
            <div class="actions">
                { find("last-written", Direction::Back) }
                { find("next-written", Direction::Forward) }
                { named(ui.word("pin"), Some(is_pinned), ui.on(move || Action::TogglePin(lane, anchor.id))) }
            </div>
        </div>
    }
}
