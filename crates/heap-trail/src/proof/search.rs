//! The search so far, as an SLD tree. A node is the list of goals that remained when its first was called.

use super::choices::Alternative;
use super::terms::{NOW, Time};
use super::{Proof, Reach};
use crate::machine::Prolog;
use crate::term::Word;
use cellstep_machine::Span;

/// How many goals of a node are kept, and in how many words.
pub const MOST_GOALS: usize = 3;
const MOST_WORDS: usize = 72;

#[derive(Clone, PartialEq)]
pub enum Content {
    /// The first few goals, as terms in [`Search::words`], and how many more there are.
    Goals(Vec<Word>, u32),
    /// The bindings of the query.
    Answer(String),
    Pruned(Alternative),
}

pub struct Node {
    pub parent: Option<usize>,
    /// The clause that led here from the parent, if one did and its number is known.
    pub clause: u32,
    pub content: Content,
    /// Where its first goal is in the proof, unless backtracking has taken that away, and in the source.
    pub goal: usize,
    pub span: Option<Span>,
    pub has_failed: bool,
    has_children: bool,
}

/// Where the next node will go.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub parent: Option<usize>,
    pub clause: u32,
}

#[derive(Default)]
pub struct Search {
    /// Each after its parent.
    pub nodes: Vec<Node>,
    pub words: Vec<Word>,
    pub place: Place,
    /// Whether it has been recorded from the query on.
    pub is_whole: bool,
}

impl Search {
    fn add(&mut self, Place { parent, clause }: Place, content: Content) {
        self.nodes.push(Node { parent, clause, content, goal: 0, span: None, has_failed: false, has_children: false });
    }

    fn descend(&mut self, content: Content) {
        self.place.parent.into_iter().for_each(|parent| self.nodes[parent].has_children = true);
        self.add(self.place, content);
        self.place = Place { parent: Some(self.nodes.len() - 1), clause: 0 };
    }

    pub(super) fn resolve_with(&mut self, clause: u32) {
        self.place.clause = clause;
    }

    pub(super) fn answer(&mut self, m: &Prolog) {
        self.descend(Content::Answer(m.answer_in_brief()));
    }

    pub(super) fn prune(&mut self, place: Place, alternative: Alternative) {
        self.add(Place { clause: 0, ..place }, Content::Pruned(alternative));
    }

    /// Ends the branch. A test that `has_jumped` goes on from its parent, with no choice point.
    pub(super) fn fail(&mut self, has_jumped: bool) {
        let Some(node) = self.place.parent.map(|node| &mut self.nodes[node]) else { return };
        node.has_failed |= !node.has_children && matches!(node.content, Content::Goals(..));
        if has_jumped {
            self.place = Place { parent: node.parent, clause: node.clause };
        }
    }
}

impl Proof {
    /// The first few goals to prove after `goal`.
    fn continuation(&self, m: &Prolog, goal: usize) -> Vec<Word> {
        let (mut terms, mut next) = (Vec::new(), self.goals[goal].followed);
        while let Some(goal) = next.map(|goal| &self.goals[goal]).filter(|_| terms.len() < MOST_GOALS) {
            let pending = self.pending(m, goal.parent, goal.site.map_or(Reach::Start, Reach::After));
            terms.extend(pending.into_iter().map(|pending| pending.term));
            let parent = &self.goals[goal.parent];
            next = parent.followed.filter(|_| parent.kind != super::Kind::Wrapper);
        }
        terms
    }

    /// `total` goals that start with `terms`, as they stood at `time`.
    fn resolvent(&self, m: &Prolog, terms: Vec<Word>, total: u32, time: Time, words: &mut Vec<Word>) -> Content {
        let (limit, mut frozen) = (words.len() + MOST_WORDS, Vec::new());
        for term in terms.into_iter().take(MOST_GOALS) {
            if words.len() + MOST_WORDS / 3 > limit {
                break;
            }
            frozen.push(self.terms.freeze(m, (term, time), limit - words.len(), words, &mut |_, _| {}));
        }
        let more = total.saturating_sub(frozen.len() as u32);
        Content::Goals(frozen, more)
    }

    /// The goals that remain once the current clause has got to `reach`, if there are any.
    pub fn remainder(&self, m: &Prolog, reach: Reach, words: &mut Vec<Word>) -> Option<Content> {
        let (pending, goal) = (self.pending(m, self.current, reach), &self.goals[self.current]);
        let (waiting, later) = match goal.kind {
            super::Kind::Wrapper => (0, Vec::new()),
            _ => (goal.waiting, self.continuation(m, self.current)),
        };
        let total = Some(pending.len() as u32 + waiting).filter(|total| *total > 0)?;
        Some(self.resolvent(m, pending.into_iter().map(|it| it.term).chain(later).collect(), total, NOW, words))
    }

    /// Adds the node from which the branches of the goal at `site` grow.
    pub(super) fn add_fork(&mut self, m: &Prolog, site: u32) {
        let mut words = std::mem::take(&mut self.search.words);
        let content = self.remainder(m, Reach::Before(site), &mut words);
        self.search.words = words;
        content.into_iter().for_each(|content| self.search.descend(content));
    }

    /// Adds the node whose first goal has just been opened.
    pub(super) fn add_resolvent(&mut self, m: &Prolog) {
        let (goal, mut words) = (&self.goals[self.current], std::mem::take(&mut self.search.words));
        let terms = [vec![goal.term], self.continuation(m, self.current)].concat();
        let time = if goal.called >= self.terms.now() { NOW } else { goal.called };
        let (content, span) =
            (self.resolvent(m, terms, goal.waiting + 1, time, &mut words), self.span(m, self.current));
        self.search.words = words;
        self.goals[self.current].search = Some(self.search.nodes.len());
        self.search.descend(content);
        self.search.nodes.last_mut().into_iter().for_each(|node| (node.goal, node.span) = (self.current, span));
    }
}
