//! The one path from a run to what is shown of it.
//!
//! A [`Search`] finds a position, and a [`FrameBuilder`] makes a [`LaneFrame`] of it. The workbench mounts that, and
//! slides, embeds, exports and the command write it out as SVG.

mod builder;
mod cache;
mod frame;
mod search;
mod transcript;

pub use builder::{Framing, check_lens, utf16_range};
pub use cache::FrameBuilder;
pub use frame::{FactView, LaneFrame, LineView, OutputLine, PanelView, QuestionView, Sentence, Utf16Range};
pub use search::{Direction, Progress, Search, Target};
pub use transcript::transcript;
