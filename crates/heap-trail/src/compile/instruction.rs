//! The instruction set: Warren's, with arithmetic and tests done in registers.

use super::predicates::PredicateId;
use crate::builtins::arithmetic::{Binary, Unary};
use crate::term::Word;

/// An argument or temporary register.
pub type X = u16;
/// A slot of the current environment.
pub type Y = u16;
/// The address of an instruction.
pub type Label = u32;

pub const REGISTERS: usize = 1024;
pub const MAX_ARITY: usize = 255;
/// As the target of a jump, this means to backtrack.
pub const FAIL: Label = 0;
/// Where a choice point among the clauses of the database resumes.
pub const RETRY_CLAUSE: Label = 1;
/// Where the choice point under a query or process resumes.
pub const EXHAUSTED: Label = 2;
/// Where a run starts, and each query ends.
pub const NEXT_QUERY: Label = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operand {
    X(X),
    Y(Y),
    Int(i16),
}

/// The orderings that satisfy a comparison: a bit each for less, equal and greater.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Relation(pub u8);

impl Relation {
    /// By `Relation` less one.
    pub const ARITHMETIC: [&str; 6] = ["<", "=:=", "=<", ">", "=\\=", ">="];
    pub const STANDARD: [&str; 6] = ["@<", "==", "@=<", "@>", "\\==", "@>="];

    #[inline(always)]
    pub fn holds(self, order: std::cmp::Ordering) -> bool {
        self.0 >> (order as i8 + 1) & 1 == 1
    }
}

/// The type tests, in the order in which [`Instruction::Is`] numbers them.
pub const TYPES: [&str; 9] = ["var", "nonvar", "atom", "integer", "float", "number", "atomic", "compound", "callable"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Instruction {
    GetVariableX(X, X),
    GetVariableY(Y, X),
    GetValueX(X, X),
    GetValueY(Y, X),
    GetConstant(Word, X),
    GetList(X),
    GetStructure(Word, X),
    UnifyVariableX(X),
    UnifyVariableY(Y),
    UnifyValueX(X),
    UnifyValueY(Y),
    UnifyConstant(Word),
    UnifyVoid,
    PutVariableX(X),
    PutVariableY(Y, X),
    PutValueX(X, X),
    PutValueY(Y, X),
    PutConstant(Word, X),
    /// Boxes the number whose two words are at this index in the code's constants.
    PutNumber(u32, X),
    PutList(X),
    PutStructure(Word, X),

    Allocate(Y),
    Deallocate,
    Call(PredicateId),
    Execute(PredicateId),
    Proceed,
    /// Runs a predicate written in Rust, which leaves the registers as they are.
    Builtin(PredicateId, u16),
    Jump(Label),
    Fail,

    /// The alternative, and how many arguments to save.
    TryMeElse(Label, X),
    RetryMeElse(Label),
    TrustMe,
    Try(Label, X),
    Retry(Label),
    Trust(Label),
    /// The targets for a constant, a list and a structure. A variable goes on to the next instruction.
    SwitchOnTerm(Label, Label, Label),
    /// A table of the code's, and the target for a key that is not in it.
    SwitchOnConstant(u32, Label),
    SwitchOnStructure(u32, Label),

    NeckCut,
    /// Saves B0, the choice point that was newest when the predicate was called.
    GetLevel(Operand),
    /// Saves B, for the cut after a condition.
    GetChoice(Operand),
    /// Cuts back to a saved level. A cut inside a condition keeps one choice point more: the condition's own.
    Cut(Operand, u8),
    SoftCut(Operand),

    Add(X, Operand, Operand),
    Subtract(X, Operand, Operand),
    Binary(Binary, X, Operand, Operand),
    Unary(Unary, X, Operand),
    /// Each test jumps to its label if it does not hold.
    Compare(Relation, Operand, Operand, Label),
    Order(Relation, Operand, Operand, Label),
    Is(u8, Operand, Label),

    RetryClause,
    Exhausted,
    NextQuery,
    Answer,

    // The rest are only in the [fused](super::fusion) code.
    /// `get_list`, and for each slot a register and whether it is `unify_value` rather than `unify_variable`.
    GetPair(X, [(X, bool); 2]),
    /// Either `try`: how many arguments to save, the clause, the alternative, and the first of its
    /// [guards](super::guards), counting from 1, or 0.
    Choose(X, Label, Label, u32),
    /// Either `retry`: the clause and the alternative.
    ChooseAgain(Label, Label),
    PutValuesY(Moves),
    GetVariablesY(Moves),
    /// `allocate`, and a run of `get_variable`.
    AllocateGet(Y, Moves),
    /// A run of `put_value`, and `call`.
    PutCall(Moves, PredicateId),
    /// A run of `put_value`, which may be empty, `deallocate` and `execute`.
    PutLastCall(Moves, PredicateId),
    PutVariableCall(Y, X, PredicateId),
    DeallocateProceed,
    GetValueProceed(X, X),
    /// `neck_cut` and `proceed`.
    CutProceed,
    /// Only in traced code: the first of the [endings](super::source_map::Ending) at this label.
    EndGoals(u32),
}

/// A run of moves, each between a slot of the environment and a register.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Moves {
    pub count: u8,
    pub pairs: [(u8, u8); 5],
}

const _: () = assert!(size_of::<Instruction>() == 16);
