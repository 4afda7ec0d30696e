//! The graph: atoms with ordered ports, each in its membrane's list for its functor.
//!
//! A link is two ports that name each other, whatever membranes lie between them.

use super::membranes::Membrane;
use crate::syntax::symbols::CLAMP;
use rustc_hash::FxHashMap;

/// No atom, membrane or list.
pub const NONE: u32 = u32::MAX;
/// The outermost membrane.
pub const ROOT: u32 = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Port {
    pub atom: u32,
    pub index: u32,
}

pub const LOOSE: Port = Port { atom: NONE, index: 0 };

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Atom {
    /// `NONE` once it is freed.
    pub functor: u32,
    /// `NONE` once it is removed. Then `previous` is the membrane that it was in.
    pub list: u32,
    pub previous: u32,
    pub next: u32,
    first_port: u32,
    pub arity: u32,
    /// An integer, or the bits of a float.
    pub value: i64,
}

/// The atoms of one functor in one membrane, oldest first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct List {
    pub membrane: u32,
    pub functor: u32,
    pub first: u32,
    pub last: u32,
    pub length: u32,
    /// The membrane's next list.
    pub sibling: u32,
    /// The next list in its bucket.
    pub rival: u32,
}

#[derive(Clone, Default)]
pub struct Graph {
    pub atoms: Vec<Atom>,
    pub ports: Vec<Port>,
    /// For each arity, the first freed atom.
    pub spare_atoms: Vec<u32>,
    /// The root's lists come first, by functor. The others are found through `buckets`.
    pub lists: Vec<List>,
    pub buckets: Vec<u32>,
    pub spare_list: u32,
    pub membranes: Vec<Membrane>,
    pub spare_membrane: u32,
    pub live_atoms: u32,
    pub live_membranes: u32,
}

impl Graph {
    pub fn new(functors: u32) -> Self {
        let sibling = |functor: u32| if functor + 1 < functors { functor + 1 } else { NONE };
        let list = |functor| List {
            membrane: ROOT,
            functor,
            first: NONE,
            last: NONE,
            length: 0,
            sibling: sibling(functor),
            rival: NONE,
        };
        Self {
            lists: (0..functors).map(list).collect(),
            buckets: vec![NONE; 64],
            spare_list: NONE,
            membranes: vec![Membrane { first_list: 0, ..Membrane::EMPTY }],
            spare_membrane: NONE,
            ..Self::default()
        }
    }

    #[inline(always)]
    pub fn atom(&self, atom: u32) -> &Atom {
        &self.atoms[atom as usize]
    }

    #[inline(always)]
    pub fn peer(&self, port: Port) -> Port {
        self.ports[(self.atom(port.atom).first_port + port.index) as usize]
    }

    /// Each port of `atom`, with the far end of its link.
    pub fn links(&self, atom: u32) -> impl Iterator<Item = (Port, Port)> {
        (0..self.atom(atom).arity).map(move |index| (Port { atom, index }, self.peer(Port { atom, index })))
    }

    #[inline(always)]
    pub fn set_peer(&mut self, port: Port, peer: Port) {
        let slot = self.atom(port.atom).first_port + port.index;
        self.ports[slot as usize] = peer;
    }

    #[inline(always)]
    pub fn link(&mut self, a: Port, b: Port) {
        self.set_peer(a, b);
        self.set_peer(b, a);
    }

    /// The membrane that `atom` is in, or was removed from.
    #[inline(always)]
    pub fn home(&self, atom: u32) -> u32 {
        let atom = self.atom(atom);
        if atom.list == NONE { atom.previous } else { self.lists[atom.list as usize].membrane }
    }

    /// An atom that is in no membrane. Its ports hold whatever they last held.
    #[inline(always)]
    pub fn allocate(&mut self, functor: u32, arity: u32, value: i64) -> u32 {
        let atom = match self.spare_atoms.get(arity as usize) {
            Some(&spare) if spare != NONE => spare,
            _ => self.grow(arity),
        };
        let it = &mut self.atoms[atom as usize];
        self.spare_atoms[arity as usize] = it.next;
        (it.functor, it.value) = (functor, value);
        atom
    }

