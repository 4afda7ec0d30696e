//! Writes a graph as one line of LMNtal, with its terms sorted.

use super::symbols::{CLAMP, CONS, FLOAT, NIL, Symbols};
use crate::machine::graph::{Graph, NONE, Port, ROOT};
use rustc_hash::FxHashMap;

/// Deeper terms go on through a named link, so that the text stays within the reader's limit.
const DEEPEST: u32 = 500;
/// Membranes are sorted by this much of their text.
const KEY_BYTES: usize = 256;

/// A term's text, and the places in it where the name of a link goes.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Term {
    text: String,
    links: Vec<(usize, Port)>,
    root: u32,
}

/// What stands between two periods, outside every membrane.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Piece {
    /// The term whose outermost atom this is.
    Term(u32),
    Membrane(u32),
}

#[derive(Default)]
pub struct Written {
    pub text: String,
    /// Each piece, with where its text ends.
    pub pieces: Vec<(Piece, usize)>,
    /// For each atom, the outermost of its term.
    pub roots: Vec<u32>,
}

enum Task {
    Text(&'static str),
    /// What this port leads to, at this depth.
    Argument(Port, u32),
    /// The rest of the list whose last cell so far is this one.
    Tail(u32, u32),
}

struct Writer<'a> {
    graph: &'a Graph,
    symbols: &'a Symbols,
    exact: bool,
    /// What parts arguments.
    comma: &'static str,
    /// For each atom that has been written, the outermost of its term.
    roots: Vec<u32>,
    /// The bytes that may still be written.
    room: usize,
}

/// The text, unless it is longer than `room`. Floats have six digits, or all that they need if `exact`.
pub fn write(graph: &Graph, symbols: &Symbols, exact: bool, room: usize) -> Option<String> {
    let mut text = write_pieces(graph, symbols, exact, room, ",")?.text;
    text.truncate(text.trim_end_matches(' ').len());
    Some(text + "\n")
}

pub fn write_pieces(
    graph: &Graph,
    symbols: &Symbols,
    exact: bool,
    room: usize,
    comma: &'static str,
) -> Option<Written> {
    let mut writer = Writer { graph, symbols, exact, comma, roots: vec![NONE; graph.atoms.len()], room };
    let mut contents = vec![(String::new(), Vec::new(), Vec::new()); graph.membranes.len()];
    for membrane in graph.family(ROOT, &|_| true).into_iter().rev() {
        let terms = writer.terms(membrane)?;
        let mut children: Vec<u32> = graph.children(membrane).collect();
        children.reverse();
        children.sort_by(|a, b| contents[*a as usize].0.cmp(&contents[*b as usize].0));
        let name = graph.membrane(membrane).name;
        let name = if name == NONE { String::new() } else { symbols.spelling(name, 0) };
        let texts = terms.iter().map(|term| &term.text).chain(children.iter().map(|it| &contents[*it as usize].0));
        let key = name.chars().chain(texts.flat_map(|text| text.chars().chain(['.']))).take(KEY_BYTES).collect();
        contents[membrane as usize] = (key, terms, children);
    }

    let (mut text, mut names, mut waiting) = (String::new(), FxHashMap::default(), vec![(ROOT, false)]);
    let mut pieces = Vec::new();
    while let Some((membrane, is_done)) = waiting.pop() {
        if is_done {
            text.truncate(text.trim_end_matches(' ').len());
            text += "}. ";
            pieces.extend((graph.membrane(membrane).parent == ROOT).then_some((Piece::Membrane(membrane), text.len())));
            continue;
        }
        if membrane != ROOT {
            text.extend(Some(graph.membrane(membrane).name).filter(|it| *it != NONE).map(|it| symbols.spelling(it, 0)));
            text.push('{');
            waiting.push((membrane, true));
        }
        let (_, terms, children) = std::mem::take(&mut contents[membrane as usize]);
        for term in terms {
            let mut from = 0;
            for (at, port) in term.links {
                let count = names.len();
                text += &term.text[from..at];
                text += &format!("L{}", names.entry(port.min(graph.peer(port))).or_insert(count));
                from = at;
            }
            text += &term.text[from..];
            text += ". ";
            pieces.extend((membrane == ROOT).then_some((Piece::Term(term.root), text.len())));
        }
        waiting.extend(children.into_iter().rev().map(|child| (child, false)));
    }
    Some(Written { text, pieces, roots: writer.roots })
}

