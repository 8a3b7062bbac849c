//! Runs the commands that the pages show, in a shell, as if a reader had pasted them.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::{ROOT, pages};

/// A search gets a number of cases in place of its time, so that no result depends on the machine.
const PRELUDE: &str = r#"exec 2>&1
verdiff() {
    case $1 in
        diff | laws | report) "$VERDIFF" "$@" --cases 5000 ;;
        *) "$VERDIFF" "$@" ;;
    esac
}
"#;

/// The files that the pages' commands expect to exist.
const FILES: [(&str, &str); 2] = [
    ("versions.txt", "1.0\n1.4\n1.6\n"),
    ("maven-metadata.xml", "<metadata><versions><version>1.0</version></versions></metadata>"),
];

/// Runs a shell command, and returns its exit status and all that it prints.
fn run(line: &str) -> (i32, String) {
    let folder = tempfile::tempdir().unwrap();
    for (name, contents) in FILES {
        fs::write(folder.path().join(name), contents).unwrap();
    }
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", &format!("{PRELUDE}{line}")]).current_dir(&folder).env_clear();
    shell.env("VERDIFF", env!("CARGO_BIN_EXE_verdiff"));
    let output = shell.env("PATH", Path::new(ROOT).join("tests/manual/bin")).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn each_command_in_the_readme_gives_its_kind_of_answer() {
    let readme = fs::read_to_string(Path::new(ROOT).join("README.md")).unwrap();
    let commands = |line: &str| match line.strip_prefix("cargo run --release -- ") {
        Some(arguments) => vec![format!("verdiff {arguments}")],
        None if line.starts_with("| ") => {
            line.split('`').filter(|it| it.starts_with("verdiff ")).map(String::from).collect()
        }
        None => Vec::new(),
    };
    let shown: Vec<_> = readme.lines().flat_map(commands).collect();
    let expected = [
        ("verdiff check", 0, "No findings"),
        ("verdiff compare", 0, "an extra word lowers a version"),
        ("verdiff resolve", 0, "decides the result"),
        ("verdiff audit", 0, "No problems in 1 version"),
        ("verdiff check 'cmd:", 0, "No findings"),
        ("verdiff export", 0, "maven@3.9.16.vectors.csv"),
        ("verdiff diff maven 'cmd:", 0, "counting only the cases"),
        ("verdiff diff", 1, "new finding"),
        ("verdiff laws", 0, "known law finding"),
        ("verdiff report", 0, "The core matches the real tools"),
    ];
    assert_eq!(shown.len(), expected.len(), "{shown:#?}");
    for (command, (start, expected_status, words)) in shown.iter().zip(expected) {
        let (status, printed) = run(command);
        assert!(command.starts_with(start), "{command}");
        assert!(status == expected_status && printed.contains(words), "{command}\n{printed}");
    }
}

/// In a `console` block, a last line of `...` stands for the rest of the output.
#[test]
fn each_console_block_shows_what_is_printed() {
    let mut replayed = 0;
    for (page, text) in pages() {
        let blocks = text.split("```console").skip(1).map(|it| it.split("```").next().unwrap());
        for session in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let (command, shown) = session.split_once('\n').unwrap_or((session, ""));
            let printed = run(command).1;
            let agrees = match shown.trim_end().strip_suffix("...") {
                Some(start) => printed.starts_with(start.trim_end()),
                None => printed.trim_end() == shown.trim_end(),
            };
            assert!(agrees, "{}: {command}\nshown:\n{shown}\nprinted:\n{printed}", page.display());
            replayed += 1;
        }
    }
    assert!(replayed > 20);
}
