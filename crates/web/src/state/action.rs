//! What can happen to the workbench, and what it asks of the browser in return.

use super::growth::GrowthAction;
use super::quiz::QuizAction;
use super::sharing::LinkUse;
use cellstep_draw::Size;
use cellstep_machine::{Anchor, Id};
use cellstep_messages::Language;
use cellstep_protocol::{Capture, Draft, Move, Reply, Request, Utf16Range};
use cellstep_scene::Levels;

pub enum Action {
    /// The worker's replies, with the number of the latest request that it had seen.
    Hear(u32, Vec<Reply>),
    /// Whether it could not be loaded, and did not merely stop.
    LoseWorker(bool),
    RunAgain,
    /// The browser has arrived at a history entry.
    Visit(Entry),
    FailToSave,
    Dismiss,

    ChooseEngine(String),
    ChooseExample(String),
    ChooseDraft(String),
    DiscardDraft,
    /// A file's name and text.
    OpenFile(String, String),
    EditSource(String),
    /// Puts ASCII in place of the lookalike characters.
    Mend,
    EditInput(String),
    MoveCursor(usize),
    SetBreakpoints(Vec<usize>),
    /// An empty value unsets the option.
    SetOption(String, String),
    /// A line typed at the console. `;` takes the offer to run further.
    Enter(String),
    EndInput,
    /// Runs the program itself again, and none of the console's entries.
    LeaveConsole,
    /// Selects an error's place, if it has one, and goes to the end if that is where it happens.
    GoToProblem(Option<Utf16Range>, bool),
    ChooseStrategy(String),
    Compare(Option<String>),
    KeepGoing,

    Move(Move),
    /// The slider is at this stop.
    Drag(u64),
    ChooseGrain(usize),
    TogglePlay,
    /// It is time for playback's next step.
    Beat,
    ChooseSpeed(usize),
    /// Multiplies the length of the strip.
    ZoomStrip(f64),

    Resize(Size),
    ToggleByAddress,
    ToggleSearch,
    ChooseLevels(Levels),
    /// Goes down to the machine's steps, or back up to the program's.
    ToggleDepth,
    /// The pointer is on a thing that stands for this source.
    Point(Option<Utf16Range>),
    Light(Vec<Id>),
    Select(Option<(usize, Anchor)>),
    OpenFold(usize, Id),
    CloseFolds,
    TogglePin(usize, Id),
    Chart(Option<usize>),
    Growth(GrowthAction),
    OpenStudy,
    CloseStudy,
    Quiz(QuizAction),

    /// Gets a link to what is shown, and does something with it.
    UseLink(LinkUse),
    /// Whether the link reached the clipboard.
    Copied(bool),
    ChooseLanguage(Language),
    ToggleTheme,
    ToggleStageOnly,
    TogglePanel(usize),
    ShowIntro(bool),
    ShowProgram(bool),
    ToggleTextView,
    ShowShortcuts(bool),
}

/// An entry in the browser's history.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Entry {
    /// The URL after `#`.
    pub fragment: String,
    /// The draft being edited, which may be newer than the fragment.
    pub draft: Option<String>,
}

#[derive(Debug, PartialEq)]
pub enum Effect {
    Post(u32, Request),
    /// Makes the current history entry this one, soon.
    Replace(Entry),
    /// Starts a new history entry, for this draft if any.
    Push(Option<String>),
    /// Stores a draft over the version of it that was saved at this time.
    Save(Draft, Option<f64>),
    Delete(String),
    /// Claims the clipboard, which Safari allows only while the press lasts.
    StartCopy,
    /// Gives it a link with this fragment.
    FinishCopy(String),
    /// Asks for a [`Action::Beat`] after this many milliseconds.
    Wait(u32),
    /// Stores the language and theme, and applies them to the page.
    Remember,
    /// Stores a preference that is on or off.
    Prefer(&'static str, bool),
    SelectSource(Utf16Range),
    DownloadCsv(String),
    /// Passes what is shown to the export dialog or the deck.
    Hand(LinkUse, Capture),
}
