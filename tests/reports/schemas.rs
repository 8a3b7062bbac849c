//! Validates verdiff's real output against the JSON Schemas in `docs/schemas`.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use verdiff_oracles::serve::serve;

use crate::{PREVIEW, TestDir};

fn in_checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn read(path: &Path) -> Value {
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

fn schema_errors<'a>(schema: &str, documents: impl IntoIterator<Item = &'a Value>) -> Vec<String> {
    let (mut compiler, mut schemas) = (boon::Compiler::new(), boon::Schemas::new());
    for file in fs::read_dir(in_checkout("docs/schemas")).unwrap().map(Result::unwrap) {
        let address = format!("file:///{}", file.file_name().display());
        compiler.add_resource(&address, read(&file.path())).unwrap();
    }
    let index = compiler.compile(&format!("file:///{schema}"), &mut schemas).unwrap();
    let error = |document| schemas.validate(document, index).err().map(|it| format!("{it:#}"));
    documents.into_iter().filter_map(error).collect()
}

pub fn assert_valid<'a>(schema: &str, documents: impl IntoIterator<Item = &'a Value>) {
    let schema_errors = schema_errors(schema, documents);
    assert!(schema_errors.is_empty(), "{}", schema_errors.join("\n"));
}

#[test]
fn every_recording_is_valid() {
    let files = fs::read_dir(in_checkout("oracles/recordings")).unwrap();
    let paths = files.map(|file| file.unwrap().path()).filter(|it| it.extension().is_some());
    let recordings: Vec<_> = paths.map(|path| read(&path)).collect();
    assert_eq!(recordings.len(), verdiff_oracles::recording::recorded_schemes().len());
    assert_valid("recording.schema.json", &recordings);
}

#[test]
fn every_kind_of_reply_is_valid() {
    for request in [
        json!({"op": "hello", "protocol": 1}),
        json!({"op": "order", "versions": ["1.0", "1.0-rc1"]}),
        json!({"op": "match", "constraints": ["[1,2)", "[2,)"], "versions": ["1.5", "2"]}),
        json!({"op": "resolve", "constraints": ["[1,2)", "1.4"], "available": ["1.4"]}),
        json!({"op": "resolve", "constraints": ["[1,2)", "2.1"], "available": [], "depths": [2, 2]}),
        json!({"op": "resolve", "constraints": ["[1,3)", "[2,4)"]}),
        json!({"op": "resolve", "constraints": ["[1,2)", "[3,4)"]}),
        json!({"op": "resolve", "constraints": ["1"], "mode": "no such mode"}),
    ] {
        let mut reply = Vec::new();
        serve(&"coursier".parse().unwrap(), format!("{request}\n").as_bytes(), &mut reply).unwrap();
        let reply: Value = serde_json::from_slice(&reply).unwrap();
        assert_valid("protocol.schema.json", [&request, &reply]);
        let exchange = json!({"request": request, "reply": reply});
        assert_valid("protocol.schema.json#/$defs/exchange", [&exchange]);
    }
}

#[test]
fn known_findings_are_valid() {
    let dir = TestDir::new();
    dir.run(&format!("diff maven gradle {PREVIEW} --write-known known.json"));
    let written: Value = serde_json::from_str(&dir.read("known.json")).unwrap();
    assert_eq!(written["known"].as_array().unwrap().len(), 1);
    assert_valid("known.schema.json", [&written, &read(&in_checkout("reports/known.json"))]);
}

#[test]
fn pinned_answers_and_the_changes_since_are_valid() {
    let (dir, check) = (TestDir::new(), "check gradle -s maven --ops order");
    dir.report(&format!("{check} --shard 1/20 --write-known known.json"), "old");
    let mut written: Value = serde_json::from_str(&dir.read("known.json")).unwrap();
    assert_valid("known.schema.json", [&written]);

    let pinned = written["pinned"].as_object_mut().unwrap().values_mut().next().unwrap();
    pinned["answers"] = json!({});
    dir.write("known.json", &written);
    let (_, report) = dir.report(&format!("{check} --shard 1/10 --known known.json"), "new");
    let changes = &report["runs"][0]["changes"];
    assert!(changes["new_cases"].is_array() && changes["unreviewed_cases"].is_array());
}

#[test]
fn the_schemas_refuse_what_is_wrong() {
    let (_, report) = TestDir::new().report(&format!("diff maven gradle {PREVIEW}"), "out");
    let with = |pointer: &str, value: Value| {
        let mut changed = report.clone();
        *changed.pointer_mut(pointer).unwrap() = value;
        ("report.schema.json", changed)
    };
    let order = json!({"op": "order", "versions": ["1"]});
    for (schema, document) in [
        with("/format", json!(2)),
        with("/findings/0/kind", json!("law")),
        with("/findings/0/versions/0", json!(1.10)),
        with("/findings/0/request/op", json!("sort")),
        ("protocol.schema.json", json!({"rows": ["<x"]})),
        ("protocol.schema.json", json!({"selected": null})),
        (
            "protocol.schema.json#/$defs/exchange",
            json!({"request": order, "reply": {"rows": ["1"]}}),
        ),
        ("known.schema.json", json!({"format": 1, "known": [{"note": ""}]})),
        ("known.schema.json", json!({"format": 1, "known": [], "pinned": {}})),
        ("recording.schema.json", json!({"format": 1, "exchanges": []})),
    ] {
        assert_eq!(schema_errors(schema, [&document]).len(), 1, "{document}");
    }
}
