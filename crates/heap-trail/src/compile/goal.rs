//! A clause body as goals, with its control constructs taken apart.

use super::instruction::{MAX_ARITY, Relation, TYPES};
use super::predicates::{Definition, Origin, PredicateId, Predicates};
use crate::syntax::tree::{Spanned, Tree};
use crate::term::{Atom, Atoms, Word};
use cellstep_machine::{Diagnostic, Message, Span, limits};

pub struct Goal {
    pub kind: Kind,
    pub arguments: Vec<Word>,
    pub span: Span,
    pub shown: Shown,
}

/// How a goal shows in a proof.
#[derive(Clone, Copy, PartialEq)]
pub enum Shown {
    As(Word),
    /// As a goal such as `\+ G`, which has been compiled as branches.
    Wrapper(Word),
    /// As the success or failure of the wrapper that it is in.
    Verdict,
    /// As the end of the wrapper before it.
    Closing,
    Hidden,
}

pub enum Kind {
    Call(PredicateId),
    Builtin(PredicateId, u16),
    Unify,
    Evaluate,
    Compare(Relation),
    Order(Relation),
    Is(u8),
    /// Its argument is a variable that holds the level. The flag says that it is inside a condition.
    Cut(bool),
    NeckCut,
    /// It takes no instruction, and is there only for its verdict.
    True,
    Fail,
    Branches(Vec<Branch>),
    /// Ends a query, whose variables are its arguments.
    Answer,
}

#[derive(Default)]
pub struct Branch {
    pub condition: Option<Condition>,
    pub body: Vec<Goal>,
}

pub struct Condition {
    pub goals: Vec<Goal>,
    /// The variable that holds the level to cut back to.
    pub level: Word,
    pub is_soft: bool,
}

impl Condition {
    /// Whether it binds nothing, and so needs no choice point.
    pub fn is_test(&self) -> bool {
        self.goals.iter().all(|goal| matches!(goal.kind, Kind::Compare(_) | Kind::Order(_) | Kind::Is(_)))
    }
}

pub type Analysed<T> = Result<T, Box<Diagnostic>>;

/// What a cut goes back to: a level, and whether that is a condition's.
type Barrier = (Word, bool);

pub struct Analyser<'a> {
    pub tree: &'a mut Tree,
    pub atoms: &'a mut Atoms,
    pub predicates: &'a mut Predicates,
    pub depth: usize,
    /// How the goals that stand in for a wrapper are shown.
    pub stand_ins: Vec<(Word, Shown)>,
}

#[inline(never)]
pub fn refusal(key: &'static str, span: Span) -> Box<Diagnostic> {
    Box::new(Diagnostic::error(Message::new(key)).at(span))
}

