//! The scanner.

use super::{KEYWORDS, Name, Token, Tokens, message};
use cellstep_machine::{Diagnostic, Span};
use rustc_hash::FxHashMap;

/// Each spelling with the symbol that it stands for, the longer first.
#[rustfmt::skip]
const SYMBOLS: [(&str, &str); 27] = [
    (":=", ":="), ("<=", "<="), (">=", ">="), ("<>", "<>"), ("<<", "<<"), ("≪", "<<"), ("..", ".."), ("(.", "["),
    (".)", "]"), ("@", "^"), ("^", "^"), ("+", "+"), ("-", "-"), ("*", "*"), ("/", "/"), ("=", "="), ("<", "<"),
    (">", ">"), ("[", "["), ("]", "]"), ("(", "("), (")", ")"), (".", "."), (",", ","), (":", ":"), (";", ";"),
    ("#", "#"),
];
const MOST_ERRORS: usize = 20;

/// Reads up to the `end.` of the program. `names` gains a number for each new identifier.
pub fn scan(source: &str, names: &mut FxHashMap<String, Name>, errors: &mut Vec<Diagnostic>) -> Tokens {
    let (mut tokens, mut at) = (Tokens::new(), 0);
    while let Some(first) = source[at..].chars().next() {
        let rest = &source[at..];
        let mut refuse = |key: &'static str, length: usize| {
            if errors.len() < MOST_ERRORS {
                let point = format!("U+{:04X}", first as u32);
                let why = message(key, &[("text", &rest[..length]), ("point", &point)]);
                errors.push(Diagnostic::error(why).at(Span::new(at, at + length)));
            }
        };
        let line = || rest.find('\n').unwrap_or(rest.len());
        let (token, length) = if first.is_whitespace() || first == '\u{feff}' {
            (None, first.len_utf8())
        } else if first == '{' || rest.starts_with("(*") {
            let length = comment(rest).unwrap_or_else(|| {
                refuse("unclosed-comment", 1);
                rest.len()
            });
            (None, length)
        } else if rest.starts_with("//") {
            refuse("turbo", 2);
            (None, line())
        } else if first.is_ascii_alphabetic() || first == '_' {
            let length = rest.bytes().take_while(|c| c.is_ascii_alphanumeric() || *c == b'_').count();
            let (word, fresh) = (rest[..length].to_ascii_lowercase(), Name(names.len() as u32));
            let keyword = KEYWORDS.binary_search(&&word[..]).ok().map(|index| Token::Word(KEYWORDS[index]));
            (Some(keyword.unwrap_or_else(|| Token::Name(*names.entry(word).or_insert(fresh)))), length)
        } else if first.is_ascii_digit() {
            let (token, length) = number(rest);
            if token.is_none() {
                refuse("number-too-large", length);
            }
            (token.or(Some(Token::Integer(1))), length)
        } else if first == '\'' {
            string(rest).map(|length| (Some(Token::Text), length)).unwrap_or_else(|| {
                refuse("unclosed-string", 1);
                (None, line())
            })
        } else if let Some((spelling, symbol)) = SYMBOLS.iter().find(|(spelling, _)| rest.starts_with(spelling)) {
            (Some(Token::Word(symbol)), spelling.len())
        } else {
            refuse(if first == '$' { "turbo" } else { "stray-character" }, first.len_utf8());
            (None, first.len_utf8())
        };
        tokens.extend(token.map(|token| (token, Span::new(at, at + length))));
        at += length;
        if matches!(tokens[..], [.., (Token::Word("end"), _), (Token::Word("."), _)]) {
            break;
        }
    }
    let end = tokens.last().map_or(0, |(_, span)| span.end);
    tokens.push((Token::End, Span { start: end, end }));
    tokens
}

/// The standard lets either bracket close a comment. One of the other kind counts only if none of its own follows.
fn comment(text: &str) -> Option<usize> {
    let (own, other, skip) = if text.starts_with('{') { ("}", "*)", 1) } else { ("*)", "}", 2) };
    let end = |closer: &str| text[skip..].find(closer).map(|at| skip + at + closer.len());
    end(own).or_else(|| end(other))
}

fn string(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 1);
    loop {
        match (bytes.get(at)?, bytes.get(at + 1)) {
            (b'\n', _) => return None,
            (b'\'', Some(b'\'')) => at += 2,
            (b'\'', _) => return Some(at + 1),
            _ => at += 1,
        }
    }
}

fn number(text: &str) -> (Option<Token>, usize) {
    let bytes = text.as_bytes();
    let digits = |from: usize| bytes.iter().skip(from).take_while(|c| c.is_ascii_digit()).count();
    let whole = digits(0);
    let mut end = whole;
    if bytes.get(end) == Some(&b'.') && digits(end + 1) > 0 {
        end += 1 + digits(end + 1);
    }
    if matches!(bytes.get(end), Some(b'e' | b'E')) {
        let start = end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'+' | b'-')));
        if digits(start) > 0 {
            end = start + digits(start);
        }
    }
    let token = match end == whole {
        true => text[..end].parse().ok().map(Token::Integer),
        false => text[..end].parse().ok().filter(|real: &f64| real.is_finite()).map(Token::Real),
    };
    (token, end)
}
