//! The heap that `new` and `extend` share.
//!
//! An address is an offset, a bit that says whether it is in the heap, and a stamp. Every word of a block carries the
//! block's stamp, so a use of freed memory is always noticed. A free block has its size at both ends instead.

use cellstep_machine::Store;

const HEAP: i64 = 1 << 31;
const FREE_START: u32 = 1 << 31;
const FREE_END: u32 = 1 << 30;
const SIZE: u32 = FREE_END - 1;
/// How many words share a leaf of the tree of free blocks.
const CHUNK: usize = 16;
/// A word, its stamp, and its share of that tree.
pub const WORD_BYTES: u64 = 13;

#[inline(always)]
pub fn offset(address: i64) -> usize {
    (address & (HEAP - 1)) as usize
}

#[inline(always)]
pub fn is_heap(address: i64) -> bool {
    address & HEAP != 0
}

#[inline(always)]
pub fn stamp(address: i64) -> u32 {
    (address >> 32) as u32
}

/// Whether an address was made by `new`, rather than for an array.
pub fn is_variable(address: i64) -> bool {
    is_heap(address) && stamp(address) % 2 == 1
}

pub fn stamped(address: i64, stamp: u32) -> i64 {
    address | i64::from(stamp) << 32
}

/// An address as the stage shows it: `12` on the stack, `@12` in the heap.
#[inline(never)]
pub fn spell(address: i64) -> String {
    format!("{}{}", if is_heap(address) { "@" } else { "" }, offset(address))
}

#[derive(Clone, Default)]
pub struct Heap {
    pub words: Vec<i64>,
    pub stamps: Vec<u32>,
    /// A binary tree over the chunks, with the size of the largest free block that starts under each node.
    largest: Vec<u32>,
    serial: u32,
    pub in_use: u64,
    /// How many of the blocks in use `new` made.
    pub variables: u64,
    /// Whether freed words are never used again.
    pub is_monotone: bool,
}

/// Lengthens a vector with less slack than doubling would leave.
pub fn lengthen<T: Copy + Default>(vector: &mut Vec<T>, length: usize) {
    reserve(vector, length);
    vector.resize(length, T::default());
}

fn reserve<T>(vector: &mut Vec<T>, length: usize) {
    if length > vector.capacity() {
        let slack = if length < 1 << 20 { length } else { length / 8 };
        vector.reserve_exact(length + slack - vector.len());
    }
}

impl Heap {
    pub fn stores(&mut self) -> [&mut dyn Store; 3] {
        [&mut self.words, &mut self.stamps, &mut self.largest]
    }

    #[inline(always)]
    pub fn is_live(&self, address: i64) -> bool {
        is_heap(address) && stamp(address) != 0 && self.stamps.get(offset(address)) == Some(&stamp(address))
    }

    /// The address of the word at `at`, with the stamp that it has now.
    pub fn address(&self, at: usize) -> i64 {
        stamped(at as i64 | HEAP, self.stamps.get(at).copied().filter(|stamp| *stamp <= SIZE).unwrap_or(0))
    }

    /// Whether a free block is large enough.
    pub fn has_hole(&self, size: i64) -> bool {
        self.largest.get(1).is_some_and(|largest| i64::from(*largest) >= size)
    }

    /// Takes the lowest free block that fits, or else new words at the top, and clears them.
    pub fn allocate(&mut self, size: usize, is_variable: bool) -> i64 {
        let Some((at, room)) = self.first_fit(size) else { return self.append(size, 1, is_variable) };
        self.untag(at, room);
        self.tag(at + size, room - size);
        self.words[at..at + size].fill(0);
        let stamp = self.next_stamp(is_variable);
        self.stamps[at..at + size].fill(stamp);
        self.in_use += size as u64;
        self.address(at)
    }

    /// Adds `count` blocks at the top, one after another, and gives the first.
    pub fn append(&mut self, size: usize, count: usize, is_variable: bool) -> i64 {
        let at = self.words.len();
        lengthen(&mut self.words, at + size * count);
        reserve(&mut self.stamps, at + size * count);
        for _ in 0..count {
            let stamp = self.next_stamp(is_variable);
            self.stamps.resize(self.stamps.len() + size, stamp);
        }
        self.in_use += (size * count) as u64;
        self.address(at)
    }

    fn next_stamp(&mut self, is_variable: bool) -> u32 {
        self.serial = self.serial % (SIZE / 2) + 1;
        2 * self.serial + u32::from(is_variable)
    }

    /// Frees one block, or several that are adjacent.
    pub fn free(&mut self, address: i64, size: usize) {
        let (mut start, mut end) = (offset(address), offset(address) + size);
        if self.is_monotone || end < self.words.len() {
            self.stamps[start..end].fill(0);
        }
        self.in_use -= size as u64;
        if self.is_monotone {
            return;
        }
        if let Some(tag) = self.stamps.get(end).copied().filter(|tag| tag & FREE_START != 0) {
            self.untag(end, (tag & SIZE) as usize);
            end += (tag & SIZE) as usize;
        }
        if let Some(tag) = self.stamps[..start].last().copied().filter(|tag| tag & FREE_END != 0) {
            start -= (tag & SIZE) as usize;
            self.untag(start, (tag & SIZE) as usize);
        }
        if end == self.words.len() {
            self.words.truncate(start);
            self.stamps.truncate(start);
        } else {
            self.tag(start, end - start);
        }
    }

    /// The free blocks that start in the `count` words from `first`, with their sizes.
    pub fn holes(&self, first: usize, count: usize) -> impl Iterator<Item = (usize, usize)> {
        let tags = self.stamps.iter().enumerate().skip(first).take(count);
        tags.filter(|(_, tag)| *tag & FREE_START != 0).map(|(at, tag)| (at, (tag & SIZE) as usize))
    }

    fn first_fit(&self, size: usize) -> Option<(usize, usize)> {
        self.has_hole(size as i64).then_some(())?;
        let (leaves, mut node) = (self.largest.len() / 2, 1);
        while node < leaves {
            node = 2 * node + usize::from((self.largest[2 * node] as usize) < size);
        }
        self.holes((node - leaves) * CHUNK, CHUNK).find(|hole| hole.1 >= size)
    }

    fn tag(&mut self, at: usize, size: usize) {
        if size > 0 {
            self.stamps[at] = FREE_START | size as u32;
            self.stamps[at + size - 1] |= FREE_END | size as u32;
            self.survey(at / CHUNK);
        }
    }

    fn untag(&mut self, at: usize, size: usize) {
        self.stamps[at] = 0;
        self.stamps[at + size - 1] = 0;
        self.survey(at / CHUNK);
    }

    /// Brings the tree up to date with one chunk.
    fn survey(&mut self, chunk: usize) {
        if chunk >= self.largest.len() / 2 {
            let (old, leaves) = (std::mem::take(&mut self.largest), (chunk + 1).next_power_of_two());
            self.largest = vec![0; 2 * leaves];
            self.largest[leaves..][..old.len() / 2].copy_from_slice(&old[old.len() / 2..]);
            for node in (1..leaves).rev() {
                self.largest[node] = self.largest[2 * node].max(self.largest[2 * node + 1]);
            }
        }
        let mut node = self.largest.len() / 2 + chunk;
        self.largest[node] = self.holes(chunk * CHUNK, CHUNK).map(|hole| hole.1 as u32).max().unwrap_or(0);
        while node > 1 {
            node /= 2;
            self.largest[node] = self.largest[2 * node].max(self.largest[2 * node + 1]);
        }
    }
}
