//! Runs a deck's [`Block`], and gives each step of its range as a [`Still`], or its result as a [`Table`].
//!
//! Slides, the `<cell-step>` element, the gallery and every export are made from these.

mod capture;
mod cue;
mod plan;
mod problem;
mod snapshot;
mod still;
mod table;

/// The name that [`Contents`] was released under.
#[doc(hidden)]
pub use Contents as Billing;
pub use capture::{block_of, capture, with_lens};
pub use problem::Problem;
pub use snapshot::Snapshot;
pub use still::Still;
pub use table::Table;

use cellstep_deck::Block;
use cellstep_draw::{Form, NAME_HEIGHT, Size};
use cellstep_engine::{Engine, Run};
use cellstep_frame::{FrameBuilder, Framing, LaneFrame, check_lens};
use cellstep_machine::{Diagnostic, Position};
use cellstep_messages::{Language, Locales, Translator};
use cue::Finder;
use plan::{Mode, Plan};
use serde::Serialize;
use table::Tabulator;

/// The messages about blocks.
pub const LOCALES: Locales = Locales { en: include_str!("../locales/en.ftl"), ja: include_str!("../locales/ja.ftl") };

/// About how many events one call of [`Reel::prepare`] runs.
const TICKS_AT_A_TIME: u64 = 50_000;

/// A block with its programs loaded.
pub struct Reel {
    plan: Plan,
    words: Translator,
    /// A run for each strategy, unless the block is a table.
    runs: Vec<Box<dyn Run>>,
    builders: [FrameBuilder; 2],
    finder: Finder,
    first: Option<u64>,
    last: Option<u64>,
    /// The latest room, and how much the pictures are enlarged in it.
    enlargement: (Size, f64),
    tabulator: Tabulator,
}

/// What a block shows.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Contents {
    /// Steps.
    Steps(Range),
    /// Figures.
    Table(Table),
}

/// The steps of a block, and what stays the same through them.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Range {
    /// The first step.
    pub first: u64,
    /// The last step.
    pub last: u64,
    /// The engine's title.
    pub title: String,
    /// The panels to show.
    pub panels: Vec<&'static str>,
    /// Whether it stops to ask before each decision.
    pub predicts: bool,
}

/// The engine that `block` runs, if it gets as far as naming one.
pub fn engine_of(block: &Block) -> Option<&'static Engine> {
    let mut engine = None;
    _ = Plan::read(block, &mut engine);
    engine
}

impl Reel {
    /// Checks `block` and loads its programs.
    pub fn open(block: &Block, language: Language) -> Result<Self, Problem> {
        let mut engine = None;
        let plan = Plan::read(block, &mut engine);
        let locales: Vec<_> = engine.map(|engine: &Engine| engine.locales).into_iter().chain([LOCALES]).collect();
        let words = Translator::new(language, &locales);
        let plan = plan.map_err(|(line, message)| Problem::new(line, &message, &words))?;
        let mut reel = Self {
            plan,
            words,
            runs: Vec::new(),
            builders: Default::default(),
            finder: Finder::default(),
            first: None,
            last: None,
            enlargement: (Size::ZERO, 1.0),
            tabulator: Tabulator::default(),
        };
        if matches!(reel.plan.mode, Mode::Steps | Mode::Predict) {
            for strategy in &reel.plan.strategies {
                let run = reel.plan.engine.run(&reel.plan.program.clone().strategy(strategy));
                reel.runs.push(run.map_err(|errors| reel.refusal(&errors))?);
            }
        }
        if let Some(run) = reel.runs.first_mut() {
            let checked = check_lens(run.as_mut(), &reel.plan.lens);
            checked.map_err(|error| Problem::new(block.line, &error.message, &reel.words))?;
        }
        Ok(reel)
    }

    /// Runs for a moment. Call it until it gives what the block shows.
    pub fn prepare(&mut self) -> Result<Option<Contents>, Problem> {
        match self.plan.mode {
            Mode::Study => Ok(Table::of_study(self.plan.engine, &self.words).map(Contents::Table)),
            Mode::Table => match self.tabulator.advance(&self.plan, &self.words) {
                Ok(table) => Ok(table.map(Contents::Table)),
                Err(errors) => Err(self.refusal(&errors)),
            },
            Mode::Steps | Mode::Predict => Ok(self.find_range()?.map(Contents::Steps)),
        }
    }

