//! `--inputs`, `--versions` and `--quick`, alone and beside known findings.

use serde_json::Value;
use verdiff_corpus::shapes::bounds_of;
use verdiff_corpus::{Ecosystem, Question};

use crate::project::{Finished, Project, faulty_maven};
use crate::subject::{FakeSubject, InjectedFault, misreads};

crate::tests![
    a_subject_never_gets_an_input_outside_the_limits,
    findings_name_their_class_and_rank_by_it,
    witnesses_stay_inside_a_list,
    a_list_that_leaves_nothing_to_ask_is_an_error,
    part_of_a_replay_is_checked_against_the_answers_of_the_whole,
    pinning_part_of_a_replay_keeps_the_rest,
    a_run_with_limits_fixes_nothing_in_a_wider_baseline,
    a_finding_is_gone_only_if_all_its_accepted_cases_were_asked,
    a_very_long_version_of_a_list_is_not_minimized,
    a_quick_replay_asks_the_exported_cases,
];

/// Wrong only on odd inputs, which nobody publishes.
fn picky_maven() -> FakeSubject {
    FakeSubject::like("maven").with(InjectedFault::Refuses("..".into())).with(misreads("é", "e"))
}

fn diff(project: &Project, subject: &FakeSubject, flags: &str) -> Finished {
    let subject = project.install("subject.json", subject);
    project.run(&format!("diff maven {subject} --cases 300000 --timeout 120 {flags}"))
}

/// The witnesses and all the further cases of its findings.
fn cases(run: &Finished) -> Vec<Question> {
    let of_finding = |finding: &Value| -> Vec<Question> {
        let examples = finding["examples"].as_array().into_iter().flatten();
        let all = examples.chain([finding, &finding["published"], &finding["realistic"]]);
        all.filter_map(|case| serde_json::from_value(case["request"].clone()).ok()).collect()
    };
    run.report["findings"].as_array().unwrap().iter().flat_map(of_finding).collect()
}

fn a_subject_never_gets_an_input_outside_the_limits() {
    let project = Project::small();
    let fragile = ["..", "é", "\0"].map(|odd| InjectedFault::CrashesOn(odd.into()));
    let fragile = fragile.into_iter().fold(FakeSubject::like("maven"), |it, fault| it.with(fault));
    project.check(&picky_maven(), "").exits(1);
    for class in ["realistic", "published"] {
        let flags = format!("--inputs {class}");
        project.check(&fragile, &flags).exits(0).prints(&format!("{class} inputs only"));
        diff(&project, &fragile, &flags).exits(0);

        // Minimizing a finding must stay within the limits too.
        let run =
            diff(&project, &fragile.with(misreads("rc", "sp")).with(misreads("9", "1")), &flags);
        assert!(run.new_findings().iter().all(|it| it.get("mishap").is_none()), "{}", run.printed);
        let is_published = |it: &Question| it.versions().iter().all(|it| Ecosystem::Jvm.has(it));
        assert!(class != "published" || cases(&run).iter().all(is_published), "{}", run.printed);
        run.exits(1);
    }
}

fn findings_name_their_class_and_rank_by_it() {
    let subject = picky_maven().with(misreads("-ea", "-alpha")).with(misreads("RELEASE", "RC"));
    let run = Project::of("maven").check(&subject, "--ops order").exits(1).prints("class  ");
    let mut classes: Vec<_> = run.new_findings().iter().map(|it| it["class"].clone()).collect();
    classes.dedup();
    assert_eq!(classes, ["published", "realistic", "odd"], "{}", run.printed);
}

fn witnesses_stay_inside_a_list() {
    let (project, list) =
        (Project::of("maven"), ["1", "1-a", "1-0RC", "1.1", "2.0-cr1", "2.0", "v1.2"]);
    project.write("versions.txt", &list.join("\n"));
    let differing = diff(&project, &faulty_maven(), "--versions versions.txt").exits(1);
    let violating = project.run("laws maven --cases 300000 --versions versions.txt");
    for run in [differing, violating.prints("transitivity").exits(0)] {
        for case in cases(&run) {
            let bounds = case.constraints().iter().flat_map(|it| bounds_of(it));
            let mut versions = case.versions().iter().map(String::as_str).chain(bounds);
            assert!(versions.all(|version| list.contains(&version)), "{case:?}");
        }
    }
    diff(&project, &picky_maven(), "--versions versions.txt")
        .exits(0)
        .prints("7 listed versions only");
}

