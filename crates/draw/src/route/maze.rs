//! A right-angled path through the gaps between boxes, by A* on a grid.
//!
//! The search is written out here, on flat arrays, because it runs for every frame and a general one hashes each state.

use super::curve::rounded;
use super::ports::{DIRECTIONS, Ends, Port};
use crate::obstacles::{Obstacles, enters};
use kurbo::{CubicBez, Line, Point, Rect};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const PITCH: f64 = 6.0;
/// Costs are in squares of extra length.
const BLOCKED: u8 = u8::MAX;
const TEXT: u8 = 250;
const NEAR_A_BOX: u8 = 1;
const ON_A_WIRE: u8 = 45;
const TURN: u32 = 6;

pub(super) struct Maze {
    columns: usize,
    /// The extra cost of entering each square.
    tolls: Vec<u8>,
    /// How many of the wires have been charged for.
    wires: usize,
}

impl Maze {
    pub fn new(obstacles: &Obstacles) -> Self {
        let (columns, rows) = ((obstacles.page.x1 / PITCH) as usize + 1, (obstacles.page.y1 / PITCH) as usize + 1);
        // A blocked border saves the search from checking bounds.
        let mut maze = Self { columns, tolls: vec![BLOCKED; columns * rows], wires: 0 };
        for row in maze.tolls.chunks_mut(columns).take(rows - 1).skip(1) {
            row.iter_mut().take(columns - 1).skip(1).for_each(|toll| *toll = 0);
        }
        for (rect, _) in &obstacles.boxes {
            maze.charge(rect.inflate(10.0, 10.0), NEAR_A_BOX);
            maze.charge(rect.inflate(4.0, 4.0), BLOCKED);
        }
        obstacles.texts.iter().for_each(|text| maze.charge(text.inflate(4.0, 3.5), TEXT));
        maze
    }

    fn charge(&mut self, rect: Rect, toll: u8) {
        let (first, past) = (|from: f64| (from / PITCH).ceil() as usize, |to: f64| (to / PITCH) as usize + 1);
        for row in self.tolls.chunks_mut(self.columns).take(past(rect.y1)).skip(first(rect.y0)) {
            for square in row.iter_mut().take(past(rect.x1)).skip(first(rect.x0)) {
                *square = toll.max(*square);
            }
        }
    }

    fn point(&self, square: usize) -> Point {
        Point::new((square % self.columns) as f64 * PITCH, (square / self.columns) as f64 * PITCH)
    }

    /// The free square just outside a port, and the direction that leads out to it.
    fn doorstep(&self, port: &Port) -> Option<(usize, usize)> {
        let outside = port.edge + port.out * ((port.at - port.edge).dot(port.out).max(4.5) + PITCH / 2.0);
        let (column, row) = ((outside.x / PITCH).round() as usize, (outside.y / PITCH).round() as usize);
        let square = row * self.columns + column.min(self.columns - 1);
        (*self.tolls.get(square)? != BLOCKED).then_some((square, DIRECTIONS.iter().position(|way| *way == port.out)?))
    }

    fn doors(&self, ports: &[Port]) -> Vec<((usize, usize), Port)> {
        ports.iter().filter_map(|port| Some((self.doorstep(port)?, *port))).collect()
    }

