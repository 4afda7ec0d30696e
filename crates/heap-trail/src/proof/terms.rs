//! The terms of a proof: its clauses with their variables, and the names and ages of the heap's.
//!
//! They are kept in words of their own, at addresses past any heap, and point into the heap for their values. So a
//! goal always shows its present arguments. A variable here is an unbound word that holds a [`Name`].

use crate::compile::source_map::Text;
use crate::machine::Prolog;
use crate::term::record::relocated;
use crate::term::{Address, Atom, Tag, Word};
use rustc_hash::FxHashMap;

pub(super) const KEPT: Address = 1 << 28;
/// How many parts of a clause's head or goal are matched.
const MOST_MATCHED: usize = 400;

/// How many changes there have been on this branch of the search.
pub type Time = usize;
pub const NOW: Time = usize::MAX;

/// A variable's name in the source, and the use of its clause.
#[derive(Clone, Copy, PartialEq)]
pub struct Name(pub Word);

impl Name {
    const NONE: Atom = Atom(u32::MAX);
    pub const ANONYMOUS: Self = Self::new(Self::NONE, 0);
    /// It stands for a term that is too large or too old to be known.
    pub const ELIDED: Self = Self::new(Self::NONE, 1);

    pub const fn new(atom: Atom, subscript: u32) -> Self {
        Self(Word((atom.0 as u64) << 32 | (subscript as u64) << 3 | Tag::Unbound as u64))
    }

    pub fn is_given(self) -> bool {
        self.0.name() != Self::NONE
    }
}

#[derive(Clone, Copy)]
pub(super) enum Change {
    /// A slot was bound, which held this unbound word.
    Bound(Address, Word),
    /// The variable with this serial number got its name.
    Named(u32),
    Collected,
}

#[derive(Default)]
pub struct Terms {
    pub(super) kept: Vec<Word>,
    pub(super) changes: Vec<Change>,
    /// When each slot was last bound. Backtracking may since have taken that back.
    pub(super) bound_at: FxHashMap<u32, u32>,
    /// By serial number.
    names: FxHashMap<u32, u32>,
    given: Vec<Name>,
    /// The slots here that point into the heap, each with the count of those before it that ever have.
    pub(super) outward: Vec<(Address, usize)>,
    pointed: usize,
}

/// A point to go back to.
#[derive(Clone, Copy)]
pub struct Savepoint {
    time: Time,
    pointed: usize,
}

impl Terms {
    pub fn now(&self) -> Time {
        self.changes.len()
    }

    pub fn size(&self) -> usize {
        self.kept.len()
    }

    pub fn save(&self) -> Savepoint {
        Savepoint { time: self.now(), pointed: self.pointed }
    }

    pub fn restore(&mut self, Savepoint { time, pointed }: Savepoint) {
        while let Some(change) = (self.now() > time).then(|| self.changes.pop()).flatten() {
            match change {
                Change::Bound(slot, was) if slot >= KEPT => self.kept[slot - KEPT] = was,
                Change::Named(serial) => drop(self.names.remove(&serial)),
                _ => {}
            }
        }
        self.outward.truncate(self.outward.partition_point(|(_, before)| *before < pointed));
    }

    pub(super) fn word(&self, m: &Prolog, at: Address) -> Word {
        if at >= KEPT { self.kept[at - KEPT] } else { m.heap.words[at] }
    }

    /// How many words the cell that `pointer` points at has, and whether the first is a functor.
    pub(super) fn extent(&self, m: &Prolog, pointer: Word) -> (usize, bool) {
        match pointer.tag() {
            Tag::Structure => (1 + self.word(m, pointer.address()).arity(), true),
            Tag::Ref => (1, false),
            _ => (2, false),
        }
    }

    /// The unbound word that `slot` held at `time`, if it has been bound since.
    fn before(&self, slot: Address, time: Time) -> Option<Word> {
        let at = *self.bound_at.get(&(slot as u32)).filter(|at| **at as usize >= time)?;
        match self.changes.get(at as usize)? {
            Change::Bound(own, was) if *own == slot => Some(*was),
            _ => None,
        }
    }

