//! The special forms. Each returns `None`, having emitted nothing, if it is of the wrong shape.

use super::code::{Form, Op};
use super::{Compiler, Position};
use crate::machine::value::Value;
use crate::syntax::{Expression, Symbol};
use cellstep_machine::Span;

/// A name and what gives it its value: one expression, or the body of a function if there are `parameters`.
pub(super) struct Definition<'a> {
    pub name: Symbol,
    parameters: Option<Vec<Symbol>>,
    body: &'a [Expression],
    span: Span,
}

fn names(list: &[Expression]) -> Option<Vec<Symbol>> {
    list.iter().map(Expression::name).collect()
}

impl<'a> Compiler<'a> {
    pub(super) fn form(&self, head: &Expression) -> Option<Form> {
        Form::named(self.source.text(head.name()?)).filter(|form| !(form.is_added() && self.is_bound(head)))
    }

    #[inline(never)]
    pub(super) fn special(&mut self, form: Form, whole: &Expression, rest: &[Expression], at: Position) -> Option<()> {
        let span = whole.span;
        match (form, rest) {
            (Form::Quote, [datum]) => self.quoted(datum),
            (Form::If, [test, then, otherwise]) => {
                let end = self.clause(test, std::slice::from_ref(then), at.within());
                self.expression(otherwise, at.within());
                self.land(end);
            }
            (Form::Lambda, [parameters, body @ ..]) if !body.is_empty() => {
                self.lambda(&names(self.source.list(parameters)?)?, body, span);
            }
            (Form::Let | Form::Letrec, [bindings, body @ ..]) if !body.is_empty() => {
                self.block(form, &self.pairs(bindings)?, body, span, at.within());
            }
            (Form::Begin, [_, ..]) if at == Position::Top => self.sequence(rest, at),
            (Form::Begin, [_, ..]) => self.body(rest, span, at),
            (Form::Define, _) if at == Position::Top => {
                let definition = self.definition(whole)?;
                self.value_of(&definition);
                self.emit(Op::SetGlobal(definition.name), span, 0);
                self.emit(Op::Bind(definition.name), span, 0);
            }
            (Form::Cond, _) => self.cond(rest, span, at.within())?,
            (Form::And | Form::Or, _) => self.connective(form == Form::And, rest, span, at.within()),
            _ => return None,
        }
        Some(())
    }

