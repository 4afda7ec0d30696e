//! How much there is of what the stacks do not show, at a cost that does not grow with them.

use crate::machine::Prolog;
use crate::trail::entry::entries;
use rustc_hash::FxHashSet;

/// How many words of a stack may be walked to count what is on it.
const WALKED: usize = 16_384;

/// How many entries the trail has. A long trail with entries of both sizes can be measured only in words.
pub fn trail_entries(m: &Prolog) -> Option<usize> {
    let trail = &m.process.trail;
    match (m.counts.short_entries, m.counts.long_entries) {
        (_, 0) => Some(trail.len()),
        (0, _) => Some(trail.len() / 2),
        _ => (trail.len() <= WALKED).then(|| entries(trail).count()),
    }
}

/// How many environments only a choice point can come back to, unless there are too many to tell.
pub fn kept_frames(m: &Prolog) -> Option<usize> {
    let process = &m.process;
    if process.frames_top().max(process.choices.len()) > WALKED {
        return (process.choices.len() <= 1).then_some(0);
    }
    let mut seen: FxHashSet<usize> = m.frames().map(|(frame, _)| frame).collect();
    let running = seen.len();
    for choice in &process.choices {
        let mut frame = choice.e as usize;
        while frame > 0 && seen.insert(frame) {
            frame = process.caller(frame).0;
        }
    }
    Some(seen.len() - running)
}
