//! Characters that slides and Japanese input methods put where ASCII was meant. Strings and comments keep theirs.

use crate::Syntax;
use cellstep_machine::{Diagnostic, Message, Span};

const MOST_PLACES: usize = 8;

/// A character that stands where another was meant.
#[derive(Clone, Copy)]
pub struct Lookalike {
    at: usize,
    found: char,
    /// Nothing, for one that should just go.
    meant: Option<char>,
}

impl Lookalike {
    /// A full-width letter or digit may be a name, so it counts only in a program that is wrong anyway.
    pub fn is_certain(&self) -> bool {
        !self.found.is_alphanumeric()
    }

    fn end(&self) -> usize {
        self.at + self.found.len_utf8()
    }

    fn message(&self) -> Message {
        let kind = match self.meant {
            None => "invisible",
            Some('\'' | '"') if self.found < '\u{3000}' => "quote",
            Some('-') => "dash",
            Some('(' | ')' | '[' | ']' | '{' | '}') => "bracket",
            Some(_) => "wide",
        };
        Message::new("lookalike")
            .choice("kind", kind)
            .code("found", self.found.to_string())
            .text("number", format!("U+{:04X}", u32::from(self.found)))
            .code("meant", String::from_iter(self.meant))
    }
}

fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}')
}

/// The ASCII character that `character` looks like, or that its key types, or else itself.
fn twin(character: char, syntax: &Syntax) -> char {
    match character {
        '‘' | '’' | '‚' | '′' => '\'',
        '“' | '”' | '„' | '″' | '＂' if syntax.quotes.contains('"') => '"',
        '“' | '”' | '„' | '″' | '＂' => '\'',
        '‐' | '‑' | '–' | '—' | '−' | 'ー' => '-',
        '、' => ',',
        '。' => '.',
        '「' => '[',
        '」' => ']',
        '〜' => '~',
        '！'..='～' => char::from_u32(u32::from(character) - 0xFEE0).unwrap_or(character),
        _ => character,
    }
}

struct Scanner<'a> {
    source: &'a str,
    syntax: &'a Syntax,
    at: usize,
    found: Vec<Lookalike>,
}

/// Every lookalike in `source`, in order.
pub fn find(source: &str, syntax: &Syntax) -> Vec<Lookalike> {
    let mut scanner =
        Scanner { source, syntax, at: if source.is_ascii() { source.len() } else { 0 }, found: Vec::new() };
    while let Some(first) = scanner.rest().chars().next() {
        scanner.token(first);
    }
    scanner.found
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    /// Passes one character, and notes it if it is a lookalike.
    fn take(&mut self) {
        let Some(found) = self.rest().chars().next() else { return };
        let meant = (!is_invisible(found)).then(|| twin(found, self.syntax));
        self.found.extend((meant != Some(found)).then_some(Lookalike { at: self.at, found, meant }));
        self.at += found.len_utf8();
    }

    /// Passes `mark` if it is next, however it is typed.
    fn takes(&mut self, mark: &str) -> bool {
        let is_next = self.rest().chars().map(|it| twin(it, self.syntax)).take(mark.len()).eq(mark.chars());
        (0..mark.len()).filter(|_| is_next).for_each(|_| self.take());
        is_next
    }

    fn skip(&mut self) {
        self.at += self.rest().chars().next().map_or(0, char::len_utf8);
    }

    fn token(&mut self, first: char) {
        let (syntax, rest) = (self.syntax, self.rest());
        if syntax.line_comments.iter().any(|mark| self.takes(mark)) {
            self.at += self.rest().find('\n').unwrap_or(self.rest().len());
        } else if let Some((open, close)) = syntax.block_comments.iter().find(|(open, _)| self.takes(open)) {
            if rest.starts_with(open) {
                self.at += self.rest().find(close).map_or(self.rest().len(), |end| end + close.len());
            }
            while !rest.starts_with(open) && !self.rest().is_empty() && !self.takes(close) {
                self.skip();
            }
        } else if syntax.quotes.contains(twin(first, syntax)) {
            self.string(first);
        } else if first.is_ascii() || !self.word() {
            self.take();
        }
    }

    fn string(&mut self, opener: char) {
        let quote = twin(opener, self.syntax);
        // Prolog's 0'c is one character.
        let is_character = quote == '\'' && self.source[..self.at].ends_with(|it: char| it.is_ascii_digit());
        self.take();
        if is_character {
            return self.skip();
        }
        // A curly quote is text in a string that straight ones enclose.
        let is_plain = opener == quote && self.rest().chars().find(|it| *it == quote || *it == '\n') == Some(quote);
        while let Some(next) = self.rest().chars().next().filter(|next| *next != '\n') {
            if next == quote || (!is_plain && twin(next, self.syntax) == quote) {
                return self.take();
            }
            self.skip();
            if next == '\\' && self.syntax.escapes {
                self.skip();
            }
        }
    }

    /// Passes a run of characters outside ASCII, up to any that would end a name. In a run that has a real letter, such
    /// as 太郎１ or コーヒー, nothing is a mistake. Returns whether there was such a run.
    fn word(&mut self) -> bool {
        let (rest, syntax) = (self.rest(), self.syntax);
        let ends_it = |it: char| {
            it.is_ascii() || it.is_whitespace() || is_invisible(it) || "()[]{},.;:'\"`%|=".contains(twin(it, syntax))
        };
        let run = &rest[..rest.find(ends_it).unwrap_or(rest.len())];
        if run.chars().any(|it| it.is_alphabetic() && twin(it, syntax) == it) {
            self.at += run.len();
        } else {
            run.chars().for_each(|_| self.take());
        }
        !run.is_empty()
    }
}

/// One error for each character, with its first few places.
pub fn errors(found: &[Lookalike]) -> Vec<Diagnostic> {
    let mut errors: Vec<(char, Diagnostic)> = Vec::new();
    for it in found {
        let span = Span::new(it.at, it.end());
        match errors.iter_mut().find(|(own, _)| *own == it.found) {
            Some((_, error)) if error.spans.len() < MOST_PLACES => error.spans.push(span),
            Some(_) => {}
            None => errors.push((it.found, Diagnostic::error(it.message()).at(span))),
        }
    }
    errors.into_iter().map(|(_, error)| error).collect()
}

/// `source` as it was meant.
pub fn mended(source: &str, found: &[Lookalike]) -> String {
    let (mut text, mut copied) = (String::new(), 0);
    for it in found {
        text += &source[copied..it.at];
        text.extend(it.meant);
        copied = it.end();
    }
    text + &source[copied..]
}
