//! The worker's behaviour, with a clock that moves a millisecond each time that it is read.

use cellstep_machine::{Id, Position};
use cellstep_protocol::*;
use cellstep_worker::Session;
use std::cell::Cell;

const SKETCH: &str = "(((a . b) . (c . d))\n . (e . (f . g)))";

fn clock() -> f64 {
    thread_local!(static NOW: Cell<f64> = const { Cell::new(0.0) });
    NOW.replace(NOW.get() + 1.0)
}

fn load(source: &str, strategies: &[&str]) -> Request {
    let strategies = strategies.iter().map(|name| name.to_string()).collect();
    Request::Load(
        Spec { engine: "tree-copy".into(), source: source.into(), strategies, ..Spec::default() },
        vec![Position::Tick(0); 2],
    )
}

fn replies(session: &mut Session, requests: impl IntoIterator<Item = Request>) -> Vec<Reply> {
    requests.into_iter().for_each(|request| session.request(0, request));
    std::iter::from_fn(|| (!session.is_idle()).then(|| session.work())).flatten().collect()
}

fn frames(replies: Vec<Reply>) -> Vec<Frame> {
    replies.into_iter().filter_map(|reply| if let Reply::Frame(frame) = reply { Some(frame) } else { None }).collect()
}

fn go(session: &mut Session, movement: Move) -> Frame {
    frames(replies(session, [Request::Move(movement)])).pop().unwrap()
}

fn started(source: &str, strategies: &[&str]) -> Session {
    let mut session = Session::new(clock);
    replies(&mut session, [load(source, strategies)]);
    session
}

fn step(index: u64) -> Move {
    Move::To(Position::Stop { grain: 0, index })
}

#[test]
fn the_first_picture_comes_while_indexing_and_an_edit_cancels_the_run() {
    let mut session = Session::new(clock);
    session.request(1, load("#complete 300000", &["treecopy1"]));
    let first = session.work();
    assert!(first.iter().any(|reply| matches!(reply, Reply::Overview(overview) if !overview.is_complete)));
    assert_eq!(frames(first).len(), 1);
    session.request(2, load("(a)", &["treecopy1"]));
    assert!(session.work().iter().any(|reply| matches!(reply, Reply::Overview(it) if it.is_complete && it.total == 3)));
    assert!(session.work().is_empty() && session.is_idle());
}

#[test]
fn a_burst_of_moves_is_drawn_once_and_none_is_lost() {
    let mut session = started(SKETCH, &["treecopy1"]);
    let burst = [step(3), step(20), Move::By(9), Move::By(-1), Move::By(-1)].map(Request::Move);
    assert_eq!(frames(replies(&mut session, burst)).iter().map(|frame| frame.step).collect::<Vec<_>>(), [20]);
}

#[test]
fn a_long_run_looks_the_same_stepped_through_either_way_as_sought() {
    let mut session = started("#random 20000 1", &["treecopy1"]);
    let sought: Vec<_> = (0..60).map(|turn| go(&mut session, step(40_000 + turn * 7 % 60))).collect();
    go(&mut session, step(40_060));
    for by in [-1; 60].into_iter().chain([1; 59]) {
        let frame = go(&mut session, Move::By(by));
        assert_eq!(Some(&frame), sought.iter().find(|other| other.step == frame.step));
    }
}

#[test]
fn writes_are_found_in_both_directions_however_far_away() {
    let mut session = started("#complete 50000", &["treecopy1"]);
    let write = |direction| Move::Find(0, direction, Seek::Write(Id::new('c', 50_002).into()));
    assert_eq!(go(&mut session, write(Direction::Forward)).step, 6);
    let filled = go(&mut session, write(Direction::Forward)).step;
    assert!(filled > 100_000);
    let stuck = go(&mut session, write(Direction::Forward));
    assert_eq!((stuck.step, stuck.remark.as_deref()), (filled, Some("Nothing writes there after this step.")));
    assert_eq!(go(&mut session, write(Direction::Back)).step, 6);
}

#[test]
fn stepping_over_and_out_follows_the_depth() {
    let mut session = started(SKETCH, &["treecopy1"]);
    go(&mut session, step(10));
    assert_eq!(go(&mut session, Move::Find(0, Direction::Forward, Seek::Over)).step, 14);
    assert_eq!(go(&mut session, Move::Find(0, Direction::Back, Seek::Out)).step, 5);
}

#[test]
fn next_difference_visits_each_cell_that_costs_more_and_then_says_so() {
    let mut session = started(SKETCH, &["treecopy1", "aux-stack"]);
    let stops: Vec<_> = (0..4).map(|_| go(&mut session, Move::NextDifference).step).collect();
    assert_eq!(stops, [0, 1, 2, 3]);
    assert!(go(&mut session, Move::NextDifference).remark.unwrap().contains("alike"));
}

#[test]
fn growth_measures_every_strategy_at_every_value() {
    let mut session = started("#list 5", &["treecopy1"]);
    let request = Request::Grow(Some(Growth { place: (6, 7), values: vec![10, 20_000] }));
    let Some(Reply::Growth(rows, true)) = replies(&mut session, [request]).pop() else { panic!() };
    let accesses =
        |row: &GrowthRow| row.counters.iter().take(3).map(|counters| counters.as_ref().unwrap()[0]).collect::<Vec<_>>();
    assert_eq!(rows.iter().map(accesses).collect::<Vec<_>>(), [[30, 20, 30], [60_000, 40_000, 60_000]]);
}

#[test]
fn every_message_is_in_both_languages() {
    cellstep_testkit::same_messages(cellstep_worker::LOCALES);
}

#[test]
fn an_entry_is_found_after_a_long_preparation_in_both_lanes() {
    let spec = Spec {
        engine: "heap-trail".into(),
        source: ":- numlist(1, 20000, L), assertz(big(L)).".into(),
        strategies: vec!["gen2".into(), "wam".into()],
        options: [(ENTRIES.into(), "big([X|_])".into())].into(),
        ..Spec::default()
    };
    let mut session = Session::new(clock);
    let requests = [Request::Load(spec, vec![Position::Tick(0); 2]), Request::Move(Move::ToEntry)];
    let start = frames(replies(&mut session, requests)).pop().unwrap();
    let end = go(&mut session, Move::To(Position::End));
    assert!(start.step > 20_000 && (1..=2).contains(&(end.step - start.step)), "{} of {}", start.step, end.step);
    assert!(start.lanes.iter().flatten().all(|lane| lane.output.is_empty()));
}

#[test]
fn the_console_options_are_those_that_engines_declare() {
    use cellstep_engine::console;
    assert_eq!([ENTRIES, MORE_INPUT], [console::ENTRIES.name, console::MORE_INPUT.name]);
}
