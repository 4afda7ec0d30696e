//! All that the layout of the heap depends on: which cells there are, how much each matters, how wide its slots are,
//! and which pointer places it.

use super::Stage;
use super::names::cell_id;
use super::offer::WIDEST;
use crate::machine::Prolog;
use crate::term::{Address, Tag, Word};
use cellstep_machine::Order;
use cellstep_scene::{Lean, Way};
use litemap::LiteMap;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

/// The first cells of every term in use come before the later cells of any, this many at a time.
const DEPTH_BAND: usize = 6;
/// So many cells leave room on a stage.
pub const FEW_CELLS: usize = 12;
const GARBAGE: u8 = 2;
/// The precedence of ties: a list keeps its own tail before a term can take it as a part, and a variable places only
/// what is left.
const TAIL: u8 = 0;
const PART: u8 = 1;
const VALUE: u8 = 2;

/// Why a cell matters, the best reason first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relevance {
    /// It is read, written or named, after this many others.
    Touched(usize),
    /// It is this deep under a register or a variable of a running clause, of which this many come first.
    InUse(usize, usize),
    /// Something else keeps it, such as a choice point. This many cells are newer.
    Kept(usize),
    Garbage(usize),
}

#[derive(Clone)]
pub struct Place {
    pub relevance: Relevance,
    /// The characters that each slot needs room for.
    pub rooms: Vec<usize>,
}

/// A pointer that can place its target.
#[derive(Clone, Copy, PartialEq)]
pub struct Tie {
    pub from: Address,
    pub slot: usize,
    pub to: Address,
    pub way: Way,
    precedence: u8,
    is_to_list: bool,
}

#[derive(Clone, Default)]
pub struct Outline {
    pub places: LiteMap<Address, Place>,
    /// Of several to one cell, the first places it.
    ties: Vec<Tie>,
    /// How many of the ties it started with, and how many cells have been touched since.
    first_ties: usize,
    touched: usize,
}

impl Stage<'_> {
    /// The outline of this step alone.
    pub(super) fn outline(&self) -> Outline {
        let (m, mut outline) = (self.m, Outline::default());
        for (newer, (&at, &cell)) in self.cells.iter().rev().enumerate() {
            let relevance = if self.is_garbage(cell) { Relevance::Garbage(newer) } else { Relevance::Kept(newer) };
            outline.places.insert(at, Place { relevance, rooms: rooms(m, cell) });
        }
        let mut pending: VecDeque<_> = self.roots().into_iter().enumerate().map(|(root, at)| (at, 0, root)).collect();
        while let Some((at, depth, root)) = pending.pop_front() {
            let cell = m.cell_of(at);
            if let Some(place) = outline.places.get_mut(&cell.address())
                && let Relevance::Kept(_) = place.relevance
            {
                place.relevance = Relevance::InUse(depth / DEPTH_BAND, (root << 8) | (depth % DEPTH_BAND));
                pending.extend(ties_of(m, cell).map(|tie| (tie.to, depth + 1, root)));
            }
        }

        let class = |at: Address| match outline.places.get(&at).map(|place| place.relevance) {
            Some(Relevance::Garbage(_)) => GARBAGE,
            Some(Relevance::Kept(_)) | None => 1,
            _ => 0,
        };
        // In a crowd, a live term is not worth the levels of garbage above it.
        let is_worth =
            |tie: &Tie| self.cells.len() <= FEW_CELLS || class(tie.from) < GARBAGE || class(tie.to) == GARBAGE;
        let mut ties: Vec<_> = self.cells.values().flat_map(|cell| ties_of(m, *cell)).filter(is_worth).collect();
        // The newest term gets a part that several share, since it is usually the result.
        let age = |tie: &Tie| if tie.precedence == PART { usize::MAX - tie.from } else { tie.from };
        ties.order_by_key(|tie| (class(tie.from) == GARBAGE, tie.precedence, class(tie.from), age(tie)));
        Outline { first_ties: ties.len(), ties, ..outline }
    }
}

impl Outline {
    /// Takes in a cell that a later step touches. What already has a place keeps it.
    pub fn touch(&mut self, m: &Prolog, cell: Word) {
        let (touched, now) = (Relevance::Touched(self.touched), rooms(m, cell));
        let place = self.places.entry(cell.address()).or_insert(Place { relevance: touched, rooms: now.clone() });
        place.relevance = place.relevance.min(touched);
        place.rooms.iter_mut().zip(now).for_each(|(room, now)| *room = now.max(*room));
        self.touched += 1;
        for tie in ties_of(m, cell) {
            if !self.ties.contains(&tie) {
                // Backtracking may undo a binding, so the latest goes first.
                let later = self.ties[self.first_ties..].partition_point(|it| it.precedence < tie.precedence);
                self.ties.insert(self.first_ties + later, tie);
            }
        }
    }

