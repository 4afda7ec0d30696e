//! Table T, which lies on the stack after the initial array.
//!
//! ```text
//! T        the initial array's address, the history counter, and the address of each t
//! t        for each dimension: current bounds, initial bounds, the initial array's stride, where its entries are
//! entries  for each index that the initial array lacks: the history and the address of its partial array
//! ```

pub const START: usize = 0;
pub const COUNTER: usize = 1;
/// The cells of a dimension's table t.
pub const LOW: usize = 0;
pub const HIGH: usize = 1;
pub const FIRST: usize = 2;
pub const LAST: usize = 3;
pub const STRIDE: usize = 4;
pub const ORIGIN: usize = 5;
pub const AXIS_CELLS: usize = 6;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Table {
    pub at: usize,
    pub rank: usize,
}

/// A copy of one dimension's table t.
#[derive(Clone, Copy)]
pub struct Axis {
    pub low: i64,
    pub high: i64,
    pub first: i64,
    pub last: i64,
    pub stride: i64,
    pub origin: i64,
}

/// What a table says of one index.
#[derive(Clone, Copy)]
pub struct Entry {
    /// The how-manieth extension added it.
    pub history: i64,
    /// The header of the partial array that was allocated then.
    pub address: i64,
    pub dimension: usize,
    pub index: i64,
}

impl Axis {
    #[inline(always)]
    pub fn of(cells: &[i64]) -> Self {
        let (low, high, first, last) = (cells[LOW], cells[HIGH], cells[FIRST], cells[LAST]);
        Self { low, high, first, last, stride: cells[STRIDE], origin: cells[ORIGIN] }
    }

    #[inline(always)]
    pub fn holds(self, index: i64) -> bool {
        self.low <= index && index <= self.high
    }

    pub fn extent(self) -> i64 {
        self.high - self.low + 1
    }

    /// Where the entry of `index` is. The indices of the initial array have none.
    #[inline(always)]
    pub fn entry_at(self, index: i64) -> Option<usize> {
        if index > self.last {
            Some(self.origin.wrapping_add(index.wrapping_sub(self.last).wrapping_add(self.first - 1).wrapping_mul(2))
                as usize)
        } else {
            (index < self.first).then_some(self.origin.wrapping_add(index.wrapping_mul(2)) as usize)
        }
    }
}

impl Table {
    /// The size of a table with this many entries.
    pub fn words(rank: usize, entries: i64) -> i64 {
        (2 + rank * (1 + AXIS_CELLS)) as i64 + 2 * entries
    }

    /// The address of dimension `k`'s table t.
    #[inline(always)]
    pub fn axis(self, k: usize) -> usize {
        self.at + 2 + self.rank + k * AXIS_CELLS
    }

    #[inline]
    pub fn read(self, stack: &[i64], k: usize) -> Axis {
        Axis::of(&stack[self.axis(k)..][..AXIS_CELLS])
    }

    #[inline]
    pub fn entry(self, stack: &[i64], dimension: usize, index: i64) -> Option<Entry> {
        let at = self.read(stack, dimension).entry_at(index)?;
        Some(Entry { history: stack[at], address: stack[at + 1], dimension, index })
    }

    /// Enters the next extension, at the `end` of a dimension, and gives the index that it adds.
    #[inline]
    pub fn record(self, stack: &mut [i64], dimension: usize, end: usize, address: i64) -> i64 {
        let (axis, history) = (self.read(stack, dimension), stack[self.at + COUNTER] + 1);
        let index = if end == LOW { axis.low - 1 } else { axis.high + 1 };
        if let Some(entry) = axis.entry_at(index) {
            stack[entry..entry + 2].copy_from_slice(&[history, address]);
        }
        (stack[self.at + COUNTER], stack[self.axis(dimension) + end]) = (history, index);
        index
    }

    /// The latest extension, which is at one end of some dimension.
    pub fn latest(self, stack: &[i64]) -> Option<Entry> {
        let ends = |k| [LOW, HIGH].map(|end| self.entry(stack, k, stack[self.axis(k) + end]));
        (0..self.rank).flat_map(ends).flatten().max_by_key(|entry| entry.history)
    }

    pub fn element_size(self, stack: &[i64]) -> i64 {
        stack[self.axis(self.rank - 1) + STRIDE]
    }

    /// The words of the elements within the current bounds, leaving out one dimension if asked.
    pub fn body_words(self, stack: &[i64], without: Option<usize>) -> i64 {
        let extents = (0..self.rank).filter(|k| Some(*k) != without).map(|k| self.read(stack, k).extent());
        extents.fold(self.element_size(stack), i64::saturating_mul)
    }

    /// Where the initial array is.
    pub fn initial(self, stack: &[i64]) -> i64 {
        let axis = self.read(stack, 0);
        self.at as i64 - axis.stride * (axis.last - axis.first + 1)
    }

    /// Fills in a new table for an initial array with these bounds, each beside the limits of its dimension.
    pub fn set_up(self, stack: &mut [i64], bounds: &[[(i64, i64); 2]], mut stride: i64) {
        let mut entries = self.axis(self.rank) as i64;
        for (k, &[(first, last), (least, most)]) in bounds.iter().enumerate().rev() {
            let at = self.axis(k);
            stack[self.at + 2 + k] = at as i64;
            stack[at..at + AXIS_CELLS].copy_from_slice(&[first, last, first, last, stride, entries - 2 * least]);
            entries += 2 * (most - least - (last - first));
            stride *= last - first + 1;
        }
        stack[self.at + START] = self.at as i64 - stride;
    }
}

/// Steps `subscripts` to the next element within `bounds`, in row-major order. False once it has wrapped round.
pub fn advance(subscripts: &mut [i64], bounds: &[(i64, i64)]) -> bool {
    for (subscript, &(low, high)) in subscripts.iter_mut().zip(bounds).rev() {
        *subscript = if *subscript < high { *subscript + 1 } else { low };
        if *subscript != low {
            return true;
        }
    }
    false
}
