//! Decides how much of an area is shown in a room: all of it if that fits, and else the most relevant that do.

use super::block::Block;
use super::sheet::{MOST_LINES, Sheet};
use super::table::place;
use super::trial::{Style, Trial};
use cellstep_scene::Group;
use kurbo::Size;
use std::collections::BTreeMap;

const ROOMY: Style = Style { is_roomy: true, is_dense: false, is_turned: false, lines: MOST_LINES };
const TIGHT: Style = Style { is_roomy: false, ..ROOMY };
const DENSE: Style = Style { is_dense: true, ..TIGHT };
const SHORT: Style = Style { lines: 3, ..DENSE };
const SHORTEST: Style = Style { lines: 1, ..DENSE };
/// After the most relevant things are in, this many others may fail to fit in the gaps before the search ends.
const MOST_MISSES: usize = 10;
/// No layout is denser than this, so more than that need not be tried.
const DENSEST: f64 = 1.05;

/// What is shown or folded as one: a thing, or a row or column of a table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Unit {
    Thing(usize),
    Row(usize, usize),
    Column(usize, usize),
}

/// How much of an area a size is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    /// What must be in view, or else the one most relevant thing.
    Needed,
    /// Everything, packed close.
    Whole,
    /// Everything, with room to grow.
    Roomy,
}

/// An area's units, in the order in which they get room.
pub(super) struct Chooser<'a> {
    pub sheet: &'a Sheet<'a>,
    units: Vec<Unit>,
    /// How many of the first units must be in view.
    needed: usize,
    /// For each thing, the places in `units` of the two that show it: its row and column, or itself twice.
    keys: Vec<[Option<usize>; 2]>,
    /// The space that each thing takes.
    footprints: Vec<f64>,
}

impl<'a> Chooser<'a> {
    pub fn new(sheet: &'a Sheet<'a>) -> Self {
        let things = &sheet.area.things;
        let units_of = |at: usize| match sheet.forest.table_of(sheet.area, at).map(|it| (it, things[it].group)) {
            Some((group, Some(Group::Table(table)))) => {
                let (row, column) = place(things[at].node.place);
                let (is_row, is_column) = (row >= table.head_rows, column >= table.head_columns);
                [is_row.then_some(Unit::Row(group, row)), is_column.then_some(Unit::Column(group, column))]
            }
            _ if sheet.is_table(at) && sheet.forest.groups.contains(&Some(at)) => [None; 2],
            _ => [Some(Unit::Thing(at)); 2],
        };
        let own: Vec<_> = (0..things.len()).map(units_of).collect();
        let mut order: Vec<usize> = (0..things.len()).collect();
        // A heading is as relevant as its row or column, unless it is needed itself.
        order.sort_by_key(|at| (!sheet.is_needed[*at], own[*at].contains(&None), sheet.priorities[*at]));
        let (mut units, mut places, mut needed) = (Vec::new(), BTreeMap::new(), 0);
        for at in order {
            for unit in own[at].into_iter().flatten() {
                places.entry(unit).or_insert_with(|| {
                    units.push(unit);
                    units.len() - 1
                });
            }
            needed = if sheet.is_needed[at] { units.len() } else { needed };
        }
        let keys = own.iter().map(|units| units.map(|unit| unit.map(|unit| places[&unit]))).collect();
        let footprint = |(at, figure)| match sheet.forest.table_of(sheet.area, at) {
            Some(_) => crate::Figure::bounds(figure).area(),
            None => sheet.footprint(figure, true).area().min(20_000.0),
        };
        Self { sheet, units, needed, keys, footprints: sheet.figures.iter().enumerate().map(footprint).collect() }
    }

    /// The things that the units for which `is_chosen` show, with their groups.
    fn shown(&self, is_chosen: &dyn Fn(usize) -> bool) -> Vec<bool> {
        let groups = &self.sheet.forest.groups;
        let is_in = |keys: &[Option<usize>; 2]| keys.iter().flatten().all(|unit| is_chosen(*unit));
        let mut shown: Vec<_> = self.keys.iter().map(|keys| keys.iter().any(Option::is_some) && is_in(keys)).collect();
        for at in (0..shown.len()).rev() {
            if let Some(group) = groups[at].filter(|_| shown[at]) {
                shown[group] = true;
            }
        }
        for at in (0..shown.len()).filter(|at| self.keys[*at] == [None; 2] && !self.sheet.is_table(*at)) {
            shown[at] = groups[at].is_some_and(|group| shown[group]);
        }
        shown
    }

    fn space(&self, shown: &[bool]) -> f64 {
        self.footprints.iter().zip(shown).filter(|(_, is_shown)| **is_shown).map(|(space, _)| space).sum()
    }