    /// Follows references as they stood at `time`. Gives a value, or else a reference and the unbound word there.
    pub(super) fn resolve(&self, m: &Prolog, mut term: Word, time: Time) -> (Word, Option<Word>) {
        while term.is_variable() {
            let earlier = (time < self.now()).then(|| self.before(term.address(), time)).flatten();
            let word = earlier.unwrap_or_else(|| self.word(m, term.address()));
            if word.has(Tag::Unbound) {
                return (term, Some(word));
            }
            term = word;
        }
        (term, None)
    }

    /// The name of the variable at `slot`, which holds or held the word `unbound`.
    pub fn name(&self, slot: Address, unbound: Word) -> Name {
        if slot >= KEPT {
            return Name(unbound);
        }
        self.names.get(&unbound.serial()).map_or(Name::ANONYMOUS, |index| self.given[*index as usize])
    }

    /// The name of the variable that a slot of the heap is or was, if it has one.
    pub fn name_at(&self, m: &Prolog, slot: Address) -> Option<Name> {
        Some(self.name(slot, self.resolve_once(m, slot)?)).filter(|name| name.is_given())
    }

    fn resolve_once(&self, m: &Prolog, slot: Address) -> Option<Word> {
        Some(m.heap.words[slot]).filter(|word| word.has(Tag::Unbound)).or_else(|| self.before(slot, 0))
    }

    pub fn note_binding(&mut self, slot: Address, was: Word) {
        self.bound_at.insert(slot as u32, self.now() as u32);
        self.changes.push(Change::Bound(slot, was));
    }

    /// The slot of the heap that was bound at `time`, if one was, and what it held.
    pub fn binding_at(&self, time: Time) -> Option<(Address, Word)> {
        if let Change::Bound(slot @ ..KEPT, was) = *self.changes.get(time)? { Some((slot, was)) } else { None }
    }

    fn put(&mut self, slot: Address, word: Word) {
        self.kept[slot - KEPT] = word;
        if word.is_pointer() && word.address() < KEPT {
            self.outward.push((slot, self.pointed));
            self.pointed += 1;
        }
    }

    /// A term made of a functor and its arguments.
    pub fn add_goal(&mut self, functor: Word, arguments: &[Word]) -> Word {
        let cell = KEPT + self.kept.len();
        self.kept.resize(self.kept.len() + 1 + arguments.len(), functor);
        arguments.iter().zip(cell + 1..).for_each(|(word, slot)| self.put(slot, *word));
        if arguments.is_empty() { Word::atom(functor.name()) } else { Word::pointer(Tag::Structure, cell) }
    }

    /// A term that follows `term` when the heap is collected.
    pub fn hold(&mut self, term: Word) -> Word {
        let slot = KEPT + self.kept.len();
        self.kept.push(term);
        self.put(slot, term);
        Word::reference(slot)
    }

    /// Adds a use of a clause, and returns the address by which its terms are to be [`relocated`].
    pub fn add_clause(&mut self, text: &Text, subscript: u32) -> Address {
        let base = KEPT + self.kept.len();
        self.kept.extend(text.words.iter().map(|word| match word.tag() {
            Tag::Unbound => {
                text.names[word.generation().0 as usize].map_or(Name::ANONYMOUS, |it| Name::new(it, subscript)).0
            }
            _ => relocated(*word, base),
        }));
        base
    }

    /// Gives the clause's variable at `slot` its value, unless it has one. A nameless variable of the heap takes its name.
    pub fn set(&mut self, m: &Prolog, slot: Address, value: Word, time: Time) {
        let name = Name(self.kept[slot - KEPT]);
        if !name.0.has(Tag::Unbound) {
            return;
        }
        if let (variable, Some(unbound)) = self.resolve(m, value, time)
            && name.is_given()
            && variable.address() < KEPT
            && !self.names.contains_key(&unbound.serial())
        {
            self.names.insert(unbound.serial(), self.given.len() as u32);
            self.given.push(name);
            self.changes.push(Change::Named(unbound.serial()));
        }
        self.note_binding(slot, name.0);
        self.put(slot, value);
    }

