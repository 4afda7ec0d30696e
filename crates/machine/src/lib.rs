//! What every engine is: a [`Machine`] that runs a program and reports each thing it does to an [`Observer`].
//!
//! An engine only ever runs forwards. The [`Timeline`] makes any step reachable by restoring a checkpoint and
//! replaying from it, and [`finish`] runs the same code with no one watching.

mod clock;
mod diagnostic;
mod finish;
mod id;
pub mod limits;
mod message;
mod observer;
mod order;
mod outcome;
mod phase;
mod store;
mod timeline;
mod watcher;

pub use clock::{Clock, Grains, MAX_GRAINS, Position};
pub use diagnostic::{Diagnostic, Severity, Span};
pub use finish::{Report, finish, finish_with_progress};
pub use id::{Access, Anchor, Id};
pub use message::{Argument, Message};
pub use observer::{Batch, Observer};
pub use order::Order;
pub use outcome::{Offer, Outcome, Status};
pub use phase::{Echo, Phase};
pub use store::Store;
pub use timeline::{Moment, Sample, Timeline};

/// Named counts, in the order in which the engine declares them.
pub type Counters = Vec<(&'static str, u64)>;

/// One thing that a machine did.
///
/// These methods are called for every event. Keep them `#[inline(always)]` matches on the variant, so that they fold
/// to constants where the event is made.
pub trait Event {
    /// The grains on which a user stops at this event. The last event of a run is a stop on every grain.
    fn grains(&self) -> Grains;

    /// Which of the engine's notable events this is, as an index below 16 into the marks that it declares.
    fn mark(&self) -> Option<u8> {
        None
    }
}

/// A deterministic interpreter with its program loaded.
///
/// A checkpoint is a clone, except for the vectors that [`Machine::stores`] names, which are saved as shared pages.
/// So everything else should be small or behind an `Rc`.
pub trait Machine: Clone + 'static {
    /// What a step yields.
    type Event: Event;

    /// Runs until the program ends, or returns `None` once [`Observer::wants_pause`] says so.
    ///
    /// Report an event *after* its effect. The observer may draw the machine right then, in the middle of an
    /// instruction, so a machine has to be able to pause only between instructions. Where it pauses must not change
    /// what it does. `run` is not called again after it returns an outcome.
    fn run<O: Observer<Self>>(&mut self, observer: &mut O) -> Option<Outcome>;

    /// Every vector that grows with the program's data, always in the same order.
    fn stores(&mut self) -> Vec<&mut dyn Store>;

    /// Roughly how many bytes a clone takes beyond the stores, where that can be large.
    fn loose_bytes(&self) -> usize {
        0
    }

    /// Roughly how many events it runs in 20 ns when no one looks at them. Checkpoints are that many times further
    /// apart, so that saving them does not outweigh running.
    fn pace(&self) -> u64 {
        1
    }

    /// How many times it has gone over all its data within one event, as a collection does. A checkpoint soon follows
    /// each, so that few seeks have to replay one.
    fn sweeps(&self) -> u64 {
        0
    }

    /// The counters as they stand.
    fn counters(&self) -> Counters;

    /// What the program has written so far, in UTF-8. It only grows.
    fn output(&self) -> &[u8];

    /// The quantity that the timeline strip plots, such as the depth of a stack.
    fn level(&self) -> u64;

    /// How deep in calls the program is, for stepping over and out.
    fn call_depth(&self) -> u64 {
        self.level()
    }

    /// The same for a user who steps on `grain`, where that has its own idea of a call.
    fn call_depth_on(&self, _grain: usize, _event: Option<&Self::Event>) -> u64 {
        self.call_depth()
    }

    /// The part of the source that `event` comes from.
    fn span(&self, event: &Self::Event) -> Option<Span>;

    /// Reports each object that `event` read or wrote, under the id that it has in scenes.
    fn touches(&self, event: &Self::Event, touch: &mut dyn FnMut(Access, Anchor));

    /// Remarks on the source that do not stop it from running.
    fn warnings(&self) -> Vec<Diagnostic> {
        Vec::new()
    }

    /// Whether the program can read its standard input. The command line waits for input only if so.
    fn reads_input(&self) -> bool {
        false
    }

    /// Where it stands with its console.
    fn phase(&self) -> Phase {
        Phase::Running
    }

    /// The latest lines of input that it has begun to read, up to `most`, in order.
    fn echoes(&self, _most: usize) -> Vec<Echo> {
        Vec::new()
    }
}
