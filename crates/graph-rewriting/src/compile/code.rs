//! Compiled rules. Instructions take SLIM's names, and register 0 is the rule's own membrane.

use super::outline::Outline;
use super::process::Process;
use crate::syntax::symbols::Symbols;
use cellstep_machine::{Diagnostic, Span};
use std::ops::Range;

/// The number of a register.
pub type Reg = u32;

/// A port of the atom in a register.
pub type End = (Reg, u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Int,
    Float,
    String,
    Unary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    IAdd,
    ISub,
    IMul,
    IDiv,
    IMod,
    IAnd,
    IOr,
    IXor,
    IShift,
    INot,
    INeg,
    IAbs,
    FAdd,
    FSub,
    FMul,
    FDiv,
    FNeg,
    Float2Int,
    Int2Float,
}

/// The orderings that pass a comparison, a bit for each.
pub const LESS: u8 = 1;
pub const EQUAL: u8 = 2;
pub const GREATER: u8 = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    /// Picks the plan whose list is shortest.
    Choose,
    /// The same, where the head is one pattern and has no membranes.
    ChooseFirst,
    /// Ends the plan for the connected pattern with this bit, and goes to the guards that span patterns.
    Matched {
        bit: u64,
    },
    /// Ends a plan that has matched the whole head and its guard.
    Whole,
    /// Skips `length` instructions unless the plan that just ended was the last that they waited for.
    Gate {
        needs: u64,
        length: u32,
    },
    FindAtom {
        to: Reg,
        mem: Reg,
        functor: u32,
    },
    AnyMem {
        to: Reg,
        mem: Reg,
    },
    Deref {
        to: Reg,
        from: End,
        arrives: u32,
    },
    Func {
        atom: Reg,
        functor: u32,
        value: i64,
    },
    /// The atom is none of the others in [`Rule::classes`]`[class]`.
    NeqAtom {
        atom: Reg,
        class: u32,
    },
    /// A link between two atoms that are both matched already.
    EqLink {
        from: End,
        to: End,
    },
    /// The atom is in membrane `mem`, which is matched by this if it was not.
    LockMem {
        mem: Reg,
        atom: Reg,
    },
    /// As `LockMem`, for a link that leads into the process context of `mem`.
    Enter {
        mem: Reg,
        from: End,
    },
    MemName {
        mem: Reg,
        name: u32,
    },
    NeqMem {
        mem: Reg,
    },
    NAtoms {
        mem: Reg,
        count: u32,
    },
    NMems {
        mem: Reg,
        count: u32,
    },
    NoRules {
        mem: Reg,
    },
    Stable {
        mem: Reg,
    },
    /// The free links of [`Rule::contexts`]`[context]` are those written.
    FreeLinks {
        context: u32,
    },
    /// Follows a link to a typed context, which must lie in `mem`.
    DerefAtom {
        to: Reg,
        from: End,
        mem: Reg,
    },
    Is {
        value: Reg,
        kind: Type,
    },
    /// The value is no head atom.
    Apart {
        value: Reg,
    },
    IsGround {
        context: u32,
    },
    AllocAtom {
        to: Reg,
        functor: u32,
        value: i64,
    },
    Compute {
        to: Reg,
        how: Arithmetic,
        left: Reg,
        right: Reg,
    },
    Compare {
        passes: u8,
        is_float: bool,
        left: Reg,
        right: Reg,
    },
    SameFunc {
        wanted: bool,
        left: Reg,
        right: Reg,
    },
    EqGround {
        wanted: bool,
        left: Reg,
        right: Reg,
    },
    Uniq,
    /// Fails: the head asks for a value where it also has a link.
    Never,
    Commit,
    RemoveAtom {
        atom: Reg,
    },
    RemoveGround {
        ground: Reg,
    },
    RemoveMem {
        mem: Reg,
    },
    /// Cuts the named free links of a process context, and holds both ends of each.
    Clamp {
        to: Reg,
        context: u32,
    },
    TakeRules {
        to: Reg,
        mem: Reg,
    },
    /// `heir` is the head membrane whose place in the picture it takes.
    NewMem {
        to: Reg,
        mem: Reg,
        name: u32,
        heir: Reg,
    },
    AddMem {
        child: Reg,
        mem: Reg,
        name: u32,
    },
    MoveCells {
        mem: Reg,
        from: Reg,
    },
    CopyCells {
        to: Reg,
        mem: Reg,
        context: u32,
    },
    CopyGround {
        to: Reg,
        mem: Reg,
        context: u32,
    },
    CopyRules {
        mem: Reg,
        from: Reg,
        is_last: bool,
    },
    LoadRuleSet {
        mem: Reg,
        set: u32,
    },
    CopyAtom {
        to: Reg,
        mem: Reg,
        from: Reg,
    },
    /// `heir` is the head atom whose place in the picture it takes.
    NewAtom {
        to: Reg,
        mem: Reg,
        functor: u32,
        value: i64,
        heir: Reg,
    },
    NewLink {
        from: End,
        to: End,
    },
    Relink {
        new: End,
        old: End,
    },
    Unify {
        left: End,
        right: End,
    },
    EnqueueMem {
        mem: Reg,
    },
    FreeAtom {
        atom: Reg,
    },
    FreeGround {
        ground: Reg,
    },
    FreeRules {
        rules: Reg,
    },
    FreeMem {
        mem: Reg,
    },
    Proceed,
}

