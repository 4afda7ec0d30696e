//! The user's clauses as they were written, and the instructions that each part of one became.
//!
//! A proof is told in these terms. The library has no entries, so its insides never show.

use super::goal::{Goal, Shown};
use super::instruction::{Instruction, Label, Operand};
use super::predicates::PredicateId;
use super::registers::Compiler;
use crate::syntax::tree::Tree;
use crate::term::{Atom, Atoms, Generation, Memory, Tag, Word};
use cellstep_machine::Span;
use std::ops::Range;

/// The part of a user's clause that an instruction is for. A goal is an index into [`SourceMap::goals`].
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Part {
    #[default]
    None,
    /// Matching this argument of the head, from 0.
    Argument(u8),
    Call(u32),
    /// A goal that is done in place.
    Inline(u32),
    /// Choosing among the branches of this goal.
    Branching(u32),
    /// The workings of `\+`, `findall/3` or the like.
    Hidden,
    End,
}

/// A clause or a query.
pub struct Text {
    /// Its terms. Each variable holds its index in `names` as its generation.
    pub words: Vec<Word>,
    pub names: Vec<Option<Atom>>,
    pub head: Word,
    pub body: Word,
    pub span: Span,
    pub first_goal: Option<u32>,
}

pub struct BodyGoal {
    pub term: Word,
    pub span: Span,
    /// Where its code starts.
    pub label: Label,
    /// The control construct that it is in, and the goal after it there.
    pub parent: Option<u32>,
    pub next: Option<u32>,
    /// Whether it is a goal with goals inside, as `\+` is, and not just branches.
    pub is_wrapper: bool,
    /// Where each of its variables is once it has been done in place, by the variable's address.
    pub places: Vec<(usize, Operand)>,
}

/// Reaching `label` means that a goal done in place has succeeded.
#[derive(Clone, Copy)]
pub struct Ending {
    pub label: Label,
    pub goal: u32,
    /// A jump from before this comes from another branch, and has passed the goal by.
    pub branch: Label,
    /// What runs at the label.
    pub instruction: Instruction,
}

#[derive(Default)]
pub struct SourceMap {
    pub texts: Vec<Text>,
    pub goals: Vec<BodyGoal>,
    /// In order of label.
    pub endings: Vec<Ending>,
    /// The texts of each compiled predicate, in order of predicate.
    pub predicates: Vec<(PredicateId, Range<u32>)>,
    /// The texts of dynamic clauses, in the order of the source.
    pub stored: Vec<u32>,
}

/// Where the compiler has got to in a user's clause.
#[derive(Clone, Copy, Default)]
pub struct Cursor {
    pub parent: Option<u32>,
    pub previous: Option<u32>,
    pub branch: Label,
}

impl Text {
    /// A grammar rule's own variables get the names `S0`, `S′`, `S″` and so on.
    pub fn new(mut tree: Tree, head: Word, body: Word, span: Span, atoms: &mut Atoms) -> Self {
        let mut names = Vec::new();
        for word in tree.words.iter_mut().filter(|word| word.has(Tag::Unbound)) {
            *word = word.with_generation(Generation(names.len() as u32));
            names.push(None);
        }
        let index = |variable: Word| tree.words[variable.address()].generation().0 as usize;
        tree.names.iter().for_each(|(name, variable)| names[index(*variable)] = Some(*name));
        let (mut is_met, mut count) = (vec![false; names.len()], 0);
        if names.iter().filter(|name| name.is_none()).count() > 1 {
            for variable in [head, body].into_iter().flat_map(|term| tree.memory().occurrences(term)).map(index) {
                if names[variable].is_none() && std::mem::replace(&mut is_met[variable], true) {
                    names[variable] =
                        Some(atoms.intern(
                            &["S0", "S′", "S″", "S‴"].get(count).map_or(format!("S{count}"), |it| (*it).into()),
                        ));
                    count += 1;
                }
            }
        }
        Self { words: tree.words, names, head, body, span, first_goal: None }
    }

    pub fn memory(&self) -> Memory<'_> {
        Memory(&self.words)
    }
}

impl SourceMap {
    /// The clauses of a compiled predicate.
    pub fn clauses(&self, id: PredicateId) -> &[Text] {
        let found = self.predicates.binary_search_by_key(&id.0, |(own, _)| own.0).map(|at| &self.predicates[at].1);
        found.map_or(&[], |texts| &self.texts[texts.start as usize..texts.end as usize])
    }

    /// The text of the stored clause at `span`, unless it was asserted.
    pub fn stored_at(&self, span: Span) -> Option<u32> {
        let at = self.stored.partition_point(|text| self.texts[*text as usize].span.start < span.start);
        self.stored.get(at).copied().filter(|text| self.texts[*text as usize].span.end <= span.end)
    }

    pub fn endings_at(&self, label: Label) -> usize {
        let first = self.endings.partition_point(|ending| ending.label < label);
        self.endings[first..].iter().take_while(|ending| ending.label == label).count()
    }

    /// The goals to prove after `goal`, up to the end of its clause or of the wrapper that it is in.
    pub fn after(&self, goal: u32) -> impl Iterator<Item = u32> {
        let next = |goal: &u32| {
            let outwards =
                |goal: &u32| self.goals[*goal as usize].parent.filter(|it| !self.goals[*it as usize].is_wrapper);
            std::iter::successors(Some(*goal), outwards).find_map(|goal| self.goals[goal as usize].next)
        };
        std::iter::successors(next(&goal), next)
    }
}

impl Compiler<'_> {
    /// Notes that the next instructions are for `goal`, and gives it an entry if it is one that the user wrote.
    pub fn begin_goal(&mut self, goal: &Goal, part: fn(u32) -> Part) {
        let (label, Some(cursor), map) = (self.code.here(), &mut self.cursor, &mut self.code.source_map) else {
            return;
        };
        self.scope.site.part = match goal.shown {
            Shown::Hidden => Part::Hidden,
            Shown::Verdict => cursor.parent.map_or(Part::Hidden, Part::Inline),
            Shown::Closing => cursor.previous.map_or(Part::Hidden, Part::Inline),
            Shown::As(term) | Shown::Wrapper(term) => {
                let (index, is_wrapper) = (map.goals.len() as u32, goal.shown == Shown::Wrapper(term));
                let span = if self.is_in_source { goal.span } else { Span::default() };
                map.goals.push(BodyGoal {
                    term,
                    span,
                    label,
                    parent: cursor.parent,
                    next: None,
                    is_wrapper,
                    places: Vec::new(),
                });
                if let Some(previous) = cursor.previous.replace(index) {
                    map.goals[previous as usize].next = Some(index);
                }
                if is_wrapper { Part::Hidden } else { part(index) }
            }
        };
    }

    /// Notes that `goal` has succeeded once the instructions so far have run, if it is done in place.
    pub fn end_goal(&mut self, goal: &Goal) {
        let (Some(cursor), Part::Inline(index)) = (self.cursor, self.scope.site.part) else { return };
        let place = |variable: Word| match *self.scope.places.get(&variable)? {
            Operand::X(register) if self.tenant(register) != Some(variable) => None,
            place => Some((variable.address(), place)),
        };
        let variables = goal.arguments.iter().flat_map(|term| self.memory.occurrences(*term));
        self.code.source_map.goals[index as usize].places = variables.filter_map(place).collect();
        let ending =
            Ending { label: self.code.here(), goal: index, branch: cursor.branch, instruction: Instruction::Fail };
        self.code.source_map.endings.push(ending);
    }
}
