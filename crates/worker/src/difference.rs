//! Where two strategies act differently, and where their results part ways.
//!
//! Two runs *differ* on the way to a shared stop if a contested counter rises by more in one than in the other.

use crate::lane::{Lane, printer};
use crate::lanes::Lanes;
use cellstep_engine::{Engine, Instant, Run};
use cellstep_frame::Progress;
use cellstep_machine::{Message, Position, Status};
use cellstep_messages::Translator;
use cellstep_protocol::Parting;
use cellstep_scene::{Narration, Tone};
use std::borrow::Cow;
use std::ops::ControlFlow;

const TICKS_PER_SLICE: u64 = 100_000;
/// How far into the way to one stop the first differing event is looked for.
const MOST_EVENTS: usize = 5_000;

/// A difference, with the position in each lane that shows it.
pub struct Difference {
    pub positions: [Position; 2],
    pub message: Message,
}

/// Looks a little further for a difference after the shared stop `stop`, which it advances.
pub fn advance(lanes: &mut Lanes, stop: &mut u64) -> Progress<Difference> {
    let (engine, grain) = (lanes.engine, lanes.engine.shared_grain);
    let [Lane { run: Ok(first), program: a, .. }, Lane { run: Ok(second), program: b, .. }] = &mut lanes.all[..] else {
        return Progress::Exhausted;
    };
    let named = |key, first: &str, second: &str| {
        Message::new(key).message("first", strategy(first)).message("second", strategy(second))
    };
    let ends = [&first, &second].map(|run| run.reach().stops[grain]);
    if *stop >= ends[0].min(ends[1]) {
        let is_over = |lane: usize| [&first, &second][lane].outcome().is_some() && ends[lane] <= *stop;
        let positions = [Position::Stop { grain, index: *stop + 1 }; 2];
        let ended = |first, second| {
            Progress::Found(Difference { positions, message: named("difference-ending", first, second) })
        };
        return match (is_over(0), is_over(1)) {
            (true, false) if ends[0] == *stop && ends[1] > *stop => ended(&a.strategy, &b.strategy),
            (false, true) if ends[1] == *stop && ends[0] > *stop => ended(&b.strategy, &a.strategy),
            _ if [0, 1].into_iter().any(|lane| is_over(lane) && (ends[lane] < *stop || is_over(1 - lane))) => {
                Progress::Exhausted
            }
            _ => Progress::Unfinished,
        };
    }
    let ours = at_stops(first.as_mut(), engine, *stop, ends[0].min(ends[1]));
    let theirs = at_stops(second.as_mut(), engine, *stop, *stop + ours.len() as u64 - 1);
    for (ours, theirs) in ours.windows(2).zip(theirs.windows(2)) {
        let rises = [rise(&ours[0], &ours[1]), rise(&theirs[0], &theirs[1])];
        if let Some(counter) = (0..engine.contested.len()).find(|counter| rises[0][*counter] != rises[1][*counter]) {
            let message = named("difference", &a.strategy, &b.strategy)
                .message("counter", Message::new(format!("counter-{}", engine.contested[counter])))
                .number("stop", *stop + 1)
                .number("by_first", rises[0][counter])
                .number("by_second", rises[1][counter]);
            let positions =
                first_differing(&events(first.as_mut(), engine, *stop), &events(second.as_mut(), engine, *stop));
            return Progress::Found(Difference { positions, message });
        }
        *stop += 1;
    }
    Progress::Unfinished
}

fn strategy(name: &str) -> Message {
    Message::new(format!("strategy-{name}"))
}

fn contested(instant: &dyn Instant, engine: &Engine) -> Vec<u64> {
    let counters = instant.counters();
    engine.contested.iter().filter_map(|name| Some(counters.iter().find(|(own, _)| own == name)?.1)).collect()
}

fn rise(before: &[u64], after: &[u64]) -> Vec<u64> {
    before.iter().zip(after).map(|(before, after)| after.saturating_sub(*before)).collect()
}

