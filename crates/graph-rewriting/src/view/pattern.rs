//! The rule as two small graphs: its head lights up as it is matched, and its body as it is built.

use super::Stage;
use super::board::{Board, NOWHERE, arrange};
use super::names::{self, PATTERN, atom_id};
use super::sketch::{self, MOST_LEAVES, Plot, Vertex};
use crate::compile::code::{Op, Rule};
use crate::compile::process::{Process, Site};
use crate::machine::graph::NONE;
use cellstep_machine::{Id, Message};
use cellstep_scene::{Arrow, Layout, Node, Place, Region, Shape, Tone};

/// A side with more atoms, contexts and membranes than this is left to the text.
const MOST_PARTS: usize = 24;
/// The columns that the two sides share.
const COLUMNS: usize = 6;

/// An atom, a context or a free link of one side.
struct Part {
    label: String,
    mem: usize,
    arity: usize,
    /// Whether it can hang below an atom.
    is_leaf: bool,
}

impl Stage<'_> {
    pub fn pattern(&self, arrows: &mut Vec<Arrow>) -> Region {
        let Some(rule) = self.rule else { return Region::new(Message::new("no-rules"), Layout::Graph, Vec::new()) };
        let (nodes, height) = self.sides(rule, arrows);
        // Room for the tallest rule keeps the graph below from jumping.
        let others = self.m.code.rules.iter().skip(1).take(16).map(|rule| self.sides(rule, &mut Vec::new()).1);
        let height = others.fold(height, f32::max) * 1.03;
        Region::new(names::clipped(&rule.text, 68), Layout::Graph, nodes).reserve(5.2, height)
    }

    fn sides(&self, rule: &Rule, arrows: &mut Vec<Arrow>) -> (Vec<Node>, f32) {
        let size =
            |side: &Process| side.atoms.len() + side.contexts.len() + side.rule_contexts.len() + side.membranes.len();
        let ports = |side: &Process| side.connectors.len() + side.atoms.iter().map(|it| it.links.len()).sum::<usize>();
        if [&rule.head, &rule.body].iter().any(|side| size(side) > MOST_PARTS || ports(side) > 3 * MOST_PARTS) {
            let note =
                Node::new(Id::new(PATTERN, 0), Shape::Note).slot(Message::new("rule-too-large")).tone(Tone::Muted);
            return (vec![note], 1.0);
        }
        let symbols = &self.m.code.symbols;
        let width = |side: &Process| side.atoms.iter().filter(|atom| !symbols.is_data(atom.functor)).count().max(1);
        let columns = width(&rule.head).min(COLUMNS.saturating_sub(width(&rule.body)).max(COLUMNS / 2));
        let mut nodes = Vec::new();
        let head = sketch::place(self.side(rule, true, columns, arrows), 0.0, 4.0, &mut nodes);
        let rest = (COLUMNS as f32 + 0.6 - head.0).max(2.0);
        let body = sketch::place(self.side(rule, false, rest as usize, arrows), head.0 + 0.4, rest, &mut nodes);
        nodes.push(Node::new(Id::new(PATTERN, 0), Shape::Note).slot(":-").place(Place::Point(head.0 + 0.2, 0.38)));
        (nodes, head.1.max(body.1))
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

    fn side(&self, rule: &Rule, is_head: bool, columns: usize, arrows: &mut Vec<Arrow>) -> Vec<Plot> {
        let (side, symbols) = (if is_head { &rule.head } else { &rule.body }, &self.m.code.symbols);
        let id = |index: usize| Id::new(PATTERN, 1 + 2 * index as u64 + u64::from(is_head));
        let mut parts = Vec::new();
        for it in &side.atoms {
            let label = symbols.label(it.functor, it.value);
            parts.push(Part { label, mem: it.mem, arity: it.links.len(), is_leaf: symbols.is_data(it.functor) });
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
        let mut leaves = vec![Vec::new(); parts.len()];
        let mut both_ways: Vec<_> = links.iter().flat_map(|[a, b]| [(*a, b.0), (*b, a.0)]).collect();
        both_ways.sort_unstable();
        for &((owner, _), leaf) in &both_ways {
            let can_hang = parts[leaf].is_leaf && !parts[owner].is_leaf && parts[leaf].mem == parts[owner].mem;
            if can_hang && leaves[owner].len() < MOST_LEAVES {
                leaves[owner].push(leaf);
            }
        }

        let is_in_hand = self.rule.is_some_and(|it| std::ptr::eq(it, rule));
        let played = |index: usize| match index < side.atoms.len() && is_in_hand {
            true => self.part_played(rule, is_head, index),
            false => (Tone::Muted, None),
        };
        let dressed = |node: Node, index: usize| {
            let (tone, atom) = played(index);
            let hint = Message::new(if is_head { "hint-head" } else { "hint-body" }).code("name", &parts[index].label);
            node.tone(tone).kin(atom.into_iter().map(atom_id).collect()).hint(hint)
        };
        for ends in &links {
            let tones = ends.map(|(part, _)| played(part).0);
            let tone = if tones.contains(&Tone::Muted) {
                Tone::Muted
            } else if tones[0] == tones[1] {
                tones[0]
            } else {
                Tone::Plain
            };
            arrows.push(sketch::edge(ends.map(|(part, port)| (id(part), port, parts[part].arity))).tone(tone));
        }
        let plot = |(mem, membrane): (usize, &crate::compile::process::Membrane)| {
            let own: Vec<usize> = (0..parts.len())
                .filter(|it| parts[*it].mem == mem && !leaves.iter().flatten().any(|leaf| leaf == it))
                .collect();
            let next_to = |part: &usize| {
                both_ways
                    .iter()
                    .filter(|it| it.0.0 == *part && it.1 != *part)
                    .filter_map(|it| own.iter().position(|own| *own == it.1))
                    .collect()
            };
            let mut board = Board { rank: mem as u32, ..Board::default() };
            let spots = arrange(
                &own.iter().map(next_to).collect::<Vec<_>>(),
                &mut board,
                if mem == 0 { columns as u8 } else { 3 },
                8,
            );
            let vertex = |(&part, spot): (&usize, u8)| Vertex {
                node: dressed(sketch::disc(id(part), &parts[part].label), part),
                spot,
                leaves: leaves[part]
                    .iter()
                    .map(|it| (dressed(Node::new(id(*it), Shape::Tile), *it), parts[*it].label.clone()))
                    .collect(),
            };
            let vertices = own.iter().zip(spots).filter(|(_, spot)| *spot != NOWHERE).map(vertex).collect();
            let name = if membrane.name == NONE { String::new() } else { symbols.label(membrane.name, 0) };
            let is_matched = is_head && is_in_hand && self.active().is_some() && self.m.at(mem as u32) != NONE;
            let wall =
                Node::new(id(parts.len() + mem), Shape::Note).slot(name + if membrane.stable { "{…}/" } else { "{…}" });
            Plot {
                parent: membrane.parent,
                wall: wall.tone(if is_matched { Tone::Good } else { Tone::Plain }),
                board,
                vertices,
            }
        };
        side.membranes.iter().enumerate().map(plot).collect()
    }
}
