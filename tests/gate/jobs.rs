//! `--jobs` changes nothing but the time.

use std::collections::HashSet;

use crate::project::{Project, faulty_maven};
use crate::subject::{FakeSubject, InjectedFault};

crate::tests![any_number_of_jobs_gives_the_same_report, every_copy_gets_work];

fn any_number_of_jobs_gives_the_same_report() {
    let project = Project::small();
    let old = project.install("old.json", &FakeSubject::like("maven"));
    let new = project
        .install("new.json", &faulty_maven().with(InjectedFault::CrashesOn("redhat".into())));
    for command in [
        format!("check {new} -s maven --recordings ."),
        format!("check {new} -s maven --recordings . --before {old}"),
        format!("diff maven {new} --cases 200000"),
        format!("laws {new} -s maven --cases 200000"),
    ] {
        let run =
            |jobs| project.run(&format!("{command} --timeout 120 --jobs {jobs}")).exits(1).report;
        assert!(run(1) == run(3), "{command}");
    }
}

fn every_copy_gets_work() {
    let project = Project::small();
    project
        .check(
            &FakeSubject::like("maven").with(InjectedFault::LogsProcessId("log".into())),
            "--jobs 3",
        )
        .exits(0);
    assert_eq!(project.read("log").lines().collect::<HashSet<_>>().len(), 3);
}
