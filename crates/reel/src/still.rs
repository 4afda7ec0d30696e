//! One step, laid out and in words. Only `svg` is markup; all else is text.

use crate::plan::{Mode, Plan};
use cellstep_draw::{Form, NAME_HEIGHT, Size, draw_in, fits_easily, inline_svg, say, svg_beside, svg_within};
use cellstep_engine::{Run, Sight};
use cellstep_machine::{Id, Position, Span, Status};
use cellstep_messages::{Piece, Translator, grouped};
use cellstep_scene::{Diagram, Lens, Panel, Question, Text};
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
#[non_exhaustive]
pub struct Still {
    /// The step.
    pub step: u64,
    /// A picture for each strategy.
    pub lanes: Vec<Lane>,
    /// The side panels that the block asks for.
    pub panels: Vec<Card>,
    /// What the next step decides, in predict mode.
    pub question: Option<Asking>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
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
pub struct Card {
    pub kind: &'static str,
    pub title: String,
    pub rows: Vec<Row>,
}

/// A tone, whether the row is the current one, and its cells.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Row(&'static str, bool, Vec<String>);

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Asking {
    pub prompt: String,
    pub choices: Vec<(String, Vec<Id>)>,
    pub answer: usize,
    /// The narration of the event that decides it.
    pub why: String,
}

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

fn sight(plan: &Plan, run: &mut (dyn Run + 'static), step: u64) -> (Sight<Diagram>, String) {
    run.at(Position::Stop { grain: plan.grain, index: step }, |instant| {
        let output = instant.output();
        let tail = String::from_utf8_lossy(&output[output.len().saturating_sub(OUTPUT_BYTES)..]);
        (
            Sight::with_diagram(instant, plan.grain, &plan.lens),
            tail.trim_start_matches(char::REPLACEMENT_CHARACTER).into(),
        )
    })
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
            let diagram = sight(plan, run.as_mut(), step).0.scene;
            while enlargements.pop_if(|it| !fits_easily(&diagram, words, room / *it)).is_some() {}
        }
    }
    enlargements.last().copied().unwrap_or(1.0)
}

pub fn still(plan: &Plan, runs: &mut [Box<dyn Run>], step: u64, room: Size, words: &Translator) -> Still {
    let mut still = Still { step, lanes: Vec::new(), panels: Vec::new(), question: None };
    for (number, run) in runs.iter_mut().enumerate() {
        let (mut sight, output) = sight(plan, run.as_mut(), step);
        if plan.mode == Mode::Predict {
            still.question = question(run.as_mut(), sight.clock.tick, plan.grain, words);
            let choices = still.question.iter().flat_map(|it| &it.choices).filter_map(|(_, nodes)| nodes.first());
            let lens = Lens { pinned: plan.lens.pinned.iter().chain(choices).copied().collect(), ..plan.lens.clone() };
            sight = run.at(Position::Tick(sight.clock.tick), |instant| Sight::with_diagram(instant, plan.grain, &lens));
        }
        let ending = run.outcome().filter(|it| it.status != Status::Finished && sight.clock.tick == run.reach().tick);
        let message = &sight.narration.message;
        still.lanes.push(Lane {
            strategy: strategy(plan, number, words),
            svg: inline_svg(&draw_in(&sight.scene, words, room), step),
            lead: words.attribute(message, "lead").unwrap_or_default(),
            tone: sight.narration.tone.class(),
            pieces: words.pieces(message),
            sentence: words.sentence(message),
            trouble: ending.map(|outcome| words.word(&format!("status-{}", outcome.status.name()))),
            counters: sight.counters.clone(),
            output,
        });
        if number == 0 {
            still.panels.push(source(&plan.program.source, sight.span, words));
            still.panels.extend(sight.panels.iter().map(|panel| card(panel, words)));
        }
    }
    let at = still.panels.iter().position(|card| card.kind == "facts").unwrap_or(still.panels.len());
    still.panels.insert(at, counters(plan, &still.lanes, words));
    still.panels.retain(|card| plan.panels.contains(&card.kind));
    still
}

pub fn svg(plan: &Plan, runs: &mut [Box<dyn Run>], step: u64, size: Option<Size>, words: &Translator) -> String {
    let lanes = runs.len().max(1) as f64;
    let shared = |size: Size| Size::new(size.width / lanes, size.height - if lanes > 1.0 { NAME_HEIGHT } else { 0.0 });
    let room = size.map_or(room(Form::Wide, runs.len()), shared);
    let (mut drawings, mut sentences) = (Vec::new(), Vec::new());
    for (number, run) in runs.iter_mut().enumerate() {
        let (sight, _) = sight(plan, run.as_mut(), step);
        drawings.push((strategy(plan, number, words), draw_in(&sight.scene, words, room)));
        sentences.push(words.sentence(&sight.narration.message));
    }
    match &drawings[..] {
        [(_, drawing)] => svg_within(drawing, &sentences[0], size.unwrap_or(drawing.size.ceil())),
        _ => svg_beside(&drawings, &sentences.join(" ")),
    }
}

fn source(source: &str, span: Option<Span>, words: &Translator) -> Card {
    let current = span.map(|span| span.line_column(source).0 - 1);
    let first =
        current.unwrap_or(0).saturating_sub(SOURCE_LINES / 2).min(source.lines().count().saturating_sub(SOURCE_LINES));
    let lines = source.lines().enumerate().skip(first).take(SOURCE_LINES);
    let rows = lines.map(|(index, line)| Row("plain", Some(index) == current, vec![short(line)])).collect();
    Card { kind: "source", title: words.word("program"), rows }
}

fn card(panel: &Panel, words: &Translator) -> Card {
    let text = |text: &Text| short(&say(text, words));
    let (kind, title, rows) = match panel {
        Panel::Listing(title, lines) => {
            ("listing", title, lines.iter().map(|it| Row(it.tone.class(), it.current, vec![text(&it.text)])).collect())
        }
        Panel::Facts(title, facts) => (
            "facts",
            title,
            facts.iter().map(|it| Row(it.tone.class(), false, vec![text(&it.label), text(&it.value)])).collect(),
        ),
    };
    Card { kind, title: words.text(title), rows }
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

fn question(run: &mut (dyn Run + 'static), tick: u64, grain: usize, words: &Translator) -> Option<Asking> {
    let (_, Question { prompt, choices, answer }, narration) = run.question_after(tick, grain)?;
    Some(Asking {
        prompt: words.text(&prompt),
        choices: choices.into_iter().map(|choice| (say(&choice.label, words), choice.nodes)).collect(),
        answer,
        why: words.sentence(&narration.message),
    })
}
