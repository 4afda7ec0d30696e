//! Sorting that is compiled once. Each use of the standard sorts adds some 5 kB to the site.

use std::cmp::Ordering;

/// Stable sorts for slices that are not on an interpreter's hot path.
pub trait Order<T> {
    /// Like `sort_by`.
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// Like `sort_by_key`.
    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }

    /// Like `sort`.
    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }
}

impl<T> Order<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        for (at, other) in swaps(self.len(), &|a, b| compare(&self[a], &self[b])).into_iter().enumerate() {
            self.swap(at, other);
        }
    }
}

/// For each place in turn, the place to swap it with.
#[inline(never)]
fn swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sorted: Vec<usize> = (0..length).collect();
    // Where each item is now, and which item is in each place.
    let (mut places, mut items) = (sorted.clone(), sorted.clone());
    sorted.sort_by(|a, b| compare(*a, *b));
    for (at, item) in sorted.iter_mut().enumerate() {
        let (from, displaced) = (places[*item], items[at]);
        (items[from], places[displaced], *item) = (displaced, from, from);
    }
    sorted
}

#[test]
fn it_agrees_with_the_standard_stable_sort() {
    for length in 0..40 {
        let mut own: Vec<_> = (0..length).map(|at| (at * 7 % 5, at * 11 % 13)).collect();
        let mut standard = own.clone();
        own.order_by_key(|pair| pair.0);
        standard.sort_by_key(|pair| pair.0);
        assert_eq!(own, standard);
    }
}
