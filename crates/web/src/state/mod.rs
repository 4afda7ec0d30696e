//! Everything that the workbench knows, and the one function that changes it.

mod action;
mod console;
mod drafts;
mod growth;
mod layout;
mod levels;
mod navigation;
mod playback;
mod quiz;
mod sharing;

pub use action::{Action, Effect, Entry};
pub use growth::{GrowthAction, GrowthChart};
pub use layout::{Layout, PANELS};
pub use playback::SPEEDS;
pub use quiz::QuizAction;
pub use sharing::{LinkUse, Share};

use cellstep_machine::{Anchor, Id, Position};
use cellstep_messages::Language;
use cellstep_protocol::{
    Draft, EngineInfo, Frame, MORE_INPUT, Move, Outlook, Overview, Reply, Request, Spec, StudyView, Utf16Range,
};
use cellstep_scene::Lens;
use std::rc::Rc;

/// Trouble that is not the program's.
#[derive(PartialEq)]
pub enum Alert {
    BadLink(String),
    WorkerDied,
    WorkerUnloaded,
    NotSaved,
}

#[derive(Default)]
pub struct State {
    catalogs: Option<[Vec<EngineInfo>; 2]>,
    /// A clock in milliseconds, for stamping drafts.
    now: Clock,
    effects: Vec<Effect>,

    pub spec: Spec,
    /// The latest first.
    drafts: Vec<Draft>,
    /// The draft in the editor, unless it holds an example or a link.
    pub draft: Option<String>,
    /// The source as it was opened, which the editor has owned since. Opening a program makes a new one.
    pub document: Rc<str>,
    /// The name of the file that the draft was read from, until it is edited.
    file: Option<String>,
    /// In UTF-16 units.
    cursor: usize,
    pub breakpoints: Vec<usize>,
    /// The history entry that is waiting for the worker.
    visiting: Option<Entry>,

    pub outlook: Outlook,
    /// The latest frame that had a picture. It stays, dimmed, while the source has an error.
    pub frame: Option<Rc<Frame>>,
    pub is_stale: bool,
    pub overview: Rc<Overview>,
    /// The numbers of the latest request, the latest load, and the latest request that a frame has answered.
    sent: u32,
    loaded: u32,
    answered: u32,

    dragged: Option<u64>,
    moved_at: f64,
    /// Whether the latest move was a jump, or came hard on the one before.
    is_hurried: bool,
    pub is_playing: bool,
    pub speed: usize,
    pub lit: Vec<Id>,
    pub pointed: Option<Utf16Range>,
    /// Whether the user has chosen the levels or the grain of this program, so that an edit must leave them.
    has_chosen_levels: bool,
    pub selected: Option<(usize, Anchor)>,
    pub growth: Option<GrowthChart>,
    pub study: Option<StudyView>,
    pub quiz: quiz::Quiz,
    link_use: LinkUse,
    pub share: Option<Share>,
    pub alert: Option<Alert>,
    pub is_dark: bool,
    pub layout: Layout,
    pub console: console::Console,
    pub shows_text: bool,
    pub shows_shortcuts: bool,
}

struct Clock(fn() -> f64);

impl Default for Clock {
    fn default() -> Self {
        Self(|| 0.0)
    }
}

impl State {
    /// The `drafts` come with the latest first.
    pub fn new(language: Language, is_dark: bool, drafts: Vec<Draft>, entry: Entry, now: fn() -> f64) -> Self {
        let outlook = Outlook { language, ..Outlook::default() };
        Self {
            outlook,
            is_dark,
            drafts,
            visiting: Some(entry),
            now: Clock(now),
            speed: playback::DEFAULT_SPEED,
            ..Self::default()
        }
    }

    pub fn engines(&self) -> &[EngineInfo] {
        self.catalogs.as_ref().map_or(&[], |catalogs| &catalogs[self.outlook.language as usize])
    }

    pub fn engine(&self) -> Option<&EngineInfo> {
        self.engines().iter().find(|info| info.engine.name == self.spec.engine)
    }

    /// Whether there is a program, and it is not an example.
    pub fn is_own_program(&self) -> bool {
        let is_shown = |spec: &Spec| spec.source == self.spec.source && spec.input == self.spec.input;
        self.engine().is_some_and(|engine| !engine.examples.iter().any(|example| is_shown(&example.spec)))
    }

    pub fn is_comparing(&self) -> bool {
        self.spec.strategies.len() > 1
    }

