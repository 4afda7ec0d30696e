//! Making terms on the heap, outside compiled code.

use super::heap::Heap;
use super::{Attempt, Prolog};
use crate::term::record::{self, Record, relocated};
use crate::term::{Address, Atom, Generation, Memory, Number, Tag, Word};

/// Copies a record to the heap, with new variables, and its roots to `roots`.
pub fn instantiate(heap: &mut Heap, fresh: &mut Word, record: Record, roots: &mut [Word]) {
    let base = heap.take(record.body.len());
    let block = base..base + record.body.len();
    for (slot, word) in heap.words[block.clone()].iter_mut().zip(record.body) {
        *slot = if word.tag() == Tag::Unbound {
            std::mem::replace(fresh, fresh.next_serial())
        } else {
            relocated(*word, base)
        };
    }
    roots.iter_mut().zip(record.roots).for_each(|(root, word)| *root = relocated(*word, base));
    if heap.notes.is_kept {
        heap.notes.add_block(&heap.words, block, &roots[..record.roots.len()]);
    }
}

impl Prolog {
    pub fn cell(&mut self, tag: Tag, functor: Option<Word>, contents: &[Word]) -> Word {
        let header = usize::from(functor.is_some());
        let cell = self.heap.cell(tag, header + contents.len(), self.heap.notes.is_kept);
        for (slot, word) in (cell..).zip(functor.iter().chain(contents)) {
            self.heap.words[slot] = *word;
            if *word == Word::UNBOUND {
                self.unbind(slot);
            }
        }
        Word::pointer(tag, cell)
    }

    /// An argument that is [`Word::UNBOUND`] becomes a new variable.
    pub fn compound(&mut self, name: Atom, arguments: &[Word]) -> Word {
        match (name, arguments.len()) {
            (_, 0) => Word::atom(name),
            (Atom::CONS, 2) => self.cell(Tag::List, None, arguments),
            (_, arity) => self.cell(Tag::Structure, Some(Word::functor(name, arity)), arguments),
        }
    }

    pub fn term(&mut self, name: &str, arguments: &[Word]) -> Word {
        let name = self.lexicon.atoms.intern(name);
        self.compound(name, arguments)
    }

    pub fn atom(&mut self, text: &str) -> Word {
        self.term(text, &[])
    }

    pub fn number(&mut self, number: Number) -> Word {
        number.words().unwrap_or_else(|halves| self.cell(Tag::Boxed, None, &halves))
    }

    pub fn list_onto(&mut self, elements: &[Word], tail: Word) -> Attempt<Word> {
        self.make_room(elements.len().saturating_mul(2))?;
        Ok(elements.iter().rfold(tail, |tail, head| self.cell(Tag::List, None, &[*head, tail])))
    }

    pub fn list(&mut self, elements: &[Word]) -> Attempt<Word> {
        self.list_onto(elements, Word::NIL)
    }

    pub fn indicator(&mut self, functor: Word) -> Word {
        self.compound(Atom::SLASH, &[Word::atom(functor.name()), Word::count(functor.arity())])
    }

    /// The term of the one-root record at the start of `words`.
    pub fn restore(&mut self, words: &[Word]) -> Attempt<Word> {
        let (record, mut root) = (Record::at(words), [Word::NIL]);
        self.make_room(record.size())?;
        instantiate(&mut self.heap, &mut self.fresh, record, &mut root);
        Ok(root[0])
    }

    /// A copy on the heap of a term from anywhere.
    pub fn import(&mut self, memory: Option<Memory>, term: Word) -> Attempt<Word> {
        let mut words = Vec::new();
        record::save(memory.unwrap_or(self.memory()), &[term], &mut words);
        self.restore(&words)
    }

    /// A copy that backtracking leaves as it is. Its variables are of generation 0, so bindings to them are all
    /// trailed, and a global stack is frozen above it.
    pub fn lasting_copy(&mut self, term: Word) -> Attempt<Word> {
        if !term.is_pointer() {
            return Ok(term);
        }
        let gnr = self.gnr();
        self.set_gnr(Generation(0));
        let copy = self.import(None, term);
        self.set_gnr(gnr);
        self.heap.frozen = self.heap.top();
        copy
    }

    /// The slot of argument `position` of `term`, counting from 1.
    pub fn slot_of(&mut self, position: Word, term: Word) -> Attempt<Address> {
        let position = self.integer(position)?;
        if !term.is_compound() {
            return Err(self.type_error("compound", term));
        }
        let index = usize::try_from(position).ok().and_then(|position| position.checked_sub(1));
        index.and_then(|index| self.memory().slots(term).nth(index)).ok_or(super::Stop::Fail)
    }
}
