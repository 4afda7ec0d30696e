//! Terms to text.

use super::numbers;
use super::operators::Fixity;
use super::reader::Lexicon;
use super::tokens::{is_alphanumeric, is_symbol, starts_name};
use crate::term::{Atom, Memory, Tag, Word};

/// How to write a term.
#[derive(Clone, Copy)]
pub struct Style<'a> {
    pub quoted: bool,
    pub ignore_ops: bool,
    pub number_vars: bool,
    /// Whether a space follows the comma between arguments.
    pub spaced: bool,
    /// Whether spaces go round the operators that join goals and compare terms.
    pub airy: bool,
    /// The highest priority that needs no brackets.
    pub priority: u16,
    /// How deep to go before writing `...`. Each element of a list is a level.
    pub depth: usize,
    /// How many bytes to stop after.
    pub bytes: usize,
    /// Names a variable, where `_` and its serial number would not do.
    pub name: Option<&'a dyn Fn(Word) -> Option<String>>,
}

impl Style<'_> {
    pub const PLAIN: Self = Self {
        quoted: false,
        ignore_ops: false,
        number_vars: true,
        spaced: false,
        airy: false,
        priority: 1200,
        depth: usize::MAX,
        bytes: usize::MAX,
        name: None,
    };
    pub const QUOTED: Self = Self { quoted: true, ..Self::PLAIN };
    /// For messages and pictures.
    pub const BRIEF: Self = Self { depth: 8, bytes: 80, ..Self::QUOTED };
}

/// What is still to be written, with its depth.
enum Part {
    /// A term, the priority allowed it, and whether it is an operand.
    Term(Word, u16, bool),
    Tail(Word),
    Operator(Atom, Fixity),
    Text(&'static str),
}

struct Writer<'a> {
    memory: Memory<'a>,
    lexicon: &'a Lexicon,
    style: Style<'a>,
    out: String,
    pending: Vec<(Part, usize)>,
    /// The prefix operator that was the last thing written.
    prefix: Option<Atom>,
    /// Whether a space must come next.
    space: bool,
}

pub fn write(memory: Memory, lexicon: &Lexicon, term: Word, style: Style) -> String {
    let pending = vec![(Part::Term(memory.deref(term), style.priority, style.priority < 999), 0)];
    let mut writer = Writer { memory, lexicon, style, out: String::new(), pending, prefix: None, space: false };
    while let Some((part, depth)) = writer.pending.pop() {
        match part {
            _ if writer.out.len() > style.bytes => return writer.out + "...",
            Part::Text(text) => writer.token(text),
            Part::Operator(name, fixity) => writer.operator(name, fixity),
            Part::Term(term, ..) if depth > style.depth && term.is_compound() => writer.token("..."),
            Part::Term(term, priority, is_operand) => writer.term(term, priority, is_operand, depth + 1),
            Part::Tail(Word::NIL) => {}
            Part::Tail(tail) if tail.tag() == Tag::List && depth <= style.depth => {
                writer.element(writer.comma(), tail, depth + 1)
            }
            Part::Tail(tail) => writer.then([Part::Text("|"), Part::Term(tail, 999, false)], depth),
        }
    }
    writer.out
}

/// `text` as an atom that reads back.
pub fn quoted(text: &str) -> String {
    let is_word = text.starts_with(starts_name) && text.chars().all(is_alphanumeric);
    let is_symbols = !matches!(text, "" | ".") && !text.starts_with("/*") && text.chars().all(is_symbol);
    if is_word || is_symbols || matches!(text, "[]" | "{}" | "!" | ";") {
        text.to_owned()
    } else {
        enclosed(text, '\'')
    }
}

fn enclosed(text: &str, quote: char) -> String {
    let mut out = String::from(quote);
    for c in text.chars() {
        match "\x07\x08\x0c\n\r\t\x0b\\".find(c) {
            Some(index) => out.extend(['\\', char::from(b"abfnrtv\\"[index])]),
            None if c == quote => out.extend(['\\', c]),
            None if c.is_control() => out += &format!("\\{:o}\\", c as u32),
            None => out.push(c),
        }
    }
    out.push(quote);
    out
}

