//! The proof so far, and the search that led to it, as the machine's own events tell them.
//!
//! | Module | Its job |
//! |---|---|
//! | `events` | What each event does to the tree of goals |
//! | `choices` | Going back to a choice point, and cutting one |
//! | `resume` | Picking up a proof whose start was not heard, from the environments |
//! | `search` | The same run as an SLD tree |
//! | `terms`, `rescue` | The goals' terms, their variables' names, and their values at any time |

pub mod choices;
mod events;
mod rescue;
mod resume;
pub mod search;
pub mod terms;

use crate::compile::instruction::Label;
use crate::compile::predicates::PredicateId;
use crate::machine::Prolog;
use crate::term::record::relocated;
use crate::term::{Address, Atom, Word};
use cellstep_machine::Span;
use choices::Mark;
use search::Search;
use terms::{Name, Terms, Time};

/// How many of the goals that wait in one clause are looked at.
const MOST_PENDING: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Query,
    Own(PredicateId),
    /// A predicate of the library or a built-in.
    Given,
    /// A goal such as `\+ G`, whose goals are part of the clause round it.
    Wrapper,
}

/// One use of a clause.
#[derive(Clone, Copy)]
pub struct Use {
    /// From 1. It is 0 for a query, and for a stored clause too far down to count.
    pub number: u32,
    pub span: Span,
    pub body: Body,
}

#[derive(Clone, Copy)]
pub enum Body {
    /// Its first goal, and where its terms are. A *site* in it is a goal of the source map.
    Compiled(Option<u32>, Address),
    /// A site in it is the position of a goal in this conjunction.
    Stored(Word),
}

/// How far a clause's body has got.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    Start,
    Before(u32),
    After(u32),
}

pub struct Goal {
    /// It depends only on where the goal is in the tree.
    pub id: u64,
    pub parent: usize,
    /// How many goals were open with it. Past its parent's by more than one, some between are not known.
    pub depth: u32,
    pub kind: Kind,
    pub term: Word,
    pub site: Option<u32>,
    pub called: Time,
    pub clause: Option<Use>,
    pub reach: Reach,
    /// The clauses that it has given up, each with the argument that clashed, if its head was the cause.
    pub given_up: Vec<(u32, Option<usize>)>,
    pub was_cut: bool,
    pub has_failed: bool,
    /// Whether it was called before recording began.
    pub is_resumed: bool,
    /// How many goals are to be proved after it, and the nearest goal, itself included, that the first of them follows.
    pub waiting: u32,
    pub followed: Option<usize>,
    /// The node of the search that calls it.
    pub search: Option<usize>,
}

/// A goal that is still to prove.
pub struct Pending {
    pub site: u32,
    pub term: Word,
    pub span: Span,
}

/// What has happened since the last port.
#[derive(Default)]
pub struct Lately {
    pub since: Time,
    pub unbound: Vec<Name>,
    pub pruned: u32,
    /// The branch that a test has jumped to.
    pub jump: Option<Label>,
}

pub struct Proof {
    pub process: u32,
    pub terms: Terms,
    /// The query first, and each goal after its parent.
    pub goals: Vec<Goal>,
    /// The innermost open goal that is known.
    pub current: usize,
    /// The goal of the last port, if it is known.
    pub subject: Option<usize>,
    pub marks: Vec<Mark>,
    pub search: Search,
    pub lately: Lately,
    /// How many uses of clauses have taken a subscript on this branch.
    uses: u32,
    /// Whether the last event was a port, whose story `lately` still holds.
    is_at_port: bool,
    /// Whether the head of a stored clause is being matched.
    is_matching: bool,
}

/// The id of the goal at `site` under the goal `parent`.
pub fn child_id(parent: u64, site: u32) -> u64 {
    (parent ^ u64::from(site)).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 20
}

impl Goal {
    fn new(kind: Kind, term: Word, depth: u32, called: Time) -> Self {
        let (clause, site, followed, search) = (None, None, None, None);
        let (was_cut, has_failed, is_resumed) = Default::default();
        let (reach, given_up) = (Reach::Start, Vec::new());
        Self {
            id: 0,
            parent: 0,
            depth,
            kind,
            term,
            site,
            called,
            clause,
            reach,
            given_up,
            was_cut,
            has_failed,
            is_resumed,
            waiting: 0,
            followed,
            search,
        }
    }
}

impl Proof {
    /// The proof that `m` is in the middle of.
    pub fn new(m: &Prolog) -> Self {
        let mut proof = Self::empty(m.process.number);
        proof.resume(m, m.process.level.depth());
        proof
    }