    #[inline(never)]
    pub(super) fn definition(&self, form: &Expression) -> Option<Definition<'a>> {
        let [head, target, body @ ..] = self.source.list(form)? else { return None };
        self.form(head).filter(|form| *form == Form::Define)?;
        let (name, parameters) = match self.source.list(target) {
            Some([name, parameters @ ..]) if !body.is_empty() => (name, Some(names(parameters)?)),
            None if body.len() == 1 => (target, None),
            _ => return None,
        };
        Some(Definition { name: name.name()?, parameters, body, span: form.span })
    }

    #[inline(never)]
    fn pairs(&self, bindings: &Expression) -> Option<Vec<Definition<'a>>> {
        let source = self.source;
        let pair = |pair: &Expression| match source.list(pair)? {
            [name, body @ ..] if body.len() == 1 => {
                Some(Definition { name: name.name()?, parameters: None, body, span: pair.span })
            }
            _ => None,
        };
        source.list(bindings)?.iter().map(pair).collect()
    }

    fn value_of(&mut self, definition: &Definition) {
        match &definition.parameters {
            Some(parameters) => self.lambda(parameters, definition.body, definition.span),
            None => self.expression(&definition.body[0], Position::Inner),
        }
        if let Some(&Op::Closure(function)) = self.builder.ops.last()
            && self
                .builder
                .sites
                .last()
                .is_some_and(|site| definition.parameters.is_some() || site.span == definition.body[0].span)
        {
            self.code.functions[function as usize].name = Some(definition.name);
        }
    }

    fn sequence(&mut self, expressions: &[Expression], at: Position) {
        let Some((last, earlier)) = expressions.split_last() else { return };
        for expression in earlier {
            self.expression(expression, if at == Position::Top { at } else { Position::Inner });
            self.emit(Op::Pop, expression.span, -1);
        }
        self.expression(last, at);
    }

    /// A sequence, in which each `define` binds as `letrec` does.
    #[inline(never)]
    pub(super) fn body(&mut self, body: &[Expression], span: Span, at: Position) {
        let definitions: Vec<_> = body.iter().map(|expression| self.definition(expression)).collect();
        let names: Vec<_> = definitions.iter().flatten().map(|definition| definition.name).collect();
        let outer = self.builder.local;
        self.boxes(&names, span);
        for (index, (expression, definition)) in body.iter().zip(&definitions).enumerate() {
            let is_last = index + 1 == body.len();
            match definition {
                Some(definition) => self.fill_box(definition),
                None => self.expression(expression, if is_last { at } else { Position::Inner }),
            }
            if !is_last {
                self.emit(Op::Pop, expression.span, -1);
            }
        }
        self.leave(&names, outer, span);
    }

    #[inline(never)]
    fn block(&mut self, form: Form, pairs: &[Definition], body: &[Expression], span: Span, at: Position) {
        let names: Vec<_> = pairs.iter().map(|pair| pair.name).collect();
        let (start, outer) = (self.builder.depth, self.builder.local);
        if form == Form::Letrec {
            self.boxes(&names, span);
            for pair in pairs {
                self.fill_box(pair);
                self.emit(Op::Pop, pair.span, -1);
            }
        } else {
            for pair in pairs {
                self.value_of(pair);
                self.emit(Op::Bind(pair.name), pair.span, 0);
                self.show(pair.name, self.builder.depth - 1);
            }
            self.bind(&names, start, false);
        }
        self.body(body, span, at);
        self.leave(&names, outer, span);
    }

    /// Makes and binds a box for each name. Until it is filled, the name keeps the value that it has outside.
    #[inline(never)]
    fn boxes(&mut self, names: &[Symbol], span: Span) {
        let start = self.builder.depth;
        for &name in names {
            let op = match self.binding(name) {
                Some(binding) if binding.is_boxed => Op::UnboxIfAny(self.reach(name, binding)),
                Some(binding) => Op::Local(self.reach(name, binding)),
                None => Op::GlobalIfAny(name),
            };
            self.emit(op, span, 1);
            self.emit(Op::Box, span, 0);
            self.show(name, self.builder.depth - 1);
        }
        self.bind(names, start, true);
    }

    fn fill_box(&mut self, definition: &Definition) {
        self.value_of(definition);
        let slot = self.binding(definition.name).map_or(0, |binding| binding.slot);
        self.emit(Op::SetBox(slot), definition.span, 0);
        self.emit(Op::Bind(definition.name), definition.span, 0);
    }

    fn leave(&mut self, names: &[Symbol], outer: Option<u32>, span: Span) {
        if !names.is_empty() {
            self.emit(Op::Slide(names.len() as u32), span, -(names.len() as isize));
        }
        self.unbind(names);
        self.builder.local = outer;
    }

    /// Runs `body` if `test` holds, and returns the jump that follows it.
    fn clause(&mut self, test: &Expression, body: &[Expression], at: Position) -> usize {
        self.expression(test, Position::Inner);
        let skip = self.emit(Op::JumpUnless(0), test.span, -1);
        self.sequence(body, at);
        let span = body.last().unwrap_or(test).span;
        let end = self.emit(if at == Position::Tail { Op::Return } else { Op::Jump(0) }, span, -1);
        self.land(skip);
        end
    }

    #[inline(never)]
    fn cond(&mut self, clauses: &[Expression], span: Span, at: Position) -> Option<()> {
        let source = self.source;
        let split = |clause| source.list(clause)?.split_first().filter(|(_, body)| !body.is_empty());
        let mut clauses: Vec<_> = clauses.iter().map(split).collect::<Option<_>>()?;
        let otherwise = clauses.pop_if(|(test, _)| test.name().is_some_and(|name| source.text(name) == "else"));
        let mut ends = Vec::new();
        for (test, body) in clauses {
            ends.push(self.clause(test, body, at));
        }
        match otherwise {
            Some((_, body)) => self.sequence(body, at),
            None => _ = self.emit(Op::NoClause, span, 1),
        }
        ends.into_iter().for_each(|end| self.land(end));
        Some(())
    }

    #[inline(never)]
    fn connective(&mut self, is_and: bool, operands: &[Expression], span: Span, at: Position) {
        let Some((last, tests)) = operands.split_last() else { return self.constant(Value::boolean(is_and), span) };
        let mut ends = Vec::new();
        for test in tests {
            self.expression(test, Position::Inner);
            let mut onward = self.emit(Op::JumpUnless(0), test.span, -1);
            if is_and {
                let if_false = std::mem::replace(&mut onward, self.emit(Op::Jump(0), span, 0));
                self.land(if_false);
            }
            self.constant(Value::boolean(!is_and), span);
            ends.push(self.emit(Op::Jump(0), span, -1));
            self.land(onward);
        }
        self.expression(last, at);
        ends.into_iter().for_each(|end| self.land(end));
    }
}
