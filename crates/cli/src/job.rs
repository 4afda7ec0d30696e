//! Turns FILE and the flags that go with it into a loaded program.

use crate::arguments::{Step, Subject};
use crate::decode::{decode, read_limited};
use crate::progress::Progress;
use crate::report::{Refusal, Reporter, io_error};
use cellstep_catalog as catalog;
use cellstep_engine::{Engine, Program, Run};
use cellstep_link::{Link, looks_like_link};
use cellstep_machine::{Clock, Diagnostic, Message, Position};
use cellstep_scene::Lens;
use encoding_rs::Encoding;
use std::io::{IsTerminal, stdin};
use std::path::Path;

/// How many ticks are indexed between two reports of progress.
const SLICE: u64 = 500_000;

pub struct Job {
    pub engine: &'static Engine,
    pub program: Program,
    pub grain: usize,
    /// The link that FILE was, and the point that it names.
    pub link: Option<(Link, Position)>,
    /// The settings of that link's lens.
    pub lens: Lens,
    /// Whether standard input is still there for the program to read.
    may_read_input: bool,
    encoding: Option<&'static Encoding>,
}

impl Job {
    pub fn read(subject: &Subject, reporter: &mut Reporter) -> Result<Self, Refusal> {
        let is_link = looks_like_link(&subject.file) && !Path::new(&subject.file).exists();
        let mut job = if is_link { Self::of_link(&subject.file)? } else { Self::of_file(subject, reporter)? };
        if let Some(name) = &subject.engine {
            job.engine = catalog::engine(name)?;
        }
        reporter.about(job.engine, if is_link { "link" } else { &subject.file }, &job.program.source);
        if let Some(strategy) = &subject.strategy {
            job.program.strategy = strategy.clone();
        }
        if let Some(grain) = &subject.grain {
            job.grain = job.engine.grain(grain)?;
        }
        if subject.goal.is_some() {
            job.program.options.remove(cellstep_engine::console::ENTRIES.name);
        }
        job.program.options.extend(subject.set.iter().cloned());
        job.program.options.extend(subject.goal.clone().map(|goal| ("goal".into(), goal)));
        job.program.max_steps = subject.max_steps;
        Ok(job)
    }

    fn of_link(url: &str) -> Result<Self, Diagnostic> {
        let link = Link::parse(url)?;
        let catalog::Opened { engine, program, grain, positions: [position, _] } = catalog::open(&link)?;
        let (link, lens) = (Some((link, position)), catalog::lens_of(url)?);
        Ok(Self { engine, program, grain, link, lens, may_read_input: false, encoding: None })
    }

    fn of_file(subject: &Subject, reporter: &mut Reporter) -> Result<Self, Diagnostic> {
        let path = subject.file.as_str();
        let engine = match &subject.engine {
            Some(name) => catalog::engine(name)?,
            None => {
                path.rsplit_once('.').and_then(|(_, extension)| catalog::engine_for(extension)).ok_or_else(|| {
                    let known: Vec<_> =
                        catalog::ENGINES.iter().map(|engine| format!(".{}", engine.extension)).collect();
                    Diagnostic::error(Message::new("which-engine").code("path", path).code("known", known.join(", ")))
                })?
            }
        };
        let bytes = if path == "-" { read_limited(stdin()) } else { std::fs::File::open(path).and_then(read_limited) };
        let decoded = decode(&bytes.map_err(|error| io_error("cannot-read", path, &error))?, subject.encoding);
        reporter.about(engine, path, &decoded.text);
        let program = Program::new(reporter.accept(path, decoded)?);
        Ok(Self {
            engine,
            program,
            grain: 0,
            link: None,
            lens: Lens::default(),
            may_read_input: path != "-",
            encoding: subject.encoding,
        })
    }

    /// Loads the program, first reading standard input to its end if the program can ask for it.
    pub fn load(&mut self, reporter: &Reporter) -> Result<Box<dyn Run>, Refusal> {
        let run = self.engine.run(&self.program)?;
        if !(run.reads_input() && std::mem::take(&mut self.may_read_input)) {
            return Ok(run);
        }
        if stdin().is_terminal() {
            eprintln!("{}", reporter.words.word("waiting-for-input"));
        }
        let bytes = read_limited(stdin()).map_err(|error| io_error("cannot-read", "-", &error))?;
        let input = reporter.accept("-", decode(&bytes, self.encoding));
        self.program.input =
            input.map_err(|error| io_error("cannot-read", "-", &reporter.words.text(&error.message)))?;
        if self.program.input.is_empty() {
            return Ok(run);
        }
        self.engine.run(&self.program)
    }

    /// Loads the program and indexes it as far as `step`, or else the link's step, or else the start.
    pub fn seek(&mut self, step: Option<Step>, reporter: &Reporter) -> Result<(Box<dyn Run>, Position), Refusal> {
        let mut run = self.load(reporter)?;
        let from_link = self.link.as_ref().map(|(_, position)| *position);
        let position = step.map(|step| step.on(self.grain)).or(from_link).unwrap_or(Position::Tick(0));
        let mut progress = Progress::new(&reporter.words);
        let is_ahead = |reach: Clock| match position {
            Position::Stop { grain, index } => reach.stops[grain] < index,
            Position::Tick(tick) => reach.tick < tick,
            Position::End => true,
        };
        while run.outcome().is_none() && is_ahead(run.reach()) {
            run.index(SLICE);
            progress.steps(run.reach().steps());
        }
        run.index_to(position);
        let steps = run.reach().stops[self.grain];
        match step {
            Some(Step::Number(step)) if step > steps => {
                Err(Diagnostic::error(Message::new("step-past-end").number("step", step).number("steps", steps)).into())
            }
            _ => Ok((run, position)),
        }
    }
}
