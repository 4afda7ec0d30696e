//! A `cellstep` fence: `key: value` lines, a blank line, and a program.

use serde::{Deserialize, Serialize};

/// What a fence says. Its lines count from the top of the deck, and are 0 for a block that is in none.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(default, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Block {
    /// The line of the opening fence.
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub line: usize,
    /// The lines before the first blank one. One that is not `key: value` has an empty key.
    pub fields: Vec<Field>,
    /// The lines after it.
    pub source: String,
    /// How many lines come before the source.
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub source_offset: usize,
    /// Whether the closing fence is missing.
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub is_unclosed: bool,
}

/// A `key: value` line.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(default)]
#[non_exhaustive]
pub struct Field {
    /// In lower case.
    pub key: String,
    /// All that follows the colon and one space.
    pub value: String,
    /// Its line.
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub line: usize,
}

impl Field {
    pub(crate) fn read(text: &str, line: usize) -> Option<Self> {
        let (key, value) = text.split_once([':', '：'])?;
        let key = key.trim().to_ascii_lowercase();
        let is_word =
            key.starts_with(char::is_alphabetic) && key.chars().all(|it| it.is_ascii_alphabetic() || it == '-');
        is_word.then(|| Self { key, value: value.strip_prefix(' ').unwrap_or(value).into(), line })
    }
}

impl Block {
    /// A block that runs `source`, with no fields yet.
    pub fn new(source: impl Into<String>) -> Self {
        Self { source: source.into(), ..Self::default() }
    }

    /// Adds a field.
    pub fn with(mut self, key: &str, value: impl ToString) -> Self {
        self.fields.push(Field { key: key.into(), value: value.to_string(), line: 0 });
        self
    }

    /// `lines` are those between the fences, and `line` is that of the opening one.
    pub(crate) fn read(lines: &[&str], line: usize, is_closed: bool) -> Self {
        let is_blank = |text: &&&str| text.trim().is_empty();
        let first = lines.iter().take_while(is_blank).count();
        let end = first + lines[first..].iter().take_while(|text| !is_blank(text)).count();
        let field = |index: usize| {
            let (text, line) = (lines[index], line + index + 1);
            Field::read(text, line).unwrap_or_else(|| Field { key: String::new(), value: text.into(), line })
        };
        Self {
            line,
            fields: (first..end).map(field).collect(),
            source: crate::joined(lines.get(end + 1..).unwrap_or_default()),
            source_offset: line + end + 1,
            is_unclosed: !is_closed,
        }
    }

    /// The block as it stands in a deck, in a fence that nothing in it can close.
    pub fn markdown(&self) -> String {
        let longest = self.source.split(|character| character != '`').map(str::len).max().unwrap_or(0);
        let fence = "`".repeat(longest.max(2) + 1);
        let mut text = format!("{fence}cellstep\n");
        for Field { key, value, .. } in &self.fields {
            text += &format!("{key}: {}\n", value.replace(['\n', '\r'], " "));
        }
        if !self.source.is_empty() {
            text += &format!("\n{}\n", self.source.strip_suffix('\n').unwrap_or(&self.source));
        }
        text + &fence + "\n"
    }
}
