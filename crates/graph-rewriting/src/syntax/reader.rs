//! An operator-precedence parser with explicit stacks.

use super::error;
use super::tokens::{Token, number, tokens};
use super::tree::{Kind, Tree};
use cellstep_machine::{Diagnostic, Span, limits};

/// Operators up to this level join processes and the parts of rules.
const COMMA: u8 = 6;
const MOD: u8 = 11;
const PREFIX: u8 = 13;

/// How tightly an infix operator binds, and whether it groups to the left.
fn infix(token: &Token) -> Option<(u8, bool)> {
    token.kind.is_none_or(|kind| kind == Kind::Atom).then_some(())?;
    Some(match &*token.text {
        "." => (1, false),
        "@@" => (2, false),
        ":-" => (3, false),
        "|" => (4, false),
        "\\" => (5, false),
        "," => (COMMA, false),
        ":" | "::" => (7, false),
        "=" | "==" | "\\=" | "\\==" | "!=" | "<" | ">" | "=<" | ">=" | "=:=" | "=\\=" => (8, false),
        "<." | ">." | "=<." | ">=." | "=:=." | "=\\=." => (8, false),
        "+" | "-" | "+." | "-." | "logior" | "logxor" => (9, true),
        "*" | "/" | "*." | "/." | "logand" | "ash" => (10, true),
        "mod" | "**" => (MOD, false),
        "^" => (12, false),
        _ => return None,
    })
}

enum Waiting<'a> {
    Operator(&'a Token<'a>, u8),
    /// An opening bracket, with the name before it.
    Bracket(&'a Token<'a>, Option<&'a Token<'a>>),
}

#[derive(Default)]
struct Reader<'a> {
    tree: Tree,
    operands: Vec<usize>,
    waiting: Vec<Waiting<'a>>,
}

/// Adds the terms of `source` to `tree`, and returns the outermost.
pub fn read(source: &str, tree: Tree) -> Result<(Tree, usize), Diagnostic> {
    let tokens = tokens(source)?;
    let mut reader = Reader { tree, ..Reader::default() };
    let (mut at, mut depth, mut wants_operand) = (0, 0, true);
    loop {
        let token = &tokens[at];
        let next = &tokens[(at + 1).min(tokens.len() - 1)];
        let is_closer = [")", "]", "}", ""].iter().any(|sign| token.is(sign));
        at += 1;
        if wants_operand {
            let is_named = match token.kind {
                Some(Kind::Context) => next.is("["),
                Some(Kind::Atom | Kind::Quoted) => next.is("(") || next.is("{"),
                Some(Kind::Int(_) | Kind::Float(_) | Kind::Text) => next.is("("),
                _ => false,
            };
            if is_named || token.is("(") || token.is("[") || token.is("{") {
                let bracket = if is_named { next } else { token };
                depth += 1;
                if depth > limits::NESTING {
                    return Err(limits::nested_too_deep(bracket.span));
                }
                at += usize::from(is_named);
                reader.waiting.push(Waiting::Bracket(bracket, is_named.then_some(token)));
                continue;
            }
            if ["+", "-", "+.", "-."].iter().any(|sign| token.is(sign)) {
                reader.waiting.push(Waiting::Operator(token, PREFIX));
                continue;
            }
            let term = if token.is("*") && next.kind == Some(Kind::Link) {
                at += 1;
                reader.tree.add(Kind::Bundle, &format!("*{}", next.text), Vec::new(), token.span.to(next.span))
            } else if let Some(kind) = token.kind {
                reader.leaf(kind, token, Vec::new(), token.span)
            } else if (is_closer || infix(token).is_some_and(|(level, _)| level < COMMA))
                && !matches!(reader.waiting.last(), Some(Waiting::Operator(_, COMMA..)))
            {
                at -= 1;
                let end = if at == 0 { 0 } else { tokens[at - 1].span.end };
                reader.tree.add(Kind::Empty, "", Vec::new(), Span { start: end, end })
            } else {
                return Err(error(if token.is("") { "early-end" } else { "needs-term" }, &token.text, token.span));
            };
            reader.operands.push(term);
            wants_operand = false;
        } else if is_closer {
            reader.reduce(0);
            let inner = reader.operands.pop().unwrap_or_default();
            let (bracket, name) = match reader.waiting.pop() {
                Some(Waiting::Bracket(open, _)) if token.is("") => {
                    return Err(error("unclosed", &open.text, open.span));
                }
                Some(Waiting::Bracket(open, name)) => (open, name),
                _ if token.is("") => return Ok((reader.tree, inner)),
                _ => return Err(error("stray-bracket", &token.text, token.span)),
            };
            if !matches!((&*bracket.text, &*token.text), ("(", ")") | ("[", "]") | ("{", "}")) {
                return Err(error("stray-bracket", &token.text, token.span).at(bracket.span));
            }
            depth -= 1;
            let stable = token.is("}") && next.is("/");
            at += usize::from(stable);
            let span = name.unwrap_or(bracket).span.to(if stable { next.span } else { token.span });
            let term = reader.close(bracket, name, inner, stable, span);
            reader.operands.push(term);
        } else {
            let (level, to_left) = infix(token).ok_or_else(|| error("needs-operator", &token.text, token.span))?;
            reader.reduce(level + u8::from(!to_left));
            if level == MOD && matches!(reader.waiting.last(), Some(Waiting::Operator(it, _)) if it.text == "mod") {
                return Err(error("chained-mod", "mod", token.span));
            }
            reader.waiting.push(Waiting::Operator(token, level));
            wants_operand = true;
        }
    }
}

