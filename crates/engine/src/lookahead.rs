//! Keeps a small run's data still by looking ahead.
//!
//! A program that joins two lists every few steps would never let a layout rest. So the run is divided into periods,
//! a second machine goes through each first, and all its steps are drawn with the links and ranks of the whole period
//! and with room kept for what is to come. A run is deterministic, so a picture still depends only on its step.

use crate::sight::named;
use cellstep_machine::{Id, Position, Timeline};
use cellstep_scene::{Diagram, Lens, Levels, Link, Role, Text, Thing, View};
use std::ops::ControlFlow;

/// The steps in a period, and between the diagrams that are taken of it.
const PERIOD: u64 = 36;
const SAMPLE_EVERY: u64 = 12;
/// Past these, a second run would cost more than it is worth.
const MOST_STEPS: u64 = 20_000;
const MOST_THINGS: usize = 120;
/// How many of the things that a step touches are ranked first.
const MOST_TOUCHES: usize = 8;

pub(crate) struct Lookahead<M: View> {
    run: Timeline<M>,
    latest: Option<(u64, Period)>,
}

#[derive(Default)]
struct Period {
    /// For each area, every thing of data that it ever holds, as last seen.
    areas: Vec<Vec<Thing>>,
    /// The latest first.
    links: Vec<Link>,
    /// What is touched or named, the first first.
    touched: Vec<Id>,
}

impl<M: View> Lookahead<M> {
    pub fn new(machine: M, max_steps: u64) -> Self {
        Self { run: Timeline::new(machine, max_steps), latest: None }
    }

    /// Gives `diagram`, which is of `step`, the layout of its period.
    pub fn steady(&mut self, diagram: &mut Diagram, step: u64, lens: &Lens) {
        if step > MOST_STEPS
            || diagram.things().count() > MOST_THINGS
            || lens.by_address()
            || lens.levels() == Levels::Program
        {
            return;
        }
        let first = step / PERIOD * PERIOD;
        if self.latest.as_ref().is_none_or(|(known, _)| *known != first) {
            self.latest = Some((first, self.period(first)));
        }
        self.latest.iter().for_each(|(_, period)| period.apply(diagram));
    }

    fn period(&mut self, first: u64) -> Period {
        let (mut period, stop) = (Period::default(), |index| Position::Stop { grain: 0, index });
        self.run.index_to(stop(first + PERIOD));
        let last = self.run.reach().steps().min(first + PERIOD - 1);
        self.run.scan(stop(first), &mut |moment| {
            let (machine, event, step) = (moment.machine, moment.event, moment.clock.steps());
            let mut ids = named(&machine.narrate(event, 0).message);
            event.into_iter().for_each(|event| machine.touches(event, &mut |_, anchor| ids.push(anchor.id)));
            for id in ids.into_iter().take(MOST_TOUCHES) {
                period.touched.extend(Some(id).filter(|id| !period.touched.contains(id)));
            }
            if (step == 0 || moment.clock.on.has(0)) && (step % SAMPLE_EVERY == 0 || step >= last) {
                period.take_in(machine.diagram(event, &Lens::default()));
            }
            if step < last { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        period
    }
}

impl Period {
    fn take_in(&mut self, diagram: Diagram) {
        self.links.retain(|link| !diagram.links.contains(link));
        self.links.splice(..0, diagram.links);
        for (number, area) in diagram.areas.into_iter().enumerate().filter(|(_, area)| area.role == Role::Data) {
            self.areas.resize_with(self.areas.len().max(number + 1), Vec::new);
            merge(&mut self.areas[number], area.things);
        }
    }

    fn apply(&self, diagram: &mut Diagram) {
        let areas = diagram.areas.iter_mut().zip(&self.areas).filter(|(area, _)| area.role == Role::Data);
        // An empty area takes a line, whatever it is about to hold.
        for (area, known) in areas.filter(|(area, _)| !area.things.is_empty()) {
            let mut things: Vec<_> = known.iter().cloned().map(Thing::absent).collect();
            merge(&mut things, std::mem::take(&mut area.things));
            for thing in &mut things {
                let touched = self.touched.iter().position(|id| *id == thing.node.id);
                thing.rank = touched.map_or(thing.rank.saturating_add(self.touched.len() as u32), |turn| turn as u32);
                thing.grows_left = false;
            }
            area.things = things;
        }
        // A link to come may place a thing that is loose, or turn a tree over. It never takes a thing from its parent.
        let is_turned = |own: &Link| self.links.iter().any(|it| (it.from.id, it.to) == (own.to, own.from.id));
        let is_true = |link: &&Link| {
            let own = diagram.links.iter().find(|own| own.to == link.to);
            own.is_none_or(|own| own == *link || is_turned(own))
        };
        let kept: Vec<_> = self.links.iter().filter(is_true).copied().collect();
        diagram.links.splice(..0, kept);
    }
}

/// Puts each of `things` in the place of the one with its id, with its rank and room for the text of both, or else after the one
/// before it.
fn merge(known: &mut Vec<Thing>, things: Vec<Thing>) {
    let mut next = 0;
    for mut thing in things {
        match known.iter().position(|it| it.node.id == thing.node.id) {
            Some(at) => {
                for (slot, old) in thing.node.slots.iter_mut().zip(&known[at].node.slots) {
                    let length = |text: &Text| if let Text::Literal(text) = text { text.chars().count() } else { 0 };
                    slot.room = slot.room.max(old.room).max(length(&old.text));
                }
                (known[at], next) = (thing.rank(known[at].rank), at + 1);
            }
            None => {
                known.insert(next, thing);
                next += 1;
            }
        }
    }
}
