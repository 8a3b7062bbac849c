//! `check --baseline` fails on any single changed answer, as `check --known` does.

use verdiff_corpus::Op;

use crate::known::{right_cases, wrong_answer};
use crate::project::{Project, faulty_maven, part_of_recording};
use crate::subject::{FakeSubject, InjectedFault};

crate::tests![
    one_changed_answer_fails,
    a_fix_is_progress,
    many_crashes_hide_no_other_case,
    merged_shards_are_judged_as_one_run,
    a_baseline_without_answers_applies_with_a_note,
];

const BASELINE: &str = "--baseline old/report.json";

fn one_changed_answer_fails() {
    let (recording, subject) = (part_of_recording(12), faulty_maven());
    let project = Project::with(&recording);
    project.check(&subject, "--out old").exits(1);
    project.check(&subject, BASELINE).passes_briefly();
    for op in Op::ALL {
        let (case, right) = right_cases(&subject, &recording, op).pop().unwrap();
        let run =
            project.check(&subject.with(wrong_answer(&case, &right, |_| 0)), BASELINE).exits(1);
        assert_eq!([run.new_cases(), run.new_witnesses()], [[case.clone()], [case]]);
    }
}

fn a_fix_is_progress() {
    let project = Project::small();
    let old = project.check(&faulty_maven(), "--out old");
    let run =
        project.check(&FakeSubject::like("maven"), BASELINE).passes_briefly().prints("Progress: ");
    assert_eq!(run.changed("fixed"), old.total("diverged"));
    assert_eq!(run.report["fixed"].as_array().unwrap().len(), old.new_findings().len());
}

fn many_crashes_hide_no_other_case() {
    let mut recording = part_of_recording(6);
    recording.exchanges.retain(|(question, _)| question.op() == Op::Order);
    let (project, subject) = (Project::with(&recording), faulty_maven());
    let crashing = subject.with(InjectedFault::CrashesOn("a".into()));
    let mut cases = right_cases(&subject, &recording, Op::Order).into_iter();
    let (case, right) = cases.rfind(|(case, _)| !case.texts().any(|it| it.contains('a'))).unwrap();
    let regressed = crashing.with(wrong_answer(&case, &right, |_| 0));

    project.check(&crashing, "--out old");
    assert_eq!(
        project.check(&crashing, BASELINE).prints("got no answer").exits(0).changed("fixed"),
        0
    );
    assert_eq!(
        project.check(&regressed, BASELINE).exits(1).new_cases(),
        std::slice::from_ref(&case)
    );

    // The baseline has no answer for this case, but the known-findings file has, so it still fails.
    project.write_known(&crashing);
    let longest = case.texts().max_by_key(|text| text.len()).unwrap();
    project.check(&crashing.with(InjectedFault::CrashesOn(longest.into())), "--out old");
    let run = project.check(&regressed, &format!("{BASELINE} --known known.json"));
    assert_eq!(run.exits(1).new_cases(), [case]);
}

fn merged_shards_are_judged_as_one_run() {
    let (project, subject) = (Project::small(), faulty_maven());
    let merged = |subject: &FakeSubject, flags_of_shards: &str, flags: &str| {
        for shard in [1, 2] {
            project.check(subject, &format!("--shard {shard}/2 --out {shard} {flags_of_shards}"));
        }
        project.run(&format!("report merge 1 2 {flags}"))
    };
    merged(&subject, "", "--out old").exits(1);
    let regressed = subject.with(InjectedFault::Refuses("beta".into()));
    let new = project.check(&regressed, BASELINE).exits(1).changed("new");
    for flags_of_shards in [BASELINE, ""] {
        merged(&subject, flags_of_shards, BASELINE).passes_briefly();
        assert_eq!(merged(&regressed, flags_of_shards, BASELINE).exits(1).changed("new"), new);
    }
}

fn a_baseline_without_answers_applies_with_a_note() {
    let (project, subject) =
        (Project::small(), FakeSubject::like("maven").with(InjectedFault::Refuses("_".into())));
    project.check(&subject, "--out old");
    project.edit("old/report.json", |report| {
        report["runs"][0].as_object_mut().unwrap().remove("pinned").unwrap();
    });
    project
        .check(&subject, BASELINE)
        .passes_briefly()
        .prints("pins no answers")
        .prints("an exact baseline");
    project.check(&faulty_maven(), BASELINE).exits(1);
}
