//! What each event of the machine does to a proof.

use super::terms::NOW;
use super::{Body, Goal, Kind, Lately, Proof, Reach, Use};
use crate::compile::instruction::{Label, Operand};
use crate::compile::predicates::{Definition, Origin, PredicateId};
use crate::compile::source_map::{Part, Text};
use crate::machine::Prolog;
use crate::machine::ports::Port;
use crate::machine::process::FRAME_HEADER;
use crate::machine::search::FETCHED;
use crate::machine::step::{GOAL_GRAIN, Step};
use crate::term::record::relocated;
use crate::term::{Address, Word};
use crate::trail::Strategy;
use cellstep_machine::Event;

/// A proof whose terms take more words than this starts afresh.
const MOST_WORDS: usize = 2_000_000;
/// How many of the variables that a backtrack unbinds are remembered.
const MOST_UNBOUND: usize = 64;
/// How many instructions ahead to look for a branch's first goal.
const FURTHEST: usize = 16;

impl Proof {
    pub fn record(&mut self, m: &Prolog, step: Step) {
        if std::mem::replace(&mut self.is_at_port, step.grains().has(GOAL_GRAIN)) {
            self.lately = Lately { since: self.terms.now(), ..Lately::default() };
        }
        let time = self.terms.now();
        match step {
            Step::Bind { slot, was, .. } | Step::LostUndo { slot, was } => {
                self.terms.note_binding(slot as usize, was);
                self.enter_body(m, time);
            }
            Step::Undo { slot } if self.lately.unbound.len() < MOST_UNBOUND => {
                self.lately.unbound.extend(self.terms.name_at(m, slot as usize));
            }
            Step::Undo { .. } | Step::Release { .. } | Step::Dangling { .. } | Step::Resume => {}
            Step::Marked { .. } => self.terms.rescue(m),
            Step::Collected { .. } if m.strategy == Strategy::Wam => self.terms.follow_slide(m),
            Step::Collect | Step::Mark { .. } | Step::Sweep { .. } | Step::Collected { .. } => {}
            Step::Query => self.begin_query(m),
            Step::Call(id, _) | Step::Port(Port::Enter(id)) => self.call(m, id, matches!(step, Step::Call(..))),
            Step::Fetch { clause, .. } => self.fetch(m, clause),
            Step::Port(Port::Held(site)) => self.do_in_place(m, site, true),
            Step::Port(Port::Refuted(site)) => self.do_in_place(m, site, false),
            Step::Port(port @ (Port::Exit | Port::Fail)) => self.leave(m, port == Port::Fail),
            Step::Port(Port::Redo) => {
                self.subject = Some(self.current).filter(|it| self.goals[*it].depth == m.process.level.depth());
            }
            Step::Retry | Step::Trust => self.go_back(m, step == Step::Trust),
            Step::NoAnswer => {
                self.goals.truncate(1);
                (self.current, self.subject, self.goals[0].has_failed) = (0, None, true);
                self.marks.clear();
            }
            Step::Answer => self.search.answer(m),
            _ => {
                self.enter_body(m, time);
                match step {
                    Step::Try => self.mark(m),
                    Step::Cut { .. } => self.cut(m),
                    Step::Fail => self.note_clash(m),
                    Step::Switch { target } if matches!(m.code.site(m.p).part, Part::Inline(_)) => {
                        self.lately.jump = Some(target);
                    }
                    _ => {}
                }
            }
        }
    }

    fn begin_query(&mut self, m: &Prolog) {
        *self = Self { is_at_port: true, ..Self::empty(0) };
        self.search.is_whole = true;
        if let Some(entry) = m.query().map(|query| query.entry) {
            self.use_clause(m, entry);
        }
    }

    pub(super) fn text_at(m: &Prolog, label: Label) -> Option<&Text> {
        Some(&m.code.source_map.texts[m.code.unit(label).text? as usize])
    }

    /// A clause with variables takes the next subscript, and a query takes none.
    fn add_terms(&mut self, text: &Text) -> Address {
        let has_subscript = self.current > 0 && text.names.iter().any(Option::is_some);
        self.uses += u32::from(has_subscript);
        self.terms.add_clause(text, if has_subscript { self.uses } else { 0 })
    }

