//! What things are called, on screen and in scenes.

use crate::compile::code::{Reg, Rule};
use crate::machine::Rewriter;
use crate::machine::graph::{NONE, ROOT};
use crate::syntax::symbols::CLAMP;
use cellstep_machine::{Argument, Id};

/// The kinds of id that are not atoms or membranes.
pub const LIST: char = 'l';
pub const PATTERN: char = 'p';
pub const SEARCH: char = 's';
pub const TEXT: char = 't';

/// The most characters of a name within a sentence or a line.
const LONGEST_NAME: usize = 40;

pub fn atom_id(atom: u32) -> Id {
    Id::new('a', atom.into())
}

pub fn membrane_id(membrane: u32) -> Id {
    Id::new('m', membrane.into())
}

/// Whether `atom` is one of the program's, and has not been freed.
pub fn exists(m: &Rewriter, atom: u32) -> bool {
    m.graph.atoms.get(atom as usize).is_some_and(|it| it.functor != NONE && it.functor != CLAMP)
}

pub fn atom_of(m: &Rewriter, id: Id) -> Option<u32> {
    u32::try_from(id.index).ok().filter(|atom| id.space == 'a' && exists(m, *atom))
}

pub fn membrane_of(m: &Rewriter, id: Id) -> Option<u32> {
    let is_live = |it: &u32| m.graph.membranes.get(*it as usize).is_some_and(|it| it.parent != NONE);
    u32::try_from(id.index).ok().filter(|it| id.space == 'm' && is_live(it))
}

/// Roughly how many fixed-width columns `text` takes.
fn columns(text: &str) -> usize {
    text.chars().map(|c| if c > '\u{2e7f}' { 2 } else { 1 }).sum()
}

pub fn clipped(text: &str, most: usize) -> String {
    let mut kept: String = text.chars().take(most + 1).collect();
    if columns(&kept) > most {
        while columns(&kept) >= most {
            kept.pop();
        }
        kept.push('…');
    }
    kept
}

/// A number or string as it is, and any other atom with its address, such as `a#3`.
pub fn atom(m: &Rewriter, atom: u32) -> String {
    match m.graph.atoms.get(atom as usize).filter(|_| exists(m, atom)) {
        Some(it) if m.code.symbols.is_data(it.functor) => {
            clipped(&m.code.symbols.label(it.functor, it.value), LONGEST_NAME)
        }
        Some(it) => format!("{}#{atom}", clipped(&m.code.symbols.spelling(it.functor, 0), LONGEST_NAME)),
        None => format!("#{atom}"),
    }
}

pub fn membrane(m: &Rewriter, membrane: u32) -> String {
    wall(m, membrane, m.graph.membrane(membrane).name)
}

/// The membrane at `address` if it has this `name`, such as `box{#2}`.
pub fn wall(m: &Rewriter, address: u32, name: u32) -> String {
    format!(
        "{}{{#{address}}}",
        if name == NONE { String::new() } else { clipped(&m.code.symbols.label(name, 0), LONGEST_NAME) }
    )
}

pub fn membrane_argument(m: &Rewriter, at: u32) -> Argument {
    if at == NONE || at == ROOT {
        Argument::Code("{#0}".into())
    } else {
        Argument::Name(membrane(m, at), membrane_id(at))
    }
}

/// The value in a register of the guard.
pub fn value(m: &Rewriter, register: Reg) -> String {
    let it = m.registers[register as usize];
    clipped(&m.code.symbols.label(it.functor, it.value), LONGEST_NAME)
}

/// An atom list's name. A membrane's list of children has the functor `NONE`.
pub fn list(m: &Rewriter, functor: u32) -> String {
    if functor == NONE { "{}".into() } else { clipped(&m.code.symbols.signature(functor), LONGEST_NAME) }
}

pub fn list_id(mem: Reg, functor: u32) -> Id {
    Id::new(LIST, u64::from(mem) << 32 | u64::from(functor))
}

/// A rule's name, or else the start of its text.
pub fn rule(rule: &Rule) -> String {
    clipped(if rule.name.is_empty() { &rule.text } else { &rule.name }, 28)
}
