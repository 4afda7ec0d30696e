//! Text with a place and a size. There are no fonts here to measure, so widths are estimates that err on the wide side.

use cellstep_messages::Translator;
use cellstep_scene::{Text, Tone};
use kurbo::{Point, Rect, Vec2};
use serde::{Deserialize, Serialize};
use unicode_width::UnicodeWidthChar;

/// A typeface and size. `stage.css` has a class for each, and the two must agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Font {
    /// Fixed width: the contents of a slot.
    Code,
    /// Fixed width and small: names, pointers and badges.
    Small,
    /// Fixed width and bold: the headline of a callout.
    Headline,
    /// Proportional: sentences.
    Prose,
    /// Proportional, small and bold: tags and captions.
    Tag,
    /// Proportional and bold: a region's title.
    Heading,
    /// Fixed-width and smallest: the numbers of ports.
    Tiny,
}

impl Font {
    /// The size in pixels.
    pub fn size(self) -> f64 {
        match self {
            Self::Headline => 16.0,
            Self::Code => 15.0,
            Self::Prose => 14.0,
            Self::Small | Self::Heading => 13.0,
            Self::Tag | Self::Tiny => 12.0,
        }
    }

    pub(crate) fn class(self) -> &'static str {
        match self {
            Self::Code => "code",
            Self::Small => "small",
            Self::Headline => "headline",
            Self::Prose => "prose",
            Self::Tag => "tag",
            Self::Tiny => "tiny",
            Self::Heading => "heading",
        }
    }

    fn ems(self, character: char) -> f64 {
        match (columns(character), character) {
            (0, _) => 0.0,
            (2, _) => 1.04,
            _ if matches!(self, Self::Code | Self::Small | Self::Headline | Self::Tiny) => 0.61,
            (_, ' ' | '.' | ',' | ':' | ';' | '\'' | '!' | '|' | '(' | ')' | 'i' | 'j' | 'l' | 'f' | 't' | 'r') => 0.36,
            (_, '₀'..='₉') => 0.5,
            (_, 'm' | 'w' | 'M' | 'W' | '\u{80}'..) => 0.92,
            (_, 'A'..='Z') => 0.7,
            _ => 0.6,
        }
    }

    pub(crate) fn width(self, text: &str) -> f64 {
        text.chars().map(|character| self.ems(character)).sum::<f64>() * self.size()
    }
}

fn columns(character: char) -> usize {
    if character.is_ascii() { 1 } else { character.width().unwrap_or(1) }
}

/// Which part of a label stands at its point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Align {
    /// The left end.
    Start,
    /// The middle.
    Middle,
    /// The right end.
    End,
}

/// One line of text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Label {
    /// The words.
    pub text: String,
    /// Where they stand, at half their height.
    pub at: Point,
    /// Which part of them stands there.
    pub align: Align,
    /// Their font.
    pub font: Font,
    /// Their colour.
    pub tone: Tone,
}

impl Label {
    pub(crate) fn new(text: impl Into<String>, at: impl Into<Point>, align: Align, font: Font, tone: Tone) -> Self {
        Self { text: text.into(), at: at.into(), align, font, tone }
    }

    /// The space that it takes.
    pub fn bounds(&self) -> Rect {
        let width = self.font.width(&self.text);
        let left = match self.align {
            Align::Start => 0.0,
            Align::Middle => width / 2.0,
            Align::End => width,
        };
        Rect::from_origin_size(self.at - Vec2::new(left, self.font.size() / 2.0), (width, self.font.size()))
    }
}

/// `text` in the translator's language.
pub fn say(text: &Text, words: &Translator) -> String {
    match text {
        Text::Empty => String::new(),
        Text::Literal(text) => text.clone(),
        Text::Message(message) => words.text(message),
    }
}

/// `text` on one line of at most `columns` columns, with a stand-in for each character that SVG cannot hold.
pub(crate) fn clip(text: &str, columns: usize) -> String {
    let mut clipped = String::new();
    let mut used = 0;
    for (count, character) in text.chars().map(visible).enumerate() {
        used += character.width().unwrap_or(1);
        if used > columns || count > 4 * columns {
            clipped.pop();
            clipped.push('…');
            break;
        }
        clipped.push(character);
    }
    clipped
}

pub(crate) fn visible(character: char) -> char {
    match character {
        '\0'..='\x1f' => char::from_u32(0x2400 + character as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
        '\x7f'..='\u{9f}' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// `text` broken into at most `most` lines that are `width` wide, and cut short if there is more.
///
/// A line breaks at a space, after a comma or beside a wide character, but not before closing punctuation. The
/// libraries that do this in full carry dictionaries larger than the rest of the site.
pub(crate) fn wrap(text: &str, font: Font, width: f64, most: usize) -> Vec<String> {
    let (mut lines, mut line, mut used) = (Vec::new(), String::with_capacity(text.len().min(128)), 0.0);
    let (mut last_break, mut previous) = (0, 'a');
    for character in text.chars().map(visible) {
        let is_opportunity = matches!(previous, ' ' | ',') || columns(previous) == 2 || columns(character) == 2;
        let closes = matches!(character, ' ' | '、' | '。' | '，' | '．' | '）' | '」' | '』' | 'ー' | ',' | '.' | ')');
        if is_opportunity && !closes && !matches!(previous, '（' | '「' | '『' | '(') {
            last_break = line.len();
        }
        let own = font.ems(character) * font.size();
        if !line.is_empty() && (character != ' ' && used + own > width + 0.01 || line.len() > 1000) {
            if lines.len() + 1 >= most {
                while font.width(&line) + font.width("…") > width && line.pop().is_some() {}
                line.push('…');
                break;
            }
            let at = if line[..last_break].trim().is_empty() { line.len() } else { last_break };
            lines.push(line[..at].trim_end().to_owned());
            (line, last_break) = (line[at..].to_owned(), 0);
            used = font.width(&line);
        }
        line.push(character);
        (previous, used) = (character, used + own);
    }
    lines.push(line);
    lines
}

#[test]
fn lines_break_between_words_and_never_before_a_full_stop() {
    let lines = |text, columns: f64, most| wrap(text, Font::Code, columns * Font::Code.width("0"), most);
    assert_eq!(lines("older than the choice point", 14.0, 9), ["older than the", "choice point"]);
    assert_eq!(lines("世代番号。次へ", 8.0, 9), ["世代番", "号。次へ"]);
    assert_eq!(lines("abcdefgh", 5.0, 9), ["abcde", "fgh"]);
    assert_eq!(lines("t(nil,4,nil)", 9.0, 9), ["t(nil,4,", "nil)"]);
    assert_eq!(lines("abcdefghijkl", 5.0, 2), ["abcde", "fghi…"]);
}
