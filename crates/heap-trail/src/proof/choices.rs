//! A proof's side of each choice point.

use super::terms::Savepoint;
use super::{Goal, Kind, Proof, Reach};
use crate::compile::guards::targets;
use crate::compile::instruction::{FAIL, Label, RETRY_CLAUSE};
use crate::compile::source_map::Part;
use crate::machine::Prolog;
use crate::machine::process::Choice;

/// What a choice point has left to try.
#[derive(Clone, Copy, PartialEq)]
pub enum Alternative {
    /// The clauses from the one whose choice instruction is here.
    Clauses(Label),
    /// The stored clauses from the one with this number, or 0 if it is too far down to count.
    Stored(u32),
    Branch,
    /// Whatever a goal of the library has left.
    Solutions,
    /// It is part of how a wrapper works, or its goal is not known.
    Hidden,
}

/// How a proof stood when a choice point was made.
#[derive(Clone, Copy)]
pub struct Mark {
    /// The choice point's index.
    pub choice: usize,
    pub goal: usize,
    pub alternative: Alternative,
    pub search: super::search::Place,
    goals: usize,
    reach: Reach,
    uses: u32,
    terms: Savepoint,
}

impl Alternative {
    fn of(m: &Prolog, choice: &Choice) -> Self {
        match (m.code.site(choice.alternative).part, choice.alternative) {
            _ if choice.level.is_in_library() => Self::Solutions,
            (Part::Hidden, _) => Self::Hidden,
            (_, RETRY_CLAUSE) => {
                let next = m.process.saved[choice.saved_top as usize - 2].address();
                Self::Stored(m.database.number(next as u32).unwrap_or(0))
            }
            (Part::None, label) if m.code.unit(label).predicate.is_some_and(|id| id.0 >= m.predicates.hidden) => {
                Self::Clauses(label)
            }
            _ => Self::Branch,
        }
    }

    /// The numbers of the clauses that remain, as far as they are known.
    pub fn clauses(self, m: &Prolog) -> impl Iterator<Item = u32> {
        let first = if let Self::Clauses(label) = self { Some(label) } else { None };
        let step = |at: Label| targets(&m.code.instructions, at);
        let labels = std::iter::successors(first, move |at| Some(step(*at)?.1).filter(|next| *next != FAIL));
        labels.filter_map(move |at| Some(m.code.unit(step(at)?.0).clause))
    }
}

impl Proof {
    /// TRY.
    pub(super) fn mark(&mut self, m: &Prolog) {
        let (choice, goal) = (m.process.choices.len() - 1, &self.goals[self.current]);
        let point = &m.process.choices[choice];
        let alternative =
            if goal.depth == point.level.depth() { Alternative::of(m, point) } else { Alternative::Hidden };
        let (goals, reach, uses, terms) = (self.goals.len(), goal.reach, self.uses, self.terms.save());
        if let (Alternative::Branch, Part::Branching(site)) = (alternative, m.code.site(m.p).part) {
            self.add_fork(m, site);
        }
        self.marks.truncate(self.marks.partition_point(|mark| mark.choice < choice));
        self.marks.push(Mark {
            choice,
            goal: self.current,
            alternative,
            search: self.search.place,
            goals,
            reach,
            uses,
            terms,
        });
        if let (Alternative::Branch, Part::Branching(_)) = (alternative, m.code.site(m.p).part) {
            self.begin_branch(m, m.p);
        }
    }

    /// RETRY or TRUST.
    pub(super) fn go_back(&mut self, m: &Prolog, is_last: bool) {
        let choice = m.process.choices.len() - usize::from(!is_last);
        self.marks.truncate(self.marks.partition_point(|mark| mark.choice <= choice));
        let Some(mark) = self.marks.pop_if(|mark| mark.choice == choice) else { return self.resume_choice(m, is_last) };
        self.goals.truncate(mark.goals);
        self.terms.restore(mark.terms);
        (self.current, self.subject, self.uses) = (mark.goal, Some(mark.goal), mark.uses);
        (self.search.place, self.lately.since) = (mark.search, self.terms.now());
        let goal = &mut self.goals[self.current];
        goal.reach = mark.reach;
        match mark.alternative {
            Alternative::Clauses(_) | Alternative::Stored(_) => {
                goal.given_up.extend(goal.clause.take().map(|clause| (clause.number, None)));
            }
            Alternative::Branch => self.begin_branch(m, m.p),
            _ => {}
        }
        if let Some(point) = m.process.choices.get(choice).filter(|_| mark.alternative != Alternative::Hidden) {
            self.marks.push(Mark { alternative: Alternative::of(m, point), ..mark });
        } else if !is_last {
            self.marks.push(mark);
        }
    }

    /// Backtracking has reached a choice point from before recording began. It has the arguments of its goal.
    fn resume_choice(&mut self, m: &Prolog, is_last: bool) {
        let (level, is_clause) = (m.process.level, m.code.site(m.p).part == Part::None);
        self.resume(m, level.depth());
        self.search = Default::default();
        let id = if m.p == RETRY_CLAUSE { Some(m.in_hand.searched) } else { m.code.unit(m.p).predicate };
        if let Some(id) = id.filter(|id| is_clause && !level.is_in_library() && id.0 >= m.predicates.hidden) {
            let functor = m.predicates[id].functor;
            let term = self.terms.add_goal(functor, &m.x.0[..functor.arity()]);
            if self.goals[self.current].depth < level.depth() {
                self.open(m, Goal::new(Kind::Own(id), term, level.depth(), 0), None);
            }
            let goal = &mut self.goals[self.current];
            (goal.kind, goal.term, goal.called, goal.is_resumed) = (Kind::Own(id), term, self.terms.now(), true);
            self.add_resolvent(m);
        }
        if !is_last {
            self.mark(m);
        }
    }

    pub(super) fn cut(&mut self, m: &Prolog) {
        let is_users = !m.process.level.is_in_library() && m.code.site(m.p).part != Part::Hidden;
        while let Some(mark) = self.marks.pop_if(|mark| mark.choice >= m.process.choices.len()) {
            let is_clause = matches!(mark.alternative, Alternative::Clauses(_) | Alternative::Stored(_));
            self.goals[mark.goal].was_cut |= is_clause;
            if mark.alternative != Alternative::Hidden && (is_users || is_clause) {
                self.lately.pruned += 1;
                self.search.prune(mark.search, mark.alternative);
            }
        }
    }
}
