//! Known-findings files as people keep them: old, edited, or damaged.

use serde_json::{Value, json};

use crate::project::{Project, faulty_maven};
use crate::subject::{FakeSubject, InjectedFault, misreads};

crate::tests![
    format_1_applies_with_a_note_and_is_upgraded_with_its_notes,
    notes_outlive_a_change_of_the_subject,
    a_fix_changes_only_the_lines_of_its_requests,
    a_malformed_file_is_explained_and_left_as_it_is,
];

fn entries(file: &mut Value) -> &mut Vec<Value> {
    file["known"].as_array_mut().unwrap()
}

fn annotate(file: &mut Value) {
    for (number, entry) in entries(file).iter_mut().enumerate() {
        (entry["note"], entry["upstream"]) = (json!(format!("note {number}")), json!("elsewhere"));
    }
}

fn format_1_applies_with_a_note_and_is_upgraded_with_its_notes() {
    let (project, subject) =
        (Project::small(), FakeSubject::like("maven").with(InjectedFault::Refuses("_".into())));
    project.write_known(&subject);
    project.edit("known.json", |file| {
        annotate(file);
        *file = json!({"format": 1, "known": file["known"]});
    });
    let old = project.json("known.json");
    project.check_known(&subject.with(misreads("sp", "rc"))).exits(1);

    project.write("copy.json", &old.to_string());
    project
        .check(&subject, "--shard 1/2 --write-known copy.json")
        .prints("without --ops, --shard, --inputs and --quick");

    let run = project.check_known(&subject).passes_briefly().prints("To make it exact: ");
    project.run(run.suggestion()).passes_briefly();
    let new = project.json("known.json");
    assert_eq!((&new["format"], &new["known"]), (&json!(2), &old["known"]));
    assert!(!project.check_known(&subject).passes_briefly().printed.contains("exact"));
}

fn notes_outlive_a_change_of_the_subject() {
    let (project, subject) = (Project::small(), faulty_maven());
    project.write_known(&subject);
    project.edit("known.json", annotate);
    let old = entries(&mut project.json("known.json")).clone();

    project.write_known(&subject.with(InjectedFault::Refuses("milestone".into()))).exits(1);
    let new = entries(&mut project.json("known.json")).clone();
    assert!(new.len() > old.len() && new.starts_with(&old));
}

fn a_fix_changes_only_the_lines_of_its_requests() {
    let (project, subject) = (Project::small(), faulty_maven());
    let case = serde_json::from_value(json!({"op": "order", "versions": ["1", "1"]})).unwrap();
    project.write_known(&subject.with(InjectedFault::Answers(case, "<".into())));
    let old = project.json("known.json")["pinned"]["maven@3.9.16 against cmd"].clone();
    let fixed = project.write_known(&subject).changed("fixed");
    let new = &project.json("known.json")["pinned"]["maven@3.9.16 against cmd"];

    let lines = old["answers"].as_object().unwrap();
    let changed = lines.iter().filter(|(id, line)| new["answers"][*id] != **line).count();
    assert!((1..=fixed as usize).contains(&changed) && changed < lines.len() / 2);
    assert_eq!(old["recorded"], new["recorded"]);
}

fn a_malformed_file_is_explained_and_left_as_it_is() {
    let (project, subject) = (Project::small(), faulty_maven());
    project.write_known(&subject);
    let good = project.read("known.json");
    let with = |pointer: &str, value: Value| {
        let mut file: Value = serde_json::from_str(&good).unwrap();
        *file.pointer_mut(pointer).unwrap() = value;
        format!("{file:#}")
    };
    for (contents, complaint) in [
        (String::new(), "it is empty"),
        ("[]".into(), "must be a JSON object"),
        (r#"{"known": []}"#.into(), r#"it has no "format""#),
        (r#"{"format": 1, "known": [],}"#.into(), "remove the comma"),
        (good[..good.len() / 2].into(), "it is cut off"),
        (
            good.replacen("  \"known\"", "<<<<<<< HEAD\n  \"known\"", 1),
            "line 3 starts a merge conflict",
        ),
        (with("/known", json!({})), r#""known" must be a list"#),
        (with("/known/1", json!({})), r#"entry 2 of "known" has no "affects""#),
        (with("/known/0/note", json!(7)), r#""note" of entry 1 of "known" must be text in quotes"#),
        (with("/known/0/request/op", json!("sort")), r#"is "sort", and must be one of "order""#),
        (with("/pinned/maven@3.9.16 against cmd/recorded/0", json!("eNo=")), "is damaged"),
        (project.read("out/report.json"), "it is a report, which goes with --baseline"),
    ] {
        project.write("known.json", &contents);
        for run in [project.check_known(&subject), project.write_known(&subject)] {
            let printed = run.exits(2).prints("known.json").prints(complaint).printed;
            assert!(!["struct", "invalid type", "EOF"].iter().any(|it| printed.contains(it)));
        }
        assert!(project.read("known.json") == contents);
    }
}
