//! A hash table in one plain vector, so that checkpoints can share its pages.

/// Maps 64-bit keys to indices, by open addressing.
#[derive(Clone, Default)]
pub struct Table {
    /// A key, and its value plus one. Zero marks an empty bucket.
    pub buckets: Vec<(u64, u32)>,
    len: usize,
}

impl Table {
    /// The first value under `key` that `accepts`, for keys that are themselves hashes.
    #[inline]
    pub fn find(&self, key: u64, accepts: impl Fn(u32) -> bool) -> Option<u32> {
        let mask = self.buckets.len().checked_sub(1)?;
        let mut at = spread(key) & mask;
        loop {
            let (own, value) = self.buckets[at];
            let value = value.checked_sub(1)?;
            if own == key && accepts(value) {
                return Some(value);
            }
            at = (at + 1) & mask;
        }
    }

    #[inline]
    pub fn get(&self, key: u64) -> Option<u32> {
        self.find(key, |_| true)
    }

    pub fn add(&mut self, key: u64, value: u32) {
        if self.len * 2 >= self.buckets.len() {
            let larger = vec![(0, 0); (self.buckets.len() * 2).max(4)];
            for bucket in std::mem::replace(&mut self.buckets, larger).into_iter().filter(|bucket| bucket.1 > 0) {
                self.place(bucket);
            }
        }
        self.len += 1;
        self.place((key, value + 1));
    }

    fn place(&mut self, bucket: (u64, u32)) {
        let mask = self.buckets.len() - 1;
        let mut at = spread(bucket.0) & mask;
        while self.buckets[at].1 > 0 {
            at = (at + 1) & mask;
        }
        self.buckets[at] = bucket;
    }
}

#[inline]
fn spread(key: u64) -> usize {
    ((key ^ key >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 33) as usize
}