/// The contested counters at each shared stop from `from`, until `to` or the end of the slice, but at two at least.
fn at_stops(run: &mut dyn Run, engine: &Engine, from: u64, to: u64) -> Vec<Vec<u64>> {
    let (grain, mut found, mut ticks) = (engine.shared_grain, Vec::new(), 0);
    run.skim(Position::Stop { grain, index: from }, &mut |instant| {
        ticks += 1;
        if instant.clock().on.has(grain) {
            found.push(contested(instant, engine));
        }
        let is_done = instant.clock().stops[grain] >= to || (ticks > TICKS_PER_SLICE && found.len() > 1);
        if is_done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    found
}

struct Happening {
    tick: u64,
    rise: Vec<u64>,
    /// The key and tone of its narration.
    kind: (Cow<'static, str>, Tone),
}

/// The steps on the way from the shared stop `from` to the next.
fn events(run: &mut dyn Run, engine: &Engine, from: u64) -> Vec<Happening> {
    let (grain, mut events, mut before) = (engine.shared_grain, Vec::new(), None);
    run.skim(Position::Stop { grain, index: from }, &mut |instant| {
        let (clock, now) = (instant.clock(), contested(instant, engine));
        if let Some(before) = before.replace(now.clone()).filter(|_| clock.on.has(0)) {
            let Narration { message, tone } = instant.narrate(0);
            events.push(Happening { tick: clock.tick, rise: rise(&before, &now), kind: (message.key, tone) });
        }
        if clock.stops[grain] > from || events.len() >= MOST_EVENTS {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    });
    events
}

/// The first pair of steps that count differently; or else that are of different kinds; or else the first extra one.
fn first_differing(ours: &[Happening], theirs: &[Happening]) -> [Position; 2] {
    let pairs = || ours.iter().zip(theirs);
    // What is counted often follows from a decision one step earlier, and the decision is what has the reason.
    let decision = |index: usize| index - usize::from(index > 0 && ours[index - 1].kind != theirs[index - 1].kind);
    let index = pairs()
        .position(|(a, b)| a.rise != b.rise)
        .map(decision)
        .or_else(|| pairs().position(|(a, b)| a.kind != b.kind));
    let index = index.unwrap_or(ours.len().min(theirs.len()));
    [ours, theirs]
        .map(|events| events.get(index).or(events.last()).map_or(Position::End, |event| Position::Tick(event.tick)))
}

/// Where two runs that have both ended stop agreeing on their output or their status.
pub fn parting(lanes: &mut Lanes, words: &Translator) -> Option<Parting> {
    let grain = lanes.engine.shared_grain;
    let [Lane { run: Ok(first), program: a, .. }, Lane { run: Ok(second), program: b, .. }] = &mut lanes.all[..] else {
        return None;
    };
    let statuses = [first.outcome()?.status, second.outcome()?.status];
    let (common, line, lengths) = first.glance(Position::End, |ours| {
        second.glance(Position::End, |theirs| {
            let (ours, theirs) = (ours.output(), theirs.output());
            let common = ours.iter().zip(theirs).take_while(|(a, b)| a == b).count();
            (common, ours[..common].iter().filter(|byte| **byte == b'\n').count() + 1, [ours.len(), theirs.len()])
        })
    });
    let ends = [first.reach().stops[grain], second.reach().stops[grain]];
    let is_cut_short = statuses[0] != statuses[1] || statuses[0] == Status::Limit;
    let (message, stop) = if common < lengths[0].min(lengths[1]) || (lengths[0] != lengths[1] && !is_cut_short) {
        let longer = if lengths[0] > lengths[1] { first } else { second };
        (Message::new("parting-output").number("line", line), printer(longer.as_mut(), common).next_stop(grain))
    } else if statuses[0] != statuses[1] {
        let odd = usize::from((statuses[1] == Status::Finished, ends[1]) < (statuses[0] == Status::Finished, ends[0]));
        let names = [&a.strategy, &b.strategy];
        let message = Message::new("parting-status")
            .message("first", strategy(names[odd]))
            .message("second", strategy(names[1 - odd]));
        (message.message("status", Message::new(format!("status-{}", statuses[odd].name()))), ends[odd])
    } else {
        return None;
    };
    Some(Parting { text: words.text(&message.number("stop", stop)), stop })
}
