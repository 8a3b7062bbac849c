//! `--before` reports what the old build got right and the new one gets wrong.

use verdiff_corpus::Op;

use crate::desk::{Desk, Ran, faulty_maven, part_of_recording};
use crate::known::{right_cases, wrong_answer};
use crate::subject::{Fault, Subject, misreads};

crate::tests![
    a_search_passes_unchanged_code_on_any_seed,
    every_witness_was_right_and_is_wrong,
    a_fix_or_another_wrong_answer_passes,
    a_new_crash_or_a_dropped_operation_fails,
    a_replay_names_one_changed_answer,
    a_finding_is_reproduced_by_its_command,
];

fn diff(desk: &Desk, old: &Subject, new: &Subject, flags: &str) -> Ran {
    let (old, new) = (desk.install("old.json", old), desk.install("new.json", new));
    desk.run(&format!("diff maven {new} --before {old} --cases 60000 --timeout 120 {flags}"))
}

fn a_search_passes_unchanged_code_on_any_seed() {
    let (desk, subject) = (Desk::of("maven"), faulty_maven().with(Fault::CrashesOn("pre".into())));
    for seed in 1..=5 {
        let ran = diff(&desk, &subject, &subject, &format!("--seed {seed}")).passes_briefly();
        assert!(ran.total("checked") > 20_000);
    }
}

fn every_witness_was_right_and_is_wrong() {
    let (desk, old, maven) = (Desk::of("maven"), faulty_maven(), Subject::like("maven"));
    for regression in [
        misreads("-SNAPSHOT", ""),
        misreads("rc", "cr"),
        misreads(")", "]"),
        Fault::Refuses("beta".into()),
    ] {
        let new = old.with(regression);
        for case in diff(&desk, &old, &new, "").exits(1).new_witnesses() {
            let [right, old, new] = [&maven, &old, &new].map(|it| it.answer(&case).brief());
            assert!(old == right && new != right, "{case:?}");
        }
    }
}

fn a_fix_or_another_wrong_answer_passes() {
    let (desk, maven) = (Desk::of("maven"), Subject::like("maven"));
    diff(&desk, &faulty_maven(), &maven, "").passes_briefly();
    let refusing = maven.with(Fault::Refuses("beta".into()));
    diff(&desk, &refusing, &maven.with(misreads("beta", "sp")), "--ops order").passes_briefly();
}

fn a_new_crash_or_a_dropped_operation_fails() {
    let (desk, old) = (Desk::of("maven"), faulty_maven());
    diff(&desk, &old, &old.with(Fault::CrashesOn("alpha".into())), "")
        .exits(1)
        .says("crash of yours");
    diff(&desk, &old, &old.with(Fault::Lacks(Op::Match)), "").exits(1).says("no longer lists");
}

fn a_replay_names_one_changed_answer() {
    let (recording, subject) = (part_of_recording(12), faulty_maven());
    let desk = Desk::with(&recording);
    let before = format!("--before {}", desk.install("old.json", &subject));
    desk.check(&subject, &before).passes_briefly();
    for op in Op::ALL {
        let (case, right) = right_cases(&subject, &recording, op).pop().unwrap();
        let ran = desk.check(&subject.with(wrong_answer(&case, &right, |_| 0)), &before);
        assert_eq!(ran.exits(1).new_witnesses(), [case]);
    }
}

fn a_finding_is_reproduced_by_its_command() {
    let (desk, old) = (Desk::small(), faulty_maven());
    let new = old.with(misreads("rc", "cr"));
    desk.accept(&old);
    for ran in [desk.gate(&new), diff(&desk, &old, &new, "")] {
        let command = ran.new_findings()[0]["reproduce"].as_str().unwrap();
        let again = desk.run(command.strip_prefix("verdiff ").unwrap()).exits(1);
        assert!(again.new_witnesses().contains(&ran.new_witnesses()[0]), "{}", again.printed);
    }
}
