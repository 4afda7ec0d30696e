//! A rule's text with a hole at each name, so that a rewrite can be told with the data that it matched.

use super::Parts;
use super::code::{End, Reg};
use super::guard::Values;
use super::head::Head;
use super::process::Site;
use crate::syntax::tokens::tokens;
use crate::syntax::tree::{Kind, Tree};
use cellstep_machine::Span;

/// A longer rule has no outline, and its text is cut.
pub const LONGEST_RULE: usize = 1500;
/// The guards that give a reason. The others only define a value or ask for a type.
const COMPARISONS: [&str; 10] = ["<", "=<", ">", ">=", "=:=", "=\\=", "!=", "==", "\\==", "\\="];

/// Where the match holds what a name stands for.
#[derive(Clone, Copy)]
pub enum Hole {
    /// A value of the guard.
    Value(Reg),
    /// Whatever this port of a head atom leads to.
    Beyond(End),
    /// The rest of this membrane of the head.
    Contents(Reg),
}

/// A token, with whether space comes before it.
pub struct Word {
    pub text: String,
    pub is_apart: bool,
    pub hole: Option<Hole>,
}

#[derive(Default)]
pub struct Outline {
    pub head: Vec<Word>,
    pub body: Vec<Word>,
    pub reasons: Vec<Vec<Word>>,
    /// How many terms the head has.
    pub terms: usize,
}

/// The tokens of `source`, without its comments.
fn words(source: &str) -> Vec<Word> {
    let (mut words, mut end) = (Vec::new(), 0);
    for token in tokens(source).unwrap_or_default().iter().filter(|token| !token.is("")) {
        let text = source[token.span.start as usize..token.span.end as usize].replace(['\n', '\r'], " ");
        words.push(Word { text, is_apart: end > 0 && token.span.start > end, hole: None });
        end = token.span.end;
    }
    words
}

/// The source at `span` on one line, cut short if it is very long.
pub fn one_line(source: &str, span: Span) -> String {
    let source = &source[span.start as usize..span.end as usize];
    if source.len() > LONGEST_RULE {
        let start: String = source.chars().take(300).collect();
        return start.split_whitespace().collect::<Vec<_>>().join(" ") + " …";
    }
    words(source).iter().flat_map(|word| [if word.is_apart { " " } else { "" }, &word.text]).collect()
}

pub(super) fn outline((tree, source): (&Tree, &str), parts: &Parts, head: &Head, values: &Values) -> Option<Outline> {
    let (rule, span) = (&*head.rule, head.rule.span?);
    if (span.end - span.start) as usize > LONGEST_RULE {
        return None;
    }
    // A link can give way to the term beyond it only where no wall could come between the two.
    let is_flat = rule.head.membranes.len() + rule.body.membranes.len() == 2;
    let hole = |name: &str| {
        let context = rule.head.contexts.iter().position(|context| context.name == name);
        match (values.get(name), context.map(|index| (&rule.head.contexts[index], &head.exits[index][..]))) {
            (Some(value), _) if value.ground.is_none() => Some(Hole::Value(value.reg)),
            (Some(_), Some((_, &[Site::Atom(atom, port)]))) => Some(Hole::Beyond(head.end(atom, port))),
            (None, Some((context, []))) if context.bundle.is_none() => Some(Hole::Contents(context.mem as Reg)),
            (None, None) if is_flat => head.wires.iter().flat_map(|&(a, b)| [(a, b), (b, a)]).find_map(|it| match it {
                (Site::Atom(atom, port), Site::Free(link)) if rule.links[link] == name => {
                    Some(Hole::Beyond(head.end(atom, port)))
                }
                _ => None,
            }),
            _ => None,
        }
    };
    let filled = |terms: &[usize]| {
        let mut all = Vec::new();
        for term in terms.iter().flat_map(|term| tree.parts(*term)).map(|term| &tree.terms[term]) {
            let mut own = words(balanced(source, term.span));
            // A rule that the body holds has names of its own.
            let is_plain = term.kind != Kind::Joint && own.iter().all(|word| word.text != ":-");
            for at in (0..own.len()).filter(|_| is_plain) {
                let has_links = own.get(at + 1).is_some_and(|it| it.text == "[")
                    && own.get(at + 2).is_some_and(|it| it.text != "]");
                own[at].hole = hole(&own[at].text).filter(|_| !has_links);
            }
            if !all.is_empty() {
                all.extend(words(","));
                own.iter_mut().take(1).for_each(|first| first.is_apart = true);
            }
            all.extend(own);
        }
        all
    };
    let is_reason = |guard: &&usize| {
        let name = tree.terms[**guard].name.as_str();
        COMPARISONS.contains(&name.strip_suffix('.').unwrap_or(name))
    };
    Some(Outline {
        head: filled(&parts.head),
        body: filled(&[parts.kept.as_slice(), &parts.body].concat()),
        reasons: parts.guard.iter().filter(is_reason).map(|guard| filled(&[*guard])).collect(),
        terms: parts.head.iter().map(|term| tree.parts(*term).len()).sum(),
    })
}

/// The source of a term. Its span stops short of the round brackets of an operand at either end.
fn balanced(source: &str, span: Span) -> &str {
    let (mut start, mut end) = (span.start as usize, span.end as usize);
    let (mut depth, mut least) = (0, 0);
    for word in words(&source[start..end]) {
        depth += i32::from(word.text == "(") - i32::from(word.text == ")");
        least = depth.min(least);
    }
    (least..0).for_each(|_| start = source[..start].rfind('(').unwrap_or(start));
    (least..depth).for_each(|_| end += source[end..].find(')').map_or(0, |at| at + 1));
    &source[start..end]
}
