//! Expressions to bytecode. It recurses only on nesting, which the reader has limited.
//!
//! As in the author's interpreter, a form of the wrong shape is an error only if it is evaluated.

mod calls;
pub mod code;
mod forms;
mod scope;
mod typed;

use crate::machine::builtin::Builtin;
use crate::machine::value::Value;
use crate::syntax::{self, Expression, Kind, Source};
use cellstep_engine::console::Entry;
use cellstep_machine::{Diagnostic, Message, Span};
use code::{Code, Form, Op, Site};
use scope::{Binding, Builder};

/// Nested closures each capture what the innermost needs, so code can outgrow its source. This bounds it.
const MOST_CAPTURES: usize = 4_000_000;

/// What becomes of an expression's value.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    Inner,
    /// It is the function's value, so a call needs no new frame.
    Tail,
    /// It is a top-level form's value, so `define` is global.
    Top,
}

impl Position {
    /// The position of a branch or body that gives this expression its value.
    fn within(self) -> Self {
        if self == Self::Top { Self::Inner } else { self }
    }
}

struct Compiler<'a> {
    source: &'a Source,
    code: Code,
    /// The function being compiled, and those round it.
    builder: Builder,
    outer: Vec<Builder>,
    /// For each symbol, its bindings in scope, the innermost last.
    bindings: Vec<Vec<Binding>>,
    is_global: Vec<bool>,
    captures: usize,
}

/// With `entries`, the latest takes the place of every earlier form that defines nothing.
pub fn compile(written: &str, entries: &[Entry]) -> Result<Code, Diagnostic> {
    let (text, latest) = typed::joined(written, entries)?;
    let source = syntax::read(&text)?;
    let symbols = source.symbols.texts.len();
    let mut compiler = Compiler {
        source: &source,
        code: Code {
            source: text,
            written: written.len() as u32,
            entry: latest.unwrap_or(0),
            functions: vec![Default::default()],
            ..Code::default()
        },
        builder: Builder::default(),
        outer: Vec::new(),
        bindings: vec![Vec::new(); symbols],
        is_global: vec![false; symbols],
        captures: 0,
    };
    compiler.declare_globals(&source.forms);
    for (index, form) in source.forms.iter().enumerate() {
        let (is_earlier, defines) = (form.span.start < compiler.code.entry, latest.is_some() && compiler.defines(form));
        if is_earlier && !defines {
            continue;
        }
        compiler.code.entry_defines |= defines && !is_earlier;
        compiler.expression(form, Position::Top);
        compiler.emit(if index + 1 == source.forms.len() { Op::Finish } else { Op::EndForm }, form.span, -1);
        if compiler.captures > MOST_CAPTURES {
            let message = Message::new("too-many-captures").number("limit", MOST_CAPTURES);
            return Err(Diagnostic::error(message).at(form.span));
        }
    }
    let top = std::mem::take(&mut compiler.builder);
    compiler.place(top);
    let symbols = source.symbols.texts.clone();
    let has_version_names =
        symbols.iter().any(|it| it.strip_prefix('v').is_some_and(|rest| rest.parse::<u32>().is_ok()));
    Ok(Code { symbols, has_version_names, ..compiler.code })
}

impl Compiler<'_> {
    /// Adds an instruction that leaves the stack higher by `effect`, and returns its index.
    #[inline(never)]
    fn emit(&mut self, op: Op, span: Span, effect: isize) -> usize {
        let builder = &mut self.builder;
        builder.ops.push(op);
        builder.sites.push(Site {
            span,
            function: builder.index,
            local: builder.local,
            wait: self.code.waits.len() as u32,
        });
        builder.depth = builder.depth.wrapping_add_signed(effect as i32);
        builder.ops.len() - 1
    }

    /// Aims the jump at index `jump` at the next instruction.
    fn land(&mut self, jump: usize) {
        let distance = (self.builder.ops.len() - jump - 1) as u32;
        if let Op::Jump(by) | Op::JumpUnless(by) = &mut self.builder.ops[jump] {
            *by = distance;
        }
    }

    fn constant(&mut self, value: Value, span: Span) {
        self.emit(Op::Constant(self.code.constants.len() as u32), span, 1);
        self.code.constants.push(value);
    }

    fn declare_globals(&mut self, forms: &[Expression]) {
        let source = self.source;
        for form in forms {
            if let Some(definition) = self.definition(form) {
                if !std::mem::replace(&mut self.is_global[definition.name.0 as usize], true) {
                    self.code.defined.push(definition.name);
                }
            } else if let Some([head, rest @ ..]) = source.list(form)
                && self.form(head) == Some(Form::Begin)
            {
                self.declare_globals(rest);
            }
        }
    }

    fn expression(&mut self, expression: &Expression, position: Position) {
        let (span, outer) = (expression.span, self.builder.within);
        if position != Position::Inner || span.start < outer.start || span.end > outer.end {
            self.builder.within = span;
        }
        match (expression.name(), self.source.list(expression)) {
            (Some(name), _) => self.variable(name, span),
            (_, Some([head, rest @ ..])) => {
                let form = self.form(head);
                let is_special = form.and_then(|form| self.special(form, expression, rest, position)).is_some();
                match form.filter(|_| !self.is_bound(head)) {
                    _ if is_special => {}
                    Some(form) => _ = self.emit(Op::Malformed(form), span, 1),
                    None => self.call(head, rest, span, position),
                }
            }
            _ => self.quoted(expression),
        }
        self.builder.within = outer;
    }

    /// A quoted list is built afresh each time, so no two evaluations share a family.
    fn quoted(&mut self, datum: &Expression) {
        let value = match datum.kind {
            Kind::Integer(n) => Value::integer(n),
            Kind::Boolean(truth) => Value::boolean(truth),
            Kind::Name(name) => Value::name(name),
            Kind::String(text) => Value::string(text),
            Kind::List(start, end) if start == end => Value::NIL,
            Kind::List(start, end) => {
                for item in self.source.list(datum).unwrap_or_default() {
                    self.quoted(item);
                }
                self.emit(Op::Apply(Builtin::List, end - start), datum.span, 1 - (end - start) as isize);
                return;
            }
        };
        self.constant(value, datum.span);
    }
}
