//! One step as plain figures and text, for programs.

use crate::plan::Plan;
use cellstep_engine::Run;
use cellstep_machine::{Counters, Diagnostic, Position, Severity};
use cellstep_messages::Translator;
use serde::Serialize;

/// A step of a block's first strategy, and how its whole run ends.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Snapshot {
    /// The step, or the last if it was past that.
    pub step: u64,
    /// What happened and why.
    pub narration: String,
    /// The line of the source being run.
    pub line: Option<usize>,
    /// The counters so far.
    pub counters: Counters,
    /// The output so far.
    pub output: String,
    /// The strategy.
    pub strategy: String,
    /// How the run ends, if it has been run that far.
    #[cfg_attr(feature = "typescript", ts(type = r#""finished" | "failed" | "fault" | "limit" | null"#))]
    pub status: Option<&'static str>,
    /// Its warnings, and the reason for its ending.
    pub diagnostics: Vec<Remark>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Remark {
    severity: Severity,
    message: String,
    line: Option<usize>,
    column: Option<usize>,
}

pub fn snapshot(plan: &Plan, run: &mut (dyn Run + 'static), step: u64, words: &Translator) -> Snapshot {
    let source = &plan.program.source;
    let remark = |diagnostic: &Diagnostic| {
        let (line, column) = diagnostic.spans.first().map(|span| span.line_column(source)).unzip();
        Remark { severity: diagnostic.severity, message: words.text(&diagnostic.message), line, column }
    };
    let ending = run.outcome().into_iter().flat_map(|outcome| &outcome.diagnostics);
    let diagnostics = run.warnings().iter().chain(ending).map(remark).collect();
    let status = run.outcome().map(|outcome| outcome.status.name());
    let is_end = step >= run.reach().stops[plan.grain];
    run.at(if is_end { Position::End } else { Position::Stop { grain: plan.grain, index: step } }, |instant| Snapshot {
        step: instant.clock().stops[plan.grain],
        narration: words
            .sentence(&instant.narrate(if instant.clock().on.has(plan.grain) { plan.grain } else { 0 }).message),
        line: instant.span().map(|span| span.line_column(source).0),
        counters: instant.counters(),
        output: String::from_utf8_lossy(instant.output()).into(),
        strategy: plan.strategies[0].clone(),
        status,
        diagnostics,
    })
}
