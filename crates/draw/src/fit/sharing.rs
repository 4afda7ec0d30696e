//! Divides one rectangle among some areas, and says how well they fit.

use super::claim::Claim;
use kurbo::Rect;

const NARROWEST: f64 = 130.0;
/// An arrangement takes over from an earlier one only if it is this much better, so that they seldom change places.
const MARGIN: f64 = 0.25;
/// The part of the stage that an area may leave empty while something is folded.
const WASTE: f64 = 0.11;
/// The loss when something that must be in view is not.
const LACKING: f64 = 8.0;

/// A room for each of some areas.
#[derive(Clone, Default)]
pub(super) struct Sharing {
    pub rooms: Vec<(usize, Rect)>,
    /// How much is left out.
    pub loss: f64,
    strain: f64,
    /// The largest empty part of a room, as a part of the stage.
    waste: f64,
}

impl Sharing {
    pub fn and(mut self, other: Sharing) -> Self {
        self.rooms.extend(other.rooms);
        Self {
            loss: self.loss + other.loss,
            strain: self.strain + other.strain,
            waste: self.waste.max(other.waste),
            ..self
        }
    }

    /// Whether it folds or bends something beside empty space, or leaves out what must be in view.
    pub fn is_poor(&self) -> bool {
        self.loss >= LACKING || (self.loss > 0.0 || self.strain > 0.4) && self.waste > WASTE
    }

    fn cost(&self) -> f64 {
        self.loss + self.strain + if self.loss > 0.0 { 10.0 * (self.waste - WASTE).max(0.0) } else { 0.0 }
    }

    pub fn improve(&mut self, other: Sharing) {
        if other.cost() + MARGIN < self.cost() {
            *self = other;
        }
    }
}

/// Divides `room` into columns of areas. Empty data areas take a line each at the foot.
pub(super) fn divide(claims: &[Claim], areas: &[usize], mut room: Rect) -> Sharing {
    let (lines, full): (Vec<usize>, Vec<usize>) =
        areas.iter().partition(|at| claims[**at].heading.is_empty() && claims[**at].is_data());
    if full.is_empty() {
        return stack(claims, &lines, room);
    }
    let foot = room.y1 - lines.iter().map(|at| claims[*at].need(room.width()).whole).sum::<f64>();
    let lines = if lines.is_empty() { Sharing::default() } else { stack(claims, &lines, Rect { y0: foot, ..room }) };
    room.y1 = foot;

    // A cut has a bit for each area but the first, which is set if that area starts a column.
    let bits = (full.len() - 1).min(6);
    let is_under = |bit: &usize| claims[full[bit + 1]].chooser.sheet.area.is_under;
    let wanted: u32 = (0..bits).filter(|bit| !is_under(bit)).map(|bit| 1 << bit).sum();
    let mut cuts: Vec<u32> = (0..1 << bits).collect();
    cuts.sort_by_key(|cut| (cut ^ wanted).count_ones());
    let mut best = Sharing { loss: f64::INFINITY, ..Sharing::default() };
    for cut in cuts {
        let starts = (0..bits).filter(|bit| cut >> bit & 1 == 1).map(|bit| bit + 1);
        let edges: Vec<_> = [0].into_iter().chain(starts).chain([full.len()]).collect();
        let columns: Vec<_> = edges.windows(2).map(|pair| &full[pair[0]..pair[1]]).collect();
        let skews: &[f64] = match columns.len() {
            2 if claims[full[0]].is_data() => &[1.0, 1.5, 0.7, 0.45],
            2 => &[1.0, 1.6, 0.6],
            _ => &[1.0],
        };
        for skew in skews {
            let share = |column: &&[usize]| column.iter().map(|at| claims[*at].share()).fold(0.0, f64::max);
            let mut shares: Vec<f64> = columns.iter().map(share).collect();
            shares[0] *= skew;
            let widths = shares.iter().map(|share| (room.width() * share / shares.iter().sum::<f64>()).floor());
            if columns.len() > 1 && widths.clone().any(|width| width < NARROWEST) {
                continue;
            }
            let (mut x, mut sharing) = (room.x0, Sharing::default());
            for (column, width) in columns.iter().zip(widths) {
                sharing = sharing.and(stack(claims, column, Rect::new(x, room.y0, x + width, room.y1)));
                x += width;
            }
            best.improve(sharing);
            if best.cost() <= MARGIN {
                return best.and(lines);
            }
        }
    }
    best.and(lines)
}

/// Areas one under another. If they need more than the height, each has its heading, then what must be in view, and
/// then a part of the rest by its share.
pub(super) fn stack(claims: &[Claim], areas: &[usize], room: Rect) -> Sharing {
    let own: Vec<_> = areas.iter().map(|at| (&claims[*at], claims[*at].need(room.width()))).collect();
    let mut floors: Vec<_> = own.iter().map(|(_, need)| need.heading).collect();
    let mut spare = room.height() - floors.iter().sum::<f64>();
    let mut sharing = Sharing { loss: if spare < 0.0 { 100.0 - spare } else { 0.0 }, ..Sharing::default() };
    let mut order: Vec<usize> = (0..areas.len()).collect();
    order.sort_by_key(|at| !own[*at].0.is_needed());
    for at in order {
        let (claim, need) = own[at];
        if need.least - floors[at] <= spare {
            (floors[at], spare) = (need.least, spare - (need.least - floors[at]));
        } else {
            sharing.loss += if claim.is_needed() { LACKING } else { 0.5 };
        }
    }
    // While there is room each keeps its share of the height, so that the area below stays still as it grows.
    let has_room = own.iter().map(|(_, need)| need.whole).sum::<f64>() <= room.height();
    let height = |at: usize, level: f64| match own[at] {
        (claim, need) if has_room && !claim.heading.is_empty() => (level * claim.share()).max(need.whole),
        (claim, need) => (level * claim.share()).clamp(floors[at], need.whole.max(floors[at])),
    };
    let (mut low, mut high) = (0.0, room.height() * 100.0);
    for _ in 0..24 {
        let level = f64::midpoint(low, high);
        let total: f64 = (0..areas.len()).map(|at| height(at, level)).sum();
        *(if total > room.height() { &mut high } else { &mut low }) = level;
    }
    let (mut y, mut empty) = (room.y0, room.area());
    for (at, (claim, need)) in own.iter().enumerate() {
        let bottom = if at + 1 == areas.len() { room.y1 } else { (y + height(at, low).floor()).min(room.y1) };
        let given = bottom - y;
        if given < need.whole {
            let hidden = (need.whole - given.max(need.heading)) / (need.whole - need.heading + 1.0);
            sharing.loss += 0.3 + claim.share() * hidden;
        }
        sharing.strain += need.strain;
        let unused = (room.width() * (given - need.whole)).max((room.width() - need.width) * (given - need.heading));
        empty = if at == 0 { unused } else { empty.max(unused) };
        sharing.rooms.push((areas[at], Rect::new(room.x0, y, room.x1, bottom)));
        y = bottom;
    }
    Sharing { waste: empty / claims[0].stage.area(), ..sharing }
}
