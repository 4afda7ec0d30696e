//! What to run, and how.

use crate::{Engine, unknown};
use cellstep_machine::{Diagnostic, Message, limits};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Everything that decides a run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Program {
    /// The source text.
    pub source: String,
    /// Its standard input.
    pub input: String,
    /// The strategy's name, or `""` for the default.
    pub strategy: String,
    /// The options that were set.
    pub options: BTreeMap<String, String>,
    /// The step limit.
    pub max_steps: u64,
}

impl Program {
    /// `source` with every default.
    pub fn new(source: impl Into<String>) -> Self {
        Self {
            source: source.into(),
            input: String::new(),
            strategy: String::new(),
            options: BTreeMap::new(),
            max_steps: limits::COMMAND_STEPS,
        }
    }

    /// Sets the strategy.
    pub fn strategy(self, strategy: &str) -> Self {
        Self { strategy: strategy.into(), ..self }
    }

    /// Sets an option.
    pub fn set(mut self, name: &str, value: &str) -> Self {
        self.options.insert(name.into(), value.into());
        self
    }

    /// An option's value, or `""` if it is neither set nor has a default.
    pub fn option(&self, name: &str) -> &str {
        self.options.get(name).map_or("", String::as_str)
    }

    /// A numeric option's value, if it is set or has a default.
    pub fn number(&self, name: &str) -> Option<u64> {
        self.option(name).parse().ok()
    }

    pub(crate) fn completed(&self, engine: &Engine) -> Result<Self, Diagnostic> {
        let mut program = self.clone().strategy(engine.strategy_of(self));
        if !engine.strategies.contains(&program.strategy.as_str()) {
            return Err(unknown("unknown-strategy", &self.strategy, engine.strategies));
        }
        for (name, value) in &self.options {
            let Some(setting) = engine.options.iter().find(|setting| setting.name == name) else {
                let known: Vec<_> = engine.options.iter().map(|setting| setting.name).collect();
                return Err(unknown(if known.is_empty() { "no-options" } else { "unknown-option" }, name, &known));
            };
            setting.check(value)?;
        }
        for setting in engine.options {
            program.options.entry(setting.name.into()).or_insert_with(|| setting.default.into());
        }
        Ok(program)
    }
}

/// An option that an engine declares.
#[derive(Clone, Copy, Debug)]
pub struct Setting {
    /// Its key.
    pub name: &'static str,
    /// The values that it takes.
    pub kind: SettingKind,
    /// Its value when not set, or `""` to leave that to the engine.
    pub default: &'static str,
}

/// The values that an option takes.
#[derive(Clone, Copy, Debug)]
pub enum SettingKind {
    /// One of these words.
    Choice(&'static [&'static str]),
    /// A whole number from the first to the second.
    Number(u64, u64),
    /// Anything.
    Text,
}

impl Setting {
    fn check(&self, value: &str) -> Result<(), Diagnostic> {
        let refusal = match self.kind {
            SettingKind::Choice(known) if !known.contains(&value) => {
                Message::new("bad-choice").code("known", known.join(", "))
            }
            SettingKind::Number(least, most) if !value.parse().is_ok_and(|n| (least..=most).contains(&n)) => {
                Message::new("bad-number").number("least", least).number("most", most)
            }
            _ => return Ok(()),
        };
        Err(Diagnostic::error(refusal.code("name", self.name).code("value", value)))
    }
}
