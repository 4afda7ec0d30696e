//! Fits a [`Diagram`] to a room: shares the room among its areas, chooses what each shows, and lays that out by shape.
//!
//! | Module | Its job |
//! |---|---|
//! | `search`, `mend` | Which sharing of the stage is drawn |
//! | `stage`, `mirror`, `sharing`, `claim` | A room for each area |
//! | `sheet`, `forest` | An area's things, measured, each with at most one parent |
//! | `units`, `choice` | How many of them fit |
//! | `trial` | One try, with its folds |
//! | `shapes`, `table`, `graph` | Lists and trees; tables and columns; rings, grids and other graphs |
//! | `tree` | Trees of wide boxes |
//! | `fitted`, `heading` | The result, as figures |
//! | `space` | Whether it wastes the stage |

mod block;
mod choice;
mod claim;
mod fitted;
mod forest;
mod graph;
mod heading;
mod mend;
mod mirror;
mod search;
mod shapes;
mod sharing;
mod sheet;
mod space;
mod stage;
mod table;
mod tree;
mod trial;
mod units;

use crate::figure::describe;
use cellstep_machine::{Id, Order};
use cellstep_messages::Translator;
use cellstep_scene::{Diagram, Thing};
use choice::Chooser;
use claim::Claim;
use fitted::Fitted;
use kurbo::Size;
use search::{MOST_WASTE, Search};
use sheet::Sheet;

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
    let mut best = Search::new(diagram, &claims, room).best();
    for figure in &mut best.drawing.figures {
        let mut things = sheets.iter().filter_map(|it| Some(&it.area.things[*it.forest.index.get(&figure.id)?]));
        if let Some(thing) = things.find(|thing| thing.is_visible()) {
            describe(figure, &thing.node, words);
        }
    }
    best
}
