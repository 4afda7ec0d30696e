//! `scripts/bench`: times each engine beside its peers, and prints medians and ratios as a Markdown table.
//!
//! Every run is a fresh process, and a time is processor time, user and system together. Ours includes compiling.
//! A peer's is that of its whole process, less that of an empty program. `groups/` says what is run.

mod contender;
mod groups;
mod job;
mod listing;
mod race;
mod table;
mod tree_copies;
mod usage;

use std::process::ExitCode;
use table::Table;

type Fallible<T = ()> = Result<T, Box<dyn std::error::Error>>;

fn bench(arguments: &[String]) -> Fallible {
    if arguments == [job::FLAG] {
        return job::serve();
    } else if arguments == [listing::FLAG] {
        return listing::print();
    }
    let names = groups::ALL.map(|(name, _)| name);
    if let Some(unknown) = arguments.iter().find(|argument| !names.contains(&argument.as_str())) {
        let usage = format!("usage: scripts/bench [{}]...\n       scripts/bench {}", names.join("|"), listing::FLAG);
        return Err(format!("there is no group `{unknown}`\n{usage}").into());
    }
    let mut table = Table::begin();
    for (name, group) in groups::ALL {
        if arguments.is_empty() || arguments.iter().any(|argument| argument == name) {
            group(&mut table)?;
        }
    }
    table.end();
    Ok(())
}

fn main() -> ExitCode {
    let Err(error) = bench(&std::env::args().skip(1).collect::<Vec<_>>()) else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}
