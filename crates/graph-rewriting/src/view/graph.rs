//! The graph being rewritten.

use super::ages::Age;
use super::names::{self, atom_id, membrane_id};
use super::offer::Offer;
use super::outlook::{AtomFacts, Outlook};
use super::shape::{End, Terms};
use super::{LONGEST, Stage};
use crate::machine::graph::{NONE, ROOT};
use crate::machine::step::Step;
use cellstep_machine::{Anchor, Message, Order};
use cellstep_scene::{Area, Arrangement, Arrow, Diagram, Group, Node, Role, Shape, Thing, Tone, Way};
use rustc_hash::FxHashSet;

/// The most links that a hint lists.
const MOST_IN_HINT: usize = 12;

impl Stage<'_> {
    pub fn graph(&self, outlook: &Outlook, offer: &Offer, diagram: &mut Diagram) -> Area {
        let (graph, roles, terms) = (&self.m.graph, self.roles(), Terms { outlook, symbols: &self.m.code.symbols });
        let role = |atom: u32| match roles.iter().find(|(it, _)| *it == atom) {
            _ if !names::exists(self.m, atom) => Some(Tone::Ghost),
            found => found.map(|(_, tone)| *tone),
        };
        let mut things = self.walls(outlook, offer);
        let mut atoms: Vec<_> = offer.atoms.keys().filter_map(|it| Some((*it, outlook.atom(*it)?))).collect();
        atoms.order_by_key(|(address, atom)| order(&terms, *address, *atom));
        let mut ages = FxHashSet::default();
        for (address, atom) in atoms {
            let is_live = names::exists(self.m, address) && graph.atom(address).list != NONE;
            let node = self.atom_node(&terms, address, atom, role(address));
            // An atom has the age of the one that it replaces. Of several copies, the first carries on.
            let thing = Thing::from(if ages.insert(atom.age) { node.lineage(atom.age) } else { node });
            let thing = thing.rank(offer.atoms[&address]).count(u8::from(is_live));
            things.push(if offer.membranes.contains_key(&atom.home) {
                thing.within(membrane_id(atom.home))
            } else {
                thing
            });
            for (near, far) in terms.links(address, atom) {
                let (from, to, is_offered) =
                    (atom_id(address), atom_id(far.port.atom), offer.atoms.contains_key(&far.port.atom));
                let is_parent = terms.is_parent(near, far);
                if is_parent || !is_offered || !terms.is_parent(far, near) && near.port < far.port {
                    diagram.link(from, to, if is_parent { terms.way(near, far) } else { Way::Edge });
                }
                if is_offered && (near.atom.age, near.port) < (far.atom.age, far.port) {
                    diagram.arrows.push(self.edge(outlook, [near, far], [address, far.port.atom].map(role)));
                }
            }
        }
        diagram.focus.extend(outlook.coming_atoms.iter().take(8).map(|(address, _)| atom_id(*address)));
        let membranes =
            graph.live_membranes - self.head_membranes().filter(|it| graph.membrane(*it).is_removed).count() as u32;
        let title = Message::new("graph").number("atoms", graph.live_atoms).number("membranes", membranes);
        let area = Area::new(title, Role::Data, Arrangement::Graph, things);
        area.of(graph.live_atoms + membranes).or_say(Message::new("empty-graph"))
    }

    /// A test that fails is shown in red.
    pub fn verdict(&self, tone: Tone) -> Tone {
        if matches!(self.step, Some(Step::Failed(_))) { Tone::Fault } else { tone }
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

    fn atom_node(&self, terms: &Terms, address: u32, atom: AtomFacts, role: Option<Tone>) -> Node {
        let (m, label) = (self.m, names::clipped(&self.m.code.symbols.label(atom.functor, atom.value), LONGEST));
        let is_leaf = terms.links(address, atom).next().is_some_and(|(near, far)| terms.hangs(near, far));
        let node = Node::new(atom_id(address), if is_leaf { Shape::Tile } else { Shape::Disc }).slot(&label[..]);
        let node = node.tone(role.unwrap_or_default());
        if !names::exists(m, address) {
            return node.hint(Message::new("hint-coming").code("name", label));
        }
        let far_end = |(near, far): (End, End)| {
            if terms.outlook.is_coming(near.port) { "?".into() } else { names::atom(m, far.port.atom) }
        };
        let ports: Vec<_> = terms.links(address, atom).take(MOST_IN_HINT).map(far_end).collect();
        let hint = Message::new("hint-atom").number("address", address).number("arity", atom.arity);
        let node = node.hint(hint.code("name", label).code("ports", ports.join(", ")));
        if role.is_some() && self.has_addresses() && !m.code.symbols.is_data(atom.functor) {
            node.name(format!("#{address}"))
        } else {
            node
        }
    }

    /// A link. The one that the step follows or makes has the numbers of its ports, and one still to be made is dashed.
    fn edge(&self, outlook: &Outlook, ends: [End; 2], roles: [Option<Tone>; 2]) -> Arrow {
        let slot = |end: End| atom_id(end.port.atom).slot(end.port.index as usize);
        let touch = self.touched.iter().find(|(_, anchor)| *anchor == slot(ends[0]));
        let [from, to] =
            ends.map(|end| if touch.is_some() && end.atom.arity > 1 { slot(end) } else { Anchor::from(slot(end).id) });
        let arrow = Arrow::new(from, to).headless();
        match (touch, roles) {
            (Some((access, _)), _) => arrow.tone(self.verdict((*access).into())),
            (_, [Some(Tone::Ghost), _] | [_, Some(Tone::Ghost)]) => arrow.tone(Tone::Ghost).dashed(),
            _ if outlook.is_coming(ends[0].port) => arrow.tone(Tone::Ghost).dashed(),
            (_, [Some(a @ (Tone::Good | Tone::Write)), Some(b)]) if a == b => arrow.tone(a),
            _ => arrow,
        }
    }

    /// The membranes on offer, each after its parent, and siblings by age.
    fn walls(&self, outlook: &Outlook, offer: &Offer) -> Vec<Thing> {
        let parent =
            |it: &u32| Some(outlook.membrane(*it).parent).filter(|parent| offer.membranes.contains_key(parent));
        let mut membranes: Vec<u32> = offer.membranes.keys().copied().collect();
        let depth = |it: u32| std::iter::successors(Some(it), parent).take(offer.membranes.len()).count();
        membranes.order_by_key(|it| (depth(*it), outlook.membrane(*it).age, *it));
        let wall = |address: u32| {
            let (id, mut name) = (membrane_id(address), names::wall(self.m, address, outlook.membrane(address).name));
            if !self.has_addresses() {
                name.replace_range(name.rfind('#').unwrap_or(0)..name.len() - 1, "");
            }
            let it = self.m.graph.membranes.get(address as usize).filter(|it| it.parent != NONE || address == ROOT);
            let tone = match (it.filter(|it| !it.is_removed), self.touched.iter().find(|(_, anchor)| anchor.id == id)) {
                (None, _) => Tone::Ghost,
                (_, Some((access, _))) => self.verdict((*access).into()),
                _ if self.head_membranes().any(|membrane| membrane == address) => Tone::Good,
                (Some(it), _) if it.is_waiting => Tone::Stack,
                _ => Tone::Plain,
            };
            let hint =
                Message::new("hint-membrane").code("name", &name).number("children", it.map_or(0, |it| it.children));
            let title = Message::new(if it.is_some_and(|it| it.rules != NONE) { "wall-with-rules" } else { "wall" });
            let node = Node::new(id, Shape::Note).slot(title.text("name", name)).tone(tone).hint(hint);
            let thing = Thing::from(node)
                .group(Group::Wall)
                .count(u8::from(tone != Tone::Ghost))
                .rank(offer.membranes[&address]);
            parent(&address).into_iter().fold(thing, |thing, parent| thing.within(membrane_id(parent)))
        };
        membranes.into_iter().map(wall).collect()
    }
}

/// Atoms go by age. A leaf follows the atom that it hangs from, so a value that changes hands reorders nothing.
fn order(terms: &Terms, address: u32, atom: AtomFacts) -> (Age, u32, u32) {
    match terms.links(address, atom).next() {
        Some((near, far)) if terms.hangs(near, far) && !terms.is_parent(near, far) => {
            (far.atom.age, far.port.atom, 1 + far.port.index)
        }
        _ => (atom.age, address, 0),
    }
}
