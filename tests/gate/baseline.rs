//! `check --baseline` is as exact as `check --known`.

use verdiff_corpus::Op;

use crate::desk::{Desk, faulty_maven, part_of_recording};
use crate::known::{right_cases, wrong_answer};
use crate::subject::{Fault, Subject};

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
    let desk = Desk::with(&recording);
    desk.check(&subject, "--out old").exits(1);
    desk.check(&subject, BASELINE).passes_briefly();
    for op in Op::ALL {
        let (case, right) = right_cases(&subject, &recording, op).pop().unwrap();
        let ran = desk.check(&subject.with(wrong_answer(&case, &right, |_| 0)), BASELINE).exits(1);
        assert_eq!([ran.new_cases(), ran.new_witnesses()], [[case.clone()], [case]]);
    }
}

fn a_fix_is_progress() {
    let desk = Desk::small();
    let old = desk.check(&faulty_maven(), "--out old");
    let ran = desk.check(&Subject::like("maven"), BASELINE).passes_briefly().says("Progress: ");
    assert_eq!(ran.changed("fixed"), old.total("diverged"));
    assert_eq!(ran.report["fixed"].as_array().unwrap().len(), old.new_findings().len());
}

fn many_crashes_hide_no_other_case() {
    let mut recording = part_of_recording(6);
    recording.exchanges.retain(|(question, _)| question.op() == Op::Order);
    let (desk, subject) = (Desk::with(&recording), faulty_maven());
    let crashing = subject.with(Fault::CrashesOn("a".into()));
    let mut cases = right_cases(&subject, &recording, Op::Order).into_iter();
    let (case, right) = cases.rfind(|(case, _)| !case.texts().any(|it| it.contains('a'))).unwrap();
    let regressed = crashing.with(wrong_answer(&case, &right, |_| 0));

    desk.check(&crashing, "--out old");
    assert_eq!(desk.check(&crashing, BASELINE).says("got no answer").exits(0).changed("fixed"), 0);
    assert_eq!(desk.check(&regressed, BASELINE).exits(1).new_cases(), std::slice::from_ref(&case));

    // A baseline that lost more does not overrule a file that has the answer.
    desk.accept(&crashing);
    let longest = case.texts().max_by_key(|text| text.len()).unwrap();
    desk.check(&crashing.with(Fault::CrashesOn(longest.into())), "--out old");
    let ran = desk.check(&regressed, &format!("{BASELINE} --known known.json"));
    assert_eq!(ran.exits(1).new_cases(), [case]);
}

fn merged_shards_are_judged_as_one_run() {
    let (desk, subject) = (Desk::small(), faulty_maven());
    let merged = |subject: &Subject, flags_of_shards: &str, flags: &str| {
        for shard in [1, 2] {
            desk.check(subject, &format!("--shard {shard}/2 --out {shard} {flags_of_shards}"));
        }
        desk.run(&format!("report merge 1 2 {flags}"))
    };
    merged(&subject, "", "--out old").exits(1);
    let regressed = subject.with(Fault::Refuses("beta".into()));
    let new = desk.check(&regressed, BASELINE).exits(1).changed("new");
    for flags_of_shards in [BASELINE, ""] {
        merged(&subject, flags_of_shards, BASELINE).passes_briefly();
        assert_eq!(merged(&regressed, flags_of_shards, BASELINE).exits(1).changed("new"), new);
    }
}

fn a_baseline_without_answers_applies_with_a_note() {
    let (desk, subject) = (Desk::small(), Subject::like("maven").with(Fault::Refuses("_".into())));
    desk.check(&subject, "--out old");
    desk.edit("old/report.json", |report| {
        report["runs"][0].as_object_mut().unwrap().remove("pinned").unwrap();
    });
    desk.check(&subject, BASELINE)
        .passes_briefly()
        .says("pins no answers")
        .says("an exact baseline");
    desk.check(&faulty_maven(), BASELINE).exits(1);
}
