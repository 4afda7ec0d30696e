//! The search tree: the choices on the way from the query to here, a choice to a row.

use super::Stage;
use super::names::clipped;
use crate::compile::instruction::{Instruction::*, Label};
use crate::machine::Prolog;
use crate::machine::notes::Branch;
use crate::machine::step::Step;
use cellstep_machine::{Id, Message};
use cellstep_scene::{Layout, Node, Region, Shape, Text, Tone};

const ROWS: usize = 4;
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
    pub(super) fn search_tree(&self) -> Region {
        let tree = &self.m.search_tree;
        let path: Vec<_> = std::iter::successors(tree.get(tree.current), |branch| tree.get(branch.parent)).collect();
        let is_whole = path.last().map_or(tree.current, |top| top.parent) == 0;
        let (earlier, mut nodes) = (path.len().saturating_sub(ROWS), Vec::new());
        let note = |text: Message| Node::new(Id::new('B', 0), Shape::Note).tone(Tone::Muted).slot(text).at(0, 0);
        if earlier > 0 || !is_whole {
            let key = if is_whole { "earlier-choices" } else { "forgotten-choices" };
            nodes.push(note(Message::new(key).number("more", earlier)));
        } else if path.is_empty() {
            nodes.push(note(Message::new("no-choice")));
        }
        let first_row = nodes.len();
        for (row, (age, branch)) in path.iter().enumerate().take(ROWS).rev().enumerate() {
            let tiles = self.search_row(*branch, age).into_iter().enumerate();
            nodes.extend(tiles.map(|(column, node)| node.at(first_row + row, column)));
        }
        Region::new(Message::new("search"), Layout::Grid, nodes).reserve(1.7, 1.56)
    }

    /// A choice that `age` others have followed: its predicate, and then its alternatives.
    fn search_row(&self, branch: Branch, age: usize) -> Vec<Node> {
        let (m, alternatives) = (self.m, Alternatives::of(self.m, branch));
        let id = |rank: u32| Id::new('b', u64::from(branch.parent) << 32 | u64::from(rank));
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
            let (tone, hint) = match rank.cmp(&branch.rank) {
                std::cmp::Ordering::Less => (Tone::Muted, "hint-failed"),
                std::cmp::Ordering::Greater => (Tone::Ghost, "hint-untried"),
                _ if has_failed => (Tone::Fault, "hint-failed"),
                _ => (Tone::Good, "hint-current"),
            };
            Node::new(id(rank), Shape::Tile).slot(text).tone(tone).hint(Message::new(hint))
        };
        let own = |rank: u32| tile(rank, alternatives.name(m, rank));
        // A count stands for two or more.
        let group = |rank: u32, count: u32| if count == 1 { own(rank) } else { tile(rank, format!("+{count}").into()) };

        let last = alternatives.last(branch.rank, is_open);
        let from = branch.rank.saturating_sub(BESIDE - 1).max(1);
        let to = if is_open { last.min(branch.rank + BESIDE - 1) } else { branch.rank };
        let mut nodes = vec![Node::new(id(0), Shape::Note).slot(clipped(name, 24) + "\u{a0}")];
        nodes.extend((from > 1).then(|| group(from - 1, from - 1)));
        nodes.extend((from..=to).map(own));
        nodes.extend((to < last).then(|| match is_open {
            true => group(to + 1, last - to),
            false => {
                tile(to + 1, "!".into()).tone(Tone::Muted).hint(Message::new("hint-cut").number("more", last - to))
            }
        }));
        nodes
    }
}
