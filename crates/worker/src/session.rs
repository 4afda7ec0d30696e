//! Decides what to do next, and for how long.

use crate::growth::Grower;
use crate::lane::{Lane, find_entry, printer};
use crate::lanes::Lanes;
use crate::{LOCALES, catalog, difference, overview};
use cellstep_draw::Form;
use cellstep_frame::{Direction, Framing, Progress, Search, Target};
use cellstep_link::Link;
use cellstep_machine::{Message, Position, limits};
use cellstep_messages::{Language, Translator};
use cellstep_protocol::{Frame, Move, Outlook, Reply, Request, Seek, Spec};
use wasm_bindgen::prelude::*;

/// How long one call of [`Session::work`] goes on, in milliseconds.
const SLICE: f64 = 6.0;
/// How often a long job reports, in milliseconds.
const REPORT_EVERY: f64 = 150.0;
/// A source shorter than this, in bytes, is cheap to pack into a link for every frame.
const SHORT_SOURCE: usize = 20_000;
const TICKS_AT_A_TIME: u64 = 10_000;

enum Task {
    /// Searching one lane, with where to go and what to say if there is no such event.
    Search(usize, Box<Search>, Option<Position>, Option<Message>),
    /// Looking for a difference after this shared stop.
    Difference(u64),
    /// Looking for the start of the console's entry, which is not before this tick.
    Entry(u64),
}

/// The workbench's runs, and its place in them.
#[wasm_bindgen]
pub struct Session {
    /// A clock in milliseconds.
    now: fn() -> f64,
    pub(crate) latest_request: u32,
    outlook: Outlook,
    words: Translator,
    to_load: Option<(Spec, Vec<Position>)>,
    lanes: Option<Lanes>,
    task: Option<Task>,
    grower: Option<Grower>,
    remark: Option<Message>,
    owed: Owed,
    reported_at: f64,
    replies: Vec<Reply>,
}

/// The work that is due.
#[derive(Default, PartialEq)]
struct Owed {
    frame: bool,
    overview: bool,
    link: bool,
    /// Not a reply, but the sights that the next steps will need.
    nearby: bool,
}

#[wasm_bindgen]
impl Session {
    /// Whether [`Session::work`] has nothing to do.
    pub fn is_idle(&self) -> bool {
        let is_settled = |lanes: &Lanes| lanes.are_indexed() && self.owed == Owed::default();
        self.replies.is_empty()
            && self.to_load.is_none()
            && self.task.is_none()
            && self.grower.is_none()
            && self.lanes.as_ref().is_none_or(is_settled)
    }
}

impl Session {
    /// A session whose first reply is the catalog.
    pub fn new(now: fn() -> f64) -> Self {
        Self {
            now,
            latest_request: 0,
            outlook: Outlook::default(),
            words: Translator::new(Language::default(), &[]),
            to_load: None,
            lanes: None,
            task: None,
            grower: None,
            remark: None,
            owed: Owed::default(),
            reported_at: 0.0,
            replies: vec![Reply::Ready(Language::ALL.map(catalog::describe))],
        }
    }

    /// Notes a request.
    pub fn request(&mut self, number: u32, request: Request) {
        self.latest_request = number;
        match request {
            Request::Load(spec, positions) => {
                if !positions.is_empty() {
                    self.to_load = None;
                }
                self.load();
                (self.to_load, self.task, self.grower, self.remark) = (Some((spec, positions)), None, None, None);
            }
            Request::Look(outlook) => {
                let plots = |outlook: &Outlook| (outlook.language, outlook.grain, outlook.zoom, outlook.chart);
                self.owed.overview |= plots(&outlook) != plots(&self.outlook);
                self.owed.frame = true;
                if std::mem::replace(&mut self.outlook, outlook).language != self.outlook.language {
                    self.learn_words();
                }
            }
            Request::Move(movement) => self.start(movement),
            Request::KeepGoing => {
                for lane in self.lanes.iter_mut().flat_map(|lanes| &mut lanes.all) {
                    lane.keep_going(limits::BROWSER_STEPS);
                }
                (self.owed.frame, self.owed.overview) = (true, true);
            }
            Request::Open(url) => {
                self.replies.push(Reply::Opened(catalog::open(&url).map_err(|error| self.words.text(&error.message))));
            }
            Request::Link => self.owed.link = true,
            Request::Study => {
                self.load();
                let study = self.lanes.as_ref().and_then(|lanes| catalog::study(lanes.engine, &self.words));
                self.replies.extend(study.map(Reply::Study));
            }
            Request::Grow(growth) => {
                self.load();
                self.grower = self
                    .lanes
                    .as_ref()
                    .and_then(|lanes| Grower::new(lanes.engine, &lanes.all.first()?.program, growth?));
            }
        }
    }

