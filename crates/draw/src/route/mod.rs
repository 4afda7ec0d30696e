//! Finds each arrow a way round the boxes and the text: a simple one where that will do, and else through the gaps.
//!
//! The arrows that hold a shape together go first, then the pointers, and then the rest. One of those that would
//! tangle the picture is written as its target's name instead.

mod curve;
mod edges;
mod labels;
mod maze;
mod ports;

pub(crate) use curve::straight;

use crate::drawing::{Drawing, Figure, Wire};
use crate::obstacles::Obstacles;
use crate::pills;
use crate::text::{Align, Font, Label};
use cellstep_machine::Id;
use cellstep_messages::Translator;
use cellstep_scene::{Arrow, Pointer, Tone};
use curve::Route;
use maze::Maze;
use ports::Ends;

/// The length of an arrow's head, as `markup` draws it.
pub(crate) const HEAD_LENGTH: f64 = 8.0;
/// How many crossings a picture may have before arrows give way to names.
const MOST_CROSSINGS: usize = 2;
/// How many arrows may search the gaps before those that can give way to names do so.
const MOST_DETOURS: usize = 24;

/// What the router needs to know besides the arrows.
pub(crate) struct Context<'a> {
    pub words: &'a Translator,
    pub pointers: &'a [Pointer],
    /// Whether an arrow from the first to the second holds a shape together.
    pub is_structural: &'a dyn Fn(Id, Id) -> bool,
    /// The name of a thing, drawn or not. `None` if arrows must stay arrows.
    pub name: &'a dyn Fn(Id) -> Option<String>,
}

