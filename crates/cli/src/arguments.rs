//! The command line, as clap reads it.

use crate::commands::{compare, completions, draw, examples, export, link, run, trace};
use cellstep_machine::{Diagnostic, Position};
use cellstep_messages::Language;
use cellstep_scene::Lens;
use clap::{Args, Parser, Subcommand};
use encoding_rs::Encoding;

/// Runs, traces and draws memory techniques on your own program, one operation at a time.
///
/// Exit status: 0 finished; 1 failed or fault; 2 bad input or usage; 3 limit.
#[derive(Parser)]
#[command(name = "cellstep", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// The language of narration, pictures and messages
    #[arg(long, global = true, value_parser = ["en", "ja"], default_value = "en")]
    lang: String,
}

impl Arguments {
    pub fn language(&self) -> Language {
        Language::from_tag(&self.lang)
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Run a program: its output goes to stdout, and all else to stderr
    Run(run::Run),
    /// Print a line for each step
    Trace(trace::Trace),
    /// Draw one step as SVG
    Draw(draw::Draw),
    /// Run every strategy, and print a table of their counters
    Compare(compare::Compare),
    /// Print a link that opens a step in the browser
    Link(link::Link),
    /// Write a program or a deck as one HTML file that steps offline
    Export(export::Export),
    /// List the examples, or print one
    Examples(examples::Examples),
    /// Print a script that completes this command in a shell
    Completions(completions::Completions),
}

/// What to run, and how.
#[derive(Args)]
pub struct Subject {
    /// A source file, `-` for standard input, or a share link
    pub file: String,
    /// The engine, if the file's extension does not say
    #[arg(long)]
    pub engine: Option<String>,
    /// The strategy; for `compare`, several with commas between
    #[arg(long)]
    pub strategy: Option<String>,
    /// Set one of the engine's options
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_value)]
    pub set: Vec<(String, String)>,
    /// The Prolog goal to run
    #[arg(long)]
    pub goal: Option<String>,
    /// Stop with status `limit` after this many steps
    #[arg(long, value_name = "N", default_value_t = cellstep_machine::limits::COMMAND_STEPS)]
    pub max_steps: u64,
    /// The grain that step numbers count [default: the engine's finest]
    #[arg(long)]
    pub grain: Option<String>,
    /// The encoding of FILE and of a program's input, such as shift_jis or euc-jp [default: guessed]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

/// How to draw it.
#[derive(Args)]
pub struct Picture {
    /// The levels to show [default: the link's, or memory]
    #[arg(long, value_parser = ["program", "memory", "both"])]
    view: Option<String>,
    /// Show a Prolog program's proof, or its search [default: the link's, or proof]
    #[arg(long, value_parser = ["proof", "search"])]
    tree: Option<String>,
    /// Draw memory in order of address, with its holes, and not by shape
    #[arg(long)]
    by_address: bool,
}

impl Picture {
    /// `lens`, as these flags change it.
    pub fn lens(&self, mut lens: Lens) -> Result<Lens, Diagnostic> {
        let order = self.by_address.then_some("address");
        for (key, value) in [("order", order), ("view", self.view.as_deref()), ("tree", self.tree.as_deref())] {
            value.map_or(Ok(()), |value| lens.set(key, value))?;
        }
        Ok(lens)
    }
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    let label = if name.eq_ignore_ascii_case("cp932") { "shift_jis" } else { name };
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("expected a name such as utf-8, utf-16le, utf-16be, shift_jis, euc-jp or windows-1252")
}

fn key_value(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=').map(|(key, value)| (key.into(), value.into())).ok_or("expected KEY=VALUE")
}

/// A step's number, or the last step.
#[derive(Clone, Copy)]
pub enum Step {
    Number(u64),
    End,
}

impl Step {
    pub fn on(self, grain: usize) -> Position {
        match self {
            Self::Number(index) => Position::Stop { grain, index },
            Self::End => Position::End,
        }
    }
}

impl std::str::FromStr for Step {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text == "end" {
            Ok(Self::End)
        } else {
            text.parse().map(Self::Number).or(Err("expected a step's number or `end`"))
        }
    }
}
