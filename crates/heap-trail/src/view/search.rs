//! The search tree: the choices on the way from the query to here, a choice to a row.

use super::Stage;
use crate::compile::instruction::{Instruction::*, Label};
use crate::machine::Prolog;
use crate::machine::notes::Branch;
use crate::machine::step::Step;
use cellstep_machine::{Id, Message};
use cellstep_scene::{Area, Arrangement, Node, Role, Shape, Slot, Text, Thing, Tone};

const MOST_ROWS: usize = 24;
/// How many alternatives on each side of the current one get a tile of their own.
const BESIDE: u32 = 2;

/// What one choice point chooses among.
enum Alternatives {
    /// Every clause of a predicate, of which there are this many.
    Clauses(u32),
    /// The clauses that indexing left: this many instructions from a `try` at this label.
    Indexed(Label, u32),
    /// The two sides of `;`.
    Branches,
    /// Clauses of the database, which have no numbers since they come and go.
    Stored,
}

impl Alternatives {
    fn of(m: &Prolog, branch: Branch) -> Self {
        let instruction = |at: Label| m.code.instructions[at as usize];
        let next_clause = |at: &Label| match instruction(*at) {
            TryMeElse(next, _) | RetryMeElse(next) => Some(next),
            _ => None,
        };
        match (m.alternative(branch.at).0, instruction(branch.at)) {
            ("database", _) => Self::Stored,
            ("clause", Try(..) | Retry(_) | Trust(_)) => {
                let first = branch.at + 1 - branch.rank;
                let before_last = (branch.at..).take_while(|at| !matches!(instruction(*at), Trust(_))).count();
                Self::Indexed(first, branch.rank + before_last as u32)
            }
            ("clause", _) => {
                Self::Clauses(branch.rank - 1 + std::iter::successors(Some(branch.at), next_clause).count() as u32)
            }
            _ => Self::Branches,
        }
    }

    /// The rank of the last one. Of stored clauses, only the next is known.
    fn last(&self, current: u32, is_open: bool) -> u32 {
        match *self {
            Self::Clauses(count) | Self::Indexed(_, count) => count,
            Self::Branches => 2,
            Self::Stored => current + u32::from(is_open),
        }
    }

    fn name(&self, m: &Prolog, rank: u32) -> Text {
        match *self {
            Self::Clauses(_) => rank.to_string().into(),
            Self::Indexed(first, _) => m.alternative(first + rank - 1).1.to_string().into(),
            Self::Branches => Message::new(if rank == 1 { "branch-left" } else { "branch-right" }).into(),
            Self::Stored => Message::new("stored-try").number("rank", rank).into(),
        }
    }
}

impl Stage<'_> {
    pub(super) fn search_tree(&self) -> Area {
        let tree = &self.m.search_tree;
        let path: Vec<_> = std::iter::successors(tree.get(tree.current), |branch| tree.get(branch.parent)).collect();
        let rows = path.iter().enumerate().take(self.lens.budget(MOST_ROWS)).rev();
        let mut things: Vec<_> =
            rows.map(|(age, branch)| Thing::from(self.search_row(*branch, age)).rank(age)).collect();
        let is_whole = path.last().map_or(tree.current, |top| top.parent) == 0;
        if !is_whole && things.len() == path.len() {
            let note =
                Node::new(Id::new('B', 0), Shape::Note).tone(Tone::Muted).slot(Message::new("forgotten-choices"));
            things.insert(0, Thing::from(note).rank(path.len()).count(0));
        }
        let area = Area::new(Message::new("search"), Role::Band, Arrangement::Column, things).of(path.len());
        area.fold(if is_whole { "folded" } else { "fold-at-least" }).or_say(Message::new("no-choice"))
    }

    /// A choice that `age` others have followed: its predicate, and then its alternatives.
    fn search_row(&self, branch: Branch, age: usize) -> Node {
        let (m, alternatives) = (self.m, Alternatives::of(self.m, branch));
        let name = match alternatives {
            Alternatives::Stored => m.predicate_name(branch.searched),
            Alternatives::Branches => format!("{} ;", m.owner_name(branch.at)),
            _ => m.owner_name(branch.at),
        };
        let mut newest = m.process.choices.iter().rev().take(age + 1);
        let is_open = newest.any(|choice| {
            (choice.branch, choice.tried) == (branch.parent, branch.rank)
                && m.alternative(choice.alternative).0 != "spent"
        });
        let is_failing = matches!(self.step, Some(Step::Fail | Step::Undo { .. } | Step::Release { .. }));
        let has_failed = (is_failing && age == 0) || self.step == Some(Step::NoAnswer);
        let tile = |rank: u32, text: Text| {
            Slot::from(text).tone(match rank.cmp(&branch.rank) {
                std::cmp::Ordering::Less => Tone::Muted,
                std::cmp::Ordering::Greater => Tone::Ghost,
                _ if has_failed => Tone::Fault,
                _ => Tone::Good,
            })
        };
        let own = |rank: u32| tile(rank, alternatives.name(m, rank));
        // A count stands for two or more.
        let group = |rank: u32, count: u32| if count == 1 { own(rank) } else { tile(rank, format!("+{count}").into()) };

        let last = alternatives.last(branch.rank, is_open);
        let from = branch.rank.saturating_sub(BESIDE - 1).max(1);
        let to = if is_open { last.min(branch.rank + BESIDE - 1) } else { branch.rank };
        let mut slots = vec![Slot::from(name)];
        slots.extend((from > 1).then(|| group(from - 1, from - 1)));
        slots.extend((from..=to).map(own));
        slots.extend(
            (to < last).then(|| if is_open { group(to + 1, last - to) } else { Slot::from("!").tone(Tone::Muted) }),
        );
        let hint = Message::new("hint-search").number("tried", branch.rank - 1).number("later", last - branch.rank);
        let node = Node::new(Id::new('b', u64::from(branch.parent) << 32), Shape::Tile);
        Node { slots, ..node.hint(hint.choice("state", if is_open { "open" } else { "closed" })) }
    }
}
