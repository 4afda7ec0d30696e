//! One step's frames as the player takes them. Only `svg` is markup; all else is text.

use crate::plan::Plan;
use cellstep_draw::{Form, Size, fits_easily, inline_svg, svg_beside, svg_within};
use cellstep_engine::{Run, Sight};
use cellstep_frame::{LaneFrame, PanelView, QuestionView};
use cellstep_machine::{Position, Status};
use cellstep_messages::{Piece, Translator, grouped};
use serde::Serialize;

/// How many lines of the source are given round the current one, and of the end of the output.
const SOURCE_LINES: usize = 40;
const OUTPUT_BYTES: usize = 2_000;
const LONGEST_TEXT: usize = 200;
/// The enlargements that are tried, on this many steps of a range that ends no later than this.
const ENLARGEMENTS: [f64; 3] = [1.15, 1.3, 1.5];
const SAMPLES: u64 = 6;
const LAST_ENLARGED: u64 = 5_000;
/// A room narrower than this is shared as a phone's is, which does not suit a slide.
const NARROWEST_ENLARGED: f64 = 600.0;

/// All that a player shows at one step.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Still {
    /// The step.
    pub step: u64,
    /// A picture for each strategy.
    pub lanes: Vec<Lane>,
    /// The side panels that the block asks for.
    pub panels: Vec<Card>,
    /// What the next step decides, in predict mode.
    pub question: Option<QuestionView>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Lane {
    pub strategy: String,
    pub svg: String,
    pub lead: String,
    pub tone: &'static str,
    pub pieces: Vec<Piece>,
    /// The narration as plain text.
    pub sentence: String,
    /// How the run ended, if this is its end and it did not finish.
    pub trouble: Option<String>,
    pub counters: Vec<(&'static str, u64)>,
    /// The end of the output so far.
    pub output: String,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Card {
    pub kind: &'static str,
    pub title: String,
    pub rows: Vec<Row>,
}

/// A tone, whether the row is the current one, and its cells.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Row(&'static str, bool, Vec<String>);

/// The room for each of `lanes` pictures, where no one has measured it.
pub fn room(form: Form, lanes: usize) -> Size {
    let room = form.room();
    if lanes > 1 && form == Form::Wide { Size::new(room.width * 0.7, room.height) } else { room }
}

fn short(text: &str) -> String {
    text.chars().take(LONGEST_TEXT).collect()
}

fn strategy(plan: &Plan, lane: usize, words: &Translator) -> String {
    words.word(&format!("strategy-{}", plan.strategies[lane]))
}

/// How much larger than life the steps from `first` to `last` can all be shown in `room`.
pub fn enlargement(
    plan: &Plan,
    runs: &mut [Box<dyn Run>],
    (first, last): (u64, u64),
    room: Size,
    words: &Translator,
) -> f64 {
    let mut enlargements = if last <= LAST_ENLARGED { ENLARGEMENTS.to_vec() } else { Vec::new() };
    enlargements.retain(|it| room.width / it >= NARROWEST_ENLARGED || room.width < NARROWEST_ENLARGED);
    let count = SAMPLES.min(last.saturating_sub(first)).max(1);
    for step in (0..=count).rev().map(|turn| first + last.saturating_sub(first) * turn / count) {
        for run in runs.iter_mut() {
            if enlargements.is_empty() {
                return 1.0;
            }
            let position = Position::Stop { grain: plan.grain, index: step };
            let diagram = run.at(position, |instant| Sight::with_diagram(instant, plan.grain, &plan.lens)).scene;
            while enlargements.pop_if(|it| !fits_easily(&diagram, words, room / *it)).is_some() {}
        }
    }
    enlargements.last().copied().unwrap_or(1.0)
}

pub fn still(plan: &Plan, mut frames: Vec<LaneFrame>, step: u64, words: &Translator) -> Still {
    let lane = |(number, frame): (usize, &LaneFrame)| Lane {
        strategy: strategy(plan, number, words),
        svg: inline_svg(&frame.drawing, step),
        lead: frame.sentence.lead.clone(),
        tone: frame.sentence.tone.class(),
        pieces: frame.sentence.pieces.clone(),
        sentence: frame.sentence.text(),
        trouble: frame
            .ending
            .filter(|it| *it != Status::Finished)
            .map(|it| words.word(&format!("status-{}", it.name()))),
        counters: plan.engine.counters.iter().copied().zip(frame.counters.iter().copied()).collect(),
        output: output(frame),
    };
    let lanes: Vec<_> = frames.iter().enumerate().map(lane).collect();
    let cards =
        |first: &LaneFrame| [source(plan, first, words)].into_iter().chain(first.panels.iter().map(card)).collect();
    let mut panels: Vec<_> = frames.first().map_or(Vec::new(), cards);
    let at = panels.iter().position(|card| card.kind == "facts").unwrap_or(panels.len());
    panels.insert(at, counters(plan, &lanes, words));
    panels.retain(|card| plan.panels.contains(&card.kind));
    Still { step, lanes, panels, question: frames.pop().and_then(|frame| frame.question) }
}

pub fn svg(plan: &Plan, frames: Vec<LaneFrame>, size: Option<Size>, words: &Translator) -> String {
    let title = frames.iter().map(|frame| frame.sentence.text()).collect::<Vec<_>>().join(" ");
    let named = |(number, frame): (usize, LaneFrame)| (strategy(plan, number, words), frame.drawing);
    match &frames.into_iter().enumerate().map(named).collect::<Vec<_>>()[..] {
        [(_, drawing)] => svg_within(drawing, &title, size.unwrap_or(drawing.size.ceil())),
        drawings => svg_beside(drawings, &title),
    }
}

/// The end of the output, without the input that was read in it.
fn output(frame: &LaneFrame) -> String {
    let lines = frame.output.iter().flat_map(|line| {
        let is_ended = line.echo.is_none() && line.offset + line.text.len() < frame.output_bytes;
        [&line.text[..], if is_ended { "\n" } else { "" }]
    });
    let text: String = lines.collect();
    (text.len().saturating_sub(OUTPUT_BYTES)..).find_map(|start| text.get(start..)).unwrap_or_default().into()
}

fn source(plan: &Plan, frame: &LaneFrame, words: &Translator) -> Card {
    let source = &plan.program.source;
    let current =
        frame.span.map(|(start, _)| source.encode_utf16().take(start as usize).filter(|it| *it == 10).count());
    let first =
        current.unwrap_or(0).saturating_sub(SOURCE_LINES / 2).min(source.lines().count().saturating_sub(SOURCE_LINES));
    let lines = source.lines().enumerate().skip(first).take(SOURCE_LINES);
    let rows = lines.map(|(index, line)| Row("plain", Some(index) == current, vec![short(line)])).collect();
    Card { kind: "source", title: words.word("program"), rows }
}

fn card(panel: &PanelView) -> Card {
    let (kind, title, rows) = match panel {
        PanelView::Listing(title, lines) => {
            ("listing", title, lines.iter().map(|it| Row(it.tone.class(), it.current, vec![short(&it.text)])).collect())
        }
        PanelView::Facts(title, facts) => {
            let cells = |label: &str, value: &str| vec![short(label), short(value)];
            ("facts", title, facts.iter().map(|it| Row(it.tone.class(), false, cells(&it.label, &it.value))).collect())
        }
    };
    Card { kind, title: title.clone(), rows }
}

fn counters(plan: &Plan, lanes: &[Lane], words: &Translator) -> Card {
    let row = |counter: &usize| {
        let label = words.word(&format!("counter-{}", plan.engine.counters[*counter]));
        Row(
            "plain",
            false,
            [label].into_iter().chain(lanes.iter().map(|lane| grouped(lane.counters[*counter].1))).collect(),
        )
    };
    Card { kind: "counters", title: words.word("counters"), rows: plan.counters.iter().map(row).collect() }
}
