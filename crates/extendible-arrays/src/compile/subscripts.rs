//! Notes which variables subscript which arrays, so that the stage can put them on the arrays.
//!
//! Both are recognised by the instructions that have just been emitted for them.

use super::Compiler;
use super::code::{Instruction, Op};
use super::scope::{Cell, Meaning};
use super::types::Ty;
use cellstep_machine::Span;
use std::ops::Range;

/// No more are noted for one routine.
const MOST_SUBSCRIPTS: usize = 128;
/// The most loads on the way to an array or an index.
const MOST_LOADS: usize = 3;

/// How to work out an address, from a frame of the routine.
#[derive(Clone, PartialEq, Eq)]
pub struct Route {
    /// How many static links out it starts, or `None` in the main program's frame.
    pub links: Option<i32>,
    pub offset: i64,
    /// For each, the address so far holds the next one, to which this is added.
    pub loads: Vec<i64>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Selects {
    /// A component of this type, in a fixed or conformant array.
    Component(Ty),
    /// An index of this dimension of an extendible array, from 0.
    Dimension(usize),
}

/// A variable that subscripts an array, alone or with a constant added.
pub struct Subscript {
    /// To the array, or to table T if it is extendible.
    pub array: Route,
    pub selects: Selects,
    pub index: Route,
    pub name: Span,
    /// The instructions of the `with` statement whose temporary a route starts from.
    pub within: Option<Range<usize>>,
}

impl Route {
    /// The address that `code` leaves on the stack, if it is that of a variable or of one of its fields.
    fn of_address(code: &[Instruction]) -> Option<Self> {
        let (first, rest) = code.split_first().filter(|_| code.len() <= 3 * MOST_LOADS)?;
        let links = matches!(first.op, Op::Lod | Op::Lda).then_some(first.p);
        let loads = match first.op {
            Op::Lao | Op::Lda => Vec::new(),
            Op::Ldo | Op::Lod => vec![0],
            _ => return None,
        };
        let mut route = Self { links, offset: first.q, loads };
        for it in rest {
            match it.op {
                Op::Chk if it.letter == b'a' => {}
                Op::Inc | Op::Ind => *route.loads.last_mut()? += it.q,
                _ => return None,
            }
            route.loads.extend((it.op == Op::Ind).then_some(0));
        }
        Some(route)
    }

    /// The address of the variable that `code` loads, and which instruction loads it. A constant may be added after.
    fn of_index(code: &[Instruction]) -> Option<(Self, usize)> {
        let load = match code {
            [load @ .., Instruction { op: Op::Ldc, .. }, Instruction { op: Op::Adi | Op::Sbi, .. }] => load,
            [load @ .., Instruction { op: Op::Inc | Op::Dec, .. }] => load,
            _ => code,
        };
        let mut route = Self::of_address(load).filter(|_| load.last().is_some_and(|last| last.op != Op::Inc))?;
        route.loads.pop().map(|_| (route, load.len() - 1))
    }
}

impl Compiler<'_> {
    /// The code from `first` on is a subscript of an array of type `ty`, whose own code starts at `from`.
    #[inline(never)]
    pub(super) fn note_fixed_subscript(&mut self, ty: Ty, from: usize, first: usize) {
        let Some((_, component)) = self.code.types.array(ty) else { return };
        self.code.types.0[ty.0 as usize].is_subscripted = true;
        // In `a[i, j]` the array is found by the code before that for `i`, and nothing comes between the two.
        let code = &self.code.instructions[from..first];
        let is_pushing = |it: &Instruction| !matches!(it.op, Op::Inc | Op::Ind | Op::Chk);
        let end = code.iter().skip(1).position(is_pushing).map_or(code.len(), |at| at + 1);
        let is_row = code.last().is_some_and(|last| matches!(last.op, Op::Ixa | Op::Ixc));
        if let Some(array) = Route::of_address(&code[..end]).filter(|_| end == code.len() || is_row) {
            self.note_subscript(array, Selects::Component(component), first);
        }
    }

    /// The code from `first` on is a subscript in this `dimension` of an extendible array.
    #[inline(never)]
    pub(super) fn note_extendible_subscript(&mut self, array: Meaning, dimension: usize, first: usize) {
        let (Cell { level, offset }, loads) = match array {
            Meaning::Array(level, array) => (Cell { level, offset: self.code.arrays[array].table as i64 }, Vec::new()),
            Meaning::Reference(_, cell, _) => (cell, vec![0]),
            _ => return,
        };
        let links = (level > 0).then(|| (self.level() - level) as i32);
        self.note_subscript(Route { links, offset, loads }, Selects::Dimension(dimension), first);
    }

    fn note_subscript(&mut self, array: Route, selects: Selects, first: usize) {
        let Some((index, load)) = Route::of_index(&self.code.instructions[first..]) else { return };
        let (name, noted) = (self.code.sites[first + load].span, &mut self.routine().subscripts);
        let is_same = |it: &Subscript| (&it.array, it.selects, &it.index) == (&array, selects, &index);
        if noted.len() < MOST_SUBSCRIPTS && !noted.iter().any(|it| it.within.is_none() && is_same(it)) {
            noted.push(Subscript { array, selects, index, name, within: None });
        }
    }

    /// Ends a `with` whose body starts at `from`. What was reached through its temporaries means nothing outside it.
    pub(super) fn confine_subscripts(&mut self, temporaries: usize, from: usize) {
        let (level, body) = (self.level(), from..self.here());
        let cells = self.blocks[level as usize].taken.get(temporaries..).unwrap_or(&[]).to_vec();
        let is_temporary = |route: &Route| {
            route.links == (level > 0).then_some(0) && cells.iter().any(|cell| cell.offset == route.offset)
        };
        for it in self.routine().subscripts.iter_mut().filter(|it| is_temporary(&it.array) || is_temporary(&it.index)) {
            it.within.get_or_insert(body.clone());
        }
    }
}
