//! How much room an area wants.

use super::choice::{Chooser, Extent};
use super::heading::Heading;
use cellstep_scene::{Arrangement, Role};
use kurbo::{Point, Size};
use std::cell::RefCell;

/// The gap round the stage, and half of that between two areas.
pub(super) const PADDING: f64 = 10.0;

pub(super) struct Claim<'a> {
    pub chooser: Chooser<'a>,
    pub heading: Heading,
    pub stage: Size,
    /// The widths that have been asked about, with the answers.
    needs: RefCell<Vec<(f64, Need)>>,
    roomy_heights: RefCell<Vec<(f64, f64)>>,
}

/// What an area takes at some width, padding and heading included.
#[derive(Clone, Copy)]
pub(super) struct Need {
    /// The height of its heading.
    pub heading: f64,
    /// The height with what must be in view.
    pub least: f64,
    /// The height with everything, and how much of the width that uses.
    pub whole: f64,
    pub width: f64,
    /// How much its shapes are bent to fit.
    pub strain: f64,
    /// The height with narrow cells, and trees turned on their sides.
    lowest: f64,
}

impl Need {
    /// The need when height is short.
    pub fn lowest(self) -> Self {
        match self.lowest < self.whole {
            true => Self { whole: self.lowest, least: self.least.min(self.lowest), strain: self.strain + 0.12, ..self },
            false => self,
        }
    }
}

impl<'a> Claim<'a> {
    pub fn new(chooser: Chooser<'a>, stage: Size) -> Self {
        Self {
            heading: Heading::of(chooser.sheet),
            chooser,
            stage,
            needs: RefCell::default(),
            roomy_heights: RefCell::default(),
        }
    }

    pub fn share(&self) -> f64 {
        f64::from(self.chooser.sheet.area.share).max(0.01)
    }

    pub fn is_data(&self) -> bool {
        self.chooser.sheet.area.role == Role::Data
    }

    /// Whether it is a tree of wide boxes, whose text is abridged to any width.
    pub fn is_tree(&self) -> bool {
        self.chooser.sheet.area.arrangement == Arrangement::Tree
    }

    pub fn is_mirrored(&self) -> bool {
        self.chooser.sheet.area.is_mirrored
    }

    /// Whether something in it must be in view.
    pub fn is_needed(&self) -> bool {
        !self.chooser.sheet.needed.is_empty()
    }

    /// The width left for things. The margins of the outermost reach into the padding.
    pub fn inner_width(&self, width: f64) -> f64 {
        width - 2.0 * (PADDING - self.chooser.sheet.overhang())
    }

    /// The most that the fold in its heading takes.
    pub fn fold_width(&self, width: f64) -> f64 {
        self.heading.fold_width(width - 2.0 * PADDING)
    }

    pub fn need(&self, width: f64) -> Need {
        if let Some((_, known)) = self.needs.borrow().iter().find(|(known, _)| *known == width) {
            return *known;
        }
        let area = self.chooser.sheet.area;
        let is_partial = area.total > area.things.iter().map(|thing| thing.count).sum();
        let heading = |fold: f64| self.heading.lay_out(Point::ZERO, width - 2.0 * PADDING, fold).1 + PADDING + 4.0;
        let folded = heading(self.fold_width(width));
        let heading = if is_partial { folded } else { heading(0.0) };
        let room = Size::new(self.inner_width(width), self.stage.height);
        let ((whole, strain), (least, _)) =
            (self.chooser.size(room, Extent::Whole), self.chooser.size(room, Extent::Needed));
        let may_be_lower = self.chooser.sheet.has_tall_trees() || self.is_data() && whole.height > 0.2 * room.height;
        let lowest = if may_be_lower { self.chooser.size(room, Extent::Lowest).0.height.ceil() } else { f64::INFINITY };
        let lowest = heading + lowest;
        let (tall, used) = (heading + whole.height.ceil(), whole.width + 2.0 * PADDING);
        let least = (folded + least.height.ceil()).min(tall);
        let need = Need { heading: folded.min(tall), least, whole: tall, width: used, strain, lowest };
        self.needs.borrow_mut().push((width, need));
        need
    }

    /// The height that it would like, with room to grow.
    pub fn roomy_height(&self, width: f64) -> f64 {
        if let Some((_, known)) = self.roomy_heights.borrow().iter().find(|(known, _)| *known == width) {
            return *known;
        }
        let (need, room) = (self.need(width), Size::new(self.inner_width(width), self.stage.height));
        let height = need.whole.max(need.heading + self.chooser.size(room, Extent::Roomy).0.height.ceil());
        self.roomy_heights.borrow_mut().push((width, height));
        height
    }
}
