//! `cellstep completions`.

use crate::arguments::Arguments;
use crate::report::{Exit, Refusal, print};
use clap::CommandFactory;

#[derive(clap::Args)]
pub struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

pub fn completions(arguments: &Completions) -> Result<Exit, Refusal> {
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut Arguments::command(), "cellstep", &mut script);
    print(&String::from_utf8_lossy(&script))?;
    Ok(Exit::Finished)
}