impl Analyser<'_> {
    pub fn body(&mut self, body: Spanned, barrier: Barrier) -> Analysed<Vec<Goal>> {
        self.depth += 1;
        if self.depth > limits::NESTING + 1 {
            return Err(Box::new(limits::nested_too_deep(body.1)));
        }
        let (mut goals, mut pending) = (Vec::new(), vec![body]);
        while let Some(term) = pending.pop() {
            if let Some(control) = self.simple(term, barrier, &mut goals, &mut pending)? {
                let branches = self.branches(control, barrier)?;
                goals.push(self.construct(term, control.0, branches));
            }
        }
        self.depth -= 1;
        Ok(goals)
    }

    /// The goal for `term`, whose branches are those of `control`. The two differ if it is a wrapper, and then each
    /// branch ends in `true` or `fail`.
    #[inline(never)]
    fn construct(&mut self, (term, span): Spanned, control: Word, mut branches: Vec<Branch>) -> Goal {
        let stand_in = self.stand_in(term);
        for branch in branches.iter_mut().filter(|_| control != term) {
            let kind = if branch.body.is_empty() { Kind::True } else { Kind::Fail };
            let shown = if stand_in.is_some() { Shown::Hidden } else { Shown::Verdict };
            branch.body = vec![Goal { kind, arguments: Vec::new(), span, shown }];
        }
        let shown = stand_in.unwrap_or(if control == term { Shown::As(term) } else { Shown::Wrapper(term) });
        Goal { kind: Kind::Branches(branches), arguments: Vec::new(), span, shown }
    }

    fn stand_in(&mut self, term: Word) -> Option<Shown> {
        let at = self.stand_ins.iter().rposition(|(own, _)| *own == term)?;
        Some(self.stand_ins.remove(at).1)
    }

    /// Adds `term` to `goals`, or its parts to `pending`, or else gives back the disjunction that it stands for.
    #[inline(never)]
    fn simple(
        &mut self,
        (term, span): Spanned,
        barrier: Barrier,
        goals: &mut Vec<Goal>,
        pending: &mut Vec<Spanned>,
    ) -> Analysed<Option<Spanned>> {
        let term = if term.is_variable() { self.tree.compound(Atom::CALL, &[(term, span)]) } else { term };
        let functor = self.tree.memory().functor(term).ok_or_else(|| refusal("not-a-goal", span))?;
        if functor.arity() > MAX_ARITY {
            return Err(refusal("too-many-arguments", span));
        }
        let (id, parts) = (self.predicates.intern(functor), self.tree.arguments(term));
        let predicate = self.predicates[id];
        let name = if predicate.origin == Origin::Program { "" } else { self.atoms.text(functor.name()) };
        let position = |names: &[&str]| names.iter().position(|known| *known == name).map(|index| index as u8);
        let (yes, no) = ((Word::atom(Atom::TRUE), span), (Word::atom(Atom::FAIL), span));
        let mut arguments: Vec<Word> = parts.iter().map(|part| part.0).collect();
        let kind = match (name, &parts[..]) {
            (",", &[first, second]) => {
                pending.extend([second, first]);
                return Ok(None);
            }
            (":", &[_, goal]) => {
                pending.push(goal);
                return Ok(None);
            }
            ("true", []) => return Ok(None),
            (";" | "|" | "->" | "*->", [_, _]) => return Ok(Some((term, span))),
            ("\\+" | "not", &[goal]) if self.is_body(goal.0) => return Ok(Some(self.if_then_else(goal, no, yes))),
            ("once", &[goal]) if self.is_body(goal.0) => return Ok(Some(self.if_then_else(goal, yes, no))),
            ("ignore", &[goal]) if self.is_body(goal.0) => return Ok(Some(self.if_then_else(goal, yes, yes))),
            ("forall", &[each, test]) if self.is_body(each.0) && self.is_body(test.0) => {
                let fails = self.build("\\+", &[test], span);
                self.stand_ins.push((fails.0, Shown::Hidden));
                let counterexample = self.build(",", &[each, fails], span);
                return Ok(Some(self.if_then_else(counterexample, no, yes)));
            }
            ("findall", &[template, goal, list]) if self.is_body(goal.0) => {
                let add = self.build("$bag_add", &[template], span);
                let search = [add, goal].into_iter().fold(no, |rest, first| self.build(",", &[first, rest], span));
                let close = self.build("$bag_close", &[list, (Word::NIL, span)], span);
                let exhaust = self.build("\\+", &[search], span);
                let open = (Word::atom(self.atoms.intern("$bag_open")), span);
                self.stand_ins.extend([(close.0, Shown::Closing), (exhaust.0, Shown::Wrapper(term))]);
                self.stand_ins.extend([(add.0, Shown::Hidden), (open.0, Shown::Hidden)]);
                pending.extend([close, exhaust, open]);
                return Ok(None);
            }
            ("!", []) => {
                arguments.push(barrier.0);
                Kind::Cut(barrier.1)
            }
            ("fail" | "false", []) => Kind::Fail,
            ("=", [_, _]) => Kind::Unify,
            ("is", [_, _]) => Kind::Evaluate,
            _ => match (
                parts.len(),
                position(&Relation::ARITHMETIC),
                position(&Relation::STANDARD),
                position(&TYPES),
                predicate.definition,
            ) {
                (2, Some(index), ..) => Kind::Compare(Relation(index + 1)),
                (2, _, Some(index), ..) => Kind::Order(Relation(index + 1)),
                (1, _, _, Some(index), _) => Kind::Is(index),
                (.., Definition::Builtin(index)) => Kind::Builtin(id, index),
                _ => Kind::Call(id),
            },
        };
        // The `fail` after a `findall/3`'s hidden goal is its own too.
        let is_hidden = matches!(kind, Kind::Fail) && goals.last().is_some_and(|last| last.shown == Shown::Hidden);
        let shown = self.stand_in(term).unwrap_or(if is_hidden { Shown::Hidden } else { Shown::As(term) });
        goals.push(Goal { kind, arguments, span, shown });
        Ok(None)
    }

    /// Whether `term` can be compiled in place. If not, its error must wait until it is called.
    fn is_body(&self, term: Word) -> bool {
        self.depth > 8 || crate::machine::control::is_body(self.tree.memory(), term)
    }

    fn build(&mut self, name: &str, arguments: &[Spanned], span: Span) -> Spanned {
        (self.tree.compound(self.atoms.intern(name), arguments), span)
    }

    fn if_then_else(&mut self, condition: Spanned, then: Spanned, otherwise: Spanned) -> Spanned {
        let first = self.build("->", &[condition, then], then.1);
        self.build(";", &[first, otherwise], then.1)
    }

    fn branches(&mut self, disjunction: Spanned, barrier: Barrier) -> Analysed<Vec<Branch>> {
        let (mut branches, mut rest) = (Vec::new(), Some(disjunction));
        while let Some(term) = rest {
            let (condition, is_soft, body) = self.first_branch(term, &mut rest);
            let level = self.tree.variable();
            let condition = match condition {
                Some(condition) => Some(Condition { goals: self.body(condition, (level, true))?, level, is_soft }),
                None => None,
            };
            branches.push(Branch { condition, body: self.body(body, barrier)? });
        }
        Ok(branches)
    }

    /// The condition, softness and body of the first branch of `term`. The last branch never has a condition.
    #[inline(never)]
    fn first_branch(&self, term: Spanned, rest: &mut Option<Spanned>) -> (Option<Spanned>, bool, Spanned) {
        let split = self.tree.operands(term.0, Atom::OR).or_else(|| self.tree.operands(term.0, Atom::BAR));
        let first = split.map_or(term, |(first, _)| first);
        *rest = split.map(|(_, rest)| rest);
        let soft = self.tree.operands(first.0, Atom::SOFT_ARROW);
        let Some((condition, then)) = soft.or_else(|| self.tree.operands(first.0, Atom::ARROW)) else {
            return (None, false, first);
        };
        rest.get_or_insert((Word::atom(Atom::FAIL), first.1));
        (Some(condition), soft.is_some(), then)
    }
}
