//! What is already in the picture, for those who come later to keep clear of.

use crate::drawing::{Drawing, Outline};
use crate::text::Label;
use kurbo::{CubicBez, Line, ParamCurve, Point, Rect};

pub(crate) struct Obstacles {
    /// The whole picture.
    pub page: Rect,
    /// Outlines, each with the space round it that no arrow may enter.
    pub boxes: Vec<(Rect, Rect)>,
    /// Text outside them.
    pub texts: Vec<Rect>,
    /// The arrows routed so far.
    pub wires: Vec<Course>,
    /// The lines between regions.
    pub rules: Vec<Rect>,
    /// The sides of enclosures.
    walls: Vec<Rect>,
}

/// The way that an arrow takes, as straight pieces.
#[derive(Clone)]
pub(crate) struct Course {
    pub pieces: Vec<Line>,
    pub reach: Rect,
}

impl Course {
    pub fn of(curves: &[CubicBez]) -> Self {
        let mut pieces = Vec::new();
        for curve in curves {
            let chord = curve.p3 - curve.p0;
            let bend = chord.cross(curve.p1 - curve.p0).abs() + chord.cross(curve.p2 - curve.p0).abs();
            let hull = curve.p0.distance(curve.p1) + curve.p1.distance(curve.p2) + curve.p2.distance(curve.p3);
            let count = if bend < hull / 4.0 && hull < chord.hypot() + 0.5 {
                1
            } else {
                (hull / 10.0).clamp(3.0, 16.0) as usize
            };
            let at = |index: usize| curve.eval(index as f64 / count as f64);
            pieces.extend((0..count).map(|index| Line::new(at(index), at(index + 1))));
        }
        let reach = pieces.iter().map(|piece| Rect::from_points(piece.p0, piece.p1)).reduce(|all, it| all.union(it));
        Self { pieces, reach: reach.unwrap_or_default() }
    }

    /// Takes in the head that follows the last piece.
    pub fn with_head(mut self, length: f64) -> Self {
        if let Some(&Line { p0, p1 }) = self.pieces.last().filter(|last| length > 0.0 && last.p0 != last.p1) {
            let tip = p1 + (p1 - p0).normalize() * (length - 2.5);
            self.pieces.push(Line::new(p1, tip));
            self.reach = self.reach.union_pt(tip);
        }
        self
    }

    pub fn enters(&self, rect: Rect) -> bool {
        self.reach.overlaps(rect) && self.pieces.iter().any(|piece| enters(*piece, rect))
    }

    /// How often the two cross, away from where both start or both end, and how far they run together.
    pub fn meets(&self, other: &Course) -> (usize, f64) {
        let (mut places, mut together): (Vec<Point>, f64) = (Vec::new(), 0.0);
        if !self.reach.inflate(4.0, 4.0).overlaps(other.reach) {
            return (0, 0.0);
        }
        let ends = |course: &Course| [course.pieces[0].p0, course.pieces[course.pieces.len() - 1].p1];
        let shared: Vec<_> =
            ends(self).into_iter().filter(|end| ends(other).iter().any(|it| it.distance(*end) < 2.0)).collect();
        for own in self
            .pieces
            .iter()
            .filter(|piece| Rect::from_points(piece.p0, piece.p1).inflate(4.0, 4.0).overlaps(other.reach))
        {
            let way = own.p1 - own.p0;
            let length = way.length_squared().sqrt().max(1e-9);
            for theirs in &other.pieces {
                let [a, b] = [theirs.p0, theirs.p1]
                    .map(|end| (way.dot(end - own.p0) / length, way.cross(end - own.p0) / length));
                if a.1.abs() < 3.5 && b.1.abs() < 3.5 {
                    together += (a.0.max(b.0).min(length) - a.0.min(b.0).max(0.0)).max(0.0);
                }
                let along = a.0 + (b.0 - a.0) * a.1 / (a.1 - b.1);
                if a.1 * b.1 <= 0.0 && (a.1 - b.1).abs() > 0.01 && (0.0..=length).contains(&along) {
                    let at = own.p0 + way * (along / length);
                    if shared.iter().all(|end| end.distance(at) > 24.0) && places.iter().all(|it| it.distance(at) > 3.0)
                    {
                        places.push(at);
                    }
                }
            }
        }
        (places.len(), together)
    }
}

/// Whether any of `line` is in `rect`.
pub(crate) fn enters(line: Line, rect: Rect) -> bool {
    let way = line.p1 - line.p0;
    let sides = [(rect.x0, rect.y0), (rect.x1, rect.y0), (rect.x0, rect.y1), (rect.x1, rect.y1)];
    let side = |corner: &(f64, f64)| way.cross(Point::from(*corner) - line.p0);
    Rect::from_points(line.p0, line.p1).overlaps(rect)
        && sides.iter().any(|it| side(it) >= 0.0)
        && sides.iter().any(|it| side(it) <= 0.0)
}

impl Obstacles {
    pub fn of(drawing: &Drawing) -> Self {
        let (walls, figures): (Vec<_>, Vec<_>) =
            drawing.figures.iter().filter(|it| !it.is_blank()).partition(|it| it.outline == Outline::Wall);
        let attachments = figures.iter().flat_map(|figure| figure.attachments());
        let titles =
            walls.iter().flat_map(|wall| wall.inside.iter().map(|it| it.bounds() + wall.rect.origin().to_vec2()));
        let sides = |Rect { x0, y0, x1, y1 }| {
            [Rect::new(x0, y0, x1, y0), Rect::new(x0, y1, x1, y1), Rect::new(x0, y0, x0, y1), Rect::new(x1, y0, x1, y1)]
        };
        let rules = drawing.rules.iter().map(|rule| Rect::from_points(rule.p0, rule.p1));
        let margin = |outline| if outline == Outline::Round { -1.0 } else { 2.0 };
        Self {
            page: drawing.size.to_rect(),
            boxes: figures
                .iter()
                .map(|it| (it.rect, it.rect.inflate(margin(it.outline), margin(it.outline))))
                .collect(),
            texts: attachments.chain(titles).chain(drawing.headings.iter().map(Label::bounds)).collect(),
            wires: Vec::new(),
            rules: rules.collect(),
            walls: walls.iter().flat_map(|wall| sides(wall.rect)).collect(),
        }
    }

    /// How bad a place `rect` is for a pill or a label: 0 if it is free, and 1000 or more if it covers something.
    pub fn crowding(&self, rect: Rect) -> f64 {
        let room = rect.inflate(1.0, 1.0);
        let covered = self.boxes.iter().map(|it| &it.0).chain(&self.texts).filter(|other| other.overlaps(room)).count();
        let off_page = usize::from(!self.page.contains_rect(room));
        let on_wire = self.wires.iter().any(|wire| wire.enters(room));
        let on_rule = self.rules.iter().chain(&self.walls).any(|rule| rule.overlaps(room));
        2000.0 * (covered + off_page) as f64 + if on_wire { 1000.0 } else { 0.0 } + if on_rule { 350.0 } else { 0.0 }
    }

    /// How often `course` crosses the arrows so far, and how far it runs along them.
    pub fn meetings(&self, course: &Course) -> (usize, f64) {
        self.wires.iter().map(|wire| course.meets(wire)).fold((0, 0.0), |all, it| (all.0 + it.0, all.1 + it.1))
    }
}
