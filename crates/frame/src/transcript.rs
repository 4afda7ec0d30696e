//! A run's output, with the input echoed where it was read.

use crate::OutputLine;
use cellstep_engine::Instant;

/// How much of the end of the output is shown.
const OUTPUT_BYTES: usize = 6_000;
const OUTPUT_LINES: usize = 120;

/// The end of the output so far. A line of it is cut in two where a line of input was read.
pub fn transcript(instant: &dyn Instant) -> Vec<OutputLine> {
    let output = instant.output();
    let is_boundary = |at: &usize| output.get(*at).is_none_or(|byte| byte & 0xc0 != 0x80);
    let mut offset = (output.len().saturating_sub(OUTPUT_BYTES)..).find(is_boundary).unwrap_or(0);
    let mut echoes = instant.echoes(OUTPUT_LINES);
    echoes.retain(|echo| echo.after >= offset);
    let (mut echoes, mut lines) = (echoes.into_iter().peekable(), Vec::new());
    while offset < output.len() || echoes.peek().is_some() {
        let newline = output[offset..].iter().position(|byte| *byte == b'\n').map(|at| offset + at);
        let end = newline.unwrap_or(output.len());
        let echo = echoes.next_if(|echo| echo.after <= end);
        let cut = echo.as_ref().map_or(end, |echo| echo.after);
        let (text, next) = (String::from_utf8_lossy(&output[offset..cut]).into(), cut + usize::from(echo.is_none()));
        lines.push(OutputLine { offset, text, echo: echo.map(|echo| echo.text) });
        offset = next.min(output.len());
    }
    lines.split_off(lines.len().saturating_sub(OUTPUT_LINES))
}
