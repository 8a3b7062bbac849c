//! Checks that the recordings are complete, and that requests are only ever added to them.

use std::collections::HashSet;
use std::path::Path;

use sha2::{Digest, Sha256};
use verdiff_core::{Cell, Scheme};
use verdiff_corpus::{Ecosystem, Generator, Op, Question, lexeme};
use verdiff_oracles::protocol::{Answer, request_line};
use verdiff_oracles::recording::{self, Recording, recorded_schemes};

fn questions_of(recording: &Recording) -> Vec<Question> {
    recording.exchanges.iter().map(|(question, _)| question.clone()).collect()
}

/// Fails if a generator has changed and `verdiff record` has not been run since.
#[test]
fn each_recording_holds_the_questions_of_its_seed() {
    for scheme in recorded_schemes() {
        let recording = Recording::load(&scheme, None).unwrap();
        let recorded = questions_of(&recording);
        let generated = recording::questions(&scheme, recording.header.seed);

        let is_complete = recording::appended(recorded.clone(), generated) == recorded;
        assert!(is_complete, "run `verdiff record -s {scheme}`");
    }
}

#[test]
fn the_embedded_recordings_are_those_of_the_checkout() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("recordings");
    for scheme in recorded_schemes() {
        let [embedded, stored] = [None, Some(&*folder)].map(|it| Recording::load(&scheme, it));
        assert!(embedded.unwrap() == stored.unwrap(), "{scheme}");
    }
}

#[test]
fn each_recording_orders_its_published_versions_and_every_schemes_keywords() {
    let keywords = Scheme::all().into_iter().flat_map(|it| Generator::new(&it).keywords());
    let keywords: Vec<_> = keywords.filter(|it| it.chars().all(char::is_alphabetic)).collect();
    for scheme in recorded_schemes() {
        let mut questions = questions_of(&Recording::load(&scheme, None).unwrap());
        questions.retain(|question| question.op() == Op::Order);
        let versions: HashSet<_> = questions.iter().flat_map(Question::texts).collect();
        let words: HashSet<_> = versions.iter().flat_map(|it| lexeme::split(it)).collect();

        let published = Ecosystem::of(&scheme).published();
        assert_eq!(published.iter().find(|it| !versions.contains(*it)), None, "{scheme}");
        let missing = keywords.iter().find(|it| !words.contains(***it));
        assert_eq!(missing, None, "a new keyword: run `verdiff record`, which {scheme} needs too");
    }
}

#[test]
fn the_maven_recording_has_real_world_shapes() {
    let recording = Recording::load(&"maven".parse().unwrap(), None).unwrap();
    for (lower, higher) in [
        ("v1.2", "1.1"),
        ("1.0", "1.0-20240212.154637-91"),
        ("1.0", "1.0-14-gabcdef1"),
        ("1200", "1200.vb_abcdef012345"),
        ("17", "17-ea"),
    ] {
        let recorded = recording.exchanges.iter().find_map(|exchange| {
            let (Question::Order { versions }, Answer::Matrix(matrix)) = exchange else {
                return None;
            };
            let place = |version| versions.iter().position(|it| it == version);
            Some(matrix.at(place(lower)?, place(higher)?))
        });
        assert_eq!(recorded, Some(Cell::Less), "{lower} {higher}");
    }
}

/// Users' files pin answers to recorded questions, so none may be dropped, edited or moved.
#[test]
fn recordings_only_grow() {
    let known_states: Vec<_> = include_str!("recorded.txt").lines().collect();
    for scheme in recorded_schemes() {
        let (mut digest, mut states) = (Sha256::new(), Vec::new());
        for (at, question) in
            questions_of(&Recording::load(&scheme, None).unwrap()).iter().enumerate()
        {
            digest.update(request_line(question));
            states.push(format!(
                "{scheme} {} {}",
                at + 1,
                hex::encode(&digest.clone().finalize()[..8])
            ));
        }
        for line in known_states.iter().filter(|line| line.starts_with(&format!("{scheme} "))) {
            assert!(
                states.iter().any(|it| it == line),
                "the recording no longer starts as in: {line}"
            );
        }
        let latest = states.last().unwrap();
        assert!(known_states.contains(&&**latest), "add to oracles/tests/recorded.txt: {latest}");
    }
}

#[test]
fn new_questions_go_after_the_recorded_ones() {
    let order = |version: &str| Question::Order { versions: vec![version.into()] };
    let all = recording::appended(["3", "1"].map(order).into(), ["1", "2"].map(order).into());
    assert_eq!(all, ["3", "1", "2"].map(order));
}

#[test]
fn a_damaged_or_newer_recording_is_refused() {
    let header = r#""tool":"t","release":"1","package":"p","sha256":"0","calls":"c","seed":1"#;
    let with_rows = |rows: &str| {
        let exchange =
            format!(r#"{{"request":{{"op":"order","versions":["1"]}},"reply":{{"rows":{rows}}}}}"#);
        format!(r#"{{"format":1,{header},"exchanges":[{exchange}]}}"#)
    };
    assert!(Recording::parse(with_rows(r#"["="]"#).as_bytes()).is_ok());
    for (json, complaint) in [
        (with_rows(r#"["?"]"#), "reply 1 has the cell \"?\""),
        (with_rows("[]"), "reply 1 has 0 rows in place of 1"),
        (r#"{"format":2}"#.to_owned(), "it has format 2"),
    ] {
        assert!(Recording::parse(json.as_bytes()).unwrap_err().starts_with(complaint), "{json}");
    }
}
