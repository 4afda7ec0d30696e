//! Splits the source into tokens.

use super::tree::Kind;
use super::{error, unsupported};
use cellstep_machine::{Diagnostic, Span};
use std::borrow::Cow;

/// Longer signs come before those that they start with.
const SIGNS: &str = "=:=. =\\=. =:= =\\= \\== =<. >=. :- @@ == \\= != =< >= <. >. +. -. *. /. ** :: \
                     = < > + - * / ^ : | \\ , . ( ) [ ] { }";

#[derive(Clone, Debug)]
pub struct Token<'a> {
    /// `None` for a sign. The end of the source is a sign with no text.
    pub kind: Option<Kind>,
    pub text: Cow<'a, str>,
    pub span: Span,
}

impl Token<'_> {
    pub fn is(&self, sign: &str) -> bool {
        self.kind.is_none() && self.text == sign
    }
}

fn word(text: &str) -> &str {
    &text[..text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len())]
}

pub fn tokens(source: &str) -> Result<Vec<Token<'_>>, Diagnostic> {
    let signs: Vec<&str> = SIGNS.split(' ').collect();
    let (mut tokens, mut at) = (Vec::new(), 0);
    while let Some(first) = source[at..].chars().next() {
        let rest = &source[at..];
        let span = |length: usize| Span::new(at, at + length);
        let after = &rest[first.len_utf8()..];
        let closed = |closer: &str| rest[2..].find(closer).ok_or_else(|| error("unclosed", &rest[..2], span(2)));
        let (kind, text, length) = if first.is_whitespace() || first == '\u{feff}' {
            at += first.len_utf8();
            continue;
        } else if first == '%' || first == '#' || rest.starts_with("//") {
            at += rest.find('\n').unwrap_or(rest.len());
            continue;
        } else if rest.starts_with("/*") {
            at += closed("*/")? + 4;
            continue;
        } else if rest.starts_with("[:") {
            let length = closed(":]")?;
            (Some(Kind::Quoted), rest[2..2 + length].into(), length + 4)
        } else if first == '\'' || first == '"' {
            let (text, length) = quoted(rest, first).ok_or_else(|| error("unclosed", &rest[..1], span(1)))?;
            (Some(if first == '"' { Kind::Text } else { Kind::Quoted }), text.into(), length)
        } else if first.is_ascii_digit() || (first == '.' && after.starts_with(|c: char| c.is_ascii_digit())) {
            let (kind, length) = number(rest);
            let text = &rest[..length];
            (Some(kind.ok_or_else(|| error("huge-number", text, span(length)))?), text.into(), length)
        } else if first.is_alphabetic() || first == '_' {
            let name = word(rest);
            let kind = if first.is_uppercase() || first == '_' { Kind::Link } else { Kind::Atom };
            let member = rest[name.len()..].strip_prefix('.').filter(|it| it.starts_with(|c: char| c.is_lowercase()));
            if let Some(member) = member.filter(|_| kind == Kind::Atom) {
                let length = name.len() + 1 + word(member).len();
                return Err(unsupported("module", &rest[..length], span(length)));
            }
            if name == "typedef" && rest[name.len()..].trim_start().starts_with(char::is_alphabetic) {
                return Err(unsupported("typedef", name, span(name.len())));
            }
            (Some(kind), name.into(), name.len())
        } else if (first == '$' || first == '@') && !word(after).is_empty() {
            let length = 1 + word(after).len();
            (Some(if first == '$' { Kind::Context } else { Kind::Rules }), rest[..length].into(), length)
        } else if rest.starts_with("\\+") {
            return Err(unsupported("negation", "\\+", span(2)));
        } else if first == '!' && !after.starts_with('=') {
            let length = 1 + word(after).len();
            return Err(unsupported("hyperlink", &rest[..length], span(length)));
        } else if let Some(sign) = ["><", ">*<", ">+<", ">>", "<<"].iter().find(|sign| rest.starts_with(**sign)) {
            return Err(unsupported("hyperlink", sign, span(sign.len())));
        } else if let Some(sign) = signs.iter().find(|sign| sign.starts_with(first) && rest.starts_with(**sign)) {
            (None, (*sign).into(), sign.len())
        } else {
            let name = format!("{first} (U+{:04X})", u32::from(first));
            return Err(error("stray-character", &name, span(first.len_utf8())));
        };
        tokens.push(Token { kind, text, span: span(length) });
        at += length;
    }
    tokens.push(Token { kind: None, text: "".into(), span: Span::new(at, at) });
    Ok(tokens)
}

/// The contents of the quotation that starts `text`, and its length with the quotes.
fn quoted(text: &str, quote: char) -> Option<(String, usize)> {
    let (mut contents, mut chars) = (String::new(), text.char_indices().skip(1).peekable());
    loop {
        let (at, c) = chars.next()?;
        if c == quote && (quote == '"' || chars.next_if(|(_, next)| *next == quote).is_none()) {
            return Some((contents, at + 1));
        }
        contents.push(match c {
            '\\' if quote == '"' => match chars.next()?.1 {
                'n' => '\n',
                't' => '\t',
                'r' => '\r',
                'f' => '\x0c',
                other => other,
            },
            _ => c,
        });
    }
}

/// The number that starts `text`, if it fits 64 bits, and its length.
pub fn number(text: &str) -> (Option<Kind>, usize) {
    let digits = |from: usize, radix: u32| from + text[from..].chars().take_while(|c| c.is_digit(radix)).count();
    if (text.starts_with("0x") || text.starts_with("0X")) && digits(2, 16) > 2 {
        let end = digits(2, 16);
        return (u64::from_str_radix(&text[2..end], 16).ok().map(|bits| Kind::Int(bits as i64)), end);
    }
    let whole = digits(0, 10);
    let mut end = whole;
    if text[end..].starts_with('.') && digits(end + 1, 10) > end + 1 {
        end = digits(end + 1, 10);
    }
    if text[end..].starts_with(['e', 'E']) {
        let start = end + 1 + usize::from(text[end + 1..].starts_with(['+', '-']));
        if digits(start, 10) > start {
            end = digits(start, 10);
        }
    }
    let kind = match end == whole {
        // 2^63 is let through, so that the least integer can be written.
        true => text[..end].parse().ok().filter(|n: &u64| *n <= 1 << 63).map(|n| Kind::Int(n as i64)),
        false => text[..end].parse().ok().map(Kind::Float),
    };
    (kind, end)
}
