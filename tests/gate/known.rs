//! `check --known` fails on every regression, and on nothing else.

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use verdiff_corpus::{Op, Question};
use verdiff_oracles::protocol::Answer;
use verdiff_oracles::recording::Recording;

use crate::desk::{Desk, faulty_maven, part_of_recording};
use crate::subject::{Fault, Subject, misreads};

crate::tests![
    any_one_changed_answer_fails_and_is_named,
    unchanged_code_passes_and_leaves_the_file_as_it_is,
    a_snapshot_read_as_its_release_does_not_hide_behind_other_ties,
    no_witness_of_a_regression_is_an_accepted_case,
    another_wrong_answer_fails,
    an_answer_that_is_no_longer_given_fails,
    a_new_crash_fails_and_an_accepted_one_hides_no_other_case,
    a_partial_fix_is_progress,
    a_finding_that_is_wholly_gone_fails_until_the_file_is_tightened,
    a_finding_that_a_regression_covers_is_not_gone,
    a_run_of_some_operations_keeps_the_answers_to_the_others,
    a_subject_is_held_to_published_rules_case_by_case,
    a_hundred_thousand_differences_fit_a_small_file,
];

/// The single cases of `op` that `subject` answers as they were recorded, each with that answer.
pub fn right_cases(subject: &Subject, recording: &Recording, op: Op) -> Vec<(Question, String)> {
    let of_exchange = |(question, recorded): &(Question, Answer)| match subject.answer(question) {
        Answer::Matrix(given) => {
            let Answer::Matrix(right) = recorded else { return Vec::new() };
            let cells = question.single_cases().zip(given.cells().iter().zip(right.cells()));
            let agreeing = cells.filter(|(_, (given, right))| given == right);
            agreeing.map(|(case, (cell, _))| (case, cell.to_string())).collect()
        }
        given if given == *recorded && given.is_given() => vec![(question.clone(), given.brief())],
        _ => Vec::new(),
    };
    recording.exchanges.iter().filter(|it| it.0.op() == op).flat_map(of_exchange).collect()
}

/// An answer to `case` other than the `right` one.
pub fn wrong_answer(case: &Question, right: &str, choice: impl FnOnce(usize) -> usize) -> Fault {
    let mut answers = match case.op() {
        Op::Order => vec!["<", "=", ">", "!", "E"],
        Op::Match => vec!["1", "0", "!", "E"],
        Op::Resolve => case.versions().iter().map(String::as_str).chain(["404"]).collect(),
    };
    answers.retain(|answer| *answer != right);
    Fault::Answers(case.clone(), answers[choice(answers.len())].to_owned())
}

fn any_one_changed_answer_fails_and_is_named() {
    let (recording, subject) = (part_of_recording(12), faulty_maven());
    let desk = Desk::with(&recording);
    assert!(desk.accept(&subject).exits(1).new_findings().len() >= 10);
    let right = Op::ALL.map(|op| right_cases(&subject, &recording, op));

    let config = Config {
        cases: 40,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    };
    let holds = |(op, case, answer): (usize, Index, Index)| {
        let (case, right) = case.get(&right[op]);
        let regressed = subject.with(wrong_answer(case, right, |count| answer.index(count)));
        let ran = desk.gate(&regressed).exits(1);
        prop_assert_eq!(ran.new_cases(), std::slice::from_ref(case));
        prop_assert_eq!(ran.new_witnesses(), std::slice::from_ref(case));
        ran.says(&verdiff_reports::words::inputs(case));
        Ok(())
    };
    TestRunner::new(config).run(&(0..3usize, any::<Index>(), any::<Index>()), holds).unwrap();
}

/// Each of these differs from the scheme in so many ways that the grouping is not stable.
fn unchanged_code_passes_and_leaves_the_file_as_it_is() {
    for (scheme, like) in [("npm", "cargo"), ("cargo", "npm"), ("rubygems", "pep440")] {
        let (desk, subject) = (Desk::of(scheme), Subject::like(like));
        let differences = desk.accept(&subject).exits(1).total("diverged");
        let written = desk.read("known.json");

        assert_eq!(desk.gate(&subject).passes_briefly().changed("accepted"), differences);
        desk.accept(&subject).passes_briefly().says("is unchanged");
        assert!(desk.read("known.json") == written);
    }
}

