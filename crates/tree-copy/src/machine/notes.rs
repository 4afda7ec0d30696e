//! What the picture and the checks need to know, and the algorithms do not. For a tree, none of it is kept when no
//! one is watching.

use super::word::Address;

/// What a cell of the copy is doing now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Taken, but not yet written.
    Empty,
    /// Serving as a stack entry.
    Entry,
    /// Holding something else that is not yet its final contents.
    Scratch,
    Final,
}

/// A cell of the copy area that has been taken. Links are to other such cells; 0 is in the original, and means none.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Note {
    pub original: Address,
    parent: u32,
    latest_child: u32,
    earlier_sibling: u32,
    /// Its slot in its parent, for the slots that are drawn.
    slot: u16,
    pub role: Role,
    pub agent: u8,
}

impl Note {
    pub fn parent(self) -> Option<Address> {
        (self.parent != 0).then_some(Address(self.parent))
    }
}

#[derive(Clone, Default)]
pub struct Notes {
    pub first: u32,
    pub taken: Vec<Option<Note>>,
    /// For each cell of the original, unless that is a tree, a bit for each copy that has read it.
    pub readers: Vec<u64>,
    /// How many cells each copy or worker has taken.
    pub counts: Vec<u64>,
}

impl Notes {
    pub fn get(&self, copy: Address) -> Option<Note> {
        *self.taken.get(copy.0.checked_sub(self.first)? as usize)?
    }

    pub fn get_mut(&mut self, copy: Address) -> Option<&mut Note> {
        self.taken.get_mut(copy.0.checked_sub(self.first)? as usize)?.as_mut()
    }

    pub fn add(&mut self, copy: Address, original: Address, under: Option<(Address, usize)>, agent: usize) {
        let (parent, slot) = under.map_or((0, 0), |(parent, slot)| (parent.0, slot.try_into().unwrap_or(u16::MAX)));
        let earlier_sibling =
            self.get_mut(Address(parent)).map_or(0, |it| std::mem::replace(&mut it.latest_child, copy.0));
        self.counts[agent] += 1;
        let index = (copy.0 - self.first) as usize;
        self.taken.resize(self.taken.len().max(index + 1), None);
        let (role, agent) = (Role::Empty, agent as u8);
        self.taken[index] = Some(Note { original, parent, latest_child: 0, earlier_sibling, slot, role, agent });
    }

    /// The cells taken for the slots of `copy`, the latest first.
    pub fn children(&self, copy: Address) -> impl Iterator<Item = Address> {
        let taken = |link: u32| (link != 0).then_some(Address(link));
        let latest = self.get(copy).and_then(|note| taken(note.latest_child));
        std::iter::successors(latest, move |child| taken(self.get(*child)?.earlier_sibling))
    }

    /// The cell taken for a slot of `copy`.
    pub fn child(&self, copy: Address, slot: usize) -> Option<Address> {
        self.children(copy).find(|child| self.get(*child).is_some_and(|note| usize::from(note.slot) == slot))
    }

    /// Whether a cell above `copy` is a copy of the same cell, so that the walk has come round a cycle.
    pub fn is_inside_itself(&self, copy: Address) -> bool {
        let mut path = std::iter::successors(self.get(copy), |note| self.get(note.parent()?));
        path.next().is_some_and(|own| path.any(|above| above.original == own.original))
    }
}
