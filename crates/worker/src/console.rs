//! What the page's console needs of a run: its output with the input echoed, its end, and where an entry starts.

use crate::lane::first_where;
use crate::search::Progress;
use cellstep_engine::{Instant, Run};
use cellstep_machine::{Clock, Phase, Position};
use cellstep_protocol::OutputLine;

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

/// Looks for the first event of the latest entry. It is not before `tick`, which doubles as indexing allows.
pub fn find_entry(run: &mut (dyn Run + 'static), tick: &mut u64) -> Progress<Clock> {
    let (has_begun, reach) = (|instant: &dyn Instant| instant.phase() != Phase::Preparing, run.reach().tick);
    if *tick > reach && run.outcome().is_none() {
        return Progress::Unfinished;
    }
    let (clock, is_found) = run.glance(Position::Tick(*tick), |instant| (instant.clock(), has_begun(instant)));
    if is_found || *tick > reach {
        return Progress::Found(first_where(run, clock, &has_begun));
    }
    *tick = 2 * *tick + 1;
    Progress::Unfinished
}
