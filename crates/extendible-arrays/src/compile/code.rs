//! P-code, and what else the compiler hands to the machine.

use super::fused::Fused;
use super::outline::Outline;
use super::subscripts::Subscript;
use super::types::{Ty, Types};
use cellstep_machine::{Grains, Span};

/// The cells at the start of every frame: result, static link, dynamic link, the caller's `ep`, return address.
pub const MARK: usize = 5;
/// The addresses of the two standard files. A file variable is a handle and then its buffer.
pub const INPUT: i64 = 5;
pub const OUTPUT: i64 = 7;
/// What `#` pushes as an argument of `extend`, and a write with no width or no decimals.
pub const UNSTATED: i64 = i64::MIN;

/// The [`Site::detail`] of a store to a cell that no variable names.
pub const TEMPORARY: u32 = u32::MAX;
/// The [`Site::detail`] of an instruction that finds the table of one dimension.
pub const TABLE: u32 = u32::MAX - 1;
/// The [`Site::detail`] of an instruction that passes a bound or a component's size to a conformant parameter.
pub const DIMENSION: u32 = u32::MAX - 2;

/// The [`Instruction::p`] of the comparison that decides whether a `for` runs its body.
pub const LOOP_TEST: i32 = 1;

macro_rules! operations {
    ($($op:ident)*) => {
        /// P4's instructions; the paper's `cix` and `eix`; and those that the rest of ISO Pascal needs.
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum Op { $($op),* }

        impl Op {
            pub fn name(self) -> String {
                stringify!($($op)*).split_whitespace().nth(self as usize).unwrap_or("").to_ascii_lowercase()
            }
        }
    };
}

operations! {
    Ldc Lca Ldo Sro Lao Lod Str Lda Ind Sto Mov Inc Dec Chk Equ Neq Les Leq Grt Geq
    Adi Sbi Mpi Dvi Mod Ngi Abi Sqi Odd Not Adr Sbr Mpr Dvr Ngr Abr Sqr Flt Flo Trc Rnd
    Sgs Rgs Uni Int Dif Inn Ujp Fjp Xjp Ujx Mst Cup Lpa Cip Ent Ret Stp Ixa Ixc Cix Eix Tab
    // From here on they are standard routines, which a listing shows after `csp`.
    Ext Shr Lb Ub New Dsp Sin Cos Exp Log Sqt Atn
    Rst Rwr Get Put Buf Eof Eln Rdi Rdr Rdc Rln Wri Wrr Wrc Wrb Wrs Wln Pag
}

#[derive(Clone, Copy)]
pub struct Instruction {
    pub op: Op,
    /// The type suffix, or 0.
    pub letter: u8,
    /// The coarser grains on which it is a stop.
    pub grains: Grains,
    pub p: i32,
    pub q: i64,
}

/// Where an instruction comes from.
#[derive(Clone, Copy)]
pub struct Site {
    pub span: Span,
    /// The type of the value that it yields, stores or checks.
    pub ty: Ty,
    /// For a subscript, its dimension from 1. For a load or store, the offset of the field in its record.
    pub detail: u32,
}

pub struct Variable {
    pub name: String,
    pub ty: Ty,
    pub offset: usize,
    /// Whether its cell holds the address of the variable proper.
    pub by_reference: bool,
    /// Its index in [`Code::arrays`], if it is an extendible array that the frame owns.
    pub array: Option<usize>,
}

/// An extendible array in a frame: its initial array, and then its table T.
#[derive(Clone)]
pub struct Declared {
    pub ty: Ty,
    pub start: usize,
    pub table: usize,
    pub initial: Vec<(i64, i64)>,
    /// A value parameter's initial array has this shape, but starts at the argument's lower bounds.
    pub is_copy: bool,
}

#[derive(Default)]
pub struct Routine {
    pub name: String,
    pub entry: usize,
    pub result: Option<Ty>,
    /// In order of address.
    pub variables: Vec<Variable>,
    pub subscripts: Vec<Subscript>,
    /// The size of its frame, and the most that its expressions add.
    pub cells: usize,
    pub depth: usize,
    /// How many of those cells are arrays and their tables.
    pub array_words: u64,
    /// Whether it has extendible arrays or files to free on exit.
    pub owns: bool,
}

/// The arms of a `case`: ranges of values in order, each with where it goes.
#[derive(Default)]
pub struct Cases {
    pub arms: Vec<(i64, i64, usize)>,
    pub otherwise: Option<usize>,
}

pub struct Code {
    pub source: String,
    pub instructions: Vec<Instruction>,
    pub sites: Vec<Site>,
    /// For each instruction, the first of `fused` that stands for it and those after it.
    pub entries: Vec<u32>,
    pub fused: Vec<Fused>,
    pub types: Types,
    pub outline: Outline,
    /// The main program is the first.
    pub routines: Vec<Routine>,
    pub arrays: Vec<Declared>,
    pub cases: Vec<Cases>,
    /// The constant area, which ends the main program's frame, and its address.
    pub constants: Vec<i64>,
    pub constants_at: usize,
    /// The cells among them in which fused instructions work.
    pub scratch: std::ops::Range<usize>,
    pub reads_input: bool,
    pub uses_new: bool,
}

impl Code {
    pub fn text(&self, span: Span) -> &str {
        &self.source[span.within(&self.source)]
    }
}
