//! The parts of a variable that get a slot or a tile each.

use crate::compile::types::{Form, Ty, Types};

const MOST_LEAVES: usize = 32;
const MOST_DEPTH: usize = 4;
/// An array of up to this many words is spelled out within a record on the heap, or within an element.
const SMALL_ARRAY: i64 = 10;

pub struct Leaf {
    /// The way to it from the whole, such as `.born.year` or `.marks[2]`.
    pub path: String,
    pub ty: Ty,
    pub offset: i64,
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

impl Leaves {
    /// Those of a variable in a frame, whose arrays are drawn apart.
    pub fn of_variable(types: &Types, ty: Ty) -> Self {
        let mut leaves = Self::default();
        leaves.add(types, Leaf { path: String::new(), ty, offset: 0 }, 0, false);
        leaves
    }

    /// Those of a record on the heap, or of an element.
    pub fn of(types: &Types, ty: Ty) -> Self {
        let mut leaves = Self::default();
        leaves.add(types, Leaf { path: String::new(), ty, offset: 0 }, 0, true);
        leaves
    }

    fn add(&mut self, types: &Types, leaf: Leaf, depth: usize, keeps_arrays: bool) {
        let part =
            |step: String, ty, offset| Leaf { path: leaf.path.clone() + &step, ty, offset: leaf.offset + offset };
        let is_small = types[leaf.ty].size <= SMALL_ARRAY && !types.is_string(leaf.ty);
        match types[leaf.ty].form {
            _ if types.is_grid(leaf.ty) && !keeps_arrays => {}
            _ if self.list.len() >= MOST_LEAVES => self.more += 1,
            Form::Record(ref fields) if depth < MOST_DEPTH && !fields.is_empty() => {
                for field in fields.iter().take(2 * MOST_LEAVES) {
                    self.add(types, part(format!(".{}", field.text), field.ty, field.offset), depth + 1, keeps_arrays);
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
