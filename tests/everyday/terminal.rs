//! What all commands have in common: help, colour, pipes, JSON and limits.

use std::process::Stdio;

use serde_json::Value;

use crate::{Captured, verdiff};

fn commands() -> Vec<String> {
    let help = Captured::of(&mut verdiff("--help")).stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = listed.map_while(|line| line.strip_prefix("  ")?.split(' ').next());
    names.filter(|name| !["", "help"].contains(name)).map(str::to_owned).collect()
}

#[test]
fn every_command_has_examples_a_json_flag_a_man_page_and_completions() {
    let pages = tempfile::tempdir().unwrap();
    assert_eq!(Captured::of(verdiff("man --out").arg(pages.path())).status, 0);
    let script = Captured::of(&mut verdiff("completions fish")).stdout;
    assert!(commands().len() >= 15 && script.contains("maven@3.6.3"));
    for command in commands() {
        let help = Captured::of(&mut verdiff(&format!("{command} --json --help")));
        assert!(help.status == 0 && help.stdout.contains("Example"), "{command}: {help:?}");
        assert!(pages.path().join(format!("verdiff-{command}.1")).is_file(), "{command}");
        assert!(script.contains(&format!("-a \"{command}\"")), "{command}");
    }
}

#[test]
fn json_is_one_document_wherever_the_flag_stands() {
    for command in [
        "compare 1.0 1",
        "sort -s maven cycle.txt",
        "match -s npm ^1 1.0.0",
        "resolve 1.0 1.1",
        "range [1,2)",
        "audit troubled.xml",
        "schemes",
        "doctor -s maven",
        "completions bash",
        "man",
        "check -s pub",
    ] {
        let [before, after] =
            [format!("--json {command}"), format!("{command} --json")].map(|line| {
                serde_json::from_str::<Value>(&Captured::of(&mut verdiff(&line)).stdout)
                    .expect(&line)
            });
        assert!(before.is_object() && before == after, "{command}");
    }
}

#[test]
fn a_mistyped_scheme_gets_a_suggestion_in_every_command() {
    for command in [
        "compare -s gradel 1 2",
        "sort -s gradel",
        "audit -s gradel",
        "schemes gradel",
        "serve -s gradel",
        "check gradel",
        "laws gradel@6.4.1",
        "diff maven real:gradel",
    ] {
        let run = Captured::of(&mut verdiff(command));
        assert!(
            run.status == 2 && run.stderr.contains("did you mean \"gradle\"?"),
            "{command}: {run:?}"
        );
    }
}

#[test]
fn colour_follows_the_terminal_and_no_color() {
    for (variables, is_coloured) in
        [(&[][..], false), (&["CLICOLOR_FORCE"], true), (&["CLICOLOR_FORCE", "NO_COLOR"], false)]
    {
        let variables = variables.iter().map(|name| (name, "1"));
        let run = Captured::of(verdiff("compare 1.0-preview 1.0").envs(variables));
        assert_eq!(run.stdout.contains('\u{1b}'), is_coloured);
    }
}

#[test]
fn a_closed_pipe_ends_quietly_with_the_commands_own_status() {
    for (command, status) in [
        ("sort -s maven clean.txt", 0),
        ("schemes --json", 0),
        ("completions bash", 0),
        ("man", 0),
        ("audit troubled.xml", 1),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = Captured::of(verdiff(command).stdout(Stdio::from(writer)));
        assert_eq!((run.status, run.stderr.as_str()), (status, ""), "{command}");
    }
}

#[test]
fn doctor_says_what_to_install() {
    let empty = tempfile::tempdir().unwrap();
    let mut doctor = verdiff("doctor -s npm");
    let run = Captured::of(doctor.env("PATH", empty.path()).env("VERDIFF_CACHE", empty.path()));
    assert_eq!(run.status, 3);
    for expected in ["needs node", "not on the PATH: install", "0 of 1 can run"] {
        assert!(run.stdout.contains(expected), "{run:?}");
    }
}

#[test]
fn what_is_past_a_limit_is_refused() {
    let long = "1".repeat(64 * 1024 + 1);
    let many: String = (0..10_001).map(|number| format!("{number}\n")).collect();
    for (input, command, limit) in [
        ("", format!("compare 1 {long}"), "64 KiB"),
        ("", format!("match -s maven {long} 1"), "64 KiB"),
        ("", format!("resolve {long}"), "64 KiB"),
        ("", format!("range {long}"), "64 KiB"),
        (&long, "sort -s gradle".to_owned(), "64 KiB"),
        (&long, "audit".to_owned(), "64 KiB"),
        (&many, "audit".to_owned(), "100 million cells"),
    ] {
        let run = Captured::on(input.as_bytes(), &mut verdiff(&command));
        assert_eq!((run.status, run.stdout.as_str()), (2, ""), "{command:.20}");
        assert!(run.stderr.contains(limit) && run.stderr.len() < 500, "{}", run.stderr);
    }
}

#[test]
fn serve_answers_a_request_past_a_limit_with_an_error_and_goes_on() {
    let order =
        |versions: &[&str]| serde_json::json!({"op": "order", "versions": versions}).to_string();
    let requests = [
        ("not JSON".to_owned(), "not JSON"),
        (order(&[&"1".repeat(64 * 1024 + 1)]), "64 KiB"),
        (order(&vec!["1"; 10_001]), "100 million"),
        (" ".repeat(64 * 1024 * 1024 + 1), "64 MiB"),
        (order(&["1", "2"]), r#"{"rows":["=<",">="]}"#),
    ];
    let input = requests.each_ref().map(|(request, _)| request.as_str()).join("\n");
    let run = Captured::on(input.as_bytes(), &mut verdiff("serve -s maven"));
    assert_eq!((run.status, run.stdout.lines().count()), (0, requests.len()));
    for (reply, (_, expected)) in run.stdout.lines().zip(requests) {
        assert!(reply.contains(expected), "{reply}");
    }
}