fn a_snapshot_read_as_its_release_does_not_hide_behind_other_ties() {
    let (desk, subject) = (Desk::of("maven --ops order"), faulty_maven().with(misreads("-a", "")));
    desk.accept(&subject);
    let ran = desk.gate(&subject.with(misreads("-SNAPSHOT", ""))).exits(1);

    assert!(ran.printed.starts_with("New: "), "{}", ran.printed);
    let shows_it = |case: &Question| case.texts().any(|text| text.ends_with("-SNAPSHOT"));
    assert!(shows_it(&ran.new_cases()[0]) && shows_it(&ran.new_witnesses()[0]));
    assert!(ran.new_witnesses()[0].texts().map(str::len).sum::<usize>() <= 14, "{}", ran.printed);
}

fn no_witness_of_a_regression_is_an_accepted_case() {
    let (desk, subject) = (Desk::with(&part_of_recording(4)), faulty_maven());
    desk.accept(&subject);
    for regression in [
        misreads("-SNAPSHOT", ""),
        misreads("rc", "cr"),
        misreads("-", "_"),
        misreads(".0", ".00"),
        misreads(")", "]"),
        Fault::Refuses("beta".into()),
    ] {
        let regressed = subject.with(regression);
        let witnesses = desk.gate(&regressed).exits(1).new_witnesses();
        assert!(!witnesses.is_empty());
        for case in witnesses {
            assert_ne!(subject.answer(&case).brief(), regressed.answer(&case).brief(), "{case:?}");
        }
    }
}

fn another_wrong_answer_fails() {
    let (recording, maven) = (part_of_recording(12), Subject::like("maven"));
    let is_less = |(_, answer): &(Question, String)| answer == "<";
    let (case, _) = right_cases(&maven, &recording, Op::Order).into_iter().find(is_less).unwrap();
    let answering = |answer: &str| maven.with(Fault::Answers(case.clone(), answer.into()));
    let desk = Desk::with(&recording);
    desk.accept(&answering("="));

    let ran = desk.gate(&answering(">")).exits(1);
    let listed = &ran.report["runs"][0]["changes"]["new_cases"][0];
    assert_eq!(["recorded", "answer", "before"].map(|it| &listed[it]), ["<", ">", "="]);
}

fn an_answer_that_is_no_longer_given_fails() {
    let (recording, subject) = (part_of_recording(12), faulty_maven());
    let desk = Desk::with(&recording);
    desk.accept(&subject);
    desk.gate(&subject.with(Fault::Lacks(Op::Match))).exits(1).says("no longer lists `match`");

    // A subject may decline such a request, but not once it has answered it.
    let has_depths =
        |(case, _): &(Question, _)| matches!(case, Question::Resolve(it) if it.depths.is_some());
    let (case, _) =
        right_cases(&subject, &recording, Op::Resolve).into_iter().find(has_depths).unwrap();
    let declining = subject.with(Fault::Declines(case.clone()));
    assert_eq!(desk.gate(&declining).exits(1).new_cases(), [case]);
    desk.accept(&declining);
    desk.gate(&declining).passes_briefly();
}

fn a_new_crash_fails_and_an_accepted_one_hides_no_other_case() {
    let (mut recording, subject) = (part_of_recording(3), faulty_maven());
    recording.exchanges.retain(|(question, _)| question.op() != Op::Resolve);
    let (desk, crashing) = (Desk::with(&recording), subject.with(Fault::CrashesOn("alpha".into())));
    desk.accept(&subject);
    desk.gate(&crashing).exits(1).says("crash of yours");

    desk.accept(&crashing).says("got no answer");
    let crashes = |text: &str| text.contains("alpha");
    let cases = recording.exchanges.iter().flat_map(|(question, _)| question.single_cases());
    let lost = cases.filter(|case| case.versions().iter().any(|it| crashes(it))).count();
    assert_eq!(desk.gate(&crashing).passes_briefly().total("skipped"), lost as u64);

    // A wrong answer in place of the crash is a change too.
    desk.gate(&subject.with(Fault::Refuses("alpha".into()))).exits(1).says("New: ");

    // The last matrix that it crashes on comes after many others.
    recording.exchanges.retain(|(question, _)| question.versions().iter().any(|it| crashes(it)));
    assert!(recording.exchanges.len() > 16);
    for op in [Op::Order, Op::Match] {
        let mut cases = right_cases(&subject, &recording, op).into_iter();
        let (case, right) = cases.rfind(|(case, _)| !case.texts().any(crashes)).unwrap();
        let regressed = crashing.with(wrong_answer(&case, &right, |_| 0));
        assert_eq!(desk.gate(&regressed).exits(1).new_cases(), [case]);
    }
}

