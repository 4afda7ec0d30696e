//! Changes to a sharing of the stage that go by what the areas turned out to use, and not by an estimate.

use cellstep_machine::Order;
use kurbo::Rect;

/// Less than this is not worth moving a border for.
const LEAST_GAIN: f64 = 8.0;
/// A column gains no more width than this.
const MOST_WIDENING: f64 = 260.0;
/// The least room for an area that stands in the empty part of another.
const LEAST_INSET: (f64, f64) = (110.0, 60.0);

/// An area's room, and what it made of it.
#[derive(Clone, Copy)]
pub(super) struct Use {
    pub area: usize,
    pub room: Rect,
    pub width: f64,
    pub height: f64,
    pub is_folded: bool,
    /// Whether it shows none of its things, though it has a full share.
    pub is_blank: bool,
    pub is_data: bool,
    pub is_mirrored: bool,
    pub is_key: bool,
}

fn rooms(uses: &[Use]) -> Vec<(usize, Rect)> {
    uses.iter().map(|it| (it.area, it.room)).collect()
}

/// Passes the height that areas leave unused to those that `wants` it: below them, or else above them if `is_upwards`.
pub(super) fn pass_height(uses: &[Use], is_upwards: bool, wants: &dyn Fn(&Use) -> bool) -> Option<Vec<(usize, Rect)>> {
    let flip = |uses: &mut [Use]| {
        for Use { room, .. } in uses.iter_mut().filter(|_| is_upwards) {
            (room.y0, room.y1) = (-room.y1, -room.y0);
        }
    };
    let (mut uses, mut has_moved) = (uses.to_vec(), false);
    flip(&mut uses);
    let mut order: Vec<usize> = (0..uses.len()).collect();
    order.order_by(|a, b| uses[*a].room.y1.total_cmp(&uses[*b].room.y1));
    for giver in order {
        // The border under the giver, as far as rooms that touch it reach.
        let (y, mut span) = (uses[giver].room.y1, uses[giver].room);
        let is_across = |room: Rect, span: Rect| room.x0 < span.x1 && span.x0 < room.x1;
        for _ in 0..uses.len() {
            let touching = uses.iter().map(|it| it.room).filter(|room| room.y0 == y || room.y1 == y);
            span = touching.fold(span, |span, room| if is_across(room, span) { span.union(room) } else { span });
        }
        let above = uses.iter().filter(|it| it.room.y1 == y && is_across(it.room, span));
        let spare = above.map(|it| it.room.height() - it.height).fold(f64::INFINITY, f64::min).floor();
        let parts_mirror = uses.iter().any(|it| it.room.y0 == y && is_across(it.room, span) && it.is_mirrored);
        if spare < LEAST_GAIN
            || parts_mirror
            || !uses.iter().any(|it| it.room.y0 >= y && is_across(it.room, span) && wants(it))
        {
            continue;
        }
        for it in uses.iter_mut().filter(|it| is_across(it.room, span)) {
            if it.room.y1 == y {
                it.room.y1 -= spare;
            } else if it.room.y0 == y {
                it.room.y0 -= spare;
                it.height = if wants(it) { f64::INFINITY } else { it.height };
            }
        }
        has_moved = true;
    }
    flip(&mut uses);
    has_moved.then(|| rooms(&uses))
}

/// Gives the column the width that the areas to its left do not use.
pub(super) fn pass_width(uses: &[Use]) -> Option<Vec<(usize, Rect)>> {
    let border = uses.iter().filter(|it| it.is_data).map(|it| it.room.x1).reduce(f64::max)?;
    let spare = uses.iter().filter(|it| it.room.x1 == border).map(|it| it.room.width() - it.width);
    let spare = spare.fold(MOST_WIDENING, f64::min).floor();
    let moved = |x: f64| if x == border { x - spare } else { x };
    let is_wanted = spare >= LEAST_GAIN
        && !uses.iter().any(|it| it.is_mirrored)
        && uses.iter().any(|it| it.room.x0 == border && it.is_folded);
    is_wanted.then(|| {
        uses.iter().map(|it| (it.area, Rect { x0: moved(it.room.x0), x1: moved(it.room.x1), ..it.room })).collect()
    })
}

/// The ways to move an area into the part of a data area's room that its shape leaves `empty`. A neighbour takes the
/// room that it had.
pub(super) fn insets(uses: &[Use], empty: Rect) -> Vec<Vec<(usize, Rect)>> {
    let hosts = uses.iter().filter(|it| it.is_data).map(|it| it.room.intersect(empty).trunc());
    let Some(inset) = hosts.into_iter().find(|it| it.width() >= LEAST_INSET.0 && it.height() >= LEAST_INSET.1) else {
        return Vec::new();
    };
    let mut guests: Vec<_> = (0..uses.len()).filter(|at| !uses[*at].is_data && !uses[*at].is_key).collect();
    guests.order_by_key(|at| !uses[*at].is_folded);
    let moved = |guest: usize| {
        let (mut uses, left) = (uses.to_vec(), uses[guest].room);
        uses[guest].room = inset;
        let adjoins = |room: Rect| (room.union(left).area() - room.area() - left.area()).abs() < 1.0;
        if let Some(heir) = uses.iter_mut().find(|it| !it.is_data && !it.is_key && adjoins(it.room)) {
            heir.room = heir.room.union(left);
        } else if (left.y0 - inset.y1).abs() < LEAST_GAIN && left.x0 <= inset.x0 && inset.x1 <= left.x1 {
            uses[guest].room.y1 = left.y1;
        }
        rooms(&uses)
    };
    guests.into_iter().map(moved).collect()
}
