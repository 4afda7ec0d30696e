//! The bytecode.
//!
//! A frame on the value stack is the function, its arguments, the values that it captured, and then its locals and
//! temporaries. A *slot* counts from the first argument.

use crate::machine::builtin::Builtin;
use crate::machine::value::Value;
use crate::syntax::Symbol;
use cellstep_machine::Span;

#[derive(Clone, Copy)]
pub enum Op {
    /// Pushes one of [`Code::constants`].
    Constant(u32),
    Local(u32),
    Global(Symbol),
    /// Pushes a global, even if it has no value.
    GlobalIfAny(Symbol),
    /// Moves the top value into a box. `letrec` variables are boxed, so that closures see them once they are set.
    Box,
    /// Pushes the contents of the box in a slot.
    Unbox(u32),
    /// Pushes the contents of the box in a slot, even if it has no value.
    UnboxIfAny(u32),
    /// Copies the top value to the box in a slot.
    SetBox(u32),
    SetGlobal(Symbol),
    /// Reports that the top value now has a name.
    Bind(Symbol),
    Pop,
    /// Drops this many values from under the top one.
    Slide(u32),
    /// Moves the top value under this many others.
    Bury(u32),
    /// Skips this many instructions.
    Jump(u32),
    JumpUnless(u32),
    /// Makes a closure of one of [`Code::functions`], from the values to capture.
    Closure(u32),
    Call(u32),
    TailCall(u32),
    Return,
    /// Applies a builtin to this many values.
    Apply(Builtin, u32),
    /// Applies an operator to two values, which are most likely integers.
    Binary(Builtin),
    /// The same, where the second is a literal.
    BinaryWith(Builtin, i32),
    /// The same, where the first is in a slot.
    LocalWith(Builtin, u32, i32),
    /// Fails, since the form is not of this shape.
    Malformed(Form),
    NoClause,
    EndForm,
    Finish,
}

/// A special form.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Quote,
    If,
    Lambda,
    Let,
    Letrec,
    Begin,
    Define,
    Cond,
    And,
    Or,
}

impl Form {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "quote" => Self::Quote,
            "if" => Self::If,
            "lambda" => Self::Lambda,
            "let" => Self::Let,
            "letrec" => Self::Letrec,
            "begin" => Self::Begin,
            "define" => Self::Define,
            "cond" => Self::Cond,
            "and" => Self::And,
            "or" => Self::Or,
            _ => return None,
        })
    }

    /// Whether the author's DLisp lacks it. A variable can hide such a form, as his programs may use the name.
    pub fn is_added(self) -> bool {
        matches!(self, Self::Define | Self::Cond | Self::And | Self::Or)
    }

    pub fn usage(self) -> &'static str {
        match self {
            Self::Quote => "(quote e)",
            Self::If => "(if test then else)",
            Self::Lambda => "(lambda (name ...) body)",
            Self::Let => "(let ((name e) ...) body)",
            Self::Letrec => "(letrec ((name e) ...) body)",
            Self::Begin => "(begin e ...)",
            Self::Define => "(define name e), (define (name name ...) body)",
            Self::Cond => "(cond (test e) ... (else e))",
            Self::And => "(and test ...)",
            Self::Or => "(or test ...)",
        }
    }
}

#[derive(Default)]
pub struct Function {
    /// The variable that it is the value of, as it is written.
    pub name: Option<Symbol>,
    pub span: Span,
    pub entry: u32,
    pub parameters: Vec<Symbol>,
    pub captures: Vec<Symbol>,
}

impl Function {
    /// Marks a slot as the index of a capture, until the function is compiled and their number is known.
    pub const CAPTURE: u32 = 1 << 31;

    /// Where a slot that was numbered without the captures really is.
    pub fn settle(&self, slot: u32) -> u32 {
        let arity = self.parameters.len() as u32;
        match slot {
            Self::CAPTURE.. => arity + (slot - Self::CAPTURE),
            _ if slot < arity => slot,
            _ => slot + self.captures.len() as u32,
        }
    }
}

/// Where an instruction comes from.
#[derive(Clone, Copy)]
pub struct Site {
    pub span: Span,
    pub function: u32,
    /// The innermost of [`Code::locals`] that is in scope.
    pub local: Option<u32>,
    /// For a call, an index into [`Code::waits`].
    pub wait: u32,
}

/// What waits for the value of a call.
pub struct Wait {
    /// The expression whose value is the caller's own.
    pub within: Span,
    /// The last few of its operands that have their values by then, each with its slot.
    pub operands: Vec<(Span, u32)>,
}

/// A variable in a frame, as the stage lists it.
pub struct Local {
    pub name: Symbol,
    pub slot: u32,
    pub outer: Option<u32>,
}

#[derive(Default)]
pub struct Code {
    /// The program's own `written` bytes, and then the console's entries.
    pub source: String,
    pub written: u32,
    /// Where the latest entry starts, or 0, and whether it defines a name.
    pub entry: u32,
    pub entry_defines: bool,
    pub ops: Vec<Op>,
    /// One for each instruction.
    pub sites: Vec<Site>,
    pub constants: Vec<Value>,
    /// The first is the top level.
    pub functions: Vec<Function>,
    pub locals: Vec<Local>,
    pub waits: Vec<Wait>,
    /// The names that top-level forms define.
    pub defined: Vec<Symbol>,
    pub symbols: Vec<String>,
    /// Whether some symbol looks like the address of a version, as `v2` does.
    pub has_version_names: bool,
}

impl Code {
    pub fn text(&self, symbol: Symbol) -> &str {
        &self.symbols[symbol.0 as usize]
    }
}
