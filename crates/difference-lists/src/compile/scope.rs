//! Variables and closures.

use super::code::{Function, Local, Op, Site};
use super::{Compiler, MOST_CAPTURES, Position};
use crate::syntax::{Expression, Symbol};
use cellstep_machine::Span;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub struct Binding {
    /// How many functions are round the one whose frame holds it.
    level: usize,
    pub slot: u32,
    pub is_boxed: bool,
}

/// A function that is being compiled.
#[derive(Default)]
pub struct Builder {
    /// The innermost expression whose value is the function's, and the operands in it that wait, with their slots.
    pub within: Span,
    pub operands: Vec<(Span, u32)>,
    pub index: u32,
    pub ops: Vec<Op>,
    pub sites: Vec<Site>,
    /// The height of the frame, not counting captures.
    pub depth: u32,
    pub local: Option<u32>,
    /// The slot that each capture has in the enclosing function.
    captured: Vec<u32>,
    capture_of: FxHashMap<u32, u32>,
}

impl Compiler<'_> {
    pub(super) fn is_bound(&self, expression: &Expression) -> bool {
        expression.name().is_some_and(|name| self.binding(name).is_some() || self.is_global[name.0 as usize])
    }

    pub(super) fn binding(&self, name: Symbol) -> Option<Binding> {
        self.bindings[name.0 as usize].last().copied()
    }

    /// Brings `names`, which are in the slots from `start`, into scope. A repeated name means its first slot.
    pub(super) fn bind(&mut self, names: &[Symbol], start: u32, is_boxed: bool) {
        for (index, name) in names.iter().enumerate().rev() {
            let binding = Binding { level: self.outer.len(), slot: start + index as u32, is_boxed };
            self.bindings[name.0 as usize].push(binding);
        }
    }

    pub(super) fn unbind(&mut self, names: &[Symbol]) {
        for name in names {
            self.bindings[name.0 as usize].pop();
        }
    }

    /// Lets the stage list the variable in `slot` from the next instruction on.
    pub(super) fn show(&mut self, name: Symbol, slot: u32) {
        self.code.locals.push(Local { name, slot, outer: self.builder.local });
        self.builder.local = Some(self.code.locals.len() as u32 - 1);
    }

    /// The variable's slot in this function, which captures it if need be, as do those in between.
    pub(super) fn reach(&mut self, name: Symbol, binding: Binding) -> u32 {
        let mut slot = binding.slot;
        if self.captures > MOST_CAPTURES {
            return slot;
        }
        for builder in self.outer.iter_mut().chain([&mut self.builder]).skip(binding.level + 1) {
            slot = *builder.capture_of.entry(slot).or_insert_with(|| {
                self.captures += 1;
                self.code.functions[builder.index as usize].captures.push(name);
                builder.captured.push(slot);
                Function::CAPTURE + (builder.captured.len() as u32 - 1)
            });
        }
        slot
    }

    pub(super) fn variable(&mut self, name: Symbol, span: Span) {
        let op = match self.binding(name) {
            Some(binding) if binding.is_boxed => Op::Unbox(self.reach(name, binding)),
            Some(binding) => Op::Local(self.reach(name, binding)),
            None => Op::Global(name),
        };
        self.emit(op, span, 1);
    }

    pub(super) fn lambda(&mut self, parameters: &[Symbol], body: &[Expression], span: Span) {
        self.open_function(parameters);
        self.body(body, span, Position::Tail);
        self.unbind(parameters);
        self.close_function(span);
    }

    #[inline(never)]
    fn open_function(&mut self, parameters: &[Symbol]) {
        let inner =
            Builder { index: self.code.functions.len() as u32, depth: parameters.len() as u32, ..Builder::default() };
        self.code.functions.push(Function { parameters: parameters.into(), ..Function::default() });
        self.outer.push(std::mem::replace(&mut self.builder, inner));
        self.bind(parameters, 0, false);
        parameters.iter().zip(0..).for_each(|(name, slot)| self.show(*name, slot));
    }

    #[inline(never)]
    fn close_function(&mut self, span: Span) {
        let last = self.builder.sites.last().map_or(span, |site| site.span);
        self.emit(Op::Return, last, 0);
        let inner = std::mem::replace(&mut self.builder, self.outer.pop().unwrap_or_default());
        for slot in &inner.captured {
            self.emit(Op::Local(*slot), span, 1);
        }
        self.code.functions[inner.index as usize].span = span;
        self.emit(Op::Closure(inner.index), span, 1 - inner.captured.len() as isize);
        self.place(inner);
    }

    /// Adds a finished function to the program.
    pub(super) fn place(&mut self, mut builder: Builder) {
        let function = &mut self.code.functions[builder.index as usize];
        function.entry = self.code.ops.len() as u32;
        for op in &mut builder.ops {
            if let Op::Local(slot)
            | Op::LocalWith(_, slot, _)
            | Op::Unbox(slot)
            | Op::UnboxIfAny(slot)
            | Op::SetBox(slot) = op
            {
                *slot = function.settle(*slot);
            }
        }
        self.code.ops.append(&mut builder.ops);
        self.code.sites.append(&mut builder.sites);
    }
}
