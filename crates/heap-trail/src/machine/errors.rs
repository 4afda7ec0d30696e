//! Throwing ISO's error terms, catching them, and explaining those that nobody catches.

use super::process::FRAME_HEADER;
use super::step::Step;
use super::{Attempt, Prolog, Stop, Watcher};
use crate::compile::instruction::Label;
use crate::compile::predicates::{Definition, indicator};
use crate::syntax::writer::{self, Style};
use crate::term::record::{self, Record};
use crate::term::{Atom, Memory, Number, Word};
use cellstep_machine::{Diagnostic, Message, Span};

impl Prolog {
    pub fn throw(&mut self, ball: Word) -> Stop {
        self.session.thrown_at = self.span_here();
        self.rethrow(ball)
    }

    pub fn rethrow(&mut self, ball: Word) -> Stop {
        self.ball.clear();
        record::save(Memory(&self.heap.words), &[ball], &mut self.ball);
        Stop::Throw
    }

    /// Throws `error(kind(words…, culprits…), _)`.
    #[cold]
    pub fn error(&mut self, kind: &str, words: &[&str], culprits: &[Word]) -> Stop {
        let arguments: Vec<Word> = words.iter().map(|word| self.atom(word)).chain(culprits.iter().copied()).collect();
        let formal = self.term(kind, &arguments);
        let ball = self.compound(Atom::ERROR, &[formal, Word::UNBOUND]);
        self.throw(ball)
    }

    /// Or an instantiation error, if `culprit` is a variable.
    pub fn type_error(&mut self, expected: &str, culprit: Word) -> Stop {
        if culprit.is_variable() {
            self.error("instantiation_error", &[], &[])
        } else {
            self.error("type_error", &[expected], &[culprit])
        }
    }

    pub fn domain_error(&mut self, domain: &str, culprit: Word) -> Stop {
        self.error("domain_error", &[domain], &[culprit])
    }

    pub fn representation_error(&mut self, limit: &str) -> Stop {
        self.error("representation_error", &[limit], &[])
    }

    pub fn permission_error(&mut self, action: &str, kind: &str, functor: Word) -> Stop {
        let culprit = self.indicator(functor);
        self.error("permission_error", &[action, kind], &[culprit])
    }

    pub(super) fn unknown_predicate(&mut self, functor: Word) -> Stop {
        let (procedure, culprit) = (self.atom("procedure"), self.indicator(functor));
        let formal = self.term("existence_error", &[procedure, culprit]);
        let ball = self.compound(Atom::ERROR, &[formal, culprit]);
        self.throw(ball)
    }

    pub fn integer(&mut self, term: Word) -> Attempt<i64> {
        match self.memory().number(term) {
            Some(Number::Int(value)) => Ok(value),
            _ => Err(self.type_error("integer", term)),
        }
    }

    pub fn callable(&mut self, term: Word) -> Attempt<Word> {
        self.memory().functor(term).ok_or_else(|| self.type_error("callable", term))
    }

    /// The elements of a proper list.
    pub fn elements(&mut self, list: Word) -> Attempt<Vec<Word>> {
        match self.memory().elements(list) {
            (elements, Word::NIL) => Ok(elements),
            (_, tail) => Err(self.type_error("list", if tail.is_variable() { tail } else { list })),
        }
    }

    /// Backtracks to the innermost `catch/3` that is still running its goal, whose second clause takes the ball.
    #[cold]
    pub(super) fn unwind(&mut self, observer: Watcher) -> Attempt<Label> {
        let process = &self.process;
        let catch = process
            .chain(&self.code, self.p, process.e, process.cp)
            .find(|(_, at)| at + 1 == self.code.entries.after_catch);
        let Some((frame, _)) = catch else { return self.uncaught(observer) };
        let marker = self.deref(process.frames[frame + FRAME_HEADER]).value();
        if let Some(start) = self.process.bag_starts.drain((marker >> 28) as usize..).next() {
            self.process.bag.truncate(start);
        }
        observer.step(self, Step::Throw);
        self.in_hand.is_throwing = true;
        self.cut((marker & 0xfff_ffff) as usize, observer);
        self.in_hand.is_throwing = false;
        self.backtrack(observer)
    }

    /// What `catch/3` keeps in its environment: how many bags and choice points there are.
    pub fn catch_marker(&self) -> Word {
        Word::int((self.process.bag_starts.len() as i64) << 28 | self.process.choices.len() as i64)
    }

