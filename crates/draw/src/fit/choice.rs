//! Decides how much of an area is shown in a room: all of it if that fits, and else the most relevant that do.

use super::block::Block;
use super::sheet::{MOST_LINES, Sheet};
use super::trial::{Spacing, Style, Trial, Trim};
use super::units::{Unit, Units};
use cellstep_scene::{Arrangement, Role};
use kurbo::Size;
use std::cell::RefCell;
use std::rc::Rc;

const ROOMY: Style = Style { spacing: Spacing::Roomy, is_turned: false, trim: Trim::Nothing, lines: [MOST_LINES; 2] };
const TIGHT: Style = Style { spacing: Spacing::Tight, ..ROOMY };
const DENSE: Style = Style { spacing: Spacing::Dense, ..ROOMY };
const COMPACT: Style = Style { spacing: Spacing::Compact, ..ROOMY };
const SHORT: Style = Style { lines: [3, 3], ..COMPACT };
const SHORTEST: Style = Style { lines: [1, 1], ..COMPACT };
/// In a column or a tree of wide boxes, text is abridged until so many of the most relevant fit.
pub(super) const CONTEXT: usize = 6;
/// After the most relevant things are in, this many others may fail to fit in the gaps before the search ends.
const MOST_MISSES: usize = 10;
const MANY: usize = 40;
/// No layout is denser than this, so more than that need not be tried.
const DENSEST: f64 = 1.05;
/// Text can be cut to fit, so no thing is reckoned to need more space than this.
const LARGEST_ESTIMATE: f64 = 8_000.0;

/// How much of an area a size is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    /// What must be in view, or else the one most relevant thing.
    Needed,
    /// All that is not spare, packed close.
    Whole,
    /// The same in the least height, with narrow cells, and trees turned on their sides.
    Lowest,
    /// Everything, with room to grow.
    Roomy,
}

/// Some of an area, laid out.
type Laid<'a> = (Trial<'a>, Block);

pub(super) struct Chooser<'a> {
    pub sheet: &'a Sheet<'a>,
    units: Units,
    /// The space that each thing takes.
    footprints: Vec<f64>,
    /// What was chosen for each room so far, and whether shapes could be cut.
    chosen: RefCell<Vec<(Size, bool, Rc<Laid<'a>>)>>,
}

impl<'a> Chooser<'a> {
    pub fn new(sheet: &'a Sheet<'a>) -> Self {
        let footprint = |(at, figure): (usize, &crate::Figure)| match sheet.forest.table_of(sheet.area, at) {
            Some(_) => 0.6 * figure.bounds().area(),
            None => (0.75 * sheet.footprint(figure, Spacing::Dense).area()).min(LARGEST_ESTIMATE),
        };
        let footprints = sheet.figures.iter().enumerate().map(footprint).collect();
        Self { sheet, units: Units::of(sheet), footprints, chosen: RefCell::default() }
    }

    fn space(&self, shown: &[bool]) -> f64 {
        self.footprints.iter().zip(shown).filter(|(_, is_shown)| **is_shown).map(|(space, _)| space).sum()
    }

