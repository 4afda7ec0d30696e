//! What the next few instructions will build. The layout makes room for all of it at once, where it would otherwise
//! shift at each slot that is filled.

use crate::compile::instruction::{Instruction, Instruction::*, Operand};
use crate::machine::Prolog;
use crate::machine::process::FRAME_HEADER;
use crate::machine::step::Step;
use crate::term::{Address, Tag, Word};
use rustc_hash::FxHashMap;

const MOST_INSTRUCTIONS: usize = 120;
/// Room kept for more cells than this would crowd out those that exist.
const MOST_CELLS: usize = 12;

/// The heap as it will be when the clause next calls, tests or fails.
pub struct Plan<'a> {
    m: &'a Prolog,
    /// The cells to come, with their sizes. Their addresses are made up, and lie past the heap's end.
    pub cells: Vec<(Word, usize)>,
    words: FxHashMap<Address, Word>,
    /// Registers, and environment slots after them.
    places: FxHashMap<usize, Word>,
    /// S, and whether the mode is write.
    cursor: (Address, bool),
}

fn is_unify(instruction: Instruction) -> bool {
    use Instruction as I;
    matches!(instruction, I::UnifyVariableX(_) | I::UnifyVariableY(_) | I::UnifyValueX(_) | I::UnifyValueY(_))
        || matches!(instruction, I::UnifyConstant(_) | I::UnifyVoid)
}

impl<'a> Plan<'a> {
    /// A plan to change nothing.
    pub fn none(m: &'a Prolog) -> Self {
        Self { m, cells: Vec::new(), words: FxHashMap::default(), places: FxHashMap::default(), cursor: (0, false) }
    }

    pub fn after(m: &'a Prolog, step: Option<Step>) -> Self {
        use Step::{Argument, Bind, Get, Made, Put, Trail};
        let (before, after) = m.code.instructions.split_at(m.p as usize + 1);
        let instruction = before[m.p as usize];
        let goes_on = match step {
            Some(Put { .. } | Get { .. } | Made { .. } | Argument { .. }) => true,
            Some(Bind { .. } | Trail { .. }) => {
                !matches!(instruction, Call(_) | Execute(_) | RetryClause | Builtin(..))
            }
            Some(Step::Instruction) => {
                !m.in_hand.is_throwing && !matches!(instruction, Proceed | Jump(_) | Call(_) | Execute(_))
            }
            _ => false,
        };
        if !goes_on {
            return Self::none(m);
        }
        let run = |most_cells: usize| {
            let mut plan = Self::none(m);
            if let (Some(Made { .. }), GetList(a) | GetStructure(_, a)) = (step, instruction) {
                plan.words.insert(m.argument(a).address(), m.in_hand.structure);
            }
            if after.first().is_some_and(|next| is_unify(*next)) {
                let done = before.iter().rev().take_while(|it| is_unify(**it)).count();
                let slot = m.memory().slots(m.in_hand.structure).start + done;
                plan.cursor = (slot, m.heap.words[slot] == Word::BLANK);
            }
            after.iter().take(MOST_INSTRUCTIONS).try_for_each(|next| plan.run(*next, most_cells));
            plan
        };
        let whole = run(MOST_CELLS + 1);
        if whole.cells.len() > MOST_CELLS { run(0) } else { whole }
    }

    /// The word that will be at `at`.
    pub fn word(&self, at: Address) -> Word {
        self.words.get(&at).or(self.m.heap.words.get(at)).copied().unwrap_or(Word::BLANK)
    }

    /// The cell, old or to come, that holds `slot`.
    pub fn cell_of(&self, slot: Address) -> Word {
        let planned = self.cells.iter().rfind(|(cell, _)| cell.address() <= slot);
        planned.map_or_else(|| self.m.cell_of(slot), |(cell, _)| *cell)
    }

    fn deref(&self, mut word: Word) -> Word {
        while word.is_variable() && !self.word(word.address()).has(Tag::Unbound) {
            word = self.word(word.address());
        }
        word
    }

    fn key(place: Operand) -> usize {
        match place {
            Operand::X(x) => usize::from(x),
            Operand::Y(y) => usize::from(y) + (1 << 16),
            Operand::Int(_) => usize::MAX,
        }
    }

    fn get(&self, place: Operand) -> Word {
        let process = &self.m.process;
        self.deref(self.places.get(&Self::key(place)).copied().unwrap_or_else(|| match place {
            Operand::Y(y) => process.frames[process.e + FRAME_HEADER + usize::from(y)],
            Operand::X(x) => self.m.x[x],
            Operand::Int(value) => Word::int(value.into()),
        }))
    }