    /// The cheapest path between the ends, if there is one.
    pub fn solve(&mut self, ends: &Ends, obstacles: &Obstacles) -> Option<Vec<CubicBez>> {
        for piece in obstacles.wires[self.wires..].iter().flat_map(|wire| &wire.pieces) {
            let count = (piece.p0.distance(piece.p1) / 3.0).ceil().max(1.0);
            for point in (0..=count as usize).map(|index| piece.p0.lerp(piece.p1, index as f64 / count)) {
                self.charge(Rect::from_center_size(point, (PITCH + 2.0, PITCH + 2.0)), ON_A_WIRE);
            }
        }
        self.wires = obstacles.wires.len();
        // A head must not come down on text, though the square behind it may be free.
        let is_open = |port: &&Port| {
            obstacles.texts.iter().all(|text| !enters(Line::new(port.edge, port.at), text.inflate(3.5, 1.0)))
        };
        let entries: Vec<Port> = ends.entries.iter().filter(is_open).copied().collect();
        let (starts, goals) = (self.doors(&ends.exits), self.doors(&entries));
        let states = self.search(&starts, &goals)?;
        let (first, last) = (states[0], states[states.len() - 1]);
        let exit = starts.iter().find(|(door, _)| *door == (first / 4, first % 4))?.1;
        let entry = goals.iter().find(|((square, _), _)| *square == last / 4)?.1;

        let turns = states.windows(2).filter(|pair| pair[0] % 4 != pair[1] % 4).map(|pair| self.point(pair[0] / 4));
        let mut corners: Vec<_> = turns.collect();
        if DIRECTIONS[last % 4] != -entry.out {
            corners.push(self.point(last / 4));
        }
        // Ports are not on the grid, so the first and last legs move across to meet them.
        for (corner, port) in [(0, exit), (corners.len().wrapping_sub(1), entry)] {
            if let Some(corner) = corners.get_mut(corner) {
                *corner = port.at + port.out * (*corner - port.at).dot(port.out);
            }
        }
        Some(rounded(exit.at, &corners, entry.at))
    }

    /// A state is a square times four, plus the direction in which it was entered.
    fn search(&self, starts: &[((usize, usize), Port)], goals: &[((usize, usize), Port)]) -> Option<Vec<usize>> {
        let doors = goals.iter().map(|((goal, _), _)| self.point(*goal));
        let target = doors.map(|door| Rect::from_points(door, door)).reduce(|all, door| all.union(door))?;
        // Overestimating a little gives up the very shortest path for a much smaller search.
        let estimate = |square| {
            let Point { x, y } = self.point(square);
            let apart = (target.x0 - x).max(x - target.x1).max(0.0) + (target.y0 - y).max(y - target.y1).max(0.0);
            (apart * 1.5 / PITCH) as u32
        };
        let mut costs = vec![u32::MAX; self.tolls.len() * 4];
        let mut came_by = vec![None::<u8>; costs.len()];
        let mut done = vec![false; costs.len()];
        let mut open = BinaryHeap::new();
        for ((square, way), _) in starts {
            let toll = u32::from(self.tolls[*square]);
            costs[square * 4 + way] = toll;
            open.push(Reverse((toll + estimate(*square), toll, square * 4 + way)));
        }
        let strides = [1, self.columns as isize, -1, -(self.columns as isize)];
        while let Some(Reverse((_, cost, mut state))) = open.pop() {
            let (square, way) = (state / 4, state % 4);
            if std::mem::replace(&mut done[state], true) {
                continue;
            }
            if estimate(square) == 0 && goals.iter().any(|(door, _)| door.0 == square && door.1 != way) {
                let mut path = vec![state];
                while let Some(earlier) = came_by[state] {
                    state = (state / 4).wrapping_add_signed(-strides[state % 4]) * 4 + usize::from(earlier);
                    path.push(state);
                }
                path.reverse();
                return Some(path);
            }
            for onward in [way, (way + 1) % 4, (way + 3) % 4] {
                let next = square.wrapping_add_signed(strides[onward]);
                let cost = cost + 1 + u32::from(self.tolls[next]) + if onward == way { 0 } else { TURN };
                if self.tolls[next] != BLOCKED && cost < costs[next * 4 + onward] && !done[next * 4 + onward] {
                    costs[next * 4 + onward] = cost;
                    came_by[next * 4 + onward] = Some(way as u8);
                    open.push(Reverse((cost + estimate(next), cost, next * 4 + onward)));
                }
            }
        }
        None
    }
}
