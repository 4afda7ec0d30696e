//! `cellstep draw`.

use crate::arguments::{Picture, Step, Subject};
use crate::job::Job;
use crate::report::{Exit, Refusal, Reporter, save};
use cellstep_draw::{Form, ROOMS, Size};
use cellstep_frame::{FrameBuilder, Framing, check_lens};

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
    /// The room to fill, in CSS pixels. What does not fit is folded [default: 900x520]
    #[arg(long, value_name = "WxH", value_parser = size)]
    size: Option<Size>,
    /// Lay the picture out as on a phone, like `--size 380x640`
    #[arg(long, conflicts_with = "size")]
    narrow: bool,
    #[command(flatten)]
    picture: Picture,
}

fn size(text: &str) -> Result<Size, String> {
    let side = |text: &str| text.trim().parse::<u32>().ok().map(f64::from);
    let [least, most] = ROOMS;
    match text.split_once(['x', 'X', '×']).and_then(|(width, height)| Some(Size::new(side(width)?, side(height)?))) {
        Some(size) if size.max(least).min(most) == size => Ok(size),
        _ => Err(format!(
            "give a width and a height, from {}x{} to {}x{}",
            least.width, least.height, most.width, most.height
        )),
    }
}

pub fn draw(arguments: &Draw, reporter: &mut Reporter) -> Result<Exit, Refusal> {
    let mut job = Job::read(&arguments.subject, reporter)?;
    let (mut run, position) = job.seek(arguments.step, reporter)?;
    let lens = arguments.picture.lens(job.lens.clone())?;
    check_lens(run.as_mut(), &lens)?;
    let room = arguments.size.unwrap_or(if arguments.narrow { Form::Narrow } else { Form::Wide }.room());
    let framing = Framing::new(job.grain, &lens, room, &reporter.words);
    let (frame, _) = FrameBuilder::default().frame(run.as_mut(), &job.program.source, position, &framing);
    save(&arguments.output, &cellstep_draw::svg_within(&frame.drawing, &frame.sentence.text(), room))?;
    Ok(Exit::Finished)
}
