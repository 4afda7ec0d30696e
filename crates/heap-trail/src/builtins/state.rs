//! Predicates that change or expose the machine's state: assignment, the database, exceptions and the bag.

use super::Builtin;
use crate::compile::instruction::MAX_ARITY;
use crate::compile::predicates::{Definition, Origin, PredicateId};
use crate::machine::control::is_body;
use crate::machine::globals::Global;
use crate::machine::step::Step;
use crate::machine::{Attempt, Prolog, Stop, Watcher, require};
use crate::term::record::{self, Record};
use crate::term::{Memory, Word};
use cellstep_machine::{Diagnostic, Message, Span, Status};

pub const BUILTINS: &[Builtin] = &[
    ("assign", 2, |m, o| {
        let key = key(m)?;
        let global = m.globals.set(Global { key, value: m.argument(1), span: m.span_here() });
        m.session.has_stored = true;
        o.step(m, Step::Assign { global });
        Ok(())
    }),
    ("value", 2, |m, o| {
        let key = key(m)?;
        m.give(1, m.globals.get(key).ok_or(Stop::Fail)?, o)
    }),
    ("$global", 2, global_cell),
    ("setarg", 3, |m, o| {
        let slot = m.slot_of(m.argument(0), m.argument(1))?;
        if m.argument(2) == Word::reference(slot) { Ok(()) } else { m.overwrite(slot, m.argument(2), o) }
    }),
    ("nb_setarg", 3, |m, o| {
        let slot = m.slot_of(m.argument(0), m.argument(1))?;
        m.heap.words[slot] = m.lasting_copy(m.argument(2))?;
        o.step(m, Step::Overwrite { slot: slot as u32, is_trailed: false });
        Ok(())
    }),
    ("spawn", 1, |m, o| m.spawn(m.argument(0), o)),
    ("asserta", 1, |m, _| add_clause(m, true)),
    ("assertz", 1, |m, _| add_clause(m, false)),
    ("assert", 1, |m, _| add_clause(m, false)),
    ("$make_dynamic", 1, |m, _| dynamic(m, m.unqualified(m.argument(0))).map(drop)),
    ("$predicates", 2, predicates),
    ("throw", 1, |m, _| {
        Err(if m.argument(0).is_variable() { m.type_error("", m.argument(0)) } else { m.throw(m.argument(0)) })
    }),
    ("$rethrow", 1, |m, _| Err(m.rethrow(m.argument(0)))),
    ("$enter_catch", 1, |m, o| m.give(0, m.catch_marker(), o)),
    ("$leave_catch", 1, |m, o| {
        m.leave_catch(m.argument(0), o);
        Ok(())
    }),
    ("$ball", 1, |m, o| {
        require(!m.ball.is_empty())?;
        let words = std::mem::take(&mut m.ball);
        let ball = m.restore(&words)?;
        m.give(0, ball, o)
    }),
    ("$bag_open", 0, |m, _| {
        m.process.bag_starts.push(m.process.bag.len());
        Ok(())
    }),
    ("$bag_add", 1, |m, _| {
        let before = m.process.bag.len();
        record::save(Memory(&m.heap.words), &[m.x[0]], &mut m.process.bag);
        m.make_room(m.process.bag.len() - before)
    }),
    ("$bag_close", 2, close_bag),
    ("$inferences", 1, |m, o| m.give(0, Word::int(m.counts.inferences as i64), o)),
    ("halt", 1, |m, _| {
        let code = m.integer(m.argument(0))?;
        // A program that ends by halting can still be asked questions.
        if m.is_preparing() {
            m.session.is_halting = true;
            let ball = m.atom("halt");
            return Err(m.throw(ball));
        }
        let why: Option<Diagnostic> =
            (code != 0).then(|| m.placed(Message::new("halted").number("code", code), &[m.span_here()]));
        Err(m.end(if code == 0 { m.session.outcome.status } else { Status::Failed }, why, Step::End))
    }),
];

fn key(m: &mut Prolog) -> Attempt<Word> {
    let key = m.argument(0);
    if key.is_pointer() { Err(m.type_error("atom", key)) } else { Ok(key) }
}

/// The lasting cell `key(Value)` of a global variable. Its key is a functor, so `assign/2` cannot reach it.
fn global_cell(m: &mut Prolog, observer: Watcher) -> Attempt {
    let name = m.argument(0);
    if !name.is_atom() {
        return Err(m.type_error("atom", name));
    }
    let key = Word::functor(name.name(), 1);
    m.session.has_stored = true;
    if m.globals.get(key).is_none() {
        let unset = m.atom("$unset");
        let value = m.compound(name.name(), &[unset]);
        m.heap.frozen = m.heap.top();
        let global = m.globals.set(Global { key, value, span: Span::default() });
        observer.step(m, Step::Assign { global });
    }
    m.give(1, m.globals.get(key).ok_or(Stop::Fail)?, observer)
}

/// The predicate of `head`, made dynamic if it is new or only the library's.
fn dynamic(m: &mut Prolog, head: Word) -> Attempt<PredicateId> {
    let functor = m.callable(head)?;
    if functor.arity() > MAX_ARITY {
        return Err(m.representation_error("max_procedure_arity"));
    }
    let id = m.predicates.intern(functor);
    let predicate = &mut m.predicates[id];
    if matches!((predicate.origin, predicate.definition), (Origin::Iso, _) | (Origin::Program, Definition::Compiled(_)))
    {
        return Err(m.permission_error("modify", "static_procedure", functor));
    }
    (predicate.origin, predicate.definition) = (Origin::Program, Definition::Dynamic);
    m.session.has_stored = true;
    Ok(id)
}

fn add_clause(m: &mut Prolog, is_first: bool) -> Attempt {
    let [head, body] = m.split_clause(m.argument(0));
    if !is_body(m.memory(), body) {
        return Err(m.type_error("callable", body));
    }
    let id = dynamic(m, head)?;
    let size = m.database.add(Memory(&m.heap.words), id, head, body, is_first, Span::default());
    m.make_room(size)
}

/// `'$predicates'(Name, List)`: `p(Name, Arity, Kind)` for each defined predicate, of that name if it is given.
fn predicates(m: &mut Prolog, observer: Watcher) -> Attempt {
    let (name, mut found) = (m.argument(0), Vec::new());
    let named: Vec<_> = m
        .predicates
        .visible()
        .iter()
        .filter(|it| name.is_variable() || name == Word::atom(it.functor.name()))
        .copied()
        .collect();
    for predicate in named {
        let kind = m.atom(match (predicate.origin, predicate.definition) {
            (Origin::Program, Definition::Undefined) => continue,
            (Origin::Program, Definition::Dynamic) => "dynamic",
            (Origin::Program, _) => "static",
            _ => "built_in",
        });
        found.push(m.term("p", &[Word::atom(predicate.functor.name()), Word::count(predicate.functor.arity()), kind]));
    }
    m.give_list(1, &found, observer)
}

/// `'$bag_close'(List, Tail)`: the solutions in the newest bag.
fn close_bag(m: &mut Prolog, observer: Watcher) -> Attempt {
    let words = m.process.bag.split_off(m.process.bag_starts.pop().ok_or(Stop::Fail)?);
    m.make_room(words.len())?;
    let (mut rest, mut solutions) = (&words[..], Vec::new());
    while !rest.is_empty() {
        solutions.push(m.restore(rest)?);
        rest = &rest[Record::at(rest).size()..];
    }
    let list = m.list_onto(&solutions, m.argument(1))?;
    m.give(0, list, observer)
}
