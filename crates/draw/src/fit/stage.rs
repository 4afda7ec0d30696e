//! Shares the stage among the areas.
//!
//! The data has the top left. The column beside it and the band under it have sizes that depend on the stage alone,
//! so nothing that they hold moves the data. Other plans are kept for when that turns out badly.

use super::claim::Claim;
use super::mirror;
use super::sharing::{Sharing, divide, divisions, stack};
use cellstep_machine::Order;
use cellstep_scene::Role;
use kurbo::{Rect, Size};

/// A stage narrower than this has no column beside the data, and a column wider than this can be divided.
const COLUMN_FROM: f64 = 600.0;
const WIDEST_COLUMN: f64 = 340.0;
const NARROWEST_COLUMN: f64 = 140.0;
/// A band holds a callout of three lines.
const LOWEST_BAND: f64 = 114.0;
/// What it costs the data to take the whole stage from the other areas.
const CROWDING: f64 = 3.0;

/// Which areas go where, and how wide the column is.
#[derive(Clone)]
struct Plan {
    data: Vec<usize>,
    side: Vec<usize>,
    band: Vec<usize>,
    column: f64,
}

pub(super) struct Stage<'a> {
    claims: &'a [Claim<'a>],
    /// What the keys leave.
    size: Size,
    usual: Plan,
    /// The rooms of the keys, which are the same in every plan.
    pub keys: Vec<(usize, Rect)>,
}

