//! Grammar rules to clauses.

use super::goal::{Analysed, refusal};
use crate::syntax::tree::{Spanned, Tree};
use crate::term::{Address, Atom, Atoms, Tag, Word};
use cellstep_machine::Span;

struct Translator<'a> {
    tree: &'a mut Tree,
    atoms: &'a mut Atoms,
    /// A slot to fill, with the body that goes there and the lists before and after it.
    holes: Vec<(Address, Spanned, Word, Word)>,
}

/// The head and body of the clause for `head --> body`.
pub fn translate(tree: &mut Tree, atoms: &mut Atoms, head: Spanned, body: Spanned) -> Analysed<(Spanned, Spanned)> {
    let [before, middle, after] = [(); 3].map(|()| tree.variable());
    let pushback = tree.operands(head.0, Atom::COMMA);
    let mut translator = Translator { tree, atoms, holes: Vec::new() };
    let head = translator.nonterminal(pushback.map_or(head, |(head, _)| head), before, after)?;
    let whole = match pushback {
        Some((_, pushed)) => translator.control(Atom::COMMA, &[(body, before, middle), (pushed, after, middle)]),
        None => translator.body(body, before, after)?,
    };
    while let Some((slot, part, before, after)) = translator.holes.pop() {
        let goal = translator.body(part, before, after)?;
        translator.tree.set(slot, (goal, part.1));
    }
    Ok((head, (whole, body.1)))
}

impl Translator<'_> {
    fn nonterminal(&mut self, (term, span): Spanned, before: Word, after: Word) -> Analysed<Spanned> {
        let functor = self.tree.memory().functor(term).ok_or_else(|| refusal("not-a-goal", span))?;
        let arguments = [self.tree.arguments(term), vec![(before, span), (after, span)]].concat();
        Ok((self.tree.compound(functor.name(), &arguments), span))
    }

    fn control(&mut self, name: Atom, parts: &[(Spanned, Word, Word)]) -> Word {
        let term = self.tree.compound(name, &parts.iter().map(|part| part.0).collect::<Vec<_>>());
        self.holes.extend(self.tree.memory().slots(term).zip(parts).map(|(slot, part)| (slot, part.0, part.1, part.2)));
        term
    }

    fn pair(&mut self, name: Atom, a: Word, b: Word, span: Span) -> Word {
        self.tree.compound(name, &[(a, span), (b, span)])
    }

    fn body(&mut self, (term, span): Spanned, before: Word, after: Word) -> Analysed<Word> {
        let term = if term.is_string() { self.tree.codes(self.atoms.text(term.name()), span) } else { term };
        if term.is_variable() {
            return Ok(self.tree.compound(self.atoms.intern("phrase"), &[(term, span), (before, span), (after, span)]));
        }
        if term.tag() == Tag::List || term == Word::NIL {
            let (elements, Word::NIL) = self.tree.memory().elements(term) else {
                return Err(refusal("not-a-goal", span));
            };
            let list =
                self.tree.list(&elements.iter().map(|element| (*element, span)).collect::<Vec<_>>(), (after, span));
            return Ok(self.pair(Atom::EQUALS, before, list, span));
        }
        let (name, middle) = (self.tree.memory().functor(term).map(Word::name), self.tree.variable());
        let consumes_nothing = match (name, &self.tree.arguments(term)[..]) {
            (Some(name @ (Atom::COMMA | Atom::ARROW | Atom::SOFT_ARROW)), &[a, b]) => {
                return Ok(self.control(name, &[(a, before, middle), (b, middle, after)]));
            }
            (Some(Atom::OR | Atom::BAR), &[a, b]) => {
                return Ok(self.control(Atom::OR, &[(a, before, after), (b, before, after)]));
            }
            (Some(Atom::NOT), &[a]) => self.control(Atom::NOT, &[(a, before, middle)]),
            (Some(Atom::CURLY), &[goal]) => goal.0,
            (Some(Atom::CURLY), []) => Word::atom(Atom::TRUE),
            (Some(Atom::CUT), []) => term,
            _ => return Ok(self.nonterminal((term, span), before, after)?.0),
        };
        let same = self.pair(Atom::EQUALS, before, after, span);
        Ok(self.pair(Atom::COMMA, consumes_nothing, same, span))
    }
}