impl Reader<'_> {
    fn leaf(&mut self, kind: Kind, token: &Token, arguments: Vec<usize>, span: Span) -> usize {
        // `'1'` is the integer 1.
        let digits = token.text.strip_prefix('-').unwrap_or(&token.text);
        let kind =
            match (kind == Kind::Quoted && digits.starts_with(|c: char| c.is_ascii_digit())).then(|| number(digits)) {
                Some((Some(kind), length)) if length == digits.len() => signed(kind, length < token.text.len()),
                _ => kind,
            };
        self.tree.add(kind, &token.text, arguments, span)
    }

    /// Applies the waiting operators of `least` level or tighter.
    fn reduce(&mut self, least: u8) {
        while let Some(&Waiting::Operator(token, level)) = self.waiting.last().filter(|it| it.reaches(least)) {
            self.waiting.pop();
            let count = if level == PREFIX { 1 } else { 2 };
            let arguments = self.operands.split_off(self.operands.len() - count);
            let (first, last) = (&self.tree.terms[arguments[0]], &self.tree.terms[arguments[count - 1]]);
            let span = if level == PREFIX { token.span } else { first.span }.to(last.span);
            let is_number = matches!(last.kind, Kind::Int(_) | Kind::Float(_)) && last.arguments.is_empty();
            let term = if level == PREFIX && is_number {
                let is_minus = token.text.starts_with('-');
                let name = format!("{}{}", if is_minus { "-" } else { "" }, last.name);
                self.tree.add(signed(last.kind, is_minus), &name, Vec::new(), span)
            } else {
                self.tree.add(if level <= COMMA { Kind::Joint } else { Kind::Atom }, &token.text, arguments, span)
            };
            self.operands.push(term);
        }
    }

    fn close(&mut self, bracket: &Token, name: Option<&Token>, inner: usize, stable: bool, span: Span) -> usize {
        match (&*bracket.text, name) {
            ("{", _) => self.tree.add(Kind::Membrane { stable }, name.map_or("", |it| &it.text), vec![inner], span),
            ("(", Some(name)) => self.leaf(name.kind.unwrap_or(Kind::Atom), name, self.tree.items(inner), span),
            ("(", None) => {
                self.tree.terms[inner].grouped = true;
                inner
            }
            (_, Some(name)) => self.tree.add(Kind::Context, &name.text, vec![inner], span),
            (_, None) => {
                let (items, tail) = match self.tree.sides(inner, "|") {
                    Some(sides) => sides,
                    None => (inner, self.tree.add(Kind::Quoted, "[]", Vec::new(), span)),
                };
                let items = self.tree.items(items).into_iter();
                items.rfold(tail, |tail, item| self.tree.add(Kind::Atom, ".", vec![item, tail], span))
            }
        }
    }
}

impl Waiting<'_> {
    fn reaches(&self, least: u8) -> bool {
        matches!(self, Self::Operator(_, level) if *level >= least)
    }
}

fn signed(kind: Kind, is_minus: bool) -> Kind {
    match kind {
        Kind::Int(n) if is_minus => Kind::Int(n.wrapping_neg()),
        Kind::Float(x) if is_minus => Kind::Float(-x),
        _ => kind,
    }
}
