//! Conversions between atoms, strings, numbers and lists of characters.

use super::Builtin;
use crate::machine::{Attempt, Prolog, Stop, Watcher, require};
use crate::syntax::reader::Reader;
use crate::syntax::{numbers, tokens};
use crate::term::{Atom, Tag, Word};

/// A way to hold text.
#[derive(Clone, Copy)]
enum Form {
    Atom,
    String,
    Codes,
    Chars,
    Number,
    /// A number if it reads as one, and otherwise an atom.
    Name,
}

pub const BUILTINS: &[Builtin] = &[
    ("atom_codes", 2, |m, o| convert(m, Form::Atom, Form::Codes, o)),
    ("atom_chars", 2, |m, o| convert(m, Form::Atom, Form::Chars, o)),
    ("atom_string", 2, |m, o| convert(m, Form::Atom, Form::String, o)),
    ("string_codes", 2, |m, o| convert(m, Form::String, Form::Codes, o)),
    ("string_chars", 2, |m, o| convert(m, Form::String, Form::Chars, o)),
    ("string_to_atom", 2, |m, o| convert(m, Form::String, Form::Atom, o)),
    ("text_to_string", 2, |m, o| convert(m, Form::String, Form::String, o)),
    ("number_codes", 2, |m, o| convert(m, Form::Number, Form::Codes, o)),
    ("number_chars", 2, |m, o| convert(m, Form::Number, Form::Chars, o)),
    ("name", 2, |m, o| convert(m, Form::Name, Form::Codes, o)),
    ("$number", 2, |m, o| {
        let number = numbers::read(&m.text(m.argument(0))?).ok_or(Stop::Fail)?;
        let number = m.number(number);
        m.give(1, number, o)
    }),
    ("atom_length", 2, length),
    ("string_length", 2, length),
    ("char_code", 2, |m, o| match m.arguments() {
        [letter, code] if letter.is_variable() => {
            m.integer(code)?;
            let letter = m.character(code)?;
            m.give_text(0, letter.encode_utf8(&mut [0; 4]), Form::Atom, o)
        }
        [letter, _] => {
            let code = m.character(letter)?;
            m.give(1, Word::int(code as i64), o)
        }
    }),
    ("upcase_atom", 2, |m, o| recase(m, str::to_uppercase, Form::Atom, o)),
    ("downcase_atom", 2, |m, o| recase(m, str::to_lowercase, Form::Atom, o)),
    ("string_upper", 2, |m, o| recase(m, str::to_uppercase, Form::String, o)),
    ("string_lower", 2, |m, o| recase(m, str::to_lowercase, Form::String, o)),
    ("$join", 3, |m, o| {
        let (separator, mut text) = (m.text(m.argument(1))?, String::new());
        for (index, part) in m.elements(m.argument(0))?.into_iter().enumerate() {
            text += if index > 0 { &separator } else { "" };
            text += &m.atomic_text(part)?;
            m.make_room(text.len() / 4)?;
        }
        m.give_text(2, &text, Form::Atom, o)
    }),
    ("$split", 3, |m, o| {
        let (text, separator) = (m.text(m.argument(0))?, m.text(m.argument(1))?);
        let parts: Vec<Word> = text.split(&separator).map(|part| m.atom(part)).collect();
        m.give_list(2, &parts, o)
    }),
    ("split_string", 4, |m, o| {
        let (text, separators, padding) = (m.text(m.argument(0))?, m.text(m.argument(1))?, m.text(m.argument(2))?);
        let is_padding = |c: char| padding.contains(c);
        let parts = text.trim_matches(is_padding).split(|c| separators.contains(c));
        let parts: Vec<Word> =
            parts.map(|part| Word::string(m.lexicon.atoms.intern(part.trim_matches(is_padding)))).collect();
        m.give_list(3, &parts, o)
    }),
    ("$slice", 4, |m, o| {
        let (text, before, length) = (m.text(m.argument(0))?, m.argument(1).address(), m.argument(2).address());
        m.give_text(3, &text.chars().skip(before).take(length).collect::<String>(), Form::Atom, o)
    }),
    ("$positions", 3, |m, o| {
        let (text, part) = (m.text(m.argument(0))?, m.text(m.argument(1))?);
        let starts = text.char_indices().map(|(at, _)| at).chain([text.len()]).enumerate();
        let found: Vec<Word> =
            starts.filter(|(_, at)| text[*at..].starts_with(&part)).map(|(index, _)| Word::count(index)).collect();
        m.give_list(2, &found, o)
    }),
    ("$character_class", 2, |m, _| {
        let c = m.character(m.argument(0))?;
        require(match m.text(m.argument(1))?.as_str() {
            "alpha" | "csym" => tokens::is_alphanumeric(c),
            "csymf" => c.is_alphabetic() || c == '_',
            "alnum" => c.is_alphanumeric(),
            "digit" => c.is_ascii_digit(),
            "space" => c.is_whitespace(),
            "white" => c == ' ' || c == '\t',
            "upper" => c.is_uppercase(),
            "lower" => c.is_lowercase(),
            "punct" => c.is_ascii_punctuation(),
            "graph" => !c.is_whitespace() && !c.is_control(),
            "cntrl" => c.is_control(),
            "ascii" => c.is_ascii(),
            "end_of_line" => c == '\n' || c == '\r',
            "newline" => c == '\n',
            "period" => ".?!".contains(c),
            "quote" => "'\"`".contains(c),
            "paren" => "()[]{}".contains(c),
            _ => return Err(m.domain_error("char_type", m.argument(1))),
        })
    }),
    ("atom_to_term", 3, parse),
];

