//! The parts of a variable that get a slot or a tile each.

use super::Stage;
use crate::compile::types::{Form, Ty, Types, Variant};

/// What stands for a field of a variant that is not selected.
pub const ABSENT: &str = "–";
const MOST_LEAVES: usize = 32;
const MOST_DEPTH: usize = 4;
/// An array of up to this many words is spelled out within a record on the heap, or within an element.
const SMALL_ARRAY: i64 = 10;

pub struct Leaf {
    /// The way to it from the whole, such as `.born.year` or `.marks[2]`.
    pub path: String,
    pub ty: Ty,
    pub offset: i64,
    /// The variants that it is in, with their tags' offsets in the whole.
    variants: Vec<Variant>,
}

#[derive(Default)]
pub struct Leaves {
    pub list: Vec<Leaf>,
    /// How many more fields and elements there are, past the most that are listed.
    pub more: usize,
}

impl Leaf {
    /// Its path without the first dot.
    pub fn name(&self) -> &str {
        self.path.strip_prefix('.').unwrap_or(&self.path)
    }
}

impl Stage<'_> {
    /// Whether the tags of the record at `address` select all of these variants.
    pub(super) fn selects(&self, variants: &[Variant], address: i64) -> bool {
        let is_selected =
            |it: &Variant| it.labels.iter().any(|(low, high)| (*low..=*high).contains(&self.m.peek(address + it.tag)));
        variants.iter().all(is_selected)
    }

    /// Whether a part of the variable at `address` has a value. One of a variant that is not selected has none, since
    /// its words are another's, unless the program uses it all the same.
    pub(super) fn is_present(&self, leaf: &Leaf, address: i64) -> bool {
        let is_in_use =
            || self.used_address() == Some(address + leaf.offset) && self.code.sites[self.m.at].ty == leaf.ty;
        self.selects(&leaf.variants, address) || is_in_use()
    }

    /// The value of a part of the variable at `address`.
    pub(super) fn part(&self, leaf: &Leaf, address: i64, most: usize) -> String {
        if self.is_present(leaf, address) { self.value(leaf.ty, address + leaf.offset, most) } else { ABSENT.into() }
    }
}

impl Leaves {
    /// Those of a variable in a frame, whose arrays are drawn apart.
    pub fn of_variable(types: &Types, ty: Ty) -> Self {
        let mut leaves = Self::default();
        leaves.add(types, Leaf { path: String::new(), ty, offset: 0, variants: Vec::new() }, 0, false);
        leaves
    }

    /// Those of a record on the heap, or of an element.
    pub fn of(types: &Types, ty: Ty) -> Self {
        let mut leaves = Self::default();
        leaves.add(types, Leaf { path: String::new(), ty, offset: 0, variants: Vec::new() }, 0, true);
        leaves
    }

    fn add(&mut self, types: &Types, leaf: Leaf, depth: usize, keeps_arrays: bool) {
        let part = |step: String, ty, offset| Leaf {
            path: leaf.path.clone() + &step,
            ty,
            offset: leaf.offset + offset,
            variants: leaf.variants.clone(),
        };
        let is_small = types[leaf.ty].size <= SMALL_ARRAY && !types.is_string(leaf.ty);
        match types[leaf.ty].form {
            _ if types.is_grid(leaf.ty) && !keeps_arrays => {}
            _ if self.list.len() >= MOST_LEAVES => self.more += 1,
            Form::Record(ref fields) if depth < MOST_DEPTH && !fields.is_empty() => {
                for field in fields.iter().take(2 * MOST_LEAVES) {
                    let mut part = part(format!(".{}", field.text), field.ty, field.offset);
                    let within = |it: &Variant| Variant { tag: leaf.offset + it.tag, ..it.clone() };
                    part.variants.extend(field.variants.iter().map(within));
                    self.add(types, part, depth + 1, keeps_arrays);
                }
                self.more += fields.len().saturating_sub(2 * MOST_LEAVES);
            }
            Form::Array { index, element } if depth < MOST_DEPTH && is_small => {
                for at in 0..types.count(index).min(SMALL_ARRAY) {
                    let step = format!("[{}]", types.spell(index, types[index].range.0 + at));
                    self.add(types, part(step, element, at * types[element].size), depth + 1, keeps_arrays);
                }
            }
            _ => self.list.push(leaf),
        }
    }
}
