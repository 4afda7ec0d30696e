//! The growth chart: which number to vary, over what range, and what came of it.

use super::{Effect, State};
use cellstep_protocol::{EngineInfo, Growth, GrowthRow, Request};

const POINTS: u64 = 10;
const MOST_NUMBERS: usize = 200;

/// A whole number in the source.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number {
    pub place: (usize, usize),
    pub line: usize,
    pub value: u64,
}

pub struct GrowthChart {
    pub numbers: Vec<Number>,
    pub chosen: usize,
    pub range: (u64, u64),
    pub counter: usize,
    pub rows: Vec<GrowthRow>,
    pub is_running: bool,
}

pub enum GrowthAction {
    Open,
    Close,
    Choose(usize),
    SetRange(u64, u64),
    ChooseCounter(usize),
    Measure,
    Download,
}

/// The runs of digits in `source` that are not part of a name or a decimal.
fn numbers(source: &str) -> Vec<Number> {
    let is_joined = |c: char| c.is_alphanumeric() || c == '_';
    let (mut found, mut start) = (Vec::new(), 0);
    for (text, line) in source.split_inclusive('\n').zip(1..) {
        let mut at = 0;
        for word in text.split_inclusive(|c| !is_joined(c)) {
            let digits = word.trim_end_matches(|c| !is_joined(c));
            let is_fraction =
                text[..at].strip_suffix('.').is_some_and(|before| before.ends_with(|c: char| c.is_ascii_digit()));
            let has_fraction = text[at + digits.len()..]
                .strip_prefix('.')
                .is_some_and(|after| after.starts_with(|c: char| c.is_ascii_digit()));
            if let (Ok(value), false) = (digits.parse(), is_fraction || has_fraction) {
                found.push(Number { place: (start + at, start + at + digits.len()), line, value });
            }
            at += word.len();
        }
        start += text.len();
    }
    found
}

impl GrowthChart {
    /// The number under the editor's cursor is the one marked; failing that, the largest.
    fn new(source: &str, cursor_units: usize, counter: usize) -> Self {
        let cursor = byte_offset(source, cursor_units);
        let mut numbers = numbers(source);
        let marked = numbers.iter().position(|number| (number.place.0..=number.place.1).contains(&cursor));
        let skipped = marked.map_or(0, |marked| marked.saturating_sub(MOST_NUMBERS / 2));
        numbers = numbers.into_iter().skip(skipped).take(MOST_NUMBERS).collect();
        let largest = (0..numbers.len()).max_by_key(|index| numbers[*index].value);
        let mut chart = Self { numbers, chosen: 0, range: (1, POINTS), counter, rows: Vec::new(), is_running: false };
        chart.choose(marked.map(|marked| marked - skipped).or(largest).unwrap_or(0));
        chart
    }

    fn choose(&mut self, index: usize) {
        let value = self.numbers.get(index).map_or(0, |number| number.value).max(2);
        (self.chosen, self.range) = (index, ((value / POINTS).max(1), value));
    }

    fn growth(&self) -> Option<Growth> {
        let (from, to) = (self.range.0.min(self.range.1), self.range.0.max(self.range.1));
        let share = |point: u64| (u128::from(to - from) * u128::from(point) / u128::from(POINTS - 1)) as u64;
        let mut values: Vec<_> = (0..POINTS).map(|point| from + share(point)).collect();
        values.dedup();
        Some(Growth { place: self.numbers.get(self.chosen)?.place, values })
    }

    /// A row for each run that finished. Every field is a number or a name from the catalog, so none needs quoting.
    fn csv(&self, engine: &EngineInfo) -> String {
        let mut csv =
            engine.counters.iter().fold("value,strategy".to_owned(), |header, counter| header + "," + &counter.name);
        for row in &self.rows {
            for (strategy, counters) in
                engine.strategies.iter().zip(&row.counters).filter_map(|(it, found)| Some((it, found.as_ref()?)))
            {
                csv += &counters
                    .iter()
                    .fold(format!("\n{},{}", row.value, strategy.name), |line, count| format!("{line},{count}"));
            }
        }
        csv + "\n"
    }
}

fn byte_offset(source: &str, mut utf16_units: usize) -> usize {
    let is_reached =
        |character: char| utf16_units.checked_sub(character.len_utf16()).map(|rest| utf16_units = rest).is_none();
    source.find(is_reached).unwrap_or(source.len())
}

impl State {
    pub(super) fn grow(&mut self, action: GrowthAction) {
        let counter = self.engine().map_or(0, |engine| engine.contested);
        let mut chart = self.growth.take().unwrap_or_else(|| GrowthChart::new(&self.spec.source, self.cursor, counter));
        match action {
            GrowthAction::Close => return self.post(Request::Grow(None)),
            GrowthAction::Choose(index) => chart.choose(index),
            GrowthAction::SetRange(from, to) => chart.range = (from, to),
            GrowthAction::ChooseCounter(counter) => chart.counter = counter,
            GrowthAction::Download => {
                self.effects.extend(self.engine().map(|engine| Effect::DownloadCsv(chart.csv(engine))))
            }
            GrowthAction::Open | GrowthAction::Measure => {
                let growth = chart.growth();
                (chart.rows, chart.is_running) = (Vec::new(), growth.is_some());
                self.post(Request::Grow(growth));
            }
        }
        self.growth = Some(chart);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_whole_numbers_can_be_varied() {
        let values: Vec<_> = numbers("x1 = 2.5 + f(30).\nfor i := 1..7").iter().map(|it| (it.value, it.line)).collect();
        assert_eq!(values, [(30, 1), (1, 2), (7, 2)]);
    }

    #[test]
    fn the_cursor_marks_the_number_even_after_astral_characters() {
        let chart = GrowthChart::new("𠮷𠮷 20 900", 6, 0);
        assert_eq!(
            chart.growth().unwrap(),
            Growth { place: (9, 11), values: vec![2, 4, 6, 8, 10, 12, 14, 16, 18, 20] }
        );
        assert_eq!(GrowthChart::new("a 20 900", 0, 0).range, (90, 900));
    }
}
