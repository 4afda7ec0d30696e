//! The parser, which keeps its own stack.

use super::tokens::{Token, Tokens};
use super::{Expression, Kind, Source};
use cellstep_machine::{Diagnostic, Message, Span, limits};

/// A bracket or quotation mark that is waiting for what follows it.
struct Open {
    span: Span,
    is_quote: bool,
    /// Where its items start among the finished expressions.
    start: usize,
}

impl Open {
    fn unfinished(&self) -> Diagnostic {
        Diagnostic::error(Message::new(if self.is_quote { "nothing-quoted" } else { "unclosed-bracket" })).at(self.span)
    }

    fn close(self, end: Span, source: &mut Source) {
        let start = source.items.len() as u32;
        source.items.extend(source.forms.drain(self.start..));
        source.forms.push(Expression { kind: Kind::List(start, source.items.len() as u32), span: self.span.to(end) });
    }
}

pub fn read(text: &str) -> Result<Source, Diagnostic> {
    let (mut source, mut tokens) = (Source::default(), Tokens { text, at: 0 });
    let mut opens: Vec<Open> = Vec::new();
    while let Some((token, span)) = tokens.next(&mut source.symbols)? {
        match token {
            Token::Open | Token::Quote => {
                if opens.len() == limits::NESTING {
                    return Err(limits::nested_too_deep(span));
                }
                let is_quote = matches!(token, Token::Quote);
                opens.push(Open { span, is_quote, start: source.forms.len() });
                if is_quote {
                    source.forms.push(Expression { kind: Kind::Name(source.symbols.intern("quote")), span });
                }
                continue;
            }
            Token::Close => match opens.pop() {
                None => return Err(Diagnostic::error(Message::new("stray-bracket")).at(span)),
                Some(open) if open.is_quote => return Err(open.unfinished()),
                Some(open) => open.close(span, &mut source),
            },
            Token::Atom(kind) => source.forms.push(Expression { kind, span }),
        }
        while let Some(quote) = opens.pop_if(|open| open.is_quote) {
            quote.close(span, &mut source);
        }
    }
    match opens.last() {
        Some(open) => Err(open.unfinished()),
        None if source.forms.is_empty() => Err(Diagnostic::error(Message::new("empty-source")).at(Span::default())),
        None => Ok(source),
    }
}