    fn empty(process: u32) -> Self {
        Self {
            process,
            terms: Terms::default(),
            goals: vec![Goal::new(Kind::Query, Word::NIL, 0, 0)],
            current: 0,
            subject: None,
            marks: Vec::new(),
            search: Search::default(),
            lately: Lately::default(),
            uses: 0,
            is_at_port: false,
            is_matching: false,
        }
    }

    /// The open goals from `goal` out to the query.
    pub fn path(&self, goal: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(goal), |goal| (*goal > 0).then(|| self.goals[*goal].parent))
    }

    /// The goals that are still to prove in the clause of `goal`, once it has got to `reach`.
    pub fn pending(&self, m: &Prolog, goal: usize, reach: Reach) -> Vec<Pending> {
        let (Some(clause), map) = (self.goals[goal].clause, &m.code.source_map) else { return Vec::new() };
        match clause.body {
            Body::Compiled(first, base) => {
                let (first, last) = match reach {
                    Reach::Start => (first, first),
                    Reach::Before(site) => (Some(site), Some(site)),
                    Reach::After(site) => (None, Some(site)),
                };
                let sites = first.into_iter().chain(last.into_iter().flat_map(|site| map.after(site)));
                let pending = |site: u32| {
                    let goal = &map.goals[site as usize];
                    Pending { site, term: relocated(goal.term, base), span: goal.span }
                };
                sites.take(MOST_PENDING).map(pending).collect()
            }
            Body::Stored(mut rest) => {
                let first = match reach {
                    Reach::Start => 0,
                    Reach::Before(site) => site,
                    Reach::After(site) => site + 1,
                };
                let mut found = Vec::new();
                for site in 0..MOST_PENDING as u32 {
                    let parts = self.terms.operands(m, rest, Atom::COMMA);
                    let term = parts.map_or(rest, |[first, _]| first);
                    if site >= first && self.terms.value(m, term) != Word::atom(Atom::TRUE) {
                        found.push(Pending { site, term, span: clause.span });
                    }
                    let Some([_, others]) = parts else { break };
                    rest = others;
                }
                found
            }
        }
    }

    /// The source of `goal`, or else of the nearest goal round it that has any.
    pub fn span(&self, m: &Prolog, goal: usize) -> Option<Span> {
        let own = |goal: usize| {
            let (goal, clause) = (&self.goals[goal], self.goals[self.goals[goal].parent].clause?);
            Some(match (clause.body, goal.site) {
                (Body::Compiled(..), Some(site)) => m.code.source_map.goals[site as usize].span,
                _ => clause.span,
            })
        };
        self.path(goal).take(8).find_map(own).filter(|span| span.end > 0)
    }

    /// Adds `goal` under the current one, and makes it current.
    fn open(&mut self, m: &Prolog, mut goal: Goal, site: Option<u32>) {
        let (index, parent) = (self.goals.len(), &self.goals[self.current]);
        // `call/N` and the library can call several goals from one site.
        let is_first = site.is_some_and(|site| parent.reach != Reach::After(site));
        goal.id = child_id(parent.id, site.filter(|_| is_first).unwrap_or(!(index as u32)));
        let later = site.map_or(0, |site| self.pending(m, self.current, Reach::After(site)).len() as u32);
        let (waiting, followed) =
            if parent.kind == Kind::Wrapper { (0, None) } else { (parent.waiting, parent.followed) };
        (goal.waiting, goal.followed) = (waiting + later, if later > 0 { Some(index) } else { followed });
        self.goals.push(Goal { parent: self.current, site, ..goal });
        (self.current, self.subject) = (index, Some(index));
    }

    /// Ends the current goal.
    fn close(&mut self, has_failed: bool) {
        let goal = &mut self.goals[self.current];
        goal.has_failed = has_failed;
        let site = goal.site;
        (self.subject, self.current) = (Some(self.current), goal.parent);
        let parent = &mut self.goals[self.current];
        parent.reach = site.map_or(parent.reach, Reach::After);
    }

    /// Opens the wrappers round `site` that are not yet open.
    fn descend_to(&mut self, m: &Prolog, site: u32) {
        let (goals, current) = (&m.code.source_map.goals, &self.goals[self.current]);
        let Some(clause @ Use { body: Body::Compiled(_, base), .. }) = current.clause else { return };
        let (open, depth) = (current.site.filter(|_| current.kind == Kind::Wrapper), current.depth);
        let outwards = std::iter::successors(Some(site), |site| goals[*site as usize].parent);
        let missing =
            outwards.take_while(|it| Some(*it) != open).filter(|it| *it != site && goals[*it as usize].is_wrapper);
        for wrapper in missing.collect::<Vec<_>>().into_iter().rev() {
            let goal = Goal::new(Kind::Wrapper, relocated(goals[wrapper as usize].term, base), depth, self.terms.now());
            self.open(m, Goal { clause: Some(clause), ..goal }, Some(wrapper));
        }
    }
}
