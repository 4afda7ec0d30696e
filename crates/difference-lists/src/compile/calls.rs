//! Calls of functions and builtins.

use super::code::{Op, Wait};
use super::{Compiler, Position};
use crate::machine::builtin::Builtin;
use crate::syntax::{Expression, Kind};
use cellstep_machine::Span;

const MOST_OPERANDS: usize = 8;

impl Compiler<'_> {
    #[inline(never)]
    pub(super) fn call(&mut self, head: &Expression, arguments: &[Expression], span: Span, position: Position) {
        let count = arguments.len() as u32;
        let (outer, within) = (self.builder.operands.len(), self.builder.within);
        let builtin = head.name().and_then(|name| Builtin::named(self.source.text(name)));
        // No variable hides one of the author's builtins from a call that has the right number of arguments.
        match builtin.filter(|builtin| builtin.takes(arguments.len()) && !(builtin.is_added() && self.is_bound(head))) {
            Some(builtin) => self.builtin(builtin, arguments, span),
            None => {
                self.expression(head, Position::Inner);
                self.operands(arguments);
                let op = if position == Position::Tail { Op::TailCall(count) } else { Op::Call(count) };
                self.emit(op, span, -(count as isize));
                let operands = self.builder.operands[outer.saturating_sub(MOST_OPERANDS)..outer].into();
                self.code.waits.push(Wait { within, operands });
            }
        }
        self.builder.operands.truncate(outer);
    }

    fn operands(&mut self, operands: &[Expression]) {
        for operand in operands {
            self.expression(operand, Position::Inner);
            self.builder.operands.push((operand.span, self.builder.depth - 1));
        }
    }

    fn builtin(&mut self, builtin: Builtin, arguments: &[Expression], span: Span) {
        let count = arguments.len() as u32;
        let is_binary = count == 2 && builtin.is_operator();
        if let [left, Expression { kind: Kind::Integer(right), .. }] = arguments
            && let (true, Ok(right)) = (is_binary, i32::try_from(*right))
        {
            if let Some(name) = left.name()
                && let Some(binding) = self.binding(name).filter(|binding| !binding.is_boxed)
            {
                let slot = self.reach(name, binding);
                self.emit(Op::LocalWith(builtin, slot, right), span, 1);
            } else {
                self.expression(left, Position::Inner);
                self.emit(Op::BinaryWith(builtin, right), span, 0);
            }
            return;
        }
        match arguments {
            [first, rest @ ..] if builtin.runs_first_operand_last() && !self.is_inert(first) => {
                self.operands(rest);
                self.expression(first, Position::Inner);
                self.emit(Op::Bury(count - 1), span, 0);
            }
            _ => self.operands(arguments),
        }
        self.emit(if is_binary { Op::Binary(builtin) } else { Op::Apply(builtin, count) }, span, 1 - count as isize);
    }

    /// Whether it makes no difference when `expression` is evaluated.
    fn is_inert(&self, expression: &Expression) -> bool {
        match expression.kind {
            Kind::List(..) => false,
            Kind::Name(name) => self.binding(name).is_some_and(|binding| !binding.is_boxed),
            _ => true,
        }
    }
}
