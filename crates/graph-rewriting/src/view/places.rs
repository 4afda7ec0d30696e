//! Where each atom stands in the picture. The machine tells this of every change while the graph is small, so that
//! an atom keeps its place for life and a body's atoms take the places of the head's.

use super::board::{Board, COLUMNS, INNER_COLUMNS, NOWHERE, ROWS, arrange};
use crate::machine::graph::{Graph, NONE, ROOT};
use crate::syntax::symbols::{FLOAT, Symbols};

/// Past either of these, the picture is a window that follows the action.
const MOST_ATOMS: u32 = 90;
const MOST_MEMBRANES: u32 = 10;
const MOST_HOLES: usize = 4;
/// A graph that shrinks to this is laid out afresh.
const FEW_ATOMS: u32 = 16;

#[derive(Clone, Default)]
pub struct Places {
    /// Whether every atom but numbers and strings has a spot.
    pub are_kept: bool,
    pub spots: Vec<u8>,
    /// By membrane.
    pub boards: Vec<Board>,
    /// Where children of the root used to stand. The room is kept, so that their siblings do not move.
    pub holes: Vec<Board>,
    /// The spot that was last given out.
    latest: u8,
    ranks: u32,
}

pub fn columns_of(membrane: u32) -> u8 {
    if membrane == ROOT { COLUMNS } else { INNER_COLUMNS }
}

impl Places {
    pub fn spot(&self, atom: u32) -> u8 {
        self.spots.get(atom as usize).copied().unwrap_or(NOWHERE)
    }

    fn put(&mut self, atom: u32, spot: u8) {
        self.spots.resize(self.spots.len().max(atom as usize + 1), NOWHERE);
        self.spots[atom as usize] = spot;
    }

    fn new_board(&mut self, membrane: u32) {
        self.ranks = self.ranks.wrapping_add(1);
        self.boards.resize(self.boards.len().max(membrane as usize + 1), Board::default());
        self.boards[membrane as usize] = Board { rank: self.ranks, ..Board::default() };
    }

    pub fn lay_out(&mut self, graph: &Graph, symbols: &Symbols) {
        self.are_kept = graph.live_atoms <= MOST_ATOMS && graph.live_membranes <= MOST_MEMBRANES;
        if self.are_kept {
            self.holes.clear();
            for membrane in graph.family(ROOT, &|_| true).into_iter().rev() {
                self.new_board(membrane);
                self.evict(graph, membrane);
                self.settle(graph, symbols, membrane);
            }
        }
    }

    #[inline]
    pub fn rewritten(&mut self, graph: &Graph, symbols: &Symbols) {
        if self.are_kept {
            self.are_kept = graph.live_atoms <= MOST_ATOMS && graph.live_membranes <= MOST_MEMBRANES;
        } else if graph.live_atoms <= FEW_ATOMS && graph.live_membranes <= MOST_MEMBRANES / 2 {
            self.lay_out(graph, symbols);
        }
    }

    #[inline]
    pub fn added(&mut self, graph: &Graph, symbols: &Symbols, atom: u32, forebear: u32) {
        if self.are_kept {
            let functor = graph.atom(atom).functor;
            self.put(atom, NOWHERE);
            if functor > FLOAT && !symbols.is_data(functor) && !self.inherit(graph, atom, forebear) {
                let membrane = graph.home(atom);
                let board = &mut self.boards[membrane as usize];
                let near = if board.has(self.latest) { self.latest } else { 0 };
                self.latest = board.take_near(near, columns_of(membrane), ROWS);
                self.are_kept = self.latest != NOWHERE;
                self.put(atom, self.latest);
            }
        }
    }

    /// Hands the spot of `forebear` to `atom`, if it has been removed from the same membrane.
    fn inherit(&mut self, graph: &Graph, atom: u32, forebear: u32) -> bool {
        let spot = self.spot(forebear);
        if spot == NOWHERE || graph.atom(forebear).list != NONE || graph.home(forebear) != graph.home(atom) {
            return false;
        }
        (self.spots[forebear as usize], self.spots[atom as usize], self.latest) = (NOWHERE, spot, spot);
        true
    }

    #[inline]
    pub fn vacate(&mut self, graph: &Graph, atom: u32) {
        if self.are_kept && self.spot(atom) != NOWHERE && graph.atom(atom).functor != crate::syntax::symbols::CLAMP {
            let spot = std::mem::replace(&mut self.spots[atom as usize], NOWHERE);
            self.boards[graph.home(atom) as usize].release(spot);
        }
    }

    /// A new membrane stands where one of those that the rule `removed` stood, if one is left.
    pub fn opened(&mut self, graph: &Graph, membrane: u32, removed: &mut dyn Iterator<Item = u32>) {
        if self.are_kept {
            self.new_board(membrane);
            let is_left = |old: &u32| {
                let is_sibling = graph.membrane(*old).parent == graph.membrane(membrane).parent;
                is_sibling && graph.membrane(*old).is_removed && !self.boards[*old as usize].is_replaced
            };
            if let Some(old) = removed.filter(is_left).min_by_key(|old| self.boards[*old as usize].rank) {
                self.boards[membrane as usize] = Board { taken: 0, ..self.boards[old as usize] };
                self.boards[old as usize].is_replaced = true;
            } else if let Some(hole) = self.holes.pop_if(|_| graph.membrane(membrane).parent == ROOT) {
                self.boards[membrane as usize] = hole;
            }
        }
    }

    /// `membrane` is about to be freed.
    pub fn closed(&mut self, graph: &Graph, membrane: u32) {
        if self.are_kept && graph.membrane(membrane).parent == ROOT && self.holes.len() < MOST_HOLES {
            let board = self.boards[membrane as usize];
            self.holes.extend((!board.is_replaced).then_some(Board { taken: 0, ..board }));
        }
    }

    /// The atoms of `membrane` are about to move to another.
    pub fn evict(&mut self, graph: &Graph, membrane: u32) {
        if self.are_kept {
            graph.atoms_in(membrane).for_each(|atom| self.put(atom, NOWHERE));
        }
    }

    /// Finds spots for the atoms of `membrane` that have none.
    pub fn settle(&mut self, graph: &Graph, symbols: &Symbols, membrane: u32) {
        self.are_kept &= graph.live_atoms <= 2 * MOST_ATOMS;
        if !self.are_kept {
            return;
        }
        let is_homeless = |atom: &u32| self.spot(*atom) == NOWHERE && !symbols.is_data(graph.atom(*atom).functor);
        let mut atoms: Vec<u32> = graph.atoms_in(membrane).filter(is_homeless).collect();
        atoms.sort_unstable();
        let neighbours = super::window::neighbours(graph, &atoms);
        let spots = arrange(&neighbours, &mut self.boards[membrane as usize], columns_of(membrane), ROWS);
        self.are_kept = !spots.contains(&NOWHERE);
        atoms.into_iter().zip(spots).for_each(|(atom, spot)| self.put(atom, spot));
    }

    /// `membranes` are each original with its copy, and `atoms` each copy with its original.
    pub fn copied(&mut self, graph: &Graph, symbols: &Symbols, membranes: &[(u32, u32)], atoms: Vec<(u32, u32)>) {
        if self.are_kept {
            membranes[1..].iter().for_each(|(_, copy)| self.new_board(*copy));
            for (copy, original) in atoms {
                self.put(copy, NOWHERE);
                self.inherit(graph, copy, original);
            }
            membranes.iter().for_each(|(_, copy)| self.settle(graph, symbols, *copy));
        }
    }
}
