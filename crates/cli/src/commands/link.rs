//! `cellstep link`.

use crate::arguments::{Picture, Step, Subject};
use crate::job::Job;
use crate::report::{Exit, Refusal, Reporter, print};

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
    #[command(flatten)]
    picture: Picture,
    /// Where the site is served
    #[arg(long, value_name = "URL", default_value = "http://127.0.0.1:8080/")]
    base: String,
}

pub fn link(arguments: &Link, reporter: &mut Reporter) -> Result<Exit, Refusal> {
    let mut job = Job::read(&arguments.subject, reporter)?;
    let (mut run, position) = job.seek(arguments.step, reporter)?;
    let lens = arguments.picture.lens(job.lens.clone())?;
    let clock = run.at(position, |instant| lens.check(&instant.diagram(&lens)).map(|()| instant.clock()))?;
    let mut link = cellstep_catalog::link_to(job.engine, &job.program, job.grain, clock);
    link.rival = arguments.compare.clone().or(job.link.and_then(|(given, _)| given.rival));
    if let Some(rival) = &link.rival {
        job.engine.run(&job.program.strategy(rival))?;
    }
    let base = arguments.base.split('#').next().unwrap_or_default();
    let predicts = link.rival.is_none() && (arguments.predict || cellstep_link::predicts(&arguments.subject.file));
    print(&format!("{base}#{}\n", cellstep_catalog::fragment(&link, &lens, predicts)))?;
    Ok(Exit::Finished)
}
