//! The runs as a whole: their length, their errors and their plots.

use crate::lane::Lane;
use crate::lanes::Lanes;
use crate::{difference, strip};
use cellstep_engine::console;
use cellstep_frame::utf16_range;
use cellstep_machine::{Argument, Diagnostic, Message};
use cellstep_messages::Translator;
use cellstep_protocol::{LaneOverview, Notice, OfferView, Outlook, Overview};

const MOST_NOTICES: usize = 50;
const CURVE_POINTS: usize = 256;

pub fn overview(lanes: &mut Lanes, outlook: &Outlook, words: &Translator) -> Overview {
    let grain = lanes.grain(outlook.grain);
    let total = lanes.total(grain);
    let range = outlook.zoom.filter(|(from, to)| from < to && *to <= total).unwrap_or((0, total));
    let first = lanes.all.iter_mut().find_map(|lane| lane.run.as_mut().ok());
    Overview {
        total,
        strip: first.map(|run| strip::strip(run.as_mut(), grain, range)).unwrap_or_default(),
        is_complete: lanes.are_indexed(),
        can_keep_going: lanes.all.iter().any(|lane| lane.run.as_ref().is_ok_and(|run| run.can_keep_going())),
        parting: difference::parting(lanes, words),
        mended: lanes.all.iter().find(|lane| lane.run.is_err()).and_then(|it| lanes.engine.mended(&it.program.source)),
        reads_input: lanes.all.iter().find_map(|lane| Some(lane.run.as_ref().ok()?.reads_input())),
        lanes: lanes.all.iter_mut().map(|lane| of_lane(lane, grain, outlook.chart, words)).collect(),
    }
}

fn of_lane(lane: &mut Lane, grain: usize, chart: Option<usize>, words: &Translator) -> LaneOverview {
    let (console, source) = (lane.console_end().cloned().unwrap_or_default(), &lane.program.source);
    let notices = |diagnostics: &[Diagnostic], is_ending| -> Vec<_> {
        diagnostics.iter().take(MOST_NOTICES).map(|diagnostic| notice(diagnostic, is_ending, source, words)).collect()
    };
    let run = match &mut lane.run {
        Ok(run) => run,
        Err(errors) => return LaneOverview { notices: notices(errors, false), ..LaneOverview::default() },
    };
    if run.outcome().is_some() && lane.totals.is_none() {
        lane.totals = Some(run.latest_counters());
    }
    let samples = run.samples();
    let sparse = samples.iter().step_by(samples.len().div_ceil(CURVE_POINTS).max(1)).chain(samples.last());
    let offer = run.outcome().and_then(|outcome| outcome.offer.as_ref());
    LaneOverview {
        notices: [
            notices(run.outcome().filter(|_| !console.is_waiting).map_or(&[], |outcome| &outcome.diagnostics), true),
            notices(run.warnings(), false),
        ]
        .concat(),
        console,
        totals: lane.totals.clone(),
        curve: sparse
            .filter_map(|sample| Some((sample.clock.next_stop(grain), *sample.counters.get(chart?)?)))
            .collect(),
        offer: offer.map(|it| OfferView {
            label: words.text(&it.label),
            option: it.option.into(),
            value: it.value.clone(),
        }),
        checkpoint_bytes: run.checkpoint_bytes(),
    }
}

fn notice(diagnostic: &Diagnostic, is_ending: bool, source: &str, words: &Translator) -> Notice {
    let place = |(line, column)| words.text(&Message::new("place").number("line", line).number("column", column));
    let spans = diagnostic.spans.iter().take(8);
    Notice {
        severity: diagnostic.severity,
        place: spans.clone().map(|span| place(span.line_column(source))).collect::<Vec<_>>().join("; "),
        text: words.text(&diagnostic.message).chars().take(1000).collect(),
        ranges: spans.map(|span| utf16_range(*span, source)).collect(),
        entry_column: diagnostic.message.arguments.iter().find_map(|argument| match argument {
            ("column", Argument::Number(column)) if diagnostic.message.key == console::REFUSAL => Some(*column as u32),
            _ => None,
        }),
        is_ending,
    }
}