fn a_list_that_leaves_nothing_to_ask_is_an_error() {
    let project = Project::of("maven");
    project.write("empty.txt", "\n");
    project.write("odd.txt", "1..2\n");
    project.run("laws maven --versions empty.txt").exits(2).prints("at least one version");
    project.run("laws maven --versions odd.txt --inputs realistic").exits(2).prints("is realistic");
    project.run("laws maven --versions missing.txt").exits(2).prints("missing.txt");
    project.run("check maven -s pub --inputs published").exits(2).prints("no case is left");
    project.run("check -s maven --quick --ops resolve").exits(2).prints("no case is left");
}

fn part_of_a_replay_is_checked_against_the_answers_of_the_whole() {
    let (project, subject) = (Project::small(), faulty_maven());
    project.write_known(&subject);
    for part in ["--quick", "--inputs realistic", "--inputs published --quick"] {
        let flags = format!("{part} --known known.json");
        let unchanged = project.check(&subject, &flags).passes_briefly();
        assert_eq!(unchanged.changed("unreviewed"), 0, "{part}");
        assert!(
            project.check(&subject.with(misreads("3", "5")), &flags).exits(1).changed("new") > 0
        );
    }
}

fn pinning_part_of_a_replay_keeps_the_rest() {
    let (project, subject) = (Project::small(), faulty_maven());
    let odd_regression = subject.with(InjectedFault::Refuses("..".into()));
    project.check(&subject, "--inputs realistic --write-known known.json");
    let run = project.check_known(&odd_regression).exits(0);
    assert!(run.changed("unreviewed_diverging") > 0 && !run.printed.contains("no answer, so"));

    project.write_known(&subject);
    let whole = project.json("known.json")["pinned"].clone();
    project.check(&odd_regression, "--inputs realistic --write-known known.json").exits(0);
    assert_eq!(project.json("known.json")["pinned"], whole);
    project.check_known(&odd_regression).exits(1);
}

fn a_run_with_limits_fixes_nothing_in_a_wider_baseline() {
    let project = Project::small();
    project.check(&picky_maven(), "--out old").exits(1);
    let run =
        project.check(&picky_maven(), "--inputs realistic --baseline old/report.json").exits(0);
    assert_eq!(run.report["fixed"], Value::Array(Vec::new()));
}

fn a_finding_is_gone_only_if_all_its_accepted_cases_were_asked() {
    let (project, limited) = (Project::small(), "--inputs realistic --known known.json");
    let subject = picky_maven().with(misreads("cr", "crx"));
    project.write_known(&subject);
    project.check(&picky_maven(), limited).exits(0).prints("No findings");

    std::fs::remove_file(project.path("known.json")).unwrap();
    project.check(&subject, "--inputs realistic --write-known known.json");
    project.check(&picky_maven(), limited).exits(1).prints("no longer reproduces");
}

fn a_very_long_version_of_a_list_is_not_minimized() {
    let (project, long) = (Project::of("maven"), format!("1{}", ".0".repeat(5000)));
    project.write("versions.txt", &format!("1\n{long}\n"));
    let run =
        project.run("diff maven gradle --ops order --cases 100 --versions versions.txt").exits(1);
    assert!(run.new_witnesses()[0].versions().contains(&long));
}

fn a_quick_replay_asks_the_exported_cases() {
    let project = Project::of("maven");
    let vectors = project.export();
    let count = |op: &str| vectors[op].as_array().unwrap().iter();
    // The request for a pair of versions has four answers, and that for one version has one.
    let answers = |it: &Value| if it["left"] == it["right"] { 1 } else { 4 };
    let run =
        project.check(&FakeSubject::like("maven"), "--quick").exits(0).prints("test vectors only");
    let expected = count("order").map(answers).sum::<usize>() + count("match").count();
    assert_eq!(run.total("checked"), expected as u64);

    let last = count("match").next_back().unwrap();
    let texts = |field: &str| vec![last[field].as_str().unwrap().to_owned()];
    let case = Question::Match { constraints: texts("constraint"), versions: texts("version") };
    let wrong = FakeSubject::like("maven").with(InjectedFault::Answers(case, "E".into()));
    project.check(&wrong, "--quick").exits(1);
}