impl<'a> Stage<'a> {
    pub fn new(claims: &'a [Claim<'a>], mut size: Size) -> Self {
        let of_role =
            |role| (0..claims.len()).filter(|at| claims[*at].chooser.sheet.area.role == role).collect::<Vec<_>>();
        let (data, side, band) = (of_role(Role::Data), of_role(Role::Side), of_role(Role::Band));
        let (keys, foot) = (of_role(Role::Key), size.height);
        size.height -= keys.iter().map(|at| claims[*at].need(size.width).whole).sum::<f64>().min(0.2 * foot).floor();
        let keys = stack(claims, &keys, Rect::new(0.0, size.height, size.width, foot)).rooms;
        let usual = match () {
            _ if data.is_empty() => {
                Plan { data: [side, band].concat(), side: Vec::new(), band: Vec::new(), column: 0.0 }
            }
            _ if size.width < COLUMN_FROM || side.is_empty() => {
                Plan { data, band: [side, band].concat(), side: Vec::new(), column: 0.0 }
            }
            _ => Plan { data, side, band, column: (size.width * 0.27).clamp(200.0, WIDEST_COLUMN).round() },
        };
        Self { claims, size, usual, keys }
    }

    /// The usual plan, or one that suits the data much better. Only the data has a say in this.
    fn plan(&self) -> (Plan, Sharing) {
        let data = |plan: &Plan| {
            let room = Rect::new(0.0, 0.0, self.size.width - plan.column, self.usual_split(plan));
            (room.area() / self.size.area(), divide(self.claims, &plan.data, room))
        };
        let (mut plan, (part, mut best)) = (self.usual.clone(), data(&self.usual));
        let all = [&plan.side[..], &plan.band].concat();
        let below = Plan { side: Vec::new(), band: all.clone(), column: 0.0, ..plan.clone() };
        let beside = Plan { side: all, band: Vec::new(), ..plan.clone() };
        // The need of a tree of goals changes at every step, and the other data must not follow it about.
        let is_settled = plan.data.len() > 1 && plan.data.iter().any(|at| self.claims[*at].is_tree());
        for other in [below, beside].into_iter().filter(|_| self.usual.column > 0.0 && !is_settled) {
            if best.is_poor() {
                let (own, sharing) = data(&other);
                plan = if best.improve(sharing.charged(CROWDING * (own - part).max(0.0))) { other } else { plan };
            }
        }
        (plan, best)
    }

    /// The sharings for mirrored data, if that is what it has.
    fn mirrored(&self) -> Option<Vec<Vec<(usize, Rect)>>> {
        let Plan { data, side, band, .. } = &self.usual;
        let is_mirrored = data.first().is_some_and(|at| self.claims[*at].is_mirrored());
        is_mirrored.then(|| mirror::sharings(self.claims, data, &[&side[..], band].concat(), self.size))
    }

    /// The rooms that nearly every picture has.
    pub fn usual(&self) -> Vec<(usize, Rect)> {
        self.mirrored().map_or_else(|| self.suited().rooms, |mut sharings| sharings.swap_remove(0))
    }

    /// The plan that suits the data. Its band rises as far as the data lets it, to take what the column cannot hold.
    fn suited(&self) -> Sharing {
        let (claims, height, (mut plan, data)) = (self.claims, self.size.height, self.plan());
        let (width, split) = (self.size.width - plan.column, self.usual_split(&plan));
        // A first area that is too tall takes the whole height, and the band starts beside it.
        if let [(first, room), _, ..] = data.rooms[..]
            && (room.y0, room.y1) == (0.0, split)
            && plan.side.is_empty()
            && width - room.x1 >= WIDEST_COLUMN
            && claims[first].need(room.width()).lowest().whole > split
        {
            let mut data = data;
            data.rooms[0].1.y1 = height;
            return data.and(divide(claims, &plan.band, Rect::new(room.x1, split, width, height)));
        }
        let mut rest = self.rest(&plan, split);
        // Only data in a single row can lose its spare height and not move.
        let is_line = |(at, _): &&(usize, Rect)| claims[*at].heading.is_empty();
        if rest.loss == 0.0
            || data.loss > 0.0
            || data.rooms.iter().filter(|it| !is_line(it)).any(|(_, room)| room.y0 > 0.0)
        {
            return data.and(rest);
        }
        let roomy = |(at, room): &(usize, Rect)| claims[*at].roomy_height(room.width());
        let tallest = data.rooms.iter().filter(|it| !is_line(it)).map(roomy).fold(0.0, f64::max);
        let higher = (tallest + data.rooms.iter().filter(is_line).map(roomy).sum::<f64>()).min(split);
        let mut has_risen = false;
        loop {
            has_risen |= rest.improve(self.rest(&plan, higher));
            let tallest = (0..plan.side.len()).max_by_key(|at| claims[plan.side[*at]].need(plan.column).whole as u64);
            let Some(tallest) = tallest.filter(|_| rest.loss > 0.0 && height - higher > 70.0) else { break };
            plan.band.push(plan.side.remove(tallest));
        }
        if has_risen { divide(claims, &plan.data, Rect::new(0.0, 0.0, width, higher)) } else { data }.and(rest)
    }

    /// Other ways to share the stage, the most promising first. Those that leave the data as it is in the `usual`
    /// rooms have a start.
    pub fn others(&self, rooms: &[(usize, Rect)]) -> Vec<Vec<(usize, Rect)>> {
        if let Some(sharings) = self.mirrored() {
            return sharings;
        }
        let (usual, Size { width, height }) = (&self.usual, self.size);
        let all = [&usual.side[..], &usual.band].concat();
        let mut plans = vec![usual.clone()];
        if usual.column > 0.0 {
            plans.push(Plan { side: Vec::new(), band: all.clone(), column: 0.0, ..usual.clone() });
        }
        if width >= COLUMN_FROM && !all.is_empty() {
            let columns = [(width * 0.27).clamp(200.0, WIDEST_COLUMN), NARROWEST_COLUMN, width * 0.48, width * 0.66];
            plans.extend(columns.map(|it| Plan {
                side: all.clone(),
                band: Vec::new(),
                column: it.round(),
                ..usual.clone()
            }));
        }
        // Later data areas can make do with the column, or the band.
        if let [first, later @ ..] = &usual.data[..]
            && !later.is_empty()
        {
            let (data, side) = (vec![*first], [later, &usual.side].concat());
            plans.extend((usual.column > 0.0).then(|| Plan { data: data.clone(), side, ..usual.clone() }));
            plans.push(Plan { data: data.clone(), band: [later, &usual.band].concat(), ..usual.clone() });
            plans.push(Plan { data, side: Vec::new(), band: [later, &all].concat(), column: 0.0 });
        }
        let mut others = Vec::new();
        for plan in plans {
            let splits = [0.88, 0.78, 0.66, 0.54, 0.42, 0.3, 0.15].map(|part| (height * part).round());
            for split in
                [self.usual_split(&plan)].into_iter().chain(splits.into_iter().filter(|_| !plan.band.is_empty()))
            {
                let (rest, room) = (self.rest(&plan, split), Rect::new(0.0, 0.0, width - plan.column, split));
                others.extend(divisions(self.claims, &plan.data, room).map(|data| data.and(rest.clone())));
            }
        }
        let is_moved = |(at, room): &(usize, Rect)| {
            let (claim, Some((_, usual))) = (&self.claims[*at], rooms.iter().find(|it| it.0 == *at)) else {
                return true;
            };
            let is_cut = room.y1 != usual.y1 && room.height().min(usual.height()) < claim.roomy_height(room.width());
            claim.is_data()
                && !claim.heading.is_empty()
                && ((room.x0, room.y0, room.x1) != (usual.x0, usual.y0, usual.x1) || is_cut)
        };
        let mut others: Vec<_> =
            others.into_iter().map(|it| (it.grade() + 4 * u32::from(it.rooms.iter().any(is_moved)), it)).collect();
        others.order_by_key(|(grade, _)| *grade);
        others.into_iter().map(|(_, sharing)| sharing.rooms).collect()
    }

    /// Where the band starts.
    fn usual_split(&self, plan: &Plan) -> f64 {
        let (height, width) = (self.size.height, self.size.width - plan.column);
        let rows = (plan.band.len() as f64 * 180.0 / width).ceil();
        height
            - match plan.band.iter().all(|at| self.claims[*at].heading.is_empty()) {
                true => plan.band.iter().map(|at| self.claims[*at].need(width).whole).sum(),
                false => {
                    let least = LOWEST_BAND.min(0.33 * height);
                    (height * (0.1 + 0.14 * rows).min(0.44)).clamp(least, 130.0 * rows).round()
                }
            }
    }

    /// The plan's column, and its band from `split` down.
    fn rest(&self, plan: &Plan, split: f64) -> Sharing {
        let (Size { width, height }, edge) = (self.size, self.size.width - plan.column);
        let share = if plan.column > WIDEST_COLUMN { divide } else { stack };
        let column = share(
            self.claims,
            &plan.side,
            Rect::new(edge, 0.0, width, if plan.side.is_empty() { split } else { height }),
        );
        column.and(divide(
            self.claims,
            &plan.band,
            Rect::new(0.0, split, if plan.side.is_empty() { width } else { edge }, height),
        ))
    }
}
