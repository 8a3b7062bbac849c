//! `--before` reports what the old build got right and the new one gets wrong.

use verdiff_corpus::Op;

use crate::known::{right_cases, wrong_answer};
use crate::project::{Finished, Project, faulty_maven, part_of_recording};
use crate::subject::{FakeSubject, InjectedFault, misreads};

crate::tests![
    a_search_passes_unchanged_code_on_any_seed,
    every_witness_was_right_and_is_wrong,
    a_fix_or_another_wrong_answer_passes,
    a_new_crash_or_a_dropped_operation_fails,
    a_replay_names_one_changed_answer,
    a_finding_is_reproduced_by_its_command,
];

fn diff(project: &Project, old: &FakeSubject, new: &FakeSubject, flags: &str) -> Finished {
    let (old, new) = (project.install("old.json", old), project.install("new.json", new));
    project.run(&format!("diff maven {new} --before {old} --cases 60000 --timeout 120 {flags}"))
}

fn a_search_passes_unchanged_code_on_any_seed() {
    let (project, subject) =
        (Project::of("maven"), faulty_maven().with(InjectedFault::CrashesOn("pre".into())));
    for seed in 1..=5 {
        let run = diff(&project, &subject, &subject, &format!("--seed {seed}")).passes_briefly();
        assert!(run.total("checked") > 20_000);
    }
}

fn every_witness_was_right_and_is_wrong() {
    let (project, old, maven) = (Project::of("maven"), faulty_maven(), FakeSubject::like("maven"));
    for regression in [
        misreads("-SNAPSHOT", ""),
        misreads("rc", "cr"),
        misreads(")", "]"),
        InjectedFault::Refuses("beta".into()),
    ] {
        let new = old.with(regression);
        for case in diff(&project, &old, &new, "").exits(1).new_witnesses() {
            let [right, old, new] = [&maven, &old, &new].map(|it| it.answer(&case).brief());
            assert!(old == right && new != right, "{case:?}");
        }
    }
}

fn a_fix_or_another_wrong_answer_passes() {
    let (project, maven) = (Project::of("maven"), FakeSubject::like("maven"));
    diff(&project, &faulty_maven(), &maven, "").passes_briefly();
    let refusing = maven.with(InjectedFault::Refuses("beta".into()));
    diff(&project, &refusing, &maven.with(misreads("beta", "sp")), "--ops order").passes_briefly();
}

fn a_new_crash_or_a_dropped_operation_fails() {
    let (project, old) = (Project::of("maven"), faulty_maven());
    diff(&project, &old, &old.with(InjectedFault::CrashesOn("alpha".into())), "")
        .exits(1)
        .prints("crash of yours");
    diff(&project, &old, &old.with(InjectedFault::LacksOp(Op::Match)), "")
        .exits(1)
        .prints("no longer lists");
}

fn a_replay_names_one_changed_answer() {
    let (recording, subject) = (part_of_recording(12), faulty_maven());
    let project = Project::with(&recording);
    let before = format!("--before {}", project.install("old.json", &subject));
    project.check(&subject, &before).passes_briefly();
    for op in Op::ALL {
        let (case, right) = right_cases(&subject, &recording, op).pop().unwrap();
        let run = project.check(&subject.with(wrong_answer(&case, &right, |_| 0)), &before);
        assert_eq!(run.exits(1).new_witnesses(), [case]);
    }
}

fn a_finding_is_reproduced_by_its_command() {
    let (project, old) = (Project::small(), faulty_maven());
    let new = old.with(misreads("rc", "cr"));
    project.write_known(&old);
    for run in [project.check_known(&new), diff(&project, &old, &new, "")] {
        let command = run.new_findings()[0]["reproduce"].as_str().unwrap();
        let again = project.run(command.strip_prefix("verdiff ").unwrap()).exits(1);
        assert!(again.new_witnesses().contains(&run.new_witnesses()[0]), "{}", again.printed);
    }
}
