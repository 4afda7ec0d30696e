//! Characters to tokens.

use cellstep_machine::{Message, Span};
use std::borrow::Cow;

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    Name(&'a str),
    /// Text with the quote that enclosed it.
    Quoted(char, Cow<'a, str>),
    Variable(&'a str),
    Integer(u64),
    Float(f64),
    Punctuation(char),
    /// The full stop that ends a clause.
    Stop,
    End,
    Bad(Box<Message>),
}

pub fn is_symbol(c: char) -> bool {
    matches!(c, '+' | '-' | '*' | '/' | '\\' | '^' | '<' | '>' | '=' | '~' | ':' | '.' | '?' | '@' | '#' | '&' | '$')
        || matches!(c, '¬' | '±' | '×' | '÷' | '\u{2190}'..='\u{22ff}' | '\u{25a0}'..='\u{2767}')
}

/// Combining marks count, so that accents and voicing marks stay inside a name.
pub fn is_alphanumeric(c: char) -> bool {
    c.is_alphanumeric()
        || matches!(c, '_' | '\u{300}'..='\u{36f}' | '\u{93c}' | '\u{94d}' | '\u{e47}'..='\u{e4e}' | '\u{3099}' | '\u{309a}')
}

pub fn starts_name(c: char) -> bool {
    c.is_alphabetic() && !c.is_uppercase()
}

fn is_space(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

fn bad(key: &'static str) -> Token<'static> {
    Token::Bad(Box::new(Message::new(key)))
}

#[derive(Clone)]
pub struct Lexer<'a> {
    source: &'a str,
    at: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str) -> Self {
        Self { source, at: if source.starts_with("#!/") { source.find('\n').unwrap_or(0) } else { 0 } }
    }

    pub fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    fn bump(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|c| self.at += c.len_utf8())
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_there = self.rest().starts_with(text);
        self.at += if is_there { text.len() } else { 0 };
        is_there
    }

    fn take(&mut self, accepts: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !accepts(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    /// Eats `prefix` if a digit follows it.
    fn eat_before_digit(&mut self, prefix: &str, radix: u32) -> bool {
        self.rest().strip_prefix(prefix).is_some_and(|rest| rest.starts_with(|c: char| c.is_digit(radix)))
            && self.eat(prefix)
    }

    pub fn next(&mut self) -> (Token<'a>, Span) {
        loop {
            self.take(is_space);
            let start = self.at;
            if self.eat("%") {
                self.take(|c| c != '\n');
            } else if self.eat("/*") {
                let Some(length) = self.rest().find("*/") else {
                    self.at = self.source.len();
                    return (bad("unclosed-comment"), Span::new(start, start + 2));
                };
                self.at += length + 2;
            } else {
                return (self.token(), Span::new(start, self.at));
            }
        }
    }

    fn token(&mut self) -> Token<'a> {
        let rest = self.rest();
        let Some(c) = rest.chars().next() else { return Token::End };
        match c {
            '0'..='9' => return self.number(),
            _ if starts_name(c) => return Token::Name(self.take(is_alphanumeric)),
            _ if c == '_' || c.is_uppercase() => return Token::Variable(self.take(is_alphanumeric)),
            '.' if rest[1..].chars().next().is_none_or(|next| is_space(next) || next == '%') => {}
            _ if is_symbol(c) => return Token::Name(self.take(is_symbol)),
            _ => {}
        }
        self.bump();
        match c {
            '.' => Token::Stop,
            '!' | ';' => Token::Name(&rest[..1]),
            '(' | ')' | '[' | ']' | '{' | '}' | ',' | '|' => Token::Punctuation(c),
            '\'' | '"' | '`' => self.quoted(c),
            _ => Token::Bad(Box::new(
                Message::new("stray-character").code("character", c).text("code", format!("U+{:04X}", c as u32)),
            )),
        }
    }

    fn number(&mut self) -> Token<'a> {
        let start = self.at;
        if self.eat("0'") {
            let code = match self.bump() {
                Some('\\') => self.escape(),
                Some('\'') => self.eat("'").then_some('\'').or(Some('\'')),
                other => other,
            };
            return code.map_or_else(|| bad("bad-escape"), |code| Token::Integer(code.into()));
        }
        for (prefix, radix) in [("0x", 16), ("0o", 8), ("0b", 2)] {
            if self.eat_before_digit(prefix, radix) {
                return self.digits(radix);
            }
        }
        let whole = self.digits(10);
        if let Token::Integer(radix @ 2..=36) = whole
            && self.eat_before_digit("'", radix as u32)
        {
            return self.digits(radix as u32);
        }
        let end_of_whole = self.at;
        for prefixes in [&["."][..], &["e", "e+", "e-", "E", "E+", "E-"]] {
            if prefixes.iter().any(|prefix| self.eat_before_digit(prefix, 10)) {
                self.take(|c| c.is_ascii_digit());
            }
        }
        match self.source[start..self.at].parse::<f64>() {
            _ if self.at == end_of_whole => whole,
            Ok(_) if self.eat("Inf") => Token::Float(f64::INFINITY),
            Ok(_) if self.eat("NaN") => Token::Float(f64::NAN),
            Ok(value) if value.is_finite() => Token::Float(value),
            _ => bad("number-too-large"),
        }
    }

    fn digits(&mut self, radix: u32) -> Token<'a> {
        let mut digits = self.take(|c| c.is_digit(radix)).to_owned();
        while self.eat_before_digit("_", radix) {
            digits += self.take(|c| c.is_digit(radix));
        }
        u64::from_str_radix(&digits, radix).map_or_else(|_| bad("number-too-large"), Token::Integer)
    }

    fn quoted(&mut self, quote: char) -> Token<'a> {
        let opening = self.at;
        let mut text = Cow::Borrowed(self.take(|c| c != quote && c != '\\'));
        let mut is_bad = false;
        loop {
            match self.bump() {
                None => {
                    self.at = opening;
                    return bad("unclosed-quote");
                }
                Some(c) if c == quote && !self.rest().starts_with(quote) => break,
                Some(c) if c == quote => text.to_mut().extend(self.bump()),
                Some('\\') if self.eat("\n") || self.eat("\r\n") => {}
                Some('\\') if self.eat("c") => drop(self.take(is_space)),
                Some('\\') => match self.escape() {
                    Some(c) => text.to_mut().push(c),
                    None => is_bad = true,
                },
                Some(c) => text.to_mut().push(c),
            }
        }
        if is_bad { bad("bad-escape") } else { Token::Quoted(quote, text) }
    }

    /// The character that the text after a backslash stands for.
    fn escape(&mut self) -> Option<char> {
        let radix = if self.eat("x") { 16 } else { 8 };
        let digits = self.take(|c| c.is_digit(radix));
        if radix == 16 || !digits.is_empty() {
            self.eat("\\");
            return char::from_u32(u32::from_str_radix(digits, radix).ok()?);
        }
        match self.bump()? {
            c @ ('u' | 'U') => {
                let digits = self.rest().get(..if c == 'u' { 4 } else { 8 })?;
                let code = char::from_u32(u32::from_str_radix(digits, 16).ok()?);
                self.at += digits.len();
                code
            }
            c @ ('\\' | '\'' | '"' | '`') => Some(c),
            c => "abefnrstv".find(c).map(|index| char::from(b"\x07\x08\x1b\x0c\n\r \t\x0b"[index])),
        }
    }
}
