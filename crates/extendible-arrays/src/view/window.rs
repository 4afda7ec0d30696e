//! Which indices of an array are on offer, and how much each matters.

use super::Stage;
use super::arrays::{Array, Dimension};
use super::indices::Index;
use super::touches::address_of;
use crate::machine::step::Did;
use cellstep_machine::Order;

/// Room is kept for all that an extendible dimension can grow to, if it has at most this many indices.
const FEW_INDICES: i64 = 8;
/// For a longer one, room is kept for this many at a time.
const GROWTH: i64 = 4;
/// What a large stage can show of one array: rows, and elements in a row.
const ROWS: i64 = 20;
const COLUMNS: i64 = 34;
const MOST_ANCHORS: usize = 4;

/// The indices on offer in one dimension.
pub struct Window {
    /// In order. Those of an extendible array may be past its bounds, to keep room for it to grow in.
    pub indices: Vec<i64>,
    low: i64,
    /// Relevance goes by pages of this many indices, so that it seldom changes.
    page: i64,
    /// Where the program is at work.
    anchors: Vec<i64>,
}

impl Window {
    fn new(
        (low, high): (i64, i64),
        size: i64,
        page: i64,
        anchors: Vec<i64>,
        wanted: impl Iterator<Item = i64>,
    ) -> Self {
        let share = if high - low < size { size } else { (size / anchors.len() as i64).max(1) };
        let round = |anchor: &i64| {
            let middle = if share > page { low + (anchor - low) / page * page + page / 2 } else { *anchor };
            around((low, high), middle, share)
        };
        let mut indices: Vec<i64> = anchors.iter().flat_map(round).chain(wanted).collect();
        indices.order();
        indices.dedup();
        Self { indices, low, page, anchors }
    }

    pub fn rank(&self, index: i64) -> u32 {
        let page = |index: i64| (index - self.low).div_euclid(self.page);
        let distances = self.anchors.iter().map(|anchor| page(index) - page(*anchor));
        distances.map(|pages| 2 * pages.abs() + i64::from(pages < 0)).min().unwrap_or(0).min(999) as u32
    }
}

/// At most `size` indices of `low..=high`, with `middle` as near to their middle as it can be.
pub fn around((low, high): (i64, i64), middle: i64, size: i64) -> std::ops::Range<i64> {
    let start = (middle - size / 2).min(high + 1 - size).max(low);
    start..(start + size).min(high + 1)
}

impl Stage<'_> {
    /// A window for each dimension. `scale` is the part of a stage's width and height that the array may fill, in %.
    pub(super) fn windows(&self, array: &Array, indices: &[Index], scale: i64) -> Vec<Window> {
        let (rank, wanted) = (array.dimensions.len(), self.wanted_elements(array));
        let fields = array.leaves.list.len().max(1) as i64;
        // A narrow table goes on to the right when it reaches the foot of the stage.
        let (low, high) = self.reach(array, rank - 1);
        let runs = (COLUMNS / ((high - low + 1).min(COLUMNS) * fields + 1)).clamp(1, 4);
        let window = |(k, dimension): (usize, &Dimension)| {
            let (size, page) = match (rank, rank - k) {
                (1, _) if self.is_vertical(array) => (ROWS, 4),
                (1, _) => (COLUMNS * ROWS / 2 * scale / 100, 8),
                (_, 1) => (COLUMNS / fields, 4),
                (2, _) => (ROWS * runs, 4),
                (_, 2) => (8, 4),
                (_, 3) => (5 * runs.min(2), 1),
                _ => (if k + 4 == rank { runs.max(2) } else { 1 }, 1),
            };
            let values = indices.iter().filter(|it| it.dimension == k).map(|it| it.value);
            let values = values.filter(|value| (dimension.low - 1..=dimension.high + 1).contains(value));
            let mut anchors: Vec<i64> =
                values.map(|value| value.clamp(dimension.low, dimension.high)).take(MOST_ANCHORS).collect();
            if anchors.is_empty() {
                anchors.push(self.last_used(array, k).unwrap_or(dimension.low));
            }
            let added = match self.did {
                Some(Did::Extend { dimension, index }) if dimension == k && self.is_focus(array) => Some(index),
                _ => None,
            };
            let wanted = wanted.iter().map(|subscripts| subscripts[k]).chain(added);
            Window::new(self.reach(array, k), (size * scale / 100).max(1), page, anchors, wanted)
        };
        array.dimensions.iter().enumerate().map(window).collect()
    }

    fn is_focus(&self, array: &Array) -> bool {
        array.extendible.as_ref().is_some_and(|subject| subject.table == self.m.focus.table)
    }

    /// The bounds of a dimension, with the room that is kept for its growth.
    fn reach(&self, array: &Array, k: usize) -> (i64, i64) {
        let Dimension { index, low, high, .. } = array.dimensions[k];
        let (least, most) = self.code.types[index].range;
        match &array.extendible {
            None => (low, high),
            Some(_) if most - least < FEW_INDICES => (least, most),
            Some(subject) => {
                let axis = subject.axes[k];
                let steps = |length: i64| (length + GROWTH - 1) / GROWTH * GROWTH;
                let low = (axis.first - steps(axis.first - low)).max(least);
                (low, (axis.first + steps(high + 1 - axis.first).max(FEW_INDICES) - 1).min(most))
            }
        }
    }

    /// The subscript in dimension `k` of the element last reached, or else the index last added.
    fn last_used(&self, array: &Array, k: usize) -> Option<i64> {
        let Some(subject) = &array.extendible else { return Some(array.subscripts_at(self.m.recent)?[k]) };
        let axis = subject.axes[k];
        let ends = [axis.low, axis.high].map(|index| subject.table.entry(&self.m.stack, k, index));
        let latest = ends.into_iter().flatten().max_by_key(|entry| entry.history).map(|entry| entry.index);
        subject.subscripts.get(k).copied().filter(|index| axis.holds(*index)).or(latest)
    }

    /// The subscripts of the elements that the step is about or the user wants.
    fn wanted_elements(&self, array: &Array) -> Vec<Vec<i64>> {
        if let Some(subject) = &array.extendible {
            let is_there = subject.subscripts.iter().zip(&subject.axes).all(|(index, axis)| axis.holds(*index));
            return Vec::from_iter((is_there && !subject.subscripts.is_empty()).then(|| subject.subscripts.to_vec()));
        }
        let pinned = self.lens.wanted().filter(|id| id.space == 'e').filter_map(|id| address_of(self.m, id));
        self.used_address().into_iter().chain(pinned).filter_map(|it| array.subscripts_at(it)).take(4).collect()
    }
}
