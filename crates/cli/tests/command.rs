//! The command as a user runs it.

use serde_json::{Value, json};
use std::io::Write;
use std::process::{Command, Stdio};

const SKETCH: &str = "(((a . b) . (c . d)) . (e . (f . g)))";

/// The exit status, stdout and stderr of `cellstep ARGUMENTS` with `input` on stdin.
fn cellstep(arguments: &str, input: impl AsRef<[u8]>) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cellstep"));
    command.args(arguments.split(' ')).current_dir(env!("CARGO_TARGET_TMPDIR"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_ref()).ok();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn on_tree(command: &str, source: impl AsRef<[u8]>) -> (i32, String, String) {
    cellstep(&format!("{command} - --engine tree-copy"), source)
}

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn run_prints_the_output_alone_and_takes_the_engine_from_the_extension() {
    std::fs::write(concat!(env!("CARGO_TARGET_TMPDIR"), "/A.TREE"), "(a b)").unwrap();
    assert_eq!(cellstep("run A.TREE", ""), (0, "(a b)\n".into(), String::new()));
}

#[test]
fn run_json_has_the_documented_fields() {
    let report = parsed(&on_tree("run --json --strategy aux-stack", SKETCH).1);
    let fields: Vec<_> = report.as_object().unwrap().keys().collect();
    assert_eq!(fields, ["engine", "strategy", "status", "steps", "output", "counters", "diagnostics"]);
    assert_eq!(
        (&report["status"], &report["steps"], &report["counters"]["workspace_words"]),
        (&json!("finished"), &json!(26), &json!(4))
    );
}

#[test]
fn the_step_limit_is_exact() {
    for (limit, status) in [(0, 3), (7, 3), (21, 3), (22, 0)] {
        let (exit, out, _) = on_tree(&format!("run --json --max-steps {limit}"), SKETCH);
        assert_eq!(
            (exit, &parsed(&out)["steps"], &parsed(&out)["counters"]["accesses"]),
            (status, &json!(limit), &json!(limit))
        );
        let (exit, out, _) = on_tree(&format!("trace --max-steps {limit}"), SKETCH);
        assert_eq!((exit, out.lines().count()), (status, limit));
    }
}

#[test]
fn bad_input_and_usage_exit_with_2_and_say_why() {
    for (arguments, input, why) in [
        ("run - --engine tree-copy", "(a\n . b c)", "-:2:6"),
        ("run - --engine tree-copy --lang ja", "(", "閉じられていません"),
        ("run - --engine tree-copy --strategy fast", "a", "Its strategies are treecopy1"),
        ("run - --engine tree-copy --set colour=red", "a", "colour"),
        ("run - --engine lisp", "a", "no engine called lisp"),
        ("run -", "a", "Use --engine"),
        ("run missing.tree", "", "Cannot read missing.tree"),
        ("run http://x/#v=1&engine=tree-copy&src=eJ", "", "cut off"),
        ("draw - --engine tree-copy --step 99", SKETCH, "this run has 22"),
    ] {
        let (status, out, error) = cellstep(arguments, input);
        assert!(status == 2 && out.is_empty() && error.contains(why), "{arguments}: {status} {error}");
    }
    let refusal = parsed(&on_tree("run --json", "(a))").1);
    assert_eq!((&refusal["status"], &refusal["diagnostics"][0]["column"]), (&json!("refused"), &json!(4)));
}

#[test]
fn files_are_read_as_people_save_them() {
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
    let japanese = "(木 ; 木の複写\r\tb)\r\n\x1a";
    for (bytes, output, guess) in [
        (format!("\u{feff}{japanese}").into_bytes(), "(木 b)\n", ""),
        (utf16(&format!("\u{feff}{japanese}"), u16::to_le_bytes), "(木 b)\n", ""),
        (utf16(japanese, u16::to_be_bytes), "(木 b)\n", "UTF-16BE"),
        (encoding_rs::SHIFT_JIS.encode(japanese).0.into(), "(木 b)\n", "Shift_JIS"),
        (encoding_rs::EUC_JP.encode(japanese).0.into(), "(木 b)\n", "EUC-JP"),
        (encoding_rs::WINDOWS_1252.encode("(crème Müller)").0.into(), "(crème Müller)\n", "windows-1252"),
    ] {
        let (status, out, error) = on_tree("run", bytes);
        assert_eq!((status, out.as_str()), (0, output));
        assert!(error.contains(guess) && error.is_empty() == guess.is_empty(), "{guess}: {error}");
    }
    assert_eq!(on_tree("run --encoding windows-1252", b"(\xcc\xda)"), (0, "(ÌÚ)\n".into(), String::new()));
    assert!(on_tree("run --encoding utf-8", b"(\x96\xd8)").2.contains("not UTF-8"));
    assert_eq!(on_tree("run", b"\x7fELF\0\0\0\0").0, 2);
}

#[test]
fn a_programs_input_is_read_as_its_source_is() {
    let echo = "program p(input, output); var c: char; begin while not eoln do begin read(c); write(c) end end.";
    std::fs::write(concat!(env!("CARGO_TARGET_TMPDIR"), "/echo.pas"), echo).unwrap();
    assert_eq!(cellstep("run echo.pas", encoding_rs::SHIFT_JIS.encode("配列の拡張\rx").0).1, "配列の拡張");
}

#[test]
fn trace_ends_quietly_when_its_reader_has_had_enough() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cellstep"));
    command.args(["trace", "-", "--engine", "heap-trail", "--goal", "loop"]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"loop :- loop.").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn export_writes_a_deck_with_a_broken_block_and_names_its_line() {
    let deck =
        "# </script><b>\n---\n```cellstep\nengine: lisp\n```\n---\n```cellstep\nengine: tree-copy\n\n(plum)\n```";
    std::fs::write(concat!(env!("CARGO_TARGET_TMPDIR"), "/DECK.MD"), deck).unwrap();
    let (status, page, error) = cellstep("export DECK.MD", "");
    assert!(status == 2 && error.contains("Line 4: There is no engine called lisp"), "{error}");
    assert!(page.contains("plum") && page.matches("</script>").count() == 3 && !page.contains("<b>"));
}

#[test]
fn a_link_keeps_predict_mode_and_completions_know_the_flags() {
    let link = on_tree("link --predict", SKETCH).1;
    assert!(cellstep(&format!("link {} --step 3", link.trim()), "").1.contains("&mode=predict&"));
    assert!(cellstep("completions bash", "").1.contains("--max-steps"));
}

#[test]
fn trace_gives_a_line_for_each_step_in_the_range() {
    let (_, out, _) = on_tree("trace --from 10 --to 11", SKETCH);
    assert_eq!(out.lines().map(|line| line.split('.').next().unwrap()).collect::<Vec<_>>(), ["10\tWrite", "11\tPush"]);
    let step = parsed(&on_tree("trace --from 11 --to 11 --json --lang ja", SKETCH).1);
    assert_eq!((&step["step"], &step["writes"]), (&json!(11), &json!(["c10"])));
    assert!(step["narration"].as_str().unwrap().starts_with("プッシュ"));
    assert_eq!(on_tree("trace --grain cell", SKETCH).1.lines().count(), 6);
}

#[test]
fn a_link_stands_for_its_file_and_step_and_markup_stays_text() {
    let source = "((<script> . b) . (c . d))";
    let link = on_tree("link --step 5 --strategy aux-stack --base https://example.org/x/", source).1;
    assert!(link.starts_with("https://example.org/x/#v=1&"));
    let svg = cellstep(&format!("draw {}", link.trim()), "").1;
    assert_eq!(svg, on_tree("draw --step 5 --strategy aux-stack", source).1);
    assert!(svg.contains("&lt;script&gt;") && !svg.contains("<script"));
}

#[test]
fn every_listed_example_can_be_printed() {
    let listing = cellstep("examples", "").1;
    let names: Vec<_> =
        listing.lines().filter_map(|line| line.split(' ').next().filter(|name| !name.is_empty())).collect();
    assert_eq!(names.len(), cellstep_catalog::ENGINES.iter().map(|engine| engine.examples.len()).sum::<usize>());
    assert_eq!(cellstep("examples tree-copy/list", "").1, "(a b c d)\n");
}

#[test]
fn compare_reports_every_strategy_as_run_would() {
    let all = parsed(&on_tree("compare --json", SKETCH).1);
    assert_eq!(all[1], parsed(&on_tree("run --json --strategy treecopy2", SKETCH).1));
    let table = on_tree("compare", SKETCH).1;
    let accesses = table.lines().find(|line| line.starts_with("accesses")).unwrap();
    assert_eq!(accesses.split_whitespace().take(4).collect::<Vec<_>>(), ["accesses", "22", "16", "26"]);
}

#[test]
fn draw_shows_more_in_a_larger_size_and_never_exceeds_it() {
    let cells = |size: &str| {
        let (status, svg, _) = on_tree(&format!("draw --size {size}"), "#list 60");
        let (width, height) = size.split_once('x').unwrap();
        assert!(status == 0 && svg.contains(&format!("width=\"{width}\" height=\"{height}\"")), "{svg}");
        svg.matches("data-id=\"c").count()
    };
    assert!(cells("400x400") < cells("900x500") && cells("900x500") < cells("1600x1000"));
    for size in ["900", "0x0", "ax500", "90000x500"] {
        let (status, _, error) = on_tree(&format!("draw --size {size}"), "(a)");
        assert!(status == 2 && error.contains("size"), "{size}: {error}");
    }
}

#[test]
fn a_level_is_drawn_kept_in_a_link_and_refused_where_there_is_none() {
    let prolog = |command: &str| {
        cellstep(&format!("{command} - --engine heap-trail --grain goal --step 2"), "p(a). p(b). ?- p(X).").1
    };
    let [memory, program, both] = ["memory", "program", "both"].map(|view| prolog(&format!("draw --view {view}")));
    let shown = [&memory, &program, &both].map(|svg| [">Proof", ">Heap"].map(|title| svg.contains(title)));
    assert_eq!((shown, prolog("draw")), ([[false, true], [true, false], [true, true]], memory));
    let search = prolog("draw --view both --tree search");
    assert_ne!(search, both);
    assert_eq!(cellstep(&format!("draw {}", prolog("link --view both --tree search").trim()), "").1, search);
    for (command, reason) in [("draw --view both", "only the memory view"), ("draw --view all", "memory")] {
        let (status, _, error) = on_tree(command, "(a)");
        assert!(status == 2 && error.contains(reason), "{error}");
    }
}

#[test]
fn by_address_is_drawn_kept_in_a_link_and_refused_where_there_are_no_addresses() {
    let by_address = on_tree("draw --by-address", SKETCH).1;
    assert!(by_address.contains("by address") && !on_tree("draw", SKETCH).1.contains("by address"));
    let link = on_tree("link --by-address", SKETCH).1;
    assert_eq!(cellstep(&format!("draw {}", link.trim()), "").1, by_address);
    for command in ["draw", "link"] {
        let (status, _, error) = cellstep(&format!("{command} - --engine graph-rewriting --by-address"), "a.");
        assert!(status == 2 && error.contains("address") && !error.contains("Usage"), "{error}");
    }
}
