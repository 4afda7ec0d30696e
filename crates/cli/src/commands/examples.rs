//! `cellstep examples`.

use crate::report::{Exit, Refusal, Reporter, print};
use cellstep_catalog::{ENGINES, engine};
use cellstep_machine::Message;

#[derive(clap::Args)]
pub struct Examples {
    /// Print this example's source; or, with no `/NAME`, list only this engine's examples
    #[arg(value_name = "ENGINE/NAME")]
    name: Option<String>,
}

pub fn examples(arguments: &Examples, reporter: &mut Reporter) -> Result<Exit, Refusal> {
    let engines = match arguments.name.as_deref().map(|name| name.split_once('/').ok_or(name)) {
        Some(Ok((engine_name, name))) => {
            print(engine(engine_name)?.example(name)?.source)?;
            return Ok(Exit::Finished);
        }
        Some(Err(engine_name)) => vec![engine(engine_name)?],
        None => ENGINES.to_vec(),
    };
    for engine in engines {
        reporter.about(engine, "", "");
        for example in engine.examples {
            let about = reporter.words.attribute(&Message::new(format!("example-{}", example.name)), "about");
            let mut flags: Vec<_> =
                example.options.iter().map(|(key, value)| format!(" --set {key}={value}")).collect();
            flags.extend((!example.strategy.is_empty()).then(|| format!(" --strategy {}", example.strategy)));
            print(&format!("{}/{}{}\n    {}\n", engine.name, example.name, flags.concat(), about.unwrap_or_default()))?;
        }
    }
    Ok(Exit::Finished)
}