    /// Marks the clause's variable at `slot` as having a value that is no longer known.
    pub fn forget(&mut self, slot: Address) {
        if self.kept[slot - KEPT].has(Tag::Unbound) {
            self.kept[slot - KEPT] = Name::ELIDED.0;
        }
    }

    /// Sets the variables of `pattern`, which is part of `text` at `base`, from a `term` that the machine has made
    /// equal to it by `time`.
    pub fn learn(&mut self, m: &Prolog, (text, base): (&Text, Address), pattern: Word, term: Word, time: Time) {
        let (mut pending, mut next, mut budget) = (Vec::new(), Some((pattern, term)), MOST_MATCHED);
        while let Some((pattern, term)) = next.take().or_else(|| pending.pop()).filter(|_| budget > 0) {
            budget -= 1;
            if pattern.is_variable() {
                self.set(m, base + pattern.address(), term, time);
                continue;
            }
            let (term, _) = self.resolve(m, term, time);
            let is_alike =
                || !term.has(Tag::Structure) || self.word(m, term.address()) == text.words[pattern.address()];
            if pattern.is_compound() && term.tag() == pattern.tag() && is_alike() {
                for slot in text.memory().slots(pattern).rev().filter(|slot| text.words[*slot].is_pointer()) {
                    pending.push((text.memory().at(slot), Word::reference(term.address() + slot - pattern.address())));
                }
            }
        }
    }

    /// The arguments of `term`, if it is `name` with two of them.
    pub fn operands(&self, m: &Prolog, term: Word, name: Atom) -> Option<[Word; 2]> {
        let (term, _) = self.resolve(m, term, NOW);
        let is_it = term.has(Tag::Structure) && self.word(m, term.address()) == Word::functor(name, 2);
        is_it.then(|| [1, 2].map(|position| Word::reference(term.address() + position)))
    }

    /// The slots of the heap at which the arguments of `term` start.
    pub fn heap_parts(&self, m: &Prolog, term: Word) -> Vec<Address> {
        let (mut pending, mut found) = (vec![term], Vec::new());
        for _ in 0..MOST_MATCHED {
            let Some(pointer) = pending.pop() else { break };
            match pointer.address() {
                _ if !pointer.is_pointer() => {}
                start @ KEPT.. => pending.extend(self.kept[start - KEPT..].iter().take(self.extent(m, pointer).0)),
                start => {
                    let value = m.deref(pointer);
                    found.extend([start].into_iter().chain(value.is_pointer().then(|| value.address())));
                }
            }
        }
        found
    }

    /// Whether a variable of the heap still has this name.
    pub fn is_in_use(&self, name: Name) -> bool {
        self.names.values().any(|index| self.given[*index as usize] == name)
    }

    pub fn value(&self, m: &Prolog, term: Word) -> Word {
        self.resolve(m, term, NOW).0
    }

    /// Appends to `out` about `budget` words of `term` as it stood at `time`, with a name for each variable, and
    /// returns the copy. `on_variable` hears of the variables.
    pub fn freeze(
        &self,
        m: &Prolog,
        (term, time): (Word, Time),
        budget: usize,
        out: &mut Vec<Word>,
        on_variable: &mut dyn FnMut(Word, Name),
    ) -> Word {
        let (root, mut at) = (out.len(), out.len());
        out.push(term);
        while at < out.len() {
            out[at] = match self.resolve(m, out[at], time) {
                (variable, Some(unbound)) => {
                    let name = self.name(variable.address(), unbound);
                    on_variable(variable, name);
                    name.0
                }
                (cell, None) if cell.is_pointer() => {
                    let ((size, has_functor), start) = (self.extent(m, cell), out.len());
                    if start + size > root + budget {
                        Name::ELIDED.0
                    } else {
                        out.extend(has_functor.then(|| self.word(m, cell.address())));
                        out.extend((usize::from(has_functor)..size).map(|slot| Word::reference(cell.address() + slot)));
                        Word::pointer(cell.tag(), start)
                    }
                }
                (constant, None) => constant,
            };
            at += 1;
        }
        Word::reference(root)
    }
}
