//! The state of compiling one clause, and the giving out of registers and environment slots.
//!
//! A register is *pinned* while it holds something that no variable names, such as an argument not yet matched.

use super::code::{Code, LiveSlot, Site};
use super::instruction::{Instruction, Label, Operand, REGISTERS, X, Y};
use super::source_map::Cursor;
use super::variables::Usage;
use crate::term::{Atom, Atoms, Memory, Word};
use rustc_hash::FxHashMap;

/// What is true along one path through a clause.
#[derive(Clone, Default)]
pub struct Scope {
    /// Where each variable that has a value is.
    pub places: FxHashMap<Word, Operand>,
    /// The variable in each register.
    pub registers: Vec<Option<Word>>,
    pub site: Site,
}

pub struct Compiler<'a> {
    pub code: &'a mut Code,
    pub atoms: &'a Atoms,
    pub memory: Memory<'a>,
    pub names: FxHashMap<Word, Atom>,
    pub usage: Vec<Usage>,
    pub slots: FxHashMap<Word, Y>,
    pub scope: Scope,
    pub pins: Vec<u32>,
    pub first_temporary: usize,
    pub is_in_source: bool,
    /// `None` in the library.
    pub cursor: Option<Cursor>,
    pub is_too_large: bool,
}

impl Compiler<'_> {
    pub fn emit(&mut self, instruction: Instruction) -> Label {
        self.code.emit(instruction, self.scope.site)
    }

    pub fn pin(&mut self, register: X) {
        self.pins.resize(self.pins.len().max(usize::from(register) + 1), 0);
        self.pins[usize::from(register)] += 1;
    }

    pub fn unpin(&mut self, register: X) {
        self.pins[usize::from(register)] -= 1;
    }

    /// The variable in `register`, if it is still needed.
    pub fn tenant(&self, register: X) -> Option<Word> {
        let variable = (*self.scope.registers.get(usize::from(register))?)?;
        (self.usage[variable.address()].remaining > 0).then_some(variable)
    }

    fn is_free(&self, register: X) -> bool {
        self.pins.get(usize::from(register)).is_none_or(|pins| *pins == 0) && self.tenant(register).is_none()
    }

    /// A free register: the one in which a call wants `purpose`, if that can be had.
    pub fn free_register(&mut self, purpose: Option<Word>) -> X {
        let hint = purpose.filter(|term| term.is_variable()).and_then(|variable| self.usage[variable.address()].hint);
        let found =
            hint.into_iter().chain(self.first_temporary as X..REGISTERS as X).find(|register| self.is_free(*register));
        self.is_too_large |= found.is_none();
        found.unwrap_or(0)
    }

    pub fn settle(&mut self, variable: Word, register: X) {
        let registers = &mut self.scope.registers;
        registers.resize(registers.len().max(usize::from(register) + 1), None);
        registers[usize::from(register)] = Some(variable);
        self.scope.places.insert(variable, Operand::X(register));
    }

    /// Counts one occurrence of `variable`, and says where it is if this is not the first.
    pub fn occur(&mut self, variable: Word) -> Option<Operand> {
        self.usage[variable.address()].remaining -= 1;
        self.scope.places.get(&variable).copied()
    }

    /// Finds a place for a variable that the next instruction sets.
    pub fn place(&mut self, variable: Word) -> Operand {
        if !self.usage[variable.address()].is_permanent {
            let register = self.free_register(Some(variable));
            self.settle(variable, register);
            return Operand::X(register);
        }
        self.is_too_large |= self.slots.len() >= usize::from(Y::MAX);
        let next = self.slots.len() as Y;
        let slot = *self.slots.entry(variable).or_insert(next);
        self.code.slots.push(LiveSlot { slot, name: self.names.get(&variable).copied(), before: self.scope.site.live });
        self.scope.site.live = self.code.slots.len() as u32 - 1;
        self.scope.places.insert(variable, Operand::Y(slot));
        Operand::Y(slot)
    }

    /// The first occurrence of a variable that the next instruction sets.
    pub fn define(&mut self, variable: Word) -> Operand {
        self.occur(variable);
        self.place(variable)
    }

    pub fn is_void(&self, variable: Word) -> bool {
        self.usage[variable.address()].remaining == 0
    }

    pub fn stays_in_register(&self, variable: Word) -> bool {
        !self.usage[variable.address()].is_permanent
    }
}
