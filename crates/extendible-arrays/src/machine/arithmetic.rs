//! Arithmetic on cells. `None` is an error. A real is kept as its bits.
//!
//! As in Free Pascal, an integer has 64 bits within an expression and 32 in a variable.

use crate::compile::code::Op;

#[inline(always)]
pub fn integer(op: Op, a: i64, b: i64) -> Option<i64> {
    match op {
        Op::Adi => a.checked_add(b),
        Op::Sbi => a.checked_sub(b),
        Op::Mpi => a.checked_mul(b),
        Op::Dvi => a.checked_div(b),
        _ => (b > 0).then(|| a.rem_euclid(b)),
    }
}

#[inline(always)]
pub fn real(op: Op, a: i64, b: i64) -> Option<i64> {
    let (a, b) = (to_real(a), to_real(b));
    from_real(match op {
        Op::Adr => a + b,
        Op::Sbr => a - b,
        Op::Mpr => a * b,
        _ => a / b,
    })
}

#[inline(always)]
pub fn to_real(cell: i64) -> f64 {
    f64::from_bits(cell as u64)
}

#[inline(always)]
pub fn from_real(value: f64) -> Option<i64> {
    value.is_finite().then_some(value.to_bits() as i64)
}

/// Rounds to 32 bits.
pub fn single(cell: i64) -> Option<i64> {
    from_real((to_real(cell) as f32).into())
}

/// Whether a variable can hold this integer.
#[inline(always)]
pub fn fits(value: i64) -> bool {
    i64::from(value as i32) == value
}

pub fn unary(op: Op, cell: i64) -> Option<i64> {
    let x = to_real(cell);
    let whole = |x: f64| (x.abs() < 9e18).then_some(x as i64);
    from_real(match op {
        Op::Ngi => return cell.checked_neg(),
        Op::Abi => return cell.checked_abs(),
        Op::Sqi => return cell.checked_mul(cell),
        Op::Odd => return Some(cell & 1),
        Op::Not => return Some((cell == 0).into()),
        Op::Trc => return whole(x),
        Op::Rnd => return whole(x.round()),
        Op::Flt => cell as f64,
        Op::Ngr => -x,
        Op::Abr => x.abs(),
        Op::Sqr => x * x,
        Op::Sin => x.sin(),
        Op::Cos => x.cos(),
        Op::Exp => x.exp(),
        Op::Log => x.ln(),
        Op::Sqt => x.sqrt(),
        _ => x.atan(),
    })
}
