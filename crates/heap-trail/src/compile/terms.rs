//! Compiles the matching, building and evaluating of terms.

use super::instruction::{Instruction, Instruction::*, Operand, X, Y};
use super::registers::Compiler;
use crate::builtins::arithmetic;
use crate::term::{Atom, Tag, Word};
use std::collections::VecDeque;

/// An expression deeper than this is built as a term, and evaluated from the heap.
const DEEPEST_EXPRESSION: usize = 32;

fn is_cell(term: Word) -> bool {
    term.is_pointer() && !term.is_variable()
}

impl Compiler<'_> {
    /// Matches `term` against a pinned register, and unpins it.
    pub fn get(&mut self, term: Word, register: X) {
        let mut pending = VecDeque::from([(term, register)]);
        while let Some((term, register)) = pending.pop_front() {
            let instruction = match term.tag() {
                Tag::Ref => self.get_variable(term, register),
                Tag::List => Some(GetList(register)),
                Tag::Structure => Some(GetStructure(self.memory.0[term.address()], register)),
                Tag::Boxed => {
                    let number = self.load(term, None);
                    self.unpin(number);
                    Some(GetValueX(number, register))
                }
                _ => Some(GetConstant(term, register)),
            };
            instruction.map(|instruction| self.emit(instruction));
            self.unpin(register);
            for argument in self.memory.arguments(term) {
                if is_cell(argument) {
                    let register = self.free_register(None);
                    self.pin(register);
                    self.emit(UnifyVariableX(register));
                    pending.push_back((argument, register));
                } else {
                    self.unify_argument(argument);
                }
            }
        }
    }

    fn get_variable(&mut self, variable: Word, register: X) -> Option<Instruction> {
        match self.occur(variable) {
            Some(Operand::X(x)) => Some(GetValueX(x, register)),
            Some(Operand::Y(y)) => Some(GetValueY(y, register)),
            _ if self.is_void(variable) => None,
            _ if self.stays_in_register(variable) && self.tenant(register).is_none() => {
                self.settle(variable, register);
                None
            }
            _ => Some(either(self.place(variable), |x| GetVariableX(x, register), |y| GetVariableY(y, register))),
        }
    }

    /// An argument of a cell that is a variable or a constant.
    fn unify_argument(&mut self, term: Word) {
        let instruction = match term.is_variable().then(|| self.occur(term)) {
            None => UnifyConstant(term),
            Some(Some(place)) => either(place, UnifyValueX, UnifyValueY),
            Some(None) if self.is_void(term) => UnifyVoid,
            Some(None) => either(self.place(term), UnifyVariableX, UnifyVariableY),
        };
        self.emit(instruction);
    }

    /// Puts `term` into a pinned register that holds nothing of use.
    fn put(&mut self, term: Word, register: X) {
        let instruction = match term.is_variable().then(|| self.occur(term)) {
            None if is_cell(term) => return self.build(term, register),
            None => PutConstant(term, register),
            Some(Some(place)) => either(place, |x| PutValueX(x, register), |y| PutValueY(y, register)),
            Some(None) if self.stays_in_register(term) => {
                self.settle(term, register);
                PutVariableX(register)
            }
            Some(None) => either(self.place(term), PutVariableX, |y| PutVariableY(y, register)),
        };
        self.emit(instruction);
    }

    /// Builds a term from its leaves up, last argument first, so that a list of any length takes three registers.
    fn build(&mut self, root: Word, target: X) {
        let (mut pending, mut built) = (vec![(root, false)], Vec::new());
        while let Some((term, is_ready)) = pending.pop() {
            let arguments = self.memory.arguments(term);
            if !is_ready {
                pending.push((term, true));
                pending.extend(arguments.into_iter().filter(|term| is_cell(*term)).map(|term| (term, false)));
                continue;
            }
            let register = if pending.is_empty() { target } else { self.free_register(None) };
            self.pin(register);
            let words = &self.memory.0[term.address()..];
            let instruction = match term.tag() {
                Tag::List => PutList(register),
                Tag::Structure => PutStructure(words[0], register),
                _ => {
                    self.code.constants.push([words[0], words[1]]);
                    PutNumber(self.code.constants.len() as u32 - 1, register)
                }
            };
            self.emit(instruction);
            for argument in arguments {
                match is_cell(argument).then(|| built.pop()).flatten() {
                    Some(part) => {
                        self.emit(UnifyValueX(part));
                        self.unpin(part);
                    }
                    None => self.unify_argument(argument),
                }
            }
            built.push(register);
        }
        self.unpin(target);
    }

    /// Gives a pinned register that holds `term`.
    pub fn load(&mut self, term: Word, purpose: Option<Word>) -> X {
        if let Some(&Operand::X(register)) = self.scope.places.get(&term) {
            self.occur(term);
            self.pin(register);
            return register;
        }
        let register = self.free_register(purpose);
        self.pin(register);
        self.put(term, register);
        register
    }

    pub fn put_arguments(&mut self, arguments: &[Word]) {
        let registers = 0..arguments.len() as X;
        registers.clone().for_each(|register| self.pin(register));
        for (register, term) in registers.clone().zip(arguments) {
            match self.tenant(register) {
                Some(tenant) if tenant == *term => {
                    self.occur(tenant);
                    continue;
                }
                Some(tenant) => {
                    let refuge = self.free_register(None);
                    self.settle(tenant, refuge);
                    self.scope.registers[usize::from(register)] = None;
                    self.emit(GetVariableX(refuge, register));
                }
                None => {}
            }
            self.put(*term, register);
        }
        registers.for_each(|register| self.unpin(register));
    }

    /// `=/2`. A new variable just names the other side, and any other is matched against it.
    pub fn unify(&mut self, a: Word, b: Word) {
        let is_new = |term: Word| term.is_variable() && !self.scope.places.contains_key(&term);
        let (loaded, matched) = if is_new(a) || (!is_new(b) && !a.is_variable()) { (b, a) } else { (a, b) };
        let register = self.load(loaded, Some(matched));
        self.get(matched, register);
    }

    /// `is/2`.
    pub fn evaluate(&mut self, result: Word, expression: Word) {
        let register = self.compute(expression, Some(result), 0).unwrap_or_else(|| {
            let [value] = self.operands([expression], None);
            self.produce(Some(result), |target| Unary(arithmetic::Unary::IDENTITY, target, value))
        });
        self.get(result, register);
    }

    fn produce(&mut self, purpose: Option<Word>, instruction: impl FnOnce(X) -> Instruction) -> X {
        let register = self.free_register(purpose);
        self.pin(register);
        self.emit(instruction(register));
        register
    }

    /// Applies the function that `term` names, if it is one, into a pinned register.
    fn compute(&mut self, term: Word, purpose: Option<Word>, depth: usize) -> Option<X> {
        let name = self.memory.functor(term).filter(|_| depth < DEEPEST_EXPRESSION)?.name();
        match self.memory.arguments(term)[..] {
            [a] => {
                let function = arithmetic::Unary::named(self.atoms.bytes(name))?;
                let [a] = self.operands([a], Some(depth + 1));
                Some(self.produce(purpose, |target| Unary(function, target, a)))
            }
            [a, b] => {
                let function = arithmetic::Binary::named(self.atoms.bytes(name))?;
                let [a, b] = self.operands([a, b], Some(depth + 1));
                Some(self.produce(purpose, |target| match name {
                    Atom::PLUS => Add(target, a, b),
                    Atom::MINUS => Subtract(target, a, b),
                    _ => Binary(function, target, a, b),
                }))
            }
            _ => None,
        }
    }

    /// Operands for the next instruction. With a `depth`, the terms are expressions.
    pub fn operands<const N: usize>(&mut self, terms: [Word; N], depth: Option<usize>) -> [Operand; N] {
        let operands = terms.map(|term| match (self.scope.places.get(&term).copied(), i16::try_from(term.value())) {
            (Some(place @ Operand::Y(_)), _) => self.occur(term).unwrap_or(place),
            (_, Ok(value)) if term.tag() == Tag::Int => Operand::Int(value),
            _ => Operand::X(
                depth.and_then(|depth| self.compute(term, None, depth)).unwrap_or_else(|| self.load(term, None)),
            ),
        });
        for operand in operands {
            if let Operand::X(register) = operand {
                self.unpin(register);
            }
        }
        operands
    }
}

fn either(place: Operand, x: impl FnOnce(X) -> Instruction, y: impl FnOnce(Y) -> Instruction) -> Instruction {
    match place {
        Operand::X(register) => x(register),
        Operand::Y(slot) => y(slot),
        Operand::Int(_) => unreachable!("a variable is in a register or a slot"),
    }
}
