//! An ordinary array, as a grid.

use super::{Stage, equalise, fold, label, window};
use crate::compile::types::{Form, Ty};
use crate::machine::heap::{offset, spell};
use crate::machine::step::Did;
use crate::syntax::{clip, message};
use cellstep_machine::Id;
use cellstep_scene::{Layout, Place, Region};

const FOLD: Id = Id::new('f', 3);

impl Stage<'_> {
    /// The index and element types of an array that is not a string.
    fn parts(&self, ty: Ty) -> Option<(Ty, Ty)> {
        let Form::Array { index, element } = self.code.types[ty].form else { return None };
        Some((index, element)).filter(|_| !self.code.types.is_string(ty))
    }

    /// The one last indexed, or else the first that the newest frames declare.
    pub(super) fn fixed_array(&self) -> Option<Region> {
        let used = if let Some(Did::Read(at) | Did::Write(at, _)) = self.did { at } else { self.m.recent };
        let first = self.frames_in_view(1).flat_map(|frame| {
            let variables = self.code.routines[frame.routine as usize].variables.iter().take(64);
            variables.map(|variable| i64::from(frame.mp) + variable.offset as i64)
        });
        [used, self.m.recent].into_iter().chain(first).find_map(|address| {
            let (start, variable) = self.m.variable_at(address).filter(|found| !found.1.by_reference)?;
            let within =
                Some(offset(address) as i64 - start).filter(|within| *within < self.code.types[variable.ty].size)?;
            Some(self.matrix(&variable.name, start, self.parts(variable.ty)?, within))
        })
    }

    fn matrix(&self, name: &str, start: i64, (outer, row): (Ty, Ty), within: i64) -> Region {
        let (types, mut nodes) = (&self.code.types, Vec::new());
        let (inner, element) = self.parts(row).map_or((None, row), |(inner, element)| (Some(inner), element));
        let (size, extra) = (types[element].size, if self.is_open(FOLD) { 4 } else { 0 });
        let across = extra
            + if size > 1 || element.is_real() {
                5
            } else if inner.is_some() {
                8
            } else {
                10
            };
        let down = extra + if self.code.uses_new { 4 } else { 8 };
        // An array of one dimension is folded into rows.
        let (total, width) = (
            types.count(outer) * inner.map_or(1, |inner| types.count(inner)),
            inner.map_or(across, |inner| types.count(inner)),
        );
        let spelled = |ty: Ty, at: i64| clip(&types.spell(ty, types[ty].range.0 + at), 8);
        let columns = window((0, width.min(total) - 1), within / size % width, across);
        let (mut shown, is_folded) = (0, inner.is_none() && total > width);
        for (column, j) in (1..).zip(columns.clone()) {
            nodes.push(label(
                3,
                0,
                column,
                if is_folded { format!("+{j}") } else { spelled(inner.unwrap_or(outer), j) },
            ));
        }
        for (line, i) in (1..).zip(window((0, (total - 1) / width), within / size / width, down)) {
            if inner.is_some() || is_folded {
                nodes.push(label(3, line, 0, spelled(outer, if is_folded { i * width } else { i })));
            }
            for (column, j) in (1..).zip(columns.clone()).filter(|(_, j)| i * width + j < total) {
                let subscripts = inner
                    .map_or(spelled(outer, i * width + j), |inner| [spelled(outer, i), spelled(inner, j)].join(", "));
                nodes.push(
                    self.tile('e', element, start + (i * width + j) * size, &format!("{name}[{subscripts}]"))
                        .hue(0)
                        .at(line, column),
                );
                shown += 1;
            }
        }
        equalise(&mut nodes, &|node| !matches!(node.place, Place::At { column: 0, .. }));
        if total > shown && extra == 0 {
            nodes.push(fold(FOLD, "fold-more", total - shown).at(0, 0));
        }
        Region::new(
            message("title-fixed", &[("name", &clip(name, 20)), ("address", &spell(start))]),
            Layout::Grid,
            nodes,
        )
        .reserve(3.4, 0.0)
    }
}