    fn attempt(&self, is_chosen: &dyn Fn(usize) -> bool, room: Size, style: Style) -> Option<(Trial<'a>, Block)> {
        let shown = Some(self.shown(is_chosen)).filter(|shown| self.space(shown) <= DENSEST * room.area())?;
        let trial = Trial::new(self.sheet, shown, room, style);
        let block = trial.lay_out();
        let size = block.bounds().size();
        (size.width <= room.width + 0.5 && size.height <= room.height + 0.5).then_some((trial, block))
    }

    /// The size that things take at the width of `room`, and their strain. Past its height, it is an estimate.
    pub fn size(&self, room: Size, extent: Extent) -> (Size, f64) {
        let shown = self.shown(&|unit| extent != Extent::Needed || unit < self.needed.max(1));
        let estimate = self.space(&shown) / room.width;
        if estimate > room.height {
            return (Size::new(room.width, estimate * 1.4), 0.0);
        }
        let style = match extent {
            Extent::Needed => SHORT,
            Extent::Whole => DENSE,
            Extent::Roomy => ROOMY,
        };
        let style = Style { is_turned: self.sheet.is_taller_than(room.height * 0.9), ..style };
        let block = Trial::new(self.sheet, shown, Size::new(room.width, 0.0), style).lay_out();
        let size = block.bounds().size();
        // What is too wide cannot be shown whole at any height.
        let squeezed = Size::new(room.width, (size.height * size.width / room.width).max(room.height + 1.0));
        (if size.width > room.width + 0.5 { squeezed } else { size }, block.strain.min(1.0))
    }

    pub fn choose(&self, room: Size) -> (Trial<'a>, Block) {
        let has_long_text = self.sheet.figures.iter().any(|figure| figure.rect.width() > room.width);
        let is_turned = self.sheet.is_taller_than(room.height);
        let [turned, short, shortest] = [DENSE, SHORT, SHORTEST].map(|style| Style { is_turned, ..style });
        let styles =
            [ROOMY, TIGHT, DENSE].into_iter().chain(is_turned.then_some(turned)).chain(has_long_text.then_some(short));
        let mut whole: Option<(Trial, Block)> = None;
        for style in styles {
            // Room to grow in is not worth bending a shape for.
            if whole.as_ref().is_none_or(|(trial, block)| trial.style.is_roomy && block.strain > 0.09) {
                let other = self.attempt(&|_| true, room, style);
                whole =
                    other.filter(|other| whole.as_ref().is_none_or(|it| other.1.strain + 0.09 < it.1.strain)).or(whole);
            }
        }
        if let Some(whole) = whole {
            return whole;
        }
        let is_enough = |style| self.attempt(&|unit| unit < self.needed.max(1), room, style).is_some();
        let style = if !has_long_text || is_enough(short) { short } else { shortest };
        let nothing = Trial::new(self.sheet, self.shown(&|_| false), room, style);
        let (mut best, mut fits, mut fails) = ((nothing, Block::default()), 0, self.units.len() + 1);
        while fails - fits > 1 {
            let count = fits.midpoint(fails);
            match self.attempt(&|unit| unit < count, room, style) {
                Some(laid) => (best, fits) = (laid, count),
                None => fails = count,
            }
        }

        // One structure has run out of room, but others may not have.
        let mut is_chosen: Vec<_> = (0..self.units.len()).map(|unit| unit < fits).collect();
        let mut missed = Vec::new();
        for unit in fits..self.units.len() {
            if missed.len() >= MOST_MISSES {
                break;
            }
            if unit < self.needed || self.is_worth_trying(self.units[unit], &missed, &best.0) {
                is_chosen[unit] = true;
                match self.attempt(&|unit| is_chosen[unit], room, style) {
                    Some(laid) => best = laid,
                    None => (is_chosen[unit], ()) = (false, missed.push(self.units[unit])),
                }
            }
        }
        best
    }

    /// Whether a unit could fit after those that `missed`: it starts a structure, or is next to what is shown.
    fn is_worth_trying(&self, unit: Unit, missed: &[Unit], trial: &Trial) -> bool {
        let forest = &self.sheet.forest;
        match unit {
            Unit::Row(table, _) => !missed.iter().any(|it| matches!(it, Unit::Row(other, _) if *other == table)),
            Unit::Column(table, _) => !missed.iter().any(|it| matches!(it, Unit::Column(other, _) if *other == table)),
            Unit::Thing(thing) => {
                forest.parents[thing].is_none_or(|tie| trial.is_shown[tie.from])
                    || forest.children[thing].iter().any(|child| trial.is_shown[*child])
            }
        }
    }
}