impl Prolog {
    /// The character that a code or a one-letter atom stands for.
    pub(super) fn character(&mut self, term: Word) -> Attempt<char> {
        let found = match term.tag() {
            Tag::Int => u32::try_from(term.value()).ok().and_then(char::from_u32),
            Tag::Atom => self.lexicon.atoms.text(term.name()).parse().ok(),
            _ => None,
        };
        found.ok_or_else(|| {
            if term.tag() == Tag::Int {
                self.representation_error("character_code")
            } else {
                self.type_error("character", term)
            }
        })
    }

    fn atomic_text(&mut self, term: Word) -> Attempt<String> {
        match self.memory().number(term) {
            Some(number) => Ok(numbers::write(number)),
            None if term.tag() == Tag::Atom => Ok(self.lexicon.atoms.text(term.name()).to_owned()),
            None => Err(self.type_error("atomic", term)),
        }
    }

    /// The text of an atomic term, or of a list of codes or characters.
    pub(super) fn text(&mut self, term: Word) -> Attempt<String> {
        if term.tag() == Tag::List || term == Word::NIL {
            let (mut text, mut are_codes) = (String::with_capacity(24), true);
            let tail = self.memory().each_element(term, |letter| match u8::try_from(letter.value()) {
                Ok(code) if letter.has(Tag::Int) => text.push(code.into()),
                _ => are_codes = false,
            });
            if are_codes && tail == Word::NIL {
                return Ok(text);
            }
            self.elements(term)?.into_iter().map(|letter| self.character(letter)).collect()
        } else {
            self.atomic_text(term)
        }
    }

    fn give_text(&mut self, register: u16, text: &str, form: Form, observer: Watcher) -> Attempt {
        self.make_room(text.len() / 4)?;
        let number = matches!(form, Form::Number | Form::Name).then(|| numbers::read(text)).flatten();
        let term = match (form, number) {
            (_, Some(number)) => self.number(number),
            (Form::Number, _) => return Err(self.error("syntax_error", &["illegal_number"], &[])),
            (Form::Atom | Form::Name, _) => self.atom(text),
            (Form::String, _) => Word::string(self.lexicon.atoms.intern(text)),
            (Form::Codes, _) => self.list(&text.chars().map(|c| Word::int(c as i64)).collect::<Vec<_>>())?,
            (Form::Chars, _) => {
                let letters: Vec<Word> = text.chars().map(|c| self.atom(c.encode_utf8(&mut [0; 4]))).collect();
                self.list(&letters)?
            }
        };
        self.give(register, term, observer)
    }
}

/// Gives whichever argument is unknown the text of the other.
fn convert(m: &mut Prolog, first: Form, second: Form, observer: Watcher) -> Attempt {
    let [a, b] = m.arguments();
    let is_number_from_text = || matches!(first, Form::Number) && m.memory().occurrences(b).is_empty();
    let (text, register, form) = match first {
        _ if a.is_variable() || is_number_from_text() => (m.text(b)?, 0, first),
        Form::String => (m.text(a)?, 1, second),
        _ => (m.atomic_text(a)?, 1, second),
    };
    if register == 1 && b.is_string() {
        return require(m.text(b)? == text);
    }
    m.give_text(register, &text, form, observer)
}

fn length(m: &mut Prolog, observer: Watcher) -> Attempt {
    let [term, length] = m.arguments();
    let count = if term == Word::NIL { String::new() } else { m.atomic_text(term)? }.chars().count();
    if !length.is_variable() && m.integer(length)? < 0 {
        return Err(m.type_error("not_less_than_zero", length));
    }
    m.give(1, Word::count(count), observer)
}

fn recase(m: &mut Prolog, change: fn(&str) -> String, form: Form, observer: Watcher) -> Attempt {
    let text = change(&m.text(m.argument(0))?);
    m.give_text(1, &text, form, observer)
}

fn parse(m: &mut Prolog, observer: Watcher) -> Attempt {
    let text = m.text(m.argument(0))?;
    m.make_room(text.len() * 8)?;
    let (mut tree, term) = match Reader::only(&text, &mut m.lexicon) {
        Ok(read) => read,
        Err(error) => return Err(m.error("syntax_error", &[&error.message.key.replace('-', "_")], &[])),
    };
    let names = std::mem::take(&mut tree.names);
    let binding = |(name, variable): (Atom, Word)| {
        (tree.compound(Atom::EQUALS, &[(Word::atom(name), term.1), (variable, term.1)]), term.1)
    };
    let bindings: Vec<_> = names.into_iter().map(binding).collect();
    let bindings = (tree.list(&bindings, (Word::NIL, term.1)), term.1);
    let both = tree.compound(Atom::MINUS, &[term, bindings]);
    let both = m.import(Some(tree.memory()), both)?;
    m.give(1, m.memory().argument(both, 0), observer)?;
    m.give(2, m.memory().argument(both, 1), observer)
}
