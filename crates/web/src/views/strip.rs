//! The plot under the slider: the engine's level, and its notable events.

use super::{Same, Ui};
use cellstep_protocol::{Column, EngineInfo, Named, Overview};
use yew::prelude::*;

/// Marks closer than this, in thousandths of the strip for each letter, are ticks instead of words.
const ROOM_PER_LETTER: u64 = 13;

pub fn strip(ui: &Ui, engine: &EngineInfo) -> Html {
    html! { <Plot overview={Same(ui.state.overview.clone())} level={engine.level.clone()} marks={engine.marks.clone()} /> }
}

#[derive(PartialEq, Properties)]
struct Props {
    overview: Same<Overview>,
    level: String,
    marks: Vec<Named>,
}

#[component]
fn Plot(props: &Props) -> Html {
    let strip = &props.overview.0.strip;
    let (from, to) = strip.range;
    let x = |column: &Column| (column.stop - from) * 1000 / (to - from).max(1);
    let percent = |x: u64| format!("{}.{}%", x / 10, x % 10);
    let highest = strip.columns.iter().map(|column| column.level).max().unwrap_or(0);
    let steps: String =
        strip.columns.iter().map(|it| format!("H{}V{}", x(it), 100 - it.level * 100 / highest.max(1))).collect();

    let kinds = |column: Column| props.marks.iter().enumerate().filter(move |(kind, _)| column.marks >> kind & 1 == 1);
    let marks: Vec<_> =
        strip.columns.iter().flat_map(|column| kinds(*column).map(move |kind| (x(column), kind))).collect();
    let half_width =
        |mark: &Named| mark.label.chars().map(|c| if c.is_ascii() { 1 } else { 2 }).sum::<u64>() * ROOM_PER_LETTER / 2;
    let are_words =
        marks.windows(2).all(|pair| pair[1].0 - pair[0].0 >= half_width(pair[0].1.1) + half_width(pair[1].1.1));
    let word = |(x, (_, mark)): &(u64, (usize, &Named))| html! { <text x={percent(*x)} y="10" text-anchor="middle">{ &mark.label }</text> };
    let present: Vec<_> =
        props.marks.iter().enumerate().filter(|(kind, _)| marks.iter().any(|(_, own)| own.0 == *kind)).collect();
    let row = |(row, (kind, _)): (usize, &(usize, &Named))| {
        let ticks: String =
            marks.iter().filter(|(_, own)| own.0 == *kind).map(|(x, _)| format!("M{x} {row}v1")).collect();
        html! { <path class={format!("series{}", kind % 7)} d={ticks} /> }
    };
    let key =
        |(kind, mark): &(usize, &Named)| html! { <span class={format!("series{}", kind % 7)}>{ &mark.label }</span> };
    html! {
        <div class="strip" aria-hidden="true">
            if are_words {
                <svg class="marks">{ for marks.iter().map(word) }</svg>
            } else {
                <svg class="marks" viewBox={format!("0 0 1000 {}", present.len())} preserveAspectRatio="none">
                    { for present.iter().enumerate().map(row) }
                </svg>
            }
            <svg class="level" viewBox="0 0 1000 100" preserveAspectRatio="none"><path d={format!("M0 100{steps}H1000V100z")} /></svg>
            <p>
                <span class="stack">{ format!("{} ≤ {}", props.level, cellstep_messages::grouped(highest)) }</span>
                if !are_words { { for present.iter().map(key) } }
            </p>
        </div>
    }
}
