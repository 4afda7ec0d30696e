//! The tree of membranes, and the atom lists that each one owns.

use super::graph::{Graph, List, NONE, ROOT, chain};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Membrane {
    /// It keeps this while it is removed. `NONE` for the root and once it is freed.
    pub parent: u32,
    pub first_child: u32,
    pub previous: u32,
    pub next: u32,
    pub children: u32,
    pub first_list: u32,
    /// Its first [`Holding`](super::rule_sets::Holding).
    pub rules: u32,
    pub name: u32,
    pub is_removed: bool,
    /// Whether it is on the stack of membranes that may still have work.
    pub is_waiting: bool,
}

impl Membrane {
    pub const EMPTY: Self = Self {
        parent: NONE,
        first_child: NONE,
        previous: NONE,
        next: NONE,
        children: 0,
        first_list: NONE,
        rules: NONE,
        name: NONE,
        is_removed: false,
        is_waiting: false,
    };
}

impl Graph {
    #[inline(always)]
    pub fn membrane(&self, membrane: u32) -> &Membrane {
        &self.membranes[membrane as usize]
    }

    #[inline(always)]
    fn bucket(&self, membrane: u32, functor: u32) -> usize {
        let hash = (u64::from(membrane) << 32 | u64::from(functor)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (hash >> 32) as usize & (self.buckets.len() - 1)
    }

    #[inline(always)]
    fn find_list(&self, membrane: u32, functor: u32) -> u32 {
        if membrane == ROOT {
            return functor;
        }
        let mut index = self.buckets[self.bucket(membrane, functor)];
        while let Some(list) =
            self.lists.get(index as usize).filter(|it| (it.membrane, it.functor) != (membrane, functor))
        {
            index = list.rival;
        }
        index
    }

    #[inline(always)]
    pub fn list(&self, membrane: u32, functor: u32) -> Option<&List> {
        self.lists.get(self.find_list(membrane, functor) as usize)
    }

    #[inline(always)]
    pub(super) fn list_for(&mut self, membrane: u32, functor: u32) -> u32 {
        match self.find_list(membrane, functor) {
            NONE => self.new_list(membrane, functor),
            list => list,
        }
    }

    #[inline(never)]
    fn new_list(&mut self, membrane: u32, functor: u32) -> u32 {
        let list = List { membrane: NONE, functor, first: NONE, last: NONE, length: 0, sibling: NONE, rival: NONE };
        if self.spare_list == NONE {
            self.spare_list = self.lists.len() as u32;
            self.lists.push(list);
        }
        let index = self.spare_list;
        self.spare_list = std::mem::replace(&mut self.lists[index as usize], list).sibling;
        if self.lists.len() > self.buckets.len() {
            self.buckets = vec![NONE; self.lists.len().next_power_of_two()];
            (0..self.lists.len() as u32).for_each(|list| self.hash(list));
        }
        let sibling = std::mem::replace(&mut self.membranes[membrane as usize].first_list, index);
        self.lists[index as usize] = List { membrane, sibling, ..list };
        self.hash(index);
        index
    }

    fn hash(&mut self, list: u32) {
        let List { membrane, functor, .. } = self.lists[list as usize];
        if membrane != ROOT && membrane != NONE {
            let bucket = self.bucket(membrane, functor);
            self.lists[list as usize].rival = std::mem::replace(&mut self.buckets[bucket], list);
        }
    }

    /// Frees the first list of `membrane`, and returns what it held.
    fn pop_list(&mut self, membrane: u32) -> Option<List> {
        let index = self.membrane(membrane).first_list;
        let list = *self.lists.get(index as usize)?;
        self.membranes[membrane as usize].first_list = list.sibling;
        let bucket = self.bucket(membrane, list.functor);
        let rival = |it: u32| self.lists[it as usize].rival;
        let before = chain(self.buckets[bucket], rival).find(|it| rival(*it) == index);
        *before.map_or(&mut self.buckets[bucket], |it| &mut self.lists[it as usize].rival) = list.rival;
        self.lists[index as usize] = List { membrane: NONE, sibling: self.spare_list, ..list };
        self.spare_list = index;
        Some(list)
    }

    pub fn lists_of(&self, membrane: u32) -> impl Iterator<Item = &List> {
        chain(self.membrane(membrane).first_list, |list| self.lists[list as usize].sibling)
            .map(|it| &self.lists[it as usize])
    }

    pub fn population(&self, membrane: u32) -> u32 {
        self.lists_of(membrane).map(|list| list.length).sum()
    }

    /// The newest first.
    pub fn children(&self, membrane: u32) -> impl Iterator<Item = u32> {
        chain(self.membrane(membrane).first_child, |child| self.membrane(child).next)
    }

    /// `membrane` and those within it that are `wanted`, each after its parent.
    pub fn family(&self, membrane: u32, wanted: &dyn Fn(u32) -> bool) -> Vec<u32> {
        let (mut family, mut next) = (vec![membrane], 0);
        while let Some(&parent) = family.get(next) {
            family.extend(self.children(parent).filter(|child| wanted(*child)));
            next += 1;
        }
        family
    }

    pub fn add_membrane(&mut self, parent: u32, name: u32) -> u32 {
        if self.spare_membrane == NONE {
            self.spare_membrane = self.membranes.len() as u32;
            self.membranes.push(Membrane::EMPTY);
        }
        let membrane = self.spare_membrane;
        self.spare_membrane = self.membrane(membrane).next;
        self.membranes[membrane as usize] = Membrane { name, ..Membrane::EMPTY };
        self.live_membranes += 1;
        self.attach(membrane, parent);
        membrane
    }

    /// The addresses that [`Self::add_membrane`] will give.
    pub fn next_membranes(&self) -> impl Iterator<Item = u32> {
        chain(self.spare_membrane, |spare| self.membrane(spare).next).chain(self.membranes.len() as u32..)
    }

    /// Puts `child` at the front of the children of `parent`.
    pub fn attach(&mut self, child: u32, parent: u32) {
        let it = &mut self.membranes[parent as usize];
        let next = std::mem::replace(&mut it.first_child, child);
        it.children += 1;
        if let Some(next) = self.membranes.get_mut(next as usize) {
            next.previous = child;
        }
        let it = &mut self.membranes[child as usize];
        (it.parent, it.previous, it.next, it.is_removed) = (parent, NONE, next, false);
    }

    pub fn detach(&mut self, child: u32) {
        let Membrane { parent, previous, next, .. } = *self.membrane(child);
        self.membranes[child as usize].is_removed = true;
        self.membranes[parent as usize].children -= 1;
        match self.membranes.get_mut(previous as usize) {
            Some(previous) => previous.next = next,
            None => self.membranes[parent as usize].first_child = next,
        }
        if let Some(next) = self.membranes.get_mut(next as usize) {
            next.previous = previous;
        }
    }

    /// Moves the atoms and children of `from`, which is not the root, into `to`.
    pub fn move_cells(&mut self, to: u32, from: u32) {
        for child in self.children(from).collect::<Vec<_>>().into_iter().rev() {
            self.detach(child);
            self.attach(child, to);
        }
        while let Some(moved) = self.pop_list(from) {
            if moved.length == 0 {
                continue;
            }
            let index = self.list_for(to, moved.functor);
            let mut atom = moved.first;
            while let Some(it) = self.atoms.get_mut(atom as usize) {
                (it.list, atom) = (index, it.next);
            }
            let list = &mut self.lists[index as usize];
            let last = std::mem::replace(&mut list.last, moved.last);
            list.length += moved.length;
            *if last == NONE { &mut list.first } else { &mut self.atoms[last as usize].next } = moved.first;
            self.atoms[moved.first as usize].previous = last;
        }
    }

    /// Frees `membrane` and the atoms directly in it. It has no children, and is no one's child.
    pub fn free_membrane(&mut self, membrane: u32) {
        while let Some(list) = self.pop_list(membrane) {
            let mut next = list.first;
            while next != NONE {
                let atom = next;
                next = self.atom(atom).next;
                self.atoms[atom as usize].list = NONE;
                self.free(atom);
            }
            self.live_atoms -= list.length;
        }
        self.membranes[membrane as usize] = Membrane { next: self.spare_membrane, ..Membrane::EMPTY };
        self.spare_membrane = membrane;
        self.live_membranes -= 1;
    }
}
