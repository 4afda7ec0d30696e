//! A head or a body with its abbreviations spelled out: atoms, membranes, contexts and the links between them.

use crate::machine::graph::NONE;
use crate::syntax::symbols::{FLOAT, INT, Symbols};
use crate::syntax::tree::{Kind, Term, Tree};
use crate::syntax::{error, unsupported};
use cellstep_machine::{Diagnostic, Span};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Atom {
    pub functor: u32,
    pub value: i64,
    pub mem: usize,
    pub links: Vec<usize>,
    pub span: Span,
}

#[derive(Default)]
pub struct Membrane {
    pub parent: usize,
    pub depth: u32,
    pub name: u32,
    pub stable: bool,
    /// The terms of the rules written in it.
    pub rules: Vec<usize>,
}

/// `$p`, `@r`, or a link that the guard mentions.
pub struct Context {
    pub name: String,
    pub mem: usize,
    pub links: Vec<usize>,
    pub bundle: Option<String>,
    /// Whether it has neither brackets nor a link.
    pub is_bare: bool,
    pub span: Span,
}

/// Membrane 0 is the outermost, and each comes after its parent.
#[derive(Default)]
pub struct Process {
    pub atoms: Vec<Atom>,
    pub membranes: Vec<Membrane>,
    pub contexts: Vec<Context>,
    pub rule_contexts: Vec<Context>,
    pub connectors: Vec<(usize, usize, Span)>,
}

/// Flattens the sides of one rule, which share their links.
pub struct Flattener<'a, 'b> {
    pub tree: &'a Tree,
    pub symbols: &'b mut Symbols,
    /// The links and contexts that the guard mentions.
    pub typed: FxHashSet<&'a str>,
    pub named: FxHashMap<&'a str, usize>,
    /// Each link's name, if it has one, and where it occurs.
    pub links: Vec<(&'a str, Vec<Span>)>,
}

/// The functor and value of a term that has `arity` ports.
pub fn functor_of(term: &Term, arity: usize, symbols: &mut Symbols) -> (u32, i64) {
    match term.kind {
        Kind::Int(n) if arity == 1 => (INT, n),
        Kind::Float(x) if arity == 1 => (FLOAT, x.to_bits() as i64),
        _ => (symbols.intern(&term.name, arity, term.kind == Kind::Text), 0),
    }
}

impl<'a> Flattener<'a, '_> {
    fn fresh(&mut self) -> usize {
        self.links.push(("", Vec::new()));
        self.links.len() - 1
    }

    /// The link that stands for the argument `term`. Any other term is left in `nested`, to be hung from it.
    fn argument(&mut self, term: usize, nested: &mut Vec<(usize, Option<usize>)>) -> usize {
        let it = &self.tree.terms[term];
        if it.kind != Kind::Link || self.typed.contains(it.name.as_str()) {
            let link = self.fresh();
            nested.push((term, Some(link)));
            return link;
        }
        let link = *self.named.entry(&it.name).or_insert(self.links.len());
        if link == self.links.len() {
            self.links.push((&it.name, Vec::new()));
        }
        self.links[link].1.push(it.span);
        link
    }

