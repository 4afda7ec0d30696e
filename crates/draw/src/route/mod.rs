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
use crate::obstacles::{Course, Obstacles};
use crate::pills;
use crate::text::{Align, Font, Label};
use cellstep_machine::{Id, Order};
use cellstep_messages::Translator;
use cellstep_scene::{Arrow, Pointer, Text, Tone};
use curve::Route;
use litemap::LiteMap;
use maze::Maze;
use ports::Ends;

/// The length of an arrow's head, as `markup` draws it.
pub(crate) const HEAD_LENGTH: f64 = 8.0;
/// How many crossings a picture may have before arrows give way to names.
const MOST_CROSSINGS: usize = 2;
/// How many arrows may search the gaps before those that can give way to names do so.
const MOST_DETOURS: usize = 24;
/// An edge that would be this much longer than a straight line is written as a name.
const LONGEST_DETOUR: f64 = 200.0;

/// What the router needs to know besides the arrows.
pub(crate) struct Context<'a> {
    pub words: &'a Translator,
    pub pointers: &'a [Pointer],
    /// Whether an arrow from the first to the second holds a shape together.
    pub is_structural: &'a dyn Fn(Id, Id) -> bool,
    /// Whether a thing heads a column, so that a pointer to it belongs above it.
    pub is_column_heading: &'a dyn Fn(Id) -> bool,
    /// The name of a thing, drawn or not. `None` if arrows must stay arrows.
    pub name: &'a dyn Fn(Id) -> Option<String>,
}

impl Context<'_> {
    /// Whether either end of an arrow places the other.
    fn joins(&self, arrow: &Arrow) -> bool {
        (self.is_structural)(arrow.from.id, arrow.to.id) || (self.is_structural)(arrow.to.id, arrow.from.id)
    }
}

/// An arrow whose source is drawn.
struct Job<'a> {
    arrow: &'a Arrow,
    /// The source's place among the figures.
    source: usize,
    /// `None` if its target is not drawn.
    ends: Option<Ends>,
    is_structural: bool,
    route: Option<Route>,
}

struct Router<'a> {
    context: &'a Context<'a>,
    jobs: Vec<Job<'a>>,
    obstacles: Obstacles,
    maze: Option<Maze>,
    crossings: usize,
    detours: usize,
    /// The two ends of each edge that is written as a name.
    stubs: Vec<Wire>,
}

/// Adds the arrows, the pointers, and the labels that float beside both.
pub(crate) fn connect(arrows: &[Arrow], context: &Context, drawing: &mut Drawing) {
    let floating = labels::lift(drawing);
    let jobs = jobs(arrows, context, drawing);
    let obstacles = Obstacles::of(drawing);
    let mut router = Router { context, jobs, obstacles, maze: None, crossings: 0, detours: 0, stubs: Vec::new() };
    // The straightest go first. An arrow's turn does not depend on its tone, so it keeps its way when it lights up.
    let mut order: Vec<usize> = (0..router.jobs.len()).collect();
    order.order_by_key(|at| {
        let Job { arrow, ends, is_structural, .. } = &router.jobs[*at];
        let span = ends.as_ref().map(|ends| ends.target.center() - ends.start.center());
        let length = span.map(|span| if *is_structural { span.x.abs().min(span.y.abs()) } else { span.hypot() } as u64);
        let is_extra = *is_structural && !context.joins(arrow);
        (!is_structural, is_extra, length.is_none(), is_optional(arrow) && !is_structural, length)
    });
    let (structural, others) = order.split_at(order.partition_point(|at| router.jobs[*at].is_structural));
    structural.iter().for_each(|at| router.take_if_simple(*at, drawing));
    structural.iter().for_each(|at| router.take(*at, drawing));
    // A pointer can do with less room, but some arrows cannot give way.
    let (others, fixed): (Vec<usize>, Vec<usize>) = others.iter().partition(|at| router.can_give_way(**at, drawing));
    fixed.iter().for_each(|at| router.take(*at, drawing));
    pills::place(context.pointers, context.is_column_heading, drawing, &mut router.obstacles);
    labels::settle(floating, drawing, &mut router.obstacles);
    router.maze = None;
    others.iter().for_each(|at| router.take(*at, drawing));

    let mut drawn = Vec::new();
    for Job { arrow, source, route, .. } in router.jobs {
        let Some(Route { curves, .. }) = route else { continue };
        if ports::starts_at_dot(arrow, &drawing.figures[source]) {
            drawing.figures[source].slots[arrow.from.slot.unwrap_or(0)].dot = true;
        }
        let rivals = drawing.wires.iter().filter(|wire| wire.from == arrow.from && wire.dashed == arrow.dashed).count();
        let key = format!("{}{}{rivals}", arrow.from, if arrow.dashed { '~' } else { '-' });
        let Arrow { from, to, tone, dashed, head, .. } = *arrow;
        drawing.wires.push(Wire { key, from, to, curves, tone, dashed, head, label: None, ports: Vec::new() });
        drawn.push(arrow);
    }
    labels::label_wires(&drawn, context.words, drawing, &mut router.obstacles);
    drawing.wires.extend(router.stubs);
}

