//! The graph being rewritten.

use super::Stage;
use super::board::{Board, COLUMNS, NOWHERE};
use super::names::{self, atom_id, membrane_id};
use super::places::columns_of;
use super::sketch::{self, MOST_LEAVES, Plot, Vertex};
use super::window::{MOST_PORTS, Room};
use crate::machine::graph::{NONE, Port};
use crate::machine::step::Step;
use cellstep_machine::{Id, Message};
use cellstep_scene::{Arrow, Layout, Node, Place, Region, Shape, Tone};

impl Stage<'_> {
    pub fn graph(&self, arrows: &mut Vec<Arrow>) -> Region {
        let (graph, rooms) = (&self.m.graph, self.rooms());
        let roles = self.roles();
        let mut plots: Vec<Plot> = rooms.iter().map(|room| self.plot(room, &rooms, &roles)).collect();
        if self.m.places.are_kept {
            // Membranes start below a whole row, so that they stay put when the root gains atoms.
            (plots[0].board.columns, plots[0].board.rows) = (COLUMNS, plots[0].board.rows.max(1));
            let hole = |(board, index): (&Board, u64)| {
                let wall = Node::new(Id::new('h', index), Shape::Gap);
                Plot { parent: 0, wall, board: *board, vertices: Vec::new() }
            };
            plots.extend(self.m.places.holes.iter().zip(0..).map(hole));
        }
        let mut nodes = Vec::new();
        let (_, height) = sketch::place(plots, 0.0, COLUMNS.into(), &mut nodes);

        let shown: Vec<u32> = nodes.iter().filter_map(|node| names::atom_of(self.m, node.id)).collect();
        let role = |atom: u32| roles.iter().find(|(it, _)| *it == atom).map(|(_, tone)| *tone);
        for &atom in &shown {
            for (near, far) in
                graph.links(atom).take(MOST_PORTS).filter(|(near, far)| near < far && self.is_linked(*near))
            {
                let end = |port: Port| (atom_id(port.atom), port.index, graph.atom(port.atom).arity as usize);
                let is_its = |(_, anchor): &&(_, _)| *anchor == atom_id(atom).slot(near.index as usize);
                let tone = match (self.touched.iter().find(is_its), role(atom), role(far.atom)) {
                    (Some((access, _)), _, _) => self.verdict((*access).into()),
                    (_, Some(Tone::Ghost), _) | (_, _, Some(Tone::Ghost)) => Tone::Ghost,
                    (_, Some(a @ (Tone::Good | Tone::Write)), Some(b)) if a == b => a,
                    _ => Tone::Plain,
                };
                arrows.extend(shown.contains(&far.atom).then(|| sketch::edge([end(near), end(far)]).tone(tone)));
            }
        }
        let hidden = graph.live_atoms as usize - shown.iter().filter(|atom| graph.atom(**atom).list != NONE).count();
        let membranes = (graph.live_membranes as usize + 1).saturating_sub(rooms.len());
        if !self.m.places.are_kept && hidden + membranes > 0 {
            let id = Id::new(names::FOLD, self.lens.opened.iter().filter(|id| id.space == names::FOLD).count() as u64);
            let text = Message::new("more-atoms").number("atoms", hidden).number("membranes", membranes);
            nodes.push(Node::new(id, Shape::Fold).slot(text).place(Place::Point(3.0, height.max(3.0) + 0.3)));
        }
        let title = Message::new("graph").number("atoms", graph.live_atoms);
        Region::new(title, Layout::Graph, nodes).reserve(5.2, 2.1)
    }

    /// A test that fails is shown in red.
    pub fn verdict(&self, tone: Tone) -> Tone {
        if matches!(self.step, Some(Step::Failed(_))) { Tone::Fault } else { tone }
    }

    /// Whether both ends of the link at `port` agree. In the middle of a rewrite some do not.
    fn is_linked(&self, port: Port) -> bool {
        let peer = self.m.graph.peer(port);
        names::exists(self.m, peer.atom)
            && peer.index < self.m.graph.atom(peer.atom).arity
            && self.m.graph.peer(peer) == port
    }

    /// The part that atoms play in this step. An atom's first entry counts.
    fn roles(&self) -> Vec<(u32, Tone)> {
        let mut roles: Vec<_> = self.ghosts().into_iter().map(|atom| (atom, Tone::Ghost)).collect();
        roles.extend(self.made().into_iter().map(|atom| (atom, Tone::Write)));
        let touched = self.touched.iter().filter(|(_, anchor)| anchor.slot.is_none() || !self.is_rewriting());
        roles.extend(
            touched.filter_map(|(access, it)| Some((names::atom_of(self.m, it.id)?, self.verdict((*access).into())))),
        );
        roles.extend(self.matched().into_iter().map(|(_, atom)| (atom, Tone::Good)));
        roles.extend(self.dead_atoms().into_iter().map(|atom| (atom, Tone::Muted)));
        roles
    }

    fn plot(&self, room: &Room, rooms: &[Room], roles: &[(u32, Tone)]) -> Plot {
        let (m, graph, symbols) = (self.m, &self.m.graph, &self.m.code.symbols);
        let label = |atom: u32| symbols.label(graph.atom(atom).functor, graph.atom(atom).value);
        let dressed = |node: Node, atom: u32| {
            let it = graph.atom(atom);
            let ports = graph
                .links(atom)
                .take(MOST_PORTS)
                .map(|(near, far)| if self.is_linked(near) { names::atom(m, far.atom) } else { "?".into() });
            let hint = Message::new("hint-atom").number("address", atom).number("arity", it.arity);
            let hint =
                hint.code("name", names::clipped(&label(atom), 60)).code("ports", ports.collect::<Vec<_>>().join(", "));
            match roles.iter().find(|(it, _)| *it == atom) {
                Some((_, tone)) => node.tone(*tone).name(format!("#{atom}")),
                None => node,
            }
            .hint(hint)
        };
        let is_data = |atom: u32| symbols.is_data(graph.atom(atom).functor);
        let vertex = |&(atom, spot): &(u32, u8)| {
            let links = graph.links(atom).take(MOST_PORTS).filter(|(near, _)| self.is_linked(*near) && !is_data(atom));
            let data = links.map(|(_, far)| far.atom).filter(|it| is_data(*it) && graph.home(*it) == room.membrane);
            let leaves = data
                .take(MOST_LEAVES)
                .map(|it| (dressed(Node::new(atom_id(it), Shape::Tile), it), label(it)))
                .collect();
            Vertex { node: dressed(sketch::disc(atom_id(atom), &label(atom)), atom), spot, leaves }
        };
        let mut vertices: Vec<Vertex> = room.atoms.iter().map(vertex).collect();
        let mut board = room.board;
        // A number with nothing to hang from takes a free spot. One that is about to be linked takes no new room.
        let made = self.made();
        let loose: Vec<u32> = if m.places.are_kept { graph.atoms_in(room.membrane).collect() } else { Vec::new() };
        for atom in loose.into_iter().filter(|atom| is_data(*atom)) {
            if vertices.iter().flat_map(|it| &it.leaves).all(|(leaf, _)| leaf.id != atom_id(atom)) {
                let is_passing = self.step != Some(Step::Rewrote) && self.is_rewriting();
                let owner =
                    Some(Port { atom, index: 0 }).filter(|it| self.is_linked(*it)).map(|it| graph.peer(it).atom);
                let near =
                    owner.into_iter().chain(made.iter().copied()).map(|it| m.places.spot(it)).find(|it| *it != NOWHERE);
                let (columns, rows) =
                    if is_passing { (board.columns, board.rows.max(1)) } else { (columns_of(room.membrane), 8) };
                let spot = board.take_near(near.unwrap_or(0), columns, rows);
                vertices.extend((spot != NOWHERE).then(|| vertex(&(atom, spot))));
            }
        }

        let (it, id) = (graph.membrane(room.membrane), membrane_id(room.membrane));
        let tone = match self.touched.iter().find(|(_, anchor)| anchor.id == id) {
            _ if it.is_removed => Tone::Ghost,
            Some((access, _)) => self.verdict((*access).into()),
            None if self.head_membranes().any(|membrane| membrane == room.membrane) => Tone::Good,
            None if it.is_waiting => Tone::Stack,
            None => Tone::Plain,
        };
        let name = names::membrane(m, room.membrane);
        let hint = Message::new("hint-membrane").code("name", &name).number("children", it.children);
        let title = Message::new(if it.rules == NONE { "wall" } else { "wall-with-rules" }).text("name", name);
        let wall = Node::new(id, Shape::Note).slot(title).tone(tone).hint(hint);
        Plot {
            parent: rooms.iter().position(|room| room.membrane == it.parent).unwrap_or(usize::MAX),
            wall,
            board,
            vertices,
        }
    }
}
