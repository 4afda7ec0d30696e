//! Every picture is bounded, clean and sayable.

use crate::{described, indexed, said, translator};
use cellstep_draw::{Form, draw, flaws, say, svg};
use cellstep_engine::{Engine, Program, Sight};
use cellstep_machine::Position;
use cellstep_messages::Language;
use cellstep_scene::{Lens, Panel, Shape};
use std::ops::ControlFlow;

const MOST_NODES: usize = 500;
const NARRATED_TICKS: u64 = 400;
const DRAWN_TICKS: u64 = 14;

/// Narrates the first few hundred events of `program`, and draws a spread of them, in both languages and forms.
pub fn looks_clean(engine: &Engine, program: &Program) {
    let mut run = indexed(engine, program);
    let translators = Language::ALL.map(|language| translator(engine, language));
    described(engine, &program.source, &run.outcome().unwrap().diagnostics);
    run.scan(Position::Tick(0), &mut |instant| {
        for grain in (0..engine.grains.len()).filter(|grain| instant.clock().on.has(*grain)) {
            translators.iter().for_each(|words| drop(said(words.text(&instant.narrate(grain).message))));
        }
        if instant.clock().tick < NARRATED_TICKS { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });

    let end = run.reach().tick;
    for share in 0..=DRAWN_TICKS {
        let position = Position::Tick(end * share / DRAWN_TICKS);
        let mut lens = Lens::default();
        let mut sight = run.at(position, |instant| Sight::of(instant, 0, &lens));
        if share % 4 == 3 {
            lens.opened = sight.scene.nodes().filter(|node| node.shape == Shape::Fold).map(|node| node.id).collect();
            sight = run.at(position, |instant| Sight::of(instant, 0, &lens));
        }
        assert!(sight.scene.nodes().count() <= MOST_NODES, "the scene at {position:?} is too large");
        for (words, form) in
            translators.iter().zip(if share % 2 == 0 { [Form::Wide, Form::Narrow] } else { [Form::Narrow, Form::Wide] })
        {
            let drawing = draw(&sight.scene, words, form);
            let flaws = flaws(&drawing);
            assert!(flaws.is_empty(), "step {} ({position:?}, {form:?}, {lens:?}): {flaws:#?}", sight.clock.steps());
            said(svg(&drawing, &words.text(&sight.narration.message)));
            drawing.figures.into_iter().for_each(|figure| drop(said(figure.hint)));
            for panel in &sight.panels {
                let (title, texts): (_, Vec<_>) = match panel {
                    Panel::Listing(title, lines) => (title, lines.iter().map(|line| &line.text).collect()),
                    Panel::Facts(title, facts) => {
                        (title, facts.iter().flat_map(|fact| [&fact.label, &fact.value]).collect())
                    }
                };
                said(texts.into_iter().map(|text| say(text, words)).chain([words.text(title)]).collect());
            }
        }
    }
}
