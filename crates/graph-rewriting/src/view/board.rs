//! A membrane's lattice of spots, and a first layout on it in which chains run along the rows.

pub const COLUMNS: u8 = 7;
pub const INNER_COLUMNS: u8 = 4;
pub const ROWS: u8 = 4;
/// A spot is `8 * row + column`.
pub const NOWHERE: u8 = u8::MAX;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Board {
    /// A bit for each spot.
    pub taken: u64,
    /// The most that it has ever needed, so that it never shrinks.
    pub columns: u8,
    pub rows: u8,
    /// Siblings stand in this order.
    pub rank: u32,
    /// Whether a new membrane has taken its rank.
    pub is_replaced: bool,
}

impl Board {
    pub fn has(&self, spot: u8) -> bool {
        self.taken >> (spot % 64) & 1 == 1
    }

    pub fn release(&mut self, spot: u8) {
        self.taken &= !(1 << spot);
    }

    /// Takes the free spot nearest to `near`: to the right for choice, then to the left, then below.
    pub fn take_near(&mut self, near: u8, columns: u8, rows: u8) -> u8 {
        let mut free = !self.taken & (0x0101_0101_0101_0101_u64 >> (64 - 8 * rows)).wrapping_mul((1 << columns) - 1);
        let mut best = (i32::MAX, NOWHERE);
        while free != 0 {
            let spot = free.trailing_zeros() as u8;
            free &= free - 1;
            let (x, y) = (i32::from(spot % 8) - i32::from(near % 8), i32::from(spot / 8) - i32::from(near / 8));
            best = best.min((8 * x * x + 12 * y * y - x - y, spot));
        }
        if best.1 != NOWHERE {
            self.taken |= 1 << best.1;
            (self.columns, self.rows) = (self.columns.max(best.1 % 8 + 1), self.rows.max(best.1 / 8 + 1));
        }
        best.1
    }

    /// The first spot from which `width` are free along the row.
    fn gap(&self, width: u8, columns: u8, rows: u8) -> u8 {
        let fits = |spot: &u8| spot % 8 + width <= columns && (0..width).all(|offset| !self.has(spot + offset));
        (0..8 * rows).find(fits).unwrap_or(8 * (rows - 1))
    }
}

/// Depth first from `start`: each vertex with the one that it was reached from. A short branch comes after a long one.
fn walk(neighbours: &[Vec<usize>], start: usize) -> Vec<(usize, usize)> {
    let (mut order, mut waiting) = (Vec::<(usize, usize)>::new(), vec![(start, start)]);
    while let Some((vertex, from)) = waiting.pop() {
        if order.iter().all(|(seen, _)| *seen != vertex) {
            order.push((vertex, from));
            let mut onwards: Vec<usize> = neighbours[vertex].iter().rev().copied().collect();
            onwards.sort_by_key(|next| neighbours[*next].len() > 1);
            waiting.extend(onwards.into_iter().map(|next| (next, vertex)));
        }
    }
    order
}

/// A spot for each vertex, or `NOWHERE` once the board is full. A ring goes out along one row and back along the next.
pub fn arrange(neighbours: &[Vec<usize>], board: &mut Board, columns: u8, rows: u8) -> Vec<u8> {
    let (mut spots, mut is_seen) = (vec![NOWHERE; neighbours.len()], vec![false; neighbours.len()]);
    for first in 0..neighbours.len() {
        if is_seen[first] {
            continue;
        }
        let members = walk(neighbours, first).into_iter().map(|(vertex, _)| vertex);
        let order = walk(neighbours, members.min_by_key(|it| (neighbours[*it].len() > 1, *it)).unwrap_or(first));
        let is_ring = order.len() > 2 && order.iter().all(|(vertex, _)| neighbours[*vertex].len() == 2);
        let width = if is_ring { order.len().div_ceil(2) } else { order.len() }.min(columns.into()) as u8;
        let corner = board.gap(width, columns, rows);
        for (vertex, from) in order {
            let near = if spots[from] == NOWHERE { corner } else { spots[from] };
            spots[vertex] =
                board.take_near(near, if is_ring { (corner % 8 + width).min(columns) } else { columns }, rows);
            if spots[vertex] == NOWHERE {
                spots[vertex] = board.take_near(near, columns, rows);
            }
            is_seen[vertex] = true;
        }
    }
    spots
}
