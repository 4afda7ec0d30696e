//! The values of a guard: typed contexts, constants, and the functions of them.

use super::{Guard, Value, is_variable};
use crate::compile::code::{Arithmetic, Context, Exit, Op, Reg, Type};
use crate::compile::head::LAST;
use crate::compile::process::{Site, functor_of};
use crate::syntax::symbols::{FLOAT, INT};
use crate::syntax::tree::{Kind, Term};
use crate::syntax::{error, unsupported};
use cellstep_machine::Diagnostic;

/// The instruction for a function, with the types that it takes and gives.
pub fn function(name: &str, arity: usize) -> Option<(Arithmetic, Type, Type)> {
    use Arithmetic::*;
    let how = match (name, arity) {
        ("+", 2) => IAdd,
        ("-", 2) => ISub,
        ("*", 2) => IMul,
        ("/", 2) => IDiv,
        ("mod", 2) => IMod,
        ("logand", 2) => IAnd,
        ("logior", 2) => IOr,
        ("logxor", 2) => IXor,
        ("ash", 2) => IShift,
        ("lognot", 1) => INot,
        ("-", 1) => INeg,
        ("abs", 1) => IAbs,
        ("+", 1) => IAnd,
        ("+.", 2) => FAdd,
        ("-.", 2) => FSub,
        ("*.", 2) => FMul,
        ("/.", 2) => FDiv,
        ("-.", 1) => FNeg,
        ("int", 1) => return Some((Float2Int, Type::Float, Type::Int)),
        ("float", 1) => return Some((Int2Float, Type::Int, Type::Float)),
        _ => return None,
    };
    let kind = if name.ends_with('.') { Type::Float } else { Type::Int };
    Some((how, kind, kind))
}

impl<'a> Guard<'a, '_> {
    /// Tests the type of `value`, unless it is known. A ground value passes for unary, having had its own test.
    pub(super) fn require(&mut self, value: Value, kind: Type) {
        let is_known =
            value.kind == Some(kind) || (kind == Type::Unary && (value.kind.is_some() || value.ground.is_some()));
        let has_passed = |kind: Type| self.checked.contains(&(value.reg, kind as u8));
        if is_known || has_passed(kind) || (kind == Type::Unary && [Type::Int, Type::Float].into_iter().any(has_passed))
        {
            return;
        }
        self.checked.insert((value.reg, kind as u8));
        self.emit(Op::Is { value: value.reg, kind }, value.needs);
        // A number or string of the head can be the value too only if its link is free.
        let head = &self.head;
        let is_rival = |(peers, is_data): (&Vec<Site>, &bool)| match peers[..] {
            [Site::Atom(..)] => kind == Type::Unary,
            [_] => kind == Type::Unary || *is_data,
            _ => false,
        };
        let may_be_head = head.peers.iter().zip(&head.is_data).any(is_rival);
        if may_be_head && value.kind.is_none() {
            self.emit(Op::Apart { value: value.reg }, LAST);
        }
    }

    pub(super) fn apply(&mut self, (how, takes, gives): (Arithmetic, Type, Type), inputs: &[Value]) -> Value {
        inputs.iter().for_each(|value| self.require(*value, takes));
        let (left, right, to) = (inputs[0], inputs[inputs.len() - 1], self.head.register());
        let needs = left.needs | right.needs;
        self.emit(Op::Compute { to, how, left: left.reg, right: right.reg }, needs);
        Value { reg: to, needs, kind: Some(gives), ground: None, is_matched: false }
    }

    pub(super) fn evaluate(&mut self, expression: usize) -> Result<Value, Diagnostic> {
        let (mut waiting, mut values) = (vec![(expression, false)], Vec::new());
        while let Some((index, has_inputs)) = waiting.pop() {
            let term = &self.tree.terms[index];
            let arity = term.arguments.len();
            if is_variable(term) {
                values.push(self.variable(term)?);
            } else if arity == 0 && matches!(term.kind, Kind::Int(_) | Kind::Float(_) | Kind::Text | Kind::Quoted) {
                let ((functor, value), to) = (functor_of(term, 1, self.symbols), self.head.register());
                self.emit(Op::AllocAtom { to, functor, value }, 0);
                let kind = match functor {
                    INT => Type::Int,
                    FLOAT => Type::Float,
                    _ => Type::Unary,
                };
                values.push(Value { reg: to, needs: 0, kind: Some(kind), ground: None, is_matched: false });
            } else if let Some(function) = function(&term.name, arity).filter(|_| has_inputs) {
                let inputs = values.split_off(values.len() - arity);
                values.push(self.apply(function, &inputs));
            } else if function(&term.name, arity).is_some() {
                waiting.push((index, true));
                waiting.extend(term.arguments.iter().rev().map(|it| (*it, false)));
            } else if term.name == "num" {
                return Err(unsupported("hyperlink", "num", term.span));
            } else if arity == 0 {
                return Err(error("unquoted", &term.name, term.span));
            } else {
                return Err(error("unknown-guard", &format!("{}/{arity}", term.name), term.span));
            }
        }
        Ok(values[0])
    }

    /// The value of a typed context, which is fetched at its first mention.
    fn variable(&mut self, term: &'a Term) -> Result<Value, Diagnostic> {
        if let Some(value) = self.values.get(term.name.as_str()) {
            return Ok(*value);
        }
        let index = *self.matched.get(&term.name).ok_or_else(|| error("value-unbound", &term.name, term.span))?;
        let (reg, is_unary) = (self.head.register(), self.unary.contains(term.name.as_str()));
        let written = &self.head.rule.head.contexts[index];
        let held = |site: &Site| if let Site::Atom(atom, port) = *site { Some((atom, port)) } else { None };
        let ports: Option<Vec<_>> = self.head.exits[index].iter().map(held).collect();
        let ports = ports.filter(|ports| ports.len() == 1 || (!is_unary && ports.len() > 1));
        let (ports, mem) = (ports.ok_or_else(|| error("value-adrift", &term.name, written.span))?, written.mem);
        let mut value = Value { reg, needs: self.head.bit(ports[0].0), kind: None, ground: None, is_matched: true };
        if is_unary {
            // Its membrane is sure to be matched only if its atom is there too.
            value.needs = if self.head.rule.head.atoms[ports[0].0].mem == mem { value.needs } else { LAST };
            self.head.contents[mem].atoms += 1;
            self.head.rule.values.push(reg);
            self.emit(
                Op::DerefAtom { to: reg, from: self.head.end(ports[0].0, ports[0].1), mem: mem as Reg },
                value.needs,
            );
        } else {
            let exits = ports.iter().map(|(atom, port)| (reg, Exit::Atom(self.head.end(*atom, *port)))).collect();
            let context = self.head.rule.contexts.len() as u32;
            self.head.rule.contexts.push(Context { reg, mem: mem as Reg, exits, has_bundle: false, is_ground: true });
            self.head.contents[mem].has_ground = true;
            (value.needs, value.ground) = (LAST, Some(context));
            self.emit(Op::IsGround { context }, LAST);
        }
        self.values.insert(&term.name, value);
        Ok(value)
    }
}
