//! Joins a predicate's clauses, and indexes them on their first argument.

use super::clause::Clause;
use super::code::{Code, Site};
use super::goal::Analysed;
use super::instruction::{FAIL, Instruction, Instruction::*, Label, X};
use super::predicates::PredicateId;
use crate::term::table::Table;
use crate::term::{Atoms, Tag, Word};
use rustc_hash::FxHashMap;

/// Every key repeats the clauses that have none, so past this many repeats the predicate goes unindexed.
const MOST_REPEATS: usize = 200_000;

/// Compiles a predicate, and returns its entry.
pub fn compile(
    code: &mut Code,
    atoms: &mut Atoms,
    id: PredicateId,
    arity: usize,
    clauses: Vec<Clause>,
) -> Analysed<Label> {
    let key = |clause: &Clause| {
        (arity > 0).then(|| clause.tree.memory().key(clause.tree.memory().argument(clause.head.0, 0)))?
    };
    let keys: Vec<Option<Word>> = clauses.iter().map(key).collect();
    let (count, keyed) = (clauses.len(), keys.iter().flatten().count());
    let is_indexed = count > 1 && keyed > 0 && keyed.saturating_mul(count - keyed) <= MOST_REPEATS;
    let (entry, site) = (code.here(), Site::default());
    if is_indexed {
        code.begin(Some(id), 0, arity);
        code.emit(Fail, site);
    }
    let (mut starts, first_text): (Vec<Label>, _) = (Vec::new(), code.source_map.texts.len() as u32);
    for (index, clause) in clauses.into_iter().enumerate() {
        if let Some(previous) = starts.last() {
            code.land(previous - 1);
        }
        let choice = match index {
            _ if count == 1 => None,
            0 => Some(TryMeElse(FAIL, arity as X)),
            _ if index + 1 == count => Some(TrustMe),
            _ => Some(RetryMeElse(FAIL)),
        };
        starts.push(clause.compile(code, atoms, Some((id, index as u32 + 1)), choice)?);
    }
    let texts = first_text..code.source_map.texts.len() as u32;
    code.source_map.predicates.extend((!texts.is_empty()).then_some((id, texts)));
    if is_indexed {
        code.begin(Some(id), 0, arity);
        code.instructions[entry as usize] = switch(code, arity as X, &keys, &starts);
    }
    Ok(entry)
}

fn switch(code: &mut Code, arity: X, keys: &[Option<Word>], starts: &[Label]) -> Instruction {
    let (mut unkeyed, mut groups): (Vec<Label>, Vec<(Word, Vec<Label>)>) = Default::default();
    let mut positions: FxHashMap<Word, usize> = FxHashMap::default();
    for (key, start) in keys.iter().zip(starts) {
        if let Some(key) = key {
            let position = *positions.entry(*key).or_insert(groups.len());
            if position == groups.len() {
                groups.push((*key, unkeyed.clone()));
            }
            groups[position].1.push(*start);
        } else {
            unkeyed.push(*start);
            groups.iter_mut().for_each(|(_, group)| group.push(*start));
        }
    }
    let otherwise = chain(code, arity, &unkeyed);
    let (mut constants, mut structures, mut list) = (Table::default(), Table::default(), otherwise);
    for (key, group) in groups {
        let target = chain(code, arity, &group);
        match key.tag() {
            Tag::List => list = target,
            Tag::Functor => structures.add(key.0, target),
            _ => constants.add(key.0, target),
        }
    }
    let mut lookup = |table: Table, instruction: fn(u32, Label) -> Instruction| {
        if table.buckets.is_empty() {
            return otherwise;
        }
        code.tables.push(table);
        code.emit(instruction(code.tables.len() as u32 - 1, otherwise), Site::default())
    };
    SwitchOnTerm(lookup(constants, SwitchOnConstant), list, lookup(structures, SwitchOnStructure))
}

/// Code that tries the clauses at `starts` in turn.
fn chain(code: &mut Code, arity: X, starts: &[Label]) -> Label {
    let [first, middle @ .., last] = starts else { return starts.first().copied().unwrap_or(FAIL) };
    let entry = code.emit(Try(*first, arity), code_site(code, *first));
    for start in middle {
        code.emit(Retry(*start), code_site(code, *start));
    }
    code.emit(Trust(*last), code_site(code, *last));
    entry
}

/// The site of the choice instruction before the clause at `start`.
fn code_site(code: &Code, start: Label) -> Site {
    code.site(start - 1)
}
