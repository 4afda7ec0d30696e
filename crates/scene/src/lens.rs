//! What the user has asked to see.

use crate::Diagram;
use cellstep_machine::{Diagnostic, Id, Message};
use serde::{Deserialize, Serialize};

/// The spaces of the ids that `cellstep-draw` gives to folds. A [`Diagram`](crate::Diagram)'s things use them only
/// for a fold of their own, in place of what is not on offer.
const THING_FOLDS: char = 'Z';
const AREA_FOLDS: char = 'Y';
const INDEX_BITS: u32 = 56;

/// Each setting's key in links and decks, and its values, the default first.
const SETTINGS: [(&str, &[&str]); 3] =
    [("order", &["shape", "address"]), ("view", &["memory", "program", "both"]), ("tree", &["proof", "search"])];
const ORDER: usize = 0;
const VIEW: usize = 1;
const TREE: usize = 2;
/// Among the opened, this says that the user steps on the fine grain.
const FINE: Id = Lens::marker(SETTINGS.len(), 1);

/// Which of a run's two levels are shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Levels {
    /// The technique's own structures.
    Memory,
    /// Goals, calls, values and rules.
    Program,
    /// The two together.
    Both,
}

/// What the user has asked to see besides the action.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Lens {
    /// The [`Shape::Fold`](crate::Shape::Fold)s that were clicked, oldest first, and an id for each setting that is
    /// not the default.
    pub opened: Vec<Id>,
    /// Nodes that must be in the scene for as long as they exist.
    pub pinned: Vec<Id>,
}

impl Lens {
    /// Among the opened, this asks for memory in order of address.
    pub const BY_ADDRESS: Id = Self::marker(ORDER, 1);
    /// The keys of the settings.
    pub const KEYS: [&str; 3] = [SETTINGS[ORDER].0, SETTINGS[VIEW].0, SETTINGS[TREE].0];
    /// Opening more folds than this makes no more room.
    pub const MOST_OPENED: usize = 6;

    /// Whether memory is wanted in order of address, with its holes, and not by shape.
    pub fn by_address(&self) -> bool {
        self.opened.contains(&Self::BY_ADDRESS)
    }

    /// Asks for memory by address, or by shape.
    pub fn set_by_address(&mut self, by_address: bool) {
        self.choose(ORDER, by_address.into());
    }

    /// The levels that are wanted.
    pub fn levels(&self) -> Levels {
        [Levels::Memory, Levels::Program, Levels::Both][self.chosen(VIEW)]
    }

    /// Asks for some levels.
    pub fn set_levels(&mut self, levels: Levels) {
        self.choose(VIEW, levels as usize);
    }

    /// Whether the program level is wanted as a search tree.
    pub fn as_search(&self) -> bool {
        self.chosen(TREE) == 1
    }

    /// Asks for the program level as a search tree, or as it usually is.
    pub fn set_as_search(&mut self, as_search: bool) {
        self.choose(TREE, as_search.into());
    }

    /// Whether the user steps on the fine grain, whose sentences speak of more of the machine than the others do.
    pub fn is_fine(&self) -> bool {
        self.opened.contains(&FINE)
    }

    /// This lens, for a user who steps on `grain`.
    pub fn on_grain(mut self, grain: usize) -> Self {
        self.opened.retain(|id| *id != FINE);
        self.opened.extend((grain == 0).then_some(FINE));
        self
    }

    /// The key and value of each setting that is not the default.
    pub fn settings(&self) -> Vec<(&'static str, &'static str)> {
        let changed = SETTINGS.iter().enumerate().filter(|(setting, _)| self.chosen(*setting) > 0);
        changed.map(|(setting, (key, values))| (*key, values[self.chosen(setting)])).collect()
    }

    /// Changes a setting by its key, which is among [`Lens::KEYS`].
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), Diagnostic> {
        let refusal = |known: &[&str]| {
            let message = Message::new("unknown-setting").code("key", key).code("name", value);
            Diagnostic::error(message.code("known", known.join(", ")))
        };
        let setting = Self::KEYS.iter().position(|own| *own == key).ok_or_else(|| refusal(&[]))?;
        let values = SETTINGS[setting].1;
        self.choose(setting, values.iter().position(|own| *own == value).ok_or_else(|| refusal(values))?);
        Ok(())
    }

    /// Refuses a setting that made no difference to `diagram`, which was seen through this lens.
    pub fn check(&self, diagram: &Diagram) -> Result<(), Diagnostic> {
        let key = match () {
            _ if self.levels() != Levels::Memory && !diagram.has_program => "no-program-level",
            _ if self.by_address() && !diagram.has_addresses => "no-addresses",
            _ if self.as_search() && !diagram.has_search => "no-search-tree",
            _ => return Ok(()),
        };
        Err(Diagnostic::error(Message::new(key)))
    }

    /// Closes every fold, and keeps the settings.
    pub fn close_folds(&mut self) {
        self.opened.retain(|id| Self::is_marker(*id));
    }

    const fn marker(setting: usize, value: usize) -> Id {
        Id::new(AREA_FOLDS, u64::MAX - (2 * setting + value - 1) as u64)
    }

    fn is_marker(id: Id) -> bool {
        id.space == AREA_FOLDS && id.index >= FINE.index
    }

    fn chosen(&self, setting: usize) -> usize {
        (1..SETTINGS[setting].1.len()).find(|value| self.opened.contains(&Self::marker(setting, *value))).unwrap_or(0)
    }

    fn choose(&mut self, setting: usize, value: usize) {
        self.opened.retain(|id| *id != Self::marker(setting, 1) && *id != Self::marker(setting, 2));
        self.opened.extend((value > 0).then(|| Self::marker(setting, value)));
    }

    /// The folds that were opened, the latest first.
    pub fn folds(&self) -> impl Iterator<Item = Id> {
        self.opened.iter().rev().copied().filter(|id| !Self::is_marker(*id)).take(Self::MOST_OPENED)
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
