//! The `cellstep` command.

mod arguments;
mod commands;
mod decode;
mod job;
mod progress;
mod report;

use arguments::{Arguments, Command};
use clap::Parser;
use report::{Exit, Reporter};
use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut reporter = Reporter::new(arguments.language());
    let result = match arguments.command {
        Command::Run(run) => commands::run::run(&run, &mut reporter),
        Command::Trace(trace) => commands::trace::trace(&trace, &mut reporter),
        Command::Draw(draw) => commands::draw::draw(&draw, &mut reporter),
        Command::Compare(compare) => commands::compare::compare(&compare, &mut reporter),
        Command::Link(link) => commands::link::link(&link, &mut reporter),
        Command::Export(export) => commands::export::export(&export, &mut reporter),
        Command::Examples(examples) => commands::examples::examples(&examples, &mut reporter),
        Command::Completions(completions) => commands::completions::completions(&completions),
    };
    let exit = result.unwrap_or_else(|errors| {
        reporter.print(&errors);
        Exit::BadInput
    });
    ExitCode::from(exit as u8)
}