    fn set(&mut self, place: Operand, word: Word) {
        self.places.insert(Self::key(place), word);
    }

    /// A new variable, list cell or structure, which S is then at.
    fn make(&mut self, tag: Tag, first: Word, most_cells: usize) -> Option<Word> {
        let at = self.cells.last().map_or(self.m.heap.words.len(), |(cell, size)| cell.address() + size);
        let size = if tag == Tag::Structure { 1 + first.arity() } else { 1 + usize::from(tag == Tag::List) };
        (self.cells.len() < most_cells).then_some(())?;
        self.cells.push((Word::pointer(tag, at), size));
        self.words.insert(at, first);
        self.cursor = (at + usize::from(tag == Tag::Structure), true);
        Some(Word::pointer(tag, at))
    }

    /// Unifies two terms, unless that takes more than binding a variable to something else.
    fn unify(&mut self, a: Word, b: Word) -> Option<()> {
        match (a.is_variable(), b.is_variable()) {
            _ if a == b => {}
            (true, false) => _ = self.words.insert(a.address(), b),
            (false, true) => _ = self.words.insert(b.address(), a),
            _ => return None,
        }
        Some(())
    }

    fn open(&mut self, tag: Tag, first: Word, term: Word, most_cells: usize) -> Option<()> {
        if term.is_variable() {
            let cell = self.make(tag, first, most_cells)?;
            return self.unify(term, cell);
        }
        self.cursor = (term.address() + usize::from(tag == Tag::Structure), false);
        (term.has(tag) && (tag == Tag::List || self.word(term.address()) == first)).then_some(())
    }

    /// A `unify` instruction that gives the slot at S a value, or else puts what it holds in `into`.
    fn argument(&mut self, value: Option<Word>, into: Option<Operand>) -> Option<()> {
        let (slot, is_write) = self.cursor;
        self.cursor.0 += 1;
        if is_write {
            self.words.insert(slot, value.unwrap_or(Word::UNBOUND));
        } else if let Some(value) = value {
            self.unify(self.deref(Word::reference(slot)), value)?;
        }
        into.into_iter().for_each(|place| self.set(place, Word::reference(slot)));
        Some(())
    }

    /// Follows one instruction, unless it fails or does more than move and match.
    fn run(&mut self, instruction: Instruction, most_cells: usize) -> Option<()> {
        use Operand::{X, Y};
        match instruction {
            GetVariableX(to, from) | PutValueX(from, to) => self.set(X(to), self.get(X(from))),
            GetVariableY(y, a) => self.set(Y(y), self.get(X(a))),
            PutValueY(y, a) => self.set(X(a), self.get(Y(y))),
            PutConstant(constant, a) => self.set(X(a), constant),
            GetValueX(x, a) => self.unify(self.get(X(x)), self.get(X(a)))?,
            GetValueY(y, a) => self.unify(self.get(Y(y)), self.get(X(a)))?,
            GetConstant(constant, a) => self.unify(constant, self.get(X(a)))?,
            GetList(a) => self.open(Tag::List, Word::BLANK, self.get(X(a)), most_cells)?,
            GetStructure(functor, a) => self.open(Tag::Structure, functor, self.get(X(a)), most_cells)?,
            PutList(a) => self.make(Tag::List, Word::BLANK, most_cells).map(|cell| self.set(X(a), cell))?,
            PutStructure(f, a) => self.make(Tag::Structure, f, most_cells).map(|cell| self.set(X(a), cell))?,
            PutVariableX(a) | PutVariableY(_, a) => {
                let variable = self.make(Tag::Ref, Word::UNBOUND, most_cells)?;
                self.set(X(a), variable);
                if let PutVariableY(y, _) = instruction {
                    self.set(Y(y), variable);
                }
            }
            UnifyVariableX(x) => self.argument(None, Some(X(x)))?,
            UnifyVariableY(y) => self.argument(None, Some(Y(y)))?,
            UnifyValueX(x) => self.argument(Some(self.get(X(x))), None)?,
            UnifyValueY(y) => self.argument(Some(self.get(Y(y))), None)?,
            UnifyConstant(constant) => self.argument(Some(constant), None)?,
            UnifyVoid => self.argument(None, None)?,
            GetLevel(_) | NeckCut | Cut(..) => {}
            _ => return None,
        }
        Some(())
    }
}
