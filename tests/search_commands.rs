//! End-to-end tests of `check`, `diff`, `laws`, `record` and `serve`.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};
use verdiff_core::Scheme;
use verdiff_reports::KnownFindings;

fn verdiff(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_verdiff"));
    command.current_dir(folder).args(arguments.split(' '));
    command
}

fn run(folder: &Path, arguments: &str) -> (i32, String) {
    let Output { status, stdout, stderr } = verdiff(folder, arguments).output().unwrap();
    (status.code().unwrap(), String::from_utf8([stdout, stderr].concat()).unwrap())
}

#[test]
fn check_works_from_any_folder_and_marks_what_has_no_tool() {
    let folder = tempfile::tempdir().unwrap();
    let (status, printed) = run(folder.path(), "check -s maven -s pub --out out");
    let row = |name: &str| printed.lines().find(|line| line.starts_with(name)).unwrap();

    assert_eq!(status, 0, "{printed}");
    assert!(row("maven").contains("3.9.16") && !row("maven").contains("published"));
    assert!(row("pub").ends_with("0  published rules only"));
    assert!(
        ["json", "csv"].iter().all(|it| folder.path().join(format!("out/report.{it}")).is_file())
    );
}

#[test]
fn the_same_seed_and_cases_give_the_same_report() {
    let search = |seed| {
        run(Path::new("."), &format!("diff maven gradle --json --cases 20000 --seed {seed}"))
    };
    let first = search(5);

    assert_eq!(first.0, 1);
    assert_eq!(first, search(5));
    assert_ne!(first, search(6));
}

#[test]
fn a_known_finding_passes_until_it_stops_reproducing() {
    let folder = tempfile::tempdir().unwrap();
    let diff = |flags: &str| {
        let case = r#"{"op":"order","versions":["1.x","1-x"]}"#;
        run(folder.path(), &format!("diff maven maven@3.6.3 --case {case} {flags}"))
    };
    assert_eq!(diff("--write-known known.json").0, 1);
    assert_eq!(diff("--known known.json").0, 0);

    let path = folder.path().join("known.json");
    let mut known: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
    let mut gone = known["known"][0].clone();
    gone["request"]["versions"] = json!(["1", "2"]);
    known["known"].as_array_mut().unwrap().push(gone);
    fs::write(&path, known.to_string()).unwrap();
    let (status, printed) = diff("--known known.json");
    assert!(status == 1 && printed.contains("no longer reproduces"), "{printed}");
}

#[test]
fn the_catalogue_has_a_witness_for_each_law_that_a_scheme_declares_broken() {
    let catalogue = KnownFindings::built_in();
    for scheme in Scheme::all() {
        let entries: Vec<_> =
            catalogue.known.iter().filter(|it| it.affects.contains(&scheme.to_string())).collect();
        for law in scheme.abilities().modes.iter().flat_map(|mode| scheme.broken_laws(mode)) {
            assert!(
                entries.iter().any(|entry| entry.law.as_deref() == Some(law.name())),
                "{scheme} {law}"
            );
        }
        let (status, printed) = run(Path::new("."), &format!("laws {scheme} --cases 200000"));
        assert_eq!(status, 0, "{printed}");
    }
}

#[test]
fn a_missing_java_is_explained_and_the_old_recording_stays() {
    let folder = tempfile::tempdir().unwrap();
    let old = folder.path().join("maven@3.9.16.json");
    fs::write(&old, "old").unwrap();
    let mut record = verdiff(folder.path(), "record -s maven --recordings .");
    let output = record.env("PATH", "").env("VERDIFF_CACHE", folder.path()).output().unwrap();

    assert_eq!(output.status.code(), Some(3));
    assert!(String::from_utf8_lossy(&output.stderr).contains("install a JDK"));
    assert_eq!(fs::read_to_string(old).unwrap(), "old");
}

#[test]
fn serve_refuses_what_is_malformed_or_past_a_limit_and_goes_on() {
    let order = |versions: Vec<String>| json!({"op": "order", "versions": versions}).to_string();
    let exchanges = [
        (
            r#"{"op":"hello","protocol":1}"#.to_owned(),
            r#"{"protocol":1,"name":"coursier","release":"2.1.25","ops":["order","match","resolve"]}"#,
        ),
        ("not json".to_owned(), r#"{"error":"not JSON"#),
        (r#"{"op":"match","versions":[]}"#.to_owned(), r#"{"error":"bad request"#),
        (order(vec!["1".repeat(65_537)]), r#"{"error":"a string of 65537 bytes"#),
        (order(vec!["1".to_owned(); 10_001]), r#"{"error":"100020001 cells"#),
        (" ".repeat((64 << 20) + 9), r#"{"error":"the line is past"#),
        (
            r#"{"op":"order","versions":["1.0","1.0-rc1"],"new":1}"#.to_owned(),
            r#"{"rows":["=>","<="]}"#,
        ),
        (
            r#"{"op":"match","constraints":["[1,2)","[2,)"],"versions":["1.5","2"]}"#.to_owned(),
            r#"{"rows":["10","01"]}"#,
        ),
        (
            r#"{"op":"resolve","constraints":["[1.0,2.0)","1.4"],"available":["1.4","1.6"]}"#
                .to_owned(),
            r#"{"selected":"1.4"}"#,
        ),
        (
            r#"{"op":"resolve","constraints":["[1,2)","[3,4)"]}"#.to_owned(),
            r#"{"reconciled":null,"reason":"conflict"}"#,
        ),
    ];
    let mut serve = verdiff(Path::new("."), "serve -s coursier");
    let server = serve.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    for (request, _) in &exchanges {
        writeln!(server.stdin.as_ref().unwrap(), "{request}").unwrap();
    }
    let replies = String::from_utf8(server.wait_with_output().unwrap().stdout).unwrap();

    assert_eq!(replies.lines().count(), exchanges.len());
    for (reply, (_, expected)) in replies.lines().zip(&exchanges) {
        assert!(reply.starts_with(expected), "{reply}");
    }
}