    /// The grain in use.
    pub fn grain(&self) -> usize {
        self.engine().filter(|_| self.is_comparing()).map_or(self.outlook.grain, |engine| engine.shared_grain)
    }

    /// Whether what is shown is what was last asked for.
    pub fn is_settled(&self) -> bool {
        self.answered == self.sent
    }

    /// Changes the state, and returns what the browser must do about it.
    pub fn apply(&mut self, action: Action) -> Vec<Effect> {
        match action {
            Action::Hear(number, replies) => replies.into_iter().for_each(|reply| self.hear(number, reply)),
            Action::LoseWorker(is_unloaded) => {
                self.alert = Some(if is_unloaded { Alert::WorkerUnloaded } else { Alert::WorkerDied });
                (self.is_playing, self.is_stale) = (false, true);
            }
            Action::RunAgain => self.rerun(),
            Action::Visit(entry) => self.visit(entry),
            Action::FailToSave => self.alert = Some(Alert::NotSaved),
            Action::Dismiss => (self.alert, self.share, self.selected) = (None, None, None),

            Action::ChooseEngine(engine) => self.choose_engine(&engine),
            Action::ChooseExample(name) => self.choose_example(&name),
            Action::ChooseDraft(id) => self.choose_draft(id),
            Action::DiscardDraft => self.discard_draft(),
            Action::OpenFile(name, text) => self.open_file(name, text),
            Action::Mend => {
                if let Some(source) = self.overview.mended.clone().filter(|_| self.is_settled()) {
                    self.document = source.as_str().into();
                    self.edit(|spec| spec.source = source);
                }
            }
            Action::EditSource(source) => self.edit(|spec| spec.source = source),
            Action::EditInput(input) => self.edit(|spec| {
                spec.options.remove(MORE_INPUT);
                spec.input = input;
            }),
            Action::MoveCursor(cursor) => self.cursor = cursor,
            Action::SetBreakpoints(lines) => self.breakpoints = lines,
            Action::SetOption(name, value) if value.is_empty() => {
                self.configure(&[], |spec| drop(spec.options.remove(&name)))
            }
            Action::SetOption(name, value) => {
                self.yield_console_to(&name);
                self.configure(&[], |spec| drop(spec.options.insert(name, value)));
            }
            Action::Enter(line) => self.enter(line),
            Action::EndInput => self.end_input(),
            Action::LeaveConsole => {
                self.close_entry();
                self.save();
                self.rerun();
            }
            Action::GoToProblem(range, is_ending) => {
                self.effects.extend(range.map(Effect::SelectSource));
                if is_ending {
                    self.go(Move::To(Position::End));
                }
            }
            Action::ChooseStrategy(name) => {
                self.configure(&[], |spec| drop(spec.strategies.splice(..spec.strategies.len().min(1), [name])))
            }
            Action::Compare(rival) => {
                self.configure(&[], |spec| drop(spec.strategies.splice(spec.strategies.len().min(1).., rival)))
            }
            Action::KeepGoing => self.post(Request::KeepGoing),

            Action::Move(movement) => self.go(movement),
            Action::Drag(index) => self.drag(index),
            Action::ChooseGrain(grain) => {
                self.has_chosen_levels = true;
                self.change_outlook(|outlook| (outlook.grain, outlook.zoom) = (grain, None));
            }
            Action::ToggleDepth => self.toggle_depth(),
            Action::TogglePlay => self.toggle_play(),
            Action::Beat => self.beat(),
            Action::ChooseSpeed(speed) => self.speed = speed.min(SPEEDS.len() - 1),
            Action::ZoomStrip(factor) => self.zoom_strip(factor),

            Action::Resize(room) if Some(room) == self.outlook.room => {}
            Action::Resize(room) => self.change_outlook(|outlook| outlook.room = Some(room)),
            Action::ToggleByAddress => self.change_lenses(&|lens| lens.set_by_address(!lens.by_address())),
            Action::ToggleSearch => self.change_lenses(&|lens| lens.set_as_search(!lens.as_search())),
            Action::ChooseLevels(levels) => self.choose_levels(levels),
            Action::Point(range) => self.pointed = range,
            Action::Light(ids) => self.lit = ids,
            Action::Select(selected) => match selected.and_then(|(_, anchor)| self.choice_at(anchor.id)) {
                Some(choice) => self.quiz(QuizAction::Answer(choice)),
                None => self.selected = selected,
            },
            Action::OpenFold(lane, id) => self.change_outlook(|outlook| toggle(&mut outlook.lenses[lane].opened, id)),
            Action::CloseFolds => self.change_lenses(&Lens::close_folds),
            Action::TogglePin(lane, id) => self.change_outlook(|outlook| toggle(&mut outlook.lenses[lane].pinned, id)),
            Action::Chart(counter) => self.change_outlook(|outlook| outlook.chart = counter),
            Action::OpenStudy => self.post(Request::Study),
            Action::CloseStudy => self.study = None,
            Action::Growth(action) => self.grow(action),
            Action::Quiz(action) => self.quiz(action),

            Action::UseLink(link_use) => self.ask_for_link(link_use),
            Action::Copied(is_copied) => self.share.iter_mut().for_each(|share| share.is_copied = is_copied),
            Action::ChooseLanguage(language) => {
                self.change_outlook(|outlook| outlook.language = language);
                self.effects.push(Effect::Remember);
            }
            Action::ToggleTheme => {
                self.is_dark = !self.is_dark;
                self.effects.push(Effect::Remember);
            }
            Action::ToggleStageOnly => self.layout.is_stage_only ^= true,
            Action::TogglePanel(index) => self.toggle_panel(index),
            Action::ShowIntro(is_shown) => self.show_intro(is_shown),
            Action::ShowProgram(is_shown) => self.layout.is_on_program = is_shown,
            Action::ToggleTextView => self.shows_text = !self.shows_text,
            Action::ShowShortcuts(is_shown) => self.shows_shortcuts = is_shown,
        }
        std::mem::take(&mut self.effects)
    }

