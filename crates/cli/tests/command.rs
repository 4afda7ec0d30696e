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
    let utf16: Vec<u8> = "\u{feff}(木 ; x\r b)\r\n\x1a".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(on_tree("run", utf16).1, "(木 b)\n");
    assert!(on_tree("run", b"(\x96\xd8)").2.contains("not UTF-8"));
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
