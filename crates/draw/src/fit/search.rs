//! Tries sharings of the stage until one has in view what must be, and folds nothing beside empty space.
//!
//! Nearly every picture is the usual sharing. The others are tried in order of how little they disturb the data.

use super::choice::CONTEXT;
use super::claim::Claim;
use super::fitted::Fitted;
use super::mend::{Use, insets, pass_height, pass_width};
use super::space;
use super::stage::Stage;
use cellstep_machine::{Id, Order};
use cellstep_scene::{Diagram, Lens};
use kurbo::{Rect, Size};

/// The part of the stage that may be one empty rectangle while something is folded.
pub(super) const MOST_WASTE: f64 = 0.185;
/// What an area that shows none of its things counts for. Too much waste is worse than any number of them.
const BLANK: f64 = 0.03;
/// How many other sharings of the stage are tried.
const MOST_TRIES: usize = 12;
const MOST_LARGER: usize = 5;
/// An area with more things than this is folded however the stage is shared.
const MOST_TO_FIT: usize = 70;

type Rooms = [(usize, Rect)];

/// One sharing, drawn.
struct Attempt {
    fitted: Fitted,
    /// How many things that must be in view are not, and by how much the empty space is too large.
    lacking: usize,
    excess: f64,
    may_cut: bool,
    is_centred: bool,
}

impl Attempt {
    fn is_good(&self) -> bool {
        self.lacking == 0 && self.excess == 0.0
    }

    fn rooms(&self) -> Vec<(usize, Rect)> {
        self.fitted.uses.iter().map(|it| (it.area, it.room)).collect()
    }
}

pub(super) struct Search<'a> {
    claims: &'a [Claim<'a>],
    stage: Stage<'a>,
    size: Size,
    needed: Vec<Id>,
    opened: usize,
    /// Whether an area may be left blank, rather than move the data. Beside a program the data is not still anyway.
    is_calm: bool,
}

