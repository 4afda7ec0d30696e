//! Cutting history down to what joins the versions that the program still holds.

use super::marks::Marks;
use super::value::{Cell, Version};
use crate::history::tree::{Node, Trees};

/// Drops every node that is not needed, and returns the root of each node that is left.
pub fn prune(trees: &mut Trees, marks: &Marks) -> Vec<Version> {
    let Marks { is_held, is_passed, .. } = marks;
    for (cdr, is_passed) in trees.cdrs.iter_mut().zip(is_passed) {
        if !is_passed || !marks.is_live(*cdr) {
            *cdr = Cell::NONE;
        }
    }
    let count = trees.nodes.len();
    let versions = || (0..count as u32).map(Version);

    // Keep the paths from held versions to the main stream, and the main stream from the highest of them down.
    let (mut is_kept, mut joins) = (vec![false; count], Vec::new());
    for mut at in versions().filter(|version| is_held[version.index()]) {
        while !is_kept[at.index()] && !trees[at].is_main {
            is_kept[at.index()] = true;
            at = trees[at].parent;
        }
        while at != Version::NONE && !is_kept[at.index()] {
            is_kept[at.index()] = true;
            joins.push(at);
            at = trees[at].next;
        }
    }
    for version in joins {
        if trees[version].parent.some().is_some_and(|parent| !is_kept[parent.index()]) {
            trees[version] = Node { next: trees[version].next, ..Node::ROOT };
        }
    }

    // Going down from the roots: a write that no one can read is forgotten, and a node that is not held and differs
    // in nothing from its parent gives way to it.
    let (mut roots, mut heirs, mut path) = (vec![Version::NONE; count], vec![Version::NONE; count], Vec::new());
    for mut at in versions().filter(|version| is_kept[version.index()]) {
        while at != Version::NONE && heirs[at.index()] == Version::NONE {
            path.push(at);
            at = trees[at].parent;
        }
        while let Some(version) = path.pop() {
            let mut node = Node { next: Version::NONE, ..trees[version] };
            if let Some(cell) = node.cell.some() {
                let target = if node.is_main == node.is_flipped { node.saved } else { trees.cdr(cell) };
                if !is_passed[cell.index()] || !marks.is_live(target) {
                    node.cell = Cell::NONE;
                }
                if node.cell == Cell::NONE || !marks.is_live(node.saved) {
                    node.saved = Cell::NONE;
                }
            }
            let mut root = version;
            if let Some(parent) = node.parent.some() {
                node.parent = heirs[parent.index()];
                if node.cell == Cell::NONE && !is_held[version.index()] {
                    heirs[version.index()] = node.parent;
                    continue;
                }
                if node.is_main {
                    trees[node.parent].next = version;
                }
                root = roots[node.parent.index()];
            }
            (trees[version], heirs[version.index()], roots[version.index()]) = (node, version, root);
        }
    }
    for (node, _) in trees.nodes.iter_mut().zip(&roots).filter(|(_, root)| **root == Version::NONE) {
        *node = Node::ROOT;
    }
    roots
}