impl Writer<'_> {
    /// Writes a token, after a space if it would otherwise read as part of the last.
    fn token(&mut self, text: &str) {
        let prefix = self.prefix.take();
        if let (Some(last), Some(first)) = (self.out.chars().next_back(), text.chars().next()) {
            let joins = (is_alphanumeric(last) && is_alphanumeric(first)) || (is_symbol(last) && is_symbol(first));
            let applies = prefix.is_some() && matches!(first, '(' | '{');
            let signs = prefix == Some(Atom::MINUS) && first.is_ascii_digit();
            if std::mem::take(&mut self.space) || joins || applies || signs || (last == '\'' && first == '\'') {
                self.out.push(' ');
            }
        }
        self.out += text;
    }

    fn atom(&mut self, name: Atom) {
        let text = self.lexicon.atoms.text(name);
        if self.style.quoted { self.token(&quoted(text)) } else { self.token(text) }
    }

    fn is_variable_name(&self, term: Word) -> bool {
        term.is_atom() && self.lexicon.atoms.text(term.name()).starts_with(|c: char| c == '_' || c.is_uppercase())
    }

    fn comma(&self) -> &'static str {
        if self.style.spaced { ", " } else { "," }
    }

    fn then<const N: usize>(&mut self, parts: [Part; N], depth: usize) {
        self.pending.extend(parts.into_iter().rev().map(|part| (part, depth)));
    }

    fn operator(&mut self, name: Atom, fixity: Fixity) {
        let before = self.out.len();
        let is_loose = || self.lexicon.operators.get(name, fixity).is_some_and(|it| it.priority >= 700);
        let is_airy = self.style.airy && name != Atom::COMMA && is_loose();
        self.space |= is_airy && fixity == Fixity::Infix;
        match name {
            Atom::COMMA => self.token(self.comma()),
            Atom::BAR => self.token("|"),
            _ => self.atom(name),
        }
        // An infix operator that needed a space before it gets one after it too.
        self.space = is_airy || fixity == Fixity::Infix && self.out[before..].starts_with(' ');
        self.prefix = (fixity == Fixity::Prefix).then_some(name);
    }

    fn element(&mut self, before: &'static str, cell: Word, depth: usize) {
        let (head, tail) = (self.memory.argument(cell, 0), self.memory.argument(cell, 1));
        self.then([Part::Text(before), Part::Term(head, 999, false), Part::Tail(tail)], depth);
    }

    fn bracket_if(&mut self, is_needed: bool) {
        if is_needed {
            self.token("(");
            self.then([Part::Text(")")], 0);
        }
    }

    fn term(&mut self, term: Word, priority: u16, is_operand: bool, depth: usize) {
        if let Some(number) = self.memory.number(term) {
            return self.token(&numbers::write(number));
        }
        match term.tag() {
            Tag::Ref => {
                let name = self.style.name.and_then(|name| name(term));
                self.token(&name.unwrap_or_else(|| format!("_{}", self.memory.0[term.address()].serial())));
            }
            Tag::Atom if term.is_string() && self.style.quoted => {
                self.token(&enclosed(self.lexicon.atoms.text(term.name()), '"'))
            }
            Tag::Atom => {
                self.bracket_if(is_operand && term.is_atom() && self.lexicon.operators.has(term.name()));
                self.atom(term.name());
            }
            Tag::List => {
                self.then([Part::Text("]")], 0);
                self.element("[", term, depth);
            }
            Tag::Structure => self.structure(term, priority, depth),
            _ => self.token("_"),
        }
    }

    fn structure(&mut self, term: Word, priority: u16, depth: usize) {
        let (memory, slots) = (self.memory, self.memory.slots(term));
        let (name, first) = (memory.0[term.address()].name(), memory.at(slots.start));
        let operator = |fixity: Fixity, arity: usize| {
            self.lexicon.operators.get(name, fixity).filter(|_| slots.len() == arity && !self.style.ignore_ops)
        };
        if name == Atom::VAR
            && slots.len() == 1
            && self.style.number_vars
            && first.tag() == Tag::Int
            && first.value() >= 0
        {
            let (letter, round) = (char::from(b'A' + (first.value() % 26) as u8), first.value() / 26);
            self.token(&if round == 0 { letter.to_string() } else { format!("{letter}{round}") });
        } else if name == Atom::VAR && slots.len() == 1 && self.style.number_vars && self.is_variable_name(first) {
            self.token(self.lexicon.atoms.text(first.name()));
        } else if name == Atom::CURLY && slots.len() == 1 {
            self.then([Part::Text("{"), Part::Term(first, 1200, false), Part::Text("}")], depth);
        } else if let Some(it) = operator(Fixity::Infix, 2) {
            self.bracket_if(it.priority > priority);
            let right = Part::Term(memory.at(slots.start + 1), it.right, true);
            self.then([Part::Term(first, it.left, true), Part::Operator(name, Fixity::Infix), right], depth);
        } else if let Some(it) = operator(Fixity::Prefix, 1) {
            self.bracket_if(it.priority > priority);
            self.then([Part::Operator(name, Fixity::Prefix), Part::Term(first, it.right, true)], depth);
        } else if let Some(it) = operator(Fixity::Postfix, 1) {
            self.bracket_if(it.priority > priority);
            self.then([Part::Term(first, it.left, true), Part::Operator(name, Fixity::Postfix)], depth);
        } else {
            self.atom(name);
            self.then([Part::Text(")")], 0);
            for slot in slots.clone().take(self.style.bytes).rev() {
                let before = if slot == slots.start { "(" } else { self.comma() };
                self.then([Part::Text(before), Part::Term(memory.at(slot), 999, false)], depth);
            }
        }
    }
}
