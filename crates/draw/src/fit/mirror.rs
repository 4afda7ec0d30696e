//! Shares the stage among mirrored areas, which get rooms of one size, and a band or column of the rest.
//!
//! Only the whole of their shape has a say, so the sharing is the same at every step of a run.

use super::claim::Claim;
use super::sharing::{divide, stack};
use cellstep_machine::Order;
use kurbo::{Rect, Size};

/// The band and the column are one cell thick.
const BAND: f64 = 96.0;
const COLUMN: f64 = 130.0;
/// The height left under the data, for the arrows between its areas.
const MARGIN: f64 = 24.0;
/// A room narrower than this cannot show a fork, and one lower than this cannot show a list in a list in a list.
const NARROWEST: f64 = 230.0;
const LOWEST: f64 = 227.0;

#[derive(Clone, Copy)]
struct Plan {
    is_stacked: bool,
    column: f64,
    band: f64,
}

/// The sharings of a stage of `size`, the best first.
pub(super) fn sharings(claims: &[Claim], data: &[usize], rest: &[usize], size: Size) -> Vec<Vec<(usize, Rect)>> {
    let (first, count) = (&claims[data[0]], data.len() as f64);
    let room = |plan: Plan| {
        let (width, height) = (size.width - plan.column, size.height - plan.band);
        if plan.is_stacked { Size::new(width, height / count) } else { Size::new(width / count, height) }.floor()
    };
    let mut plans: Vec<_> = [(false, 0.0, BAND), (true, COLUMN, 0.0), (true, 0.0, BAND), (false, COLUMN, 0.0)]
        .map(|(is_stacked, column, band)| Plan { is_stacked, column, band })
        .into();
    plans.retain(|plan| room(*plan).width >= NARROWEST || plan.is_stacked && plan.column == 0.0);
    // The first in which all fits with the least bending. Failing that, lists want width and trees want height.
    plans.order_by_key(|plan| {
        let (room, has_trees) = (room(*plan), first.chooser.sheet.has_tall_trees());
        let need = first.need(room.width);
        let need = if need.whole > room.height { need.lowest() } else { need };
        let is_whole = need.whole <= room.height;
        let suits = plan.is_stacked != has_trees && room.height >= LOWEST;
        (
            size.width < 4.0 * plan.column,
            !is_whole,
            if is_whole { (need.strain * 8.0) as u32 } else { u32::from(!suits) },
        )
    });
    // What they can never use goes to the band.
    let spare = room(plans[0]).height - first.roomy_height(room(plans[0]).width) - MARGIN;
    if plans[0].band > 0.0 {
        plans[0].band += spare.max(0.0) * if plans[0].is_stacked { count } else { 1.0 };
    }
    let thicker = [0.42, 1.7, 2.4].map(|factor| Plan { band: BAND * factor, column: 0.0, ..plans[0] });
    plans.splice(1..1, thicker.into_iter().filter(|plan| plan.band < size.height / 2.0));

    let sharing = |plan: Plan| {
        let room = room(plan);
        let at = |turn: f64| if plan.is_stacked { (0.0, turn * room.height) } else { (turn * room.width, 0.0) };
        let mut rooms: Vec<_> =
            data.iter().zip(0..).map(|(area, turn)| (*area, room.to_rect().with_origin(at(f64::from(turn))))).collect();
        let end = rooms[data.len() - 1].1;
        rooms.extend(match plan.column > 0.0 {
            true => stack(claims, rest, Rect::new(end.x1, 0.0, size.width, size.height)).rooms,
            false => divide(claims, rest, Rect::new(0.0, end.y1, size.width, size.height)).rooms,
        });
        rooms
    };
    plans.into_iter().map(sharing).collect()
}
