//! The arithmetic functions.

use crate::term::Number::{self, Float, Int};

#[derive(Clone, Copy)]
pub enum Fault {
    /// The argument of an `evaluation_error`.
    Evaluation(&'static str),
    Type(&'static str, Number),
}

pub type Value = Result<Number, Fault>;

const ZERO_DIVISOR: Fault = Fault::Evaluation("zero_divisor");
const UNDEFINED: Fault = Fault::Evaluation("undefined");

fn whole(result: Option<i64>) -> Value {
    result.map(Int).ok_or(Fault::Evaluation("int_overflow"))
}

fn real(result: f64) -> Value {
    match result {
        _ if result.is_nan() => Err(UNDEFINED),
        _ if result.is_infinite() => Err(Fault::Evaluation("float_overflow")),
        _ => Ok(Float(result)),
    }
}

fn integer(number: Number) -> Result<i64, Fault> {
    if let Int(value) = number { Ok(value) } else { Err(Fault::Type("integer", number)) }
}

fn rounded(number: Number, round: fn(f64) -> f64) -> Value {
    let Float(value) = number else { return Ok(number) };
    whole(
        Some(round(value)).filter(|value| (i64::MIN as f64..i64::MAX as f64).contains(value)).map(|value| value as i64),
    )
}

/// An integer function for two integers, and otherwise a float one, through which infinities pass.
fn mixed(a: Number, b: Number, integers: fn(i64, i64) -> Option<i64>, floats: fn(f64, f64) -> f64) -> Value {
    match (a, b) {
        (Int(a), Int(b)) => whole(integers(a, b)),
        _ if floats(a.float(), b.float()).is_infinite() && (a.float().is_infinite() || b.float().is_infinite()) => {
            Ok(Float(floats(a.float(), b.float())))
        }
        _ => real(floats(a.float(), b.float())),
    }
}

fn integers(a: Number, b: Number, function: fn(i64, i64) -> Option<i64>) -> Value {
    whole(function(integer(a)?, integer(b)?))
}

fn division(a: Number, b: Number, function: fn(i64, i64) -> Option<i64>) -> Value {
    match (integer(a)?, integer(b)?) {
        (_, 0) => Err(ZERO_DIVISOR),
        (a, b) => whole(function(a, b)),
    }
}

fn divide(a: Number, b: Number) -> Value {
    match (a, b) {
        _ if b.float() == 0.0 => Err(if a == Float(0.0) { UNDEFINED } else { ZERO_DIVISOR }),
        (Int(a), Int(b)) if a.wrapping_rem(b) == 0 => whole(a.checked_div(b)),
        _ => mixed(Float(a.float()), b, i64::checked_div, |a, b| a / b),
    }
}

fn modulo(a: i64, b: i64) -> i64 {
    let rest = a.wrapping_rem(b);
    if rest != 0 && (rest < 0) != (b < 0) { rest + b } else { rest }
}

fn shift_left(value: i64, by: i64) -> Option<i64> {
    if by < 0 {
        Some(value >> by.saturating_neg().min(63))
    } else {
        i64::try_from(i128::from(value) << by.min(64)).ok()
    }
}

fn gcd(a: i64, b: i64) -> Option<i64> {
    let (mut a, mut b) = (a.unsigned_abs(), b.unsigned_abs());
    while b > 0 {
        (a, b) = (b, a % b);
    }
    i64::try_from(a).ok()
}

/// An integer for two integers, unless the power is negative.
fn power(a: Number, b: Number) -> Value {
    match (a, b) {
        (Int(a @ (1 | -1)), Int(b)) => Ok(Int(if b % 2 == 0 { 1 } else { a })),
        (Int(a), Int(b @ 0..)) => whole(a.checked_pow(b.min(64) as u32)),
        _ if a.float() == 0.0 && b.float() < 0.0 => Err(ZERO_DIVISOR),
        _ => real(a.float().powf(b.float())),
    }
}

fn logarithm(a: Number, function: fn(f64) -> f64) -> Value {
    if a.float() <= 0.0 { Err(UNDEFINED) } else { real(function(a.float())) }
}

type Named<F> = (&'static str, F);
type OfTwo = fn(Number, Number) -> Value;
type OfOne = fn(Number) -> Value;

static BINARY: &[Named<OfTwo>] = &[
    ("+", |a, b| mixed(a, b, i64::checked_add, |a, b| a + b)),
    ("-", |a, b| mixed(a, b, i64::checked_sub, |a, b| a - b)),
    ("*", |a, b| mixed(a, b, i64::checked_mul, |a, b| a * b)),
    ("//", |a, b| division(a, b, i64::checked_div)),
    ("mod", |a, b| division(a, b, |a, b| Some(modulo(a, b)))),
    ("/\\", |a, b| integers(a, b, |a, b| Some(a & b))),
    ("/", divide),
    ("rem", |a, b| division(a, b, |a, b| Some(a.wrapping_rem(b)))),
    ("div", |a, b| division(a, b, |a, b| Some(a.checked_div(b)? - i64::from(modulo(a, b) != a % b)))),
    ("min", |a, b| Ok(if a.compare(b).is_some_and(|order| order.is_gt()) { b } else { a })),
    ("max", |a, b| {
        Ok(if a.compare(b).is_some_and(|order| order.is_lt() || (order.is_eq() && matches!(b, Float(_)))) {
            b
        } else {
            a
        })
    }),
    ("\\/", |a, b| integers(a, b, |a, b| Some(a | b))),
    ("xor", |a, b| integers(a, b, |a, b| Some(a ^ b))),
    ("<<", |a, b| integers(a, b, shift_left)),
    (">>", |a, b| integers(a, b, |a, b| shift_left(a, b.saturating_neg()))),
    ("gcd", |a, b| integers(a, b, gcd)),
    ("lcm", |a, b| integers(a, b, |a, b| (a / gcd(a, b)?.max(1)).checked_mul(b)?.checked_abs())),
    ("^", power),
    ("**", power),
    ("atan2", |a, b| real(a.float().atan2(b.float()))),
    ("atan", |a, b| real(a.float().atan2(b.float()))),
    ("log", |a, b| divide(logarithm(b, f64::ln)?, logarithm(a, f64::ln)?)),
    ("copysign", |a, b| real(a.float().copysign(b.float()))),
];

static UNARY: &[Named<OfOne>] = &[
    ("+", Ok),
    ("-", |a| mixed(a, Int(-1), i64::checked_mul, |a, _| -a)),
    ("abs", |a| mixed(a, a, |a, _| a.checked_abs(), |a, _| a.abs())),
    ("sign", |a| mixed(a, a, |a, _| Some(a.signum()), |a, _| if a == 0.0 { a } else { a.signum() })),
    ("\\", |a| Ok(Int(!integer(a)?))),
    ("succ", |a| whole(integer(a)?.checked_add(1))),
    ("msb", |a| integer(a)?.checked_ilog2().map(|bit| Int(bit.into())).ok_or(Fault::Type("not_less_than_one", a))),
    ("popcount", |a| Ok(Int(integer(a)?.count_ones().into()))),
    ("float", |a| Ok(Float(a.float()))),
    ("integer", |a| rounded(a, f64::round)),
    ("round", |a| rounded(a, f64::round)),
    ("truncate", |a| rounded(a, f64::trunc)),
    ("trunc", |a| rounded(a, f64::trunc)),
    ("floor", |a| rounded(a, f64::floor)),
    ("ceiling", |a| rounded(a, f64::ceil)),
    ("float_integer_part", |a| mixed(a, a, |a, _| Some(a), |a, _| a.trunc())),
    ("float_fractional_part", |a| mixed(a, a, |_, _| Some(0), |a, _| a.fract())),
    ("sqrt", |a| real(a.float().sqrt())),
    ("exp", |a| real(a.float().exp())),
    ("log", |a| logarithm(a, f64::ln)),
    ("log2", |a| logarithm(a, f64::log2)),
    ("log10", |a| logarithm(a, f64::log10)),
    ("sin", |a| real(a.float().sin())),
    ("cos", |a| real(a.float().cos())),
    ("tan", |a| real(a.float().tan())),
    ("cot", |a| real(1.0 / a.float().tan())),
    ("asin", |a| real(a.float().asin())),
    ("acos", |a| real(a.float().acos())),
    ("atan", |a| real(a.float().atan())),
    ("sinh", |a| real(a.float().sinh())),
    ("cosh", |a| real(a.float().cosh())),
    ("tanh", |a| real(a.float().tanh())),
];

/// A function of two arguments.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Binary(u8);

/// A function of one argument.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unary(u8);

fn position<F>(table: &[Named<F>], name: &[u8]) -> Option<u8> {
    table.iter().position(|(own, _)| own.as_bytes() == name).map(|index| index as u8)
}

impl Binary {
    pub const ADD: Self = Self(0);
    pub const SUBTRACT: Self = Self(1);
    const MULTIPLY: Self = Self(2);
    const QUOTIENT: Self = Self(3);
    const MODULO: Self = Self(4);
    const AND: Self = Self(5);

    pub fn named(name: &[u8]) -> Option<Self> {
        position(BINARY, name).map(Self)
    }

    pub fn name(self) -> &'static str {
        BINARY[usize::from(self.0)].0
    }

    pub fn apply(self, a: Number, b: Number) -> Value {
        BINARY[usize::from(self.0)].1(a, b)
    }

    /// The commonest functions of two small integers, or `None` to leave it to [`Binary::apply`].
    #[inline(always)]
    pub fn quickly(self, a: i64, b: i64) -> Option<i64> {
        match self {
            Self::MULTIPLY => a.checked_mul(b),
            Self::QUOTIENT => a.checked_div(b),
            Self::MODULO if b != 0 => Some(modulo(a, b)),
            Self::AND => Some(a & b),
            _ => None,
        }
    }
}

impl Unary {
    pub const IDENTITY: Self = Self(0);

    pub fn named(name: &[u8]) -> Option<Self> {
        position(UNARY, name).map(Self)
    }

    pub fn name(self) -> &'static str {
        UNARY[usize::from(self.0)].0
    }

    pub fn apply(self, a: Number) -> Value {
        UNARY[usize::from(self.0)].1(a)
    }
}