    fn attempt(&self, units: &[usize], cuts: &[usize], room: Size, style: Style) -> Option<Laid<'a>> {
        let shown = Some(self.units.shown(self.sheet, units)).filter(|it| self.space(it) <= DENSEST * room.area())?;
        let trial = Trial::new(self.sheet, shown, cuts, room, style);
        let block = trial.lay_out();
        let size = block.bounds().size();
        (size.width <= room.width + 0.5 && size.height <= room.height + 0.5).then_some((trial, block))
    }

    /// The size that things take at the width of `room`, and their strain. Past its height, it is an estimate.
    pub fn size(&self, room: Size, extent: Extent) -> (Size, f64) {
        let units = match extent {
            Extent::Needed => self.units.least(),
            Extent::Whole | Extent::Lowest => &self.units.claiming,
            Extent::Roomy => &self.units.by_rank,
        };
        let shown = self.units.shown(self.sheet, units);
        let estimate = self.space(&shown) / room.width;
        if estimate > room.height {
            return (Size::new(room.width, estimate * 1.8), 0.0);
        }
        let style = match extent {
            Extent::Needed if self.sheet.area.arrangement == Arrangement::Tree => SHORTEST,
            Extent::Needed => Style { is_turned: self.sheet.is_taller_than(room.height * 0.6), ..SHORT },
            Extent::Whole if self.sheet.area.arrangement == Arrangement::Tree => TIGHT,
            Extent::Whole => DENSE,
            Extent::Lowest => Style { is_turned: self.sheet.has_tall_trees(), ..COMPACT },
            Extent::Roomy => self.roomiest(),
        };
        let block = Trial::new(self.sheet, shown, &[], Size::new(room.width, 0.0), style).lay_out();
        let size = block.bounds().size();
        // What is too wide cannot be shown whole at any height.
        let squeezed = Size::new(room.width, (size.height * size.width / room.width).max(room.height + 1.0));
        (if size.width > room.width + 0.5 { squeezed } else { size }, block.strain.min(1.0))
    }

    /// What is mirrored never grows.
    fn roomiest(&self) -> Style {
        if self.sheet.area.is_mirrored { TIGHT } else { ROOMY }
    }

    /// What to show in `room`. If it `may_cut` shapes, a part that does not fit in its place goes where it does.
    ///
    /// An area that gives up the room that it did not use keeps its layout.
    pub fn choose(&self, room: Size, may_cut: bool) -> Rc<Laid<'a>> {
        let may_cut = may_cut && self.sheet.area.arrangement == Arrangement::Shape;
        let still_holds = |(known, was_cut, laid): &&(Size, bool, Rc<Laid>)| {
            let is_wide_enough = self.sheet.area.role == Role::Data && laid.1.bounds().width() <= room.width;
            *was_cut == may_cut
                && (known.width == room.width || is_wide_enough && room.width < known.width)
                && (laid.1.bounds().height() - 0.5..=known.height).contains(&room.height)
        };
        if let Some((.., laid)) = self.chosen.borrow().iter().find(still_holds) {
            return laid.clone();
        }
        let laid = Rc::new(self.choose_anew(room, may_cut));
        self.chosen.borrow_mut().push((room, may_cut, laid.clone()));
        laid
    }

    fn choose_anew(&self, room: Size, may_cut: bool) -> Laid<'a> {
        // Indenting leaves a tree's boxes less than the whole width.
        let width = if self.sheet.area.arrangement == Arrangement::Tree { room.width / 2.0 } else { room.width };
        let has_long_text = self.sheet.figures.iter().any(|figure| figure.rect.width() > width);
        let is_turned = self.sheet.has_tall_trees() && self.sheet.is_taller_than(room.height);
        let [turned, short, shortest] = [COMPACT, SHORT, SHORTEST].map(|style| Style { is_turned, ..style });
        // Of many things, the most compact layout is tried first, since the others fit only if that does.
        let may_fit = self.units.all.len() < MANY || self.attempt(&self.units.by_rank, &[], room, COMPACT).is_some();
        let styles =
            [self.roomiest(), TIGHT, DENSE, COMPACT].into_iter().filter(|_| may_fit).chain(is_turned.then_some(turned));
        let abridged = [Style { lines: [6, 6], ..short }, Style { lines: [4, 4], ..short }, short];
        let mut whole: Option<Laid> = None;
        for style in styles.chain(abridged.into_iter().filter(|_| has_long_text)) {
            // Space is not worth bending a shape for.
            if whole
                .as_ref()
                .is_none_or(|(trial, block)| (trial.style.is_roomy() || !style.is_turned) && block.strain > 0.09)
            {
                let is_better = |other: &Laid| whole.as_ref().is_none_or(|it| other.1.strain + 0.09 < it.1.strain);
                whole = self.attempt(&self.units.by_rank, &[], room, style).filter(is_better).or(whole);
            }
        }
        if let Some(whole) = whole {
            return whole;
        }
        let style = match self.abridged(room) {
            Some(style) => style,
            None if !has_long_text || self.attempt(self.units.least(), &[], room, short).is_some() => short,
            None => shortest,
        };
        let style = if may_cut { Style { trim: Trim::Rows, ..style } } else { style };

        // What is shown depends on the step as little as it can: not at all if the ranks alone bring in what is needed,
        // and else only on which page that is on.
        let has_needed = |(trial, _): &Laid| self.sheet.needed.iter().all(|thing| trial.is_shown[*thing]);
        let fill = |order: &[usize]| self.fill(order, room, style, may_cut);
        let (by_rank, chosen) = fill(&self.units.by_rank);
        if has_needed(&by_rank) {
            return by_rank;
        }
        let by_page = fill(&self.units.by_page(&chosen)).0;
        if has_needed(&by_page) {
            return by_page;
        }
        let order = self.units.by_need();
        let by_need = fill(&order).0;
        if has_needed(&by_need) || !matches!(self.sheet.area.arrangement, Arrangement::Shape | Arrangement::Tree) {
            return by_need;
        }
        let trims = [Trim::Ends].into_iter().chain(may_cut.then_some(Trim::Shape));
        let trimmed = trims.map(|trim| self.fill(&order, room, Style { trim, ..style }, may_cut).0);
        trimmed.into_iter().find(has_needed).unwrap_or(by_need)
    }

    /// For goals, calls and stacks, the fullest text with which the [`CONTEXT`] fits, or else most of it: which
    /// calls are under way says more than all the arguments of one.
    fn abridged(&self, room: Size) -> Option<Style> {
        let style = |lines, trim| Style { lines, trim, ..COMPACT };
        let styles: &[Style] = match self.sheet.area.arrangement {
            Arrangement::Tree => &[
                SHORT,
                style([2, 2], Trim::Nothing),
                style([2, 1], Trim::Nothing),
                style([2, 1], Trim::Ends),
                style([1, 1], Trim::Ends),
            ],
            Arrangement::Column => &[SHORT, style([3, 2], Trim::Nothing)],
            _ => return None,
        };
        let order = self.units.by_need();
        let least = self.units.least().len().max(1);
        let fits = |count: usize, style: &Style| self.attempt(&order[..count], &[], room, *style).is_some();
        let (tersest, fuller) = styles.split_last()?;
        let count = (least..=CONTEXT.max(least).min(order.len())).rfind(|count| fits(*count, tersest))?;
        Some(*fuller.iter().find(|style| fits(count, style)).unwrap_or(tersest))
    }

    /// The first units of `order` that fit, and such later ones as fit in the gaps.
    fn fill(&self, order: &[usize], room: Size, style: Style, may_cut: bool) -> (Laid<'a>, Vec<usize>) {
        let nothing = Trial::new(self.sheet, self.units.shown(self.sheet, &[]), &[], room, style);
        let (mut best, mut fits, mut fails) = ((nothing, Block::default()), 0, order.len() + 1);
        while fails - fits > 1 {
            let count = fits.midpoint(fails);
            match self.attempt(&order[..count], &[], room, style) {
                Some(laid) => (best, fits) = (laid, count),
                None => fails = count,
            }
        }
        let (mut chosen, mut cuts, mut missed) = (order[..fits].to_vec(), Vec::new(), Vec::new());
        for (turn, &unit) in order.iter().enumerate().skip(fits) {
            let is_first = turn < self.units.needed.len();
            if missed.len() < MOST_MISSES
                && (is_first || may_cut || self.is_worth_trying(self.units.all[unit], &missed, &best.0))
            {
                chosen.push(unit);
                let mut laid = self.attempt(&chosen, &cuts, room, style);
                if let (None, true, Unit::Thing(thing)) = (&laid, may_cut, self.units.all[unit]) {
                    cuts.push(thing);
                    laid = self.attempt(&chosen, &cuts, room, style);
                    cuts.truncate(cuts.len() - usize::from(laid.is_none()));
                }
                match laid {
                    Some(laid) => best = laid,
                    None => missed.extend(chosen.pop().map(|unit| self.units.all[unit])),
                }
            }
        }
        (best, chosen)
    }

    /// Whether a unit could fit after those that `missed`: it starts a structure, or is next to what is shown.
    fn is_worth_trying(&self, unit: Unit, missed: &[Unit], trial: &Trial) -> bool {
        let forest = &self.sheet.forest;
        match unit {
            Unit::Thing(thing) => {
                let goes_before = |child: &usize| trial.is_shown[*child] && self.sheet.depths[*child] == 0;
                forest.parents[thing].is_none_or(|tie| trial.is_shown[tie.from])
                    || forest.children[thing].iter().any(goes_before)
            }
            _ => missed.iter().all(|other| other.series() != unit.series()),
        }
    }
}
