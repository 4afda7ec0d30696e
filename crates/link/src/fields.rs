//! The `key=value` pairs of a fragment, and the packing of long text into one.

use crate::VERSION;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use cellstep_machine::{Diagnostic, Message, limits};
use miniz_oxide::inflate::TINFLStatus;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use std::collections::BTreeMap;

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.');

pub struct Fields(pub BTreeMap<String, String>);

impl Fields {
    /// Reads a whole URL or just its fragment, and checks its format.
    pub fn read(url: &str) -> Result<Self, Diagnostic> {
        let url = url.trim_end_matches(|last: char| !last.is_ascii_alphanumeric() && !"-_".contains(last));
        let mut fragment =
            url.split_once('#').or_else(|| url.split_once("%23")).map_or(url, |(_, after)| after).to_owned();
        if !fragment.contains('=') {
            fragment = unescape(&fragment);
        }
        let mut fields = Self(BTreeMap::new());
        for pair in fragment.split('&').map(|pair| pair.strip_prefix("amp;").unwrap_or(pair)) {
            fields.0.extend(pair.split_once('=').map(|(key, value)| (unescape(key), unescape(value))));
        }
        let version = fields.required("v")?;
        if version != VERSION.to_string() {
            return Err(Diagnostic::error(
                Message::new("link-version").code("version", version).number("known", VERSION),
            ));
        }
        Ok(fields)
    }

    pub fn required(&self, key: &'static str) -> Result<&str, Diagnostic> {
        self.0.get(key).map(String::as_str).filter(|value| !value.is_empty()).ok_or_else(|| cut_off(key))
    }

    pub fn number<T: std::str::FromStr>(&self, key: &'static str) -> Result<Option<T>, Diagnostic> {
        self.0.get(key).map(|value| value.parse().map_err(|_| cut_off(key))).transpose()
    }
}

/// The fragment that holds each pair which has a value.
pub fn join(pairs: Vec<(String, Option<String>)>) -> String {
    let pair = |(key, value): (String, Option<String>)| {
        Some(format!("{}={}", utf8_percent_encode(&key, ESCAPED), utf8_percent_encode(&value?, ESCAPED)))
    };
    pairs.into_iter().filter_map(pair).collect::<Vec<_>>().join("&")
}

fn cut_off(key: &'static str) -> Diagnostic {
    Diagnostic::error(Message::new("link-cut-off").choice("part", key))
}

fn unescape(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

/// The zlib wrapper's checksum is what tells a whole source from a damaged one.
#[inline(never)] // The site leaves it out of a first visit, by name.
pub fn pack(text: &str) -> String {
    URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(text.as_bytes(), 6))
}

#[inline(never)] // The site leaves it out of a first visit, by name.
pub fn unpack(key: &'static str, packed: &str) -> Result<String, Diagnostic> {
    let bytes = URL_SAFE_NO_PAD.decode(packed).map_err(|_| cut_off(key))?;
    match miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&bytes, limits::SOURCE_BYTES + 1) {
        Ok(bytes) if bytes.len() <= limits::SOURCE_BYTES => String::from_utf8(bytes).map_err(|_| cut_off(key)),
        Err(error) if error.status != TINFLStatus::HasMoreOutput => Err(cut_off(key)),
        _ => Err(limits::source_too_large()),
    }
}