    fn hear(&mut self, number: u32, reply: Reply) {
        match reply {
            // A worker that replaces a dead one is ready too, but the page already has its program.
            Reply::Ready(catalogs) => {
                if let (None, Some(entry)) = (self.catalogs.replace(catalogs), self.visiting.clone()) {
                    self.visiting = None;
                    self.visit(entry);
                }
            }
            Reply::Opened(link) => self.arrive(link),
            _ if number < self.loaded => {}
            Reply::Study(study) => self.study = Some(study),
            Reply::Link(fragment) => self.use_link(fragment),
            Reply::Overview(overview) => {
                self.overview = Rc::new(overview);
                self.note_reading();
            }
            Reply::Growth(rows, is_done) => {
                self.growth.iter_mut().for_each(|chart| (chart.rows, chart.is_running) = (rows.clone(), !is_done))
            }
            Reply::Frame(frame) => {
                self.note_place(frame.link.clone());
                self.is_stale = frame.lanes.iter().all(Option::is_none);
                if !frame.is_busy {
                    self.answered = number;
                }
                // A setting that makes no difference is dropped, since a block would refuse it.
                if let Some(lane) = frame.lanes.iter().flatten().next().filter(|_| self.is_settled()) {
                    let lens = &self.outlook.lenses[0];
                    if lens.by_address() && !lane.has_addresses {
                        self.change_lenses(&|lens| lens.set_by_address(false));
                    } else if lens.as_search() && !lane.has_search {
                        self.change_lenses(&|lens| lens.set_as_search(false));
                    }
                }
                if !self.is_stale {
                    self.frame = Some(Rc::new(frame));
                }
                if self.is_settled() {
                    self.settle();
                    self.take_line();
                }
            }
        }
    }

    fn post(&mut self, request: Request) {
        // Only the requests that a frame will answer are counted.
        self.sent +=
            u32::from(!matches!(request, Request::Open(_) | Request::Link | Request::Study | Request::Grow(_)));
        self.effects.push(Effect::Post(self.sent, request));
    }

    fn look(&mut self) {
        self.post(Request::Look(self.outlook.clone()));
    }

    fn change_outlook(&mut self, change: impl FnOnce(&mut Outlook)) {
        change(&mut self.outlook);
        self.look();
    }

    fn edit(&mut self, change: impl FnOnce(&mut Spec)) {
        self.close_entry();
        change(&mut self.spec);
        self.file = None;
        if self.draft.is_none() && !self.has_chosen_levels {
            self.show_as_own();
        }
        self.save_edit();
        self.rerun();
    }

    fn configure(&mut self, positions: &[Position], change: impl FnOnce(&mut Spec)) {
        change(&mut self.spec);
        self.save();
        self.load(positions);
    }
}

fn toggle(ids: &mut Vec<Id>, id: Id) {
    match ids.iter().position(|own| *own == id) {
        Some(index) => drop(ids.remove(index)),
        None => ids.push(id),
    }
}
