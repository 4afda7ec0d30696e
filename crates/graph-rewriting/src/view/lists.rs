//! The atom lists, as bars.

use super::{MOST_REGISTERS, Stage, names};
use crate::compile::code::{Op, Reg};
use crate::machine::graph::NONE;
use crate::machine::step::Step;
use crate::search::Strategy;
use cellstep_machine::{Id, Message, Order};
use cellstep_scene::{Area, Arrangement, Node, Role, Shape, Slot, Thing, Tone};

const MOST_LISTS: usize = 48;
/// The lists that the heads of this many rules read keep their bars even while they are empty.
const MOST_RULES: usize = 32;
const MOST_KIN: usize = 40;

/// A list: the register of its membrane, and its functor, or `NONE` for the membrane's children.
pub type List = (Reg, u32);

impl Stage<'_> {
    /// The list that the `findatom` or `anymem` at `pc` reads, and the register that it fills.
    pub fn source(&self, pc: u32) -> Option<(Reg, u32, Reg)> {
        match self.m.code.ops[pc as usize] {
            Op::FindAtom { to, mem, functor } => Some((mem, functor, to)),
            Op::AnyMem { to, mem } => Some((mem, NONE, to)),
            _ => None,
        }
    }

    /// The length of a list of the membrane in register `mem`, if that is matched and has not been freed.
    pub fn length(&self, mem: Reg, functor: u32) -> Option<u32> {
        let (graph, membrane) = (&self.m.graph, self.m.at(mem));
        if mem != 0 && (self.active().is_none() || membrane == NONE || graph.membrane(membrane).parent == NONE) {
            return None;
        }
        Some(match functor {
            NONE => graph.membrane(membrane).children,
            _ => graph.list(membrane, functor).map_or(0, |it| it.length),
        })
    }

    /// The list that each of the head's atoms and membranes would be found in, with its register.
    pub fn head_lists(&self) -> Vec<(List, Reg)> {
        let Some(rule) = self.rule else { return Vec::new() };
        let atoms = rule.head.atoms.iter().zip(rule.atom_register(0)..).take(MOST_REGISTERS);
        let atoms = atoms.filter(|(it, _)| !self.m.code.symbols.is_data(it.functor));
        let membranes = rule.head.membranes.iter().zip(0..).skip(1).take(MOST_LISTS);
        let children = membranes.map(|(it, register)| ((it.parent as Reg, NONE), register));
        atoms.map(|(it, register)| ((it.mem as Reg, it.functor), register)).chain(children).collect()
    }

    /// The list that the search opened last, and its tone. A rewrite changes the lengths, so it has none.
    fn opened_list(&self) -> Option<(List, Tone)> {
        let (pc, tone) = match self.step? {
            Step::Chose(pc) | Step::Took(pc) => (pc, Tone::Read),
            Step::Exhausted(pc) | Step::GaveUp(pc) => (pc, Tone::Fault),
            Step::Passed(_) | Step::Failed(_) | Step::Commit => (self.m.choices.last()?.pc, Tone::Good),
            _ => return None,
        };
        self.source(pc).map(|(mem, functor, _)| ((mem, functor), tone))
    }

    /// The list that this step adds an atom to.
    fn written_list(&self) -> Option<List> {
        let Some(Step::Built(pc)) = self.step else { return None };
        if let Op::NewAtom { mem, functor, .. } = self.m.code.ops[pc as usize] { Some((mem, functor)) } else { None }
    }

    /// The lists that were open to the search when it made its latest choice, or before that all of the head's.
    fn rivals(&self) -> Vec<List> {
        let m = self.m;
        let Some(rule) = self.rule.filter(|_| m.strategy == Strategy::Dynamic && self.opened_list().is_some()) else {
            return self.head_lists().into_iter().map(|(list, _)| list).collect();
        };
        let mut filled_since = Vec::new();
        if let (Some(Step::Took(_) | Step::Passed(_) | Step::Failed(_) | Step::Commit), Some(choice)) =
            (self.step, m.choices.last())
        {
            filled_since.extend(self.source(choice.pc).map(|(_, _, register)| register));
            filled_since.extend(m.followed_since(choice));
        }
        let was_empty = |register: Reg| m.at(register) == NONE || filled_since.contains(&register);
        let starts = rule.starts.iter().take(MOST_REGISTERS);
        starts.filter(|it| was_empty(it.reg) && !was_empty(it.mem)).map(|it| (it.mem, it.functor)).collect()
    }

    /// Up to `most` lists, the most relevant first, and how many others there are.
    fn known_lists(&self, most: usize) -> (Vec<List>, usize) {
        let m = self.m;
        let mut lists: Vec<List> = Vec::new();
        let in_step = self.opened_list().map(|(list, _)| list).into_iter().chain(self.written_list());
        let in_head = self.head_lists().into_iter().map(|(list, _)| list);
        let heads = m.code.rules.iter().skip(1).take(MOST_RULES).map(|rule| &rule.head);
        let in_heads = heads.flat_map(|head| head.atoms.iter().take(MOST_RULES)).filter(|atom| atom.mem == 0);
        let in_heads = in_heads.filter(|atom| !m.code.symbols.is_data(atom.functor)).map(|atom| (0, atom.functor));
        for list in in_step.chain(in_head).chain(in_heads) {
            if !lists.contains(&list) {
                lists.push(list);
            }
        }
        let wanted = lists.clone();
        let others = m.graph.lists_of(m.at(0)).filter(|it| it.length > 0).map(|it| (0, it.functor));
        let mut others = others.filter(|list| !wanted.contains(list));
        lists.extend(others.by_ref().take(most));
        let hidden = lists.len().saturating_sub(most) + others.count();
        lists.truncate(most);
        (lists, hidden)
    }

    pub fn lists(&self) -> Area {
        let (m, (lists, hidden)) = (self.m, self.known_lists(self.lens.budget(MOST_LISTS)));
        let (opened, rivals) = (self.opened_list(), self.rivals());
        let longest = lists.iter().filter_map(|(mem, functor)| self.length(*mem, *functor)).fold(8, u32::max);
        let label = |(mem, functor): List| {
            if mem == 0 { names::list(m, functor) } else { format!("{{{}}}", names::list(m, functor)) }
        };
        let room = lists.iter().map(|list| label(*list).chars().count()).max().unwrap_or(0);
        let bar = |(rank, &list @ (mem, functor)): (usize, &List)| {
            let tone = match opened {
                Some((opened, tone)) if opened == list => tone,
                _ if self.written_list() == Some(list) => Tone::Write,
                _ if rivals.contains(&list) => Tone::Plain,
                _ => Tone::Muted,
            };
            let length = self.length(mem, functor);
            let atoms = length.filter(|_| functor != NONE).and_then(|_| m.graph.list(m.at(mem), functor));
            let kin: Vec<Id> =
                m.graph.onwards(atoms.map_or(NONE, |it| it.first)).take(MOST_KIN).map(names::atom_id).collect();
            let hint = Message::new(if functor == NONE { "hint-children" } else { "hint-list" });
            let bar = Node::new(names::list_id(mem, functor), Shape::Bar(length.unwrap_or(0) as f32 / longest as f32));
            let bar = bar.slot(Slot::from(length.map_or("?".into(), |it| it.to_string())).room(room)).name(label(list));
            Thing::from(bar.tone(tone).kin(kin).hint(hint.code("list", names::list(m, functor)))).rank(rank)
        };
        let mut things: Vec<Thing> = lists.iter().enumerate().map(bar).collect();
        things.order_by_key(|thing| thing.node.id);
        let title = match self.is_rewriting() {
            true => Message::new("lists-changing"),
            false => Message::new("lists").choice("strategy", m.strategy.name()),
        };
        let area = Area::new(title, Role::Side, Arrangement::Column, things).of(lists.len() + hidden);
        area.or_say(Message::new("no-lists")).share(1.3)
    }
}
