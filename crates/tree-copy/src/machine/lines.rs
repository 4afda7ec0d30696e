//! The lines that the algorithms have in common.

use super::notes::Role;
use super::setup::Area;
use super::step::{ACCESS, CELL, LINE, Line, Step};
use super::word::{Address, Cell, Kind, Word};
use super::{Copier, Stop};
use crate::copy::Strategy;
use crate::syntax;
use cellstep_machine::{Grains, Observer};

impl Copier {
    #[inline(always)]
    pub(crate) fn did(&self, line: Line, grains: Grains, observer: &mut impl Observer<Self>) {
        observer.step(self, Step { line, grains });
    }

    #[inline(always)]
    pub(crate) fn read(&mut self, cell: Address, line: Line, observer: &mut impl Observer<Self>) -> Cell {
        let contents = self.memory.read(cell);
        self.did(line, ACCESS, observer);
        contents
    }

    /// Writes a cell. `role` is what that makes of it, if it is in the copy.
    #[inline(always)]
    pub(crate) fn write(
        &mut self,
        cell: Address,
        contents: Cell,
        role: Role,
        line: Line,
        observer: &mut impl Observer<Self>,
    ) {
        self.put(cell, contents, role, observer);
        self.did(line, ACCESS, observer);
    }

    #[inline(always)]
    pub(crate) fn put(&mut self, cell: Address, contents: Cell, role: Role, observer: &impl Observer<Self>) {
        self.memory.write(cell, contents);
        self.finished += u64::from(role == Role::Final && cell >= self.memory.copy_area);
        if let Some(note) = observer.draws().then(|| self.notes.get_mut(cell)).flatten() {
            (note.role, note.agent) = (role, self.agent as u8);
        }
    }

    /// Gets a cell for the copy of `original`, which goes in a slot of the cell above, with no step of its own.
    #[inline(always)]
    pub(crate) fn claim(
        &mut self,
        original: Address,
        under: Option<(Address, usize)>,
        observer: &impl Observer<Self>,
    ) -> Result<Address, Stop> {
        let copy = self.memory.new_cell(self.setup.copy_of(self.agent)).ok_or(Stop::Exhausted)?;
        if observer.draws() || self.original.is_cyclic {
            self.notes.add(copy, original, under, self.agent);
        }
        self.vars.child = Some((original, copy));
        Ok(copy)
    }

    /// `new_cell()`, which is an access unless the area is contiguous.
    #[inline(always)]
    pub(crate) fn take(
        &mut self,
        original: Address,
        under: Option<(Address, usize)>,
        line: Line,
        observer: &mut impl Observer<Self>,
    ) -> Result<Address, Stop> {
        let copy = self.claim(original, under, observer)?;
        match line {
            Line::TakeRoot => (self.vars.copy, self.vars.copycell, self.vars.n) = (Some(copy), Some(copy), Some(copy)),
            Line::TakeCar => self.vars.copycar = Some(copy),
            Line::TakeCdr => self.vars.copycdr = Some(copy),
            _ => {}
        }
        self.did(line, if self.setup.area == Area::Contiguous { LINE } else { ACCESS }, observer);
        Ok(copy)
    }

    /// Reads `oldcell`, to copy it into `copycell`, beside the checks that know when that goes wrong.
    #[inline(always)]
    pub(crate) fn read_old(
        &mut self,
        oldcell: Address,
        copycell: Address,
        observer: &mut impl Observer<Self>,
    ) -> Result<Cell, Stop> {
        let old = self.memory.read(oldcell);
        self.take_in_hand(oldcell, copycell, old);
        let line = if self.needs_checks { self.check(oldcell, copycell, old)? } else { Line::Read };
        self.did(line, ACCESS, observer);
        self.did(Line::Classify(self.vars.kind), LINE, observer);
        Ok(old)
    }

    #[inline(always)]
    pub(crate) fn take_in_hand(&mut self, oldcell: Address, copycell: Address, old: Cell) {
        (self.vars.in_hand, self.vars.old, self.vars.kind) = (Some((oldcell, copycell)), Some(old), old.kind());
        (self.vars.copycar, self.vars.copycdr) = (None, None);
        self.cells += 1;
        self.ff_cells += u64::from(self.vars.kind == Kind::FF);
        if old.car == Word::WIDE {
            let subtrees = self.memory.store.children(oldcell).count();
            self.vars.kind = [Kind::AA, Kind::AF, Kind::FF][subtrees.min(2)];
            self.ff_cells += subtrees.saturating_sub(1) as u64;
        }
    }

    #[cold]
    fn check(&mut self, oldcell: Address, copycell: Address, old: Cell) -> Result<Line, Stop> {
        let bit = 1 << self.setup.copy_of(self.agent);
        let is_again =
            self.notes.readers.get_mut(oldcell.index()).is_some_and(|it| std::mem::replace(it, *it | bit) & bit != 0);
        if is_again && self.original.is_cyclic && self.notes.is_inside_itself(copycell) {
            return Err(Stop::Cycle);
        }
        if old != self.original.store.get(oldcell) {
            return Err(Stop::Disturbed);
        }
        if is_again {
            self.copied_twice.get_or_insert(oldcell);
        }
        Ok(if is_again { Line::ReadAgain } else { Line::Read })
    }

    /// Gives `copycell` its final contents.
    #[inline(always)]
    pub(crate) fn fill(&mut self, copycell: Address, cell: Cell, observer: &mut impl Observer<Self>) {
        self.write(copycell, cell, Role::Final, Line::Fill, observer);
    }

    /// The last write of a walk. It completes the copy, unless other workers are still at it.
    pub(crate) fn finish(&mut self, copycell: Address, cell: Cell, observer: &mut impl Observer<Self>) {
        self.put(copycell, cell, Role::Final, observer);
        self.vars.oldcell = None;
        let is_last = self.setup.workers == 1 || !self.anyone_is_busy();
        if is_last {
            self.print_copy();
        }
        self.did(if is_last { Line::Finish } else { Line::Rest }, ACCESS.and(CELL), observer);
    }

    pub(super) fn print_copy(&mut self) {
        let may_share = self.setup.strategy == Strategy::Robson && !self.original.is_tree;
        syntax::write(self.copy(), &self.memory.store, &self.original.atoms, may_share, &mut self.output);
    }

    #[inline(always)]
    pub(crate) fn move_copy(&mut self, copycell: Address, observer: &mut impl Observer<Self>) {
        self.vars.copycell = Some(copycell);
        self.did(Line::MoveCopy, LINE, observer);
    }

    #[inline(always)]
    pub(crate) fn move_old(&mut self, oldcell: Address, observer: &mut impl Observer<Self>) {
        self.vars.oldcell = Some(oldcell);
        self.did(Line::MoveOld, LINE.and(CELL), observer);
    }
}
