//! Pascal to P-code, in one pass by recursive descent.
//!
//! An error abandons the statement or declaration that it is in, and compiling goes on with the next.

mod calls;
pub mod code;
mod conformant;
mod constants;
mod cursor;
mod declarations;
mod denoters;
mod emit;
mod expressions;
mod fuse;
pub mod fused;
mod loops;
pub mod outline;
mod routines;
mod scope;
mod standard;
mod statements;
pub mod subscripts;
mod transput;
pub mod types;
mod variables;

use crate::syntax::{self, Name, Tokens};
use cellstep_machine::{Diagnostic, Span};
use code::{Code, Routine};
pub use fuse::unfuse_elements;
use routines::{Block, Heading};
use scope::Scopes;
use types::{Ty, Types};

/// An error has been noted.
pub struct Stop;

type Parsed<T = ()> = Result<T, Stop>;

struct Compiler<'a> {
    source: &'a str,
    tokens: Tokens,
    at: usize,
    nesting: usize,
    errors: Vec<Diagnostic>,
    code: Code,
    scopes: Scopes,
    /// The blocks that are open, the main program first.
    blocks: Vec<Block>,
    /// One for each routine, and one for each routine parameter.
    headings: Vec<Heading>,
    /// Pointer types whose domain may be declared later in the same `type` part.
    pointers: Vec<(Ty, Name, Span)>,
    /// If the code ends with an `and`, where it ends and the jumps taken when an operand is false.
    conjunction: Option<(usize, Vec<usize>)>,
    /// At most how many cells the current statement has pushed.
    pushed: usize,
}

pub fn compile(source: &str) -> Result<Code, Vec<Diagnostic>> {
    let mut errors = Vec::new();
    let mut names = scope::standard_names();
    let tokens = syntax::scan(source, &mut names, &mut errors);
    if !errors.is_empty() {
        return Err(errors);
    }
    let code = Code {
        source: source.into(),
        instructions: Vec::new(),
        sites: Vec::new(),
        entries: Vec::new(),
        fused: Vec::new(),
        types: Types::standard(),
        routines: vec![Routine::default()],
        arrays: Vec::new(),
        cases: Vec::new(),
        constants: Vec::new(),
        constants_at: 0,
        scratch: 0..0,
        reads_input: false,
        uses_new: false,
        outline: Default::default(),
    };
    let mut compiler = Compiler {
        source,
        tokens,
        at: 0,
        nesting: 0,
        errors,
        code,
        scopes: Scopes::standard(names.len()),
        blocks: Vec::new(),
        headings: Vec::new(),
        pointers: Vec::new(),
        conjunction: None,
        pushed: 0,
    };
    let _ = compiler.program();
    let Compiler { mut code, errors, .. } = compiler;
    if !errors.is_empty() {
        return Err(errors);
    }
    code.constants_at = code.routines[0].cells;
    fuse::fuse(&mut code);
    code.routines[0].cells += code.constants.len();
    Ok(code)
}
