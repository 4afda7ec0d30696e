//! Taking terms apart, building, copying and sorting them.

use super::Builtin;
use crate::machine::{Attempt, Prolog, Watcher, require};
use crate::term::{Atom, Tag, Word};
use rustc_hash::FxHashSet;

pub const BUILTINS: &[Builtin] = &[
    ("functor", 3, functor),
    ("=..", 2, univ),
    ("$arg", 3, |m, o| {
        let slot = m.slot_of(m.argument(0), m.argument(1))?;
        m.give(2, Word::reference(slot), o)
    }),
    ("copy_term", 2, |m, o| {
        let copy = m.import(None, m.argument(0))?;
        m.give(1, copy, o)
    }),
    ("compare", 3, |m, o| {
        let order = m.memory().compare(&m.lexicon.atoms, m.argument(1), m.argument(2));
        let symbol = m.atom(["<", "=", ">"][(order as i8 + 1) as usize]);
        m.give(0, symbol, o)
    }),
    ("term_variables", 2, |m, o| {
        let (mut variables, mut seen) = (m.memory().occurrences(m.argument(0)), FxHashSet::default());
        variables.retain(|variable| seen.insert(*variable));
        m.give_list(1, &variables, o)
    }),
    ("$singletons", 2, |m, o| {
        let (mut variables, mut seen) = (m.memory().occurrences(m.argument(0)), FxHashSet::default());
        let repeated: FxHashSet<Word> = variables.iter().copied().filter(|variable| !seen.insert(*variable)).collect();
        variables.retain(|variable| !repeated.contains(variable));
        m.give_list(1, &variables, o)
    }),
    ("ground", 1, |m, _| require(m.memory().occurrences(m.argument(0)).is_empty())),
    ("acyclic_term", 1, |m, _| require(!m.memory().is_cyclic(m.argument(0)))),
    ("string", 1, |m, _| require(m.argument(0).is_string())),
    ("is_list", 1, |m, _| require(m.memory().each_element(m.argument(0), |_| {}) == Word::NIL)),
    ("$skip_list", 3, |m, o| {
        let mut length = 0;
        let tail = m.memory().each_element(m.argument(1), |_| length += 1);
        m.give(0, Word::int(length), o)?;
        m.give(2, tail, o)
    }),
    ("sort", 2, |m, o| sort(m, 0, 0, "@<", o)),
    ("msort", 2, |m, o| sort(m, 0, 0, "@=<", o)),
    ("keysort", 2, |m, o| {
        let elements = m.elements(m.argument(0))?;
        match elements.into_iter().find(|pair| m.memory().parts::<2>(*pair, Atom::MINUS).is_none()) {
            Some(other) => Err(m.type_error("pair", other)),
            None => sort(m, 0, 1, "@=<", o),
        }
    }),
    ("sort", 4, |m, o| {
        let (key, order) = (m.integer(m.argument(0))?, m.text(m.argument(1))?);
        if !["@<", "@=<", "@>", "@>=", "<", "=<", ">", ">="].contains(&order.as_str()) {
            return Err(m.domain_error("order", m.argument(1)));
        }
        sort(m, 2, key, &order, o)
    }),
];

fn functor(m: &mut Prolog, observer: Watcher) -> Attempt {
    let [term, name, arity] = m.arguments();
    if !term.is_variable() {
        let functor = m.memory().functor(term);
        m.give(1, functor.map_or(term, |functor| Word::atom(functor.name())), observer)?;
        return m.give(2, Word::count(functor.map_or(0, Word::arity)), observer);
    }
    let Ok(size) = usize::try_from(m.integer(arity)?) else { return Err(m.domain_error("not_less_than_zero", arity)) };
    m.make_room(size)?;
    let built = construct(m, name, &vec![Word::UNBOUND; size])?;
    m.give(0, built, observer)
}

fn construct(m: &mut Prolog, name: Word, arguments: &[Word]) -> Attempt<Word> {
    match name {
        _ if name.is_variable() || name.is_compound() => Err(m.type_error("atomic", name)),
        _ if arguments.is_empty() => Ok(name),
        _ if name.is_atom() => Ok(m.compound(name.name(), arguments)),
        _ => Err(m.type_error("callable", name)),
    }
}

fn univ(m: &mut Prolog, observer: Watcher) -> Attempt {
    let [term, list] = m.arguments();
    if !term.is_variable() {
        let name = m.memory().functor(term).map_or(term, |functor| Word::atom(functor.name()));
        let slots = m.memory().slots(term);
        m.make_room(2 * slots.len() + 2)?;
        let rest = slots.rfold(Word::NIL, |rest, slot| m.cell(Tag::List, None, &[m.memory().at(slot), rest]));
        let list = m.cell(Tag::List, None, &[name, rest]);
        return m.give(1, list, observer);
    }
    let elements = m.elements(list)?;
    let Some((name, arguments)) = elements.split_first() else { return Err(m.domain_error("non_empty_list", list)) };
    let built = construct(m, *name, arguments)?;
    m.give(0, built, observer)
}

/// Sorts the list in `register` on argument `key` of each element, or on all of it for 0.
fn sort(m: &mut Prolog, register: u16, key: i64, order: &str, observer: Watcher) -> Attempt {
    let mut keyed = Vec::new();
    for element in m.elements(m.argument(register))? {
        let slot = if key == 0 { None } else { Some(m.slot_of(Word::int(key), element)?) };
        keyed.push((slot.map_or(element, |slot| m.memory().at(slot)), element));
    }
    let compare = |a: Word, b: Word| match (a.tag(), b.tag()) {
        (Tag::Int, Tag::Int) => a.value().cmp(&b.value()),
        _ => m.memory().compare(&m.lexicon.atoms, a, b),
    };
    let is_descending = order.contains('>');
    merge_sort(&mut keyed, &|a, b| if is_descending { compare(a, b).is_lt() } else { compare(a, b).is_gt() });
    if !order.contains('=') {
        keyed.dedup_by(|a, b| compare(a.0, b.0).is_eq());
    }
    m.give_list(register + 1, &keyed.into_iter().map(|(_, element)| element).collect::<Vec<_>>(), observer)
}

/// A stable sort that, unlike the standard one, cannot panic when cyclic terms make the order inconsistent.
fn merge_sort(items: &mut [(Word, Word)], comes_after: &dyn Fn(Word, Word) -> bool) {
    let (mut width, mut left) = (1, Vec::new());
    while width < items.len() {
        for pair in items.chunks_mut(2 * width).filter(|pair| pair.len() > width) {
            left.clear();
            left.extend_from_slice(&pair[..width]);
            let (mut taken, mut right) = (0, width);
            while taken < width {
                let takes_right = right < pair.len() && comes_after(left[taken].0, pair[right].0);
                pair[taken + right - width] = if takes_right { pair[right] } else { left[taken] };
                if takes_right { right += 1 } else { taken += 1 }
            }
        }
        width *= 2;
    }
}
