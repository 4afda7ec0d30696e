//! Values as text. Looking at a version here does not switch to it, and costs a bounded amount.

use crate::compile::code::Code;
use crate::history::Strategy;
use crate::history::tree::Trees;
use crate::machine::Lisp;
use crate::machine::value::{Cell, List, Unpacked, Value, Version};
use std::io::Write;

/// The most history nodes that are looked through to show one version.
pub const FURTHEST: usize = 200;

/// Writes anything but a list with elements, as `print` does.
pub fn atom(code: &Code, value: Value, out: &mut Vec<u8>) {
    // Writing to a vector cannot fail.
    _ = match value.unpack() {
        Unpacked::Integer(n) => write!(out, "{n}"),
        Unpacked::Boolean(truth) => write!(out, "{truth}"),
        Unpacked::Nil => write!(out, "()"),
        Unpacked::Text(symbol) => write!(out, "{}", code.text(symbol)),
        Unpacked::Builtin(builtin) => write!(out, "#<builtin {}>", builtin.name()),
        Unpacked::Closure => {
            let parameters = &code.functions[value.as_function().unwrap_or(0)].parameters;
            let names: Vec<_> = parameters.iter().map(|name| code.text(*name)).collect();
            write!(out, "(lambda ({}) ...)", names.join(" "))
        }
        Unpacked::List | Unpacked::Box(_) | Unpacked::Unset => write!(out, "?"),
    };
}

/// `text` on one line, in at most `width` characters.
pub fn clip(text: &str, width: usize) -> String {
    let mut line: Vec<char> = Vec::new();
    for c in text.chars().take(width * 40) {
        if !c.is_whitespace() || line.last() != Some(&' ') {
            line.push(if c.is_whitespace() { ' ' } else { c });
        }
        if line.len() > width {
            line.truncate(width.saturating_sub(1));
            line.push('…');
            break;
        }
    }
    line.into_iter().collect()
}

/// The source of the running instruction.
pub fn expression(m: &Lisp, width: usize) -> String {
    clip(expression_source(m), width)
}

/// Source on one line, with one space for each run of white space and comments.
pub fn without_comments(source: &str) -> String {
    let (mut out, mut is_quoted, mut is_comment) = (String::new(), false, false);
    for c in source.chars() {
        is_comment = c != '\n' && (is_comment || c == ';' && !is_quoted);
        is_quoted ^= c == '"' && !is_comment;
        let c = if is_comment || c.is_whitespace() { ' ' } else { c };
        out.extend((c != ' ' || !out.ends_with(' ')).then_some(c));
    }
    out
}

/// The top-level form that has just ended. A long one is given by its start.
pub fn form_head(m: &Lisp) -> String {
    clip(&without_comments(&expression_source(m).chars().take(400).collect::<String>()), 48)
}

fn expression_source(m: &Lisp) -> &str {
    let span = m.code.sites[m.at].span;
    &m.code.source[span.start as usize..span.end as usize]
}

/// The first top-level form, as far as its first few thousand instructions show it.
pub fn first_form(m: &Lisp, width: usize) -> String {
    let first = m.code.sites[m.at].span;
    let spans = m.code.sites.iter().take(4_000).map(|site| site.span);
    let around = spans.filter(|span| span.start <= first.start && first.end <= span.end);
    let span = around.min_by_key(|span| span.start).unwrap_or(first);
    clip(&m.code.source[span.start as usize..span.end as usize], width)
}

pub fn value(m: &Lisp, value: Value, width: usize) -> String {
    let mut out = Vec::new();
    Reading::new(m).write(value, width, &mut out);
    clip(&String::from_utf8_lossy(&out), width)
}

/// A way to look at lists: through the real history, or through the one that checks it.
pub struct Reading<'a> {
    m: &'a Lisp,
    trees: &'a Trees,
}

impl<'a> Reading<'a> {
    pub fn new(m: &'a Lisp) -> Self {
        Self { m, trees: &m.heap.trees }
    }

    pub fn truth(m: &'a Lisp) -> Self {
        Self { m, trees: &m.heap.truth }
    }

    /// The writes that a switch to `version` would make, the last first. `None` if it is too far away.
    fn writes(&self, version: Version) -> Option<Vec<(Cell, Cell)>> {
        let (mut writes, mut at) = (Vec::new(), version);
        while at != Version::NONE && !self.trees.is_current(at) {
            let node = self.trees[at];
            let edge = if node.is_main { self.trees[node.next] } else { node };
            at = if node.is_main { node.next } else { node.parent };
            writes.push((edge.cell, edge.saved));
            if writes.len() > FURTHEST {
                return None;
            }
        }
        Some(writes)
    }

    /// Up to `most` cells of `list`, and whether they are all of it.
    pub fn cells(&self, list: List, most: usize) -> (Vec<Cell>, bool) {
        let Some(first) = list.first.some() else { return (Vec::new(), false) };
        let last = list.version.some().map(|version| self.m.heap.about(version).last);
        let mut cells = vec![first];
        let Some(writes) = self.writes(list.version) else { return (cells, last == Some(first)) };
        let mut at = first;
        loop {
            let cdr = writes.iter().find(|write| write.0 == at).map_or(self.trees.cdr(at), |write| write.1);
            let is_last = last == Some(at) && self.m.strategy != Strategy::Printed;
            if is_last || cdr == Cell::NONE {
                return (cells, is_last || last.is_none() || self.m.strategy == Strategy::Printed);
            } else if cells.len() >= most {
                return (cells, false);
            }
            cells.push(cdr);
            at = cdr;
        }
    }

    pub fn text(&self, list: List, width: usize) -> String {
        let mut out = Vec::new();
        self.write(Value::list(list), width, &mut out);
        clip(&String::from_utf8_lossy(&out), width)
    }

    /// Each level of recursion writes a bracket, so `width` bounds the depth.
    fn write(&self, value: Value, width: usize, out: &mut Vec<u8>) {
        let Some(list) = value.as_list() else { return atom(&self.m.code, value, out) };
        let (cells, is_whole) = self.cells(list, width / 2 + 1);
        out.push(b'(');
        for (index, cell) in cells.into_iter().enumerate() {
            if out.len() > 4 * width {
                return;
            }
            if index > 0 {
                out.push(b' ');
            }
            self.write(self.m.heap.car(cell), width, out);
        }
        out.extend_from_slice(if is_whole { ")" } else { " …)" }.as_bytes());
    }
}