fn a_partial_fix_is_progress() {
    let desk = Desk::of("maven --ops order");
    let subject = Subject::like("maven").with(misreads("SNAPSHOT", "ga"));
    desk.accept(&subject);
    // The witness is mended, and the other cases of its finding are not.
    let entry = desk.json("known.json")["known"][0].clone();
    let recorded = right_cases(&Subject::like("maven"), &part_of_recording(1), Op::Order);
    let other = recorded.into_iter().find(|(case, right)| subject.answer(case).brief() != *right);
    let (witness, (case, right)) = (entry["request"].clone(), other.unwrap());
    let right_answer = entry["answers"][0].as_str().unwrap().to_owned();
    let better = subject
        .with(Fault::Answers(serde_json::from_value(witness).unwrap(), right_answer))
        .with(Fault::Answers(case, right));

    let ran = desk.gate(&better).passes_briefly().says("Progress: ").says("Tighten the file: ");
    desk.run(ran.suggestion()).passes_briefly();
    assert_eq!(desk.gate(&better).passes_briefly().changed("fixed"), 0);
    assert_eq!(desk.gate(&subject).exits(1).changed("new"), ran.changed("fixed"));
}

fn a_finding_that_is_wholly_gone_fails_until_the_file_is_tightened() {
    let (desk, subject) = (Desk::small(), Subject::like("maven").with(misreads("sp", "rc")));
    desk.accept(&subject.with(Fault::Refuses("beta".into())));

    let ran =
        desk.gate(&subject).exits(1).says("no longer reproduces  refuses a version with `beta`");
    assert_eq!(ran.changed("new"), 0);
    for shard in [1, 2] {
        let flags = format!("--known known.json --shard {shard}/2 --out {shard}");
        desk.check(&subject, &flags).passes_briefly();
    }
    desk.run("report merge 1 2")
        .exits(1)
        .says("no longer reproduces  refuses a version with `beta`");

    desk.run(ran.suggestion());
    desk.gate(&subject).passes_briefly();
}

fn a_finding_that_a_regression_covers_is_not_gone() {
    let (desk, subject) = (Desk::small(), Subject::like("maven").with(misreads("sp", "rc")));
    desk.accept(&subject);
    let ran = desk.gate(&subject.with(Fault::Refuses("sp".into()))).exits(1);
    assert!(ran.report["stale"].is_null(), "{}", ran.printed);
}

fn a_run_of_some_operations_keeps_the_answers_to_the_others() {
    let (desk, subject) = (Desk::small(), faulty_maven());
    desk.accept(&subject);
    let written = desk.read("known.json");
    for part in ["--ops order", "--shard 2/3"] {
        desk.check(&subject, &format!("{part} --known known.json")).passes_briefly();
        desk.check(&subject, &format!("{part} --write-known known.json")).passes_briefly();
        assert!(desk.read("known.json") == written, "{part}");
    }
}

fn a_subject_is_held_to_published_rules_case_by_case() {
    let (desk, subject) = (Desk::of("pub"), Subject::like("npm"));
    desk.accept(&subject).exits(1);
    assert_ne!(desk.gate(&subject).passes_briefly().changed("accepted"), 0);
    desk.gate(&subject.with(Fault::Refuses("+".into()))).exits(1).says("New: ");
}

fn a_hundred_thousand_differences_fit_a_small_file() {
    let (desk, subject) = (Desk::of("maven"), Subject::like("gradle"));
    assert!(desk.accept(&subject).total("diverged") >= 100_000);
    assert!(desk.read("known.json").len() < 500_000);
}
