//! The top of an area: its title, and the fold for what is left out.

use super::sheet::{SLOT, Sheet};
use super::trial::{self, Folded};
use crate::drawing::Figure;
use crate::text::{Align, Font, Label, say, wrap};
use cellstep_machine::{Id, Message};
use cellstep_scene::{Text, Tone};
use kurbo::Point;

const LINE: f64 = 18.0;
const MOST_LINES: usize = 12;

/// An area's title, as text.
pub(super) struct Heading {
    title: String,
    /// The title without its remark.
    short: String,
    empty: Option<String>,
    /// The width of a fold for everything, in words and as a bare number.
    fold_widths: [f64; 2],
}

impl Heading {
    pub fn of(sheet: &Sheet) -> Self {
        let (area, title) = (sheet.area, say(&sheet.area.title, sheet.words));
        let remark = title.find(" · ").filter(|_| matches!(area.title, Text::Message(_)));
        let empty = (area.things.is_empty() && area.total == 0).then(|| say(&area.empty, sheet.words));
        let width = |key| Font::Tag.width(&sheet.words.text(&Message::new(key).number("count", area.total))) + 11.0;
        let fold_widths = [area.fold, "folded-bare"].map(|key| width(key).max(SLOT.width));
        Self { short: title[..remark.unwrap_or(title.len())].into(), title, empty, fold_widths }
    }

    pub fn is_empty(&self) -> bool {
        self.empty.is_some()
    }

    /// The most that its fold takes. That is a bare number if words would crowd the title in `width`.
    pub fn fold_width(&self, width: f64) -> f64 {
        self.fold_widths[usize::from(Font::Heading.width(&self.short) + 8.0 + self.fold_widths[0] > width)]
    }

    /// The fold for `count` things.
    pub fn fold(&self, sheet: &Sheet, id: Id, count: u64, width: f64) -> Figure {
        if self.fold_width(width) == self.fold_widths[0] {
            return trial::fold(sheet, id, Folded { count, goes_on: false }, 16.0);
        }
        trial::fold_saying(sheet, id, Message::new("folded-bare").number("count", count), 16.0)
    }

    /// The labels with the top left at `at`, and their height. A fold of `fold_width` is to stand at the right.
    pub fn lay_out(&self, at: Point, width: f64, fold_width: f64) -> (Vec<Label>, f64) {
        let label = |text: String, x: f64, line: usize, font| {
            Label::new(text, (at.x + x, at.y + (line as f64 + 0.5) * LINE), Align::Start, font, Tone::Muted)
        };
        if let Some(empty) = &self.empty {
            let lines = wrap(&self.short, Font::Heading, width, 2);
            let x = lines.last().map_or(0.0, |line| Font::Heading.width(line)) + 10.0;
            let is_beside = x + Font::Prose.width(empty) <= width;
            let (x, first) = if is_beside { (x, lines.len() - 1) } else { (0.0, lines.len()) };
            let remark = wrap(empty, Font::Prose, width, 3).into_iter().zip(first..);
            let mut labels: Vec<_> =
                lines.into_iter().zip(0..).map(|(text, line)| label(text, 0.0, line, Font::Heading)).collect();
            labels.extend(remark.map(|(text, line)| label(text, x, line, Font::Prose)));
            labels.retain(|label| !label.text.is_empty());
            let height = labels.last().map_or(0.0, |last| last.at.y - at.y + LINE / 2.0);
            return (labels, height);
        }
        if self.title.is_empty() {
            return (Vec::new(), if fold_width > 0.0 { LINE + 6.0 } else { 0.0 });
        }
        let fits = |text: &str, fold: f64| Font::Heading.width(text) + fold <= width;
        let title = if fits(&self.title, if fold_width > 0.0 { fold_width + 8.0 } else { 0.0 }) {
            &self.title
        } else {
            &self.short
        };
        let lines =
            wrap(title, Font::Heading, width - if fold_width > 0.0 { fold_width + 8.0 } else { 0.0 }, MOST_LINES);
        let height = lines.len() as f64 * LINE + 6.0;
        let labels = lines.into_iter().zip(0..).map(|(text, line)| label(text, 0.0, line, Font::Heading));
        (labels.filter(|label| !label.text.is_empty()).collect(), height)
    }
}
