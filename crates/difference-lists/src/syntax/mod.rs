//! Source text to a tree of expressions.

mod reader;
mod tokens;

pub use reader::read;

use cellstep_machine::Span;
use rustc_hash::FxHashMap;

/// An interned name or string.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(pub u32);

/// The text of every [`Symbol`].
#[derive(Default)]
pub struct Symbols {
    pub texts: Vec<String>,
    known: FxHashMap<String, Symbol>,
}

impl Symbols {
    pub fn intern(&mut self, text: &str) -> Symbol {
        if let Some(symbol) = self.known.get(text) {
            return *symbol;
        }
        let symbol = Symbol(self.texts.len() as u32);
        self.texts.push(text.into());
        self.known.insert(text.into(), symbol);
        symbol
    }
}

#[derive(Clone, Copy)]
pub enum Kind {
    Integer(i64),
    Boolean(bool),
    Name(Symbol),
    String(Symbol),
    /// A range of [`Source::items`].
    List(u32, u32),
}

#[derive(Clone, Copy)]
pub struct Expression {
    pub kind: Kind,
    pub span: Span,
}

impl Expression {
    pub fn name(&self) -> Option<Symbol> {
        if let Kind::Name(name) = self.kind { Some(name) } else { None }
    }
}

/// A parsed program. It is flat, so dropping it takes no recursion.
#[derive(Default)]
pub struct Source {
    pub forms: Vec<Expression>,
    pub symbols: Symbols,
    items: Vec<Expression>,
}

impl Source {
    /// The items of `expression`, if it is a list.
    pub fn list(&self, expression: &Expression) -> Option<&[Expression]> {
        let Kind::List(start, end) = expression.kind else { return None };
        Some(&self.items[start as usize..end as usize])
    }

    pub fn text(&self, symbol: Symbol) -> &str {
        &self.symbols.texts[symbol.0 as usize]
    }
}
