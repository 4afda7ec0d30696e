//! The graph as LMNtal text, written as the final graph will be.

use super::Stage;
use super::names::{TEXT, atom_id, membrane_id};
use super::offer::Offer;
use super::outlook::Outlook;
use crate::machine::graph::{Graph, NONE, Port, ROOT};
use crate::syntax::symbols::CLAMP;
use crate::syntax::writer::{self, Piece};
use cellstep_machine::{Id, Message, Order};
use cellstep_scene::{Area, Arrangement, Node, Role, Shape, Thing, Tone};
use rustc_hash::FxHashMap;

/// More bytes than the names of the atoms on offer are likely to have.
const ROOM: usize = 1 << 20;
/// The most ports of one atom that are written.
const MOST_PORTS: u32 = 200;

/// A copy of the atoms and membranes on offer. A link that leads elsewhere ends at an atom that is written `…`.
struct Excerpt {
    graph: Graph,
    /// Each address in the machine, with that in the copy.
    atoms: Vec<(u32, u32)>,
    membranes: FxHashMap<u32, u32>,
}

impl Excerpt {
    fn new(functors: usize, outlook: &Outlook, offer: &Offer) -> Self {
        let membranes = [(ROOT, ROOT)].into_iter().collect();
        let mut copy = Self { graph: Graph::new(functors as u32), atoms: Vec::new(), membranes };
        let mut membranes: Vec<u32> = offer.membranes.keys().copied().collect();
        membranes.order_by_key(|it| (outlook.membrane(*it).age, *it));
        membranes.into_iter().for_each(|membrane| _ = copy.membrane(membrane, outlook, offer));
        let mut atoms: Vec<_> = offer.atoms.keys().filter_map(|it| Some((*it, outlook.atom(*it)?))).collect();
        atoms.order_by_key(|(address, it)| (it.age, *address));
        for (address, it) in atoms {
            let home = copy.membrane(it.home, outlook, offer);
            copy.atoms.push((address, copy.graph.add(home, it.functor, it.arity.min(MOST_PORTS), it.value)));
        }
        let (graph, places) = (&mut copy.graph, copy.atoms.iter().copied().collect::<FxHashMap<_, _>>());
        for &(address, atom) in &copy.atoms {
            for index in 0..graph.atom(atom).arity {
                let peer = outlook.peer(Port { atom: address, index }).filter(|peer| peer.index < MOST_PORTS);
                let peer = peer.and_then(|peer| Some(Port { atom: *places.get(&peer.atom)?, ..peer }));
                let peer = peer.unwrap_or_else(|| Port { atom: graph.add(graph.home(atom), CLAMP, 1, 0), index: 0 });
                graph.link(Port { atom, index }, peer);
            }
        }
        copy
    }

    fn membrane(&mut self, address: u32, outlook: &Outlook, offer: &Offer) -> u32 {
        if !self.membranes.contains_key(&address) && offer.membranes.contains_key(&address) {
            let facts = outlook.membrane(address);
            let parent = self.membrane(facts.parent, outlook, offer);
            self.membranes.insert(address, self.graph.add_membrane(parent, facts.name));
        }
        self.membranes.get(&address).copied().unwrap_or(ROOT)
    }

    /// The outermost membrane round `membrane`, but for the root.
    fn outermost(&self, mut membrane: u32) -> u32 {
        while ![ROOT, NONE].contains(&self.graph.membrane(membrane).parent) {
            membrane = self.graph.membrane(membrane).parent;
        }
        membrane
    }
}

impl Stage<'_> {
    /// A term or a membrane to a thing. `graph` is the area that shows the same atoms.
    pub fn text(&self, outlook: &Outlook, offer: &Offer, graph: &Area) -> Area {
        let (m, symbols) = (self.m, &self.m.code.symbols);
        let copy = Excerpt::new(symbols.functors.len(), outlook, offer);
        let written = writer::write_pieces(&copy.graph, symbols, m.exact_floats, ROOM, ", ").unwrap_or_default();
        let mut members: FxHashMap<Piece, Vec<Id>> = FxHashMap::default();
        for &(address, atom) in copy.atoms.iter().filter(|_| !written.pieces.is_empty()) {
            let piece = match copy.graph.home(atom) {
                ROOT => Piece::Term(written.roots[atom as usize]),
                home => Piece::Membrane(copy.outermost(home)),
            };
            members.entry(piece).or_default().push(atom_id(address));
        }
        for (address, membrane) in copy.membranes.iter().filter(|(address, _)| **address != ROOT) {
            members.entry(Piece::Membrane(copy.outermost(*membrane))).or_default().push(membrane_id(*address));
        }
        let drawn: FxHashMap<Id, &Thing> = graph.things.iter().map(|thing| (thing.node.id, thing)).collect();
        let (mut things, mut start) = (Vec::new(), 0);
        for (piece, end) in &written.pieces {
            let mut kin = members.remove(piece).unwrap_or_default();
            kin.order_by_key(|id| *id);
            let own = || kin.iter().filter_map(|id| drawn.get(id));
            let has = |tone: &Tone| own().any(|thing| thing.node.tone == *tone);
            let tone = [Tone::Write, Tone::Ghost, Tone::Good].into_iter().find(has).unwrap_or_default();
            let (count, rank) = (own().map(|it| it.count).sum::<u64>(), own().map(|it| it.rank).min());
            let text = written.text[std::mem::replace(&mut start, *end)..*end].trim();
            let node = Node::new(Id::new(TEXT, things.len() as u64), Shape::Note).slot(text).tone(tone);
            things.push(Thing::from(node.kin(kin)).count(count).rank(rank.unwrap_or(u32::MAX)));
        }
        let area = Area::new(Message::new("as-text"), Role::Band, Arrangement::Packed, things);
        area.of(graph.total).fold("folded-atoms").or_say(Message::new("empty-graph")).under()
    }
}
