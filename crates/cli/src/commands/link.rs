//! `cellstep link`.

use crate::arguments::{Step, Subject};
use crate::job::Job;
use crate::report::{Exit, Refusal, Reporter, print};
use cellstep_machine::{Diagnostic, Message};
use cellstep_scene::Lens;

#[derive(clap::Args)]
pub struct Link {
    #[command(flatten)]
    subject: Subject,
    /// The step at which the link opens [default: 0]
    #[arg(long, value_name = "N|end")]
    step: Option<Step>,
    /// Open a comparison with this strategy
    #[arg(long, value_name = "STRATEGY")]
    compare: Option<String>,
    /// Open in predict mode
    #[arg(long, conflicts_with = "compare")]
    predict: bool,
    /// Open with memory in order of address, and not by shape
    #[arg(long)]
    by_address: bool,
    /// Where the site is served
    #[arg(long, value_name = "URL", default_value = "http://127.0.0.1:8080/")]
    base: String,
}

pub fn link(arguments: &Link, reporter: &mut Reporter) -> Result<Exit, Refusal> {
    let mut job = Job::read(&arguments.subject, reporter)?;
    let (mut run, position) = job.seek(arguments.step, reporter)?;
    if arguments.by_address && !run.at(position, |instant| instant.diagram(&Lens::default())).has_addresses {
        return Err(Diagnostic::error(Message::new("no-addresses")).into());
    }
    let mut link =
        cellstep_catalog::link_to(job.engine, &job.program, job.grain, run.at(position, |instant| instant.clock()));
    link.rival = arguments.compare.clone().or(job.link.and_then(|(given, _)| given.rival));
    if let Some(rival) = &link.rival {
        job.engine.run(&job.program.strategy(rival))?;
    }
    let base = arguments.base.split('#').next().unwrap_or_default();
    let predicts = link.rival.is_none() && (arguments.predict || cellstep_link::predicts(&arguments.subject.file));
    let fragment = if predicts { cellstep_link::predicting(&link.fragment()) } else { link.fragment() };
    let fragment =
        if arguments.by_address || job.is_by_address { cellstep_link::by_address(&fragment) } else { fragment };
    print(&format!("{base}#{fragment}\n"))?;
    Ok(Exit::Finished)
}
