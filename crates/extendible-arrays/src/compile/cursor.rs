//! Reading tokens, reporting errors and getting past them.

use super::types::Ty;
use super::{Compiler, Parsed, Stop};
use crate::syntax::{Name, TURBO, Token, message};
use cellstep_machine::{Diagnostic, Span, limits};

const MOST_ERRORS: usize = 20;

impl<'a> Compiler<'a> {
    #[inline(never)]
    pub(super) fn peek(&self, ahead: usize) -> Token {
        self.tokens.get(self.at + ahead).map_or(Token::End, |token| token.0)
    }

    #[inline(never)]
    pub(super) fn span(&self) -> Span {
        self.tokens[self.at.min(self.tokens.len() - 1)].1
    }

    /// From `start` to the end of the last token read.
    #[inline(never)]
    pub(super) fn since(&self, start: Span) -> Span {
        let end = self.tokens[self.at.clamp(1, self.tokens.len()) - 1].1.end;
        Span { start: start.start, end: end.max(start.end) }
    }

    #[inline(never)]
    pub(super) fn text(&self, span: Span) -> &'a str {
        &self.source[span.within(self.source)]
    }

    /// The next token if it is a keyword or symbol, or else `""`.
    #[inline(never)]
    pub(super) fn word(&self) -> &'static str {
        if let Token::Word(word) = self.peek(0) { word } else { "" }
    }

    #[inline(never)]
    pub(super) fn sees(&self, word: &str) -> bool {
        self.word() == word
    }

    #[inline(never)]
    pub(super) fn eat(&mut self, word: &str) -> bool {
        let found = self.sees(word);
        self.at += usize::from(found);
        found
    }

    /// Reads an identifier that has a meaning only here, such as `forward`.
    #[inline(never)]
    pub(super) fn eat_directive(&mut self, word: &str) -> bool {
        let found = self.text(self.span()).eq_ignore_ascii_case(word);
        self.at += usize::from(found);
        found
    }

    #[inline(never)]
    pub(super) fn expect(&mut self, word: &str) -> Parsed {
        if self.eat(word) { Ok(()) } else { Err(self.unexpected("expected", word)) }
    }

    #[inline(never)]
    pub(super) fn name(&mut self) -> Parsed<(Name, Span)> {
        let (Token::Name(name), span) = (self.peek(0), self.span()) else {
            return Err(self.unexpected("expected-name", ""));
        };
        self.at += 1;
        Ok((name, span))
    }

    /// Identifiers with commas between.
    #[inline(never)]
    pub(super) fn names(&mut self) -> Parsed<Vec<(Name, Span)>> {
        let mut names = vec![self.name()?];
        while self.eat(",") {
            names.push(self.name()?);
        }
        Ok(names)
    }

    pub(super) fn is_turbo(&self, span: Span) -> bool {
        TURBO.split_whitespace().any(|word| word.eq_ignore_ascii_case(self.text(span)))
    }

    #[inline(never)]
    pub(super) fn unexpected(&mut self, key: &'static str, wanted: &str) -> Stop {
        let span = self.span();
        let key = match self.peek(0) {
            Token::End => "ends-early",
            Token::Name(name) if self.scopes.find(name).is_none() && self.is_turbo(span) => "turbo",
            _ => key,
        };
        self.fail_with(key, span, &[("wanted", wanted)])
    }

    #[inline(never)]
    pub(super) fn fail(&mut self, key: &'static str, span: Span) -> Stop {
        self.fail_with(key, span, &[])
    }

    /// Notes an error. Its message may also use `$text`, the source at `span`.
    #[inline(never)]
    pub(super) fn fail_with(&mut self, key: &'static str, span: Span, arguments: &[(&'static str, &str)]) -> Stop {
        let arguments = [&[("text", self.text(span))], arguments].concat();
        self.note(Diagnostic::error(message(key, &arguments)).at(span))
    }

    /// Notes that what was read since `start` has the wrong type.
    #[inline(never)]
    pub(super) fn mistyped(&mut self, key: &'static str, start: Span, found: Ty, wanted: Ty) -> Stop {
        let [found, wanted] = [found, wanted].map(|ty| self.code.types[ty].name.clone());
        self.fail_with(key, self.since(start), &[("found", &found), ("wanted", &wanted)])
    }

    fn note(&mut self, error: Diagnostic) -> Stop {
        // Once the end has been reached, any further error would only be an echo.
        let is_echo = self.errors.last().is_some_and(|last| last.spans == error.spans || self.peek(0) == Token::End);
        if !is_echo {
            self.errors.push(error);
        }
        if self.errors.len() >= MOST_ERRORS {
            self.at = self.tokens.len();
        }
        Stop
    }

    /// Goes one level deeper. The caller takes it back, or else whoever recovers from the error.
    #[inline(never)]
    pub(super) fn descend(&mut self) -> Parsed {
        self.nesting += 1;
        // The outermost statement and its expression are not nested in anything.
        if self.nesting > limits::NESTING + 2 {
            self.note(limits::nested_too_deep(self.span()));
            self.at = self.tokens.len();
            return Err(Stop);
        }
        Ok(())
    }

    /// Skips what is left of the statement or declaration that began at token `start`.
    #[inline(never)]
    pub(super) fn recover(&mut self, start: usize, nesting: usize) {
        self.nesting = nesting;
        let (failed_at, mut open, mut in_record) = (self.at, 0_usize, false);
        if self.peek(0) == Token::End {
            return;
        }
        self.at = start;
        while self.peek(0) != Token::End {
            match self.word() {
                ";" | "end" | "until" if open == 0 && self.at + 1 >= failed_at => return,
                "record" => (open, in_record) = (open + 1, true),
                "case" if in_record => {}
                "begin" | "case" | "repeat" => open += 1,
                "end" | "until" => open = open.saturating_sub(1),
                _ => {}
            }
            self.at += 1;
        }
    }
}
