//! The search so far, with its dead ends.

use super::names::{self, SEARCH};
use super::{LONGEST, Stage};
use crate::machine::Choice;
use crate::machine::graph::{NONE, chain};
use crate::machine::step::Step;
use cellstep_machine::{Id, Message};
use cellstep_scene::{Area, Arrangement, Node, Role, Shape, Slot, Thing, Tone};

/// The most open lists on offer, and the most dead ends that a choice remembers the cause of.
const MOST_LEVELS: usize = 24;
const REMEMBERED: usize = 4;
const MOST_DEAD_ATOMS: usize = 40;

impl Stage<'_> {
    fn choices(&self) -> &[Choice] {
        if self.active().is_some() { &self.m.choices } else { &[] }
    }

    /// The choices to show, each with whether its candidate is still in play and whether its list has run out.
    fn levels(&self) -> Vec<(Choice, bool, bool)> {
        let has_failed = matches!(self.step, Some(Step::Failed(_) | Step::Exhausted(_)));
        let choices = self.choices().iter().enumerate().skip(self.choices().len().saturating_sub(MOST_LEVELS));
        let mut levels: Vec<_> =
            choices.map(|(depth, it)| (*it, !has_failed || depth + 1 < self.choices().len(), false)).collect();
        if let Some(Step::Exhausted(pc) | Step::GaveUp(pc)) = self.step {
            levels.extend(self.m.spent.filter(|it| it.pc == pc).map(|it| (it, false, true)));
        }
        levels
    }

    /// The candidates of a choice that have failed, the latest first.
    fn dead_ends(&self, &(choice, is_alive, is_spent): &(Choice, bool, bool)) -> Vec<u32> {
        let graph = &self.m.graph;
        let Some((mem, functor, register)) = self.source(choice.pc).filter(|_| !self.is_rewriting()) else {
            return Vec::new();
        };
        let latest = match is_spent {
            true if functor == NONE => NONE,
            true => graph.list(self.m.at(mem), functor).map_or(NONE, |list| list.last),
            false => self.m.at(register),
        };
        let before = |it: u32| if functor == NONE { graph.membrane(it).previous } else { graph.atom(it).previous };
        chain(latest, before).skip(is_alive.into()).take(MOST_DEAD_ATOMS).collect()
    }

    pub fn dead_atoms(&self) -> Vec<u32> {
        let levels = self.levels().into_iter().filter(|it| self.source(it.0.pc).is_some_and(|it| it.1 != NONE));
        levels.flat_map(|level| self.dead_ends(&level)).collect()
    }

    pub fn search(&self) -> Area {
        let (m, levels) = (self.m, self.levels());
        let mut lines: Vec<Slot> = Vec::new();
        let line = |text: String, tone: Tone| Slot::from(text).tone(tone);
        for level @ (choice, is_alive, is_spent) in &levels {
            let Some((_, functor, register)) = self.source(choice.pc) else { continue };
            let name = |at: u32| match functor {
                NONE => names::membrane(m, at),
                _ => format!("{}#{at}", names::clipped(&m.code.symbols.spelling(functor, 0), LONGEST)),
            };
            lines.push(line(self.brief(choice.pc), if *is_spent { Tone::Fault } else { Tone::Plain }));
            let mut dead = self.dead_ends(level);
            dead.truncate((REMEMBERED / levels.len()).max(1));
            let earlier = choice.tried as usize - dead.len();
            lines.extend(
                (earlier > 0).then(|| Slot::from(Message::new("dead-ends").number("count", earlier)).tone(Tone::Muted)),
            );
            for (age, at) in dead.into_iter().enumerate().rev() {
                let why = self.brief(choice.dead_ends[(choice.tried as usize - 1 - age) % REMEMBERED]);
                lines.push(line(
                    format!("✗ {} {why}", name(at)),
                    if age == 0 && !is_alive { Tone::Fault } else { Tone::Muted },
                ));
            }
            if *is_alive {
                let is_open =
                    matches!(self.step, Some(Step::Took(_) | Step::Passed(_))) && Some(level) == levels.last();
                let (sign, tone) = if is_open { ('?', Tone::Read) } else { ('✓', Tone::Good) };
                lines.push(line(format!("{sign} {}", name(m.at(register))), tone));
            }
        }
        match self.step {
            Some(Step::Chose(pc)) => lines.push(line(self.brief(pc), Tone::Read)),
            Some(Step::Exhausted(pc) | Step::GaveUp(pc)) if m.spent.is_none_or(|it| it.pc != pc) => {
                lines.push(line(format!("✗ {}", self.brief(pc)), Tone::Fault));
            }
            Some(Step::Commit | Step::Built(_) | Step::Rewrote) => lines.push(line("commit".into(), Tone::Good)),
            _ if lines.is_empty() => lines.push(Slot::from(Message::new("no-search")).tone(Tone::Muted)),
            _ => {}
        }
        let unfreed: Vec<_> = self.ghosts().into_iter().take(MOST_LEVELS).map(|atom| format!("#{atom}")).collect();
        if !unfreed.is_empty() {
            lines.push(Slot::from(Message::new("unfreed").code("atoms", unfreed.join(" "))).tone(Tone::Muted));
        }
        let (count, skipped) = (lines.len(), self.choices().len().saturating_sub(MOST_LEVELS));
        let note = |(at, line): (usize, Slot)| {
            Thing::from(Node::new(Id::new(SEARCH, at as u64), Shape::Note).slot(line)).rank(count - at)
        };
        let things = lines.into_iter().enumerate().map(note).collect();
        // Each list that is left out would have a line for itself and one for its candidate.
        Area::new(Message::new("search"), Role::Side, Arrangement::Column, things).of(count + 2 * skipped)
    }
}
