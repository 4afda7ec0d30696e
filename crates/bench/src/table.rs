//! The Markdown table, which is printed a row at a time.

use crate::contender::Peer;
use std::collections::BTreeMap;

/// What a ratio has to reach.
#[derive(Clone, Copy)]
pub enum Target {
    /// Ours is at least this many times as fast as the other.
    AsFast(f64),
    /// Ours takes at most this many times what the other does.
    AtMost(f64),
}

#[derive(Clone, Copy)]
pub enum Figure {
    Seconds(f64),
    /// The time of a run that was cut short.
    OverSeconds(f64),
    Bytes(f64),
}

impl Figure {
    fn value(self) -> f64 {
        let (Self::Seconds(value) | Self::OverSeconds(value) | Self::Bytes(value)) = self;
        value
    }

    fn text(self) -> String {
        match self {
            Self::Seconds(seconds) => format!("{} ms", rounded(seconds * 1e3)),
            Self::OverSeconds(seconds) => format!("over {} ms", rounded(seconds * 1e3)),
            Self::Bytes(bytes) => format!("{} MiB", rounded(bytes / f64::from(1 << 20))),
        }
    }
}

fn rounded(value: f64) -> String {
    format!("{value:.*}", usize::from(value < 10.0) + usize::from(value < 100.0))
}

fn line(work: &str, ours: Figure, beside: &str, theirs: Figure, target: Target) -> String {
    let over = if matches!(theirs, Figure::OverSeconds(_)) { "over " } else { "" };
    let ratio = ours.value() / theirs.value();
    let (ratio, target, is_met) = match target {
        Target::AsFast(least) => {
            (format!("{over}{}× as fast", rounded(1.0 / ratio)), format!("≥ {least}"), 1.0 / ratio >= least)
        }
        Target::AtMost(most) => (format!("{}×", rounded(ratio)), format!("≤ {most}"), ratio <= most),
    };
    let verdict = if is_met { "yes" } else { "**no**" };
    format!("| {work} | {} | {beside} | {} | {ratio} | {target} | {verdict} |", ours.text(), theirs.text())
}

pub struct Table {
    /// The version of each peer that a group has asked for, or none if it is missing.
    peers: BTreeMap<&'static str, Option<String>>,
}

impl Table {
    pub fn begin() -> Self {
        println!("| Work | Ours | Beside | Its | Ratio | Target | Met |\n|---|--:|---|--:|--:|--:|---|");
        Self { peers: BTreeMap::new() }
    }

    /// Whether `peer` is installed. Either way it is named under the table.
    pub fn has(&mut self, peer: &Peer) -> bool {
        self.peers.entry(peer.name).or_insert_with(|| peer.version()).is_some()
    }

    pub fn row(&self, work: &str, ours: Figure, beside: &str, theirs: Figure, target: Target) {
        println!("{}", line(work, ours, beside, theirs, target));
    }

    /// A row of two times in seconds.
    pub fn times(&self, work: &str, ours: f64, beside: &str, theirs: f64, target: Target) {
        self.row(work, Figure::Seconds(ours), beside, Figure::Seconds(theirs), target);
    }

    pub fn end(self) {
        for (name, version) in self.peers {
            match version {
                Some(version) => println!("\n{name} is {version}."),
                None => println!("\n{name} is missing, so its rows are left out."),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Figure::*, Target::*, line};

    #[test]
    fn a_row_says_whether_its_target_is_met() {
        let row = |theirs, target| line("w", Seconds(0.05), "p", theirs, target);
        assert_eq!(row(Seconds(0.1), AsFast(1.5)), "| w | 50.0 ms | p | 100 ms | 2.00× as fast | ≥ 1.5 | yes |");
        assert!(row(Seconds(0.1), AsFast(3.0)).ends_with("| **no** |"));
        assert!(row(Seconds(0.04), AtMost(1.1)).ends_with("| 1.25× | ≤ 1.1 | **no** |"));
        assert!(row(OverSeconds(6.0), AsFast(100.0)).ends_with("| over 6000 ms | over 120× as fast | ≥ 100 | yes |"));
    }
}
