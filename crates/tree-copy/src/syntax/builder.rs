//! Collects cells as they are read, and puts them in the order in which the picture names them.

use super::original::{Original, most_cells, too_many_cells};
use crate::machine::store::Store;
use crate::machine::word::{Address, Cell, Word};
use cellstep_machine::{Outcome, Span};
use rustc_hash::FxHashMap;

pub struct Builder<'a> {
    pub store: Store,
    spans: Vec<Span>,
    atoms: Vec<Box<str>>,
    interned: FxHashMap<&'a str, Word>,
    /// A label is a nameless atom until the end, since a cycle uses it before its cell exists.
    labels: FxHashMap<&'a str, Word>,
    meanings: FxHashMap<usize, Word>,
    refusal: Option<Outcome>,
}

impl<'a> Builder<'a> {
    pub fn new() -> Self {
        let (atoms, [interned, labels]) = (Word::RESERVED.map(Box::from).into(), Default::default());
        Self {
            store: Store::default(),
            spans: Vec::new(),
            atoms,
            interned,
            labels,
            meanings: FxHashMap::default(),
            refusal: None,
        }
    }

    pub fn atom(&mut self, name: &'a str) -> Word {
        *self.interned.entry(name).or_insert_with(|| {
            self.atoms.push(name.into());
            Word::atom(self.atoms.len() as u32 - 1)
        })
    }

    /// `None` if there is a label of that name already.
    pub fn new_label(&mut self, name: &'a str) -> Option<Word> {
        let label = Word::atom(self.atoms.len() as u32);
        self.atoms.push("".into());
        self.labels.insert(name, label).is_none().then_some(label)
    }

    pub fn label(&self, name: &str) -> Option<Word> {
        self.labels.get(name).copied()
    }

    pub fn define(&mut self, label: Word, meaning: Word) {
        self.meanings.insert(label.atom_index(), meaning);
    }

    pub fn cell(&mut self, cell: Cell, span: Span) -> Address {
        self.store.cells.push(cell);
        self.spans.push(span);
        Address(self.spans.len() as u32 - 1)
    }

    /// Whether `cells` more would fit in memory. If not, the run will end at once with status `limit`.
    pub fn has_room_for(&mut self, cells: u64, span: Span) -> bool {
        if self.refusal.is_none() && cells.saturating_add(self.spans.len() as u64) > most_cells() {
            self.refusal = Some(too_many_cells(span));
        }
        self.refusal.is_none()
    }

    /// Lays the cells out level by level, so that they are called A, B, C… in reading order.
    pub fn finish(self, root: Word) -> Original {
        // With no labels, each cell is met once, and there is no need to look up where it went.
        let mut moved_to = vec![u32::MAX; if self.labels.is_empty() { 0 } else { self.spans.len() }];
        let mut order = Vec::with_capacity(self.spans.len());
        let mut adopt = |word: Word, order: &mut Vec<Address>| {
            let word =
                if word.cell().is_some() { word } else { *self.meanings.get(&word.atom_index()).unwrap_or(&word) };
            let Some(old) = word.cell() else { return word };
            let mut unmoved = u32::MAX;
            let place = moved_to.get_mut(old.index()).unwrap_or(&mut unmoved);
            if *place == u32::MAX {
                *place = order.len() as u32;
                order.push(old);
            }
            Address(*place).into()
        };
        let root = adopt(if self.refusal.is_some() { Word::NIL } else { root }, &mut order);
        let mut store = Store { cells: Vec::with_capacity(self.spans.len()), fields: Vec::new() };
        while let Some(&old) = order.get(store.cells.len()) {
            let old = self.store.get(old);
            let cell = match old.car {
                Word::WIDE => store.widen(self.store.words(old).iter().map(|word| adopt(*word, &mut order))),
                _ => Cell::new(adopt(old.car, &mut order), adopt(old.cdr, &mut order)),
            };
            store.cells.push(cell);
        }
        let spans = order.iter().map(|old| self.spans[old.index()]);
        Original::survey(root, store, self.atoms, spans, self.refusal)
    }
}
