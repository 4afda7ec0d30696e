//! Fused instructions, which run when no one is drawing the machine.
//!
//! A *run* of P-code, usually a statement or a test, becomes a few of them. All but the last write only scratch cells,
//! so a run that meets an error can be left to the interpreter from its start.

use super::code::Op;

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
    Check,
    Pointer,
    Add,
    Subtract,
    Multiply,
    Integer,
    Real,
    Unary,
    Compare,
    Index,
    IndexLoad,
    Load,
    Element,
    ElementLoad,
    /// Puts `a` on the stack. Only a `Jump` follows these.
    Push,
    // These end a run.
    Assign,
    AddAssign,
    Store,
    IndexStore,
    ElementStore,
    Branch,
    IndexBranch,
    Jump,
    /// The end of a `for`.
    Count,
}

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Fused {
    pub kind: Kind,
    pub op: Option<Op>,
    /// How many instructions its run stands for if it goes on to `next`, and if it goes to `other`.
    pub length: u8,
    pub other_length: u8,
    /// The orderings (less, equal, greater) under which a comparison holds, as bits.
    pub relation: u8,
    /// Whether what it stores is an integer, and so must fit.
    pub is_integer: bool,
    /// For an element of an extendible array: whether there are two dimensions, and whether `table` is a parameter.
    pub is_matrix: bool,
    pub is_parameter: bool,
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
    /// Fused instructions.
    pub next: u32,
    pub other: u32,
}

impl Fused {
    #[inline(always)]
    pub fn table(&self) -> Operand {
        Operand { mask: self.low as u32, offset: self.span }
    }
}
