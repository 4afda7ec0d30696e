//! Numbers to text and back, outside a clause.

use super::tokens::{Lexer, Token};
use crate::term::Number;

/// The shortest text that reads back as `number`.
pub fn write(number: Number) -> String {
    let value = match number {
        Number::Int(value) => return value.to_string(),
        Number::Float(value) if value.is_nan() => return "1.5NaN".into(),
        Number::Float(value) if value.is_infinite() => return if value < 0.0 { "-1.0Inf" } else { "1.0Inf" }.into(),
        Number::Float(value) => value,
    };
    let pointed = |digits: &str| if digits.contains('.') { digits.to_owned() } else { format!("{digits}.0") };
    if value == 0.0 || (1e-4..1e15).contains(&value.abs()) {
        return pointed(&value.to_string());
    }
    let text = format!("{value:e}");
    let (digits, exponent) = text.split_once('e').unwrap_or_default();
    format!("{}e{}{exponent}", pointed(digits), if exponent.starts_with('-') { "" } else { "+" })
}

/// The number that is the whole of `text`, after any leading space.
pub fn read(text: &str) -> Option<Number> {
    let text = text.trim_start();
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (token, span) = Lexer::new(digits).next();
    (span.start == 0 && span.end as usize == digits.len()).then(|| signed(&token, text.starts_with('-')))?
}

/// The value of a number token, unless it is too large.
pub fn signed(token: &Token, is_negative: bool) -> Option<Number> {
    match *token {
        Token::Integer(size) if is_negative => 0i64.checked_sub_unsigned(size).map(Number::Int),
        Token::Integer(size) => i64::try_from(size).ok().map(Number::Int),
        Token::Float(size) => Some(Number::Float(if is_negative { -size } else { size })),
        _ => None,
    }
}
