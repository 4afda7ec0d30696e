//! The rule as two small graphs: its head lights up as it is matched, and its body as it is built.

use super::names::{self, PATTERN, atom_id};
use super::reading::link_in_reading_order;
use super::{LONGEST, Stage};
use crate::compile::code::{Op, Rule};
use crate::compile::process::{Process, Site};
use crate::machine::graph::NONE;
use cellstep_machine::{Anchor, Id, Message, Order};
use cellstep_scene::{Area, Arrangement, Arrow, Diagram, Group, Node, Role, Shape, Thing, Tone};

/// A side with more atoms, contexts and membranes than this is left to the text.
const MOST_PARTS: usize = 24;

/// An atom, a context or a free link of one side.
struct Part {
    label: String,
    mem: usize,
    arity: usize,
    /// Whether it can hang from an atom.
    is_leaf: bool,
}

impl Stage<'_> {
    pub fn pattern(&self, diagram: &mut Diagram) -> Area {
        let Some(rule) = self.rule else {
            return Area::new(Message::new("rules"), Role::Band, Arrangement::Graph, Vec::new())
                .or_say(Message::new("no-rules"));
        };
        let size =
            |side: &Process| side.atoms.len() + side.contexts.len() + side.rule_contexts.len() + side.membranes.len();
        let ports = |side: &Process| side.connectors.len() + side.atoms.iter().map(|it| it.links.len()).sum::<usize>();
        let is_large = |side: &&Process| size(side) > MOST_PARTS || ports(side) > 3 * MOST_PARTS;
        let note =
            |text: cellstep_scene::Text| Thing::from(Node::new(Id::new(PATTERN, 0), Shape::Note).slot(text)).count(0);
        let first_arrow = diagram.arrows.len();
        let things = match [&rule.head, &rule.body].iter().any(is_large) {
            true => vec![note(Message::new("rule-too-large").into())],
            false => [self.side(rule, true, diagram), vec![note(":-".into()).rank(1)], self.side(rule, false, diagram)]
                .concat(),
        };
        link_in_reading_order(&things, first_arrow, diagram);
        Area::new(&rule.text[..], Role::Band, Arrangement::Graph, things).share(2.0)
    }

    /// The tone of one of the rule's atoms, and the atom of the graph that it stands for.
    fn part_played(&self, rule: &Rule, is_head: bool, index: usize) -> (Tone, Option<u32>) {
        let made = |op: &Op| if let Op::NewAtom { to, .. } = *op { Some(self.m.at(to)) } else { None };
        let atom = match is_head {
            true => self.matched().into_iter().find(|(it, _)| *it == rule.atom_register(index)).map(|(_, atom)| atom),
            false => self.built().iter().filter_map(made).nth(index),
        };
        let is_touched = atom.is_some_and(|atom| self.touched.iter().any(|(_, anchor)| anchor.id == atom_id(atom)));
        let tone = match (atom, is_head) {
            (_, true) if self.is_rewriting() => Tone::Ghost,
            (None, true) => Tone::Plain,
            (None, false) => Tone::Muted,
            (Some(_), true) if is_touched => self.verdict(Tone::Read),
            (Some(_), true) => Tone::Good,
            (Some(_), false) => Tone::Write,
        };
        (tone, atom)
    }

    fn side(&self, rule: &Rule, is_head: bool, diagram: &mut Diagram) -> Vec<Thing> {
        let (side, symbols) = (if is_head { &rule.head } else { &rule.body }, &self.m.code.symbols);
        let id = |index: usize| Id::new(PATTERN, 1 + 2 * index as u64 + u64::from(is_head));
        let mut parts = Vec::new();
        for it in &side.atoms {
            let label = symbols.label(it.functor, it.value);
            parts.push(Part { label, mem: it.mem, arity: it.links.len(), is_leaf: it.links.len() == 1 });
        }
        for it in side.contexts.iter().chain(&side.rule_contexts) {
            parts.push(Part {
                label: it.name.clone(),
                mem: it.mem,
                arity: it.links.len(),
                is_leaf: it.links.len() == 1,
            });
        }
        let mut links = Vec::new();
        for (a, b) in side.wires() {
            let mut mem = 0;
            links.push([a, b].map(|site| {
                let end = match site {
                    Site::Atom(atom, port) => (atom, port),
                    Site::Context(context, port) => (side.atoms.len() + context, port),
                    Site::Free(link) => {
                        parts.push(Part { label: rule.links[link].clone(), mem, arity: 1, is_leaf: true });
                        (parts.len() - 1, 0)
                    }
                };
                mem = parts[end.0].mem;
                end
            }));
        }
        let mut hangs = vec![false; parts.len()];
        for ((first, _), (second, _)) in links.iter().map(|[a, b]| (*a.min(b), *a.max(b))) {
            let leaf = [second, first].into_iter().find(|it| parts[*it].is_leaf);
            leaf.into_iter().for_each(|leaf| hangs[leaf] = parts[first].mem == parts[second].mem);
        }

        let played = |index: usize| {
            if index < side.atoms.len() { self.part_played(rule, is_head, index) } else { (Tone::Muted, None) }
        };
        links.order_by_key(|[a, b]| if hangs[a.0] { *b } else { *a });
        for ends in &links {
            let tone = match ends.map(|(part, _)| played(part).0) {
                [Tone::Muted, _] | [_, Tone::Muted] => Tone::Muted,
                [a, b] if a == b => a,
                _ => Tone::Plain,
            };
            // Leaves stand in the order of their ports, so only a link between two atoms needs their numbers.
            let is_numbered = ends.iter().all(|(part, _)| !hangs[*part]);
            let anchor = |(part, port): (usize, u32)| {
                if is_numbered && parts[part].arity > 1 { id(part).slot(port as usize) } else { Anchor::from(id(part)) }
            };
            diagram.arrows.push(Arrow::new(anchor(ends[0]), anchor(ends[1])).headless().tone(tone));
        }
        let written = side.atoms.iter().map(|it| it.span).chain(side.contexts.iter().map(|it| it.span));
        for (index, span) in written.enumerate().filter(|_| rule.span.is_some()) {
            diagram.sources.push((id(index), span));
        }
        let place = |thing: Thing, mem: usize| {
            let thing = thing.rank(2 * u32::from(!is_head));
            if mem == 0 { thing } else { thing.within(id(parts.len() + mem)) }
        };
        let walls = side.membranes.iter().enumerate().skip(1).map(|(mem, membrane)| {
            let name = if membrane.name == NONE { String::new() } else { symbols.label(membrane.name, 0) };
            let is_matched = is_head && self.active().is_some() && self.m.at(mem as u32) != NONE;
            let wall =
                Node::new(id(parts.len() + mem), Shape::Note).slot(name + if membrane.stable { "{}/" } else { "{}" });
            let wall = Thing::from(wall.tone(if is_matched { Tone::Good } else { Tone::Plain })).group(Group::Wall);
            place(wall.count(1), membrane.parent)
        });
        let part = |(index, part): (usize, &Part)| {
            let ((tone, atom), label) = (played(index), names::clipped(&part.label, LONGEST));
            let hint = Message::new(if is_head { "hint-head" } else { "hint-body" }).code("name", &label);
            let node = Node::new(id(index), if hangs[index] { Shape::Tile } else { Shape::Disc }).slot(label);
            place(node.tone(tone).kin(atom.into_iter().map(atom_id).collect()).hint(hint).into(), part.mem)
        };
        walls.chain(parts.iter().enumerate().map(part)).collect()
    }
}
