//! Decides which part of the head each atom and membrane of the body takes the place of in the picture.

use super::code::{Reg, Rule};
use super::head::Head;
use super::process::{Process, Site};
use crate::machine::graph::NONE;
use crate::syntax::symbols::Symbols;
use cellstep_machine::Order;

/// The atoms of a larger rule have no forebears.
const MOST_ATOMS: usize = 64;

/// For each port of each atom, the free link or the context that it leads to.
fn outlets<'a>(process: &'a Process, wires: &[(Site, Site)]) -> Vec<Vec<Option<Result<usize, &'a str>>>> {
    let mut outlets: Vec<_> = process.atoms.iter().map(|atom| vec![None; atom.links.len()]).collect();
    for (near, far) in wires.iter().flat_map(|&(a, b)| [(a, b), (b, a)]) {
        if let Site::Atom(atom, port) = near {
            outlets[atom][port as usize] = match far {
                Site::Free(link) => Some(Ok(link)),
                Site::Context(context, _) => Some(Err(process.contexts[context].name.as_str())),
                Site::Atom(..) => None,
            };
        }
    }
    outlets
}

/// The register of each body atom's forebear. A shared link counts for most, above all the one to its parent term,
/// so that a list stays in line.
pub fn heirs(head: &Head, wires: &[(Site, Site)], symbols: &Symbols) -> Vec<u32> {
    let (old, new) = (&head.rule.head, &head.rule.body);
    let mut heirs = vec![NONE; new.atoms.len()];
    if old.atoms.len().max(new.atoms.len()) > MOST_ATOMS {
        return heirs;
    }
    let (before, after) = (outlets(old, head.wires), outlets(new, wires));
    let mut pairs = Vec::new();
    for (child, atom) in new.atoms.iter().enumerate().filter(|(_, atom)| !symbols.is_data(atom.functor)) {
        for forebear in (0..old.atoms.len()).filter(|it| !head.is_data[*it]) {
            let is_shared =
                |outlet: &&Option<Result<usize, &str>>| outlet.is_some() && before[forebear].contains(outlet);
            let weight = |outlet: &Option<Result<usize, &str>>| if matches!(outlet, Some(Ok(_))) { 4 } else { 1 };
            let shared: i32 = after[child].iter().take(8).filter(is_shared).map(weight).sum();
            let parent = after[child].last().filter(is_shared).filter(|it| before[forebear].last() == Some(*it));
            let score =
                shared + 2 * parent.map_or(0, weight) + 2 * i32::from(atom.functor == old.atoms[forebear].functor);
            pairs.push((-score, child, forebear));
        }
    }
    pairs.order();
    for (_, child, forebear) in pairs {
        let register = head.rule.atom_register(forebear);
        if heirs[child] == NONE && !heirs.contains(&register) {
            heirs[child] = register;
        }
    }
    heirs
}

/// The register of each body membrane's forebear. Those in `kept` are the head's own. Another takes after the membrane
/// of one of its atoms' forebears, or else after any that is left.
pub fn membrane_heirs(rule: &Rule, atom_heirs: &[u32], kept: &[Option<Reg>]) -> Vec<u32> {
    let (old, new) = (&rule.head, &rule.body);
    let mut heirs: Vec<u32> = kept.iter().map(|it| it.unwrap_or(NONE)).collect();
    if old.membranes.len().max(new.membranes.len()) > MOST_ATOMS {
        return heirs;
    }
    let atoms = new.atoms.iter().zip(atom_heirs).filter(|(_, heir)| **heir != NONE);
    let by_atoms = atoms.map(|(atom, heir)| (atom.mem, old.atoms[*heir as usize - old.membranes.len()].mem));
    let any = (1..new.membranes.len()).flat_map(|child| (1..old.membranes.len()).map(move |it| (child, it)));
    for (child, forebear) in by_atoms.chain(any) {
        if heirs[child] == NONE && !heirs.contains(&(forebear as Reg)) {
            heirs[child] = forebear as Reg;
        }
    }
    heirs
}
