//! Fits a [`Diagram`] to a room: shares the room among its areas, chooses what each shows, and lays that out by shape.
//!
//! | Module | Its job |
//! |---|---|
//! | `stage`, `sharing`, `claim` | A room for each area |
//! | `sheet`, `forest` | An area's things, measured, each with at most one parent |
//! | `units`, `choice` | How many of them fit |
//! | `trial` | One try, with its folds |
//! | `shapes`, `table`, `graph` | Lists and trees; tables and columns; rings, grids and other graphs |
//! | `fitted`, `heading` | The result, as figures |
//! | `space` | Whether it wastes the stage |

mod block;
mod choice;
mod claim;
mod fitted;
mod forest;
mod graph;
mod heading;
mod shapes;
mod sharing;
mod sheet;
mod space;
mod stage;
mod table;
mod trial;
mod units;

use crate::figure::describe;
use cellstep_machine::{Id, Order};
use cellstep_messages::Translator;
use cellstep_scene::{Diagram, Lens, Thing};
use choice::Chooser;
use claim::Claim;
use fitted::Fitted;
use kurbo::{Rect, Size};
use sheet::Sheet;
use stage::Stage;

/// The part of the stage that may be one empty rectangle while something is folded.
const MOST_WASTE: f64 = 0.185;
/// How many other sharings of the stage are tried when the usual one wastes more, or lacks what must be in view.
const MOST_TRIES: usize = 12;

pub(crate) fn fit(diagram: &Diagram, words: &Translator, room: Size) -> Fitted {
    let fitted = fit_with_gaps(diagram, words, room);
    let waste = |fitted: &Fitted| space::waste(&fitted.drawing, &[]);
    if fitted.gaps.is_empty() || diagram.areas.iter().any(|area| area.is_mirrored) || waste(&fitted) <= MOST_WASTE {
        return fitted;
    }
    // Room is not kept for what is to come while that folds away what is here.
    let mut present = diagram.clone();
    present.areas.iter_mut().for_each(|area| area.things.retain(Thing::is_visible));
    present.links.retain(|link| diagram.things().all(|thing| thing.node.id != link.to || thing.is_visible()));
    Some(fit_with_gaps(&present, words, room)).filter(|other| waste(other) < waste(&fitted)).unwrap_or(fitted)
}

fn fit_with_gaps(diagram: &Diagram, words: &Translator, room: Size) -> Fitted {
    let mut offered: Vec<Id> = diagram.things().map(|thing| thing.node.id).collect();
    offered.order();
    let is_offered = |id: Id| offered.binary_search(&id).is_ok();
    let sheets: Vec<_> = diagram.areas.iter().map(|area| Sheet::new(area, diagram, words, &is_offered)).collect();
    let claims: Vec<_> = sheets.iter().map(|sheet| Claim::new(Chooser::new(sheet), room)).collect();
    let needed: Vec<_> =
        diagram.focus.iter().filter(|id| diagram.things().any(|it| it.node.id == **id && it.is_visible())).collect();
    let stage = Stage::new(&claims, room);
    // The result, after how bad it is.
    let attempt = |rooms: &[(usize, Rect)]| {
        let mut fitted = Fitted::new(room);
        let fold = |area: usize| Lens::fold_of_area(area, diagram.opened.len());
        let rooms = rooms.iter().chain(&stage.keys);
        let cramped = rooms.filter(|(area, rect)| !fitted.fill(&claims[*area], *rect, fold(*area))).count();
        let lacking = needed.iter().filter(|id| fitted.drawing.figure(***id).is_none()).count();
        let mut waste = space::waste(&fitted.drawing, &fitted.gaps);
        if waste > MOST_WASTE {
            let centred = fitted.centred();
            let less = space::waste(&centred.drawing, &centred.gaps);
            (fitted, waste) = if less < waste { (centred, less) } else { (fitted, waste) };
        }
        ((lacking + 3 * cramped) as f64 + (waste - MOST_WASTE).max(0.0), fitted)
    };
    let mut tried = vec![stage.usual().rooms];
    let mut best = attempt(&tried[0]);
    // Empty space is not filled at the cost of the data.
    let data_room = |rooms: &[(usize, Rect)]| -> f64 {
        rooms.iter().filter(|(area, _)| claims[*area].is_data()).map(|(_, room)| room.area()).sum()
    };
    let (usual_data, usual_room) = (best.1.data(), data_room(&tried[0]));
    let is_data_whole = !best.1.has_folded_data;
    // Sharings that give the first area the same room mostly fail in the same way.
    let first = |rooms: &[(usize, Rect)]| rooms.iter().find(|(area, _)| *area == 0).map(|(_, room)| *room);
    for other in if best.0 > 0.0 { stage.others(&tried[0]) } else { Vec::new() } {
        let is_new = tried.iter().all(|it| *it != other.rooms)
            && (best.0 >= 1.0 || is_data_whole || data_room(&other.rooms) >= 0.85 * usual_room)
            && tried.iter().filter(|it| first(it) == first(&other.rooms)).count() < 2;
        if best.0 > 0.0 && tried.len() <= MOST_TRIES && is_new {
            let is_better = |(fault, other): &(f64, Fitted)| {
                let keeps_data = if is_data_whole { !other.has_folded_data } else { 5 * other.data() >= 4 * usual_data };
                fault.floor() < best.0.floor() || (fault + 0.01 < best.0 || *fault == 0.0) && keeps_data
            };
            best = Some(attempt(&other.rooms)).filter(is_better).unwrap_or(best);
            tried.push(other.rooms);
        }
    }
    for figure in &mut best.1.drawing.figures {
        let mut things = sheets.iter().filter_map(|it| Some(&it.area.things[*it.forest.index.get(&figure.id)?]));
        if let Some(thing) = things.find(|thing| thing.is_visible()) {
            describe(figure, &thing.node, words);
        }
    }
    best.1
}
