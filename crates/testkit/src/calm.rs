//! What a step does not touch stays where it is, and what is called garbage stays dead.

use crate::pictures::SIZES;
use crate::{indexed, translator};
use cellstep_draw::{Point, draw_in};
use cellstep_engine::{Engine, Program, Sight, named};
use cellstep_machine::{Access, Id, Position};
use cellstep_messages::Language;
use cellstep_scene::{Lens, Role, Text, Tone};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

const WATCHED_STEPS: u64 = 1_500;

/// The fine steps, of the first 1,500, at which data that the step did not touch moves, appears or vanishes on a
/// stage of one of the [`SIZES`]; and how many steps there are.
///
/// Data is what counts in an area of [`Role::Data`]. A step touches what it reports, names, or shows as written.
pub fn restless_steps(engine: &Engine, program: &Program, size: usize) -> (Vec<u64>, u64) {
    let words = translator(engine, Language::En);
    let (mut before, mut touched) = (None::<BTreeMap<Id, Point>>, BTreeSet::new());
    let (mut restless, mut steps) = (Vec::new(), 0);
    indexed(engine, program).scan(Position::Tick(0), &mut |instant| {
        instant.touches(&mut |_, anchor| _ = touched.insert(anchor.id));
        if instant.clock().tick > 0 && !instant.clock().on.has(0) {
            return ControlFlow::Continue(());
        }
        let sight = Sight::with_diagram(instant, 0, &Lens::default());
        let drawing = draw_in(&sight.scene, &words, SIZES[size]);
        let data = sight.scene.areas.iter().filter(|area| area.role == Role::Data).flat_map(|area| &area.things);
        let data = data.filter(|thing| thing.count > 0).filter_map(|thing| drawing.figure(thing.node.id));
        touched.extend(
            data.clone().filter(|it| it.tone == Tone::Write).map(|it| it.id).chain(named(&sight.narration.message)),
        );
        let now: BTreeMap<_, _> = data.map(|figure| (figure.id, figure.rect.origin())).collect();
        if let Some(before) = before.replace(now.clone()) {
            let is_moved = |id: &Id| before.get(id).zip(now.get(id)).is_none_or(|(from, to)| from.distance(*to) > 1.5);
            steps = sight.clock.steps();
            restless.extend(
                before.keys().chain(now.keys()).any(|id| !touched.contains(id) && is_moved(id)).then_some(steps),
            );
        }
        touched.clear();
        if steps < WATCHED_STEPS { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    (restless, steps)
}

/// Checks that nothing captioned with the message `garbage` is read before it is made anew.
pub fn garbage_stays_dead(engine: &Engine, program: &Program) {
    let mut dead = BTreeMap::new();
    indexed(engine, program).scan(Position::Tick(0), &mut |instant| {
        let (step, diagram) = (instant.clock().steps(), instant.diagram(&Lens::default()));
        let is_garbage = |caption: &Text| matches!(caption, Text::Message(message) if message.key == "garbage");
        instant.touches(&mut |access, anchor| match dead.remove(&anchor.id) {
            Some(since) if access == Access::Read => {
                panic!("{} is garbage at step {since}, and read at {step}", anchor.id)
            }
            _ => {}
        });
        // What has left the picture may have been freed, and its address used again.
        dead.retain(|id, _| diagram.nodes().any(|node| node.id == *id));
        for node in diagram.nodes().filter(|node| is_garbage(&node.caption)) {
            dead.entry(node.id).or_insert(step);
        }
        if step < WATCHED_STEPS / 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
}