    /// A catch whose goal has left no alternatives is over.
    pub fn leave_catch(&mut self, marker: Word, observer: Watcher) {
        if marker.value() & 0xfff_ffff == self.process.choices.len() as i64 {
            self.cut(self.process.choices.len() - 1, observer);
        }
    }

    /// The place in the user's source that is running, or that called the library code that is.
    pub fn span_here(&self) -> Span {
        let callers =
            self.process.chain(&self.code, self.p, self.process.e, self.process.cp).map(|(_, at)| at).take(64);
        [self.p]
            .into_iter()
            .chain(callers)
            .map(|at| self.code.site(at).span)
            .find(|span| span.end > 0)
            .unwrap_or_default()
    }

    /// An error at those of `spans` that are in the source.
    pub fn placed(&self, message: Message, spans: &[Span]) -> Diagnostic {
        spans.iter().filter(|span| span.end > 0).fold(Diagnostic::error(message), |error, span| error.at(*span))
    }

    pub fn brief(&self, term: Word) -> String {
        writer::write(self.memory(), &self.lexicon, term, Style::BRIEF)
    }

    /// The term that is being thrown.
    pub fn thrown(&self) -> String {
        let (record, name) = (Record::at(&self.ball), |_| Some("_".into()));
        writer::write(Memory(record.body), &self.lexicon, record.roots[0], Style { name: Some(&name), ..Style::BRIEF })
    }

    pub fn explain_ball(&self) -> Message {
        let record = Record::at(&self.ball);
        let (memory, ball) = (Memory(record.body), record.roots[0]);
        let write = |term: Word| {
            writer::write(memory, &self.lexicon, term, Style { name: Some(&|_| Some("_".into())), ..Style::BRIEF })
        };
        let Some([formal, _]) = memory.parts(memory.deref(ball), Atom::ERROR) else {
            return Message::new("uncaught-ball").code("ball", write(ball));
        };
        let name = memory.functor(formal).map_or("", |functor| self.lexicon.atoms.text(functor.name()));
        let parts = memory.arguments(formal);
        let message = match (name, &parts[..], parts.last().and_then(|last| memory.parts(*last, Atom::SLASH))) {
            ("existence_error", [_, _], Some([name, arity])) if name.is_atom() => {
                let functor = Word::functor(name.name(), arity.address() & 0xffff);
                let near = self.near_match(functor);
                Message::new(if near.is_some() { "unknown-predicate-near" } else { "unknown-predicate" })
                    .code("predicate", indicator(&self.lexicon.atoms, functor))
                    .code("near", near.map_or(String::new(), |near| indicator(&self.lexicon.atoms, near)))
            }
            ("instantiation_error", [], _) => Message::new("uncaught-instantiation"),
            ("type_error" | "domain_error", &[expected, found], _) => {
                Message::new("uncaught-type").code("expected", write(expected)).code("found", write(found))
            }
            ("evaluation_error", [_], _) => Message::new("uncaught-evaluation"),
            ("permission_error", [_, _, _], Some(_)) => Message::new("uncaught-permission"),
            _ => Message::new("uncaught-ball"),
        };
        message.code("ball", write(formal))
    }

    /// The defined predicate whose name and arity are the fewest slips away. The program's own win a tie.
    fn near_match(&self, wanted: Word) -> Option<Word> {
        let letters = |functor: Word| self.lexicon.atoms.text(functor.name()).chars().take(64).collect::<Vec<_>>();
        let name = letters(wanted);
        let defined = self.predicates.visible().iter().rev().filter(|it| it.definition != Definition::Undefined);
        let scored =
            defined.map(|it| (letters(it.functor), it.functor)).filter(|(other, _)| other.first() != Some(&'$'));
        let scored = scored.map(|(other, functor)| {
            (2 * edit_distance(&name, &other) + usize::from(functor.arity() != wanted.arity()), functor)
        });
        scored
            .min_by_key(|(score, _)| *score)
            .filter(|(score, _)| *score <= name.len().min(5))
            .map(|(_, functor)| functor)
    }
}

fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (line, left) in a.iter().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], line + 1);
        for (column, right) in b.iter().enumerate() {
            let best = (diagonal + usize::from(left != right)).min(row[column].min(row[column + 1]) + 1);
            diagonal = std::mem::replace(&mut row[column + 1], best);
        }
    }
    row[b.len()]
}
