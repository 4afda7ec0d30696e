//! Reals as Free Pascal writes them.

use crate::compile::code::UNSTATED;
use crate::compile::types::Ty;

/// The longest text that it writes with a fixed point.
const LONGEST: i64 = 255;

/// A magnitude as significant digits, of which `point` come before the decimal point.
#[derive(Clone)]
struct Decimal {
    digits: Vec<u8>,
    point: i64,
}

impl Decimal {
    /// With `count` digits, or as few as identify it.
    fn of(value: f64, count: Option<usize>) -> Self {
        let text =
            count.map_or_else(|| format!("{:e}", value.abs()), |count| format!("{:.*e}", count - 1, value.abs()));
        let (mantissa, exponent) = text.split_once('e').unwrap_or(("0", "0"));
        let digits = mantissa.replace('.', "").trim_end_matches('0').into();
        Self { digits, point: exponent.parse().unwrap_or(0) + 1 }
    }

    /// A half rounds away from zero, and so does what looks like a half that fell just short: a 4 and then 9s.
    fn rounded(mut self, keep: i64) -> Self {
        let rest = self.digits.split_off(keep.clamp(0, self.digits.len() as i64) as usize);
        let is_up = match &rest[..] {
            [b'4', nines @ .., b'8' | b'9', _] if !nines.is_empty() => nines.iter().all(|digit| *digit == b'9'),
            rest => rest.first().is_some_and(|digit| *digit >= b'5'),
        };
        if is_up && keep >= 0 {
            while self.digits.pop_if(|digit| *digit == b'9').is_some() {}
            match self.digits.last_mut() {
                Some(digit) => *digit += 1,
                None => (self.digits, self.point) = (vec![b'1'], self.point + 1),
            }
        }
        self
    }

    fn text(&self, places: std::ops::Range<i64>) -> String {
        let digit = |place| usize::try_from(place).ok().and_then(|place| self.digits.get(place));
        places.map(|place| char::from(*digit(place).unwrap_or(&b'0'))).collect()
    }
}

/// `value:width:decimals`, without the spaces that fill the field.
pub fn real(value: f64, precision: Ty, width: i64, decimals: i64) -> String {
    let (significant, exponent_digits) = match precision {
        Ty::SINGLE => (10, 2),
        Ty::EXTENDED => (21, 4),
        _ => (17, 3),
    };
    // Every real is held in 64 bits. The shortest digits are the best guess at those of an 80-bit one.
    let decimal = Decimal::of(value, (precision != Ty::EXTENDED).then_some(significant as usize));
    let sign = if value.is_sign_negative() { "-" } else { "" };
    if decimals >= 0 {
        let decimals = decimals.min(216);
        let fixed = decimal.clone().rounded(decimal.point + decimals);
        let (whole, fraction) =
            (fixed.text((fixed.point - 1).min(0)..fixed.point), fixed.text(fixed.point..fixed.point + decimals));
        let text = [sign, &whole, if decimals > 0 { "." } else { "" }, &fraction].concat();
        if text.len() as i64 <= LONGEST {
            return text;
        }
    }
    let room = if width == UNSTATED { significant } else { width.saturating_sub(5 + exponent_digits as i64) };
    let places = room.clamp(1, significant - 1);
    let decimal = decimal.rounded(1 + places);
    let (first, rest, width) = (decimal.text(0..1), decimal.text(1..1 + places), exponent_digits + 1_usize);
    format!("{sign:>1}{first}.{rest}e{:+0width$}", decimal.point - 1)
}