fn jobs<'a>(arrows: &'a [Arrow], context: &Context, drawing: &Drawing) -> Vec<Job<'a>> {
    let (mut index, mut jobs) = (LiteMap::new_vec(), Vec::new());
    drawing.figures.iter().zip(0..).for_each(|(figure, at): (_, usize)| _ = index.insert(figure.id, at));
    for arrow in arrows {
        let Some(&source) = index.get(&arrow.from.id) else { continue };
        let mut ends =
            index.get(&arrow.to.id).map(|to| Ends::of(arrow, &drawing.figures[source], &drawing.figures[*to]));
        let is_structural = |ends: &Ends| ends.are_round || (context.is_structural)(arrow.from.id, arrow.to.id);
        let is_structural = ends.as_ref().is_some_and(is_structural);
        if let Some(ends) = ends.as_mut().filter(|it| is_structural && !it.are_round && it.target.y0 > it.source.y1) {
            // What is further on in a shape is entered from above or from the left.
            ends.entries.retain(|port| port.out.x + port.out.y < 0.0);
        }
        jobs.push(Job { arrow, source, ends, is_structural, route: None });
    }
    // An arrow does not leave by the side at which its list comes in.
    let is_level =
        |ends: &&Ends| !ends.are_round && ends.source.y0 == ends.target.y0 && ends.source.x1 < ends.target.x0;
    let listed = jobs.iter().filter(|job| job.is_structural).filter_map(|job| job.ends.as_ref().filter(is_level));
    let entered: Vec<_> = listed.map(|ends| ends.target).collect();
    for ends in jobs.iter_mut().filter_map(|job| job.ends.as_mut()).filter(|ends| entered.contains(&ends.source)) {
        ends.exits.retain(|port| port.out.x >= 0.0);
    }
    jobs
}

