//! What the user has asked to see.

use cellstep_machine::Id;
use serde::{Deserialize, Serialize};

/// The spaces of the ids that `cellstep-draw` gives to folds. A [`Diagram`](crate::Diagram)'s things use them only
/// for a fold of their own, in place of what is not on offer.
const THING_FOLDS: char = 'Z';
const AREA_FOLDS: char = 'Y';
const INDEX_BITS: u32 = 56;

/// What the user has asked to see besides the action.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Lens {
    /// The [`Shape::Fold`](crate::Shape::Fold)s that were clicked, oldest first, and perhaps [`Lens::BY_ADDRESS`].
    pub opened: Vec<Id>,
    /// Nodes that must be in the scene for as long as they exist.
    pub pinned: Vec<Id>,
}

impl Lens {
    /// Among the opened, this asks for memory in order of address.
    pub const BY_ADDRESS: Id = Id::new(AREA_FOLDS, u64::MAX);
    /// Opening more folds than this makes no more room.
    pub const MOST_OPENED: usize = 6;

    /// Whether memory is wanted in order of address, with its holes, and not by shape.
    pub fn by_address(&self) -> bool {
        self.opened.contains(&Self::BY_ADDRESS)
    }

    /// Asks for memory by address, or by shape.
    pub fn set_by_address(&mut self, by_address: bool) {
        self.opened.retain(|id| *id != Self::BY_ADDRESS);
        self.opened.extend(by_address.then_some(Self::BY_ADDRESS));
    }

    /// The folds that were opened, the latest first.
    pub fn folds(&self) -> impl Iterator<Item = Id> {
        self.opened.iter().rev().copied().filter(|id| *id != Self::BY_ADDRESS).take(Self::MOST_OPENED)
    }

    /// The things that the user has pinned or opened a fold at. A view should offer them and what is round them.
    pub fn wanted(&self) -> impl Iterator<Item = Id> {
        self.pinned.iter().copied().take(24).chain(self.folds().filter_map(Self::behind))
    }

    /// How many things a view should offer where it would offer `usual` with no fold open.
    pub fn budget(&self, usual: usize) -> usize {
        usual + usual * self.folds().count() / 2
    }

    /// The id of the fold that starts at `thing`, or holds the rest of it if it is a group.
    pub fn fold_at(thing: Id) -> Id {
        Id::new(THING_FOLDS, u64::from(thing.space) << INDEX_BITS | thing.index & ((1 << INDEX_BITS) - 1))
    }

    /// The id of the fold for the rest of an area, which is new after each opening so that it can be opened again.
    pub fn fold_of_area(area: usize, opened: usize) -> Id {
        Id::new(AREA_FOLDS, (opened * 100 + area) as u64)
    }

    /// The inverse of [`Lens::fold_at`]. A deck may also open a fold by the id of the thing itself.
    pub fn behind(fold: Id) -> Option<Id> {
        match fold.space {
            THING_FOLDS => {
                Some(Id::new(char::from((fold.index >> INDEX_BITS) as u8), fold.index & ((1 << INDEX_BITS) - 1)))
            }
            AREA_FOLDS => None,
            _ => Some(fold),
        }
    }
}
