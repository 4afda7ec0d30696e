//! Frames and their variables.

use super::arrays::MOST_VARIABLES;
use super::calls::RETURNED;
use super::leaves::Leaves;
use super::touches::{address_of, id};
use super::{LONGEST, Stage};
use crate::compile::code::{MARK, Variable};
use crate::compile::types::{Form, Ty};
use crate::machine::Frame;
use crate::machine::heap::{is_heap, spell};
use crate::syntax::{clip, message};
use cellstep_machine::{Id, Message, Order};
use cellstep_scene::{Area, Arrangement, Diagram, Group, Node, Role, Shape, Slot, Text, Thing, Tone};

/// How many of the newest frames are on offer.
const MOST_FRAMES: usize = 48;
/// A longer line is written as a card, which can wrap.
const LONGEST_TILE: usize = 20;

impl Stage<'_> {
    /// The `newest` frames, and those that must be open. The oldest comes first.
    pub(super) fn frames(&self, newest: usize) -> Vec<Frame> {
        let mut frames = self.open_frames();
        frames.extend(self.m.frames.iter().rev().take(newest));
        frames.order_by_key(|frame| frame.mp);
        frames.dedup();
        frames
    }

    /// The frames in scope, and those with a variable that is wanted or that the newest frame refers to.
    fn open_frames(&self) -> Vec<Frame> {
        let wanted =
            self.lens.wanted().filter(|it| matches!(it.space, 'v' | 'e')).filter_map(|it| address_of(self.m, it));
        let references =
            self.m.frames.last().into_iter().flat_map(|frame| self.variables_of(*frame).take(MOST_VARIABLES));
        let targets = references.filter(|(_, it)| it.by_reference).map(|(cell, _)| self.m.peek(cell));
        let others = wanted.chain(self.used_address()).chain(targets).filter_map(|at| self.m.frame_at(at));
        self.scope().into_iter().chain(others).collect()
    }

    /// The newest frame is on top. One that is open has a thing for each variable, and any other is one card.
    pub(super) fn stack(&self, role: Role, diagram: &mut Diagram) -> Area {
        let (open, mut things) = (self.open_frames(), Vec::new());
        let mut total = self.m.frames.len();
        if let Some((call, value)) = self.told().and_then(|history| self.returned(history)) {
            let node = Node::new(RETURNED, Shape::Card).slot(clip(&call, LONGEST)).tone(Tone::Good);
            let node =
                node.slot(value.map_or(Text::from(Message::new("call-done")), |value| format!("⇒ {value}").into()));
            things.push(Thing::from(node).count(0));
            diagram.sources.push((RETURNED, self.code.sites[self.m.pc - 1].span));
        }
        for (age, frame) in self.frames(self.lens.budget(MOST_FRAMES)).into_iter().rev().enumerate() {
            let (routine, mp) = (&self.code.routines[frame.routine as usize], i64::from(frame.mp));
            let hint = message("hint-frame", &[("name", &routine.name), ("address", &spell(mp))]);
            let tone = if age == 0 && mp > 0 { Tone::Stack } else { Tone::Plain };
            let own: Vec<_> = self.variables_of(frame).filter(|(_, it)| !self.is_table(it)).collect();
            let title =
                self.told().map_or(routine.name.clone(), |history| clip(&self.call_of(history, frame), LONGEST));
            diagram.sources.extend(self.call_site(frame).map(|span| (id('k', mp), span)));
            if !open.contains(&frame) {
                // A call shows its parameters already.
                let passed =
                    if mp > 0 { self.code.instructions[self.m.peek(mp + 4) as usize - 1].p as usize } else { 0 };
                let is_new = |(_, it): &&(i64, &Variable)| self.told().is_none() || it.offset >= MARK + passed;
                let lines =
                    own.iter().filter(is_new).take(MOST_VARIABLES).map(|(address, it)| self.summary(*address, it));
                let text = clip(&format!("{title}  {}", lines.collect::<Vec<_>>().join(", ")), LONGEST);
                things
                    .push(Thing::from(Node::new(id('k', mp), Shape::Card).slot(text.trim()).hint(hint)).rank(2 + age));
                continue;
            }
            let (wall, rank) = (id('k', mp), if mp == 0 { 1 } else { age });
            let node = Node::new(wall, Shape::Note).slot(title).tone(tone).hint(hint);
            things.push(Thing::from(node).group(Group::Wall).count(1).rank(rank));
            let result = routine.result.map(|ty| {
                let hint = message("hint-result", &[("name", &routine.name), ("address", &spell(mp))]);
                self.slots(id('w', mp), &routine.name, ty, mp).hint(hint)
            });
            total += own.len() + usize::from(result.is_some());
            let is_wanted = |address: i64| self.lens.wanted().any(|it| it == id('v', address));
            let offered =
                own.iter().enumerate().filter(|(nth, (address, _))| *nth < MOST_VARIABLES || is_wanted(*address));
            let nodes = offered.map(|(_, (address, variable))| self.variable(*address, variable)).chain(result);
            things.extend(nodes.map(|node| Thing::from(node).within(wall).rank(rank)));
        }
        let arrangement = if role == Role::Band { Arrangement::Packed } else { Arrangement::Column };
        let title = Message::new(if self.told().is_some() { "title-calls" } else { "title-stack" });
        Area::new(title, role, arrangement, things).of(total).share(if self.told().is_some() { 2.0 } else { 1.0 })
    }

    /// Whether all of a variable is drawn among the arrays.
    fn is_table(&self, variable: &Variable) -> bool {
        !variable.by_reference && (variable.array.is_some() || self.code.types.is_grid(variable.ty))
    }

    /// A variable of a caller, in a few characters.
    fn summary(&self, address: i64, variable: &Variable) -> String {
        match variable.by_reference {
            true => format!("{}→{}", variable.name, self.place_name(self.m.peek(address), variable.ty)),
            false => format!("{}={}", variable.name, self.value(variable.ty, address, LONGEST)),
        }
    }

    fn variable(&self, address: i64, variable: &Variable) -> Node {
        let (own, ty) = (id('v', address), variable.ty);
        let facts = [("name", &variable.name[..]), ("type", &self.code.types[ty].name), ("address", &spell(address))];
        if !variable.by_reference {
            return self.slots(own, &variable.name, ty, address).hint(message("hint-variable", &facts));
        }
        let target = self.m.peek(address);
        let mut place = self.place_name(target, ty);
        if let Some(owner) = self.m.frame_at(target).filter(|_| place == variable.name) {
            place = format!("{}.{place}", self.code.routines[owner.routine as usize].name);
        }
        let shape = if variable.name.len() + place.len() + 4 > LONGEST_TILE { Shape::Card } else { Shape::Tile };
        let text = Message::new("alias").code("name", &variable.name).code("place", place);
        let tone = if self.m.is_valid(target, 1) { self.tone_at(address, 1) } else { Tone::Fault };
        let kin = self.holder(target, ty).into_iter().chain([id('w', target)]).collect();
        Node::new(own, shape).slot(text).tone(tone).hue(0).kin(kin).hint(message("hint-reference", &facts))
    }

    /// A variable with a line for each field that is not drawn among the arrays.
    #[inline(never)]
    fn slots(&self, own: Id, name: &str, ty: Ty, address: i64) -> Node {
        let (types, leaves) = (&self.code.types, Leaves::of_variable(&self.code.types, ty));
        let mut node = Node::new(own, Shape::Card);
        for leaf in &leaves.list {
            let (at, cell) = (address + leaf.offset, self.m.peek(address + leaf.offset));
            let mut tone = self.tone_at(at, types[leaf.ty].size);
            if !self.is_present(leaf, address) {
                tone = Tone::Muted;
            } else if matches!(types[leaf.ty].form, Form::Pointer(_)) && is_heap(cell) {
                node.kin.push(id('r', cell));
                tone = if tone == Tone::Plain && !self.m.heap.is_live(cell) { Tone::Ghost } else { tone };
            }
            node = node
                .slot(Slot::from(format!("{name}{} = {}", leaf.path, self.part(leaf, address, LONGEST))).tone(tone));
        }
        match &mut node.slots[..] {
            [] => node.slot(name),
            [Slot { text: Text::Literal(text), tone, .. }] if text.len() <= LONGEST_TILE => {
                Node { shape: Shape::Tile, tone: std::mem::take(tone), ..node }.hue(0)
            }
            _ if leaves.more > 0 => node.slot(Message::new("folded").number("count", leaves.more)),
            _ => node,
        }
    }
}
