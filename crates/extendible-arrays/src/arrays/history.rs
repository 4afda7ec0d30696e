//! The paper's method. Each extension allocates one partial array, which covers the other dimensions as they are then.
//! So an element belongs to the latest of the extensions that added its subscripts.

use super::table::{Entry, FIRST, HIGH, LAST, LOW, ORIGIN, START, STRIDE, Table};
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

/// [`locate`], unrolled for one or two dimensions. `None` if a subscript is out of bounds.
#[inline(always)]
pub fn locate_quickly<const RANK: usize>(
    stack: &[i64],
    heap: &[i64],
    at: usize,
    subscripts: [i64; RANK],
) -> Option<i64> {
    let table = Table { at: 0, rank: RANK };
    let cells = stack.get(at as u32 as usize..)?.get(..table.axis(RANK))?;
    let (rows, columns) = (&cells[table.axis(0)..], &cells[table.axis(RANK - 1)..]);
    let (i, j, size) = (subscripts[0], subscripts[RANK - 1], columns[STRIDE]);
    let row = entry_quickly(stack, rows, i)?;
    if RANK == 1 {
        return Some(if let Some(row) = row { row[1] } else { cells[START] + (i - rows[FIRST]) * size });
    }
    match (row, entry_quickly(stack, columns, j)?) {
        (None, None) => Some(cells[START] + (i - rows[FIRST]) * rows[STRIDE] + (j - columns[FIRST]) * size),
        (Some(row), Some(column)) if row[0] < column[0] => within_quickly(heap, column[1], rows, i, size),
        (None, Some(column)) => within_quickly(heap, column[1], rows, i, size),
        (Some(row), _) => within_quickly(heap, row[1], columns, j, size),
    }
}

/// The history and the address that the table `t` has for an index, unless the initial array has it.
#[inline(always)]
fn entry_quickly<'a>(stack: &'a [i64], t: &[i64], index: i64) -> Option<Option<&'a [i64]>> {
    let slot = if index > t[LAST] {
        (index <= t[HIGH]).then_some(index.wrapping_add(t[FIRST] - t[LAST] - 1))?
    } else if index < t[FIRST] {
        (index >= t[LOW]).then_some(index)?
    } else {
        return Some(None);
    };
    let at = (t[ORIGIN] + 2 * slot) as u32 as usize;
    stack.get(at..at.wrapping_add(2)).map(Some)
}

/// [`within`] a row or a column, which runs along the dimension with the table `t`.
#[inline(always)]
fn within_quickly(heap: &[i64], address: i64, t: &[i64], index: i64, size: i64) -> Option<i64> {
    // Until a dimension grows downwards, every header has the same lower bound for it, and need not be read.
    let low = if t[LOW] == t[FIRST] { t[LOW] } else { *heap.get(offset(address))? };
    Some(address + (2 + (index - low) * size))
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
