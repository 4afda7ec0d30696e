//! What is shown or folded as one, and the orders in which such units get room.

use super::sheet::Sheet;
use super::table::place;
use cellstep_machine::Order;
use cellstep_scene::Group;
use litemap::LiteMap;

/// A thing, or a row or column of a table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Unit {
    Thing(usize),
    Row(usize, usize),
    Column(usize, usize),
}

impl Unit {
    /// The units that compete for the same width or height: one table's rows, its columns, or all things.
    pub fn series(self) -> Self {
        match self {
            Self::Thing(_) => Self::Thing(0),
            Self::Row(table, _) => Self::Row(table, 0),
            Self::Column(table, _) => Self::Column(table, 0),
        }
    }
}

/// An area's units. The orders are of indices into `all`.
pub(super) struct Units {
    pub all: Vec<Unit>,
    pub by_rank: Vec<usize>,
    /// The same without what is spare.
    pub claiming: Vec<usize>,
    /// Those that must be in view, the most important first.
    pub needed: Vec<usize>,
    /// For each thing, the two that show it: its row and column, or itself twice. A heading has one.
    keys: Vec<[Option<usize>; 2]>,
    /// Where each is in its series, as it is read.
    places: Vec<usize>,
}

impl Units {
    pub fn of(sheet: &Sheet) -> Self {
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
        // A heading is as relevant as its row or column.
        order.order_by_key(|at| (own[*at].contains(&None), sheet.priorities[*at], sheet.depths[*at]));
        let (mut all, mut numbers) = (Vec::new(), LiteMap::new_vec());
        for unit in order.into_iter().flat_map(|at| own[at]).flatten() {
            numbers.entry(unit).or_insert_with(|| {
                all.push(unit);
                all.len() - 1
            });
        }
        let keys: Vec<_> = own.iter().map(|units| units.map(|unit| unit.map(|unit| numbers[&unit]))).collect();
        let mut needed = Vec::new();
        for &thing in &sheet.needed {
            // A table is in view if its most relevant element is.
            let members = (thing..things.len())
                .filter(|at| sheet.forest.groups[*at] == Some(thing) && !keys[*at].contains(&None));
            let shown_by = if keys[thing] == [None; 2] { members.min_by_key(|at| keys[*at]) } else { Some(thing) };
            for unit in shown_by.into_iter().flat_map(|at| keys[at]).flatten() {
                needed.extend(Some(unit).filter(|unit| !needed.contains(unit)));
            }
        }
        let mut places: Vec<_> =
            all.iter().map(|it| if let Unit::Row(_, at) | Unit::Column(_, at) = it { *at } else { 0 }).collect();
        for (place, thing) in sheet.downwards.iter().enumerate() {
            numbers.get(&Unit::Thing(*thing)).into_iter().for_each(|unit| places[*unit] = place);
        }
        let is_spare = |unit: &usize| matches!(all[*unit], Unit::Thing(at) if things[at].is_spare);
        let claiming = (0..all.len()).filter(|unit| !is_spare(unit)).collect();
        Self { by_rank: (0..all.len()).collect(), claiming, all, needed, keys, places }
    }

    /// What must be in view, or else the most relevant thing.
    pub fn least(&self) -> &[usize] {
        let first = if matches!(self.all.first(), Some(Unit::Row(..))) { 2 } else { 1 };
        if self.needed.is_empty() { &self.by_rank[..first.min(self.all.len())] } else { &self.needed }
    }

    /// The needed units, and then the others by rank.
    pub fn by_need(&self) -> Vec<usize> {
        self.needed.iter().chain(self.by_rank.iter().filter(|unit| !self.needed.contains(unit))).copied().collect()
    }

    /// The pages that hold needed units, and then the others by rank. A page is about half of what `fitted` did.
    pub fn by_page(&self, fitted: &[usize]) -> Vec<usize> {
        let mut sizes = LiteMap::new_vec();
        fitted.iter().for_each(|unit| *sizes.entry(self.all[*unit].series()).or_insert(0) += 1);
        let page = |unit: &usize| {
            let series = self.all[*unit].series();
            (series, self.places[*unit] / sizes.get(&series).map_or(3, |size: &usize| (size * 3 / 5).max(2)))
        };
        let pages: Vec<_> = self.needed.iter().map(page).collect();
        let (mut first, later): (Vec<_>, Vec<_>) = self.by_rank.iter().partition(|unit| pages.contains(&page(unit)));
        first.extend(later);
        first
    }

    /// The things that `units` show, with their groups.
    pub fn shown(&self, sheet: &Sheet, units: &[usize]) -> Vec<bool> {
        let (groups, mut is_chosen) = (&sheet.forest.groups, vec![false; self.all.len()]);
        units.iter().for_each(|unit| is_chosen[*unit] = true);
        let is_in = |keys: &[Option<usize>; 2]| keys.iter().flatten().all(|unit| is_chosen[*unit]);
        let mut shown: Vec<_> = self.keys.iter().map(|keys| *keys != [None; 2] && is_in(keys)).collect();
        // Headings are nothing without an element.
        let is_heading = |at: usize| self.keys[at].contains(&None);
        let filled: Vec<_> =
            (0..shown.len()).filter(|at| shown[*at] && !is_heading(*at)).map(|at| groups[at]).collect();
        for at in (0..shown.len()).filter(|at| is_heading(*at) && !sheet.needed.contains(at)) {
            shown[at] &= filled.contains(&groups[at]);
        }
        for at in (0..shown.len()).rev() {
            if let Some(group) = groups[at].filter(|_| shown[at]) {
                shown[group] = true;
            }
        }
        // The corner of a table's headings.
        for at in (0..shown.len()).filter(|at| self.keys[*at] == [None; 2] && !sheet.is_table(*at)) {
            shown[at] = groups[at].is_some_and(|group| shown[group]);
        }
        shown
    }
}
