//! The catalog, and the links into it, in the page's terms.

use cellstep_catalog::{ENGINES, link_to};
use cellstep_engine::{Engine, Example, Program, Setting, SettingKind, console};
use cellstep_link::Link;
use cellstep_machine::{Clock, Diagnostic, Message};
use cellstep_messages::{Language, Translator};
use cellstep_protocol::{EngineInfo, ExampleInfo, Named, OptionInfo, Place, Spec, StudyView};
use cellstep_scene::Levels;

pub fn describe(language: Language) -> Vec<EngineInfo> {
    ENGINES.iter().map(|engine| describe_engine(engine, &Translator::new(language, &[engine.locales]))).collect()
}

fn describe_engine(engine: &Engine, words: &Translator) -> EngineInfo {
    let named = |kind: &str, name: &str| {
        let message = Message::new(format!("{kind}-{name}"));
        Named {
            name: name.into(),
            label: words.text(&message),
            about: words.attribute(&message, "about").unwrap_or_default(),
        }
    };
    let all = |kind, names: &[&str]| names.iter().map(|name| named(kind, name)).collect();
    let option = |setting: &Setting| OptionInfo {
        option: named("option", setting.name),
        default: setting.default.into(),
        choices: if let SettingKind::Choice(choices) = setting.kind {
            choices.iter().map(|it| it.to_string()).collect()
        } else {
            Vec::new()
        },
        is_number: matches!(setting.kind, SettingKind::Number(..)),
    };
    let is_console = |setting: &Setting| setting.name == console::ENTRIES.name;
    let examples = engine
        .examples
        .iter()
        .map(|it| ExampleInfo { example: named("example", it.name), spec: spec(engine, it.program()) });
    EngineInfo {
        engine: Named {
            name: engine.name.into(),
            label: words.word("engine-title"),
            about: words.word("engine-paper"),
        },
        extension: engine.extension.into(),
        source_title: words.word("source-title"),
        level: words.word("level"),
        legend: ["legend-read", "legend-write", "legend-stack"].map(|key| words.word(key)),
        strategies: all("strategy", engine.strategies),
        grains: all("grain", engine.grains),
        shared_grain: engine.shared_grain,
        program_grain: cellstep_catalog::program_grain(engine),
        counters: all("counter", engine.counters),
        contested: engine.counters.iter().position(|name| engine.contested.first() == Some(name)).unwrap_or(0),
        marks: all("mark", engine.marks),
        options: engine.options.iter().filter(|setting| !is_console(setting)).map(option).collect(),
        examples: examples.collect(),
        study: engine.study.map(|_| words.word("study")),
        takes_input: engine.takes_input,
        console: engine.options.iter().find(|setting| is_console(setting)).map(|setting| Named {
            name: setting.name.into(),
            label: words.word("console-prompt"),
            about: words.word("console-hint"),
        }),
        opening: cellstep_catalog::opening(engine),
        purpose: words.attribute(&Message::new("engine-title"), "about").unwrap_or_default(),
        syntax: serde_json::to_string(&engine.syntax).unwrap_or_default(),
    }
}

/// Each engine, with its examples and their links' fragments.
pub fn shelves(language: Language) -> Vec<(Named, Vec<(Named, String)>)> {
    let shelf = |(engine, info): (&&Engine, EngineInfo)| {
        let entry = |(example, info): (&Example, ExampleInfo)| {
            (info.example, link_to(engine, &example.program(), 0, Clock::START).fragment())
        };
        (info.engine, engine.examples.iter().zip(info.examples).map(entry).collect())
    };
    ENGINES.iter().zip(describe(language)).map(shelf).collect()
}

pub fn study(engine: &Engine, words: &Translator) -> Option<StudyView> {
    let study = engine.study?();
    Some(StudyView {
        about: words.text(&study.about),
        rows: study.rows.iter().map(|row| row.iter().map(|text| cellstep_draw::say(text, words)).collect()).collect(),
        caption: words.text(&study.caption),
        series: study.series.into_iter().map(|(name, points)| (words.text(&name), points)).collect(),
    })
}

fn spec(engine: &Engine, program: Program) -> Spec {
    let strategies = vec![engine.strategy_of(&program).into()];
    Spec {
        engine: engine.name.into(),
        source: program.source,
        input: program.input,
        strategies,
        options: program.options,
    }
}

/// What `url` asks for.
pub fn open(url: &str) -> Result<Place, Diagnostic> {
    let link = Link::parse(url)?;
    let opened = cellstep_catalog::open(&link)?;
    let mut spec = spec(opened.engine, opened.program);
    spec.strategies.extend(link.rival);
    let predicts = cellstep_link::predicts(url) && spec.strategies.len() == 1;
    let (grain, lens) = (if predicts { 0 } else { opened.grain }, cellstep_catalog::lens_of(url)?);
    if lens.levels() != Levels::Memory && cellstep_catalog::program_grain(opened.engine).is_none() {
        return Err(Diagnostic::error(Message::new("no-program-level")));
    }
    Ok(Place { spec, grain, positions: opened.positions.into(), predicts, lens })
}
