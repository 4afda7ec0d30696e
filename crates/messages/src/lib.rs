//! Turns [`Message`]s into English or Japanese, with Fluent.
//!
//! A user's text never passes through Fluent. Each text argument goes in as a numbered marker and is put back
//! afterwards as a [`Piece`] of its own, so it cannot be taken for markup of any kind.

use cellstep_machine::{Argument, Id, Message};
use fluent_bundle::{FluentArgs, FluentBundle, FluentResource, FluentValue};
use serde::{Deserialize, Serialize};

/// Messages that every engine may use.
pub const COMMON: Locales = Locales { en: include_str!("../locales/en.ftl"), ja: include_str!("../locales/ja.ftl") };

/// The marker for a message's first argument. It and its successors are private-use characters.
const FIRST_MARKER: u32 = 0xE000;

/// A language that cellstep speaks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Language {
    /// English.
    #[default]
    En,
    /// Japanese.
    Ja,
}

impl Language {
    /// Every language.
    pub const ALL: [Language; 2] = [Self::En, Self::Ja];

    /// The language for a tag or locale name such as `ja-JP` or `ja_JP.UTF-8`. Any other is English.
    pub fn from_tag(tag: &str) -> Self {
        let primary = tag.split(['-', '_', '.']).next();
        if primary.is_some_and(|primary| primary.eq_ignore_ascii_case("ja")) { Self::Ja } else { Self::En }
    }

    /// Its two-letter tag.
    pub fn tag(self) -> &'static str {
        match self {
            Self::En => "en",
            Self::Ja => "ja",
        }
    }
}

/// The text of one Fluent file in each language.
#[derive(Clone, Copy, Debug)]
pub struct Locales {
    /// English.
    pub en: &'static str,
    /// Japanese.
    pub ja: &'static str,
}

impl Locales {
    /// The file for `language`.
    pub fn get(self, language: Language) -> &'static str {
        match language {
            Language::En => self.en,
            Language::Ja => self.ja,
        }
    }
}

/// A run of a sentence in one style.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub enum Piece {
    /// Prose.
    Text(String),
    /// Program text.
    Code(String),
    /// The name of something on the stage.
    Name(String, Id),
}

impl Piece {
    /// The words, without their style.
    pub fn text(&self) -> &str {
        match self {
            Self::Text(text) | Self::Code(text) | Self::Name(text, _) => text,
        }
    }
}

/// Speaks one language. A message that is missing, or lacks an argument, comes out as `⟦key⟧`, which tests look for.
pub struct Translator {
    bundle: FluentBundle<FluentResource>,
}

impl Translator {
    /// A translator for the [`COMMON`] messages and those of `locales`, which may override them.
    pub fn new(language: Language, locales: &[Locales]) -> Self {
        let mut bundle = FluentBundle::new(vec![language.tag().parse().unwrap_or_default()]);
        bundle.set_use_isolating(false);
        bundle.set_formatter(Some(|value, _| match value {
            FluentValue::Number(number) => Some(grouped(number.value as i64)),
            _ => None,
        }));
        for locales in [COMMON].iter().chain(locales) {
            let resource = FluentResource::try_new(locales.get(language).to_owned());
            bundle.add_resource_overriding(resource.unwrap_or_else(|(partial, _)| partial));
        }
        Self { bundle }
    }

    /// The message as styled pieces.
    pub fn pieces(&self, message: &Message) -> Vec<Piece> {
        self.format(message, None).unwrap_or_else(|| vec![Piece::Text(format!("⟦{}⟧", message.key))])
    }

    /// The message as plain text.
    pub fn text(&self, message: &Message) -> String {
        self.pieces(message).iter().map(Piece::text).collect()
    }

    /// The message as plain text, after its `.lead` if it has one.
    pub fn sentence(&self, message: &Message) -> String {
        self.attribute(message, "lead").map_or(String::new(), |lead| lead + " ") + &self.text(message)
    }

    /// A message that takes no arguments.
    pub fn word(&self, key: &str) -> String {
        self.text(&Message::new(key.to_owned()))
    }

    /// One of the message's attributes as plain text, if it has it.
    pub fn attribute(&self, message: &Message, attribute: &str) -> Option<String> {
        Some(self.format(message, Some(attribute))?.iter().map(Piece::text).collect())
    }

    fn format(&self, message: &Message, attribute: Option<&str>) -> Option<Vec<Piece>> {
        let found = self.bundle.get_message(&message.key)?;
        let pattern = match attribute {
            Some(attribute) => found.get_attribute(attribute)?.value(),
            None => found.value()?,
        };
        let mut arguments = FluentArgs::new();
        for (marker, (variable, argument)) in (FIRST_MARKER..).zip(&message.arguments) {
            match argument {
                Argument::Number(number) => arguments.set(*variable, *number),
                Argument::Choice(choice) => arguments.set(*variable, *choice),
                _ => arguments.set(*variable, String::from(char::from_u32(marker)?)),
            }
        }
        let mut errors = Vec::new();
        let marked = self.bundle.format_pattern(pattern, Some(&arguments), &mut errors);
        errors.is_empty().then(|| self.unmark(&marked, message))
    }

    fn unmark(&self, marked: &str, message: &Message) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for character in marked.chars() {
            let argument = (character as u32).checked_sub(FIRST_MARKER).and_then(|n| message.arguments.get(n as usize));
            match (argument.map(|(_, argument)| argument), pieces.last_mut()) {
                (Some(Argument::Text(text)), _) => pieces.push(Piece::Text(text.clone())),
                (Some(Argument::Code(code)), _) => pieces.push(Piece::Code(code.clone())),
                (Some(Argument::Name(name, id)), _) => pieces.push(Piece::Name(name.clone(), *id)),
                (Some(Argument::Message(inner)), _) => pieces.extend(self.pieces(inner)),
                (_, Some(Piece::Text(text))) => text.push(character),
                _ => pieces.push(Piece::Text(character.into())),
            }
        }
        pieces
    }
}

/// A number with commas between its thousands, as both languages write it.
pub fn grouped(number: impl Into<i128>) -> String {
    let mut text = number.into().to_string();
    let sign = usize::from(text.starts_with('-'));
    for at in (sign + 1..text.len().saturating_sub(2)).rev().step_by(3) {
        text.insert(at, ',');
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLE: Locales = Locales { en: "bind = Bind { $slot } to { $value }.", ja: "" };

    #[test]
    fn a_users_text_is_never_read_as_a_marker_or_a_placeable() {
        let message = Message::new("bind").name("slot", "h4", Id::new('h', 4)).code("value", "{ $slot }\u{E000}");
        let pieces = Translator::new(Language::En, &[SAMPLE]).pieces(&message);
        assert_eq!(pieces[1], Piece::Name("h4".into(), Id::new('h', 4)));
        assert_eq!(pieces[3], Piece::Code("{ $slot }\u{E000}".into()));
    }

    #[test]
    fn a_missing_message_or_argument_is_conspicuous() {
        assert_eq!(Translator::new(Language::Ja, &[SAMPLE]).word("bind"), "⟦bind⟧");
        assert_eq!(Translator::new(Language::En, &[SAMPLE]).word("bind"), "⟦bind⟧");
    }

    #[test]
    fn digits_are_grouped_in_threes() {
        assert_eq!([0, 999, 1000, -123_456, 1_234_567].map(grouped), ["0", "999", "1,000", "-123,456", "1,234,567"]);
    }
}
