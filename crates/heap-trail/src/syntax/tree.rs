//! A term as it was read.

use crate::term::{Address, Atom, Memory, Number, Tag, Word};
use cellstep_machine::Span;

/// A term with the text that it came from.
pub type Spanned = (Word, Span);

/// The cells of one clause, in the heap's format.
#[derive(Default)]
pub struct Tree {
    pub words: Vec<Word>,
    /// Where the term in each slot came from.
    spans: Vec<Span>,
    /// The named variables, in order of appearance.
    pub names: Vec<(Atom, Word)>,
}

impl Tree {
    pub fn memory(&self) -> Memory<'_> {
        Memory(&self.words)
    }

    fn push(&mut self, tag: Tag, words: impl IntoIterator<Item = Spanned>) -> Word {
        let cell = Word::pointer(tag, self.words.len());
        for (word, span) in words {
            self.words.push(word);
            self.spans.push(span);
        }
        cell
    }

    pub fn variable(&mut self) -> Word {
        self.push(Tag::Ref, [(Word::UNBOUND, Span::default())])
    }

    pub fn number(&mut self, number: Number) -> Word {
        number.words().unwrap_or_else(|halves| self.push(Tag::Boxed, halves.map(|half| (half, Span::default()))))
    }

    pub fn compound(&mut self, name: Atom, arguments: &[Spanned]) -> Word {
        if name == Atom::CONS && arguments.len() == 2 {
            return self.push(Tag::List, arguments.iter().copied());
        }
        let functor = (Word::functor(name, arguments.len()), Span::default());
        self.push(Tag::Structure, [functor].into_iter().chain(arguments.iter().copied()))
    }

    pub fn list(&mut self, elements: &[Spanned], tail: Spanned) -> Word {
        elements.iter().rfold(tail, |tail, head| (self.compound(Atom::CONS, &[*head, tail]), head.1.to(tail.1))).0
    }

    /// The list of the codes of `text`.
    pub fn codes(&mut self, text: &str, span: Span) -> Word {
        let codes: Vec<_> = text.chars().map(|c| (Word::int(c as i64), span)).collect();
        self.list(&codes, (Word::NIL, span))
    }

    pub fn arguments(&self, term: Word) -> Vec<Spanned> {
        self.memory().slots(term).map(|slot| (self.memory().at(slot), self.spans[slot])).collect()
    }

    /// The two operands of `term`, if its functor is `name`.
    pub fn operands(&self, term: Word, name: Atom) -> Option<(Spanned, Spanned)> {
        let [left, right] = self.memory().parts(term, name)?;
        let slot = term.address() + 1;
        Some(((left, self.spans[slot]), (right, self.spans[slot + 1])))
    }

    pub fn set(&mut self, slot: Address, term: Spanned) {
        (self.words[slot], self.spans[slot]) = term;
    }
}
