//! From the bytes of a file to text.

use cellstep_machine::{Diagnostic, Message, Span, limits};
use encoding_rs::{Encoding, UTF_8};
use std::io::{self, Read};

/// Reads no further than a source within the limit could reach, in any encoding.
pub fn read_limited(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(2 * limits::SOURCE_BYTES as u64 + 4).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// UTF-8, or UTF-16 with a byte-order mark, with every kind of line end made `\n` and a final Ctrl-Z dropped.
/// The text is as much as could be read, so that an error can be shown in its place.
pub fn decode(bytes: &[u8]) -> (String, Option<Diagnostic>) {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
    let (text, is_malformed) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if text.len() > limits::SOURCE_BYTES {
        return (String::new(), Some(limits::source_too_large()));
    }
    let text = text.trim_end_matches('\x1a').replace("\r\n", "\n").replace('\r', "\n");
    let bad = text.find(|character| character == '\0' || (is_malformed && character == char::REPLACEMENT_CHARACTER));
    let error = bad
        .map(|at| Diagnostic::error(Message::new("not-text").text("encoding", encoding.name())).at(Span::new(at, at)));
    (text, error)
}
