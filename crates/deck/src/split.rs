//! Cuts a deck into slides, and a slide into prose, blocks and notes. All ranges are of lines.
//!
//! This comes before Markdown, which would read `---` under a line of text as a heading's underline, and would let a
//! fence that is never closed swallow every later slide.

use crate::Field;
use std::ops::Range;

pub struct Slide {
    pub lines: Range<usize>,
    pub pieces: Vec<Piece>,
}

pub enum Piece {
    Prose(Range<usize>),
    Block { inside: Range<usize>, is_closed: bool },
    Notes(Range<usize>),
}

fn is_rule(line: &str) -> bool {
    line.trim_end() == "---"
}

fn starts_notes(line: &str) -> bool {
    ["Note:", "Notes:", "Note：", "Notes："].iter().any(|word| line.starts_with(word))
}

/// How many lines the front matter takes, with its two rules.
pub fn front_matter(lines: &[&str]) -> usize {
    let [first, rest @ ..] = lines else { return 0 };
    let fields = rest.iter().take_while(|line| line.trim().is_empty() || Field::read(line, 0).is_some()).count();
    if is_rule(first) && rest.get(fields).is_some_and(|line| is_rule(line)) { fields + 2 } else { 0 }
}

struct Fence<'a> {
    marks: &'a str,
    info: &'a str,
}

impl<'a> Fence<'a> {
    fn read(line: &'a str) -> Option<Self> {
        let text = line.trim_start_matches(' ');
        let mark = text.chars().next().filter(|mark| "`~".contains(*mark) && line.len() - text.len() < 4)?;
        let (marks, info) = text.split_at(text.len() - text.trim_start_matches(mark).len());
        (marks.len() >= 3 && !info.contains('`')).then_some(Self { marks, info: info.trim() })
    }

    /// How many of the lines that follow are inside it, and whether a closing fence comes after them.
    /// A fence that is not closed before the next one opens ends with its slide.
    fn extent(&self, following: &[&str]) -> (usize, bool) {
        let peer = |line: &&str| Fence::read(line).is_some_and(|other| other.marks.starts_with(self.marks));
        let end = following.iter().position(peer).unwrap_or(following.len());
        if following.get(end).and_then(|line| Fence::read(line)).is_some_and(|other| other.info.is_empty()) {
            return (end, true);
        }
        (following[..end].iter().position(|line| is_rule(line)).unwrap_or(end), false)
    }
}

/// The slides from line `start` on. There is always one.
pub fn slides(lines: &[&str], start: usize) -> Vec<Slide> {
    let mut slides = vec![slide(lines, start)];
    while let Some(rule) = slides.last().map(|last| last.lines.end).filter(|end| *end < lines.len()) {
        slides.push(slide(lines, rule + 1));
    }
    // A rule at either end of the file is not meant to make an empty slide.
    for edge in [slides.len() - 1, 0] {
        if slides.len() > 1 && lines[slides[edge].lines.clone()].iter().all(|line| line.trim().is_empty()) {
            slides.remove(edge);
        }
    }
    slides
}

fn slide(lines: &[&str], start: usize) -> Slide {
    let (mut pieces, mut prose, mut at, mut in_notes) = (Vec::new(), start, start, false);
    while at < lines.len() && !is_rule(lines[at]) {
        let mut next = at + 1;
        if let Some(fence) = Fence::read(lines[at]) {
            let (length, is_closed) = fence.extent(&lines[next..]);
            next += length + usize::from(is_closed);
            if fence.info.eq_ignore_ascii_case("cellstep") && !in_notes {
                pieces.extend([Piece::Prose(prose..at), Piece::Block { inside: at + 1..at + 1 + length, is_closed }]);
                prose = next;
            }
        } else if starts_notes(lines[at]) && !in_notes {
            pieces.push(Piece::Prose(prose..at));
            (prose, in_notes) = (at, true);
        }
        at = next;
    }
    pieces.push(if in_notes { Piece::Notes(prose..at) } else { Piece::Prose(prose..at) });
    Slide { lines: start..at, pieces }
}