/// One way to start on a part of the head: from an atom list, or from the children of a membrane.
#[derive(Clone, Copy)]
pub struct Start {
    pub reg: Reg,
    pub mem: Reg,
    /// `NONE` for a membrane.
    pub functor: u32,
    /// Where its plan starts.
    pub plan: u32,
}

/// What is known of the far end of one of a context's links.
#[derive(Clone, Copy)]
pub enum Exit {
    /// It is a port of a head atom.
    Atom(End),
    /// It is in an earlier context, which has left its port in this register.
    Context(Reg),
    Open,
}

/// A `ground` or process context of the head.
pub struct Context {
    /// A ground context's value, or the clamp of a process context.
    pub reg: Reg,
    pub mem: Reg,
    /// For each link, the register for its inner end.
    pub exits: Vec<(Reg, Exit)>,
    pub has_bundle: bool,
    pub is_ground: bool,
}

#[derive(Default)]
pub struct Rule {
    /// Its name, or `""`.
    pub name: String,
    /// The rule on one line.
    pub text: String,
    pub outline: Option<Outline>,
    /// `None` for a system rule.
    pub span: Option<Span>,
    /// Membrane `i` of the head is in register `i`, and its atoms follow.
    pub head: Process,
    pub body: Process,
    /// The name of each of their links, or `""`.
    pub links: Vec<String>,
    pub registers: u32,
    pub code: Range<u32>,
    pub starts: Vec<Start>,
    /// Where the guards that span connected patterns start.
    pub joins: u32,
    /// Where the search goes on when nothing is left to choose.
    pub whole: u32,
    pub commit: u32,
    /// The registers of head atoms that share a functor and a membrane.
    pub classes: Vec<Vec<Reg>>,
    pub contexts: Vec<Context>,
    /// The registers of the typed contexts that are single atoms.
    pub values: Vec<Reg>,
    /// The values that `uniq` names, each with whether it is ground.
    pub uniq: Option<Vec<(Reg, bool)>>,
    /// The source of each guard, by the address of its instructions.
    pub guards: Vec<(u32, String)>,
}

impl Rule {
    pub fn atom_register(&self, atom: usize) -> Reg {
        (self.head.membranes.len() + atom) as Reg
    }

    pub fn atom_registers(&self) -> Range<usize> {
        self.head.membranes.len()..self.head.membranes.len() + self.head.atoms.len()
    }
}

/// A whole program. Rule 0 has no head, and builds the initial graph.
pub struct Code {
    pub ops: Vec<Op>,
    pub rules: Vec<Rule>,
    /// The rules of each set, and whether any of them uses `uniq`.
    pub sets: Vec<(Range<u32>, bool)>,
    pub system: Range<u32>,
    /// Where the first atoms of the initial graph are written, by address.
    pub initial: Vec<Span>,
    pub symbols: Symbols,
    pub warnings: Vec<Diagnostic>,
}