impl Router<'_> {
    fn keep(&mut self, at: usize, route: Route) {
        self.crossings += route.crossings;
        self.obstacles.wires.push(route.course.clone());
        self.jobs[at].route = Some(route);
    }

    fn simple_route(&self, at: usize, drawing: &Drawing) -> Option<Route> {
        let (job, ends) = (&self.jobs[at], self.jobs[at].ends.as_ref()?);
        let loops = edges::self_loops(job.arrow, &drawing.figures[job.source]);
        let loops = loops.into_iter().map(|curve| Route::new(vec![curve], ends, &self.obstacles));
        let trouble = |route: &Route| (!curve::is_clear(&route.course, ends, &self.obstacles), route.crossings);
        loops.min_by_key(trouble).or_else(|| curve::best(ends, &self.obstacles))
    }

    /// What can stand in an arrow's slot in its place.
    fn name(&self, at: usize, drawing: &Drawing) -> Option<Label> {
        let Job { arrow, source, ref ends, is_structural, .. } = self.jobs[at];
        let is_first = self.jobs.iter().all(|other| other.arrow.from != arrow.from || other.route.is_none());
        let may_be_named = is_first && !is_structural && !arrow.dashed;
        may_be_named.then(|| name_label(arrow, self.context, &drawing.figures[source], ends.is_none())).flatten()
    }

    fn can_give_way(&self, at: usize, drawing: &Drawing) -> bool {
        self.name(at, drawing).is_some() || is_optional(self.jobs[at].arrow) && !self.jobs[at].is_structural
    }

    fn take_if_simple(&mut self, at: usize, drawing: &Drawing) {
        if let Some(route) = self.simple_route(at, drawing).filter(|route| route.crossings == 0) {
            self.keep(at, route);
        }
    }

    /// Routes an arrow as well as can be, or else names its target.
    fn take(&mut self, at: usize, drawing: &mut Drawing) {
        let Job { arrow, source, ref ends, route: None, .. } = self.jobs[at] else { return };
        let mut route = self.simple_route(at, drawing);
        let (name, can_give_way) = (self.name(at, drawing), self.can_give_way(at, drawing));
        let source = &mut drawing.figures[source];
        // The slot may by now hold the name of another arrow's target.
        let Some(ends) = ends.as_ref().filter(|ends| ends.starts_at_dot == ports::starts_at_dot(arrow, source)) else {
            return name.into_iter().for_each(|name| write_name(arrow, name, source));
        };

        let may_search = self.detours < MOST_DETOURS || route.is_none() && !can_give_way;
        if may_search && route.as_ref().is_none_or(|route| route.crossings > 0) {
            self.detours += 1;
            let maze = self.maze.get_or_insert_with(|| Maze::new(&self.obstacles));
            let detour = maze.solve(ends, &self.obstacles).map(|curves| Route::new(curves, ends, &self.obstacles));
            let is_better = |detour: &Route| {
                let is_clear = || curve::is_clear(&detour.course, ends, &self.obstacles);
                route.as_ref().is_none_or(|route| detour.crossings < route.crossings && is_clear())
            };
            route = detour.filter(is_better).or(route);
        }
        let is_active = !matches!(arrow.tone, Tone::Plain | Tone::Muted | Tone::Ghost);
        let is_tangled = |route: &Route| {
            route.crossings > 0 && self.crossings + route.crossings + usize::from(!is_active) > MOST_CROSSINGS
                || !curve::is_clear(&route.course, ends, &self.obstacles)
        };
        let is_roundabout = |route: &Route| {
            let length: f64 = route.course.pieces.iter().map(|piece| piece.p0.distance(piece.p1)).sum();
            let longest = if ends.are_round { LONGEST_DETOUR } else { 1.5 * LONGEST_DETOUR };
            length > ends.source.center().distance(ends.target.center()) + longest
        };
        if can_give_way && route.as_ref().is_none_or(|it| is_tangled(it) || !is_active && is_roundabout(it)) {
            return name.into_iter().for_each(|name| write_name(arrow, name, source));
        }
        if ends.are_round && route.as_ref().is_none_or(|it| is_tangled(it) || is_roundabout(it)) && self.name_edge(at) {
            return;
        }
        let Some(ends) = &self.jobs[at].ends else { return };
        let line = || Route::new(curve::between_discs(ends, true).remove(0).1, ends, &self.obstacles);
        self.keep(at, route.unwrap_or_else(line));
    }

    /// Gives both ends of an edge one name, as a program does, if it cuts across a tree. Returns whether it did.
    fn name_edge(&mut self, at: usize) -> bool {
        let Job { arrow, ends: Some(ends), .. } = &self.jobs[at] else { return false };
        let is_at_an_end = |other: &Arrow| [other.from.id, other.to.id].contains(&arrow.from.id);
        if arrow.head || !self.jobs.iter().any(|job| is_at_an_end(job.arrow) && self.context.joins(job.arrow)) {
            return false;
        }
        let name = format!("L{}", self.stubs.len() / 2 + 1);
        let [Some(first), Some(second)] = [(ends.source, ends.target), (ends.target, ends.source)]
            .map(|(vertex, other)| edges::stub(vertex, other, &name, &self.obstacles))
        else {
            return false;
        };
        if first.1.bounds().overlaps(second.1.bounds()) {
            return false;
        }
        for ((curve, label), from, to) in [(first, arrow.from, arrow.to), (second, arrow.to, arrow.from)] {
            self.obstacles.wires.push(Course::of(&[curve]));
            self.obstacles.texts.push(label.bounds());
            let Arrow { tone, dashed, head, .. } = **arrow;
            let (key, curves, label) = (format!("{from}={to}"), vec![curve], Some(label));
            self.stubs.push(Wire { key, from, to, curves, tone, dashed, head, label, ports: Vec::new() });
        }
        self.maze = None;
        true
    }
}

/// Whether an arrow only recalls or comments on something, and so can be left out of a tangle.
fn is_optional(arrow: &Arrow) -> bool {
    arrow.dashed && arrow.head && (arrow.tone == Tone::Muted || arrow.label != Text::Empty)
}

/// The name of an arrow's target, to stand in the empty slot that it leaves, if it fits. For a target that
/// `is_absent`, or whose name is too long, a bare arrow will do: pointing at it lights the target.
fn name_label(arrow: &Arrow, context: &Context, source: &Figure, is_absent: bool) -> Option<Label> {
    let slot = source.slots.get(arrow.from.slot?).filter(|_| ports::starts_at_dot(arrow, source))?;
    let name = (context.name)(arrow.to.id)?;
    let texts = [format!("→{name}"), name.clone()].into_iter().filter(|_| !name.is_empty());
    let text = texts
        .chain((is_absent || !name.is_empty()).then(|| "→".into()))
        .find(|it| Font::Tiny.width(it) + 3.0 <= slot.rect.width())?;
    Some(Label::new(text, slot.rect.center(), Align::Middle, Font::Tiny, Tone::Muted))
}

fn write_name(arrow: &Arrow, name: Label, source: &mut Figure) {
    source.slots[arrow.from.slot.unwrap_or(0)].text = name.text.clone();
    source.inside.push(name);
    source.kin.push(arrow.to.id);
}
