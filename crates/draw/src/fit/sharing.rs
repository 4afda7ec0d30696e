//! Divides one rectangle among some areas, and estimates how well they fit.

use super::claim::Claim;
use cellstep_machine::Order;
use cellstep_scene::Arrangement;
use kurbo::Rect;

const NARROWEST: f64 = 130.0;
const NARROWEST_TREE: f64 = 520.0;
/// An arrangement takes over from an earlier one only if it is this much better, so that they seldom change places.
const MARGIN: f64 = 0.25;
/// The part of the stage that an area may leave empty while something is folded.
const WASTE: f64 = 0.12;
/// The loss when something that must be in view is not.
const LACKING: f64 = 8.0;
/// What the areas beside the data lose counts for this much. It changes at every step, and must not move the data.
const BESIDE: f64 = 0.4;

/// A room for each of some areas.
#[derive(Clone, Default)]
pub(super) struct Sharing {
    pub rooms: Vec<(usize, Rect)>,
    /// How much is left out.
    pub loss: f64,
    /// The same with how much is bent, weighted by the areas' roles.
    cost: f64,
    /// The largest empty part of a room, as a part of the stage.
    waste: f64,
}

impl Sharing {
    pub fn and(mut self, other: Sharing) -> Self {
        self.rooms.extend(other.rooms);
        Self { loss: self.loss + other.loss, cost: self.cost + other.cost, waste: self.waste.max(other.waste), ..self }
    }

    /// Whether it leaves something out, or breaks a tree into rows.
    pub fn is_poor(&self) -> bool {
        self.loss > 0.0 || self.cost > 0.4
    }

    pub fn charged(self, cost: f64) -> Self {
        Self { cost: self.cost + cost, ..self }
    }

    /// The lower, the more promising. It is coarse, so that the order of two sharings seldom changes.
    pub fn grade(&self) -> u32 {
        ((self.cost + if self.loss > 0.0 { 12.0 * (self.waste - WASTE).max(0.0) } else { 0.0 }) / MARGIN) as u32
    }

    /// Becomes `other` if that is clearly better. Returns whether it did.
    pub fn improve(&mut self, other: Sharing) -> bool {
        let is_better =
            other.cost + MARGIN < self.cost || other.loss == 0.0 && self.loss > 0.0 && other.cost < self.cost;
        if is_better {
            *self = other;
        }
        is_better
    }
}

/// The first of the [`divisions`] that is good enough, or else the best.
pub(super) fn divide(claims: &[Claim], areas: &[usize], room: Rect) -> Sharing {
    let mut divisions = divisions(claims, areas, room);
    let mut best = divisions.next().unwrap_or_default();
    while let Some(other) = (best.loss > 0.0 || best.cost > MARGIN).then(|| divisions.next()).flatten() {
        best.improve(other);
    }
    best
}

/// The ways to divide `room` into columns of areas, the wanted one first. Empty data areas take a line at the foot.
pub(super) fn divisions<'a>(claims: &'a [Claim], areas: &[usize], room: Rect) -> impl Iterator<Item = Sharing> + 'a {
    let (mut lines, mut full): (Vec<usize>, Vec<usize>) =
        areas.iter().partition(|at| claims[**at].heading.is_empty() && claims[**at].is_data());
    if full.is_empty() {
        full = std::mem::take(&mut lines);
    }
    let foot = room.y1 - lines.iter().map(|at| claims[*at].need(room.width()).whole).sum::<f64>();
    let lines = stack(claims, &lines, Rect { y0: foot, ..room });

    // A cut has a bit for each area but the first, which is set if that area starts a column.
    let bits = full.len().saturating_sub(1).min(5);
    let is_under = |claim: &Claim| claim.chooser.sheet.area.is_under || claim.heading.is_empty() && claim.is_data();
    let wanted: u32 = (0..bits).filter(|bit| !is_under(&claims[full[bit + 1]])).map(|bit| 1 << bit).sum();
    let mut cuts: Vec<u32> = (0..1 << bits).collect();
    cuts.order_by_key(|cut| (cut ^ wanted).count_ones());
    let skews = |cut: u32| if cut.count_ones() == 1 { &[1.0, 1.55, 0.65, 0.42][..] } else { &[1.0] };
    let tries = cuts.into_iter().flat_map(move |cut| skews(cut).iter().map(move |skew| (cut, *skew)));
    tries.filter_map(move |(cut, skew)| {
        let starts = (0..bits).filter(|bit| cut >> bit & 1 == 1).map(|bit| bit + 1);
        let edges: Vec<_> = [0].into_iter().chain(starts).chain([full.len()]).collect();
        let columns: Vec<_> = edges.windows(2).map(|pair| &full[pair[0]..pair[1]]).collect();
        let share = |column: &&[usize]| column.iter().map(|at| claims[*at].share()).fold(0.01, f64::max);
        let mut shares: Vec<f64> = columns.iter().map(share).collect();
        shares[0] *= skew;
        let (mut x, mut sharing) = (room.x0, lines.clone());
        for (column, share) in columns.iter().zip(&shares) {
            let width = (room.width() * share / shares.iter().sum::<f64>()).floor();
            let has_tree = column.iter().any(|at| claims[*at].chooser.sheet.area.arrangement == Arrangement::Tree);
            if width < if has_tree { NARROWEST_TREE } else { NARROWEST } && cut > 0 {
                return None;
            }
            sharing = sharing.and(stack(claims, column, Rect::new(x, room.y0, x + width, foot)));
            x += width;
        }
        Some(sharing)
    })
}

