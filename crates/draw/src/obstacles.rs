//! What is already in the picture, for those who come later to keep clear of.

use crate::drawing::{Drawing, Outline};
use crate::text::Label;
use kurbo::{Point, Rect};

pub(crate) struct Obstacles {
    /// The whole picture.
    pub page: Rect,
    /// Outlines, which nothing may cross.
    pub boxes: Vec<Rect>,
    /// Text outside them, which an arrow crosses only if the way round is long.
    pub texts: Vec<Rect>,
    /// Points along the arrows routed so far.
    pub wires: Vec<Point>,
    /// The lines between regions.
    rules: Vec<Rect>,
}

impl Obstacles {
    pub fn of(drawing: &Drawing) -> Self {
        let attachments = drawing.figures.iter().flat_map(|figure| figure.attachments());
        Self {
            page: drawing.size.to_rect(),
            boxes: drawing.figures.iter().filter(|it| it.outline != Outline::Wall).map(|figure| figure.rect).collect(),
            texts: attachments.chain(drawing.headings.iter().map(Label::bounds)).collect(),
            wires: Vec::new(),
            rules: drawing.rules.iter().map(|rule| Rect::from_points(rule.p0, rule.p1)).collect(),
        }
    }

    /// How bad a place `rect` is for a pill or a label: 0 if it is free, and 1000 or more if it covers something solid.
    pub fn crowding(&self, rect: Rect) -> f64 {
        let room = rect.inflate(2.0, 2.0);
        let covered = self.boxes.iter().chain(&self.texts).filter(|other| other.overlaps(room)).count();
        let off_page = usize::from(!self.page.contains_rect(room));
        let on_wire = self.wires.iter().any(|point| room.contains(*point));
        let on_rule = self.rules.iter().any(|rule| rule.overlaps(room));
        1000.0 * (covered + off_page) as f64 + if on_wire { 300.0 } else { 0.0 } + if on_rule { 350.0 } else { 0.0 }
    }
}
