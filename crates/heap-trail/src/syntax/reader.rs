//! Tokens to terms. Operators wait on a stack, so only brackets recurse.

use super::numbers;
use super::operators::{Fixity, Operator, Operators};
use super::tokens::{Lexer, Token};
use super::tree::{Spanned, Tree};
use crate::term::{Atom, Atoms, Word};
use cellstep_machine::{Diagnostic, Message, Span, limits};
use rustc_hash::FxHashMap;

/// What text in double quotes is read as.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Quotes {
    #[default]
    String,
    Codes,
    Chars,
    Atom,
}

/// Everything that reading and writing depend on.
#[derive(Clone)]
pub struct Lexicon {
    pub atoms: Atoms,
    pub operators: Operators,
    pub quotes: Quotes,
}

impl Lexicon {
    pub fn standard() -> Self {
        let mut atoms = Atoms::new();
        Self { operators: Operators::standard(&mut atoms), atoms, quotes: Quotes::default() }
    }
}

type Parsed<T> = Result<T, Box<Diagnostic>>;

/// An operator whose right operand is still being read.
struct Waiting {
    name: Atom,
    operator: Operator,
    left: Option<Spanned>,
    span: Span,
}

pub struct Reader<'a> {
    source: &'a str,
    lexer: Lexer<'a>,
    token: Token<'a>,
    span: Span,
    previous: Span,
    tree: Tree,
    variables: FxHashMap<&'a str, Word>,
    depth: usize,
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a str) -> Self {
        let mut lexer = Lexer::new(source);
        let (token, span) = lexer.next();
        Self {
            source,
            lexer,
            token,
            span,
            previous: span,
            tree: Tree::default(),
            variables: FxHashMap::default(),
            depth: 0,
        }
    }

    /// Reads a text that is one term, whose full stop may be left out.
    pub fn only(source: &'a str, lexicon: &mut Lexicon) -> Result<(Tree, Spanned), Diagnostic> {
        let mut reader = Self::new(source);
        let term = reader.term(lexicon, false).map_err(|error| *error)?;
        if reader.token == Token::Stop {
            reader.advance();
        }
        if reader.token == Token::End { Ok((reader.tree, term)) } else { Err(*reader.unexpected("expected-operator")) }
    }

    /// The next clause. After an error, reading goes on from the next full stop.
    pub fn clause(&mut self, lexicon: &mut Lexicon) -> Option<Result<(Tree, Spanned), Diagnostic>> {
        if self.token == Token::End {
            return None;
        }
        self.variables.clear();
        self.depth = 0;
        let term = self.term(lexicon, false).and_then(|term| match self.token {
            Token::Stop => Ok(term),
            Token::End => Err(error("missing-stop", self.previous)),
            Token::Punctuation(')' | ']' | '}') => Err(self.unexpected("stray-bracket")),
            _ => Err(self.unexpected("expected-operator")),
        });
        while !matches!(self.advance(), Token::Stop | Token::End) {}
        let tree = std::mem::take(&mut self.tree);
        Some(term.map(|term| (tree, term)).map_err(|error| *error))
    }

    fn advance(&mut self) -> Token<'a> {
        let (token, span) = self.lexer.next();
        self.previous = std::mem::replace(&mut self.span, span);
        std::mem::replace(&mut self.token, token)
    }

    fn eat(&mut self, punctuation: char) -> bool {
        let is_there = matches!(self.token, Token::Punctuation(c) if c == punctuation);
        if is_there {
            self.advance();
        }
        is_there
    }

    #[inline(never)]
    fn unexpected(&self, key: &'static str) -> Box<Diagnostic> {
        let message = match &self.token {
            Token::Bad(message) => (**message).clone(),
            Token::End => return error("unexpected-end", self.previous),
            _ => Message::new(key)
                .code("found", self.source[self.span.within(self.source)].chars().take(30).collect::<String>()),
        };
        Box::new(Diagnostic::error(message).at(self.span))
    }

    /// A term of any priority. In an argument, a comma or a bar ends it.
    fn term(&mut self, lexicon: &mut Lexicon, is_argument: bool) -> Parsed<Spanned> {
        let mut waiting = Vec::new();
        loop {
            while let Some(prefix) = self.prefix(lexicon) {
                waiting.push(prefix);
            }
            let start = self.span;
            let operand = (self.primary(lexicon)?, start.to(self.previous));
            if let Some(whole) = self.after(operand, &mut waiting, lexicon, is_argument)? {
                return Ok(whole);
            }
        }
    }

    /// Takes a prefix operator, if an operand follows it.
    #[inline(never)]
    fn prefix(&mut self, lexicon: &mut Lexicon) -> Option<Waiting> {
        let Token::Name(text) = self.token else { return None };
        let name = lexicon.atoms.intern(text);
        let operator = lexicon.operators.get(name, Fixity::Prefix)?;
        let rest = self.lexer.rest();
        let is_sign = name == Atom::MINUS && rest.starts_with(|c: char| c.is_ascii_digit());
        if rest.starts_with('(') || is_sign || !self.operand_follows(lexicon) {
            return None;
        }
        self.advance();
        Some(Waiting { name, operator, left: None, span: self.previous })
    }

    /// Whether the token after this one can start a term.
    fn operand_follows(&self, lexicon: &mut Lexicon) -> bool {
        let mut ahead = self.lexer.clone();
        match ahead.next().0 {
            Token::Stop | Token::End | Token::Punctuation(')' | ']' | '}' | ',' | '|') => false,
            Token::Name(text) if !ahead.rest().starts_with('(') => {
                let name = lexicon.atoms.intern(text);
                lexicon.operators.get(name, Fixity::Infix).is_none()
                    || lexicon.operators.get(name, Fixity::Prefix).is_some()
                    || matches!(ahead.next().0, Token::Stop | Token::Punctuation(')' | ']' | '}' | ',' | '|'))
            }
            _ => true,
        }
    }

    /// Takes the operators after `operand`. Gives the whole term, or `None` if another operand is due.
    #[inline(never)]
    fn after(
        &mut self,
        mut operand: Spanned,
        waiting: &mut Vec<Waiting>,
        lexicon: &mut Lexicon,
        is_argument: bool,
    ) -> Parsed<Option<Spanned>> {
        let mut priority = 0;
        loop {
            let name = match &self.token {
                Token::Name(text) => Some(lexicon.atoms.intern(text)),
                Token::Punctuation(',') if !is_argument => Some(Atom::COMMA),
                Token::Punctuation('|') if !is_argument => Some(Atom::BAR),
                _ => None,
            };
            let [infix, postfix] = [Fixity::Infix, Fixity::Postfix].map(|fixity| lexicon.operators.get(name?, fixity));
            let infix = infix.filter(|_| postfix.is_none() || self.operand_follows(lexicon));
            let next = infix.or(postfix);
            while let Some(top) = waiting.pop_if(|top| next.is_none_or(|next| top.operator.right < next.priority)) {
                operand = match top.left {
                    Some(left) => (self.tree.compound(top.name, &[left, operand]), left.1.to(operand.1)),
                    None => (self.tree.compound(top.name, &[operand]), top.span.to(operand.1)),
                };
                priority = top.operator.priority;
            }
            let Some((name, operator)) = name.zip(next) else { return Ok(Some(operand)) };
            if priority > operator.left {
                return Err(self.unexpected("priority-clash"));
            }
            self.advance();
            if infix.is_some() {
                waiting.push(Waiting { name, operator, left: Some(operand), span: self.previous });
                return Ok(None);
            }
            (operand, priority) =
                ((self.tree.compound(name, &[operand]), operand.1.to(self.previous)), operator.priority);
        }
    }

    fn primary(&mut self, lexicon: &mut Lexicon) -> Parsed<Word> {
        let Token::Punctuation(bracket @ ('(' | '[' | '{')) = self.token else {
            let word = self.simple(lexicon)?;
            return if word.is_atom() { self.applied(word.name(), lexicon) } else { Ok(word) };
        };
        let opening = self.open()?;
        let (word, closer) = match bracket {
            '(' => (self.term(lexicon, false)?.0, ')'),
            '[' if matches!(self.token, Token::Punctuation(']')) => (Word::NIL, ']'),
            '[' => {
                let elements = self.arguments(lexicon)?;
                let tail = if self.eat('|') { self.term(lexicon, true)? } else { (Word::NIL, self.span) };
                (self.tree.list(&elements, tail), ']')
            }
            _ if matches!(self.token, Token::Punctuation('}')) => {
                self.close('}', opening)?;
                return self.applied(Atom::CURLY, lexicon);
            }
            _ => {
                let inside = self.term(lexicon, false)?;
                (self.tree.compound(Atom::CURLY, &[inside]), '}')
            }
        };
        self.close(closer, opening).map(|()| word)
    }

    /// `name`, with the arguments that directly follow it.
    fn applied(&mut self, name: Atom, lexicon: &mut Lexicon) -> Parsed<Word> {
        if !matches!(self.token, Token::Punctuation('(')) || self.span.start != self.previous.end {
            return Ok(Word::atom(name));
        }
        let opening = self.open()?;
        let arguments = self.arguments(lexicon)?;
        self.close(')', opening).map(|()| self.tree.compound(name, &arguments))
    }

    fn arguments(&mut self, lexicon: &mut Lexicon) -> Parsed<Vec<Spanned>> {
        let mut arguments = Vec::new();
        while arguments.is_empty() || self.eat(',') {
            arguments.push(self.term(lexicon, true)?);
        }
        Ok(arguments)
    }

    #[inline(never)]
    fn open(&mut self) -> Parsed<Span> {
        self.depth += 1;
        self.advance();
        if self.depth > limits::NESTING {
            Err(Box::new(limits::nested_too_deep(self.previous)))
        } else {
            Ok(self.previous)
        }
    }

    #[inline(never)]
    fn close(&mut self, closer: char, opening: Span) -> Parsed<()> {
        self.depth -= 1;
        if self.eat(closer) {
            return Ok(());
        }
        match self.token {
            Token::Stop | Token::End => Err(error("unclosed-bracket", opening)),
            Token::Punctuation(')' | ']' | '}') => Err(Box::new(self.unexpected("wrong-bracket").at(opening))),
            _ => Err(self.unexpected("expected-comma")),
        }
    }

    /// A term of one token, or a negative number.
    #[inline(never)]
    fn simple(&mut self, lexicon: &mut Lexicon) -> Parsed<Word> {
        let is_negative = self.token == Token::Name("-") && self.lexer.rest().starts_with(|c: char| c.is_ascii_digit());
        if is_negative {
            self.advance();
        }
        let (atoms, tree, span) = (&mut lexicon.atoms, &mut self.tree, self.span);
        let word = match &self.token {
            Token::Integer(_) | Token::Float(_) => {
                tree.number(numbers::signed(&self.token, is_negative).ok_or_else(|| error("number-too-large", span))?)
            }
            Token::Name(text) => Word::atom(atoms.intern(text)),
            Token::Variable("_") => tree.variable(),
            Token::Variable(name) => *self.variables.entry(name).or_insert_with(|| {
                let variable = tree.variable();
                tree.names.push((atoms.intern(name), variable));
                variable
            }),
            Token::Quoted(quote, text) => match (quote, lexicon.quotes) {
                ('\'', _) | ('"', Quotes::Atom) => Word::atom(atoms.intern(text)),
                ('"', Quotes::String) => Word::string(atoms.intern(text)),
                ('"', Quotes::Chars) => {
                    let chars: Vec<_> =
                        text.chars().map(|c| (Word::atom(atoms.intern(&c.to_string())), span)).collect();
                    tree.list(&chars, (Word::NIL, span))
                }
                _ => tree.codes(text, span),
            },
            _ => return Err(self.unexpected("expected-term")),
        };
        self.advance();
        Ok(word)
    }
}

fn error(key: &'static str, span: Span) -> Box<Diagnostic> {
    Box::new(Diagnostic::error(Message::new(key)).at(span))
}
