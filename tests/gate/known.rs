//! `check --known` fails on every regression, and on nothing else.

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use verdiff_corpus::{Op, Question};
use verdiff_oracles::protocol::Answer;
use verdiff_oracles::recording::Recording;

use crate::project::{Project, faulty_maven, part_of_recording};
use crate::subject::{FakeSubject, InjectedFault, misreads};

crate::tests![
    any_one_changed_answer_fails_and_is_named,
    unchanged_code_passes_and_leaves_the_file_as_it_is,
    a_snapshot_read_as_its_release_does_not_hide_behind_other_ties,
    no_witness_of_a_regression_is_an_accepted_case,
    another_wrong_answer_fails,
    an_answer_that_is_no_longer_given_fails,
    a_new_crash_fails_and_an_accepted_one_hides_no_other_case,
    a_partial_fix_is_progress,
    a_finding_that_is_wholly_gone_fails_until_the_file_is_updated,
    a_finding_hidden_by_a_regression_is_not_gone,
    a_run_of_some_operations_keeps_the_answers_to_the_others,
    a_subject_is_checked_against_published_rules_case_by_case,
    a_hundred_thousand_differences_fit_a_small_file,
];

/// The single cases of `op` that `subject` answers as they were recorded, each with that answer.
pub fn right_cases(
    subject: &FakeSubject,
    recording: &Recording,
    op: Op,
) -> Vec<(Question, String)> {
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
pub fn wrong_answer(
    case: &Question,
    right: &str,
    choice: impl FnOnce(usize) -> usize,
) -> InjectedFault {
    let mut answers = match case.op() {
        Op::Order => vec!["<", "=", ">", "!", "E"],
        Op::Match => vec!["1", "0", "!", "E"],
        Op::Resolve => case.versions().iter().map(String::as_str).chain(["404"]).collect(),
    };
    answers.retain(|answer| *answer != right);
    InjectedFault::Answers(case.clone(), answers[choice(answers.len())].to_owned())
}

fn any_one_changed_answer_fails_and_is_named() {
    let (recording, subject) = (part_of_recording(12), faulty_maven());
    let project = Project::with(&recording);
    assert!(project.write_known(&subject).exits(1).new_findings().len() >= 10);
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
        let run = project.check_known(&regressed).exits(1);
        prop_assert_eq!(run.new_cases(), std::slice::from_ref(case));
        prop_assert_eq!(run.new_witnesses(), std::slice::from_ref(case));
        run.prints(&verdiff_reports::words::inputs(case));
        Ok(())
    };
    TestRunner::new(config).run(&(0..3usize, any::<Index>(), any::<Index>()), holds).unwrap();
}

/// Each subject here differs from its scheme in so many ways that the grouping into findings is not
/// stable. The pinned answers must be.
fn unchanged_code_passes_and_leaves_the_file_as_it_is() {
    for (scheme, like) in [("npm", "cargo"), ("cargo", "npm"), ("rubygems", "pep440")] {
        let (project, subject) = (Project::of(scheme), FakeSubject::like(like));
        let differences = project.write_known(&subject).exits(1).total("diverged");
        let written = project.read("known.json");

        assert_eq!(project.check_known(&subject).passes_briefly().changed("accepted"), differences);
        project.write_known(&subject).passes_briefly().prints("is unchanged");
        assert!(project.read("known.json") == written);
    }
}

fn a_snapshot_read_as_its_release_does_not_hide_behind_other_ties() {
    let (project, subject) =
        (Project::of("maven --ops order"), faulty_maven().with(misreads("-a", "")));
    project.write_known(&subject);
    let run = project.check_known(&subject.with(misreads("-SNAPSHOT", ""))).exits(1);

    assert!(run.printed.starts_with("New: "), "{}", run.printed);
    let shows_it = |case: &Question| case.texts().any(|text| text.ends_with("-SNAPSHOT"));
    assert!(shows_it(&run.new_cases()[0]) && shows_it(&run.new_witnesses()[0]));
    assert!(run.new_witnesses()[0].texts().map(str::len).sum::<usize>() <= 14, "{}", run.printed);
}

