//! Turns boards of atoms, nested as their membranes are, into placed nodes. The graph and the rule both use it.

use super::board::Board;
use super::names::clipped;
use cellstep_machine::Id;
use cellstep_scene::{Arrow, Node, Place, Shape, Text};

/// The room between a wall and what it holds, and the room for its title.
const MARGIN: f32 = 0.07;
const TITLE: f32 = 0.22;
/// The most leaves that hang below one atom.
pub const MOST_LEAVES: usize = 3;

/// An atom on its spot, with the numbers, strings or free links that hang below it.
pub struct Vertex {
    pub node: Node,
    pub spot: u8,
    pub leaves: Vec<(Node, String)>,
}

/// A membrane. The first plot of a sketch has no wall.
pub struct Plot {
    pub parent: usize,
    pub wall: Node,
    pub board: Board,
    pub vertices: Vec<Vertex>,
}

pub fn disc(id: Id, label: &str) -> Node {
    Node::new(id, Shape::Disc).slot(clipped(label, 7))
}

/// A link, with port numbers at the ends that have more than one port to tell apart.
pub fn edge(ends: [(Id, u32, usize); 2]) -> Arrow {
    let [from, to] = ends.map(|(id, port, arity)| if arity > 1 { id.slot(port as usize) } else { id.into() });
    Arrow::new(from, to).headless()
}

/// Adds the nodes with their left edge at `left`, wrapping membranes at `limit`. Returns the width and height.
pub fn place(plots: Vec<Plot>, left: f32, limit: f32, nodes: &mut Vec<Node>) -> (f32, f32) {
    let mut order: Vec<usize> = (0..plots.len()).collect();
    order.sort_by_key(|index| plots[*index].board.rank);
    // The order is parents first, so sizes are found backwards and corners forwards.
    let (mut parents_first, mut next) = (vec![0], 0);
    while let Some(&parent) = parents_first.get(next) {
        parents_first.extend(order.iter().filter(|child| **child != 0 && plots[**child].parent == parent));
        next += 1;
    }
    let (mut sizes, mut corners) = (vec![(0.0_f32, 0.0_f32); plots.len()], vec![(left, 0.0_f32); plots.len()]);
    for &index in parents_first.iter().rev() {
        let mut size = (f32::from(plots[index].board.columns), f32::from(plots[index].board.rows));
        let (mut x, mut y) = (size.0, 0.0);
        for &child in parents_first.iter().filter(|child| **child != 0 && plots[**child].parent == index) {
            let (width, height) = (sizes[child].0 + 4.0 * MARGIN, sizes[child].1 + TITLE + 2.0 * MARGIN);
            if x > 0.0 && x + width > limit {
                (x, y) = (0.0, size.1);
            }
            corners[child] = (x + 2.0 * MARGIN, y + TITLE + MARGIN);
            x += width;
            size = (size.0.max(x), size.1.max(y + height));
        }
        sizes[index] = (size.0.max(1.0), size.1.max(0.4));
    }
    for &index in &parents_first[1..] {
        let (outer, own) = (corners[plots[index].parent], corners[index]);
        corners[index] = (outer.0 + own.0, outer.1 + own.1);
    }

    for (index, plot) in plots.into_iter().enumerate().filter(|(index, _)| parents_first.contains(index)) {
        let ((x, y), (width, height)) = (corners[index], sizes[index]);
        let around = Place::Around((x - MARGIN, y - TITLE), (x + width + MARGIN, y + height));
        nodes.extend((index != 0).then(|| plot.wall.place(around)));
        for Vertex { node, spot, leaves } in plot.vertices {
            let (x, y) = (x + f32::from(spot % 8) + 0.5, y + f32::from(spot / 8) + 0.38);
            nodes.push(node.place(Place::Point(x, y)));
            hang(leaves, x, y + 0.47, nodes);
        }
    }
    sizes[0]
}

/// Leaves share the width of one spot, and the longest gives way.
fn hang(leaves: Vec<(Node, String)>, middle: f32, y: f32, nodes: &mut Vec<Node>) {
    let width = |text: &str| (super::names::columns(text) as f32 * 0.104 + 0.13).max(0.25);
    let fitted = |most: usize| leaves.iter().map(|(_, text)| clipped(text, most)).collect::<Vec<_>>();
    let total = |texts: &[String]| texts.iter().map(|text| width(text)).sum::<f32>();
    let texts = (2..9).rev().map(fitted).find(|texts| total(texts) <= 1.02).unwrap_or_else(|| fitted(1));
    let mut x = middle - total(&texts) / 2.0;
    for ((node, _), text) in leaves.into_iter().zip(texts) {
        let half = width(&text) / 2.0;
        nodes.push(Node { shape: Shape::Tile, name: Text::Empty, ..node }.slot(text).place(Place::Point(x + half, y)));
        x += 2.0 * half;
    }
}
