//! Tables, and plain columns.

use super::block::{Block, Item};
use super::sheet::SIDE;
use super::trial::{Spacing, Trial, Trim};
use crate::drawing::Outline;
use crate::text::Font;
use cellstep_scene::{Place, Role, Shape, Table};
use kurbo::{Insets, Point, Rect, Size, Vec2};
use litemap::LiteMap;

const GAP: f64 = 3.0;
/// The gap where rows or columns are left out.
const BREAK: f64 = 10.0;
/// The gap between two runs of a tall table's rows.
const RUN_GAP: f64 = 16.0;
const POINTER_HEIGHT: f64 = 31.0;
const TILE: f64 = 32.0;
const NARROW_TILE: f64 = 24.0;
const LOW_TILE: f64 = 22.0;
const LOW_HEADING: f64 = 17.0;
const COLUMN_GAP: f64 = 12.0;
/// The cards of a column are stretched to fill this much of its room, or twice as much if they are the data.
const WIDEST_CARD: f64 = 340.0;

/// A row or a column: its size, where it starts, and for a column which band of a wrapped table it is in.
#[derive(Clone, Copy, Default)]
struct Track {
    size: f64,
    start: f64,
    band: usize,
}

/// The row and column of a member of a table.
pub(super) fn place(place: Place) -> (usize, usize) {
    if let Place::At { row, column } = place { (row, column) } else { (0, 0) }
}