    /// Does a few milliseconds of the most urgent work, and returns what there is to say.
    pub fn work(&mut self) -> Vec<Reply> {
        crate::headroom::ensure();
        self.load();
        let Some(lanes) = &self.lanes else { return std::mem::take(&mut self.replies) };
        let (was_indexed, was_busy) = (lanes.are_indexed(), self.is_busy());
        // A frame that can be drawn now comes before anything else, except that a short run is first indexed whole.
        let is_new = lanes.all.iter().any(|lane| lane.seen.is_none());
        let deadline = (self.now)() + SLICE;
        while (!self.owed.frame || was_busy || is_new)
            && self.advance()
            && (self.now)() < deadline
            && was_busy == self.is_busy()
        {}

        let is_report_due = (self.now)() - self.reported_at > REPORT_EVERY;
        if is_report_due {
            self.reported_at = (self.now)();
        }
        let has_ended = !was_indexed && self.lanes.as_ref().is_some_and(Lanes::are_indexed);
        self.owed.overview |= has_ended || (!was_indexed && is_report_due);
        self.owed.frame |= has_ended || (was_busy && (is_report_due || !self.is_busy()));
        self.report(is_report_due);
        std::mem::take(&mut self.replies)
    }

    /// Whether the place that the user asked for is still being looked for.
    fn is_busy(&self) -> bool {
        self.task.is_some() || !self.lanes.as_ref().is_none_or(Lanes::have_arrived)
    }

    fn learn_words(&mut self) {
        let locales: Vec<_> = self.lanes.iter().map(|lanes| lanes.engine.locales).chain([LOCALES]).collect();
        self.words = Translator::new(self.outlook.language, &locales);
    }

    fn load(&mut self) {
        let Some((spec, positions)) = self.to_load.take() else { return };
        let Ok(engine) = cellstep_catalog::engine(&spec.engine) else { return };
        let is_same_engine = self.lanes.as_ref().is_some_and(|lanes| lanes.engine.name == engine.name);
        self.lanes = Some(Lanes::load(engine, spec, &positions, self.lanes.take()));
        (self.owed.frame, self.owed.overview) = (true, true);
        if !is_same_engine {
            self.learn_words();
        }
    }

    fn start(&mut self, movement: Move) {
        self.load();
        let Some(lanes) = &mut self.lanes else { return };
        let (grain, shared) = (lanes.grain(self.outlook.grain), lanes.engine.shared_grain);
        (self.task, self.remark, self.owed.frame) = (None, None, true);
        match movement {
            Move::To(position) => lanes.go_to(position),
            Move::By(stops) => lanes.go_by(stops, grain),
            Move::DownFrom(grain) => lanes.all.iter_mut().for_each(|lane| lane.go_down_from(grain)),
            Move::UpTo(grain) => lanes.all.iter_mut().for_each(|lane| lane.go_up_to(grain)),
            Move::ToEntry => self.task = Some(Task::Entry(0)),
            Move::NextDifference => {
                let (stop, is_past) = lanes.stop(shared);
                self.task = Some(Task::Difference(stop + u64::from(is_past)));
            }
            Move::Find(lane, direction, seek) => {
                if let Some(Lane { run: Ok(run), wanted, program, .. }) = lanes.all.get_mut(lane) {
                    let (tick, depth) = run.glance(*wanted, |here| (here.clock().tick, here.call_depth_on(grain)));
                    let (end, way) = match direction {
                        Direction::Back => (Some(Position::Tick(0)), "back"),
                        Direction::Forward => (Some(Position::End), "forward"),
                    };
                    let (target, otherwise, remark) = match seek {
                        Seek::Breakpoint(lines) => (Target::Lines(lines, Some(shared)), end, Some("no-breakpoint")),
                        Seek::Over => (Target::Shallower(grain, depth + 1), end, None),
                        Seek::Out => (Target::Shallower(grain, depth), end, None),
                        Seek::Write(anchor) => (Target::Write(anchor), None, Some("no-write")),
                        Seek::Question => (Target::Question, end, Some("no-question")),
                    };
                    let search = Search::new(target, direction, tick, &program.source);
                    let remark = remark.map(|key| Message::new(key).choice("direction", way));
                    self.task = Some(Task::Search(lane, search.into(), otherwise, remark));
                }
            }
            Move::Output(lane, offset) => {
                if let Some(Lane { run: Ok(run), .. }) = lanes.all.get_mut(lane) {
                    let clock = printer(run.as_mut(), offset);
                    lanes.follow(lane, clock);
                }
            }
        }
    }

