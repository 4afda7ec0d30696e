//! Things that have their places relative to one another.

use super::tree::Joint;
use kurbo::{Point, Rect, Size, Vec2};

/// What stands at a place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Item {
    /// The thing with this index.
    Thing(usize),
    /// The thing, stretched to this size: a tile of a table, or a wall.
    Stretched(usize, Size),
    /// A heading of a table, stretched to this size, again over the run of rows with this number.
    Repeated(usize, Size, usize),
    /// The thing, with its text wrapped to this width.
    Narrowed(usize, f64),
    /// The fold that starts at the thing.
    Fold(usize),
    /// The fold for what a group leaves out.
    Rest(usize),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Block {
    /// Each item with the top left of its outline.
    pub items: Vec<(Item, Point)>,
    /// The space that it keeps for itself, corridors for arrows included.
    pub solids: Vec<Rect>,
    /// How much its shape has been bent to fit the width, on the scale on which folding all of an area is 1.
    pub strain: f64,
    /// In a tree of wide boxes, how each thing or fold is joined to its parent.
    pub joints: Vec<(usize, Joint)>,
}

impl Block {
    /// One item at the origin.
    pub fn of(item: Item, footprint: Rect) -> Self {
        Self { items: vec![(item, Point::ZERO)], solids: vec![footprint], ..Self::default() }
    }

    // This and the next two are most of the time that a layout takes, so they are plain loops.
    pub fn bounds(&self) -> Rect {
        let mut all = self.solids.first().copied().unwrap_or_default();
        for solid in &self.solids {
            all.x0 = if solid.x0 < all.x0 { solid.x0 } else { all.x0 };
            all.y0 = if solid.y0 < all.y0 { solid.y0 } else { all.y0 };
            all.x1 = if solid.x1 > all.x1 { solid.x1 } else { all.x1 };
            all.y1 = if solid.y1 > all.y1 { solid.y1 } else { all.y1 };
        }
        all
    }

    pub fn add(&mut self, mut other: Block, by: Vec2) {
        self.strain += other.strain;
        if by != Vec2::ZERO {
            for (_, at) in &mut other.items {
                (at.x, at.y) = (at.x + by.x, at.y + by.y);
            }
            for Rect { x0, y0, x1, y1 } in &mut other.solids {
                (*x0, *y0, *x1, *y1) = (*x0 + by.x, *y0 + by.y, *x1 + by.x, *y1 + by.y);
            }
        }
        if self.items.is_empty() && self.solids.is_empty() {
            (self.items, self.solids) = (other.items, other.solids);
        } else {
            self.items.append(&mut other.items);
            self.solids.append(&mut other.solids);
        }
    }

    /// How far to the right `other` must be, when it is `down` lower, to be clear of this.
    pub fn clearance(&self, other: &Block, down: f64) -> f64 {
        let mut least = f64::NEG_INFINITY;
        for theirs in &other.solids {
            let (top, bottom) = (theirs.y0 + down, theirs.y1 + down);
            for own in &self.solids {
                if own.y0 < bottom && top < own.y1 && own.x1 - theirs.x0 > least {
                    least = own.x1 - theirs.x0;
                }
            }
        }
        least
    }
}

/// Puts blocks in lines, as words are, so that they read in order.
pub(super) fn flow(blocks: Vec<Block>, width: f64) -> Block {
    let (mut all, mut x, mut y, mut bottom) = (Block::default(), 0.0, 0.0, 0.0_f64);
    for block in blocks {
        let bounds = block.bounds();
        if x > 0.0 && x + bounds.width() > width {
            (x, y) = (0.0, bottom);
        }
        all.add(block, Vec2::new(x - bounds.x0, y - bounds.y0));
        (x, bottom) = (x + bounds.width(), bottom.max(y + bounds.height()));
    }
    all
}

/// Puts `piece` in the highest line of `all` that has room for it at the right, or else under it.
pub(super) fn tuck(all: &mut Block, piece: Block, width: f64) {
    let (outer, own) = (all.bounds(), piece.bounds());
    let tops = all.solids.iter().map(|solid| solid.y0).chain([outer.y1]).map(|top| top - own.y0);
    let places = tops.map(|y| Vec2::new((all.clearance(&piece, y) + TUCK_GAP).max(outer.x0 - own.x0), y));
    let fits = |by: &Vec2| by.x + own.x1 <= outer.x0 + width || by.y + own.y0 >= outer.y1;
    let by = places.filter(fits).reduce(|best, by| if by.y < best.y { by } else { best }).unwrap_or_default();
    all.add(piece, by);
}

/// The gap before a piece that is tucked in, so that it is not read as the rest of that line.
const TUCK_GAP: f64 = 10.0;
/// The width of a strip of the skyline.
const STRIP: f64 = 4.0;

/// Puts each block, in order, as high and then as far left as it goes within `width`. One that is added last moves
/// no other.
pub(super) fn pack(blocks: Vec<Block>, width: f64) -> Block {
    let strips = (width / STRIP).max(1.0) as usize;
    let (mut skyline, mut all) = (vec![0.0_f64; strips], Block::default());
    for block in blocks {
        let bounds = block.bounds();
        let span = ((bounds.width() / STRIP).ceil() as usize).clamp(1, strips);
        let mut best = (f64::INFINITY, 0);
        for start in (0..=strips - span).filter(|at| *at == 0 || skyline[at - 1] != skyline[*at]) {
            if skyline[start] < best.0 {
                let top = skyline[start..start + span].iter().fold(0.0, |top: f64, height| top.max(*height));
                best = if top < best.0 { (top, start) } else { best };
            }
        }
        let (top, start) = best;
        skyline[start..start + span].fill(top + bounds.height());
        all.add(block, Vec2::new(start as f64 * STRIP - bounds.x0, top - bounds.y0));
    }
    all
}
