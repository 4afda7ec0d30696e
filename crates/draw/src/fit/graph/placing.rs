//! Turns an embedding into pixels, and hangs its leaves in the gaps between its edges.

use super::{Embedding, Kind};
use crate::fit::block::{Block, Item};
use crate::fit::trial::{Spacing, Trial};
use cellstep_machine::Order;
use kurbo::{Point, Rect, Size, Vec2};
use std::f64::consts::{PI, TAU};

/// The length of the edge to a leaf, and of the edge between two vertices when there is room and when there is not.
const STALK: f64 = 12.0;
const ROOMY_EDGE: f64 = 50.0;
const TIGHT_EDGE: f64 = 22.0;

impl Trial<'_> {
    /// What is shown of an embedding. A ring that is not whole, or is too large, has no block.
    #[inline(never)] // The site leaves it out of a first visit, by name.
    pub(in crate::fit) fn embed(&self, embedding: &Embedding, width: f64) -> Option<Block> {
        if embedding.kind != Kind::Ring || embedding.leaves.is_empty() {
            return self.embed_within(embedding, width, 30.0);
        }
        // How far the leaves of a ring stand out depends on where they are on it.
        let height = self.ring_height();
        let fits = |block: &Block| block.bounds().width() <= width && block.bounds().height() <= height;
        [50.0, 75.0, 100.0, 20.0, 0.0]
            .into_iter()
            .find_map(|border| self.embed_within(embedding, width, border).filter(fits))
    }

    fn ring_height(&self) -> f64 {
        if self.room.height > 0.0 { self.room.height } else { 420.0 }
    }

    fn embed_within(&self, embedding: &Embedding, width: f64, border: f64) -> Option<Block> {
        let size = |thing: usize| self.figure(Item::Thing(thing)).rect.size();
        let widest = embedding.vertices.iter().map(|(thing, _)| size(*thing).width).fold(30.0, f64::max);
        let edge = if self.style.is_roomy() { ROOMY_EDGE } else { TIGHT_EDGE };
        let mut pitch = Vec2::new(widest + edge, 30.0 + edge);
        let mut points: Vec<Point> = embedding.vertices.iter().map(|(_, point)| *point).collect();
        if embedding.kind == Kind::Ring {
            if !embedding.members.iter().all(|member| self.is_shown[*member]) {
                return None;
            }
            points = self.ring(points.len(), pitch - Vec2::new(0.4 * edge, 0.4 * edge), border, width)?;
            pitch = Vec2::new(1.0, 1.0);
        } else {
            let is_inner =
                |(_, vertex): &(usize, usize)| embedding.kind == Kind::Other || embedding.neighbours[*vertex].len() > 3;
            let leaf = embedding
                .leaves
                .iter()
                .filter(|leaf| is_inner(leaf))
                .map(|(leaf, _)| size(*leaf).width)
                .fold(0.0, f64::max);
            pitch += Vec2::new(leaf, leaf.min(22.0) * 0.8) * if self.style.is_roomy() { 0.5 } else { 1.0 };
            pitch *= if embedding.kind == Kind::Other { 1.15 } else { 1.0 };
            if embedding.kind == Kind::Other && self.room.height > width {
                points.iter_mut().for_each(|point| *point = Point::new(point.y, point.x));
            }
        }
        let points: Vec<_> = points.iter().map(|point| Point::new(point.x * pitch.x, point.y * pitch.y)).collect();

        let mut block = Block::default();
        let add = |block: &mut Block, thing: usize, middle: Point| {
            let figure = self.figure(Item::Thing(thing));
            // What has no coordinates can never fit.
            let middle = if middle.is_finite() { middle } else { Point::new(0.0, 1e6) };
            block.add(
                Block::of(Item::Thing(thing), self.sheet.footprint(&figure, Spacing::Tight)),
                (middle - figure.rect.center()).round(),
            );
        };
        let is_shown = |vertex: &usize| self.is_shown[embedding.vertices[*vertex].0];
        (0..points.len())
            .filter(is_shown)
            .for_each(|vertex| add(&mut block, embedding.vertices[vertex].0, points[vertex]));
        for (vertex, (thing, _)) in embedding.vertices.iter().enumerate() {
            let leaves: Vec<_> =
                embedding.leaves.iter().filter(|(_, from)| *from == vertex).map(|(leaf, _)| *leaf).collect();
            let towards = embedding.neighbours[vertex].iter().map(|other| points[*other] - points[vertex]);
            let (start, gap) = widest_gap(towards.filter(|way| way.is_finite()).map(Vec2::atan2).collect());
            for (turn, leaf) in leaves.iter().enumerate().filter(|(_, leaf)| self.is_shown[**leaf]) {
                let angle = start + gap * (turn + 1) as f64 / (leaves.len() + 1) as f64;
                let spot = |(further, swing): (f64, f64)| {
                    let way = Vec2::from_angle(angle + swing);
                    points[vertex] + way * (reach(size(*thing), way) + STALK + further + reach(size(*leaf), way))
                };
                let is_free = |middle: &Point| {
                    let rect = Rect::from_center_size(*middle, size(*leaf)).inflate(-2.0, -3.0);
                    block.solids.iter().all(|solid| !solid.overlaps(rect))
                };
                let tries = (0..12).flat_map(|step| [0.0, 0.25, -0.25].map(|swing| (f64::from(step) * 9.0, swing)));
                let middle = tries.map(spot).find(is_free).unwrap_or(Point::new(0.0, 1e6));
                add(&mut block, *leaf, middle);
            }
        }
        // The room round it is for labels, and for edges that have to bow.
        block.solids.extend((!block.items.is_empty()).then(|| block.bounds().inflate(6.0, 8.0)));
        Some(block)
    }

    /// Points clockwise from the top, on a circle if there is room and else on an ellipse.
    fn ring(&self, count: usize, pitch: Vec2, border: f64, width: f64) -> Option<Vec<Point>> {
        let height = self.ring_height();
        let most = Vec2::new(width - pitch.x - border, height - pitch.y - border) / 2.0;
        let apart = pitch.x.max(pitch.y);
        let radius = (apart / 2.0 / (PI / count as f64).sin()).max(apart * 0.81);
        let (mut across, mut down) = (radius.min(most.x), radius.min(most.y));
        // The perimeter is near enough 2π times the root mean square of the radii.
        let other = |short: f64| (2.0 * radius * radius - short * short).sqrt();
        if down < radius {
            across = other(down)
        } else {
            down = other(across)
        }
        if across > most.x + 0.01 || down > most.y + 0.01 || across < apart * 0.7 || down < pitch.y * 0.8 {
            return None;
        }
        const SAMPLES: usize = 720;
        let at = |sample: usize| Vec2::from_angle(TAU * sample as f64 / SAMPLES as f64 - PI / 2.0);
        let at = |sample: usize| Point::new(at(sample).x * across, at(sample).y * down);
        let mut lengths = vec![0.0];
        (0..SAMPLES).for_each(|sample| lengths.push(lengths[sample] + at(sample).distance(at(sample + 1))));
        let nth = |turn: usize| {
            lengths.partition_point(|length| *length < lengths[SAMPLES] * turn as f64 / count as f64 - 0.01)
        };
        Some((0..count).map(|turn| at(nth(turn))).collect())
    }
}

/// How far a capsule reaches from its middle in a direction.
fn reach(size: Size, way: Vec2) -> f64 {
    size.height / 2.0 + (size.width - size.height) / 2.0 * way.x.abs()
}

/// The start and the size of the widest angle between some directions.
fn widest_gap(mut angles: Vec<f64>) -> (f64, f64) {
    angles.order_by(f64::total_cmp);
    let ends = angles.iter().skip(1).copied().chain(angles.first().map(|first| first + TAU));
    let gaps = angles.iter().zip(ends).map(|(start, end)| (*start, end - start));
    gaps.reduce(|widest, gap| if gap.1 > widest.1 + 1e-6 { gap } else { widest }).unwrap_or((-PI / 2.0, TAU))
}
