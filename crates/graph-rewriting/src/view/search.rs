//! The atom lists as bars, and the search so far with its dead ends.

use super::Stage;
use super::names::{self, SEARCH};
use crate::compile::code::{Op, Reg};
use crate::machine::Choice;
use crate::machine::graph::{NONE, chain};
use crate::machine::step::Step;
use cellstep_machine::{Id, Message};
use cellstep_scene::{Layout, Node, Region, Shape, Slot, Tone};

pub const MOST_LISTS: usize = 6;
const MOST_LINES: usize = 9;
const MOST_DEAD_ATOMS: usize = 40;

impl Stage<'_> {
    /// The list that the `findatom` or `anymem` at `pc` reads, and the register that it fills.
    pub fn source(&self, pc: u32) -> Option<(Reg, u32, Reg)> {
        match self.m.code.ops[pc as usize] {
            Op::FindAtom { to, mem, functor } => Some((mem, functor, to)),
            Op::AnyMem { to, mem } => Some((mem, NONE, to)),
            _ => None,
        }
    }

    /// The length of a list of the head's membrane `mem`, if that is matched.
    pub fn length(&self, mem: Reg, functor: u32) -> Option<u32> {
        let membrane = Some(self.m.at(mem)).filter(|it| *it != NONE && (mem == 0 || self.active().is_some()))?;
        let graph = &self.m.graph;
        Some(if functor == NONE {
            graph.membrane(membrane).children
        } else {
            graph.list(membrane, functor).map_or(0, |it| it.length)
        })
    }

    /// The list that each of the head's atoms and membranes would be found in, with its register.
    pub fn head_lists(&self) -> Vec<((Reg, u32), Reg)> {
        let Some(rule) = self.rule else { return Vec::new() };
        let atoms = rule.head.atoms.iter().zip(rule.atom_register(0)..).take(super::MOST_REGISTERS);
        let atoms = atoms.filter(|(it, _)| !self.m.code.symbols.is_data(it.functor));
        let membranes = rule.head.membranes.iter().zip(0..).skip(1).take(MOST_LISTS);
        let children = membranes.map(|(it, register)| ((it.parent as Reg, NONE), register));
        atoms.map(|(it, register)| ((it.mem as Reg, it.functor), register)).chain(children).collect()
    }

    pub fn lists(&self) -> Region {
        let (m, symbols) = (self.m, &self.m.code.symbols);
        let wanted: Vec<_> = self.head_lists().into_iter().map(|(list, _)| list).collect();
        let pc = match self.step {
            Some(Step::Chose(pc) | Step::Took(pc) | Step::Exhausted(pc) | Step::GaveUp(pc)) => Some(pc),
            _ => None,
        };
        let list = |pc: u32| self.source(pc).map(|(mem, functor, _)| (mem, functor));
        let (current, open) =
            (pc.and_then(list), self.choices().iter().filter_map(|it| list(it.pc)).collect::<Vec<_>>());
        let others = m
            .graph
            .lists_of(m.at(0))
            .filter(|it| it.length > 0 && !symbols.is_data(it.functor))
            .map(|it| (0, it.functor));
        let mut shown = Vec::new();
        for list in current.into_iter().chain(wanted.iter().copied()).chain(others.take(MOST_LISTS)) {
            shown.extend((shown.len() < MOST_LISTS && !shown.contains(&list)).then_some(list));
        }
        shown.sort_unstable();
        let longest = shown.iter().filter_map(|(mem, functor)| self.length(*mem, *functor)).fold(8, u32::max);
        let mut nodes = Vec::new();
        for (row, &(mem, functor)) in shown.iter().enumerate() {
            let tone = match self.step {
                Some(Step::Exhausted(_) | Step::GaveUp(_)) if current == Some((mem, functor)) => Tone::Fault,
                _ if current == Some((mem, functor)) => Tone::Read,
                _ if open.contains(&(mem, functor)) => Tone::Good,
                _ if wanted.contains(&(mem, functor)) => Tone::Plain,
                _ => Tone::Muted,
            };
            let (length, id, name) = (self.length(mem, functor), names::list_id(mem, functor), names::list(m, functor));
            let first = length
                .and_then(|_| m.graph.list(m.at(mem), functor).filter(|_| functor != NONE))
                .map_or(NONE, |it| it.first);
            let kin: Vec<Id> = m.graph.onwards(first).take(MOST_DEAD_ATOMS).map(names::atom_id).collect();
            let label = if mem == 0 { names::clipped(&name, 10) } else { format!("{{{}}}", names::clipped(&name, 8)) };
            let hint = Message::new(if functor == NONE { "hint-children" } else { "hint-list" }).code("list", name);
            let bar = Node::new(id, Shape::Bar(length.unwrap_or(0) as f32 / longest as f32)).hint(hint);
            nodes.push(
                Node::new(Id::new('n', id.index), Shape::Note).slot(label).tone(tone).kin(kin.clone()).at(row, 0),
            );
            nodes.push(bar.slot(length.map_or("?".into(), |it| it.to_string())).tone(tone).kin(kin).at(row, 1));
        }
        nodes.push(Node::new(Id::new('g', 0), Shape::Gap).slot(Slot::default().room(9)).at(shown.len(), 0));
        Region::new(Message::new("lists").choice("strategy", m.strategy.name()), Layout::Grid, nodes).reserve(2.45, 2.2)
    }

    fn choices(&self) -> &[Choice] {
        if self.active().is_some() { &self.m.choices } else { &[] }
    }

    /// The choices to show, each with whether its candidate is still in play and whether its list has run out.
    fn levels(&self) -> Vec<(Choice, bool, bool)> {
        let has_failed = matches!(self.step, Some(Step::Failed(_) | Step::Exhausted(_)));
        let choices = self.choices().iter().enumerate().skip(self.choices().len().saturating_sub(MOST_LINES));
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

    pub fn search(&self) -> Region {
        let (m, levels) = (self.m, self.levels());
        let mut lines: Vec<Slot> = Vec::new();
        let line = |text: String, tone: Tone| Slot::from(names::clipped(&text, 28)).tone(tone);
        for level @ (choice, is_alive, is_spent) in &levels {
            let Some((_, functor, register)) = self.source(choice.pc) else { continue };
            let name = |at: u32| {
                if functor == NONE {
                    names::membrane(m, at)
                } else {
                    format!("{}#{at}", names::clipped(&m.code.symbols.spelling(functor, 0), 8))
                }
            };
            lines.push(line(self.brief(choice.pc), if *is_spent { Tone::Fault } else { Tone::Plain }));
            let mut dead = self.dead_ends(level);
            dead.truncate(if levels.len() > 2 { 1 } else { 6 / levels.len() - 1 }.min(4));
            let earlier = choice.tried as usize - dead.len();
            lines.extend(
                (earlier > 0).then(|| Slot::from(Message::new("dead-ends").number("count", earlier)).tone(Tone::Muted)),
            );
            for (age, at) in dead.into_iter().enumerate().rev() {
                let why = self.brief(choice.dead_ends[(choice.tried as usize - 1 - age) % 4]);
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
        lines.drain(..lines.len().saturating_sub(MOST_LINES));
        let note = Node { slots: lines, ..Node::new(Id::new(SEARCH, 0), Shape::Note) };
        Region::new(Message::new("search"), Layout::Column, vec![note]).reserve(2.45, 2.55)
    }
}
