//! One run at one position, laid out and put into words.

use crate::lane::Lane;
use cellstep_draw::{Size, draw_in, say};
use cellstep_machine::{Id, Message, Span};
use cellstep_messages::Translator;
use cellstep_protocol::{FactView, LaneFrame, LineView, PanelView, QuestionView, Sentence, Utf16Range};
use cellstep_scene::{Fact, Lens, Line, Panel, Text, Tone};

/// The `choices` of a question are kept in view. The stage can be panned, so each open fold makes the picture taller.
pub fn frame(
    lane: &mut Lane,
    grain: usize,
    lens: &Lens,
    room: Size,
    choices: &[Id],
    words: &Translator,
) -> Option<LaneFrame> {
    let is_waiting = lane.console_end().is_waiting;
    let run = lane.run.as_mut().ok()?;
    let lens = &Lens { pinned: [&lens.pinned, choices].concat(), ..lens.clone() };
    let (mut sight, output) = lane.sights.at(run.as_mut(), lane.wanted, grain, lens);
    let taller = if sight.scene.placed.is_none() { lens.folds().count() as f64 / 2.0 } else { 0.0 };
    let ending = run.outcome().filter(|_| sight.clock.tick == run.reach().tick).map(|outcome| outcome.status);
    if is_waiting && ending.is_some() {
        (sight.narration.message, sight.narration.tone) = (Message::new("waiting"), Tone::Read);
    }
    lane.saw(sight.clock);
    let message = &sight.narration.message;
    let drawing = draw_in(&sight.scene, words, Size::new(room.width, room.height * (1.0 + taller)));
    let sources = sight
        .scene
        .sources
        .iter()
        .filter(|(id, span)| drawing.figure(*id).is_some() && span.end as usize <= lane.program.source.len());
    Some(LaneFrame {
        sources: sources.map(|(id, span)| (*id, utf16_range(*span, &lane.program.source))).collect(),
        drawing,
        has_search: sight.scene.has_search,
        has_addresses: sight.scene.has_addresses,
        sentence: Sentence {
            lead: words.attribute(message, "lead").unwrap_or_default(),
            tone: sight.narration.tone,
            pieces: words.pieces(message),
        },
        panels: sight.panels.iter().map(|it| panel(it, words)).collect(),
        counters: sight.counters.iter().map(|(_, value)| *value).collect(),
        span: sight.span.map(|span| utf16_range(span, &lane.program.source)),
        output,
        ending,
    })
}

pub fn question(lane: &mut Lane, words: &Translator) -> Option<QuestionView> {
    let here = lane.clock().tick;
    let (tick, question, _) = lane.run.as_mut().ok()?.question_after(here, 0)?;
    let choices = question.choices.into_iter().map(|choice| (say(&choice.label, words), choice.nodes)).collect();
    Some(QuestionView { tick, prompt: words.text(&question.prompt), choices, answer: question.answer })
}

fn panel(panel: &Panel, words: &Translator) -> PanelView {
    let line = |line: &Line| LineView { text: say(&line.text, words), tone: line.tone, current: line.current };
    let fact = |fact: &Fact| FactView {
        label: say(&fact.label, words),
        is_code: matches!(fact.label, Text::Literal(_)),
        value: say(&fact.value, words).chars().take(200).collect(),
        tone: fact.tone,
        id: fact.id,
    };
    match panel {
        Panel::Listing(title, lines) => PanelView::Listing(words.text(title), lines.iter().map(line).collect()),
        Panel::Facts(title, facts) => PanelView::Facts(words.text(title), facts.iter().map(fact).collect()),
    }
}

pub fn utf16_range(span: Span, source: &str) -> Utf16Range {
    let range = span.within(source);
    let units = |text: &str| if text.is_ascii() { text.len() } else { text.encode_utf16().count() } as u32;
    let start = units(&source[..range.start]);
    (start, start + units(&source[range]))
}
