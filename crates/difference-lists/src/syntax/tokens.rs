//! The scanner.

use super::{Kind, Symbols};
use cellstep_machine::{Diagnostic, Message, Span};

pub enum Token {
    Open,
    Close,
    Quote,
    Atom(Kind),
}

pub struct Tokens<'a> {
    pub text: &'a str,
    pub at: usize,
}

fn is_in_name(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit() || "_!#$%&|*+-/:<=>?@^~\"".contains(c)
}

/// The value of a run of digits. Like arithmetic, it wraps.
fn integer(digits: &str) -> i64 {
    digits.bytes().fold(0, |n: i64, digit| n.wrapping_mul(10).wrapping_add(i64::from(digit - b'0')))
}

impl<'a> Tokens<'a> {
    fn take_while(&mut self, keep: fn(char) -> bool) -> &'a str {
        let rest = &self.text[self.at..];
        let taken = &rest[..rest.find(|c| !keep(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    pub fn next(&mut self, symbols: &mut Symbols) -> Result<Option<(Token, Span)>, Diagnostic> {
        loop {
            self.take_while(|c| c.is_whitespace() || c == '\u{feff}');
            if !self.text[self.at..].starts_with(';') {
                break;
            }
            self.take_while(|c| c != '\n' && c != '\r');
        }
        let start = self.at;
        let Some(c) = self.text[start..].chars().next() else { return Ok(None) };
        let refuse = |message: Message| Err(Diagnostic::error(message).at(Span::new(start, start + c.len_utf8())));
        let token = match c {
            '(' | ')' | '\'' => {
                self.at += 1;
                match c {
                    '(' => Token::Open,
                    ')' => Token::Close,
                    _ => Token::Quote,
                }
            }
            '"' => {
                let Some((text, _)) = self.text[start + 1..].split_once('"') else {
                    return refuse(Message::new("unclosed-string"));
                };
                self.at += text.len() + 2;
                Token::Atom(Kind::String(symbols.intern(text)))
            }
            '0'..='9' => Token::Atom(Kind::Integer(integer(self.take_while(|c| c.is_ascii_digit())))),
            '.' => return refuse(Message::new("stray-dot")),
            _ if is_in_name(c) => Token::Atom(word(self.take_while(is_in_name), symbols)),
            _ => {
                let shown = if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
                let point = format!("U+{:04X}", u32::from(c));
                return refuse(Message::new("stray-character").code("character", shown).text("point", point));
            }
        };
        Ok(Some((token, Span::new(start, self.at))))
    }
}

fn word(word: &str, symbols: &mut Symbols) -> Kind {
    match word.strip_prefix('-') {
        Some(digits) if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            Kind::Integer(integer(digits).wrapping_neg())
        }
        _ if word == "#t" || word == "#f" => Kind::Boolean(word == "#t"),
        _ => Kind::Name(symbols.intern(word)),
    }
}