    /// Where backtracking gives one slot several tails in turn, the one that it has now takes the place in line.
    pub fn keep_in_line(&mut self, m: &Prolog, cells: &LiteMap<Address, Word>) {
        for now in cells.values().flat_map(|cell| ties_of(m, *cell)).filter(|tie| tie.precedence == TAIL) {
            let first = self.ties.iter().position(|tie| (tie.from, tie.slot) == (now.from, now.slot));
            if let Some((first, own)) = first.zip(self.ties.iter().position(|tie| *tie == now)) {
                self.ties.swap(first, own);
            }
        }
    }

    /// Adds what only `other` has.
    pub fn extend(&mut self, other: Self) {
        other.places.into_iter().for_each(|(at, place)| _ = self.places.entry(at).or_insert(place));
        self.ties.extend(other.ties);
    }

    /// The ties, of which the first to a cell places it. A variable that points into the middle of a list hangs under
    /// the cell that it points at.
    pub fn ties(&self) -> impl Iterator<Item = Tie> {
        let mut placed = FxHashSet::default();
        let aliases =
            self.ties.iter().filter(move |tie| !placed.insert(tie.to) && tie.precedence == VALUE && tie.is_to_list);
        self.ties.iter().copied().chain(aliases.map(|tie| Tie { from: tie.to, to: tie.from, way: Way::Below, ..*tie }))
    }

    /// Whether the cell at `from` is garbage throughout, and has no tie to the one at `to`.
    pub fn is_apart(&self, from: Address, to: Address) -> bool {
        matches!(self.places[&from].relevance, Relevance::Garbage(_))
            && self.ties.iter().all(|tie| (tie.from, tie.to) != (from, to))
    }

    /// Whether the variable at `from` neither places the cell at `to`, nor is in use and hangs under it.
    pub fn is_aside(&self, from: Address, to: Address) -> bool {
        let is_kept = matches!(self.places[&from].relevance, Relevance::Kept(_));
        self.ties.iter().find(|tie| tie.to == to).is_some_and(|tie| tie.from != from && (is_kept || !tie.is_to_list))
    }

    /// The cells that are touched, the first first.
    pub fn touched(&self) -> Vec<Address> {
        let touched = self.places.iter().filter(|(_, place)| matches!(place.relevance, Relevance::Touched(_)));
        let mut order: Vec<_> = touched.map(|(at, place)| (place.relevance, *at)).collect();
        order.order();
        order.into_iter().map(|(_, at)| at).collect()
    }

    /// The rank of each cell, in order of address.
    pub fn ranks(&self) -> Vec<usize> {
        let mut order: Vec<_> = self.places.values().map(|place| place.relevance).zip(0..).collect();
        order.order();
        let mut ranks = vec![0; order.len()];
        order.into_iter().enumerate().for_each(|(rank, (_, at))| ranks[at] = rank);
        ranks
    }

    pub fn has(&self, id: cellstep_machine::Id) -> bool {
        id != cell_id(id.index as Address) || self.places.contains_key(&(id.index as Address))
    }
}

fn words(m: &Prolog, cell: Word) -> &[Word] {
    &m.heap.words[cell.address()..][..m.size_of(cell).min(WIDEST)]
}

fn rooms(m: &Prolog, cell: Word) -> Vec<usize> {
    let width = |text: String| text.chars().map(|c| if c < '\u{1100}' { 1 } else { 2 }).sum();
    if cell.has(Tag::Boxed) {
        return vec![width(m.brief(cell))];
    }
    words(m, cell).iter().map(|word| if word.is_pointer() { 0 } else { width(m.word_name(*word)) }).collect()
}

/// A reference to one slot of a larger cell places nothing.
fn ties_of(m: &Prolog, cell: Word) -> impl Iterator<Item = Tie> {
    let words = words(m, cell);
    let places = |word: &Word| word.is_pointer() && !(word.is_variable() && m.cell_of(word.address()).is_compound());
    words.iter().enumerate().filter(move |(_, word)| places(word)).map(move |(slot, word)| {
        let (precedence, way) = match (cell.tag(), slot) {
            (Tag::List, 1) => (TAIL, Way::Next),
            (Tag::List, _) => (PART, Way::Below),
            (Tag::Structure, _) => (PART, Way::Child(lean(slot, words.len() - 1))),
            _ => (VALUE, Way::Next),
        };
        Tie { from: cell.address(), slot, to: word.address(), way, precedence, is_to_list: word.has(Tag::List) }
    })
}

/// The side to which argument `position` of `arity` hangs.
fn lean(position: usize, arity: usize) -> Lean {
    match (2 * position).cmp(&(arity + 1)) {
        std::cmp::Ordering::Less => Lean::Left,
        std::cmp::Ordering::Equal => Lean::None,
        std::cmp::Ordering::Greater => Lean::Right,
    }
}
