//! Compiles one clause: its environment, its calls and its control.

use super::code::{Code, Site};
use super::goal::{Analysed, Branch, Goal, Kind, Shown, refusal};
use super::instruction::{FAIL, Instruction, Instruction::*, Label, X};
use super::predicates::PredicateId;
use super::registers::{Compiler, Scope};
use super::source_map::{Cursor, Part, Text};
use super::variables::{Census, occurrences};
use crate::syntax::tree::{Spanned, Tree};
use crate::term::{Atoms, Word};
use cellstep_machine::Span;
use rustc_hash::FxHashMap;

/// A clause or query, ready to compile.
pub struct Clause {
    pub tree: Tree,
    pub head: Spanned,
    pub body: Vec<Goal>,
    /// Its body as it was read, if the user wrote it.
    pub written: Option<Word>,
    /// The variable that holds the level of its cuts.
    pub level: Word,
    /// Whether its spans are places in the user's source.
    pub is_in_source: bool,
}

impl Clause {
    pub fn span(&self) -> Span {
        if self.is_in_source { self.head.1 } else { Span::default() }
    }

    /// Emits the clause as a new unit, after `choice` if it has one. Returns the label past that.
    pub fn compile(
        mut self,
        code: &mut Code,
        atoms: &mut Atoms,
        name: Option<(PredicateId, u32)>,
        choice: Option<Instruction>,
    ) -> Analysed<Label> {
        let memory = self.tree.memory();
        let head = memory.arguments(self.head.0);
        let census = Census::of(memory, &head, &mut self.body, self.level);
        code.begin(name.map(|name| name.0), name.map_or(0, |name| name.1), census.arguments);
        let site = Site { span: self.span(), ..Site::default() };
        if let Some(choice) = choice {
            code.emit(choice, site);
        }
        let (entry, first_goal) = (code.here(), code.source_map.goals.len() as u32);
        let mut compiler = Compiler {
            names: self.tree.names.iter().map(|(name, variable)| (*variable, *name)).collect(),
            scope: Scope { site, ..Scope::default() },
            first_temporary: census.arguments,
            usage: census.usage,
            is_in_source: self.is_in_source,
            cursor: self.written.map(|_| Cursor::default()),
            slots: FxHashMap::default(),
            pins: Vec::new(),
            is_too_large: false,
            code,
            atoms,
            memory,
        };
        if census.needs_environment {
            compiler.scope.site.framed = true;
            compiler.emit(Allocate(0));
        }
        compiler.head(&head, self.level);
        compiler.goals(&self.body, true);
        if census.needs_environment {
            compiler.code.instructions[entry as usize] = Allocate(compiler.slots.len() as u16);
        }
        if compiler.is_too_large {
            return Err(refusal("clause-too-large", self.head.1));
        }
        let first_goal = (code.source_map.goals.len() as u32 > first_goal).then_some(first_goal);
        let text = self.keep_text(code, atoms, first_goal);
        code.units.last_mut().into_iter().for_each(|unit| unit.text = text);
        Ok(entry)
    }

    /// Adds the clause to the source map, if the user wrote it.
    pub fn keep_text(self, code: &mut Code, atoms: &mut Atoms, first_goal: Option<u32>) -> Option<u32> {
        let (body, span, texts) = (self.written?, self.span(), &mut code.source_map.texts);
        texts.push(Text { first_goal, ..Text::new(self.tree, self.head.0, body, span, atoms) });
        Some(texts.len() as u32 - 1)
    }
}

