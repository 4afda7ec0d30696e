//! Prints a tree from the store, without recursion.

use crate::machine::word::{Cell, Word};

/// Appends the tree at `root` and a newline, with dots only where a list ends in an atom other than `()`.
pub fn write(root: Word, cells: &[Cell], atoms: &[Box<str>], out: &mut Vec<u8>) {
    let atom = |word: Word, out: &mut Vec<u8>| match atoms[word.atom_index()].as_bytes() {
        [letter] => out.push(*letter),
        name => out.extend_from_slice(name),
    };
    // The rest of each list that is still open.
    let mut rests = Vec::new();
    let mut element = root;
    'elements: loop {
        while let Some(list) = element.cell() {
            out.push(b'(');
            rests.push(cells[list.index()].cdr);
            element = cells[list.index()].car;
        }
        atom(element, out);
        while let Some(rest) = rests.last_mut() {
            if let Some(cell) = rest.cell() {
                out.push(b' ');
                Cell { car: element, cdr: *rest } = cells[cell.index()];
                continue 'elements;
            }
            if *rest != Word::NIL {
                out.extend_from_slice(b" . ");
                atom(*rest, out);
            }
            out.push(b')');
            rests.pop();
        }
        return out.push(b'\n');
    }
}
