//! Which atoms and membranes are on offer: all of a small graph, or those round the last rewrite and the match.

use super::outlook::Outlook;
use super::{Stage, names};
use crate::machine::graph::{NONE, Port, ROOT};
use cellstep_machine::Order;
use rustc_hash::FxHashMap;

const MOST_ATOMS: usize = 240;
const MOST_MEMBRANES: usize = 60;
/// How many of the membranes round an atom come with it.
const MOST_WALLS: usize = 8;
/// No more of one atom's links are followed or drawn.
pub const MOST_PORTS: u32 = 64;
/// The ranks of what is not connected to the last rewrite start here, and those of what only the step brings here.
const APART: u32 = 1_000;
const PASSING: u32 = 100_000;

/// Atoms and membranes by address, each with its rank.
pub struct Offer<'a> {
    outlook: &'a Outlook<'a>,
    pub atoms: FxHashMap<u32, u32>,
    pub membranes: FxHashMap<u32, u32>,
}

impl<'a> Offer<'a> {
    /// Ranks go by the distance from the last rewrite, so they stay the same for the whole of a search.
    pub fn new(stage: &Stage, outlook: &'a Outlook<'a>) -> Self {
        let (m, graph, lens) = (stage.m, &stage.m.graph, stage.lens);
        let (most_atoms, most_membranes) = (lens.budget(MOST_ATOMS), lens.budget(MOST_MEMBRANES));
        let mut offer = Self { outlook, atoms: FxHashMap::default(), membranes: FxHashMap::default() };
        let site = outlook.coming_atoms.last().map_or(m.last_made, |(address, _)| *address);
        offer.spread(site, 0, most_atoms / 2);

        let mut membranes = vec![ROOT];
        membranes.extend((graph.live_membranes as usize > most_membranes && m.at(0) != ROOT).then(|| m.at(0)));
        membranes.extend(outlook.coming_membranes.iter().map(|(address, _)| *address));
        membranes.extend(&outlook.removed_membranes);
        let mut atoms: Vec<u32> = outlook.coming_atoms.iter().map(|(address, _)| *address).collect();
        atoms.extend(&outlook.removed_atoms);
        let in_rule = atoms.len();
        for next in 0.. {
            let Some(&membrane) = membranes.get(next) else { break };
            if graph.membranes.get(membrane as usize).is_some_and(|it| it.parent != NONE || membrane == ROOT) {
                membranes.extend(graph.children(membrane).take(most_membranes.saturating_sub(membranes.len())));
                // In a large graph each list gets a part, and numbers come with the atoms that they hang from.
                let is_small = graph.live_atoms as usize <= most_atoms;
                let lists = || graph.lists_of(membrane).filter(|list| list.length > 0).take(most_atoms);
                let share = if is_small { most_atoms } else { most_atoms.div_ceil(lists().count().max(1)) };
                let own = lists().flat_map(|list| graph.onwards(list.first).take(share));
                atoms.extend(own.take((in_rule + 2 * most_atoms).saturating_sub(atoms.len())));
            }
        }
        atoms.order_by_key(|atom| outlook.atom(*atom).map(|it| (m.code.symbols.is_data(it.functor), it.age)));
        for atom in atoms {
            offer.spread(atom, APART + offer.atoms.len() as u32, most_atoms + in_rule);
        }
        membranes.order_by_key(|membrane| outlook.membrane(*membrane).age);
        membranes.into_iter().zip(APART..).for_each(|(membrane, rank)| offer.enclose(membrane, rank));

        let wanted = lens.wanted().filter_map(|id| names::atom_of(m, id));
        for atom in wanted.chain(stage.in_hand().into_iter().take(16)) {
            offer.spread(atom, PASSING, offer.atoms.len() + 16);
        }
        let wanted = lens.wanted().filter_map(|id| names::membrane_of(m, id));
        let in_head = stage.head_membranes().filter(|it| !graph.membrane(*it).is_removed).take(16);
        for membrane in wanted.chain(in_head).chain([m.at(0)]) {
            if !offer.membranes.contains_key(&membrane) && outlook.has_membrane(membrane) && membrane != ROOT {
                offer.enclose(membrane, PASSING);
                let most = offer.atoms.len() + 16;
                graph.atoms_in(membrane).take(16).for_each(|atom| offer.spread(atom, PASSING, most));
            }
        }
        offer
    }

    /// Adds `from` and what it is connected to, the nearest first, until there are `most` atoms.
    fn spread(&mut self, from: u32, rank: u32, most: usize) {
        let mut waiting = vec![(from, rank)];
        for next in 0.. {
            let Some(&(atom, rank)) = waiting.get(next).filter(|_| self.atoms.len() < most) else { break };
            let is_new = !self.atoms.contains_key(&atom);
            let Some(facts) = self.outlook.atom(atom).filter(|_| is_new || next == 0) else { continue };
            self.atoms.entry(atom).or_insert(rank);
            self.enclose(facts.home, rank);
            let peers = (0..facts.arity.min(MOST_PORTS)).filter_map(|index| self.outlook.peer(Port { atom, index }));
            // A leaf matters as much as the atom that it hangs from.
            let further = |peer: Port| u32::from(self.outlook.atom(peer.atom).is_some_and(|it| it.arity > 1));
            waiting.extend(peers.map(|peer| (peer.atom, rank + further(peer))));
        }
    }

    fn enclose(&mut self, mut membrane: u32, rank: u32) {
        for _ in 0..MOST_WALLS {
            if membrane == ROOT || membrane == NONE || self.membranes.contains_key(&membrane) {
                return;
            }
            self.membranes.insert(membrane, rank);
            membrane = self.outlook.membrane(membrane).parent;
        }
    }
}
