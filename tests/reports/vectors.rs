//! The files of `verdiff export`.

use std::collections::HashSet;

use serde_json::Value;
use verdiff_core::Scheme;
use verdiff_corpus::{Generator, lexeme};
use verdiff_oracles::recording::Recording;

use crate::{TestDir, column, schemas};

fn export(dir: &TestDir, flags: &str) -> Value {
    let output = dir.run(&format!("export {flags} --json"));
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn the_vectors_are_few_valid_and_right() {
    for name in ["maven@3.6.3", "gradle", "npm", "pep440", "semver"] {
        let (scheme, dir): (Scheme, _) = (name.parse().unwrap(), TestDir::new());
        let file = export(&dir, &format!("-s {name}"));
        schemas::assert_valid("vectors.schema.json", [&file]);
        assert_eq!(file["release"], scheme.release());
        assert_eq!(file["sha256"], Recording::load(&scheme, None).unwrap().header.sha256);

        let [left, right, answers] =
            ["left", "right", "answer"].map(|it| column(&file["order"], it));
        for (at, answer) in answers.iter().enumerate() {
            let given = scheme.order_matrix(&[left[at], right[at]]).at(0, 1);
            assert_eq!(given.to_string(), *answer, "{name} {:?}", file["order"][at]);
        }
        let fields = ["constraint", "version", "answer"];
        let [constraints, versions, answers] = fields.map(|it| column(&file["match"], it));
        for (at, answer) in answers.iter().enumerate() {
            let given = scheme.match_matrix(&[constraints[at]], &[versions[at]]).at(0, 0);
            assert_eq!(given.to_string(), *answer, "{name} {:?}", file["match"][at]);
        }
        let pairs = left.iter().zip(&right).map(|(one, other)| (one.min(other), one.max(other)));
        assert_eq!(pairs.collect::<HashSet<_>>().len(), left.len(), "{name} repeats a pair");
        assert!((3000..=5000).contains(&(left.len() + constraints.len())), "{name}");

        let words = left.iter().chain(&right).flat_map(|version| lexeme::split(version));
        let words: HashSet<_> = words.map(str::to_lowercase).collect();
        let keywords = Generator::new(&scheme).keywords().iter();
        let mut keywords = keywords.filter(|it| it.chars().all(char::is_alphabetic));
        assert_eq!(keywords.find(|it| !words.contains(**it)), None, "{name}");
    }
}

#[test]
fn the_csv_has_the_same_cases_exactly() {
    let dir = TestDir::new();
    assert!(dir.run("export -s npm").status.success());
    let file: Value = serde_json::from_str(&dir.read("npm@7.8.6.vectors.json")).unwrap();
    assert_eq!(file, export(&dir, "-s npm"));

    let text = dir.read("npm@7.8.6.vectors.csv");
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let headings = reader.headers().unwrap().clone();
    let rows: Vec<_> = reader.records().map(Result::unwrap).collect();
    let of_op = |op| file[op].as_array().unwrap().iter().map(move |case| (op, case));
    let cases: Vec<_> = of_op("order").chain(of_op("match")).collect();
    assert_eq!(rows.len(), cases.len());
    for (row, (op, case)) in rows.iter().zip(cases) {
        assert_eq!(&row[0], op);
        for (heading, cell) in headings.iter().zip(row).skip(1) {
            let field = case.get(heading).or(file.get(heading)).and_then(Value::as_str);
            assert_eq!(cell, field.unwrap_or(""), "{heading} of {case}");
        }
    }
}

#[test]
fn the_inputs_can_be_limited_and_a_scheme_needs_a_tool() {
    let dir = TestDir::new();
    let file = export(&dir, "-s cargo --inputs realistic");
    let classes = ["order", "match"].into_iter().flat_map(|op| column(&file[op], "class"));
    assert_eq!(classes.collect::<HashSet<_>>(), ["published", "realistic"].into());

    let output = dir.run("export -s pub");
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("no recorded answers"));
}
