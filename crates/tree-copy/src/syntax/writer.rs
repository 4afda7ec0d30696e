//! Prints a structure from the store, without recursion.

use crate::machine::store::Store;
use crate::machine::word::{Address, Cell, Word};
use rustc_hash::FxHashMap;

/// What remains of a list or wide node that is still open.
enum Rest {
    List(Word),
    Wide(Address, u32),
}

/// Appends what `root` leads to and a newline, with dots only where a list cannot go on.
/// If it `may_share`, each cell with several pointers to it gets a label.
pub fn write(root: Word, store: &Store, atoms: &[Box<str>], may_share: bool, out: &mut Vec<u8>) {
    let mut labels = if may_share { shared_cells(root, store) } else { FxHashMap::default() };
    let mut last_label = 0;
    let mut rests = Vec::new();
    let mut next = Some(root);
    while let Some(word) = next.take() {
        match word.cell().map(|cell| (cell, if may_share { labels.get_mut(&cell) } else { None })) {
            None => match atoms[word.atom_index()].as_bytes() {
                [letter] => out.push(*letter),
                name => out.extend_from_slice(name),
            },
            Some((_, Some(&mut label @ 1..))) => out.extend_from_slice(format!("#{label}#").as_bytes()),
            Some((address, label)) => {
                if let Some(label) = label {
                    (last_label, *label) = (last_label + 1, last_label + 1);
                    out.extend_from_slice(format!("#{label}=").as_bytes());
                }
                let Cell { car, cdr } = store.get(address);
                if car == Word::WIDE {
                    out.extend_from_slice(b"#(");
                    rests.push(Rest::Wide(address, 0));
                } else {
                    out.push(b'(');
                    rests.push(Rest::List(cdr));
                    next = Some(car);
                }
            }
        }
        while let (None, Some(rest)) = (next, rests.last_mut()) {
            next = advance(rest, store, |cell| may_share && labels.contains_key(&cell), out);
            if next.is_none() {
                out.push(b')');
                rests.pop();
            }
        }
    }
    out.push(b'\n');
}

/// Writes the separator before the next element of `rest`, and returns that element.
#[inline(always)]
fn advance(rest: &mut Rest, store: &Store, is_labelled: impl Fn(Address) -> bool, out: &mut Vec<u8>) -> Option<Word> {
    match rest {
        Rest::List(Word::NIL) => None,
        Rest::List(tail) => Some(match tail.cell().map(|address| (address, store.get(address))) {
            Some((address, cell)) if cell.car != Word::WIDE && !is_labelled(address) => {
                out.push(b' ');
                *tail = cell.cdr;
                cell.car
            }
            _ => {
                out.extend_from_slice(b" . ");
                std::mem::replace(tail, Word::NIL)
            }
        }),
        Rest::Wide(address, done) => {
            let word = *store.words(store.get(*address)).get(*done as usize)?;
            out.extend((*done > 0).then_some(b' '));
            *done += 1;
            Some(word)
        }
    }
}

/// The cells that are reached more than once, each with the label 0.
fn shared_cells(root: Word, store: &Store) -> FxHashMap<Address, u32> {
    let (mut is_reached, mut shared) = (vec![false; store.cells.len()], FxHashMap::default());
    let mut waiting: Vec<_> = root.cell().into_iter().collect();
    while let Some(cell) = waiting.pop() {
        if std::mem::replace(&mut is_reached[cell.index()], true) {
            shared.insert(cell, 0);
        } else {
            waiting.extend(store.children(cell).map(|(_, child)| child));
        }
    }
    shared
}