    /// Does one small piece of each long job. Returns whether there was any.
    fn advance(&mut self) -> bool {
        let Some(lanes) = &mut self.lanes else { return false };
        let grower = self.grower.as_mut().filter(|grower| !grower.is_done());
        let has_work = self.task.is_some() || !lanes.are_indexed() || grower.is_some();
        lanes.index(TICKS_AT_A_TIME);
        grower.into_iter().for_each(|grower| grower.advance(TICKS_AT_A_TIME));
        match &mut self.task {
            None => return has_work,
            Some(Task::Search(lane, search, otherwise, remark)) => {
                match lanes.all[*lane].run.as_mut().map(|run| search.advance(run.as_mut(), &mut |_| true)) {
                    Ok(Progress::Unfinished) => return true,
                    Ok(Progress::Found(clock)) => lanes.follow(*lane, clock),
                    _ => {
                        otherwise.iter().for_each(|position| lanes.go_to(*position));
                        self.remark = remark.take();
                    }
                }
            }
            Some(Task::Entry(tick)) => {
                let grain = lanes.grain(self.outlook.grain);
                let run = lanes.all.iter_mut().find_map(|lane| lane.run.as_mut().ok());
                match run.map(|run| find_entry(run.as_mut(), tick)) {
                    Some(Progress::Unfinished) => return true,
                    Some(Progress::Found(clock)) => {
                        lanes.go_to(Position::Stop { grain, index: clock.next_stop(grain) })
                    }
                    _ => {}
                }
            }
            Some(Task::Difference(stop)) => match difference::advance(lanes, stop) {
                Progress::Unfinished => return true,
                Progress::Found(difference) => {
                    lanes.all.iter_mut().zip(difference.positions).for_each(|(lane, position)| lane.wanted = position);
                    self.remark = Some(difference.message);
                }
                Progress::Exhausted => self.remark = Some(Message::new("no-difference")),
            },
        }
        self.task = None;
        true
    }

    fn report(&mut self, is_report_due: bool) {
        let is_busy = self.is_busy();
        let Some(lanes) = &mut self.lanes else { return };
        let (outlook, words) = (&self.outlook, &self.words);
        let grain = lanes.grain(outlook.grain);
        let owed = std::mem::take(&mut self.owed);
        let fragment = |link: Link| cellstep_catalog::fragment(&link, &outlook.lenses[0], outlook.predicts);
        if owed.nearby && !owed.frame {
            for lane in &mut lanes.all {
                lane.run.iter_mut().for_each(|run| lane.frames.look_ahead(run.as_mut(), lane.wanted));
            }
        }
        if owed.overview {
            self.replies.push(Reply::Overview(overview::overview(lanes, outlook, words)));
        }
        if owed.frame {
            let frame = |(lane, lens): (&mut Lane, _)| {
                let mut framing = Framing::new(grain, lens, outlook.room.unwrap_or(Form::Wide.room()), words);
                (framing.predicts, framing.pans) = (outlook.predicts && !is_busy, true);
                lane.frame(&framing)
            };
            let frames = lanes.all.iter_mut().zip(&outlook.lenses).map(frame).collect();
            let (step, is_between) = lanes.stop(grain);
            let remark = self.remark.as_ref().map(|remark| words.text(remark));
            let is_short =
                lanes.all.iter().all(|lane| lane.program.source.len() + lane.program.input.len() < SHORT_SOURCE);
            let link = is_short.then(|| lanes.link(grain)).flatten().map(fragment);
            self.replies.push(Reply::Frame(Frame { step, is_between, is_busy, remark, link, lanes: frames }));
            self.owed.nearby = !is_busy;
        }
        if owed.link {
            self.replies.extend(lanes.link(grain).map(fragment).map(Reply::Link));
        }
        if let Some(grower) = self.grower.as_ref().filter(|grower| is_report_due || grower.is_done()) {
            self.replies.push(Reply::Growth(grower.rows.clone(), grower.is_done()));
            self.grower.take_if(|grower| grower.is_done());
        }
    }
}
