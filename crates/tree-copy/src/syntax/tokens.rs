//! Splits source into brackets, dots and words.

use cellstep_machine::{Diagnostic, Message, Span};

#[derive(Clone, Copy, PartialEq)]
pub enum Token<'a> {
    Open,
    /// `#(`
    OpenWide,
    /// `#1=`, with its digits.
    Label(&'a str),
    /// `#1#`
    Reference(&'a str),
    Close,
    Dot,
    Word(&'a str),
}

pub struct Tokens<'a> {
    source: &'a str,
    at: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a str) -> Self {
        Self { source, at: 0 }
    }

    pub fn next(&mut self) -> Result<Option<(Token<'a>, Span)>, Diagnostic> {
        self.skip_blanks();
        let rest = &self.source[self.at..];
        if let Some((token, length)) = rest.strip_prefix('#').and_then(after_hash) {
            self.at += length;
            return Ok(Some((token, Span::new(self.at - length, self.at))));
        }
        let length = match rest.chars().next() {
            None => return Ok(None),
            Some('(' | ')') => 1,
            Some('"') => quoted_length(rest).ok_or_else(|| {
                Diagnostic::error(Message::new("unclosed-string")).at(Span::new(self.at, self.at + 1))
            })?,
            Some(_) => rest.find(|c| is_blank(c) || "();".contains(c)).unwrap_or(rest.len()),
        };
        let token = match &rest[..length] {
            "(" => Token::Open,
            ")" => Token::Close,
            "." => Token::Dot,
            word => Token::Word(word),
        };
        self.at += length;
        Ok(Some((token, Span::new(self.at - length, self.at))))
    }

    fn skip_blanks(&mut self) {
        let mut rest = self.source[self.at..].trim_start_matches(is_blank);
        while rest.starts_with(';') {
            rest = rest.trim_start_matches(|c| c != '\n' && c != '\r').trim_start_matches(is_blank);
        }
        self.at = self.source.len() - rest.len();
    }
}

/// The bracket or label that a `#` before `text` starts, with its length.
fn after_hash(text: &str) -> Option<(Token<'_>, usize)> {
    let (digits, rest) = text.split_at(text.find(|character: char| !character.is_ascii_digit())?);
    let token = match (digits.is_empty(), rest.chars().next()?) {
        (true, '(') => Token::OpenWide,
        (false, '=') => Token::Label(digits),
        (false, '#') => Token::Reference(digits),
        _ => return None,
    };
    Some((token, digits.len() + 2))
}

fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

/// The length of the string that `text` starts with, quotes included. A string is just an atom that may hold blanks.
fn quoted_length(text: &str) -> Option<usize> {
    let mut characters = text.char_indices().skip(1);
    loop {
        match characters.next()? {
            (at, '"') => return Some(at + 1),
            (_, '\\') => drop(characters.next()),
            _ => {}
        }
    }
}
