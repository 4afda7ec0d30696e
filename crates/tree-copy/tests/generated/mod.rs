//! Trees such as a student types, made from a seed.

use fastrand::Rng;

const SHORT: [&str; 8] = ["a", "b", "c", "x", "y", "1", "2", "42"];
const WORDS: [&str; 8] = ["the", "cat", "lambda", "define", "chases", "hippopotamus", "\"New York\"", "りんご"];

/// A flat list, nested lists, an expression, an association list or a tree of dotted pairs, of up to some 40 cells.
pub fn program(seed: u64) -> String {
    let random = &mut Rng::with_seed(seed);
    let atoms = if random.bool() { &SHORT } else { &WORDS };
    let atom = |random: &mut Rng| atoms[random.usize(..atoms.len())].to_owned();
    match seed % 5 {
        0 => list(random.usize(3..16), random, atom),
        1 => nested(3, random, &atom),
        2 => expression(3, random),
        3 => list(random.usize(2..7), random, |random| format!("({} . {})", atom(random), random.u8(..))),
        _ => forks(random.usize(3..14), random, &atom),
    }
}

fn list(length: usize, random: &mut Rng, element: impl Fn(&mut Rng) -> String) -> String {
    format!("({})", (0..length).map(|_| element(random)).collect::<Vec<_>>().join(" "))
}

fn nested(depth: u32, random: &mut Rng, atom: &dyn Fn(&mut Rng) -> String) -> String {
    let element = |random: &mut Rng| match depth > 1 && random.u8(..5) < 2 {
        true => nested(depth - 1, random, atom),
        false => atom(random),
    };
    list(random.usize(2..5), random, element)
}

fn expression(depth: u32, random: &mut Rng) -> String {
    if depth == 0 || (depth < 3 && random.u8(..3) == 0) {
        return SHORT[random.usize(..SHORT.len())].into();
    }
    let operator = ["+", "-", "*", "/"][random.usize(..4)];
    format!("({operator} {} {})", expression(depth - 1, random), expression(depth - 1, random))
}

fn forks(cells: usize, random: &mut Rng, atom: &dyn Fn(&mut Rng) -> String) -> String {
    if cells == 0 {
        return atom(random);
    }
    let left = random.usize(..cells);
    format!("({} . {})", forks(left, random, atom), forks(cells - 1 - left, random, atom))
}
