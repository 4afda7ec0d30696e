//! `format/2`.

use crate::machine::{Attempt, Prolog, Stop};
use crate::syntax::writer::Style;
use crate::term::{Number, Word};

struct Formatter<'a> {
    m: &'a mut Prolog,
    arguments: std::vec::IntoIter<Word>,
    out: String,
    /// Where the open column starts in `out`, and each place in it that `~t` may fill.
    column_start: usize,
    fills: Vec<(usize, char)>,
}

pub fn format(m: &mut Prolog, arguments: Word) -> Attempt {
    let template = m.text(m.argument(0))?;
    let arguments = match m.memory().elements(arguments) {
        (elements, Word::NIL) => elements,
        _ => vec![arguments],
    };
    let mut formatter =
        Formatter { m, arguments: arguments.into_iter(), out: String::new(), column_start: 0, fills: Vec::new() };
    let result = formatter.run(&template);
    formatter.m.print(&formatter.out).and(result)
}

impl Formatter<'_> {
    fn error(&mut self, text: &str) -> Stop {
        self.m.error("format", &[text], &[])
    }

    fn next(&mut self) -> Attempt<Word> {
        self.arguments.next().ok_or_else(|| self.error("too few arguments"))
    }

    fn run(&mut self, template: &str) -> Attempt {
        let mut letters = template.chars().peekable();
        while let Some(letter) = letters.next() {
            if letter != '~' {
                self.out.push(letter);
                continue;
            }
            let mut count = None;
            if letters.next_if_eq(&'*').is_some() {
                let given = self.next()?;
                count = Some(
                    usize::try_from(self.m.integer(given)?)
                        .map_err(|_| self.error("no or negative integer for `*' argument"))?,
                );
            } else if letters.next_if_eq(&'`').is_some() {
                count = letters.next().map(|fill| fill as usize);
            }
            while let Some(digit) = letters.next_if(char::is_ascii_digit) {
                count = Some(count.unwrap_or(0).saturating_mul(10).saturating_add(digit as usize - '0' as usize));
            }
            self.m.make_room(count.unwrap_or(0).saturating_add(self.out.len() / 4))?;
            let directive = letters.next().ok_or_else(|| self.error("truncated format specification"))?;
            let text = self.directive(directive, count)?;
            self.out += &text;
        }
        if self.arguments.len() > 0 { Err(self.error("too many arguments")) } else { Ok(()) }
    }

    fn directive(&mut self, directive: char, count: Option<usize>) -> Attempt<String> {
        match directive {
            '~' => return Ok("~".into()),
            'n' => return Ok("\n".repeat(count.unwrap_or(1))),
            'N' => return Ok("\n".repeat(usize::from(self.column_at(self.out.len()) > 0))),
            't' => self.fills.push((self.out.len(), count.and_then(|fill| char::from_u32(fill as u32)).unwrap_or(' '))),
            '|' | '+' => self.close_column(directive == '+', count),
            _ => {
                let term = self.next()?;
                return self.argument(directive, term, count);
            }
        }
        Ok(String::new())
    }

    fn argument(&mut self, directive: char, term: Word, count: Option<usize>) -> Attempt<String> {
        let digits = count.unwrap_or(6).min(1000);
        Ok(match directive {
            'w' | 'a' => self.m.written(term, Style::PLAIN)?,
            'q' | 'p' => self.m.written(term, Style::QUOTED)?,
            'k' => self.m.written(term, Style { ignore_ops: true, ..Style::QUOTED })?,
            'W' => {
                let style = self.next().and_then(|options| self.m.style(options))?;
                self.m.written(term, style)?
            }
            's' => self.m.text(term)?,
            'c' => self.m.character(term)?.to_string().repeat(count.unwrap_or(1)),
            'i' => String::new(),
            'd' | 'D' => match self.m.memory().number(term) {
                Some(Number::Int(value)) => decimal(value, count.unwrap_or(0).min(1000), directive == 'D'),
                _ => return Err(self.m.error("format_argument_type", &[&directive.to_string()], &[term])),
            },
            'f' => match self.m.evaluate(term)? {
                Number::Int(value) => format!("{value}{}{}", if digits > 0 { "." } else { "" }, "0".repeat(digits)),
                Number::Float(value) => format!("{value:.digits$}"),
            },
            'e' => scientific(self.m.evaluate(term)?.float(), digits),
            'g' => general(self.m.evaluate(term)?.float()),
            'r' | 'R' => {
                let radix = count
                    .filter(|radix| (2..=36).contains(radix))
                    .ok_or_else(|| self.error("r,R requires radix"))? as u64;
                let value = self.m.integer(term)?;
                let places = std::iter::successors(Some(value.unsigned_abs()), |rest| {
                    Some(rest / radix).filter(|rest| *rest > 0)
                });
                let letters: String = places
                    .filter_map(|rest| char::from_digit((rest % radix) as u32, 36))
                    .chain((value < 0).then_some('-'))
                    .collect();
                letters.chars().rev().map(|c| if directive == 'R' { c.to_ascii_uppercase() } else { c }).collect()
            }
            _ => return Err(self.error("unknown directive")),
        })
    }

    /// The column at byte `at` of the text so far.
    fn column_at(&mut self, at: usize) -> usize {
        let earlier = self.m.sink().iter().chain(&self.out.as_bytes()[..at]);
        earlier.rev().take_while(|byte| **byte != b'\n').filter(|byte| **byte & 0xc0 != 0x80).count()
    }

    /// Pads the open column to a width or a position, sharing the padding among its fills.
    fn close_column(&mut self, is_width: bool, count: Option<usize>) {
        let line_start = self.out.rfind('\n').map_or(0, |newline| newline + 1);
        let here = self.column_at(self.out.len());
        let stop = if is_width {
            self.column_at(self.column_start.max(line_start)) + count.unwrap_or(8)
        } else {
            count.unwrap_or(here)
        };
        self.fills.retain(|(at, _)| *at >= line_start);
        if self.fills.is_empty() {
            self.fills.push((self.out.len(), ' '));
        }
        let (padding, places) = (stop.saturating_sub(here), self.fills.len());
        for (from_last, (at, fill)) in self.fills.drain(..).rev().enumerate() {
            self.out
                .insert_str(at, &fill.to_string().repeat(padding / places + usize::from(from_last < padding % places)));
        }
        self.column_start = self.out.len();
    }
}

/// `value` with a point before its last `decimals` digits.
fn decimal(value: i64, decimals: usize, is_grouped: bool) -> String {
    let mut text = format!("{:01$}", value.unsigned_abs(), decimals + 1);
    let mut at = text.len() - decimals;
    if decimals > 0 {
        text.insert(at, '.');
    }
    while is_grouped && at > 3 {
        at -= 3;
        text.insert(at, ',');
    }
    if value < 0 { format!("-{text}") } else { text }
}

/// C's `%e`.
fn scientific(value: f64, digits: usize) -> String {
    let text = format!("{value:.digits$e}");
    text.split_once('e')
        .map_or(text.clone(), |(mantissa, exponent)| format!("{mantissa}e{:+03}", exponent.parse::<i32>().unwrap_or(0)))
}

/// C's `%g`.
fn general(value: f64) -> String {
    let exponent = if value == 0.0 { 0 } else { value.abs().log10().floor() as i32 };
    let text =
        if (-4..6).contains(&exponent) { format!("{value:.*}", (5 - exponent) as usize) } else { scientific(value, 5) };
    let (digits, power) = text.split_at(text.find('e').unwrap_or(text.len()));
    (if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits }).to_owned() + power
}