/// Areas one under another. If they need more than the height, each has its heading, then what must be in view, and
/// then a part of the rest by its share.
pub(super) fn stack(claims: &[Claim], areas: &[usize], room: Rect) -> Sharing {
    let mut own: Vec<_> = areas.iter().map(|at| (&claims[*at], claims[*at].need(room.width()))).collect();
    if own.iter().map(|(_, need)| need.whole).sum::<f64>() > room.height() {
        own.iter_mut().for_each(|(_, need)| *need = need.lowest());
    }
    let mut floors: Vec<_> = own.iter().map(|(_, need)| need.heading).collect();
    let mut spare = room.height() - floors.iter().sum::<f64>();
    let mut cost = if spare < -0.5 { 100.0 - spare } else { 0.0 };
    let mut order: Vec<usize> = (0..areas.len()).collect();
    order.order_by_key(|at| !own[*at].0.is_needed());
    for at in order {
        let (claim, need) = own[at];
        if need.least - floors[at] <= spare {
            (floors[at], spare) = (need.least, spare - (need.least - floors[at]));
        } else {
            cost += if claim.is_needed() { LACKING } else { 0.5 };
        }
    }
    // While there is room each keeps its share of the height, so that the area below stays still as it grows.
    let has_room = own.iter().map(|(_, need)| need.whole).sum::<f64>() <= room.height();
    let height = |at: usize, level: f64| match own[at] {
        (claim, need) if has_room && !claim.heading.is_empty() => (level * claim.share()).max(need.whole),
        (claim, need) => (level * claim.share()).clamp(floors[at], need.whole.max(floors[at])),
    };
    let (mut low, mut high) = (0.0, room.height() * 100.0);
    for _ in 0..if areas.len() > 1 { 24 } else { 0 } {
        let level = f64::midpoint(low, high);
        let total: f64 = (0..areas.len()).map(|at| height(at, level)).sum();
        *(if total > room.height() { &mut high } else { &mut low }) = level;
    }
    let (mut y, mut empty) = (room.y0, room.area());
    let mut sharing = Sharing { loss: cost, cost, ..Sharing::default() };
    for (at, (claim, need)) in own.iter().enumerate() {
        let bottom = if at + 1 == areas.len() { room.y1 } else { (y + height(at, low).floor()).min(room.y1) };
        let given = bottom - y;
        let hidden = (need.whole - given.max(need.heading)) / (need.whole - need.heading + 1.0);
        let loss = if given < need.whole { 0.3 + claim.share() * hidden } else { 0.0 };
        sharing.loss += loss;
        sharing.cost += (loss + need.strain) * if claim.is_data() { 1.0 } else { BESIDE };
        let unused = (room.width() * (given - need.whole)).max((room.width() - need.width) * (given - need.heading));
        empty = if at == 0 { unused } else { empty.max(unused) };
        sharing.rooms.push((areas[at], Rect::new(room.x0, y, room.x1, bottom)));
        y = bottom;
    }
    Sharing { waste: claims.first().map_or(0.0, |claim| empty / claim.stage.area()), ..sharing }
}
