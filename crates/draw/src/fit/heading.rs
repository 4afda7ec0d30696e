//! The top of an area: its title, and the fold for what is left out.

use super::sheet::Sheet;
use crate::text::{Align, Font, Label, say, wrap};
use cellstep_scene::{Text, Tone};
use kurbo::Point;

const LINE: f64 = 18.0;
/// Kept for the fold whether there is one or not, so that what is below stays still.
const FOLD_WIDTH: f64 = 84.0;

/// An area's title, as text.
pub(super) struct Heading {
    title: String,
    /// The title without its remark.
    short: String,
    empty: Option<String>,
}

impl Heading {
    pub fn of(sheet: &Sheet) -> Self {
        let (area, title) = (sheet.area, say(&sheet.area.title, sheet.words));
        let remark = title.find(" · ").filter(|_| matches!(area.title, Text::Message(_)));
        let empty = (area.things.is_empty() && area.total == 0).then(|| say(&area.empty, sheet.words));
        Self { short: title[..remark.unwrap_or(title.len())].into(), title, empty }
    }

    pub fn is_empty(&self) -> bool {
        self.empty.is_some()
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
        let title = if fits(&self.title, fold_width + 8.0) { &self.title } else { &self.short };
        let kept =
            if fits(title, 0.0) && fold_width == 0.0 { 0.0 } else { FOLD_WIDTH.min(width / 2.0).max(fold_width + 8.0) };
        let lines = wrap(title, Font::Heading, if fits(title, fold_width + 8.0) { width } else { width - kept }, 5);
        let height = lines.len() as f64 * LINE + 6.0;
        let labels = lines.into_iter().zip(0..).map(|(text, line)| label(text, 0.0, line, Font::Heading));
        (labels.filter(|label| !label.text.is_empty()).collect(), height)
    }
}