impl<'a> Search<'a> {
    pub fn new(diagram: &Diagram, claims: &'a [Claim<'a>], size: Size) -> Self {
        let is_visible = |id: &Id| diagram.things().any(|it| it.node.id == *id && it.is_visible());
        let needed = diagram.focus.iter().copied().filter(is_visible).collect();
        Self {
            claims,
            stage: Stage::new(claims, size),
            size,
            needed,
            opened: diagram.opened.len(),
            is_calm: !diagram.has_program,
        }
    }

    pub fn best(&self) -> Fitted {
        let usual = self.stage.usual();
        let mut best = self.mended(&usual, false);
        let is_large = self.claims.iter().any(|claim| claim.chooser.sheet.area.things.len() > MOST_TO_FIT);
        if best.is_centred && best.fitted.has_folded_data() && !is_large {
            // There is space, but of the wrong shape. A larger room may take all of the data.
            let mut larger = self.stage.others(&usual);
            larger.retain(|rooms| self.data_room(rooms) > self.data_room(&usual));
            larger.order_by_key(|rooms| self.data_room(rooms) as u32);
            larger.dedup_by_key(|rooms| self.data_room(rooms) as u32);
            let attempts = larger.into_iter().take(MOST_LARGER).map(|rooms| self.mended(&rooms, false));
            best = attempts.into_iter().find(|it| it.is_good() && !it.fitted.has_folded_data()).unwrap_or(best);
        }
        if best.is_good() {
            return best.fitted;
        }
        // Empty space is not filled at the cost of the data.
        let (had, is_whole) = (best.fitted.data, !best.fitted.has_folded_data());
        let keeps_data = |other: &Fitted| match is_whole {
            true => !other.has_folded_data(),
            false => {
                5 * (other.data[0] + other.data[1]) >= 4 * (had[0] + had[1]) && other.data[1] >= had[1].min(CONTEXT)
            }
        };
        let improve = |best: &mut Attempt, other: Attempt| {
            let is_tidier = (other.excess + 0.01 < best.excess || other.is_good()) && keeps_data(&other.fitted);
            if other.lacking < best.lacking || other.lacking == best.lacking && is_tidier {
                *best = other;
            }
        };
        // Sharings that give the first area the same room mostly fail in the same way.
        let first = |rooms: &Rooms| rooms.iter().find(|(area, _)| *area == 0).map(|(_, room)| *room);
        let mut tried = vec![usual.clone()];
        for other in pass_width(&best.fitted.uses).into_iter().chain(self.stage.others(&usual)) {
            let is_promising = !tried.contains(&other)
                && (best.lacking > 0 || is_whole || self.data_room(&other) >= 0.85 * self.data_room(&usual))
                && tried.iter().filter(|it| first(it) == first(&other)).count() < 2;
            if !best.is_good() && tried.len() <= MOST_TRIES && is_promising {
                improve(&mut best, self.mended(&other, false));
                tried.push(other);
            }
        }
        for rooms in [best.rooms(), usual] {
            if !best.is_good() {
                improve(&mut best, self.mended(&rooms, true));
            }
        }
        let plain = self.attempt(&best.rooms(), best.may_cut, false);
        for rooms in insets(&plain.fitted.uses, space::largest_empty(&plain.fitted.drawing, &plain.fitted.gaps)) {
            if !best.is_good() {
                improve(&mut best, self.attempt(&rooms, plain.may_cut, false));
            }
        }
        best.fitted.is_cramped = true;
        best.fitted
    }

    fn data_room(&self, rooms: &Rooms) -> f64 {
        rooms.iter().filter(|(area, _)| self.claims[*area].is_data()).map(|(_, room)| room.area()).sum()
    }

    /// An attempt, with the height that some areas do not use given to those that are folded.
    fn mended(&self, rooms: &Rooms, may_cut: bool) -> Attempt {
        let mut best = self.attempt(rooms, may_cut, false);
        // A tree of goals has the first call on height.
        let has_tree = self.claims.iter().any(Claim::is_tree);
        for is_upwards in [false, true, false].into_iter().skip(usize::from(has_tree)) {
            // What the data shows must not depend on the other areas, unless the picture is at fault.
            let wants = |it: &Use| it.is_folded && (!it.is_data || self.claims[it.area].is_tree() || !best.is_good());
            let Some(rooms) = pass_height(&best.fitted.uses, is_upwards, &wants) else { continue };
            let other = self.attempt(&rooms, may_cut, false);
            let shows_more = other.fitted.drawing.figures.len() > best.fitted.drawing.figures.len()
                || other.fitted.folded() < best.fitted.folded();
            let is_no_worse = other.lacking == best.lacking && (other.excess == 0.0 || !best.is_good());
            if other.lacking < best.lacking || is_no_worse && (shows_more || other.excess + 0.01 < best.excess) {
                best = other;
            }
        }
        if best.excess == 0.0 {
            return best;
        }
        let centred = self.attempt(&best.rooms(), may_cut, true);
        if centred.excess < best.excess { centred } else { best }
    }

    fn attempt(&self, rooms: &Rooms, may_cut: bool, is_centred: bool) -> Attempt {
        let mut fitted = Fitted::new(self.size);
        let keys = self.stage.keys.iter().filter(|(key, _)| rooms.iter().all(|(area, _)| area != key));
        let mut lacking = 0;
        for &(area, room) in rooms.iter().chain(keys) {
            let fold = Lens::fold_of_area(area, self.opened);
            let has_heading = fitted.fill(area, &self.claims[area], room, fold, may_cut, is_centred);
            lacking += if has_heading { 0 } else { 3 };
        }
        lacking += self.needed.iter().filter(|id| fitted.drawing.figure(**id).is_none()).count();
        lacking += 2 * fitted.uses.iter().filter(|it| it.is_blank && it.is_data && !self.is_calm).count();
        let waste = space::waste(&fitted.drawing, &fitted.gaps) - MOST_WASTE;
        let blanks = fitted.uses.iter().filter(|it| it.is_blank && !self.is_calm).count() as f64;
        let excess = if waste > 0.0 { 1.0 + waste } else { BLANK * blanks };
        Attempt { fitted, lacking, excess, may_cut, is_centred }
    }
}