fn no_witness_of_a_regression_is_an_accepted_case() {
    let (project, subject) = (Project::with(&part_of_recording(4)), faulty_maven());
    project.write_known(&subject);
    for regression in [
        misreads("-SNAPSHOT", ""),
        misreads("rc", "cr"),
        misreads("-", "_"),
        misreads(".0", ".00"),
        misreads(")", "]"),
        InjectedFault::Refuses("beta".into()),
    ] {
        let regressed = subject.with(regression);
        let witnesses = project.check_known(&regressed).exits(1).new_witnesses();
        assert!(!witnesses.is_empty());
        for case in witnesses {
            assert_ne!(subject.answer(&case).brief(), regressed.answer(&case).brief(), "{case:?}");
        }
    }
}

fn another_wrong_answer_fails() {
    let (recording, maven) = (part_of_recording(12), FakeSubject::like("maven"));
    let is_less = |(_, answer): &(Question, String)| answer == "<";
    let (case, _) = right_cases(&maven, &recording, Op::Order).into_iter().find(is_less).unwrap();
    let answering = |answer: &str| maven.with(InjectedFault::Answers(case.clone(), answer.into()));
    let project = Project::with(&recording);
    project.write_known(&answering("="));

    let run = project.check_known(&answering(">")).exits(1);
    let listed = &run.report["runs"][0]["changes"]["new_cases"][0];
    assert_eq!(["recorded", "answer", "before"].map(|it| &listed[it]), ["<", ">", "="]);
}

fn an_answer_that_is_no_longer_given_fails() {
    let (recording, subject) = (part_of_recording(12), faulty_maven());
    let project = Project::with(&recording);
    project.write_known(&subject);
    project
        .check_known(&subject.with(InjectedFault::LacksOp(Op::Match)))
        .exits(1)
        .prints("no longer lists `match`");

    // A subject may decline such a request, but not once it has answered it.
    let has_depths =
        |(case, _): &(Question, _)| matches!(case, Question::Resolve(it) if it.depths.is_some());
    let (case, _) =
        right_cases(&subject, &recording, Op::Resolve).into_iter().find(has_depths).unwrap();
    let declining = subject.with(InjectedFault::Declines(case.clone()));
    assert_eq!(project.check_known(&declining).exits(1).new_cases(), [case]);
    project.write_known(&declining);
    project.check_known(&declining).passes_briefly();
}

fn a_new_crash_fails_and_an_accepted_one_hides_no_other_case() {
    let (mut recording, subject) = (part_of_recording(3), faulty_maven());
    recording.exchanges.retain(|(question, _)| question.op() != Op::Resolve);
    let (project, crashing) =
        (Project::with(&recording), subject.with(InjectedFault::CrashesOn("alpha".into())));
    project.write_known(&subject);
    project.check_known(&crashing).exits(1).prints("crash of yours");

    project.write_known(&crashing).prints("got no answer");
    let crashes = |text: &str| text.contains("alpha");
    let cases = recording.exchanges.iter().flat_map(|(question, _)| question.single_cases());
    let lost = cases.filter(|case| case.versions().iter().any(|it| crashes(it))).count();
    assert_eq!(project.check_known(&crashing).passes_briefly().total("skipped"), lost as u64);

    // A wrong answer in place of the crash is a change too.
    project
        .check_known(&subject.with(InjectedFault::Refuses("alpha".into())))
        .exits(1)
        .prints("New: ");

    // The last matrix that it crashes on comes after many others.
    recording.exchanges.retain(|(question, _)| question.versions().iter().any(|it| crashes(it)));
    assert!(recording.exchanges.len() > 16);
    for op in [Op::Order, Op::Match] {
        let mut cases = right_cases(&subject, &recording, op).into_iter();
        let (case, right) = cases.rfind(|(case, _)| !case.texts().any(crashes)).unwrap();
        let regressed = crashing.with(wrong_answer(&case, &right, |_| 0));
        assert_eq!(project.check_known(&regressed).exits(1).new_cases(), [case]);
    }
}

