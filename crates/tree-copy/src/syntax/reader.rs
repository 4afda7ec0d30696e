//! Reads one S-expression, without recursion.

use super::builder::Builder;
use super::original::Original;
use super::shapes;
use super::tokens::{Token, Tokens};
use crate::machine::word::{Address, Cell, Word};
use cellstep_machine::{Diagnostic, Message, Span, limits};

/// A list or wide node whose closing bracket is still to come.
struct Open {
    bracket: Span,
    is_wide: bool,
    /// The labels that name it.
    labels: Vec<(Word, Span)>,
    items: Vec<(Word, Span)>,
    dot: Option<Span>,
    /// What followed the dot.
    tail: Option<Word>,
}

/// The structure that `source` describes.
pub fn read(source: &str) -> Result<Original, Diagnostic> {
    let mut tokens = Tokens::new(source);
    let mut builder = Builder::new();
    let (mut open, mut labels, mut root) = (Vec::<Open>::new(), Vec::<(Word, Span)>::new(), None);
    while let Some((token, span)) = tokens.next()? {
        match (token, labels.last()) {
            (Token::Close | Token::Dot | Token::Reference(_), Some((_, label))) => {
                return Err(error("lonely-label", *label));
            }
            (Token::Close | Token::Dot, None) => {}
            _ if root.is_some() => return Err(error("second-expression", span)),
            _ if open.last().is_some_and(|list| list.tail.is_some()) => return Err(error("two-after-dot", span)),
            _ => {}
        }
        let (word, span) = match token {
            Token::Open | Token::OpenWide if open.len() == limits::NESTING => {
                return Err(limits::nested_too_deep(span));
            }
            Token::Open | Token::OpenWide => {
                let (is_wide, labels) = (token == Token::OpenWide, std::mem::take(&mut labels));
                open.push(Open { bracket: span, is_wide, labels, items: Vec::new(), dot: None, tail: None });
                continue;
            }
            Token::Dot => {
                let list = open.last_mut().filter(|list| !list.is_wide && !list.items.is_empty() && list.dot.is_none());
                list.ok_or_else(|| error("stray-dot", span))?.dot = Some(span);
                continue;
            }
            Token::Label(name) => {
                labels.push((builder.new_label(name).ok_or_else(|| error("label-twice", span))?, span));
                continue;
            }
            Token::Close => {
                let mut list = open.pop().ok_or_else(|| error("stray-bracket", span))?;
                labels = std::mem::take(&mut list.labels);
                (close(&list, span, &mut builder)?, list.bracket.to(span))
            }
            Token::Reference(name) => (builder.label(name).ok_or_else(|| error("unknown-label", span))?, span),
            Token::Word(word) if word.starts_with('#') => shapes::read(word, span, &mut tokens, &mut builder)?,
            Token::Word(word) => (builder.atom(word), span),
        };
        labels.drain(..).for_each(|(label, _)| builder.define(label, word));
        match open.last_mut() {
            None => root = Some(word),
            Some(list) if list.dot.is_some() => list.tail = Some(word),
            Some(list) => list.items.push((word, span)),
        }
    }
    match (open.last(), labels.last(), root) {
        (Some(list), ..) => Err(error("unclosed-bracket", list.bracket)),
        (_, Some((_, label)), _) => Err(error("lonely-label", *label)),
        (.., None) => Err(error("empty-source", Span::new(0, 0))),
        (.., Some(root)) => Ok(builder.finish(root)),
    }
}

fn close(list: &Open, bracket: Span, builder: &mut Builder) -> Result<Word, Diagnostic> {
    if let (Some(dot), None) = (list.dot, list.tail) {
        return Err(error("nothing-after-dot", dot));
    }
    if list.is_wide {
        let cell = builder.store.widen(list.items.iter().map(|(word, _)| *word));
        return Ok(builder.cell(cell, list.bracket.to(bracket)).into());
    }
    let mut rest = list.tail.unwrap_or(Word::NIL);
    for (index, (word, span)) in list.items.iter().enumerate().rev() {
        let cell: Address =
            builder.cell(Cell::new(*word, rest), if index == 0 { list.bracket } else { *span }.to(bracket));
        rest = cell.into();
    }
    Ok(rest)
}

fn error(key: &'static str, span: Span) -> Diagnostic {
    Diagnostic::error(Message::new(key)).at(span)
}