impl Trial<'_> {
    /// A table under its title. What its elements point at stands to the right of their rows.
    #[inline(never)] // The site leaves it out of a first visit, by name.
    pub fn table(&self, group: usize, table: Table, width: f64) -> Block {
        let things = &self.sheet.area.things;
        let is_member = |at: &usize| self.sheet.forest.groups[*at] == Some(group) && self.is_shown[*at];
        let members: Vec<_> =
            (group..things.len()).filter(is_member).map(|at| (at, place(things[at].node.place))).collect();
        let (mut rows, mut columns) = (LiteMap::<usize, Track>::new(), LiteMap::<usize, Track>::new());
        for &(member, (row, column)) in &members {
            let figure = self.figure(Item::Thing(member));
            let mut size = figure.rect.size();
            // A row that might wrap has its short elements closer, and so has any table on a full stage.
            let is_compact = self.style.spacing == Spacing::Compact;
            if figure.slots.len() == 1
                && size.width <= TILE
                && (is_compact || self.style.is_dense() && table.head_columns == 0)
            {
                let text = figure.inside.first().map_or(0.0, |text| text.bounds().width());
                size.width = (text + if is_compact { 4.0 } else { 6.0 }).ceil().clamp(NARROW_TILE, TILE);
            }
            if is_compact && figure.outline == Outline::Tile {
                size.height = if row < table.head_rows { LOW_HEADING } else { LOW_TILE };
            }
            let (row, column) = (rows.entry(row).or_default(), columns.entry(column).or_default());
            (row.size, column.size) = (row.size.max(size.height), column.size.max(size.width));
        }

        let title = self.figure(Item::Thing(group)).rect;
        let mut block = Block::of(Item::Thing(group), title);
        if self.rests[group] > 0 {
            let rest = self.figure(Item::Rest(group)).rect + Insets::new(0.0, 0.0, 0.0, 6.0);
            let is_beside = title.x1 + 8.0 + rest.width() + 12.0 <= width;
            let at = if is_beside { Vec2::new(title.x1 + 8.0, 0.0) } else { Vec2::new(0.0, title.y1 + 2.0) };
            block.add(Block::of(Item::Rest(group), rest), at);
        }
        let has_pointers = table.pointer_room > 0;
        let pill = (Font::Small.width("0") * table.pointer_room as f64 + 14.0).max(24.0).ceil() + 14.0;
        let left = if has_pointers && table.head_columns > 0 { pill } else { 0.0 };
        let above = if has_pointers && table.head_rows > 0 { POINTER_HEIGHT } else { 0.0 };
        // While there is room, the lines of a row that wraps are about as long as one another.
        let length: f64 = columns.values().map(|column| column.size + GAP).sum();
        let (most, widest) = (width - 12.0, columns.values().map(|column| column.size).fold(0.0, f64::max));
        let lines = (length / (most - left - widest).max(1.0)).ceil();
        let end = if table.head_columns == 0 && !self.style.is_dense() && length > most - left + GAP {
            most.min(left + length / lines + widest)
        } else {
            most
        };
        let (mut x, mut indent, mut right, mut band, mut previous) = (left, left, left, 0, None);
        for (&number, column) in columns.iter_mut() {
            x += if previous.is_some_and(|it| it + 1 != number && it >= table.head_columns) { BREAK } else { 0.0 };
            indent = if number < table.head_columns { x + column.size + GAP } else { indent };
            let may_wrap = table.head_columns == 0 || self.style.trim == Trim::Rows;
            if may_wrap && x > indent && x + column.size > end {
                (x, band) = (indent, band + 1);
            }
            (column.start, column.band, previous) = (x, band, Some(number));
            x += column.size + GAP;
            right = right.max(x - GAP);
        }

        // A short title has room in the corner that the pointers leave.
        let is_in_corner = above > 0.0 && block.bounds().x1 <= indent && block.bounds().y1 <= above;
        let top = if is_in_corner { 0.0 } else { block.bounds().y1.max(if title.height() > 0.0 { 24.0 } else { 0.0 }) };
        // A narrow table that is too tall goes on to the right, under its headings again.
        let own = (group..things.len()).filter(|at| self.sheet.forest.groups[*at] == Some(group));
        let offered = own.filter(|at| place(things[*at].node.place).0 == 0).count().max(columns.len());
        let is_narrow = 2.0 * (left + (right - left) * offered as f64 / columns.len() as f64) <= most;
        let may_run_on =
            is_narrow && self.room.height > 0.0 && members.iter().all(|(member, _)| self.children[*member].is_empty());
        let (mut y, mut lowest, mut run, pitch) = (top, top, 0, right + (RUN_GAP - left).max(GAP));
        let (mut headings, mut first_row) = (Vec::new(), None);
        for band in 0..=band {
            (y, previous) = (y + above + if band > 0 { BREAK } else { 0.0 }, None);
            for (&number, row) in rows.iter() {
                y += if previous.is_some_and(|it| it + 1 != number && it >= table.head_rows) { BREAK } else { 0.0 };
                previous = Some(number);
                let is_heading = number < table.head_rows;
                first_row = first_row.or((!is_heading).then_some(y));
                if let Some(first) = first_row.filter(|first| may_run_on && y > *first)
                    && y + row.size + GAP + 8.0 > self.room.height
                    && (run + 1) as f64 * pitch + right <= most
                {
                    (y, run) = (first, run + 1);
                    let again = |&(member, size, at): &(usize, Size, Point)| {
                        (Item::Repeated(member, size, run), at + Vec2::new(run as f64 * pitch, 0.0))
                    };
                    block.items.extend(headings.iter().map(again));
                }
                let in_row = || members.iter().filter(|(_, at)| at.0 == number && columns[&at.1].band == band);
                let pointed = in_row().flat_map(|(member, _)| &self.children[*member]);
                let (mut bottom, mut tiles) = (y, None);
                for &target in pointed {
                    let structure = self.structure(target, width - right - 12.0 - SIDE, 1);
                    let bounds = structure.bounds();
                    tiles = tiles.or(Some(bottom - bounds.y0 + 1.0));
                    block.add(structure, Vec2::new(right + SIDE - bounds.x0, bottom - bounds.y0));
                    bottom += bounds.height();
                }
                let tiles = tiles.unwrap_or(y);
                for &(member, (_, column)) in in_row() {
                    let size = Size::new(columns[&column].size, row.size);
                    let at = Point::new(columns[&column].start + run as f64 * pitch, tiles);
                    block.items.push((Item::Stretched(member, size), at));
                    headings.extend(is_heading.then_some((member, size, at)));
                }
                y = bottom.max(tiles + row.size + GAP);
                lowest = lowest.max(y);
            }
        }
        block.solids.push(Rect::new(0.0, top, right + run as f64 * pitch, lowest));
        let bounds = block.bounds();
        block
            .solids
            .push(bounds + Insets::new(0.0, 2.0, 12.0, if self.style.spacing == Spacing::Compact { 0.0 } else { 8.0 }));
        // Only the whole keeps others away, and the gap to the next table is spent only if there is width for it.
        let gap = if self.style.spacing == Spacing::Compact { 0.0 } else { 2.0 * SIDE };
        block.solids.push(Rect::new(0.0, 0.0, (bounds.x1 + gap).min(width), 0.0));
        block
    }

    /// Things one under another, in as few columns as the height allows and the width can take.
    #[inline(never)] // The site leaves it out of a first visit, by name.
    pub fn column(&self) -> Block {
        let things = self
            .sheet
            .downwards
            .iter()
            .copied()
            .filter(|thing| self.stand_ins[*thing] == Some(*thing) && self.sheet.forest.groups[*thing].is_none());
        let cells: Vec<_> = things.map(|thing| (thing, self.alone(thing, self.room.width).0)).collect();
        let widest = cells.iter().map(|(_, block)| block.bounds().width()).fold(60.0, f64::max);
        let most = (((self.room.width + COLUMN_GAP) / (widest + COLUMN_GAP)) as usize).max(1);
        let total: f64 = cells.iter().map(|(_, block)| block.bounds().height()).sum();
        let tallest = cells.iter().map(|(_, block)| block.bounds().height()).fold(0.0, f64::max);
        let count = (1..most)
            .find(|count| total / *count as f64 + tallest * f64::from(u8::from(*count > 1)) <= self.room.height);
        let count = count.unwrap_or(most);
        let stretch = if self.sheet.area.role == Role::Data { 2.0 * WIDEST_CARD } else { WIDEST_CARD };
        let width = ((self.room.width + COLUMN_GAP) / count as f64 - COLUMN_GAP).min(stretch).max(widest).floor();

        let (mut all, mut y, mut column, mut before) = (Block::default(), 0.0, 0, 0.0);
        for (thing, mut block) in cells {
            let bounds = block.bounds();
            if y > 0.0
                && column + 1 < count
                && before + bounds.height() / 2.0 > total * (column + 1) as f64 / count as f64
            {
                (y, column) = (0.0, column + 1);
            }
            if self.is_shown[thing] && matches!(self.sheet.area.things[thing].node.shape, Shape::Card | Shape::Callout)
            {
                block.items[0].0 = Item::Stretched(thing, Size::new(width + bounds.x0, 0.0));
            }
            if let Some((Item::Stretched(wall, size), _)) = block.items.first_mut()
                && self.sheet.area.things[*wall].group.is_some()
            {
                size.width = size.width.max(width + 2.0 * bounds.x0);
            }
            all.add(block, Vec2::new(column as f64 * (width + COLUMN_GAP) - bounds.x0, y - bounds.y0));
            (y, before) = (y + bounds.height(), before + bounds.height());
        }
        all
    }
}