impl Writer<'_> {
    fn terms(&mut self, membrane: u32) -> Option<Vec<Term>> {
        let graph = self.graph;
        let mut atoms: Vec<u32> = graph.atoms_in(membrane).collect();
        // Of two atoms joined by their last ports, the one that looks least like data stands outside.
        let rank = |atom: u32| {
            let it = graph.atom(atom);
            let is_sign = !self.symbols.get(it.functor).name.starts_with(char::is_alphabetic);
            (self.symbols.is_data(it.functor), is_sign, it.arity, it.functor)
        };
        atoms.sort_by_key(|atom| rank(*atom));
        let (mut terms, mut roots) = (Vec::new(), Vec::new());
        for in_cycles in [false, true] {
            for &atom in &atoms {
                let parent = graph.atom(atom).arity.checked_sub(1).map(|index| graph.peer(Port { atom, index }));
                let is_inner = parent.is_some_and(|it| graph.home(it.atom) == membrane && !self.is_last(it));
                roots.extend((in_cycles || !is_inner).then_some(atom));
                while let Some(root) = roots.pop() {
                    if self.roots[root as usize] == NONE {
                        terms.push(self.term(root, &mut roots)?);
                    }
                }
            }
        }
        terms.sort_by(|a, b| a.text.cmp(&b.text));
        Some(terms)
    }

    fn is_last(&self, port: Port) -> bool {
        port.index + 1 == self.graph.atom(port.atom).arity
    }

    /// The atom at the other end of `port`, if it can be written in the link's place.
    fn nested(&self, port: Port) -> Option<u32> {
        let peer = self.graph.peer(port);
        let is_near = self.graph.home(peer.atom) == self.graph.home(port.atom);
        (is_near && self.is_last(peer) && self.roots[peer.atom as usize] == NONE).then_some(peer.atom)
    }

    fn term(&mut self, root: u32, too_deep: &mut Vec<u32>) -> Option<Term> {
        let (mut term, mut tasks, it) = (Term { root, ..Term::default() }, Vec::new(), self.graph.atom(root));
        if self.symbols.is_data(it.functor) {
            term.text += "'='(";
            self.open(root, 0, 0, &mut term, &mut tasks);
            tasks.extend([Task::Text(")"), Task::Argument(Port { atom: root, index: 0 }, 1), Task::Text(self.comma)]);
        } else {
            self.open(root, it.arity, 0, &mut term, &mut tasks);
        }
        while let Some(task) = tasks.pop().filter(|_| term.text.len() <= self.room) {
            match task {
                Task::Text(text) => term.text += text,
                Task::Argument(port, depth) => match self.nested(port).map(|it| (it, self.graph.atom(it))) {
                    Some((atom, it)) if depth < DEEPEST && it.functor == CONS => {
                        term.text.push('[');
                        self.element((atom, root), depth, &mut tasks);
                    }
                    Some((atom, it)) if depth < DEEPEST || it.arity == 1 => {
                        self.open(atom, it.arity - 1, depth, &mut term, &mut tasks);
                    }
                    rest => {
                        too_deep.extend(rest.map(|(atom, _)| atom));
                        term.links.push((term.text.len(), port));
                    }
                },
                Task::Tail(atom, depth) => {
                    let port = Port { atom, index: 1 };
                    match self.nested(port).map(|it| (it, self.graph.atom(it).functor)) {
                        Some((next, CONS)) => {
                            term.text += self.comma;
                            self.element((next, root), depth, &mut tasks);
                        }
                        Some((nil, NIL)) => {
                            self.roots[nil as usize] = root;
                            term.text.push(']');
                        }
                        _ => tasks.extend([Task::Text("]"), Task::Argument(port, depth + 1), Task::Text("|")]),
                    }
                }
            }
        }
        self.room = self.room.checked_sub(term.text.len() + 10 * term.links.len())?;
        Some(term)
    }

    fn element(&mut self, (atom, root): (u32, u32), depth: u32, tasks: &mut Vec<Task>) {
        self.roots[atom as usize] = root;
        tasks.extend([Task::Tail(atom, depth), Task::Argument(Port { atom, index: 0 }, depth + 1)]);
    }

    /// Writes the name of `atom`, and leaves its first `count` arguments to be written.
    fn open(&mut self, atom: u32, count: u32, depth: u32, term: &mut Term, tasks: &mut Vec<Task>) {
        self.roots[atom as usize] = term.root;
        let it = self.graph.atom(atom);
        term.text += &match it.functor {
            FLOAT if !self.exact => six_digits(f64::from_bits(it.value as u64)),
            // It stands for the rest of a graph of which this is a part.
            CLAMP => "…".into(),
            NIL if count == 0 => "[]".into(),
            _ => self.symbols.spelling(it.functor, it.value),
        };
        for index in (0..count).rev() {
            tasks.extend((index + 1 == count).then_some(Task::Text(")")));
            tasks.extend([
                Task::Argument(Port { atom, index }, depth + 1),
                Task::Text(if index == 0 { "(" } else { self.comma }),
            ]);
        }
    }
}

/// As C's `%#g`, with a digit after the point so that it reads back as a float.
fn six_digits(x: f64) -> String {
    let scientific = format!("{x:.5e}");
    let Some((mantissa, exponent)) = scientific.split_once('e') else { return scientific.to_lowercase() };
    match exponent.parse().unwrap_or(0_i32) {
        5 => format!("{x:.0}.0"),
        exponent @ -4..5 => format!("{x:.*}", (5 - exponent) as usize),
        exponent => format!("{mantissa}e{exponent:+03}"),
    }
}
