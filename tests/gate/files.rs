//! Known-findings files as people keep them: old, edited, or damaged.

use serde_json::{Value, json};

use crate::desk::{Desk, faulty_maven};
use crate::subject::{Fault, Subject, misreads};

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
    let (desk, subject) = (Desk::small(), Subject::like("maven").with(Fault::Refuses("_".into())));
    desk.accept(&subject);
    desk.edit("known.json", |file| {
        annotate(file);
        *file = json!({"format": 1, "known": file["known"]});
    });
    let old = desk.json("known.json");
    desk.gate(&subject.with(misreads("sp", "rc"))).exits(1);

    desk.write("copy.json", &old.to_string());
    desk.check(&subject, "--shard 1/2 --write-known copy.json")
        .says("without --ops, --shard, --inputs and --quick");

    let ran = desk.gate(&subject).passes_briefly().says("To make it exact: ");
    desk.run(ran.suggestion()).passes_briefly();
    let new = desk.json("known.json");
    assert_eq!((&new["format"], &new["known"]), (&json!(2), &old["known"]));
    assert!(!desk.gate(&subject).passes_briefly().printed.contains("exact"));
}

fn notes_outlive_a_change_of_the_subject() {
    let (desk, subject) = (Desk::small(), faulty_maven());
    desk.accept(&subject);
    desk.edit("known.json", annotate);
    let old = entries(&mut desk.json("known.json")).clone();

    desk.accept(&subject.with(Fault::Refuses("milestone".into()))).exits(1);
    let new = entries(&mut desk.json("known.json")).clone();
    assert!(new.len() > old.len() && new.starts_with(&old));
}

fn a_fix_changes_only_the_lines_of_its_requests() {
    let (desk, subject) = (Desk::small(), faulty_maven());
    let case = serde_json::from_value(json!({"op": "order", "versions": ["1", "1"]})).unwrap();
    desk.accept(&subject.with(Fault::Answers(case, "<".into())));
    let old = desk.json("known.json")["pinned"]["maven@3.9.16 against cmd"].clone();
    let fixed = desk.accept(&subject).changed("fixed");
    let new = &desk.json("known.json")["pinned"]["maven@3.9.16 against cmd"];

    let lines = old["answers"].as_object().unwrap();
    let changed = lines.iter().filter(|(id, line)| new["answers"][*id] != **line).count();
    assert!((1..=fixed as usize).contains(&changed) && changed < lines.len() / 2);
    assert_eq!(old["recorded"], new["recorded"]);
}

fn a_malformed_file_is_explained_and_left_as_it_is() {
    let (desk, subject) = (Desk::small(), faulty_maven());
    desk.accept(&subject);
    let good = desk.read("known.json");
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
        (desk.read("out/report.json"), "it is a report, which goes with --baseline"),
    ] {
        desk.write("known.json", &contents);
        for ran in [desk.gate(&subject), desk.accept(&subject)] {
            let printed = ran.exits(2).says("known.json").says(complaint).printed;
            assert!(!["struct", "invalid type", "EOF"].iter().any(|it| printed.contains(it)));
        }
        assert!(desk.read("known.json") == contents);
    }
}
