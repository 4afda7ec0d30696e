//! A line on the terminal that shows a long job to be alive. It never reaches a file or a pipe.

use cellstep_machine::Message;
use cellstep_messages::Translator;
use std::io::{IsTerminal, Write, stderr};
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_secs(1);
const BEAT: Duration = Duration::from_millis(100);
/// Returns to the start of the line, and clears it.
const CLEAR: &str = "\r\x1b[K";

/// The line goes when this does.
pub struct Progress<'a> {
    words: &'a Translator,
    /// When to write next, if ever.
    due: Option<Instant>,
    is_shown: bool,
}

impl<'a> Progress<'a> {
    pub fn new(words: &'a Translator) -> Self {
        Self { words, due: stderr().is_terminal().then(|| Instant::now() + PATIENCE), is_shown: false }
    }

    pub fn steps(&mut self, steps: u64) {
        self.show(Message::new("progress-steps").number("steps", steps));
    }

    /// `share` runs from 0 to 1.
    pub fn share(&mut self, share: f64) {
        self.show(Message::new("progress-share").number("percent", (share * 100.0) as u64));
    }

    fn show(&mut self, message: Message) {
        if self.due.is_some_and(|due| due <= Instant::now()) {
            (self.due, self.is_shown) = (Some(Instant::now() + BEAT), true);
            write!(stderr(), "{CLEAR}{}", self.words.text(&message)).ok();
        }
    }
}

impl Drop for Progress<'_> {
    fn drop(&mut self) {
        if self.is_shown {
            write!(stderr(), "{CLEAR}").ok();
        }
    }
}
