//! `#complete N`, `#list N`, `#left N` and `#random N SEED`: trees too large to type.

use super::builder::Builder;
use super::tokens::{Token, Tokens};
use crate::machine::word::{Address, Cell, Word};
use crate::random::SplitMix;
use cellstep_machine::{Diagnostic, Message, Span};

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Complete,
    List,
    Left,
    Random,
}

/// Reads the numbers after the shape's `name`, and builds it.
pub fn read(
    name: &str,
    mut span: Span,
    tokens: &mut Tokens,
    builder: &mut Builder,
) -> Result<(Word, Span), Diagnostic> {
    let (shape, usage) = match name {
        "#complete" => (Shape::Complete, "#complete 15"),
        "#list" => (Shape::List, "#list 10"),
        "#left" => (Shape::Left, "#left 10"),
        "#random" => (Shape::Random, "#random 20 1"),
        _ => return Err(Diagnostic::error(Message::new("unknown-shape").code("name", name)).at(span)),
    };
    let mut number = |key: &'static str| match tokens.next()? {
        Some((Token::Word(digits), at)) if digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            span = span.to(at);
            Ok(digits.parse().unwrap_or(u64::MAX))
        }
        other => {
            let message = Message::new(key).code("name", name).code("usage", usage);
            Err(Diagnostic::error(message).at(other.map_or(span, |(_, at)| at)))
        }
    };
    let cells = number("needs-count")?;
    let seed = if shape == Shape::Random { number("needs-seed")? } else { 0 };
    let root =
        if builder.has_room_for(cells, span) { build(shape, cells as u32, seed, span, builder) } else { Word::NIL };
    Ok((root, span))
}

/// Builds from the top down, deciding at each cell how many of the remaining cells go under its car.
fn build(shape: Shape, cells: u32, seed: u64, span: Span, builder: &mut Builder) -> Word {
    let letters =
        std::array::from_fn::<_, 26, _>(|letter| builder.atom(&"abcdefghijklmnopqrstuvwxyz"[letter..=letter]));
    let mut letters = letters.into_iter().cycle();
    let mut random = SplitMix(seed);
    let mut root = Word::NIL;
    // Each hole is a slot still to be filled, with the size of the subtree that goes there.
    let mut holes: Vec<(Option<(Address, bool)>, u32)> = vec![(None, cells)];
    while let Some((slot, cells)) = holes.pop() {
        let word = if let Some(below) = cells.checked_sub(1) {
            let under_car = match shape {
                Shape::Complete => complete_left(cells),
                Shape::List => 0,
                Shape::Left => below,
                Shape::Random => random.below(cells as usize) as u32,
            };
            let cell = builder.cell(Cell::EMPTY, span);
            holes.extend([(Some((cell, false)), below - under_car), (Some((cell, true)), under_car)]);
            cell.into()
        } else if shape == Shape::List && !matches!(slot, Some((_, true))) {
            Word::NIL
        } else {
            letters.next().unwrap_or(Word::NIL)
        };
        match slot {
            Some((cell, true)) => builder.store.cells[cell.index()].car = word,
            Some((cell, false)) => builder.store.cells[cell.index()].cdr = word,
            None => root = word,
        }
    }
    root
}

/// The size of the left subtree when every level is full but the last, which fills from the left.
fn complete_left(cells: u32) -> u32 {
    let half_of_last_level = (1 << cells.ilog2()) / 2;
    (cells - half_of_last_level).min((2 * half_of_last_level).saturating_sub(1))
}
