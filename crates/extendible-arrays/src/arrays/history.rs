//! The paper's method. Each extension allocates one partial array, which covers the other dimensions as they are then.
//! So an element belongs to the latest of the extensions that added its subscripts.

use super::table::{Entry, START, Table};
use crate::machine::heap::{Heap, offset};

/// A partial array starts with a lower bound and a stride for each of the other dimensions.
pub fn header_words(rank: usize) -> i64 {
    2 * (rank as i64 - 1)
}

/// The partial array that holds an element, or `None` for the initial array.
#[inline]
pub fn owner(stack: &[i64], table: Table, subscripts: &[i64]) -> Option<Entry> {
    let entries = subscripts.iter().enumerate().filter_map(|(k, index)| table.entry(stack, k, *index));
    entries.max_by_key(|entry| entry.history)
}

/// The ordinary address function of a partial array, from its header.
#[inline]
pub fn within(heap: &Heap, owner: Entry, subscripts: &[i64]) -> i64 {
    let others = subscripts.iter().enumerate().filter(|(k, _)| *k != owner.dimension).map(|(_, index)| index);
    let header = heap.words[offset(owner.address)..].chunks_exact(2);
    let displacement: i64 = others.zip(header).map(|(index, pair)| (index - pair[0]) * pair[1]).sum();
    owner.address + header_words(subscripts.len()) + displacement
}

/// The address of an element that is within the current bounds.
pub fn locate(stack: &[i64], heap: &Heap, table: Table, subscripts: &[i64]) -> i64 {
    if let Some(owner) = owner(stack, table, subscripts) {
        return within(heap, owner, subscripts);
    }
    let axes = (0..table.rank).map(|k| table.read(stack, k));
    stack[table.at + START] + axes.zip(subscripts).map(|(axis, index)| (index - axis.first) * axis.stride).sum::<i64>()
}

/// Writes the header of a new partial array along `dimension`.
pub fn write_header(stack: &[i64], heap: &mut Heap, table: Table, dimension: usize, address: i64) {
    let (mut stride, mut at) = (table.element_size(stack), offset(address) + header_words(table.rank) as usize);
    for axis in (0..table.rank).rev().filter(|k| *k != dimension).map(|k| table.read(stack, k)) {
        at -= 2;
        heap.words[at..at + 2].copy_from_slice(&[axis.low, stride]);
        stride *= axis.extent();
    }
}
