//! Otoo and Merrett's rule, which keeps no history: the greatest address is taken to be the latest.
//! That holds only while the allocator never goes back.

use super::table::{Entry, Table};
use crate::machine::heap::offset;

/// The partial array to which the rule sends an element, or `None` for the initial array.
pub fn owner(stack: &[i64], table: Table, subscripts: &[i64]) -> Option<Entry> {
    let entries = subscripts.iter().enumerate().filter_map(|(k, index)| table.entry(stack, k, *index));
    entries.max_by_key(|entry| offset(entry.address))
}
