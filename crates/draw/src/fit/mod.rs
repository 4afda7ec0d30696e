//! Fits a [`Diagram`] to a room: shares the room among its areas, chooses what each shows, and lays that out by shape.
//!
//! | Module | Its job |
//! |---|---|
//! | `stage`, `sharing`, `claim` | A room for each area |
//! | `sheet`, `forest` | An area's things, measured, each with at most one parent |
//! | `units`, `choice` | How many of them fit |
//! | `trial` | One try, with its folds |
//! | `shapes`, `table`, `graph` | Lists and trees; tables and columns; rings, grids and other graphs |

mod block;
mod choice;
mod claim;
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

use crate::drawing::{Drawing, Figure, Outline};
use crate::figure::{describe, put};
use block::Item;
use cellstep_machine::{Id, Order};
use cellstep_messages::Translator;
use cellstep_scene::{Arrow, Diagram, Group, Lens, Shape, Text, Tone};
use choice::Chooser;
use claim::{Claim, PADDING};
use kurbo::{Line, Rect, Size, Vec2};
use litemap::LiteMap;
use sheet::Sheet;
use stage::Stage;
use trial::{Folded, Trial};

/// The part of the stage that may be one empty rectangle while something is folded.
const MOST_WASTE: f64 = 0.185;
/// How many other sharings of the stage are tried when the usual one wastes more, or lacks what must be in view.
const MOST_TRIES: usize = 8;

/// A drawing with no arrows yet, and what became of the things that it lacks.
pub(crate) struct Fitted {
    pub drawing: Drawing,
    /// The fold that stands in place of a thing.
    folds: LiteMap<Id, Id>,
    /// For each thing or fold, the one that places it.
    pub parents: LiteMap<Id, Id>,
}

pub(crate) fn fit(diagram: &Diagram, words: &Translator, room: Size) -> Fitted {
    let mut offered: Vec<Id> = diagram.things().map(|thing| thing.node.id).collect();
    offered.order();
    let is_offered = |id: Id| offered.binary_search(&id).is_ok();
    let sheets: Vec<_> = diagram.areas.iter().map(|area| Sheet::new(area, diagram, words, &is_offered)).collect();
    let claims: Vec<_> = sheets.iter().map(|sheet| Claim::new(Chooser::new(sheet), room)).collect();
    let attempt = |rooms: &[(usize, Rect)]| {
        let drawing = Drawing { size: room, ..Drawing::default() };
        let mut fitted = Fitted { drawing, folds: LiteMap::new(), parents: LiteMap::new() };
        for (area, rect) in rooms {
            fitted.fill(&claims[*area], *rect, Lens::fold_of_area(*area, diagram.opened.len()));
        }
        let lacking = diagram.focus.iter().filter(|id| is_offered(**id) && fitted.drawing.figure(**id).is_none());
        let waste = space::waste(&fitted.drawing);
        (lacking.count() as f64 + (waste - MOST_WASTE).max(0.0), fitted)
    };
    let stage = Stage::new(&claims, room);
    let mut tried = vec![stage.usual().rooms];
    let mut best = attempt(&tried[0]);
    // Sharings that give the first area the same room mostly fail in the same way.
    let first = |rooms: &[(usize, Rect)]| rooms.iter().find(|(area, _)| *area == 0).map(|(_, room)| *room);
    for other in if best.0 > 0.0 { stage.others() } else { Vec::new() } {
        let is_new = tried.iter().all(|it| *it != other.rooms)
            && tried.iter().filter(|it| first(it) == first(&other.rooms)).count() < 2;
        if best.0 > 0.0 && tried.len() <= MOST_TRIES && is_new {
            best =
                Some(attempt(&other.rooms)).filter(|other| other.0 + 0.01 < best.0 || other.0 == 0.0).unwrap_or(best);
            tried.push(other.rooms);
        }
    }
    for figure in &mut best.1.drawing.figures {
        if let Some(thing) = sheets.iter().find_map(|it| Some(&it.area.things[*it.forest.index.get(&figure.id)?])) {
            describe(figure, &thing.node, words);
        }
    }
    best.1
}