impl Compiler<'_> {
    fn head(&mut self, arguments: &[Word], level: Word) {
        (0..arguments.len()).for_each(|register| self.pin(register as X));
        for (register, term) in arguments.iter().enumerate() {
            self.set_part(Part::Argument(register as u8));
            self.get(*term, register as X);
        }
        if self.usage[level.address()].remaining > 0 {
            let place = self.define(level);
            self.emit(GetLevel(place));
        }
    }

    fn set_part(&mut self, part: Part) {
        self.scope.site.part = if self.cursor.is_some() { part } else { Part::None };
    }

    fn leave(&mut self, last: Instruction) {
        if self.scope.site.framed {
            (self.scope.site.framed, self.scope.site.live) = (false, 0);
            self.emit(Deallocate);
        }
        self.emit(last);
    }

    fn goals(&mut self, goals: &[Goal], is_tail: bool) {
        for (index, goal) in goals.iter().enumerate() {
            let is_last = is_tail && index + 1 == goals.len();
            if self.is_in_source {
                self.scope.site.span = goal.span;
            }
            match &goal.kind {
                Kind::Branches(branches) => {
                    self.begin_goal(goal, Part::Branching);
                    self.initialise_shared(goal);
                    self.branches(branches, is_last, goal.shown == Shown::Hidden);
                }
                Kind::Call(_) | Kind::Fail => {
                    self.begin_goal(goal, if let Kind::Fail = goal.kind { Part::Inline } else { Part::Call });
                    self.goal(goal, is_last);
                }
                _ => {
                    self.begin_goal(goal, Part::Inline);
                    self.goal(goal, is_last);
                    self.end_goal(goal);
                }
            }
        }
        if is_tail
            && !goals
                .last()
                .is_some_and(|goal| matches!(goal.kind, Kind::Call(_) | Kind::Branches(_) | Kind::Answer | Kind::Fail))
        {
            self.set_part(Part::End);
            self.leave(Proceed);
        }
    }

    #[inline(never)]
    fn goal(&mut self, goal: &Goal, is_last: bool) {
        let arguments = &goal.arguments[..];
        let instruction = match goal.kind {
            Kind::Call(predicate) => {
                self.put_arguments(arguments);
                self.scope.registers.clear();
                if is_last {
                    return self.leave(Execute(predicate));
                }
                Call(predicate)
            }
            Kind::Builtin(predicate, index) => {
                self.put_arguments(arguments);
                Builtin(predicate, index)
            }
            Kind::Unify => return self.unify(arguments[0], arguments[1]),
            Kind::Evaluate => return self.evaluate(arguments[0], arguments[1]),
            Kind::Compare(relation) => {
                let [a, b] = self.operands([arguments[0], arguments[1]], Some(0));
                Compare(relation, a, b, FAIL)
            }
            Kind::Order(relation) => {
                let [a, b] = self.operands([arguments[0], arguments[1]], None);
                Order(relation, a, b, FAIL)
            }
            Kind::Is(test) => Is(test, self.operands([arguments[0]], None)[0], FAIL),
            Kind::Cut(is_in_condition) => Cut(self.operands([arguments[0]], None)[0], is_in_condition.into()),
            Kind::NeckCut => NeckCut,
            Kind::True => return,
            Kind::Answer => Answer,
            Kind::Fail | Kind::Branches(_) => Fail,
        };
        self.emit(instruction);
    }

    /// Makes each variable that is new in `branches` and used after them, so that it exists whichever is taken.
    #[inline(never)]
    fn initialise_shared(&mut self, branches: &Goal) {
        let inside = occurrences(self.memory, branches);
        let mut counts: FxHashMap<Word, u32> = FxHashMap::default();
        inside.iter().for_each(|variable| *counts.entry(*variable).or_default() += 1);
        for variable in inside {
            if !self.scope.places.contains_key(&variable)
                && self.usage[variable.address()].remaining > counts[&variable]
            {
                self.usage[variable.address()].remaining += 1;
                let register = self.load(variable, None);
                self.unpin(register);
            }
        }
    }

    fn branches(&mut self, branches: &[Branch], is_tail: bool, is_hidden: bool) {
        let (mut before, outside) = (self.scope.clone(), self.cursor);
        let mut exits = Vec::new();
        for (index, branch) in branches.iter().enumerate() {
            let is_final = index + 1 == branches.len();
            let test = branch.condition.as_ref().filter(|condition| condition.is_test());
            let mut jumps = Vec::new();
            if let Some(outside) = outside.filter(|_| !is_hidden) {
                self.cursor = Some(Cursor { parent: outside.previous, previous: None, branch: self.code.here() });
            }
            if let Some(test) = test {
                for goal in test.goals.chunks(1) {
                    self.goals(goal, false);
                    jumps.push(self.code.here() - 1);
                }
            } else if let Some(condition) = &branch.condition {
                let level = self.define(condition.level);
                self.emit(GetChoice(level));
                jumps.push(self.emit(TryMeElse(FAIL, 0)));
                self.goals(&condition.goals, false);
                self.scope.site.part = before.site.part;
                let [level] = self.operands([condition.level], None);
                self.emit(if condition.is_soft { SoftCut(level) } else { Cut(level, 0) });
            } else if !is_final {
                jumps.push(self.emit(TryMeElse(FAIL, 0)));
            }
            self.goals(&branch.body, is_tail);
            if !is_final && !is_tail {
                exits.push(self.emit(Jump(FAIL)));
            }
            if test.is_none() {
                before.registers.clear();
            }
            self.scope.clone_from(&before);
            if test.is_none() && branch.condition.as_ref().is_some_and(|condition| condition.is_soft) {
                // A soft cut moves the alternative back to here.
                self.set_part(Part::Hidden);
                let stub = self.emit(TrustMe);
                self.code.stubs.push(stub);
                self.emit(Fail);
                self.scope.site.part = before.site.part;
            }
            jumps.into_iter().for_each(|jump| self.code.land(jump));
            if test.is_none() && !is_final {
                self.emit(TrustMe);
            }
        }
        exits.into_iter().for_each(|exit| self.code.land(exit));
        self.cursor = outside;
    }
}
