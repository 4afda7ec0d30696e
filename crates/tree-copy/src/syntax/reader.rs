//! Reads one S-expression, without recursion.

use super::builder::{Builder, Original};
use super::shapes;
use super::tokens::{Token, Tokens};
use crate::machine::word::{Address, Cell, Word};
use cellstep_machine::{Diagnostic, Message, Span, limits};

/// A list whose closing bracket is still to come.
struct OpenList {
    bracket: Span,
    cells: Vec<Address>,
    dot: Option<Span>,
    /// What followed the dot.
    tail: Option<Word>,
}

/// The tree that `source` describes, with its cells.
pub fn read(source: &str) -> Result<(Original, Vec<Cell>), Diagnostic> {
    let mut tokens = Tokens::new(source);
    let mut builder = Builder::new();
    let mut open: Vec<OpenList> = Vec::new();
    let mut root = None;
    while let Some((token, span)) = tokens.next()? {
        if matches!(token, Token::Open | Token::Word(_)) {
            if root.is_some() {
                return Err(error("second-expression", span));
            } else if open.last().is_some_and(|list| list.tail.is_some()) {
                return Err(error("two-after-dot", span));
            }
        }
        let (word, span) = match token {
            Token::Open if open.len() == limits::NESTING => return Err(limits::nested_too_deep(span)),
            Token::Open => {
                open.push(OpenList { bracket: span, cells: Vec::new(), dot: None, tail: None });
                continue;
            }
            Token::Dot => {
                let list = open.last_mut().filter(|list| !list.cells.is_empty() && list.dot.is_none());
                list.ok_or_else(|| error("stray-dot", span))?.dot = Some(span);
                continue;
            }
            Token::Close => close(open.pop().ok_or_else(|| error("stray-bracket", span))?, span, &mut builder)?,
            Token::Word(word) if word.starts_with('#') => shapes::read(word, span, &mut tokens, &mut builder)?,
            Token::Word(word) => (builder.atom(word), span),
        };
        match open.last_mut() {
            None => root = Some(word),
            Some(list) if list.dot.is_some() => list.tail = Some(word),
            Some(list) => {
                let span = if list.cells.is_empty() { list.bracket } else { span };
                list.cells.push(builder.cell(Cell::new(word, Word::NIL), span));
            }
        }
    }
    match (open.last(), root) {
        (Some(list), _) => Err(error("unclosed-bracket", list.bracket)),
        (None, None) => Err(error("empty-source", Span::new(0, 0))),
        (None, Some(root)) => Ok(builder.finish(root)),
    }
}

/// Links the cells of a list, now that its end is known.
fn close(list: OpenList, bracket: Span, builder: &mut Builder) -> Result<(Word, Span), Diagnostic> {
    if let (Some(dot), None) = (list.dot, list.tail) {
        return Err(error("nothing-after-dot", dot));
    }
    let mut rest = list.tail.unwrap_or(Word::NIL);
    for &cell in list.cells.iter().rev() {
        builder.cells[cell.index()].cdr = rest;
        builder.spans[cell.index()].end = bracket.end;
        rest = cell.into();
    }
    Ok((rest, list.bracket.to(bracket)))
}

fn error(key: &'static str, span: Span) -> Diagnostic {
    Diagnostic::error(Message::new(key)).at(span)
}
