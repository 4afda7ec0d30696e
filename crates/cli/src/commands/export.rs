//! `cellstep export`.

use crate::arguments::{Picture, Step, Subject};
use crate::decode::{decode, read_limited};
use crate::job::Job;
use crate::progress::Progress;
use crate::report::{Exit, Refusal, Reporter, io_error, save};
use cellstep_deck::Deck;
use cellstep_export::MOST_STEPS;
use cellstep_link::{DeckLink, DeckSource};
use cellstep_machine::{Diagnostic, Message};
use cellstep_scene::Lens;
use std::path::Path;

#[derive(clap::Args)]
pub struct Export {
    #[command(flatten)]
    subject: Subject,
    /// The first step of a program
    #[arg(long, value_name = "N", default_value_t = 0)]
    from: u64,
    /// The last step of a program
    #[arg(long, value_name = "M|end", default_value = "end")]
    to: Step,
    /// Ask the reader to predict each decision
    #[arg(long)]
    predict: bool,
    #[command(flatten)]
    picture: Picture,
    /// The file to write, or `-` for standard output
    #[arg(short, long, value_name = "OUT.html", default_value = "-")]
    output: String,
}

pub fn export(arguments: &Export, reporter: &mut Reporter) -> Result<Exit, Refusal> {
    let deck = deck_text(&arguments.subject, reporter)?;
    let mut export = match &deck {
        Some(_) if arguments.picture.lens(Lens::default())? != Lens::default() => {
            return Err(Diagnostic::error(Message::new("picture-of-deck")).into());
        }
        Some(text) => cellstep_export::Export::of_deck(Deck::read(text)?, reporter.language),
        None => of_program(arguments, reporter)?,
    };
    let mut progress = Progress::new(&reporter.words);
    std::iter::from_fn(|| export.advance()).for_each(|share| progress.share(share));
    drop(progress);
    let verbatim = |text: &str| Diagnostic::error(Message::new("verbatim").text("text", text));
    let problems: Vec<_> = export.problems.iter().map(|problem| verbatim(&problem.text)).collect();
    if deck.is_none() && !problems.is_empty() {
        return Err(problems);
    }
    // A deck with a broken block is still written, with the error on that slide.
    save(&arguments.output, &export.html())?;
    let shortened = |line: &usize| {
        Diagnostic::warning(Message::new("export-shortened").number("line", *line).number("most", MOST_STEPS))
    };
    reporter.print(&export.shortened.iter().map(shortened).collect::<Vec<_>>());
    if problems.is_empty() { Ok(Exit::Finished) } else { Err(problems) }
}

/// The text of FILE, if it is a Markdown file or a link that carries a deck.
fn deck_text(subject: &Subject, reporter: &mut Reporter) -> Result<Option<String>, Diagnostic> {
    let file = &subject.file;
    let extension = Path::new(file).extension().map(|extension| extension.to_ascii_lowercase());
    if !extension.is_some_and(|extension| extension == "md" || extension == "markdown") {
        let is_deck_link = cellstep_link::looks_like_link(file) && (file.contains("deck=") || file.contains("deck%3D"));
        let source = is_deck_link.then(|| DeckLink::parse(file)).transpose()?.map(|link| link.source);
        return Ok(if let Some(DeckSource::Text(text)) = source { Some(text) } else { None });
    }
    let bytes =
        std::fs::File::open(file).and_then(read_limited).map_err(|error| io_error("cannot-read", file, &error))?;
    let decoded = decode(&bytes, subject.encoding);
    reporter.about_deck(file, &decoded.text);
    reporter.accept(file, decoded).map(Some)
}

fn of_program(arguments: &Export, reporter: &mut Reporter) -> Result<cellstep_export::Export, Refusal> {
    let mut job = Job::read(&arguments.subject, reporter)?;
    job.load(reporter)?;
    // One step more than a page holds is enough to tell that the run is too long for one.
    let past_most = arguments.from.saturating_add(MOST_STEPS + 1);
    let to = if let Step::Number(to) = arguments.to { to.min(past_most) } else { past_most };
    let rival = job.link.as_ref().and_then(|(link, _)| link.rival.as_deref());
    let block = cellstep_reel::block_of(job.engine, &job.program, rival, job.grain)
        .with("from", arguments.from)
        .with("to", to)
        .with("max-steps", job.program.max_steps)
        .with(
            "mode",
            if arguments.predict || cellstep_link::predicts(&arguments.subject.file) { "predict" } else { "steps" },
        )
        .with("panels", "all");
    let block = cellstep_reel::with_lens(block, &arguments.picture.lens(job.lens.clone())?);
    let name =
        Path::new(&arguments.subject.file).file_name().filter(|_| job.link.is_none() && arguments.subject.file != "-");
    let title = name.map_or_else(|| reporter.words.word("engine-title"), |name| name.to_string_lossy().into());
    Ok(cellstep_export::Export::of_block(block, &title, reporter.language))
}
