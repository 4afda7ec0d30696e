//! Source text to tokens. Like P4's, the compiler makes one pass over them, so there is no syntax tree.

mod scanner;

pub use scanner::scan;

use cellstep_machine::{Message, Span};

pub const KEYWORDS: [&str; 35] = [
    "and",
    "array",
    "begin",
    "case",
    "const",
    "div",
    "do",
    "downto",
    "else",
    "end",
    "file",
    "for",
    "function",
    "goto",
    "if",
    "in",
    "label",
    "mod",
    "nil",
    "not",
    "of",
    "or",
    "packed",
    "procedure",
    "program",
    "record",
    "repeat",
    "set",
    "then",
    "to",
    "type",
    "until",
    "var",
    "while",
    "with",
];

/// Words of Turbo Pascal, which get a message of their own unless the program declares them.
pub const TURBO: &str = "uses unit interface implementation object class string ansistring shortstring longint \
    shortint smallint longword cardinal int64 qword byte word single double extended pointer inc dec length copy pos \
    concat insert delete val str upcase random randomize break continue exit assign close append clrscr readkey gotoxy \
    shl shr xor sizeof low high setlength fillchar getmem freemem frac int result";

/// An identifier, whatever its letter case.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Name(pub u32);

#[derive(Clone, Copy, PartialEq)]
pub enum Token {
    /// A keyword or a symbol, in its usual spelling.
    Word(&'static str),
    Name(Name),
    Integer(i64),
    Real(f64),
    /// A string, whose text is in its span.
    Text,
    End,
}

pub type Tokens = Vec<(Token, Span)>;

/// A message whose arguments are all program text. One copy of this code serves every error.
#[inline(never)]
pub fn message(key: &'static str, arguments: &[(&'static str, &str)]) -> Message {
    arguments.iter().fold(Message::new(key), |message, &(name, text)| message.code(name, clip(text, 48)))
}

/// `text` on one line, and at most `most` characters long.
#[inline(never)]
pub fn clip(text: &str, most: usize) -> String {
    let mut line = String::new();
    for (count, c) in text.chars().enumerate() {
        if count == most {
            line.pop();
            line.push('…');
            break;
        }
        line.push(if c.is_control() { ' ' } else { c });
    }
    line
}