impl Fitted {
    fn fill(&mut self, claim: &Claim, room: Rect, fold_id: Id) {
        let inner = Rect::new(room.x0 + PADDING, room.y0 + PADDING - 2.0, room.x1 - PADDING, room.y1 - 6.0);
        let sheet = claim.chooser.sheet;
        let choose = |fold_width: f64| {
            let (labels, height) = claim.heading.lay_out(inner.origin(), inner.width(), fold_width);
            let (trial, block) =
                claim.chooser.choose(Size::new(claim.inner_width(room.width()), (inner.height() - height).max(0.0)));
            (labels, height, trial, block)
        };
        let fold_of = |count| trial::fold(sheet, fold_id, Folded { count, goes_on: false }, 16.0);
        let (mut labels, mut height, mut trial, mut block) = choose(0.0);
        if trial.left_over() > 0 {
            // The fold may make the title longer by a line, and then less fits.
            let width = fold_of(sheet.area.total).rect.width();
            match claim.heading.lay_out(inner.origin(), inner.width(), width) {
                (shorter, same) if same == height => labels = shorter,
                _ => (labels, height, trial, block) = choose(width),
            }
            let mut fold = fold_of(trial.left_over());
            let x = inner.x1 - fold.rect.width();
            put(&mut fold, (x, inner.y0));
            self.drawing
                .figures
                .extend((trial.left_over() > 0 && inner.y0 + 18.0 <= self.drawing.size.height).then_some(fold));
        }
        labels.retain(|label| label.bounds().y1 <= room.y1);
        self.drawing.headings.extend(labels);
        if room.y0 > 0.0 {
            self.drawing.rules.push(Line::new((inner.x0, room.y0), (inner.x1, room.y0)));
        }
        if room.x0 > 0.0 {
            self.drawing.rules.push(Line::new((room.x0, inner.y0), (room.x0, inner.y1)));
        }
        let offset =
            inner.origin().to_vec2() + Vec2::new(-sheet.overhang(), height) - block.bounds().origin().to_vec2();
        for (item, at) in block.items {
            if let Some(mut figure) = finish(&trial, item) {
                let within = figure.rect.origin().to_vec2();
                put(&mut figure, at + offset + within);
                self.drawing.figures.push(figure);
            }
        }

        let id = |at: usize| sheet.area.things[at].node.id;
        let drawn =
            |at: usize| trial.stand_ins[at].map(|it| if trial.is_shown[it] { id(it) } else { Lens::fold_at(id(it)) });
        for at in 0..sheet.area.things.len() {
            let (Some(own), above) = (drawn(at), sheet.forest.parents[at].and_then(|tie| drawn(tie.from))) else {
                continue;
            };
            if own != id(at) {
                self.folds.insert(id(at), own);
            }
            if let Some(above) = above.filter(|above| *above != own) {
                self.parents.insert(own, above);
            }
        }
    }

    /// The arrows between what is drawn. Of those that leave a fold, only the ones that hold a shape together are kept.
    pub fn arrows(&self, arrows: &[Arrow]) -> Vec<Arrow> {
        let (mut kept, mut joined) = (Vec::new(), Vec::new());
        for arrow in arrows {
            let [from, to] =
                [arrow.from, arrow.to].map(|end| self.folds.get(&end.id).map_or(end, |fold| (*fold).into()));
            if (from, to) == (arrow.from, arrow.to) {
                kept.push(arrow.clone());
            } else if from == arrow.from && arrow.head {
                // One that does not lead to the fold in its own list or tree is left for the router to name.
                let to = if self.parents.get(&to.id) == Some(&from.id) { to } else { arrow.to };
                kept.push(Arrow { to, label: Text::Empty, ..arrow.clone() });
            } else if (self.parents.get(&to.id) == Some(&from.id)
                || !arrow.head && self.parents.get(&from.id) == Some(&to.id))
                && from.id != to.id
                && !joined.contains(&(from.id, to.id))
            {
                joined.push((from.id, to.id));
                kept.push(Arrow { from, to, tone: Tone::Muted, label: Text::Empty, ..arrow.clone() });
            }
        }
        kept
    }
}

/// An item's figure as it is drawn, relative to its place. A gap has none.
fn finish(trial: &Trial, item: Item) -> Option<Figure> {
    let (sheet, mut figure) = (trial.sheet, trial.figure(item).into_owned());
    let (Item::Thing(at) | Item::Stretched(at, _)) = item else { return Some(figure) };
    let thing = &sheet.area.things[at];
    match (item, thing.node.shape) {
        (Item::Stretched(_, size), _) if thing.group == Some(Group::Wall) => {
            (figure.rect, figure.outline) = (size.to_rect(), Outline::Wall);
            let tone = if figure.tone == Tone::Plain { Tone::Muted } else { figure.tone };
            figure.inside.iter_mut().for_each(|label| (label.at, label.tone) = (label.at + Vec2::new(10.0, 3.0), tone));
            figure.slots.clear();
        }
        (_, Shape::Gap) => return None,
        (Item::Stretched(_, size), Shape::Card | Shape::Callout) => {
            figure = sheet.measure(at, size.width, size.width.max(figure.rect.width()), trial.style.lines);
        }
        (Item::Stretched(_, size), Shape::Tile | Shape::Cell) if figure.slots.len() == 1 => {
            (figure.rect, figure.slots[0].rect) = (size.to_rect(), size.to_rect());
            figure.inside.iter_mut().for_each(|label| label.at = size.to_rect().center());
        }
        (Item::Stretched(_, size), _) => {
            figure.rect = figure.rect + Vec2::new(0.0, (size.height - figure.rect.height()) / 2.0);
        }
        _ => {}
    }
    Some(figure)
}
