//! Shares the stage among the areas.
//!
//! The data has the top left. The column beside it and the band under it have sizes that depend on the stage alone,
//! so nothing that they hold moves the data. That gives way only where it would fold something beside empty space.

use super::claim::Claim;
use super::sharing::{Sharing, divide, stack};
use cellstep_scene::Role;
use kurbo::{Rect, Size};

/// A stage narrower than this has no column beside the data.
const COLUMN_FROM: f64 = 600.0;

/// Which areas go where, and how wide the column is.
#[derive(Clone)]
struct Plan {
    data: Vec<usize>,
    side: Vec<usize>,
    band: Vec<usize>,
    column: f64,
}

struct Stage<'a> {
    claims: &'a [Claim<'a>],
    size: Size,
}

/// The room of each area.
pub(super) fn share<'a>(claims: &'a [Claim<'a>], size: Size) -> Vec<(usize, Rect)> {
    let of_role = |role| (0..claims.len()).filter(|at| claims[*at].chooser.sheet.area.role == role).collect::<Vec<_>>();
    let (data, side, band) = (of_role(Role::Data), of_role(Role::Side), of_role(Role::Band));
    if data.is_empty() {
        return if claims.is_empty() {
            Vec::new()
        } else {
            divide(claims, &[side, band].concat(), size.to_rect()).rooms
        };
    }
    let stage = Stage { claims, size };
    let below = Plan { data: data.clone(), side: Vec::new(), band: [&side[..], &band].concat(), column: 0.0 };
    let has_column = size.width >= COLUMN_FROM && !side.is_empty();
    let column = (size.width * 0.27).clamp(200.0, 340.0).round();
    let usual = if has_column { Plan { data, side, band, column } } else { below.clone() };
    let mut best = stage.best(&usual);

    let mut others = vec![usual.clone()];
    if has_column {
        others.extend([below.clone(), Plan { side: below.band.clone(), band: Vec::new(), ..usual.clone() }]);
        others.push(Plan {
            side: below.band.clone(),
            band: Vec::new(),
            column: (size.width / 2.0).round(),
            ..usual.clone()
        });
    }
    // Later data areas can make do with the column, or the band.
    if let [first, later @ ..] = &usual.data[..]
        && !later.is_empty()
    {
        let side = [later, &usual.side].concat();
        others.extend(has_column.then(|| Plan { data: vec![*first], side, ..usual.clone() }));
        others.push(Plan { data: vec![*first], band: [later, &usual.band].concat(), ..usual.clone() });
    }
    for plan in others {
        if best.is_poor() {
            best.improve(stage.best(&plan));
        }
        // The band takes no more than it needs, or up to half the stage.
        for height in [0.1, 0.18, 0.26, 0.36, 0.5, 0.62].into_iter().filter(|_| !plan.band.is_empty()) {
            if best.is_poor() {
                best.improve(stage.arrange(&plan, (size.height * (1.0 - height)).round()));
            }
        }
    }
    best.rooms
}

impl Stage<'_> {
    /// The plan with its band starting at `split`.
    fn arrange(&self, plan: &Plan, split: f64) -> Sharing {
        let (Size { width, height }, claims) = (self.size, self.claims);
        let edge = width - plan.column;
        let mut sharing = divide(claims, &plan.data, Rect::new(0.0, 0.0, edge, split));
        let column = Rect::new(edge, 0.0, width, if plan.side.is_empty() { split } else { height });
        if plan.column > 0.0 {
            let share = if plan.column > 340.0 { divide } else { stack };
            sharing = sharing.and(share(claims, &plan.side, column));
        }
        let band = Rect::new(0.0, split, if plan.side.is_empty() { width } else { edge }, height);
        if plan.band.is_empty() { sharing } else { sharing.and(divide(claims, &plan.band, band)) }
    }

    /// The plan with its usual band, or with one that rises as far as the data lets it and takes what the column
    /// cannot hold.
    fn best(&self, plan: &Plan) -> Sharing {
        let (claims, height, width) = (self.claims, self.size.height, self.size.width - plan.column);
        let rows = (plan.band.len() as f64 * 180.0 / width).ceil();
        let kept = match plan.band.iter().all(|at| claims[*at].heading.is_empty()) {
            true => plan.band.iter().map(|at| claims[*at].need(width).whole).sum(),
            false => (height * (0.1 + 0.14 * rows).min(0.5)).min(130.0 * rows).round(),
        };
        let mut best = self.arrange(plan, height - kept);
        let data = divide(claims, &plan.data, Rect::new(0.0, 0.0, width, height - kept));
        let bottom = |is_roomy: bool| {
            let height = |(at, room): &(usize, Rect)| match is_roomy {
                true => claims[*at].roomy_height(room.width()),
                false => claims[*at].need(room.width()).whole,
            };
            let at = |x: f64| data.rooms.iter().filter(|(_, room)| room.x0 <= x && x < room.x1).map(height).sum();
            data.rooms.iter().map(|(_, room)| at(room.x0)).fold(0.0, f64::max)
        };
        for is_roomy in [true, false] {
            // Packing the data tight moves it, which is not worth a few more lines of a stack.
            if best.loss <= data.loss || data.loss > 0.0 || !is_roomy && !best.is_poor() {
                break;
            }
            let (split, mut plan) = (bottom(is_roomy).min(height - kept), plan.clone());
            loop {
                best.improve(self.arrange(&plan, split));
                let tallest =
                    (0..plan.side.len()).max_by_key(|at| claims[plan.side[*at]].need(plan.column).whole as u64);
                let Some(tallest) = tallest.filter(|_| best.loss > 0.0 && height - split > 70.0) else { break };
                plan.band.push(plan.side.remove(tallest));
            }
        }
        best
    }
}
