//! One cell, as memory holds it now, and the pointers to cells.

use super::Stage;
use super::listing::register_name;
use super::names::{LONGEST, cell_id, entry_id, global_id};
use super::offer::WIDEST;
use super::outline::Outline;
use crate::machine::marks::Marks;
use crate::machine::step::Step;
use crate::term::{Address, Tag, Word};
use crate::trail::Strategy;
use cellstep_machine::{Anchor, Message};
use cellstep_scene::{Arrow, Diagram, Node, Pointer, Shape, Slot, Text, Tone, Travel, Way};

/// How many words of a cell are searched for a mark.
const SEARCHED: usize = 16_384;

impl Stage<'_> {
    fn has_mark(&self, cell: Word, marks: &Marks) -> bool {
        (cell.address()..).take(self.m.size_of(cell).min(SEARCHED)).any(|at| marks.has(at))
    }

    pub(super) fn is_garbage(&self, cell: Word) -> bool {
        let marks = match self.step {
            Some(Step::Marked { .. } | Step::Sweep { .. }) => Some(&self.m.heap.marks),
            _ => self.reachable.as_ref(),
        };
        marks.is_some_and(|marks| !self.has_mark(cell, marks))
    }

    pub(super) fn cell(&self, cell: Word, outline: &Outline, diagram: &mut Diagram) -> Node {
        let (m, start, size) = (self.m, cell.address(), self.m.size_of(cell));
        let (id, is_stack) = (cell_id(start), m.strategy == Strategy::Wam);
        let is_marking = matches!(self.step, Some(Step::Mark { .. } | Step::Marked { .. } | Step::Sweep { .. }));
        let (tone, caption) = match () {
            _ if is_marking && self.has_mark(cell, &m.heap.marks) => (Tone::Good, Some("marked")),
            _ if is_stack && start >= m.heap.top() => (Tone::Ghost, Some("freed")),
            _ if self.is_garbage(cell) => (Tone::Ghost, Some("garbage")),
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
        node.caption = caption.map_or(Text::Empty, |key| Message::new(key).into());
        if let Some(teller) = self.teller.filter(|_| node.tone != Tone::Ghost) {
            let names: Vec<_> = (start..start + size.min(WIDEST)).filter_map(|slot| teller.variable_at(slot)).collect();
            // The space keeps the names clear of the next cell's address.
            node.tag = if names.is_empty() { Text::Empty } else { (names.join(" ") + "\u{a0}\u{a0}").into() };
        }
        node.hue = (is_stack && start < m.hb).then_some(0);
        if cell.tag() == Tag::Boxed {
            return node.slot(Slot::from(m.brief(cell)).badge(self.badge(start)));
        }
        let may_stand_apart = cell.is_variable() && self.is_crowded_port();
        for at in start..start + size.min(WIDEST) {
            let anchor = id.slot(at - start);
            let is_lost = matches!(self.step, Some(Step::LostUndo { slot, .. }) if slot as usize == at);
            let own = if is_lost { Tone::Fault } else { self.access(anchor).unwrap_or_default() };
            let word = m.heap.words[at];
            let slot = match tone {
                // An arrow from garbage is not worth a detour.
                Tone::Ghost if word.is_pointer() && outline.is_apart(start, word.address()) => self.address(word),
                Tone::Ghost => self.slot(word, anchor, Tone::Muted, diagram),
                // Nor, in a crowd, is one from a variable that stands apart.
                _ if may_stand_apart && word.is_pointer() && outline.is_aside(start, word.address()) => {
                    self.address(word)
                }
                _ => self.slot(word, anchor, own, diagram),
            };
            // The age of garbage no longer matters.
            let badge = if tone == Tone::Ghost && !is_stack { Text::Empty } else { self.badge(at) };
            node = node.slot(slot.tone(own).badge(badge));
        }
        if size > WIDEST { node.slot(format!("+{}", size - WIDEST)) } else { node }
    }

    pub(super) fn global(&self, index: usize, diagram: &mut Diagram) -> Node {
        let (m, id) = (self.m, global_id(index));
        let global = m.globals.entries[index];
        let dangles = matches!(self.step, Some(Step::Dangling { global, .. }) if global as usize == index);
        let tone = if dangles { Tone::Fault } else { self.access(id).unwrap_or_default() };
        let key = if global.key.has(Tag::Functor) { Word::atom(global.key.name()) } else { global.key };
        if global.value.is_pointer() {
            diagram.link(id.slot(0), m.anchor(global.value.address()).id, Way::Next);
        }
        let node = Node::new(id, Shape::Cell).slot(self.slot(global.value, id.slot(0), tone, diagram));
        let node = node.tone(tone).hue(3).name(m.term_name(key, LONGEST));
        node.caption(Message::new("outside")).hint(Message::new("hint-global"))
    }

    /// What tells a slot's age: HB if that is its address, or else its generation while it is unbound or being judged.
    pub(super) fn badge(&self, at: Address) -> Text {
        if self.m.strategy == Strategy::Wam {
            return if at == self.m.hb { "HB".into() } else { Text::Empty };
        }
        let word = match self.step {
            Some(Step::Bind { slot, was, .. } | Step::Trail { slot, was } | Step::LostUndo { slot, was })
                if slot as usize == at =>
            {
                was
            }
            _ => self.m.heap.words[at],
        };
        let has_generation = word.has(Tag::Unbound) && self.m.strategy.has_generations();
        if has_generation { format!("g{}", word.generation().0).into() } else { Text::Empty }
    }

    fn address(&self, pointer: Word) -> Slot {
        format!("→{}", self.m.word_name(pointer)).into()
    }

    /// A pointer is an arrow if its target is on offer, and otherwise an address.
    fn slot(&self, word: Word, from: Anchor, tone: Tone, diagram: &mut Diagram) -> Slot {
        let m = self.m;
        if !word.is_pointer() {
            return m.word_name(word).into();
        }
        let (to, cell) = (m.anchor(word.address()), m.cell_of(word.address()));
        if to.id == from.id || to.slot >= Some(WIDEST) || !self.cells.contains_key(&cell.address()) {
            return self.address(word);
        }
        let is_slot = word.is_variable() && cell.is_compound();
        diagram.arrows.push(Arrow::new(from, if is_slot { to } else { to.id.into() }).tone(tone));
        Slot::default()
    }

    /// The live registers, and the variables of the newest environment and of the query.
    pub(super) fn pointers(&self) -> Vec<Pointer> {
        let m = self.m;
        let pointer = |name: &str, word: Word, tone: Tone| {
            let target = word.is_pointer().then(|| m.anchor(word.address()).id)?;
            // A pill points at a whole cell, so it says which slot it means.
            let slot = m.slot_name(word.address());
            let part = slot.split_once('.').filter(|_| word.is_variable());
            Some(Pointer::new(part.map_or(name.into(), |(_, part)| format!("{name}→.{part}")), target, tone))
        };
        // Beside a proof, cells bear their variables' names, and a port has nothing to do with registers.
        let registers = self.registers.iter().flatten().take(if self.is_at_port() { 0 } else { 16 });
        let mut pointers: Vec<_> =
            registers.filter_map(|x| pointer(&register_name(m, m.p, *x), m.argument(*x), Tone::Plain)).collect();
        if self.teller.is_some() {
            return pointers;
        }
        let outermost = m.frames().take(64).last().filter(|_| m.process.depth() <= 64);
        for (name, value) in m.frames().next().into_iter().chain(outermost).flat_map(|it| m.variables_of(it.0, it.1)) {
            let own = pointer(name, value, Tone::Muted);
            pointers.extend(own.filter(|own| pointers.iter().all(|other| other.name != own.name)));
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