/// Adds the arrows, the pointers, and the labels that float beside both.
pub(crate) fn connect(arrows: &[Arrow], context: &Context, drawing: &mut Drawing) {
    let floating = labels::lift(drawing);
    let mut obstacles = Obstacles::of(drawing);
    let index: std::collections::BTreeMap<Id, usize> =
        drawing.figures.iter().zip(0..).map(|(it, at)| (it.id, at)).collect();
    let mut routes: Vec<Option<Route>> = arrows.iter().map(|_| None).collect();
    let (mut later, mut absent) = (Vec::new(), Vec::new());
    let length = |arrow: &Arrow| {
        let [from, to] =
            [arrow.from, arrow.to].map(|end| Some(drawing.figures[*index.get(&end.id)?].part(end.slot).center()));
        from.zip(to).map_or(0, |(from, to)| (from.x - to.x).abs().min((from.y - to.y).abs()) as u64)
    };
    // The straightest go first.
    let mut order: Vec<_> = arrows.iter().enumerate().collect();
    order.sort_by_cached_key(|(_, arrow)| length(arrow));
    for (number, arrow) in order {
        let Some(&from) = index.get(&arrow.from.id) else { continue };
        let Some(&to) = index.get(&arrow.to.id) else {
            absent.push((arrow, from));
            continue;
        };
        let mut ends = Ends::of(arrow, &drawing.figures[from], &drawing.figures[to]);
        let is_structural = (context.is_structural)(arrow.from.id, arrow.to.id) || ends.are_round;
        if is_structural && !ends.are_round && ends.target.y0 > ends.source.y1 {
            // What is further on in a shape is entered from above or from the left.
            ends.entries.retain(|port| port.out.x + port.out.y < 0.0);
        }
        routes[number] = match edges::self_loop(arrow, &drawing.figures[from]) {
            Some(curve) => Some(Route::new(vec![curve], &ends, &obstacles)),
            None if is_structural => curve::best(&ends, &obstacles).filter(|route| route.crossings == 0),
            None => None,
        };
        match &routes[number] {
            Some(route) => obstacles.wires.push(route.course.clone()),
            None => later.push((number, from, ends, is_structural)),
        }
    }
    pills::place(context.pointers, drawing, &mut obstacles);
    labels::settle(floating, drawing, &mut obstacles);

    // An arrow's place in the order does not depend on its tone, so that it keeps its way when it lights up.
    later.sort_by_key(|(number, _, ends, is_structural)| {
        (!is_structural, is_optional(&arrows[*number]), ends.source.center().distance(ends.target.center()) as u64)
    });
    let (mut maze, mut crossings, mut detours) = (None::<Maze>, 0, 0);
    for (number, from, ends, is_structural) in later {
        let (arrow, mut route) = (&arrows[number], curve::best(&ends, &obstacles));
        let is_active = !matches!(arrow.tone, Tone::Plain | Tone::Muted | Tone::Ghost);
        let source = &mut drawing.figures[from];
        if ends.starts_at_dot != ports::starts_at_dot(arrow, source) {
            // Its slot now holds the name of another arrow's target.
            continue;
        }
        let is_first = arrows.iter().zip(&routes).all(|(other, route)| other.from != arrow.from || route.is_none());
        let name = name_label(arrow, context, source, false).filter(|_| is_first && !is_structural && !arrow.dashed);
        let can_be_named =
            name.is_some() || is_optional(arrow) && !is_structural && (context.name)(arrow.to.id).is_some();
        if route.as_ref().is_none_or(|route| route.crossings > 0)
            && (detours < MOST_DETOURS || route.is_none() && !can_be_named)
        {
            detours += 1;
            let detour = maze.get_or_insert_with(|| Maze::new(&obstacles)).solve(&ends, &obstacles);
            let detour = detour.map(|curves| Route::new(curves, &ends, &obstacles));
            if detour
                .as_ref()
                .is_some_and(|detour| route.as_ref().is_none_or(|route| detour.crossings < route.crossings))
            {
                route = detour;
            }
        }
        let is_tangled = |route: &Route| {
            let allowed = if is_active { MOST_CROSSINGS } else { MOST_CROSSINGS - 1 };
            route.crossings > 0 && crossings + route.crossings > allowed
                || !curve::is_clear(&route.course, &ends, &obstacles)
        };
        if can_be_named && route.as_ref().is_none_or(is_tangled) {
            name.into_iter().for_each(|name| write_name(arrow, name, source));
            continue;
        }
        let route =
            route.unwrap_or_else(|| Route::new(curve::between_discs(&ends, true).remove(0).1, &ends, &obstacles));
        crossings += route.crossings;
        obstacles.wires.push(route.course.clone());
        routes[number] = Some(route);
    }

    for (arrow, from) in absent.into_iter().filter(|(arrow, _)| !arrow.dashed) {
        let source = &mut drawing.figures[from];
        if arrows.iter().zip(&routes).all(|(other, route)| other.from != arrow.from || route.is_none()) {
            name_label(arrow, context, source, true).into_iter().for_each(|name| write_name(arrow, name, source));
        }
    }

    let mut drawn = Vec::new();
    for (arrow, route) in arrows.iter().zip(routes) {
        let Some(Route { curves, .. }) = route else { continue };
        let source = &mut drawing.figures[index[&arrow.from.id]];
        if ports::starts_at_dot(arrow, source) {
            source.slots[arrow.from.slot.unwrap_or(0)].dot = true;
        }
        let rivals = drawing.wires.iter().filter(|wire| wire.from == arrow.from && wire.dashed == arrow.dashed).count();
        let key = format!("{}{}{rivals}", arrow.from, if arrow.dashed { '~' } else { '-' });
        let Arrow { from, to, tone, dashed, head, .. } = *arrow;
        drawing.wires.push(Wire { key, from, to, curves, tone, dashed, head, label: None, ports: Vec::new() });
        drawn.push(arrow);
    }
    labels::label_wires(&drawn, context.words, drawing, &mut obstacles);
}

/// Whether an arrow only recalls something, and so can be left out of a tangle.
fn is_optional(arrow: &Arrow) -> bool {
    arrow.dashed && arrow.head && arrow.tone == Tone::Muted
}

/// The name of an arrow's target, to stand in the empty slot that it leaves, if it fits. For a target that
/// `is_absent`, a bare arrow will do.
fn name_label(arrow: &Arrow, context: &Context, source: &Figure, is_absent: bool) -> Option<Label> {
    let slot = source.slots.get(arrow.from.slot?).filter(|_| ports::starts_at_dot(arrow, source))?;
    let name = (context.name)(arrow.to.id)?;
    let texts = [format!("→{name}"), name.clone()].into_iter().filter(|_| !name.is_empty());
    let text = texts.chain(is_absent.then(|| "→".into())).find(|it| Font::Tiny.width(it) + 3.0 <= slot.rect.width())?;
    Some(Label::new(text, slot.rect.center(), Align::Middle, Font::Tiny, Tone::Muted))
}

fn write_name(arrow: &Arrow, name: Label, source: &mut Figure) {
    source.slots[arrow.from.slot.unwrap_or(0)].text = name.text.clone();
    source.inside.push(name);
    source.kin.push(arrow.to.id);
}