    /// Calls [`Reel::prepare`] until it is done.
    pub fn prepared(&mut self) -> Result<Contents, Problem> {
        loop {
            if let Some(contents) = self.prepare()? {
                return Ok(contents);
            }
        }
    }

    fn find_range(&mut self) -> Result<Option<Range>, Problem> {
        let (line, cue) = if self.first.is_some() { &self.plan.to } else { &self.plan.from };
        let found = self.finder.advance(cue, self.first, &self.plan, &mut self.runs);
        let Some(step) = found.map_err(|message| Problem::new(*line, &message, &self.words))? else { return Ok(None) };
        let Some(first) = self.first else {
            (self.first, self.finder) = (Some(step), Finder::default());
            return Ok(None);
        };
        self.last = Some(step);
        let (title, panels) = (self.words.word("engine-title"), self.plan.panels.clone());
        Ok(Some(Range { first, last: step, title, panels, predicts: self.plan.mode == Mode::Predict }))
    }

    /// One step of the range. A table has none.
    pub fn still(&mut self, step: u64, form: Form) -> Still {
        self.still_at(step, still::room(form, self.runs.len()))
    }

    fn still_at(&mut self, step: u64, room: Size) -> Still {
        let frames = self.frames(step, room, self.plan.mode == Mode::Predict);
        still::still(&self.plan, frames, step, &self.words)
    }

    fn frames(&mut self, step: u64, room: Size, predicts: bool) -> Vec<LaneFrame> {
        let Plan { grain, lens, program, .. } = &self.plan;
        let (mut framing, position) =
            (Framing::new(*grain, lens, room, &self.words), Position::Stop { grain: *grain, index: step });
        framing.predicts = predicts;
        let lanes = self.runs.iter_mut().zip(&mut self.builders);
        lanes.map(|(run, builder)| builder.frame(run.as_mut(), &program.source, position, &framing).0).collect()
    }

    /// Like [`Reel::still`], with each strategy's picture made to fill `room`. Where the whole range needs less, it is
    /// drawn for a smaller room of that shape, to be shown enlarged.
    pub fn still_in(&mut self, step: u64, room: Size) -> Still {
        if let Some(range) = self.first.zip(self.last).filter(|_| self.enlargement.0 != room) {
            self.enlargement = (room, still::enlargement(&self.plan, &mut self.runs, range, room, &self.words));
        }
        self.still_at(step, room / self.enlargement.1)
    }

    /// The room that each picture has on a slide of 1280 by 720, under a heading and a line of text.
    pub fn room_on_a_slide(&self) -> Size {
        let has_side = self.plan.panels.iter().any(|panel| *panel != "narration");
        let height = if self.runs.len() > 1 || self.plan.mode == Mode::Predict { 400.0 } else { 440.0 };
        Size::new(if has_side { 860.0 } else { 1200.0 } / self.runs.len().max(1) as f64, height)
    }

    /// One step of the first strategy, for a program to read.
    ///
    /// # Panics
    /// If the block is a table.
    pub fn snapshot(&mut self, step: u64) -> Snapshot {
        snapshot::snapshot(&self.plan, self.runs[0].as_mut(), step, &self.words)
    }

    /// One step as an SVG file.
    pub fn svg(&mut self, step: u64) -> String {
        let frames = self.frames(step, still::room(Form::Wide, self.runs.len()), false);
        still::svg(&self.plan, frames, None, &self.words)
    }

    /// One step as an SVG file that is no larger than `size`.
    pub fn svg_in(&mut self, step: u64, size: Size) -> String {
        let room = if self.runs.len() > 1 { Size::new(size.width / 2.0, size.height - NAME_HEIGHT) } else { size };
        let frames = self.frames(step, room, false);
        still::svg(&self.plan, frames, Some(size), &self.words)
    }

    /// The fragment of a link that opens `step` in the workbench.
    pub fn link(&mut self, step: u64) -> String {
        let Plan { engine, program, strategies, grain, .. } = &self.plan;
        let position = Position::Stop { grain: *grain, index: step };
        let clock =
            self.runs.first_mut().map_or(cellstep_machine::Clock::START, |run| run.glance(position, |it| it.clock()));
        let mut link = cellstep_catalog::link_to(engine, &program.clone().strategy(&strategies[0]), *grain, clock);
        link.rival = strategies.get(1).cloned();
        cellstep_catalog::fragment(&link, &self.plan.lens, self.plan.mode == Mode::Predict)
    }

    fn refusal(&self, errors: &[Diagnostic]) -> Problem {
        Problem::of_program(errors, &self.plan, &self.words)
    }
}
