//! The address function of `history.rs` again, unrolled for the fused instructions.

use super::table::{FIRST, HIGH, LAST, LOW, ORIGIN, START, STRIDE, Table};
use crate::machine::heap::offset;

/// [`locate`](super::history::locate) for one or two dimensions. `None` if a subscript is out of bounds.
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

/// [`within`](super::history::within) a row or a column, which runs along the dimension with the table `t`.
#[inline(always)]
fn within_quickly(heap: &[i64], address: i64, t: &[i64], index: i64, size: i64) -> Option<i64> {
    // Until a dimension grows downwards, every header has the same lower bound for it, and need not be read.
    let low = if t[LOW] == t[FIRST] { t[LOW] } else { *heap.get(offset(address))? };
    Some(address + (2 + (index - low) * size))
}
