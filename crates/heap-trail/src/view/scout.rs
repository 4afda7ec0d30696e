//! Keeps the heap still by looking ahead.
//!
//! Prolog makes a cell every few steps, and a layout that followed each would never rest. So the run is divided into
//! *periods* of a few dozen steps. A second machine goes through a period first, and all its steps are drawn on one
//! [`Outline`], with gaps for the cells to come. A run is deterministic, so a picture still depends only on its step.

use super::Stage;
use super::outline::Outline;
use crate::machine::Prolog;
use crate::machine::step::Step;
use cellstep_engine::Program;
use cellstep_machine::{Machine, Moment, Position, Timeline};
use cellstep_scene::{Lens, View};
use std::cell::RefCell;
use std::ops::ControlFlow::{self, Break, Continue};

/// A period ends at the first call after the least number of steps, or at the first chance after the most.
const LEAST_STEPS: u64 = 28;
const MOST_STEPS: u64 = 44;
/// A step may make any number of cells, and a period may have any number of steps that change nothing.
const MOST_TOUCHES: usize = 24;
const LONGEST_PERIOD: u64 = 400;
/// Past these, a second run would cost too much, and each step is laid out for itself.
const LONGEST_SOURCE: usize = 1 << 16;
const MOST_PROGRESS: u64 = 50_000;
const FURTHEST_STEP: u64 = 200_000;

type Visit<'a, M> = &'a mut dyn FnMut(Moment<M>) -> ControlFlow<()>;

/// A timeline with its type erased, so that the interpreter is compiled only where the engine is loaded.
pub trait Replay<M: Machine> {
    /// Visits the steps from `from`, for at least `count` of them if the run is so long.
    fn replay(&mut self, from: u64, count: u64, visit: Visit<M>);
}

impl<M: Machine> Replay<M> for Timeline<M> {
    fn replay(&mut self, from: u64, count: u64, visit: Visit<M>) {
        let stop = |index| Position::Stop { grain: 0, index };
        self.index_to(stop(from + count));
        if from <= self.reach().steps() {
            let is_step = |moment: &Moment<M>| moment.clock.on.has(0);
            self.scan(stop(from), &mut |moment| if is_step(&moment) { visit(moment) } else { Continue(()) });
        }
    }
}

pub type Load = fn(&Program) -> Option<Box<dyn Replay<Prolog>>>;

pub struct Scout {
    program: Program,
    load: Load,
    found: RefCell<Found>,
}

#[derive(Clone, Copy, Default)]
struct Point {
    number: u64,
    progress: u64,
    freed: u64,
}

#[derive(Default)]
struct Found {
    run: Option<Box<dyn Replay<Prolog>>>,
    /// The first step of each period, and the last step that has been looked at.
    starts: Vec<Point>,
    reached: Point,
    /// The period that was drawn last, by the step at which it starts.
    latest: Option<(u64, Outline)>,
}

impl Point {
    /// A machine does not know its step, so a period is told by `progress`, which never falls. The step that pops a
    /// global stack still shows what it frees.
    fn of(m: &Prolog, step: Option<Step>, number: u64) -> Self {
        let shown = match step {
            Some(Step::Release { old_top } | Step::Dangling { old_top, .. }) => old_top as usize - m.heap.top(),
            _ => 0,
        };
        let freed = m.heap.allocated() - (m.heap.in_use() + shown) as u64;
        Self { number, progress: m.counts.inferences + m.counts.bindings + m.heap.allocated() + freed, freed }
    }
}

impl Scout {
    /// It does nothing until a picture is wanted.
    pub fn new(program: &Program, load: Load) -> Option<Self> {
        (program.source.len() <= LONGEST_SOURCE).then(|| Self {
            program: program.clone(),
            load,
            found: RefCell::default(),
        })
    }

    /// The outline of the period that `m` is in.
    pub(super) fn outline(&self, m: &Prolog, step: Option<Step>) -> Option<Outline> {
        let progress = Some(Point::of(m, step, 0).progress).filter(|progress| *progress <= MOST_PROGRESS)?;
        let found = &mut *self.found.borrow_mut();
        if found.run.is_none() {
            found.run = (self.load)(&self.program);
        }
        found.look_past(progress)?;
        let period = found.starts.partition_point(|start| start.progress <= progress).checked_sub(1)?;
        let start = found.starts[period].number;
        if found.latest.as_ref().is_none_or(|(number, _)| *number != start) {
            let end = found.starts.get(period + 1).map_or(u64::MAX, |next| next.number).min(start + LONGEST_PERIOD);
            found.latest = Some((start, outline_between(found.run.as_deref_mut()?, start, end)));
        }
        found.latest.as_ref().map(|(_, outline)| outline.clone())
    }
}

impl Found {
    /// Finds periods until one starts after `progress`, or the run ends. It gives up at [`FURTHEST_STEP`].
    fn look_past(&mut self, progress: u64) -> Option<()> {
        let (run, starts, reached) = (self.run.as_mut()?, &mut self.starts, &mut self.reached);
        while starts.last().is_none_or(|last| last.progress <= progress) {
            let (from, count) = (reached.number + 1, (reached.number / 2).max(500));
            (from <= FURTHEST_STEP).then_some(())?;
            run.replay(from, count, &mut |moment| {
                let now = Point::of(moment.machine, moment.event.copied(), moment.clock.steps());
                let least = if let Some(Step::Call(..)) = moment.event { LEAST_STEPS } else { MOST_STEPS };
                // Once words are freed, an address may stand for another cell.
                let is_due = |last: &Point| now.number >= last.number + least || now.freed > last.freed;
                if starts.last().is_none_or(|last| now.progress > reached.progress && is_due(last)) {
                    starts.push(now);
                }
                *reached = now;
                if now.number < from + count { Continue(()) } else { Break(()) }
            });
            if reached.number < from + count {
                break;
            }
        }
        Some(())
    }
}

fn outline_between(run: &mut dyn Replay<Prolog>, start: u64, end: u64) -> Outline {
    let mut outline = None;
    run.replay(start, end - start, &mut |moment| {
        let (m, step) = (moment.machine, moment.event);
        let outline = outline.get_or_insert_with(|| Stage::new(m, step.copied(), &Lens::default(), None).outline());
        let mut ids = cellstep_engine::named(&m.narrate(step, 0).message);
        step.into_iter().for_each(|step| m.touches(step, &mut |_, anchor| ids.push(anchor.id)));
        let cells = ids.into_iter().filter(|id| id.space == 'h').filter_map(|id| m.heap.notes.owner(id.index as usize));
        cells.take(MOST_TOUCHES).for_each(|cell| outline.touch(m, cell));
        if moment.clock.steps() + 1 < end { Continue(()) } else { Break(()) }
    });
    outline.unwrap_or_default()
}
