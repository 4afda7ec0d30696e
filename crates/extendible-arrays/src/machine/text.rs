//! Reading and writing text.

use super::arithmetic::{from_real, to_real};
use super::{Fallible, PMachine, format};
use crate::compile::code::{Op, UNSTATED};
use crate::compile::types::Ty;

const NEWLINE: i64 = b'\n' as i64;

impl PMachine {
    pub(super) fn write_text(&mut self, handle: usize, op: Op, ty: Ty, size: i64) -> Fallible<()> {
        if let Op::Wln | Op::Pag = op {
            return self.append(handle, if op == Op::Wln { NEWLINE } else { 12 }, 1);
        }
        let decimals = if op == Op::Wrr { self.pop() } else { UNSTATED };
        let (width, value) = (self.pop(), self.pop());
        let mut text = match op {
            Op::Wri => value.to_string().into_bytes(),
            Op::Wrr => format::real(to_real(value), ty, width, decimals).into_bytes(),
            Op::Wrb => (if value == 0 { "false" } else { "true" }).into(),
            Op::Wrc => vec![value as u8],
            _ if size == 0 => Vec::new(),
            _ => self.check(value, size).map(|()| (0..size).map(|at| self.peek(value + at) as u8).collect())?,
        };
        // A narrow field cuts a word, but grows for a number.
        if !matches!(op, Op::Wri | Op::Wrr) && (0..text.len() as i64).contains(&width) {
            text.truncate(width as usize);
        }
        self.append(handle, b' '.into(), (width.clamp(0, i32::MAX.into()) as usize).saturating_sub(text.len()))?;
        text.into_iter().try_for_each(|byte| self.append(handle, byte.into(), 1))
    }

    pub(super) fn read_text(&mut self, handle: usize, op: Op) -> Fallible<()> {
        let value = match op {
            Op::Eln => self.files.look(handle, 0).is_none_or(|next| next == NEWLINE).into(),
            Op::Rdc => self.read_character(handle)?,
            Op::Rln => {
                while self.take(handle, &|next| next != b'\n').is_some() {}
                self.take(handle, &|_| true);
                return Ok(());
            }
            _ => self.read_number(handle, op == Op::Rdr)?,
        };
        self.push(value);
        Ok(())
    }

    /// The end of a line reads as a space. So does the end of the file, once, since the last line may lack an end.
    pub(super) fn read_character(&mut self, handle: usize) -> Fallible<i64> {
        let (file, next) = (self.files.table[handle], self.files.look(handle, 0));
        if file.position > file.length {
            return Err(self.past_end(handle));
        }
        self.files.skip(handle, 1);
        Ok(next.filter(|next| *next != NEWLINE).unwrap_or(b' '.into()))
    }

    /// Reads the next character if it is `wanted`.
    #[inline(never)]
    fn take(&mut self, handle: usize, wanted: &dyn Fn(u8) -> bool) -> Option<char> {
        let next = self.files.look(handle, 0).map(|next| next as u8).filter(|next| wanted(*next))?;
        self.files.skip(handle, 1);
        Some(next.into())
    }

    fn read_digits(&mut self, handle: usize, is_signed: bool, text: &mut String) {
        text.extend(self.take(handle, &|next| is_signed && b"+-".contains(&next)));
        while let Some(digit) = self.take(handle, &|next| next.is_ascii_digit()) {
            text.push(digit);
        }
    }

    fn read_number(&mut self, handle: usize, is_real: bool) -> Fallible<i64> {
        while self.take(handle, &|next| next <= b' ').is_some() {}
        if self.files.look(handle, 0).is_none() {
            return Err(self.past_end(handle));
        }
        let mut text = String::new();
        self.read_digits(handle, true, &mut text);
        for marks in [&b"."[..], b"eE"] {
            if let Some(mark) = self.take(handle, &|next| is_real && marks.contains(&next)) {
                text.push(mark);
                self.read_digits(handle, mark != '.', &mut text);
            }
        }
        let value = if is_real { text.parse().ok().and_then(from_real) } else { text.parse().ok() };
        value.ok_or_else(|| {
            text.extend((0..12).map_while(|_| self.take(handle, &|next| next.is_ascii_graphic())));
            self.fail("not-a-number", &[("found", &text)])
        })
    }
}
