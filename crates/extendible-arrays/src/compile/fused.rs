//! Fused instructions, which run through the steps that no one looks at.
//!
//! A *run* of P-code, usually a statement or a test, becomes a few of them. All but the last write only scratch cells
//! and cells above the stack, so a run that meets an error can be left to the interpreter from its start.

use super::code::{Instruction, Op};
use cellstep_machine::{Batch, Grains};

/// A cell: `offset`, plus `mp` if `mask` is all ones.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Operand {
    pub mask: u32,
    pub offset: u32,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Kind {
    /// Hands over to the interpreter.
    #[default]
    Exit,
    // These put a result in the scratch cell `c`.
    Address,
    Outer,
    OuterAddress,
    Check,
    Pointer,
    Add,
    Subtract,
    Multiply,
    Integer,
    Real,
    Unary,
    Compare,
    CompareReals,
    Index,
    IndexLoad,
    Conformant,
    Load,
    Element,
    ElementLoad,
    Pop,
    /// `mst`.
    Mark,
    /// Puts `a` on the stack, if the rest of the run will go through. Only a `Jump` follows these.
    Push,
    // These end a run.
    Assign,
    AddAssign,
    OuterAssign,
    Store,
    IndexStore,
    ElementStore,
    IfLess,
    IfEqual,
    IndexIfEqual,
    Jump,
    /// The end of a `for`.
    CountUp,
    CountDown,
    /// `cup`, and the two `ent` that it leads to.
    Call,
    Return,
}

/// Counts of instructions, in 16 bits each: the stops on the three coarser grains, and at the top all of them.
#[derive(Clone, Copy, Default)]
pub struct Tally(u64);

impl Tally {
    const FULL: u64 = (1 << 15) - 1;

    #[inline(never)]
    pub fn of(instructions: &[Instruction]) -> Self {
        let stop = |it: &Instruction, grain: usize| u64::from(it.grains.has(grain)) << (16 * (grain - 1));
        Self(instructions.iter().map(|it| stop(it, 1) | stop(it, 2) | stop(it, 3) | 1 << 48).sum())
    }

    pub fn and(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }

    /// An empty tally that can take at most this many instructions.
    #[inline(always)]
    pub fn with_room(room: u64) -> Self {
        Self((Self::FULL - room.min(Self::FULL)) << 48)
    }

    /// The sum, if there is room.
    #[inline(always)]
    pub fn take(self, more: Self) -> Option<Self> {
        Some(Self(self.0 + more.0)).filter(|sum| sum.0 as i64 >= 0)
    }

    /// What has been added to `start`. The grains of the last instruction are not kept.
    #[inline(always)]
    pub fn since(self, start: Self) -> Batch {
        let lane = |number: u32| (self.0 - start.0) >> (16 * number) & 0xffff;
        Batch { events: lane(3), stops: [lane(3), lane(0), lane(1), lane(2), 0], last: Grains::only(0), marks: 0 }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Fused {
    pub kind: Kind,
    pub op: Option<Op>,
    /// The orderings (less, equal, greater) under which a comparison holds, as bits.
    pub relation: u8,
    /// Whether what it stores is an integer, and so must fit.
    pub is_integer: bool,
    /// For an element of an extendible array: whether there are two dimensions, and whether `table` is a parameter.
    pub is_matrix: bool,
    pub is_parameter: bool,
    /// How far those before it in its run have moved `sp`.
    pub risen: i16,
    pub a: Operand,
    pub b: Operand,
    pub c: Operand,
    /// For an index, the lower bound and how far the upper is above it. For an element, the operand `table`.
    pub low: i32,
    pub span: u32,
    pub size: i32,
    pub offset: i32,
    /// The first instruction of its run.
    pub start: u32,
    /// Whether its run reaches an element of an extendible array.
    pub has_element: bool,
    /// The fused instruction after its run, and the one if the run's test fails.
    pub next: [u32; 2],
    /// What the run stands for in each case.
    pub tally: [Tally; 2],
}

impl Fused {
    #[inline(always)]
    pub fn table(&self) -> Operand {
        Operand { mask: self.low as u32, offset: self.span }
    }
}
