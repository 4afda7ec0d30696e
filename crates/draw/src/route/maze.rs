//! A right-angled path through the gaps between boxes, by A* on a grid.
//!
//! The search is written out here, on flat arrays, because it runs for every frame and a general one hashes each state.

use super::ports::{DIRECTIONS, Ends, Port};
use crate::obstacles::Obstacles;
use kurbo::{CubicBez, Point, Rect};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const PITCH: f64 = 7.0;
const CORNER_RADIUS: f64 = 14.0;
/// Costs are in squares of extra length.
const BLOCKED: u8 = u8::MAX;
const TEXT: u8 = 12;
const NEAR_A_BOX: u8 = 1;
const ON_A_WIRE: u8 = 3;
const TURN: u32 = 6;

pub(super) struct Maze {
    columns: usize,
    /// The extra cost of entering each square.
    tolls: Vec<u8>,
}

impl Maze {
    pub fn new(obstacles: &Obstacles) -> Self {
        let (columns, rows) = ((obstacles.page.x1 / PITCH) as usize + 1, (obstacles.page.y1 / PITCH) as usize + 1);
        // A blocked border saves the search from checking bounds.
        let mut maze = Self { columns, tolls: vec![BLOCKED; columns * rows] };
        for row in maze.tolls.chunks_mut(columns).take(rows - 1).skip(1) {
            row.iter_mut().take(columns - 1).skip(1).for_each(|toll| *toll = 0);
        }
        for rect in &obstacles.boxes {
            maze.charge(rect.inflate(11.0, 11.0), NEAR_A_BOX);
            maze.charge(rect.inflate(4.0, 4.0), BLOCKED);
        }
        obstacles.texts.iter().for_each(|text| maze.charge(text.inflate(2.0, 2.0), TEXT));
        for point in &obstacles.wires {
            maze.charge(Rect::from_center_size(*point, (PITCH, PITCH)), ON_A_WIRE);
        }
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

    /// The ports that can be reached, less those that one of the `wires` passes, unless that leaves none.
    fn doors(&self, ports: &[Port], wires: &[Point]) -> Vec<((usize, usize), Port)> {
        let is_free = |port: &Port| wires.iter().all(|point| point.distance(port.edge + port.out * PITCH) > 5.0);
        let doors = ports.iter().filter_map(|port| Some((self.doorstep(port)?, *port)));
        let (free, taken): (Vec<_>, _) = doors.partition(|(_, port)| is_free(port));
        if free.is_empty() { taken } else { free }
    }

    /// The cheapest path between the ends, if there is one. Later paths pay to run along it.
    pub fn solve(&mut self, ends: &Ends, wires: &[Point]) -> Option<Vec<CubicBez>> {
        let (starts, goals) = (self.doors(&ends.exits, wires), self.doors(&ends.entries, wires));
        let Some(states) = self.search(&starts, &goals) else {
            return if wires.is_empty() { None } else { self.solve(ends, &[]) };
        };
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
        for state in states {
            self.tolls[state / 4] = self.tolls[state / 4].saturating_add(ON_A_WIRE).min(BLOCKED - 1);
        }
        Some(rounded(exit.at, &corners, entry.at))
    }

    /// A state is a square times four, plus the direction in which it was entered.
    fn search(&self, starts: &[((usize, usize), Port)], goals: &[((usize, usize), Port)]) -> Option<Vec<usize>> {
        let apart = |a: usize, b: usize| {
            (a % self.columns).abs_diff(b % self.columns) + (a / self.columns).abs_diff(b / self.columns)
        };
        // Overestimating a little gives up the very shortest path for a much smaller search.
        let estimate = |square| goals.iter().map(|((goal, _), _)| apart(square, *goal) as u32 * 3 / 2).min();
        let mut costs = vec![u32::MAX; self.tolls.len() * 4];
        let mut came_by = vec![None::<u8>; costs.len()];
        let mut done = vec![false; costs.len()];
        let mut open = BinaryHeap::new();
        for ((square, way), _) in starts {
            costs[square * 4 + way] = 0;
            open.push(Reverse((estimate(*square)?, 0, square * 4 + way)));
        }
        let strides = [1, self.columns as isize, -1, -(self.columns as isize)];
        while let Some(Reverse((_, cost, mut state))) = open.pop() {
            let (square, way) = (state / 4, state % 4);
            if std::mem::replace(&mut done[state], true) {
                continue;
            }
            if goals.iter().any(|(door, _)| door.0 == square && door.1 != way) {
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
                    open.push(Reverse((cost + estimate(next)?, cost, next * 4 + onward)));
                }
            }
        }
        None
    }
}

/// Straight legs through `corners`, with each corner rounded off.
fn rounded(start: Point, corners: &[Point], end: Point) -> Vec<CubicBez> {
    let straight = |from: Point, to: Point| CubicBez::new(from, from.lerp(to, 0.33), from.lerp(to, 0.67), to);
    let mut curves = Vec::new();
    let (mut pen, mut previous) = (start, start);
    for (corner, next) in corners.iter().zip(corners.iter().skip(1).chain([&end])) {
        let radius = CORNER_RADIUS.min(corner.distance(previous) / 2.0).min(corner.distance(*next) / 2.0);
        let towards = |other: Point| corner.lerp(other, radius / corner.distance(other).max(0.01));
        let (before, after) = (towards(previous), towards(*next));
        curves.extend([
            straight(pen, before),
            CubicBez::new(before, before.lerp(*corner, 0.8), after.lerp(*corner, 0.8), after),
        ]);
        (pen, previous) = (after, *corner);
    }
    curves.push(straight(pen, end));
    curves
}
