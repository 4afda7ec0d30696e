//! From the bytes of a file to text. `www/src/browser/decode.ts` goes by the same rules, which `docs/files.md` gives.

use cellstep_machine::{Diagnostic, Message, Span, limits};
use encoding_rs::{EUC_JP, Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::io::{self, Read};

/// No source within the limit is this long in any encoding.
const MOST_BYTES: usize = 2 * limits::SOURCE_BYTES + 4;

pub fn read_limited(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(MOST_BYTES as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub struct Decoded {
    /// As much as could be read, so that an error can be shown in its place.
    pub text: String,
    pub error: Option<Diagnostic>,
    /// The encoding, if it was a guess.
    pub guess: Option<&'static str>,
}

/// Every kind of line end becomes `\n`, and a final Ctrl-Z is dropped.
pub fn decode(bytes: &[u8], chosen: Option<&'static Encoding>) -> Decoded {
    let stated = chosen.or(Encoding::for_bom(bytes).map(|(marked, _)| marked));
    let encoding = stated.unwrap_or_else(|| guess(bytes));
    let (text, is_malformed) = encoding.decode_with_bom_removal(bytes);
    if text.len() > limits::SOURCE_BYTES || bytes.len() >= MOST_BYTES {
        return Decoded { text: String::new(), error: Some(limits::source_too_large()), guess: None };
    }
    let text = text.trim_end_matches('\x1a').replace("\r\n", "\n").replace('\r', "\n");
    let bad = text.find(|character| character == '\0' || (is_malformed && character == char::REPLACEMENT_CHARACTER));
    let error = bad
        .map(|at| Diagnostic::error(Message::new("not-text").text("encoding", encoding.name())).at(Span::new(at, at)));
    Decoded { text, error, guess: (stated.is_none() && encoding != UTF_8).then(|| encoding.name()) }
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    if bytes.contains(&0) {
        let [even, odd] = [0, 1].map(|parity| bytes.iter().skip(parity).step_by(2).filter(|byte| **byte == 0).count());
        return match even.abs_diff(odd) * 8 > bytes.len() {
            true if even > odd => UTF_16BE,
            true => UTF_16LE,
            false => UTF_8,
        };
    }
    if str::from_utf8(bytes).is_ok() {
        return UTF_8;
    }
    let [shift, euc] = [SHIFT_JIS, EUC_JP]
        .map(|it| it.decode_without_bom_handling_and_without_replacement(bytes).map_or(0, |text| plausibility(&text)));
    match shift.max(euc) > 0 {
        true if euc > shift => EUC_JP,
        true => SHIFT_JIS,
        false => WINDOWS_1252,
    }
}

/// How much a text looks like Japanese. Western bytes misread make lone kanji inside words, and never kana.
fn plausibility(text: &str) -> i64 {
    let characters: Vec<_> = text.chars().collect();
    let is_letter = |at: usize| characters.get(at).is_some_and(char::is_ascii_alphabetic);
    let (mut score, mut start) = (0, 0_usize);
    for run in characters.chunk_by(|a, b| a.is_ascii() == b.is_ascii()) {
        let is_in_word = is_letter(start.wrapping_sub(1)) || is_letter(start + run.len());
        let weight = match run {
            _ if run[0].is_ascii() => 0,
            _ if run.iter().any(|it| matches!(it, '\u{3000}'..='\u{30ff}' | '！'..='～')) => 2,
            _ if !is_in_word && run.iter().all(|it| matches!(it, '\u{4e00}'..='\u{9fff}')) => 1,
            _ => -1,
        };
        (score, start) = (score + weight * run.len() as i64, start + run.len());
    }
    score
}