    /// Makes the clause that `label` is in the current goal's.
    pub(super) fn use_clause<'a>(&mut self, m: &'a Prolog, label: Label) -> Option<(&'a Text, Address)> {
        let (text, number) = (Self::text_at(m, label)?, m.code.unit(label).clause);
        let (base, goal) = (self.add_terms(text), &mut self.goals[self.current]);
        goal.clause = Some(Use { number, span: text.span, body: Body::Compiled(text.first_goal, base) });
        goal.term = if goal.kind == Kind::Query { relocated(text.body, base) } else { goal.term };
        Some((text, base))
    }

    /// Notes the clause whose body the instruction at P is in, if that has only just begun.
    fn enter_body(&mut self, m: &Prolog, time: usize) {
        let Goal { kind: Kind::Own(id), clause: None, depth, .. } = self.goals[self.current] else { return };
        let is_in_body = !matches!(m.code.site(m.p).part, Part::None | Part::Argument(_));
        if is_in_body && m.code.unit(m.p).predicate == Some(id) && depth == m.process.level.depth() {
            self.match_head(m, m.p, time);
        }
    }

    fn match_head(&mut self, m: &Prolog, label: Label, time: usize) {
        let Some(clause @ (text, _)) = self.use_clause(m, label) else { return };
        let goal = &self.goals[self.current];
        self.search.resolve_with(goal.clause.map_or(0, |clause| clause.number));
        self.terms.learn(m, clause, text.head, goal.term, time);
        // The body may already have bound a slot, and that must stay later than what the head has set.
        let binding = self.terms.binding_at(time);
        self.lately.since = self.terms.now();
        binding.into_iter().for_each(|(slot, was)| self.terms.note_binding(slot, was));
    }

    /// Makes the current goal the one at `depth` whose clause `label` is in, and returns that clause.
    fn settle<'a>(&mut self, m: &'a Prolog, label: Label, depth: u32) -> Option<(&'a Text, Address)> {
        let text = Self::text_at(m, label)?;
        if self.goals[self.current].depth != depth || self.terms.size() > MOST_WORDS {
            self.resume(m, depth);
        }
        if self.goals[self.current].depth != depth {
            self.resume_clause(m, label, depth, None);
        } else if self.goals[self.current].clause.is_none() {
            self.match_head(m, label, self.terms.now());
        }
        let Body::Compiled(_, base) = self.goals[self.current].clause?.body else { return None };
        Some((text, base))
    }

    fn call(&mut self, m: &Prolog, id: PredicateId, is_step: bool) {
        let (predicate, level) = (m.predicates[id], m.process.level);
        let (is_own, depth) = (predicate.origin == Origin::Program, level.depth());
        let is_transparent = predicate.definition == Definition::Call || id.0 < m.predicates.hidden;
        self.is_matching = false;
        if predicate.definition == Definition::CallWithin {
            return self.find_stored_site(m);
        }
        let is_inside = self.goals[self.current].kind == Kind::Given && self.goals[self.current].depth == depth;
        let is_from_library = m.code.unit(m.p).text.is_none();
        // Under a goal that is not known, nothing says whether the library has only just been entered.
        let is_unknown = is_from_library && self.goals[self.current].depth + 1 != depth;
        if let (true, Part::Call(site)) = (is_transparent && is_step, m.code.site(m.p).part) {
            self.call_indirectly(m, id, site);
        }
        if !is_own && (is_transparent || is_inside || is_unknown || !level.is_in_library()) {
            return;
        }
        let term = |proof: &mut Self| proof.terms.add_goal(predicate.functor, &m.x.0[..predicate.functor.arity()]);
        let (term, site) = match (m.code.site(m.p).part, self.settle(m, m.p, depth - 1)) {
            (Part::Call(site), Some(clause)) => {
                self.descend_to(m, site);
                let term = term(self);
                self.terms.learn(m, clause, m.code.source_map.goals[site as usize].term, term, NOW);
                (term, Some(site))
            }
            _ => (term(self), self.site_of_meta_call(depth)),
        };
        let kind = if is_own { Kind::Own(id) } else { Kind::Given };
        self.open(m, Goal::new(kind, term, depth, self.terms.now()), site);
        self.add_resolvent(m);
    }

    /// `call/N` is no goal itself. The goals that it calls take its site.
    fn call_indirectly(&mut self, m: &Prolog, id: PredicateId, site: u32) {
        let Some(clause) = self.settle(m, m.p, m.process.level.depth()) else { return };
        let functor = m.predicates[id].functor;
        let term = self.terms.add_goal(functor, &m.x.0[..functor.arity()]);
        self.terms.learn(m, clause, m.code.source_map.goals[site as usize].term, term, NOW);
        self.descend_to(m, site);
        self.goals[self.current].reach = Reach::Before(site);
    }

    /// The site of a goal that `call/N` or a stored clause calls.
    fn site_of_meta_call(&self, depth: u32) -> Option<u32> {
        let parent = &self.goals[self.current];
        match parent.reach {
            Reach::Before(site) | Reach::After(site) if parent.depth + 1 == depth => Some(site),
            _ => None,
        }
    }

    /// `'$call'/2` is about to run a goal, which may be the next in a stored clause.
    fn find_stored_site(&mut self, m: &Prolog) {
        let goal = &self.goals[self.current];
        if let Some(Use { body: Body::Stored(_), .. }) = goal.clause {
            let next = self.pending(m, self.current, goal.reach).into_iter();
            if let Some(found) = next.take(3).find(|it| self.terms.value(m, it.term) == m.argument(0)) {
                self.goals[self.current].reach = Reach::Before(found.site);
            }
        }
    }

    fn fetch(&mut self, m: &Prolog, clause: u32) {
        let Goal { kind: Kind::Own(id), depth, .. } = self.goals[self.current] else { return };
        if depth != m.process.level.depth() {
            return;
        }
        let (span, arity, map) =
            (m.database.clauses[clause as usize].span, m.predicates[id].functor.arity(), &m.code.source_map);
        let (number, fetched) = (m.database.number(clause).unwrap_or(0), &m.x.0[FETCHED..=FETCHED + arity]);
        if let Some(text) = map.stored_at(span).map(|text| &map.texts[text as usize]) {
            let base = self.add_terms(text);
            for (pattern, term) in text.memory().arguments(text.head).into_iter().chain([text.body]).zip(fetched) {
                self.terms.learn(m, (text, base), pattern, *term, NOW);
            }
        }
        self.goals[self.current].clause =
            Some(Use { number, span, body: Body::Stored(self.terms.hold(fetched[arity])) });
        self.search.resolve_with(number);
        self.is_matching = true;
    }

    fn note_clash(&mut self, m: &Prolog) {
        let (goal, is_stored) = (&mut self.goals[self.current], std::mem::take(&mut self.is_matching));
        match (m.code.site(m.p).part, goal.clause) {
            (_, Some(clause)) if is_stored => goal.given_up.push((clause.number, Some(m.in_hand.matching))),
            (Part::Argument(at), None) => goal.given_up.push((m.code.unit(m.p).clause, Some(at.into()))),
            _ => return,
        }
        goal.clause = None;
    }

    fn do_in_place(&mut self, m: &Prolog, site: u32, holds: bool) {
        let (written, depth) = (&m.code.source_map.goals[site as usize], m.process.level.depth());
        let Some((_, base)) = self.settle(m, written.label, depth) else { return };
        self.descend_to(m, site);
        let current = &self.goals[self.current];
        if current.kind != Kind::Wrapper || current.site != Some(site) {
            self.open(m, Goal::new(Kind::Given, relocated(written.term, base), depth, self.lately.since), Some(site));
            self.add_resolvent(m);
        }
        for (variable, place) in written.places.iter().filter(|_| holds) {
            let value = match *place {
                Operand::X(register) => m.x[register],
                Operand::Y(slot) => m.process.frames[m.process.e + FRAME_HEADER + usize::from(slot)],
                Operand::Int(value) => Word::int(value.into()),
            };
            self.terms.set(m, base + variable, value, NOW);
        }
        self.close(!holds);
        if !holds {
            self.search.fail(self.lately.jump.is_some());
        }
        if let Some(target) = self.lately.jump {
            self.begin_branch(m, target);
        }
    }

    /// Notes that the current goal's clause goes on with the branch at `label`.
    pub(super) fn begin_branch(&mut self, m: &Prolog, label: Label) {
        let (own, goals) = (m.code.site(label), &m.code.source_map.goals);
        let sites = m.code.sites[label as usize..].iter().take(FURTHEST).take_while(|site| site.unit == own.unit);
        let first = sites.map(|site| site.part).find(|part| *part != own.part || !matches!(part, Part::Branching(_)));
        self.goals[self.current].reach = match (first, own.part) {
            (Some(Part::Call(site) | Part::Inline(site) | Part::Branching(site)), _)
                if !goals[site as usize].is_wrapper =>
            {
                Reach::Before(site)
            }
            (_, Part::Branching(site)) => Reach::After(site),
            _ => return,
        };
    }

    fn leave(&mut self, m: &Prolog, has_failed: bool) {
        (self.subject, self.is_matching) = (None, false);
        while self.goals[self.current].depth > m.process.level.depth() {
            self.close(has_failed);
        }
        if has_failed {
            self.search.fail(false);
        }
    }
}