    #[cold]
    fn grow(&mut self, arity: u32) -> u32 {
        self.spare_atoms.resize(self.spare_atoms.len().max(arity as usize + 1), NONE);
        let first_port = self.ports.len() as u32;
        self.ports.resize((first_port + arity) as usize, LOOSE);
        self.atoms.push(Atom { functor: NONE, list: NONE, previous: NONE, next: NONE, first_port, arity, value: 0 });
        self.atoms.len() as u32 - 1
    }

    /// Foretells the addresses that [`Self::allocate`] will give, if it is asked for the same arities in turn.
    pub fn next_atoms(&self) -> impl FnMut(u32) -> u32 {
        let (mut spares, mut top) = (FxHashMap::default(), self.atoms.len() as u32);
        move |arity| {
            let spare = spares.entry(arity).or_insert(self.spare_atoms.get(arity as usize).copied().unwrap_or(NONE));
            if *spare == NONE {
                top += 1;
                return top - 1;
            }
            let next = self.atom(*spare).next;
            std::mem::replace(spare, next)
        }
    }

    pub fn clamp(&mut self, arity: usize) -> u32 {
        self.allocate(CLAMP, arity as u32, 0)
    }

    /// A new atom at the tail of its list.
    #[inline(always)]
    pub fn add(&mut self, membrane: u32, functor: u32, arity: u32, value: i64) -> u32 {
        let (atom, list) = (self.allocate(functor, arity, value), self.list_for(membrane, functor));
        let it = &mut self.lists[list as usize];
        let previous = std::mem::replace(&mut it.last, atom);
        it.length += 1;
        *if previous == NONE { &mut it.first } else { &mut self.atoms[previous as usize].next } = atom;
        let it = &mut self.atoms[atom as usize];
        (it.list, it.previous, it.next) = (list, previous, NONE);
        self.live_atoms += 1;
        atom
    }

    /// Takes `atom` out of its list. Its links stay until they are handed on.
    #[inline(always)]
    pub fn remove(&mut self, atom: u32) {
        let it = &mut self.atoms[atom as usize];
        let (previous, next, list) = (it.previous, it.next, &mut self.lists[it.list as usize]);
        (it.list, it.previous) = (NONE, list.membrane);
        list.length -= 1;
        *if previous == NONE { &mut list.first } else { &mut self.atoms[previous as usize].next } = next;
        *if next == NONE { &mut list.last } else { &mut self.atoms[next as usize].previous } = previous;
        self.live_atoms -= 1;
    }

    #[inline(always)]
    pub fn free(&mut self, atom: u32) {
        let it = &mut self.atoms[atom as usize];
        it.functor = NONE;
        it.next = std::mem::replace(&mut self.spare_atoms[it.arity as usize], atom);
    }

    /// `first` and the atoms after it in its list.
    pub fn onwards(&self, first: u32) -> impl Iterator<Item = u32> {
        chain(first, |atom| self.atom(atom).next)
    }

    /// The atoms that are directly in `membrane`.
    pub fn atoms_in(&self, membrane: u32) -> impl Iterator<Item = u32> {
        self.lists_of(membrane).flat_map(|list| self.onwards(list.first))
    }

    pub fn bytes(&self) -> usize {
        let lists = size_of_val(&self.lists[..]) + size_of_val(&self.buckets[..]);
        size_of_val(&self.atoms[..]) + size_of_val(&self.ports[..]) + size_of_val(&self.membranes[..]) + lists
    }
}

/// The indices from `first` until `NONE`.
pub fn chain(first: u32, next: impl Fn(u32) -> u32) -> impl Iterator<Item = u32> {
    let some = |index: u32| (index != NONE).then_some(index);
    std::iter::successors(some(first), move |index| some(next(*index)))
}
