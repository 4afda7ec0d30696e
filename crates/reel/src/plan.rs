//! What a block's fields mean.

use crate::cue::Cue;
use cellstep_deck::{Block, Field};
use cellstep_engine::{Engine, Program, console, unknown};
use cellstep_link::Link;
use cellstep_machine::{Diagnostic, Id, Message, Position, limits};
use cellstep_scene::Lens;

const KEYS: [&str; 21] = [
    "engine",
    "example",
    "link",
    "strategy",
    "set",
    "goal",
    "input",
    "console",
    "grain",
    "from",
    "to",
    "panels",
    "mode",
    "counters",
    "vary",
    "pin",
    "open",
    "order",
    "view",
    "tree",
    "max-steps",
];
const PANELS: [&str; 6] = ["source", "listing", "counters", "facts", "output", "narration"];
const MODES: [(&str, Mode); 4] =
    [("steps", Mode::Steps), ("predict", Mode::Predict), ("table", Mode::Table), ("study", Mode::Study)];
const MOST_VALUES: usize = 12;

/// How a block is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// As a stage to step through.
    Steps,
    /// As a stage that asks before each decision.
    Predict,
    /// As the final counters of each strategy.
    Table,
    /// As the engine's study.
    Study,
}

/// A line of the deck, and what is wrong there.
pub type Mistake = (usize, Message);

pub struct Plan {
    pub line: usize,
    /// How many lines of the deck come before the program, if it is written there.
    pub source_offset: Option<usize>,
    pub engine: &'static Engine,
    pub program: Program,
    /// At least one.
    pub strategies: Vec<String>,
    pub grain: usize,
    /// The ends of the range, each with its line.
    pub from: (usize, Cue),
    pub to: (usize, Cue),
    pub panels: Vec<&'static str>,
    pub mode: Mode,
    /// The counters to show, by index.
    pub counters: Vec<usize>,
    /// A word of the source, and the values that a table puts in its place.
    pub vary: Option<(String, Vec<String>)>,
    pub lens: Lens,
}

fn words(value: &str) -> impl Iterator<Item = &str> {
    value.split(|it: char| it.is_whitespace() || ",、".contains(it)).filter(|word| !word.is_empty())
}

fn among(name: &str, known: &[&str], key: &'static str) -> Result<usize, Diagnostic> {
    known.iter().position(|own| *own == name).ok_or_else(|| unknown(key, name, known))
}

fn refuse<T>(key: &'static str) -> Result<T, Diagnostic> {
    Err(Diagnostic::error(Message::new(key)))
}

impl Plan {
    /// Sets `found` as soon as the engine is known, since a mistake may be in the engine's words.
    pub fn read(block: &Block, found: &mut Option<&'static Engine>) -> Result<Self, Mistake> {
        if block.is_unclosed {
            return Err((block.line, Message::new("block-unclosed")));
        }
        for Field { key, line, .. } in &block.fields {
            let known =
                if key.is_empty() { refuse("block-not-a-field") } else { among(key, &KEYS, "block-unknown-key") };
            known.map_err(|error| (*line, error.message))?;
        }
        let mut plan = Self::start(block)?;
        *found = Some(plan.engine);
        // The example comes first, since the other fields change what it sets.
        let (examples, others): (Vec<_>, Vec<_>) = block.fields.iter().partition(|field| field.key == "example");
        examples.iter().try_for_each(|field| plan.take(field))?;
        if others.iter().any(|field| field.key == "input") {
            plan.program.input.clear();
        }
        others.iter().try_for_each(|field| plan.take(field))?;
        if !block.source.trim().is_empty() {
            (plan.program.source, plan.source_offset) = (block.source.clone(), Some(block.source_offset));
        }
        plan.complete(block).map_err(|error| (block.line, error.message))?;
        Ok(plan)
    }

    /// The defaults, for the engine or the link that the block names.
    fn start(block: &Block) -> Result<Self, Mistake> {
        let named = |key: &str| block.fields.iter().rfind(|field| field.key == key);
        let field = named("link").or(named("engine")).ok_or((block.line, Message::new("block-no-engine")))?;
        let at_field = |error: Diagnostic| (field.line, error.message);
        let link = (field.key == "link").then(|| Link::parse(field.value.trim())).transpose().map_err(at_field)?;
        let name = link.as_ref().map_or(field.value.trim(), |link| &link.engine);
        let mut plan = Self {
            line: block.line,
            source_offset: None,
            engine: cellstep_catalog::engine(name).map_err(at_field)?,
            program: Program::new(""),
            strategies: Vec::new(),
            grain: 0,
            from: (block.line, Cue::step(0)),
            to: (block.line, Cue::END),
            panels: vec!["narration"],
            mode: Mode::Steps,
            counters: Vec::new(),
            vary: None,
            lens: Lens::default(),
        };
        if let Some(link) = link {
            let opened = cellstep_catalog::open(&link).map_err(at_field)?;
            plan.strategies = [plan.engine.strategy_of(&opened.program).into()].into_iter().chain(link.rival).collect();
            plan.program = opened.program;
            plan.mode = if cellstep_link::predicts(field.value.trim()) { Mode::Predict } else { Mode::Steps };
            plan.lens = cellstep_catalog::lens_of(field.value.trim()).map_err(at_field)?;
            let (grain, index) = match opened.positions[0] {
                Position::Stop { grain, index } if grain == plan.engine.shared_grain => (grain, index),
                _ => (opened.grain, link.step),
            };
            (plan.grain, plan.from.1) = (grain, Cue::step(index));
        }
        plan.program.max_steps = limits::BROWSER_STEPS;
        Ok(plan)
    }

