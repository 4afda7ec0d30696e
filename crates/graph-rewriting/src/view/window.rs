//! Which atoms and membranes are shown, and on what spots: all of a small graph, or those round the action.

use super::Stage;
use super::board::{Board, COLUMNS, INNER_COLUMNS, NOWHERE, arrange};
use super::names;
use crate::machine::graph::{Graph, NONE, ROOT, chain};

const MOST_MEMBRANES: usize = 6;
/// The atoms in a window, the more that each opened fold brings, and the most.
const BUDGET: (usize, usize, usize) = (18, 14, 54);
/// No more of one atom's links are followed or drawn.
pub const MOST_PORTS: usize = 12;

/// A membrane as it is shown.
pub struct Room {
    pub membrane: u32,
    pub board: Board,
    pub atoms: Vec<(u32, u8)>,
}

/// For each of `atoms`, the indices of those among them that it is linked to.
pub fn neighbours(graph: &Graph, atoms: &[u32]) -> Vec<Vec<usize>> {
    let index = |atom: u32| atoms.iter().position(|it| *it == atom);
    let of = |atom: &u32| {
        graph
            .links(*atom)
            .take(MOST_PORTS)
            .filter(|(_, peer)| peer.atom != *atom)
            .filter_map(|(_, peer)| index(peer.atom))
            .collect()
    };
    atoms.iter().map(of).collect()
}

impl Stage<'_> {
    /// The first room is the outermost.
    pub fn rooms(&self) -> Vec<Room> {
        if self.m.places.are_kept { self.whole() } else { self.window() }
    }

    fn whole(&self) -> Vec<Room> {
        let (graph, places) = (&self.m.graph, &self.m.places);
        let board = |membrane: u32| places.boards[membrane as usize];
        let removed = self.head_membranes().filter(|it| graph.membrane(*it).is_removed && !board(*it).is_replaced);
        let membranes = [ROOT].into_iter().chain(removed).flat_map(|top| graph.family(top, &|_| true));
        let ghosts = self.ghosts();
        let room = |membrane: u32| {
            let atoms = graph.atoms_in(membrane).chain(ghosts.iter().copied().filter(|it| graph.home(*it) == membrane));
            let atoms = atoms.map(|atom| (atom, places.spot(atom))).filter(|(_, spot)| *spot != NOWHERE).collect();
            Room { membrane, board: board(membrane), atoms }
        };
        membranes.map(room).collect()
    }

    fn window(&self) -> Vec<Room> {
        let (graph, symbols, here) = (&self.m.graph, &self.m.code.symbols, self.m.at(0));
        let top = Some(graph.membrane(here).parent).filter(|parent| *parent != NONE).unwrap_or(here);
        let opened = self.lens.opened.iter().filter(|id| id.space == names::FOLD).count();
        let budget = (BUDGET.0 + BUDGET.1 * opened).min(BUDGET.2);
        let mut membranes = vec![top];
        // A membrane is shown with those round it, if there is room.
        let mut admit = |membrane: u32| {
            let outwards = chain(membrane, |it| graph.membrane(it).parent).take(4);
            let missing: Vec<u32> = outwards.take_while(|it| !membranes.contains(it)).collect();
            let is_rooted = missing.last().is_none_or(|it| membranes.contains(&graph.membrane(*it).parent));
            let fits = is_rooted && membranes.len() + missing.len() <= MOST_MEMBRANES + 2 * opened.min(4);
            membranes.extend(missing.into_iter().rev().filter(|_| fits));
            fits
        };
        let pinned = self.lens.pinned.iter().filter_map(|id| names::atom_of(self.m, *id));
        let mut seeds: Vec<u32> = pinned.chain(self.in_hand()).collect();
        let pinned = self.lens.pinned.iter().filter_map(|id| names::membrane_of(self.m, *id));
        let wanted: Vec<u32> = [here].into_iter().chain(pinned).chain(self.head_membranes()).collect();
        let others = graph.children(here).take(3 + 2 * opened).chain([top]);
        let admitted: Vec<u32> = wanted.into_iter().chain(others).filter(|it| admit(*it)).collect();
        let first_seeds = seeds.len();
        for membrane in admitted {
            let lists = graph.lists_of(membrane).filter(|list| !symbols.is_data(list.functor) && list.length > 0);
            seeds.extend(lists.take(budget).flat_map(|list| graph.onwards(list.first).take(budget)).take(2 * budget));
        }

        let (mut atoms, mut next) = (Vec::<u32>::new(), 0);
        let mut offer = |atoms: &mut Vec<u32>, atom: u32| {
            let is_shown = graph.atoms.get(atom as usize).is_some_and(|it| {
                it.functor != NONE && it.functor != crate::syntax::symbols::CLAMP && !symbols.is_data(it.functor)
            });
            if is_shown && atoms.len() < budget && !atoms.contains(&atom) && admit(graph.home(atom)) {
                atoms.push(atom);
            }
        };
        for (index, seed) in seeds.into_iter().enumerate() {
            while let Some(&atom) = atoms.get(next).filter(|_| index >= first_seeds) {
                graph.links(atom).take(MOST_PORTS).for_each(|(_, peer)| offer(&mut atoms, peer.atom));
                next += 1;
            }
            // A pinned number is drawn with the atom that it hangs from.
            let is_data =
                graph.atoms.get(seed as usize).is_some_and(|it| it.functor != NONE && symbols.is_data(it.functor));
            offer(
                &mut atoms,
                if is_data { graph.links(seed).next().map_or(seed, |(_, peer)| peer.atom) } else { seed },
            );
        }
        atoms.sort_unstable();
        let room = |membrane: u32| {
            let own: Vec<u32> = atoms.iter().copied().filter(|atom| graph.home(*atom) == membrane).collect();
            let mut board = Board { rank: membrane, ..Board::default() };
            let spots = arrange(
                &neighbours(graph, &own),
                &mut board,
                if membrane == top || own.len() > 8 { COLUMNS - 1 } else { INNER_COLUMNS },
                8,
            );
            Room { membrane, board, atoms: own.into_iter().zip(spots).filter(|(_, spot)| *spot != NOWHERE).collect() }
        };
        membranes.into_iter().map(room).collect()
    }
}
