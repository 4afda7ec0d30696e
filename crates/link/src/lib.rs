//! Share links. Everything is in the URL's fragment, so no server sees it.
//!
//! A fragment is `key=value` pairs joined by `&`. The format version comes first and the source last, so that a link
//! which is cut off anywhere fails to open instead of opening something else. `docs/links.md` lists the keys.

mod deck;
mod fields;

pub use deck::{DeckLink, DeckSource};

use cellstep_machine::Diagnostic;
use fields::{Fields, join, pack, unpack};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The format that [`Link::fragment`] writes.
pub const VERSION: u32 = 1;

/// A program, how to run it, and where to stop.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Link {
    /// The engine's name.
    pub engine: String,
    /// The strategy's name, or `""` for the default.
    pub strategy: String,
    /// A second strategy to compare it with.
    pub rival: Option<String>,
    /// The options that were set.
    pub options: BTreeMap<String, String>,
    /// The grain's name, or `""` for the fine one.
    pub grain: String,
    /// The stop on that grain.
    pub step: u64,
    /// The exact point, where that lies between two stops.
    pub tick: Option<u64>,
    /// The same for the rival.
    pub rival_tick: Option<u64>,
    /// The stop on the engine's shared grain.
    pub shared: Option<u64>,
    /// The revision of the engine that `step` and `tick` were counted in.
    pub revision: Option<u32>,
    /// The program.
    pub source: Source,
}

/// How a link carries its program.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Source {
    /// By the name of one of the engine's examples.
    Example(String),
    /// In full.
    Text {
        /// The source.
        source: String,
        /// Its standard input.
        input: String,
    },
}

impl Link {
    /// The part of the URL after `#`.
    pub fn fragment(&self) -> String {
        let number = |number: Option<u64>| number.map(|number| number.to_string());
        let name = |name: &String| Some(name.clone()).filter(|name| !name.is_empty());
        let mut pairs = vec![
            ("v".to_owned(), Some(VERSION.to_string())),
            ("engine".into(), name(&self.engine)),
            ("strategy".into(), name(&self.strategy)),
            ("vs".into(), self.rival.clone()),
        ];
        pairs.extend(self.options.iter().map(|(key, value)| (format!("set.{key}"), Some(value.clone()))));
        pairs.extend([
            ("grain".into(), name(&self.grain)),
            ("step".into(), number(Some(self.step))),
            ("tick".into(), number(self.tick)),
            ("vs-tick".into(), number(self.rival_tick)),
            ("shared".into(), number(self.shared)),
            ("rev".into(), number(self.revision.map(u64::from))),
        ]);
        match &self.source {
            Source::Example(name) => pairs.push(("example".into(), Some(name.clone()))),
            Source::Text { source, input } => {
                pairs
                    .extend([("in".into(), name(input).map(|input| pack(&input))), ("src".into(), Some(pack(source)))]);
            }
        }
        join(pairs)
    }

    /// Reads a whole URL or just its fragment, also after a mail or chat program has escaped or punctuated it.
    pub fn parse(url: &str) -> Result<Self, Diagnostic> {
        let fields = Fields::read(url)?;
        let options =
            fields.0.iter().filter_map(|(key, value)| Some((key.strip_prefix("set.")?.to_owned(), value.clone())));
        Ok(Self {
            engine: fields.required("engine")?.into(),
            strategy: fields.0.get("strategy").cloned().unwrap_or_default(),
            rival: fields.0.get("vs").filter(|name| !name.is_empty()).cloned(),
            // `collect` would add a sort of its own to the site.
            options: options.fold(BTreeMap::new(), |mut all, (key, value)| {
                all.insert(key, value);
                all
            }),
            grain: fields.0.get("grain").cloned().unwrap_or_default(),
            step: fields.number("step")?.unwrap_or(0),
            tick: fields.number("tick")?,
            rival_tick: fields.number("vs-tick")?,
            shared: fields.number("shared")?,
            revision: fields.number("rev")?,
            source: match fields.0.get("example") {
                Some(name) => Source::Example(name.clone()),
                None => Source::Text {
                    source: unpack("src", fields.required("src")?)?,
                    input: fields.0.get("in").map_or(Ok(String::new()), |input| unpack("in", input))?,
                },
            },
        })
    }
}

/// The value of a key that says how a link is shown, such as `mode` or `view`.
pub fn setting(url: &str, key: &str) -> Option<String> {
    Fields::read(url).ok()?.0.get(key).cloned()
}

/// A fragment from [`Link::fragment`], with such a key added. Neither it nor its value may need escaping.
pub fn with_setting(fragment: &str, key: &str, value: &str) -> String {
    fragment.replacen('&', &format!("&{key}={value}&"), 1)
}

/// Whether a link opens in predict mode.
pub fn predicts(url: &str) -> bool {
    setting(url, "mode").is_some_and(|mode| mode == "predict")
}

/// A fragment from [`Link::fragment`], made to open in predict mode.
pub fn predicting(fragment: &str) -> String {
    with_setting(fragment, "mode", "predict")
}

/// Whether `text` is meant as a link rather than a file's name.
pub fn looks_like_link(text: &str) -> bool {
    text.contains("://") || text.contains("#v=") || text.contains("#v%3D")
}
