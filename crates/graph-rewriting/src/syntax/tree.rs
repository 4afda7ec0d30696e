//! Terms as they were written, in one vector so that no depth of them needs recursion.

use cellstep_machine::Span;

/// What a term is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// Nothing, as in an empty body.
    Empty,
    Atom,
    Quoted,
    Int(i64),
    Float(f64),
    Text,
    Link,
    /// `$p`. Its one argument, if it has brackets, is what stands between them.
    Context,
    /// `@r`.
    Rules,
    /// `*Z`.
    Bundle,
    Membrane {
        stable: bool,
    },
    /// One of `. @@ :- | \ ,` between two terms.
    Joint,
}

#[derive(Clone, Debug)]
pub struct Term {
    pub kind: Kind,
    pub name: String,
    pub arguments: Vec<usize>,
    pub span: Span,
    /// Whether it stood in round brackets.
    pub grouped: bool,
}

#[derive(Default)]
pub struct Tree {
    pub terms: Vec<Term>,
}

impl Tree {
    pub fn add(&mut self, kind: Kind, name: &str, arguments: Vec<usize>, span: Span) -> usize {
        self.terms.push(Term { kind, name: name.into(), arguments, span, grouped: false });
        self.terms.len() - 1
    }

    /// The two sides of `term`, if it is the joint `name`.
    pub fn sides(&self, term: usize, name: &str) -> Option<(usize, usize)> {
        let term = &self.terms[term];
        (term.kind == Kind::Joint && term.name == name).then(|| (term.arguments[0], term.arguments[1]))
    }

    /// The terms that commas separate. One in brackets is a single term.
    pub fn items(&self, mut term: usize) -> Vec<usize> {
        let mut items = Vec::new();
        while let Some((first, rest)) = self.sides(term, ",").filter(|_| !self.terms[term].grouped) {
            items.push(first);
            term = rest;
        }
        items.extend((self.terms[term].kind != Kind::Empty).then_some(term));
        items
    }

    /// The parts of a process, whatever commas, periods and brackets lie between them.
    pub fn parts(&self, term: usize) -> Vec<usize> {
        let (mut parts, mut waiting) = (Vec::new(), vec![term]);
        while let Some(term) = waiting.pop() {
            match self.sides(term, ",").or(self.sides(term, ".")) {
                Some((first, rest)) => waiting.extend([rest, first]),
                None => parts.extend((self.terms[term].kind != Kind::Empty).then_some(term)),
            }
        }
        parts
    }
}