fn a_partial_fix_is_progress() {
    let project = Project::of("maven --ops order");
    let subject = FakeSubject::like("maven").with(misreads("SNAPSHOT", "ga"));
    project.write_known(&subject);
    // The witness is fixed, and the other cases of its finding are not.
    let entry = project.json("known.json")["known"][0].clone();
    let recorded = right_cases(&FakeSubject::like("maven"), &part_of_recording(1), Op::Order);
    let other = recorded.into_iter().find(|(case, right)| subject.answer(case).brief() != *right);
    let (witness, (case, right)) = (entry["request"].clone(), other.unwrap());
    let right_answer = entry["answers"][0].as_str().unwrap().to_owned();
    let better = subject
        .with(InjectedFault::Answers(serde_json::from_value(witness).unwrap(), right_answer))
        .with(InjectedFault::Answers(case, right));

    let run = project
        .check_known(&better)
        .passes_briefly()
        .prints("Progress: ")
        .prints("Update the known-findings file: ");
    project.run(run.suggestion()).passes_briefly();
    assert_eq!(project.check_known(&better).passes_briefly().changed("fixed"), 0);
    assert_eq!(project.check_known(&subject).exits(1).changed("new"), run.changed("fixed"));
}

fn a_finding_that_is_wholly_gone_fails_until_the_file_is_updated() {
    let (project, subject) =
        (Project::small(), FakeSubject::like("maven").with(misreads("sp", "rc")));
    project.write_known(&subject.with(InjectedFault::Refuses("beta".into())));

    let run = project
        .check_known(&subject)
        .exits(1)
        .prints("no longer reproduces  refuses a version with `beta`");
    assert_eq!(run.changed("new"), 0);
    for shard in [1, 2] {
        let flags = format!("--known known.json --shard {shard}/2 --out {shard}");
        project.check(&subject, &flags).passes_briefly();
    }
    project
        .run("report merge 1 2")
        .exits(1)
        .prints("no longer reproduces  refuses a version with `beta`");

    project.run(run.suggestion());
    project.check_known(&subject).passes_briefly();
}

fn a_finding_hidden_by_a_regression_is_not_gone() {
    let (project, subject) =
        (Project::small(), FakeSubject::like("maven").with(misreads("sp", "rc")));
    project.write_known(&subject);
    let run = project.check_known(&subject.with(InjectedFault::Refuses("sp".into()))).exits(1);
    assert!(run.report["stale"].is_null(), "{}", run.printed);
}

fn a_run_of_some_operations_keeps_the_answers_to_the_others() {
    let (project, subject) = (Project::small(), faulty_maven());
    project.write_known(&subject);
    let written = project.read("known.json");
    for part in ["--ops order", "--shard 2/3"] {
        project.check(&subject, &format!("{part} --known known.json")).passes_briefly();
        project.check(&subject, &format!("{part} --write-known known.json")).passes_briefly();
        assert!(project.read("known.json") == written, "{part}");
    }
}

fn a_subject_is_checked_against_published_rules_case_by_case() {
    let (project, subject) = (Project::of("pub"), FakeSubject::like("npm"));
    project.write_known(&subject).exits(1);
    assert_ne!(project.check_known(&subject).passes_briefly().changed("accepted"), 0);
    project.check_known(&subject.with(InjectedFault::Refuses("+".into()))).exits(1).prints("New: ");
}

fn a_hundred_thousand_differences_fit_a_small_file() {
    let (project, subject) = (Project::of("maven"), FakeSubject::like("gradle"));
    assert!(project.write_known(&subject).total("diverged") >= 100_000);
    assert!(project.read("known.json").len() < 500_000);
}
