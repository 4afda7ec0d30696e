//! Who can run in a race: one of our engines, or another system.

use crate::Fallible;
use crate::job::{Job, Sample};
use crate::usage::timed;
use nix::sys::resource::UsageWho::RUSAGE_CHILDREN;
use std::path::Path;
use std::process::{Command, Stdio};

pub trait Contender {
    fn sample(&self) -> Fallible<Sample>;
}

impl Contender for Job {
    fn sample(&self) -> Fallible<Sample> {
        self.in_new_process()
    }
}

/// Another system, which may not be installed.
pub struct Peer {
    pub name: &'static str,
    command: &'static str,
    /// The arguments that come before a program's path.
    arguments: &'static [&'static str],
    /// The arguments for running nothing.
    idle: &'static [&'static str],
}

pub const SWIPL: Peer = Peer {
    name: "`swipl -O`",
    command: "swipl",
    arguments: &["-O", "-g", "main", "-t", "halt"],
    idle: &["-O", "-g", "true", "-t", "halt"],
};
pub const CPYTHON: Peer = Peer { name: "CPython", command: "python3", arguments: &[], idle: &["-c", ""] };

impl Peer {
    /// What it says its version is, if it is installed.
    pub fn version(&self) -> Option<String> {
        Some(self.run(&["--version"], None).ok()?.1.trim().into())
    }

    fn run(&self, arguments: &[&str], path: Option<&Path>) -> Fallible<(f64, String)> {
        let mut command = Command::new(self.command);
        command.args(arguments).args(path).stdin(Stdio::null());
        let (seconds, ended) = timed(RUSAGE_CHILDREN, || command.output());
        let ended = ended?;
        if !ended.status.success() {
            return Err(format!("{command:?} failed: {}", String::from_utf8_lossy(&ended.stderr)).into());
        }
        Ok((seconds, String::from_utf8(ended.stdout)?))
    }
}

/// A peer and the file that it runs.
pub struct Script<'a>(pub &'a Peer, pub &'a Path);

impl Contender for Script<'_> {
    fn sample(&self) -> Fallible<Sample> {
        let Self(peer, path) = self;
        let ((start_up, _), (seconds, output)) = (peer.run(peer.idle, None)?, peer.run(peer.arguments, Some(path))?);
        Ok(Sample { seconds: seconds - start_up, output: Some(output), ..Sample::default() })
    }
}
