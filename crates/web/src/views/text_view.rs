//! The stage in words, for a screen reader or a keyboard. Each thing is a button that does what a click on it would.

use super::Ui;
use super::controls::explained;
use crate::state::Action;
use cellstep_draw::{Drawing, Figure, Outline};
use cellstep_machine::Anchor;
use cellstep_protocol::EngineInfo;
use cellstep_scene::Tone;
use yew::prelude::*;

pub fn text_view(ui: &Ui, engine: &EngineInfo, lane: usize) -> Option<Html> {
    let drawing = &ui.lane(lane).filter(|_| ui.state.shows_text)?.drawing;
    // Regions are laid out in order, from the top left, so a figure is in the last whose heading comes before it.
    let heading = |figure: &Figure| {
        let mut headings = drawing.headings.iter();
        headings.rposition(|it| it.at.x <= figure.rect.x0 + 8.0 && it.at.y <= figure.rect.y0)
    };
    let item = |figure: &Figure| {
        let (id, is_fold) = (figure.id, figure.outline == Outline::Fold);
        let press = move || if is_fold { Action::OpenFold(lane, id) } else { Action::Select(Some((lane, id.into()))) };
        let text = described(figure, drawing, engine);
        html! { <li><button type="button" class={figure.tone.class()} onclick={ui.on(press)}>{ text }</button></li> }
    };
    let region = |index: Option<usize>| {
        let items: Vec<_> = drawing.figures.iter().filter(|figure| heading(figure) == index).map(item).collect();
        let title = index.map(|index| html! { <h2>{ explained(&drawing.headings[index].text, false) }</h2> });
        (!items.is_empty()).then(|| html! { <>{ title }<ul>{ items }</ul></> })
    };
    let regions = [None].into_iter().chain((0..drawing.headings.len()).map(Some)).filter_map(region);
    Some(
        html! { <div class="text-view" role="group" aria-label={ui.word("text-view")} tabindex="0">{ for regions }</div> },
    )
}

fn name(figure: &Figure) -> &str {
    let texts = [&figure.name].into_iter().chain(figure.slots.iter().map(|slot| &slot.text));
    texts.chain(figure.inside.iter().map(|label| &label.text)).find(|text| !text.is_empty()).map_or("□", |text| text)
}

/// Such as `A: → B | nil (read) · old ← t · A cell of the original tree.`
fn described(figure: &Figure, drawing: &Drawing, engine: &EngineInfo) -> String {
    let meaning = |tone: Tone| {
        let index = [Tone::Read, Tone::Write, Tone::Stack].iter().position(|own| *own == tone);
        index.map_or(String::new(), |index| format!(" ({})", engine.legend[index]))
    };
    let arrows = |from: Anchor| -> String {
        let wires = drawing.wires.iter().filter(|wire| wire.from == from);
        let targets = wires.filter_map(|wire| Some((if wire.head { '→' } else { '—' }, drawing.figure(wire.to.id)?)));
        targets.map(|(line, target)| format!(" {line} {}", name(target))).collect()
    };
    let slots = figure.slots.iter().enumerate().map(|(index, slot)| {
        let text: String = slot.text.chars().take(300).collect();
        let text = text + &arrows(figure.id.slot(index));
        (if text.is_empty() { "–" } else { text.trim_start() }).to_owned() + &meaning(slot.tone)
    });
    let contents = slots.collect::<Vec<_>>().join(" | ");
    let mut text = match figure.name.is_empty() || contents.is_empty() {
        true if contents.is_empty() => name(figure).to_owned(),
        true => contents,
        false => format!("{}: {contents}", figure.name),
    };
    text += &meaning(figure.tone);
    text.extend(Some(arrows(figure.id.into())).filter(|it| !it.is_empty()).map(|it| format!(" ·{it}")));
    let labels = figure.outside.iter().chain(&figure.badges).map(|label| &label.text).filter(|it| **it != figure.name);
    labels.chain([&figure.hint]).filter(|it| !it.is_empty()).for_each(|label| text += &format!(" · {label}"));
    let pills = drawing.pills.iter().filter(|pill| figure.bounds().inflate(6.0, 6.0).contains(pill.tail.p1));
    pills.filter(|_| figure.outline != Outline::Wall).for_each(|pill| text += &format!(" ← {}", pill.name));
    text
}
