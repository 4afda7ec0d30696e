//! `cellstep draw`.

use crate::arguments::{Step, Subject};
use crate::job::Job;
use crate::report::{Exit, Refusal, Reporter, save};
use cellstep_draw::Form;
use cellstep_engine::Sight;
use cellstep_scene::Lens;

#[derive(clap::Args)]
pub struct Draw {
    #[command(flatten)]
    subject: Subject,
    /// The step to draw [default: the link's step, or 0]
    #[arg(long, value_name = "N|end")]
    step: Option<Step>,
    /// The file to write, or `-` for standard output
    #[arg(short, long, value_name = "OUT.svg", default_value = "-")]
    output: String,
    /// Lay the picture out as on a phone
    #[arg(long)]
    narrow: bool,
}

pub fn draw(arguments: &Draw, reporter: &mut Reporter) -> Result<Exit, Refusal> {
    let mut job = Job::read(&arguments.subject, reporter)?;
    let (mut run, position) = job.seek(arguments.step, reporter)?;
    let sight = run.at(position, |instant| Sight::of(instant, job.grain, &Lens::default()));
    let drawing =
        cellstep_draw::draw(&sight.scene, &reporter.words, if arguments.narrow { Form::Narrow } else { Form::Wide });
    let svg = cellstep_draw::svg(&drawing, &reporter.words.sentence(&sight.narration.message));
    save(&arguments.output, &svg)?;
    Ok(Exit::Finished)
}
