//! Writing terms, and the operator table that shapes them.

use super::{Builtin, format};
use crate::machine::{Attempt, Prolog, Watcher};
use crate::syntax::operators::SPECIFIERS;
use crate::syntax::writer::{self, Style};
use crate::term::{Atom, Word};

pub const BUILTINS: &[Builtin] = &[
    ("write", 1, |m, _| m.write(Style::PLAIN)),
    ("print", 1, |m, _| m.write(Style::QUOTED)),
    ("writeq", 1, |m, _| m.write(Style::QUOTED)),
    ("writeln", 1, |m, _| m.write(Style::PLAIN).and_then(|()| m.print("\n"))),
    ("write_term", 2, write_term),
    ("nl", 0, |m, _| m.print("\n")),
    ("put_char", 1, |m, _| {
        let letter = m.character(m.argument(0))?;
        m.print(letter.encode_utf8(&mut [0; 4]))
    }),
    ("format", 1, |m, _| format::format(m, Word::NIL)),
    ("format", 2, |m, _| format::format(m, m.argument(1))),
    ("$capture", 1, |m, o| {
        m.session.captures += 1;
        m.give(0, Word::count(m.session.captured.len()), o)
    }),
    ("$captured", 2, |m, o| {
        m.session.captures = m.session.captures.saturating_sub(1);
        let bytes = m.session.captured.split_off(m.argument(0).address().min(m.session.captured.len()));
        let text = m.atom(&String::from_utf8_lossy(&bytes));
        m.give(1, text, o)
    }),
    ("$op", 3, op),
    ("$operators", 1, |m, o| {
        let mut found = Vec::new();
        for (name, operators) in m.lexicon.operators.0.clone().into_iter().enumerate() {
            for operator in operators.into_iter().filter(|operator| operator.priority > 0) {
                let specifier = m.atom(SPECIFIERS[usize::from(operator.specifier)]);
                found.push(
                    m.term("op", &[Word::int(operator.priority.into()), specifier, Word::atom(Atom(name as u32))]),
                );
            }
        }
        m.give_list(0, &found, o)
    }),
];

impl Prolog {
    /// Where output goes now.
    pub(super) fn sink(&mut self) -> &mut Vec<u8> {
        if self.session.captures > 0 { &mut self.session.captured } else { &mut self.session.output }
    }

    pub fn print(&mut self, text: &str) -> Attempt {
        self.make_room(text.len() / 8)?;
        if self.session.captures > 0 || !self.is_preparing() {
            self.sink().extend_from_slice(text.as_bytes());
        }
        Ok(())
    }

    /// The text of a term. One that turns out to be cyclic is cut off ten levels down.
    pub(super) fn written(&mut self, term: Word, style: Style) -> Attempt<String> {
        const SHORT: usize = 4096;
        let write = |style: Style| writer::write(self.memory(), &self.lexicon, term, style);
        let text = write(Style { bytes: SHORT, depth: style.depth.min(SHORT), ..style });
        if text.len() <= SHORT && (!term.is_compound() || !text.contains("...")) {
            return Ok(text);
        }
        let (bytes, depth) = (self.bytes_left() / 8, if self.memory().is_cyclic(term) { 10 } else { style.depth });
        let text = write(Style { bytes, depth, ..style });
        if text.len() > bytes { Err(self.out_of_memory()) } else { Ok(text) }
    }

    fn write(&mut self, style: Style) -> Attempt {
        let text = self.written(self.argument(0), style)?;
        self.print(&text)
    }

    /// The style that the options of `write_term/2` ask for.
    pub(super) fn style(&mut self, options: Word) -> Attempt<Style<'static>> {
        let mut style = Style { number_vars: false, ..Style::PLAIN };
        for option in self.elements(options)? {
            let (name, &[value]) = (self.callable(option)?.name(), &self.memory().arguments(option)[..]) else {
                continue;
            };
            let is_on = value == Word::atom(Atom::TRUE);
            match self.lexicon.atoms.text(name) {
                "quoted" => style.quoted = is_on,
                "ignore_ops" => style.ignore_ops = is_on,
                "numbervars" => style.number_vars = is_on,
                "spacing" => style.spaced = value == self.atom("next_argument"),
                "priority" => style.priority = self.integer(value)?.clamp(0, 1200) as u16,
                "max_depth" => style.depth = usize::try_from(self.integer(value)? - 1).unwrap_or(usize::MAX),
                _ => {}
            }
        }
        Ok(style)
    }
}

fn write_term(m: &mut Prolog, _: Watcher) -> Attempt {
    let style = m.style(m.argument(1))?;
    m.write(style)
}

fn op(m: &mut Prolog, _: Watcher) -> Attempt {
    let [priority, specifier, name] = m.arguments();
    let Ok(level @ ..=1200) = u16::try_from(m.integer(priority)?) else {
        return Err(m.domain_error("operator_priority", priority));
    };
    if let Some(other) = [specifier, name].into_iter().find(|term| !term.is_atom()) {
        return Err(m.type_error("atom", other));
    }
    if name.name() == Atom::COMMA {
        return Err(m.error("permission_error", &["modify", "operator"], &[name]));
    }
    let is_defined = m.lexicon.operators.define(name.name(), level, m.lexicon.atoms.text(specifier.name()));
    if is_defined { Ok(()) } else { Err(m.domain_error("operator_specifier", specifier)) }
}