    /// Atoms come out in source order, the outer before the nested.
    pub fn flatten(&mut self, terms: &[usize]) -> Result<Process, Diagnostic> {
        let tree = self.tree;
        let mut process = Process::default();
        process.membranes.push(Membrane { name: NONE, ..Membrane::default() });
        let parts = terms.iter().flat_map(|term| tree.parts(*term));
        let mut waiting: Vec<(usize, Option<usize>, usize)> = parts.map(|part| (part, None, 0)).rev().collect();
        while let Some((index, parent, mut mem)) = waiting.pop() {
            let (term, mut nested) = (&tree.terms[index], Vec::new());
            let name = term.name.clone();
            let is_bare = term.arguments.is_empty() && parent.is_none();
            let mut context = Context { name, mem, links: Vec::new(), bundle: None, is_bare, span: term.span };
            match term.kind {
                Kind::Joint if parent.is_none() && matches!(term.name.as_str(), ":-" | "@@") => {
                    process.membranes[mem].rules.push(index);
                }
                Kind::Joint if term.name != "," => return Err(error("misplaced", &term.name, term.span)),
                Kind::Empty => return Err(error("empty-argument", "", term.span)),
                Kind::Bundle => return Err(error("stray-bundle", &term.name, term.span)),
                Kind::Link | Kind::Rules if (term.kind == Kind::Link) == parent.is_none() => {
                    return Err(error("misplaced", &term.name, term.span));
                }
                Kind::Rules => process.rule_contexts.push(context),
                Kind::Link | Kind::Context => {
                    if let Some(&inner) = term.arguments.first() {
                        let (links, bundle) = tree.sides(inner, "|").map_or((inner, None), |it| (it.0, Some(it.1)));
                        context.bundle = bundle.map(|it| tree.terms[it].name.clone());
                        if let Some(odd) = bundle.map(|it| &tree.terms[it]).filter(|it| it.kind != Kind::Bundle) {
                            return Err(error("needs-bundle", &term.name, odd.span));
                        }
                        context.links = tree.items(links).iter().map(|it| self.argument(*it, &mut nested)).collect();
                    }
                    context.links.extend(parent);
                    process.contexts.push(context);
                }
                Kind::Membrane { stable } => {
                    let name = if term.name.is_empty() { NONE } else { self.symbols.intern(&term.name, 0, false) };
                    let depth = process.membranes[mem].depth + 1;
                    process.membranes.push(Membrane { parent: mem, depth, name, stable, rules: Vec::new() });
                    mem = process.membranes.len() - 1;
                    if let Some(link) = parent {
                        let functor = self.symbols.intern("+", 1, false);
                        process.atoms.push(Atom { functor, value: 0, mem, links: vec![link], span: term.span });
                    }
                    nested.extend(tree.parts(term.arguments[0]).into_iter().map(|part| (part, None)));
                }
                _ => {
                    let mut links: Vec<_> = term.arguments.iter().map(|it| self.argument(*it, &mut nested)).collect();
                    links.extend(parent);
                    if term.kind == Kind::Atom
                        && term.name == "module"
                        && links.len() == 1
                        && parent.is_none()
                        && mem > 0
                    {
                        return Err(unsupported("module", "module", term.span));
                    } else if term.name == "=" && links.len() == 2 && term.kind != Kind::Text {
                        process.connectors.push((links[0], links[1], term.span));
                    } else {
                        let (functor, value) = functor_of(term, links.len(), self.symbols);
                        // In `result = f(x)`, `result` names the term.
                        if term.arguments.is_empty()
                            && parent.is_some()
                            && process.connectors.last().map(|it| it.0) != parent
                        {
                            self.symbols.note_argument(functor);
                        }
                        process.atoms.push(Atom { functor, value, mem, links, span: term.span });
                    }
                }
            }
            waiting.extend(nested.into_iter().rev().map(|(term, link)| (term, link, mem)));
        }
        Ok(process)
    }
}

/// One end of a link.
#[derive(Clone, Copy, PartialEq)]
pub enum Site {
    Atom(usize, u32),
    Context(usize, u32),
    /// Outside this side of the rule, by this free link.
    Free(usize),
}

impl Process {
    /// Every link as a pair of ends, with connectors fused away. No link may occur more than twice.
    pub fn wires(&self) -> Vec<(Site, Site)> {
        // A link's end is a site, or a connector with the link that goes on from it.
        type End = Result<Site, (usize, usize)>;
        let mut ends: FxHashMap<usize, Vec<End>> = FxHashMap::default();
        let mut starts = Vec::new();
        for (index, atom) in self.atoms.iter().enumerate() {
            starts.extend(atom.links.iter().zip(0..).map(|(link, port)| (*link, Site::Atom(index, port))));
        }
        for (index, context) in self.contexts.iter().enumerate() {
            starts.extend(context.links.iter().zip(0..).map(|(link, port)| (*link, Site::Context(index, port))));
        }
        starts.iter().for_each(|(link, site)| ends.entry(*link).or_default().push(Ok(*site)));
        for (index, &(left, right, _)) in self.connectors.iter().enumerate() {
            ends.entry(left).or_default().push(Err((index, right)));
            ends.entry(right).or_default().push(Err((index, left)));
        }
        let loose = self.connectors.iter().flat_map(|it| [it.0, it.1]).filter(|link| ends[link].len() == 1);
        starts.extend(loose.map(|link| (link, Site::Free(link))));
        let mut wires = Vec::new();
        for (mut link, start) in starts {
            let mut came = Ok(start);
            while let Some(both) = ends.remove(&link) {
                match both.into_iter().find(|end| *end != came) {
                    Some(Err((connector, next))) => (came, link) = (Err((connector, link)), next),
                    Some(Ok(site)) => wires.push((start, site)),
                    None => wires.push((start, Site::Free(link))),
                }
            }
        }
        wires
    }
}
