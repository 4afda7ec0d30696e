//! A rule with the data that it has matched in place of its names.

use super::names;
use crate::compile::code::{Reg, Rule};
use crate::compile::outline::{Hole, Outline, Word};
use crate::machine::Rewriter;
use crate::machine::graph::{NONE, Port};
use crate::syntax::symbols::{CONS, NIL};

/// A term is cut once it has this many bytes.
const LONGEST_TERM: usize = 32;
/// A process context with more atoms than this keeps its name.
const MOST_ATOMS: u32 = 16;
/// Nor is it written if it has more membranes than this side by side, or one within another.
const MOST_MEMBRANES: u32 = 3;

pub struct Instance {
    pub head: String,
    pub body: String,
    /// The comparisons of the guard.
    pub reasons: String,
}

/// The match that the machine has just committed to.
struct Match<'a> {
    m: &'a Rewriter,
    rule: &'a Rule,
}

impl Instance {
    /// `m` has committed to `rule`, and changed nothing yet.
    pub fn of(m: &Rewriter, rule: &Rule, outline: &Outline) -> Self {
        let found = Match { m, rule };
        let reasons: Vec<_> = outline.reasons.iter().map(|words| found.text(words)).collect();
        Self { head: found.text(&outline.head), body: found.text(&outline.body), reasons: reasons.join(", ") }
    }
}

