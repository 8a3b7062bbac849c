//! `--jobs` changes nothing but the time.

use std::collections::HashSet;

use crate::desk::{Desk, faulty_maven};
use crate::subject::{Fault, Subject};

crate::tests![any_number_of_jobs_gives_the_same_report, every_copy_gets_work];

fn any_number_of_jobs_gives_the_same_report() {
    let desk = Desk::small();
    let old = desk.install("old.json", &Subject::like("maven"));
    let new = desk.install("new.json", &faulty_maven().with(Fault::CrashesOn("redhat".into())));
    for command in [
        format!("check {new} -s maven --recordings ."),
        format!("check {new} -s maven --recordings . --before {old}"),
        format!("diff maven {new} --cases 200000"),
        format!("laws {new} -s maven --cases 200000"),
    ] {
        let run =
            |jobs| desk.run(&format!("{command} --timeout 120 --jobs {jobs}")).exits(1).report;
        assert!(run(1) == run(3), "{command}");
    }
}

fn every_copy_gets_work() {
    let desk = Desk::small();
    desk.check(&Subject::like("maven").with(Fault::Signs("log".into())), "--jobs 3").exits(0);
    assert_eq!(desk.read("log").lines().collect::<HashSet<_>>().len(), 3);
}
