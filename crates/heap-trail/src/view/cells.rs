//! The heap, or the global stack.

use super::listing::register_name;
use super::names::{cell_id, clipped, entry_id, global_id};
use super::window::WIDEST;
use super::{Stage, fold};
use crate::machine::marks::Marks;
use crate::machine::step::Step;
use crate::term::{Address, Tag, Word};
use crate::trail::Strategy;
use cellstep_machine::{Anchor, Id, Message};
use cellstep_scene::{Arrow, Layout, Node, Pointer, Region, Shape, Slot, Tone, Travel};

impl Stage<'_> {
    pub(super) fn heap(&self, cells: &[Word], arrows: &mut Vec<Arrow>) -> Region {
        let (m, reachable) = (self.m, super::garbage::reachable(self.m, self.step, self.registers.as_deref()));
        let mut nodes: Vec<Node> =
            cells.iter().map(|cell| self.cell(*cell, cells, reachable.as_ref(), arrows)).collect();
        let hidden = m.heap.in_use().saturating_sub(cells.iter().map(|cell| m.size_of(*cell)).sum());
        if hidden > 0 && !matches!(self.step, Some(Step::Sweep { .. })) {
            nodes.push(fold(self.opened('H').1, "fold-words", hidden));
        }
        if m.strategy == Strategy::Wam && self.extent() == m.heap.top() {
            let top = Node::new(cell_id(m.heap.top()), Shape::Cell)
                .slot("")
                .tone(Tone::Ghost)
                .name(format!("h{}", m.heap.top()));
            nodes.push(top.caption(Message::new("stack-top")).hint(Message::new("hint-top")));
        }
        for index in self.globals() {
            let (global, id) = (m.globals.entries[index], global_id(index));
            let dangles = matches!(self.step, Some(Step::Dangling { global, .. }) if global as usize == index);
            let tone = if dangles { Tone::Fault } else { self.access(id).unwrap_or_default() };
            let key = clipped(
                if global.key.tag() == Tag::Functor {
                    m.brief(Word::atom(global.key.name()))
                } else {
                    m.brief(global.key)
                },
                12,
            );
            let node = Node::new(id, Shape::Cell)
                .slot(self.slot(global.value, id.slot(0), tone, cells, arrows))
                .tone(tone)
                .hue(3);
            nodes.push(node.name(key).caption(Message::new("outside")).hint(Message::new("hint-global")));
        }
        let title = Message::new("heap")
            .choice("strategy", m.strategy.name())
            .choice("garbage", if reachable.is_some() { "known" } else { "unknown" });
        Region::new(title, Layout::Row(5.0), nodes).margin(0.42, 0.0).reserve(5.5, 3.4)
    }

    fn cell(&self, cell: Word, cells: &[Word], reachable: Option<&Marks>, arrows: &mut Vec<Arrow>) -> Node {
        let (m, start, size) = (self.m, cell.address(), self.m.size_of(cell));
        let (id, is_stack) = (cell_id(start), m.strategy == Strategy::Wam);
        let is_in = |marks: &Marks| (start..start + size.min(4096)).any(|at| marks.has(at));
        let (tone, caption) = match self.step {
            Some(Step::Mark { .. } | Step::Marked { .. } | Step::Sweep { .. }) if is_in(&m.heap.marks) => {
                (Tone::Good, Some("marked"))
            }
            Some(Step::Marked { .. } | Step::Sweep { .. }) => (Tone::Ghost, Some("garbage")),
            _ if is_stack && start >= m.heap.top() => (Tone::Ghost, Some("freed")),
            _ if reachable.is_some_and(|marks| !is_in(marks)) => (Tone::Ghost, Some("garbage")),
            _ => (Tone::Plain, None),
        };
        let kind = ["variable", "", "structure", "list", "", "", "number", ""][cell.tag() as usize];
        let hint = Message::new("hint-cell")
            .choice("kind", kind)
            .text("address", start.to_string())
            .number("words", size)
            .code("term", m.term_name(cell, 60));
        let mut node =
            Node::new(id, Shape::Cell).name(format!("h{start}")).tone(self.access(id).unwrap_or(tone)).hint(hint);
        // A blank caption keeps its line, so that rows do not move when one appears.
        node.caption = caption.map_or(" ".into(), |key| Message::new(key).into());
        node.hue = (is_stack && start < m.hb).then_some(0);
        if cell.tag() == Tag::Boxed {
            return node.slot(m.brief(cell));
        }
        let mut variables = m.frames().take(3).flat_map(|(frame, at)| m.variables_of(frame, at));
        if let Some((name, _)) = variables.find(|(_, value)| *value == cell && caption.is_none()) {
            node.caption = clipped(name.into(), 6).into();
        }
        for at in start..start + size.min(WIDEST) {
            let anchor = id.slot(at - start);
            let is_lost = matches!(self.step, Some(Step::LostUndo { slot, .. }) if slot as usize == at);
            let own = if is_lost { Tone::Fault } else { self.access(anchor).unwrap_or_default() };
            let slot = self
                .slot(m.heap.words[at], anchor, if tone == Tone::Ghost { Tone::Muted } else { own }, cells, arrows)
                .tone(own);
            node = node.slot(match self.generation_at(at) {
                Some(generation) => slot.badge(format!("g{generation}")),
                None => slot,
            });
        }
        if size > WIDEST { node.slot(format!("+{}", size - WIDEST)) } else { node }
    }

    /// The generation of an unbound slot, or of the one whose binding is being judged.
    fn generation_at(&self, at: Address) -> Option<u32> {
        let word = match self.step {
            Some(Step::Bind { slot, was, .. } | Step::Trail { slot, was } | Step::LostUndo { slot, was })
                if slot as usize == at =>
            {
                was
            }
            _ => self.m.heap.words[at],
        };
        (word.tag() == Tag::Unbound && self.m.strategy.has_generations()).then_some(word.generation().0)
    }

    /// A pointer is an arrow if its target is drawn, and otherwise an address.
    fn slot(&self, word: Word, from: Anchor, tone: Tone, cells: &[Word], arrows: &mut Vec<Arrow>) -> Slot {
        let m = self.m;
        let target = word.is_pointer().then(|| m.anchor(word.address()));
        match target
            .filter(|to| to.id != from.id && to.slot < Some(WIDEST) && cells.contains(&m.cell_of(word.address())))
        {
            Some(to) => {
                let is_slot = word.is_variable() && m.cell_of(word.address()).is_compound();
                arrows.push(Arrow::new(from, if is_slot { to } else { to.id.into() }).tone(tone));
                Slot::default()
            }
            None if word == Word::BLANK => Slot::from("").tone(Tone::Ghost),
            None => m.word_name(word).into(),
        }
    }

    pub(super) fn pointers(&self, cells: &[Word]) -> Vec<Pointer> {
        let m = self.m;
        let mut pointers: Vec<Pointer> = Vec::new();
        if m.strategy == Strategy::Wam && self.step.is_some() {
            pointers.push(Pointer::new("HB", cell_id(m.hb), Tone::Stack));
        }
        for register in self.registers.iter().flatten().take(4) {
            let word = m.argument(*register);
            let target: Option<Id> =
                (word.is_pointer() && cells.contains(&m.cell_of(word.address()))).then(|| m.anchor(word.address()).id);
            if let Some(target) = target.filter(|target| pointers.iter().all(|pointer| pointer.target != *target)) {
                pointers.push(Pointer::new(register_name(m, m.p, *register), target, Tone::Plain));
            }
        }
        pointers
    }

    /// A slot's address flies to the trail.
    pub(super) fn travels(&self) -> Vec<Travel> {
        let Some(Step::Trail { slot, .. }) = self.step else { return Vec::new() };
        let to = self.touched.first().map_or(entry_id(0).into(), |(_, anchor)| *anchor);
        vec![Travel { from: self.m.anchor(slot as usize), to, text: self.m.slot_name(slot as usize) }]
    }
}
