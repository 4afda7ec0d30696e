//! Lays out one position of a run, and puts it into words.

use crate::{FactView, FrameBuilder, LaneFrame, LineView, PanelView, QuestionView, Sentence, Utf16Range};
use cellstep_draw::{Size, draw_in, say};
use cellstep_engine::Run;
use cellstep_machine::{Clock, Diagnostic, Position, Span};
use cellstep_messages::Translator;
use cellstep_scene::{Fact, Lens, Line, Panel, Text};

/// How a run is to be shown.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Framing<'a> {
    /// The grain on which the user steps.
    pub grain: usize,
    /// The levels, and what is opened and pinned.
    pub lens: &'a Lens,
    /// The room for the picture.
    pub room: Size,
    /// The language.
    pub words: &'a Translator,
    /// Whether to ask what the next step decides. The answers are kept in view.
    pub predicts: bool,
    /// Whether the picture can be panned. If so, each open fold makes it taller than its room.
    pub pans: bool,
}

impl<'a> Framing<'a> {
    /// A picture that stays in its room, with no question.
    pub fn new(grain: usize, lens: &'a Lens, room: Size, words: &'a Translator) -> Self {
        Self { grain, lens, room, words, predicts: false, pans: false }
    }
}

impl FrameBuilder {
    /// The frame of `run` at `position`, and the clock there. `source` is its program.
    pub fn frame(
        &mut self,
        run: &mut (dyn Run + 'static),
        source: &str,
        position: Position,
        &Framing { grain, lens, room, words, predicts, pans }: &Framing,
    ) -> (LaneFrame, Clock) {
        let question = predicts.then(|| question(run, position, grain, words)).flatten();
        let choices = question.iter().flat_map(|it| &it.choices).filter_map(|(_, nodes)| nodes.first());
        let lens = &Lens { pinned: lens.pinned.iter().chain(choices).copied().collect(), ..lens.clone() };
        let (sight, output) = self.at(run, position, grain, lens);
        let taller = if pans && sight.scene.placed.is_none() { lens.folds().count() as f64 / 2.0 } else { 0.0 };
        let drawing = draw_in(&sight.scene, words, Size::new(room.width, room.height * (1.0 + taller)));
        let sources = sight.scene.sources.iter();
        let sources = sources.filter(|(id, span)| drawing.figure(*id).is_some() && span.end as usize <= source.len());
        let frame = LaneFrame {
            sources: sources.map(|(id, span)| (*id, utf16_range(*span, source))).collect(),
            drawing,
            has_search: sight.scene.has_search,
            has_addresses: sight.scene.has_addresses,
            sentence: Sentence::of(&sight.narration, words),
            panels: sight.panels.iter().map(|it| panel(it, words)).collect(),
            counters: sight.counters.iter().map(|(_, value)| *value).collect(),
            span: sight.span.map(|span| utf16_range(span, source)),
            output,
            output_bytes: sight.output_bytes,
            question,
            ending: run.outcome().filter(|_| sight.clock.tick == run.reach().tick).map(|outcome| outcome.status),
        };
        (frame, sight.clock)
    }
}

/// Refuses a setting of `lens` that would make no difference to `run`.
pub fn check_lens(run: &mut (dyn Run + 'static), lens: &Lens) -> Result<(), Diagnostic> {
    if lens.settings().is_empty() {
        Ok(())
    } else {
        run.at(Position::Tick(0), |start| lens.check(&start.diagram(lens)))
    }
}

fn question(
    run: &mut (dyn Run + 'static),
    position: Position,
    grain: usize,
    words: &Translator,
) -> Option<QuestionView> {
    let here = run.glance(position, |instant| instant.clock().tick);
    let (tick, question, narration) = run.question_after(here, grain)?;
    Some(QuestionView {
        tick,
        prompt: words.text(&question.prompt),
        choices: question.choices.into_iter().map(|choice| (say(&choice.label, words), choice.nodes)).collect(),
        answer: question.answer,
        why: words.sentence(&narration.message),
    })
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

/// `span` as an editor counts it.
pub fn utf16_range(span: Span, source: &str) -> Utf16Range {
    let range = span.within(source);
    let units = |text: &str| if text.is_ascii() { text.len() } else { text.encode_utf16().count() } as u32;
    let start = units(&source[..range.start]);
    (start, start + units(&source[range]))
}
