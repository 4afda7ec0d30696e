//! Directives. Those that change how the source is read act at once, and the rest run before the query.

use super::code::QueryKind;
use super::goal::{Analysed, refusal};
use super::loader::Loader;
use super::predicates::{Definition, Origin, indicator};
use crate::syntax::reader::Quotes;
use crate::syntax::tree::{Spanned, Tree};
use crate::term::{Atom, Memory, Tag, Word};
use cellstep_machine::{Diagnostic, Message};

/// The items of a list or a conjunction, or else the term alone.
fn items(memory: Memory, term: Word) -> Vec<Word> {
    let (mut items, mut pending) = (Vec::new(), vec![term]);
    while let Some(term) = pending.pop() {
        match memory.parts(term, Atom::COMMA).or_else(|| memory.parts(term, Atom::CONS)) {
            Some([first, rest]) => pending.extend([rest, first]),
            None if term == Word::NIL => {}
            None => items.push(term),
        }
    }
    items
}

impl Loader {
    pub(super) fn directive(&mut self, tree: Tree, goal: Spanned) -> Analysed<()> {
        let mut is_done = true;
        for part in items(tree.memory(), goal.0) {
            is_done &= self.declare(&tree, (part, goal.1))?;
        }
        let name = tree.memory().functor(goal.0).map_or("", |functor| self.lexicon.atoms.text(functor.name()));
        match (name, &tree.arguments(goal.0)[..]) {
            _ if is_done => {}
            ("initialization", &[goal]) => self.queries.push((1, QueryKind::Directive, tree, goal)),
            ("initialization", &[goal, _]) => self.queries.push((1, QueryKind::Goal, tree, goal)),
            _ => self.queries.push((0, QueryKind::Directive, tree, goal)),
        }
        Ok(())
    }

    /// A `?-` line. Older books declare operators this way.
    pub(super) fn question(&mut self, tree: Tree, goal: Spanned) -> Analysed<()> {
        if !self.declare(&tree, goal).unwrap_or(false) {
            self.queries.push((2, QueryKind::Shown, tree, goal));
        }
        Ok(())
    }

    /// Acts on a declaration, and returns whether `term` was one.
    pub(super) fn declare(&mut self, tree: &Tree, (term, span): Spanned) -> Analysed<bool> {
        let memory = tree.memory();
        let text = |term: Word| {
            memory.functor(term).map_or(String::new(), |functor| self.lexicon.atoms.text(functor.name()).to_owned())
        };
        match (text(term).as_str(), &memory.arguments(term)[..]) {
            ("op", &[priority, specifier, names]) if memory.occurrences(term).is_empty() => {
                let specifier = text(specifier);
                for name in items(memory, names) {
                    let is_sound = priority.tag() == Tag::Int
                        && (0..=1200).contains(&priority.value())
                        && name.is_atom()
                        && name.name() != Atom::COMMA;
                    if !is_sound || !self.lexicon.operators.define(name.name(), priority.value() as u16, &specifier) {
                        return Err(refusal("bad-operator", span));
                    }
                }
            }
            ("dynamic", &[indicators]) => {
                for item in items(memory, indicators) {
                    let is_sound = |[name, arity]: &[Word; 2]| {
                        name.is_atom() && arity.tag() == Tag::Int && (0..1 << 20).contains(&arity.value())
                    };
                    let [name, arity] =
                        memory.parts(item, Atom::SLASH).filter(is_sound).ok_or_else(|| refusal("bad-dynamic", span))?;
                    let id = self.claim(Word::functor(name.name(), arity.value() as usize), Origin::Program, span)?;
                    self.predicates[id].definition = Definition::Dynamic;
                }
            }
            ("set_prolog_flag", &[flag, value]) if text(flag) == "double_quotes" => {
                self.lexicon.quotes = match text(value).as_str() {
                    "codes" => Quotes::Codes,
                    "chars" => Quotes::Chars,
                    "atom" => Quotes::Atom,
                    _ => Quotes::String,
                };
            }
            ("module", &[_, exports]) => {
                for export in items(memory, exports).into_iter().filter(|export| memory.slots(*export).len() == 3) {
                    self.declare(tree, (export, span))?;
                }
            }
            ("use_module" | "ensure_loaded", [library, ..]) if text(*library) == "library" => {}
            ("discontiguous" | "multifile" | "meta_predicate" | "style_check" | "encoding", [_]) => {}
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Whether a directive names a predicate that exists. If not, it earns a warning.
    pub(super) fn is_runnable(&mut self, tree: &Tree, (goal, span): Spanned) -> bool {
        let Some(functor) = tree.memory().functor(goal) else { return true };
        let is_known =
            self.predicates.find(functor).is_some_and(|id| self.predicates[id].definition != Definition::Undefined);
        if !is_known {
            let message = Message::new("unknown-directive").code("predicate", indicator(&self.lexicon.atoms, functor));
            self.code.warnings.push(Diagnostic::warning(message).at(span));
        }
        is_known
    }
}