impl Match<'_> {
    fn text(&self, words: &[Word]) -> String {
        let (mut text, mut skipped) = (String::new(), 0);
        for (at, word) in words.iter().enumerate() {
            if skipped > 0 {
                skipped -= 1;
                continue;
            }
            let is = |ahead: usize, sign: &str| words.get(at + ahead).is_some_and(|word| word.text == sign);
            let value = word.hole.and_then(|hole| self.value(hole));
            // `$p[]` is one name.
            skipped = if value.is_some() && is(1, "[") { 2 } else { 0 };
            match value.as_deref() {
                // `[1|[2]]` is `[1, 2]`.
                Some(list) if list.starts_with('[') && text.ends_with('|') && is(skipped + 1, "]") => {
                    text.truncate(text.trim_end_matches(['|', ' ']).len());
                    text.extend([if list == "[]" { "" } else { ", " }, &list[1..list.len() - 1]]);
                }
                // An empty context takes a comma with it.
                Some("") if text.ends_with([',', '.']) => drop(text.pop()),
                Some("") => skipped += usize::from(is(skipped + 1, ",") || is(skipped + 1, ".")),
                _ => {
                    let is_apart = word.is_apart && !text.ends_with('{') && !text.is_empty();
                    text.extend([if is_apart { " " } else { "" }, value.as_deref().unwrap_or(&word.text)]);
                }
            }
        }
        text
    }

    fn value(&self, hole: Hole) -> Option<String> {
        let (m, mut text) = (self.m, String::new());
        match hole {
            Hole::Value(register) => {
                let it = m.registers[register as usize];
                text = self.name(it.functor, it.value, 0);
            }
            Hole::Beyond(end) => self.argument(m.port(end), &mut text)?,
            Hole::Contents(membrane) => text = self.contents(m.at(membrane), 0)?,
        }
        Some(text)
    }

    fn name(&self, functor: u32, value: i64, arguments: u32) -> String {
        match functor {
            NIL if arguments == 0 => "[]".into(),
            _ => names::clipped(&self.m.code.symbols.spelling(functor, value), LONGEST_TERM),
        }
    }

    fn is_in_head(&self, atom: u32) -> bool {
        self.rule.atom_registers().any(|register| self.m.at(register as Reg) == atom)
    }

    /// The atom that can be written in the place of the link at `port`.
    fn nested(&self, port: Port) -> Option<u32> {
        let (graph, peer) = (&self.m.graph, self.m.graph.peer(port));
        let is_last = peer.index + 1 == graph.atom(peer.atom).arity;
        (is_last && graph.home(peer.atom) == graph.home(port.atom) && !self.is_in_head(peer.atom)).then_some(peer.atom)
    }

    /// Writes the term that `port` leads to, if that is a term with no other link, as far as there is room.
    fn argument(&self, port: Port, text: &mut String) -> Option<()> {
        let (graph, mut atom) = (&self.m.graph, self.nested(port)?);
        if graph.atom(atom).functor != CONS {
            return self.term(atom, graph.atom(atom).arity - 1, text);
        }
        text.push('[');
        while text.len() <= LONGEST_TERM {
            self.argument(Port { atom, index: 0 }, text)?;
            let tail = Port { atom, index: 1 };
            atom = self.nested(tail)?;
            match graph.atom(atom).functor {
                CONS => *text += ", ",
                NIL => {
                    text.push(']');
                    return Some(());
                }
                _ => {
                    text.push('|');
                    return self.argument(tail, text).map(|()| text.push(']'));
                }
            }
        }
        text.push_str("…]");
        Some(())
    }

    fn term(&self, atom: u32, arguments: u32, text: &mut String) -> Option<()> {
        let it = self.m.graph.atom(atom);
        *text += &self.name(it.functor, it.value, arguments);
        for index in 0..arguments {
            *text += if index == 0 { "(" } else { ", " };
            if text.len() > LONGEST_TERM {
                text.push('…');
                break;
            }
            self.argument(Port { atom, index }, text)?;
        }
        text.extend((arguments > 0).then_some(')'));
        Some(())
    }

    /// What the head does not name in a membrane, if that is a few whole terms and small membranes.
    fn contents(&self, membrane: u32, depth: u32) -> Option<String> {
        let (m, graph) = (self.m, &self.m.graph);
        if graph.population(membrane) > MOST_ATOMS || graph.membrane(membrane).children + depth > MOST_MEMBRANES {
            return None;
        }
        let grounds = self.rule.contexts.iter().filter(|it| it.is_ground).flat_map(|it| m.ground(it.reg));
        let typed = self.rule.values.iter().map(|register| m.at(*register));
        let taken: Vec<u32> = typed.chain(grounds.copied().filter(|it| graph.home(*it) == membrane)).collect();
        let rest = graph.atoms_in(membrane).filter(|atom| !self.is_in_head(*atom) && !taken.contains(atom));
        let (mut terms, mut unwritten) = (Vec::new(), 0);
        for atom in rest {
            unwritten += 1;
            if self.parent(atom) == NONE {
                terms.push(String::new());
                self.term(atom, graph.atom(atom).arity, terms.last_mut()?)?;
                unwritten -= self.size(atom, graph.atom(atom).arity);
            }
        }
        let is_named = |child: &u32| (1..self.rule.head.membranes.len()).any(|it| m.at(it as Reg) == *child);
        for child in graph.children(membrane).filter(|child| !is_named(child)) {
            let name = Some(graph.membrane(child).name).filter(|name| *name != NONE).map(|it| self.name(it, 0, 0));
            terms.push(format!("{}{{{}}}", name.unwrap_or_default(), self.contents(child, depth + 1)?));
        }
        // What is left over is a cycle.
        (unwritten == 0).then(|| terms.join(", "))
    }

    /// The atom within which `atom` is written. Of two that are joined by their last ports, the constant is inside.
    fn parent(&self, atom: u32) -> u32 {
        let (graph, symbols) = (&self.m.graph, &self.m.code.symbols);
        let Some(index) = graph.atom(atom).arity.checked_sub(1) else { return NONE };
        let peer = graph.peer(Port { atom, index });
        let rank =
            |atom: u32| (graph.atom(atom).functor == CONS || symbols.is_constant(graph.atom(atom).functor), atom);
        let is_outer = peer.index + 1 == graph.atom(peer.atom).arity && rank(atom) < rank(peer.atom);
        if is_outer || graph.home(peer.atom) != graph.home(atom) { NONE } else { peer.atom }
    }

    fn size(&self, atom: u32, arguments: u32) -> i32 {
        let nested = (0..arguments).filter_map(|index| self.nested(Port { atom, index }));
        let inner = nested.filter(|it| self.parent(*it) == atom);
        1 + inner.map(|it| self.size(it, self.m.graph.atom(it).arity - 1)).sum::<i32>()
    }
}
