//! The index variables that stand on an array.

use super::Stage;
use super::arrays::Array;
use crate::compile::subscripts::{Route, Selects, Subscript};
use crate::machine::Frame;

/// How many callers are searched for subscripts of an array that the newest frame does not subscript.
const CALLERS: usize = 4;
/// Room is kept for the index variables of this many routines.
const MOST_ROUTINES: usize = 64;

/// A variable that subscripts one dimension of an array.
pub struct Index<'a> {
    pub name: &'a str,
    pub address: i64,
    pub dimension: usize,
    pub value: i64,
}

impl<'a> Stage<'a> {
    /// Those of the newest routine that subscripts `array`, under any name.
    pub(super) fn indices(&self, array: &Array) -> Vec<Index<'a>> {
        let frames = &self.m.frames;
        let mut found = Vec::new();
        for depth in (1..frames.len()).rev().take(CALLERS + 1).chain((!frames.is_empty()).then_some(0)) {
            let pc =
                frames.get(depth + 1).map_or(self.m.at, |callee| self.m.peek(i64::from(callee.mp) + 4) as usize - 1);
            let subscripts = self.code.routines[frames[depth].routine as usize].subscripts.iter();
            for subscript in subscripts.filter(|it| it.within.as_ref().is_none_or(|body| body.contains(&pc))) {
                let Some(index) = self.index(frames[depth], subscript, array) else { continue };
                if !found.iter().any(|it: &Index| (it.address, it.dimension) == (index.address, index.dimension)) {
                    found.push(index);
                }
            }
            if !found.is_empty() {
                break;
            }
        }
        // A name that the newest routine gives to another variable would mislead.
        let own = frames.last().map_or(Vec::new(), |frame| self.variables_of(*frame).take(64).collect());
        found.retain(|index| {
            let mut namesakes = own.iter().filter(|(_, it)| it.name.eq_ignore_ascii_case(index.name));
            namesakes.all(|(at, it)| index.address == if it.by_reference { self.m.peek(*at) } else { *at })
        });
        found
    }

    /// The length of the longest name that may ever stand on `array`, or 0 if none can.
    pub(super) fn longest_index_name(&self, array: &Array) -> usize {
        let types = &self.code.types;
        let may_fit = |it: &&Subscript| {
            let is_global = it.array.links.is_none() && it.array.loads.is_empty();
            (!is_global || array.within(it.array.offset).is_some())
                && match it.selects {
                    Selects::Dimension(_) => array.extendible.is_some(),
                    Selects::Component(ty) => types.same_shape(types.innermost(ty), array.element),
                }
        };
        let subscripts = self.code.routines.iter().take(MOST_ROUTINES).flat_map(|routine| &routine.subscripts);
        subscripts.filter(may_fit).map(|it| self.code.text(it.name).chars().count()).max().unwrap_or(0)
    }

    fn index(&self, frame: Frame, subscript: &Subscript, array: &Array) -> Option<Index<'a>> {
        let types = &self.code.types;
        array.within(self.follow(frame, &subscript.array)?)?;
        let dimension = match (subscript.selects, &array.extendible) {
            (Selects::Dimension(dimension), Some(_)) => dimension,
            // What is subscripted may be one row of the array. An array within an element has other elements.
            (Selects::Component(ty), None) if types.same_shape(types.innermost(ty), array.element) => {
                array.dimensions.len().checked_sub(1 + types.rank(ty))?
            }
            _ => return None,
        };
        let address = self.follow(frame, &subscript.index)?;
        Some(Index { name: self.code.text(subscript.name), address, dimension, value: self.m.peek(address) })
    }

    /// The address that `route` leads to, if everything on the way exists.
    fn follow(&self, frame: Frame, route: &Route) -> Option<i64> {
        let base = route.links.map_or(0, |links| (0..links).fold(frame.mp.into(), |mp, _| self.m.peek(mp + 1)));
        let mut address = Some(base + route.offset).filter(|at| *at <= self.m.sp as i64)?;
        for offset in &route.loads {
            address = Some(self.m.peek(address)).filter(|it| *it != 0)?.wrapping_add(*offset);
            self.m.is_valid(address, 1).then_some(())?;
        }
        Some(address)
    }
}