    fn take(&mut self, field: &Field) -> Result<(), Mistake> {
        self.set(field).map_err(|error| (field.line, error.message))
    }

    fn set(&mut self, field: &Field) -> Result<(), Diagnostic> {
        let (engine, value) = (self.engine, field.value.trim());
        let all = |known: &[&str], key| words(value).map(|name| among(name, known, key)).collect::<Result<Vec<_>, _>>();
        let ids = || words(value).map(str::parse::<Id>).collect::<Result<Vec<_>, _>>().or(refuse("block-bad-ids"));
        match field.key.as_str() {
            "example" => {
                self.program = Program { max_steps: self.program.max_steps, ..engine.example(value)?.program() }
            }
            "strategy" => {
                let chosen = all(engine.strategies, "unknown-strategy")?;
                self.strategies = chosen.into_iter().map(|index| engine.strategies[index].into()).collect();
            }
            "set" => {
                let Some((name, value)) = value.split_once('=') else { return refuse("block-bad-set") };
                self.program.options.insert(name.trim().into(), value.trim().into());
            }
            "goal" => drop(self.program.options.insert("goal".into(), value.into())),
            "input" => self.program.input += &format!("{}\n", field.value),
            "console" => {
                let typed = self.program.options.entry(console::ENTRIES.name.into()).or_default();
                typed.extend([if typed.is_empty() { "" } else { "\n" }, value]);
            }
            "grain" => self.grain = engine.grain(value)?,
            "from" => self.from = (field.line, Cue::read(value, engine)?),
            "to" => self.to = (field.line, Cue::read(value, engine)?),
            "panels" if value == "all" => self.panels = PANELS.into(),
            "panels" if value == "none" => self.panels.clear(),
            "panels" => self.panels = all(&PANELS, "block-unknown-panel")?.into_iter().map(|it| PANELS[it]).collect(),
            "mode" => self.mode = MODES[among(value, &MODES.map(|(name, _)| name), "block-unknown-mode")?].1,
            "counters" => self.counters = all(engine.counters, "block-unknown-counter")?,
            "vary" => {
                let (word, values) = value.split_once('=').unwrap_or_default();
                let values: Vec<_> = words(values).map(String::from).collect();
                if word.trim().is_empty() || !(1..=MOST_VALUES).contains(&values.len()) {
                    return Err(Diagnostic::error(Message::new("block-bad-vary").number("most", MOST_VALUES)));
                }
                self.vary = Some((word.trim().into(), values));
            }
            "pin" => self.lens.pinned = ids()?,
            "open" => {
                self.lens.close_folds();
                self.lens.opened.extend(ids()?);
            }
            key if Lens::KEYS.contains(&key) => self.lens.set(key, value)?,
            "max-steps" => self.program.max_steps = value.parse().or(refuse("block-bad-limit"))?,
            _ => {}
        }
        Ok(())
    }

    /// Fills in the defaults that depend on other fields, and checks that the fields go together.
    fn complete(&mut self, block: &Block) -> Result<(), Diagnostic> {
        let engine = self.engine;
        let is_table = self.mode == Mode::Table;
        if self.strategies.is_empty() {
            let default = [engine.strategy_of(&self.program)];
            self.strategies =
                if is_table { engine.strategies } else { &default[..] }.iter().map(|it| it.to_string()).collect();
        }
        if is_table {
            let mut seen = std::collections::HashSet::new();
            self.strategies.retain(|name| seen.insert(name.clone()));
        }
        if self.counters.is_empty() {
            let is_shown = |index: &usize| !is_table || engine.contested.contains(&engine.counters[*index]);
            self.counters = (0..engine.counters.len()).filter(is_shown).collect();
        }
        match (self.mode, self.strategies.len()) {
            (Mode::Study, _) if engine.study.is_none() => return refuse("block-no-study"),
            (Mode::Study, _) => return Ok(()),
            (Mode::Steps, 3..) | (Mode::Predict, 2..) => return refuse("block-too-many-strategies"),
            (Mode::Steps, 2) => self.grain = engine.shared_grain,
            _ => {}
        }
        match &self.vary {
            Some(_) if !is_table => refuse("block-vary-needs-table"),
            Some((word, _)) if !self.program.source.contains(word) => {
                Err(Diagnostic::error(Message::new("block-vary-absent").code("name", word)))
            }
            _ if self.program.source.is_empty() && block.line > 0 => refuse("block-no-program"),
            _ => Ok(()),
        }
    }
}
