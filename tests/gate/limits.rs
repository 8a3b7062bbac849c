//! `--inputs`, `--versions` and `--quick`, alone and beside known findings.

use serde_json::Value;
use verdiff_corpus::shapes::bounds_of;
use verdiff_corpus::{Ecosystem, Question};

use crate::desk::{Desk, Ran, faulty_maven};
use crate::subject::{Fault, Subject, misreads};

crate::tests![
    a_subject_is_never_put_an_input_outside_the_limits,
    findings_name_their_class_and_rank_by_it,
    witnesses_stay_inside_a_list,
    a_list_that_leaves_nothing_to_ask_is_an_error,
    part_of_a_replay_is_held_to_the_answers_of_the_whole,
    pinning_part_of_a_replay_keeps_the_rest,
    a_run_with_limits_fixes_nothing_in_a_wider_baseline,
    a_finding_is_gone_only_if_all_its_accepted_cases_were_put,
    a_very_long_version_of_a_list_is_not_shrunk,
    a_quick_replay_puts_the_exported_cases,
];

/// Right on all that people publish.
fn picky_maven() -> Subject {
    Subject::like("maven").with(Fault::Refuses("..".into())).with(misreads("é", "e"))
}

fn diff(desk: &Desk, subject: &Subject, flags: &str) -> Ran {
    let subject = desk.install("subject.json", subject);
    desk.run(&format!("diff maven {subject} --cases 300000 --timeout 120 {flags}"))
}

/// The witnesses and all the further cases of its findings.
fn cases(ran: &Ran) -> Vec<Question> {
    let of_finding = |finding: &Value| -> Vec<Question> {
        let examples = finding["examples"].as_array().into_iter().flatten();
        let all = examples.chain([finding, &finding["published"], &finding["realistic"]]);
        all.filter_map(|case| serde_json::from_value(case["request"].clone()).ok()).collect()
    };
    ran.report["findings"].as_array().unwrap().iter().flat_map(of_finding).collect()
}

fn a_subject_is_never_put_an_input_outside_the_limits() {
    let desk = Desk::small();
    let fragile = ["..", "é", "\0"].map(|odd| Fault::CrashesOn(odd.into()));
    let fragile = fragile.into_iter().fold(Subject::like("maven"), |it, fault| it.with(fault));
    desk.check(&picky_maven(), "").exits(1);
    for class in ["realistic", "published"] {
        let flags = format!("--inputs {class}");
        desk.check(&fragile, &flags).exits(0).says(&format!("{class} inputs only"));
        diff(&desk, &fragile, &flags).exits(0);

        // Shrinking a real fault must not stray either.
        let ran = diff(&desk, &fragile.with(misreads("rc", "sp")).with(misreads("9", "1")), &flags);
        assert!(ran.new_findings().iter().all(|it| it.get("mishap").is_none()), "{}", ran.printed);
        let is_published = |it: &Question| it.versions().iter().all(|it| Ecosystem::Jvm.has(it));
        assert!(class != "published" || cases(&ran).iter().all(is_published), "{}", ran.printed);
        ran.exits(1);
    }
}

fn findings_name_their_class_and_rank_by_it() {
    let subject = picky_maven().with(misreads("-ea", "-alpha")).with(misreads("RELEASE", "RC"));
    let ran = Desk::of("maven").check(&subject, "--ops order").exits(1).says("class  ");
    let mut classes: Vec<_> = ran.new_findings().iter().map(|it| it["class"].clone()).collect();
    classes.dedup();
    assert_eq!(classes, ["published", "realistic", "odd"], "{}", ran.printed);
}

fn witnesses_stay_inside_a_list() {
    let (desk, list) = (Desk::of("maven"), ["1", "1-a", "1-0RC", "1.1", "2.0-cr1", "2.0", "v1.2"]);
    desk.write("versions.txt", &list.join("\n"));
    let differing = diff(&desk, &faulty_maven(), "--versions versions.txt").exits(1);
    let lawless = desk.run("laws maven --cases 300000 --versions versions.txt");
    for ran in [differing, lawless.says("transitivity").exits(0)] {
        for case in cases(&ran) {
            let bounds = case.constraints().iter().flat_map(|it| bounds_of(it));
            let mut versions = case.versions().iter().map(String::as_str).chain(bounds);
            assert!(versions.all(|version| list.contains(&version)), "{case:?}");
        }
    }
    diff(&desk, &picky_maven(), "--versions versions.txt").exits(0).says("7 listed versions only");
}

fn a_list_that_leaves_nothing_to_ask_is_an_error() {
    let desk = Desk::of("maven");
    desk.write("empty.txt", "\n");
    desk.write("odd.txt", "1..2\n");
    desk.run("laws maven --versions empty.txt").exits(2).says("at least one version");
    desk.run("laws maven --versions odd.txt --inputs realistic").exits(2).says("is realistic");
    desk.run("laws maven --versions missing.txt").exits(2).says("missing.txt");
    desk.run("check maven -s pub --inputs published").exits(2).says("no case is left");
    desk.run("check -s maven --quick --ops resolve").exits(2).says("no case is left");
}

fn part_of_a_replay_is_held_to_the_answers_of_the_whole() {
    let (desk, subject) = (Desk::small(), faulty_maven());
    desk.accept(&subject);
    for part in ["--quick", "--inputs realistic", "--inputs published --quick"] {
        let flags = format!("{part} --known known.json");
        let unchanged = desk.check(&subject, &flags).passes_briefly();
        assert_eq!(unchanged.changed("unreviewed"), 0, "{part}");
        assert!(desk.check(&subject.with(misreads("3", "5")), &flags).exits(1).changed("new") > 0);
    }
}

fn pinning_part_of_a_replay_keeps_the_rest() {
    let (desk, subject) = (Desk::small(), faulty_maven());
    let odd_regression = subject.with(Fault::Refuses("..".into()));
    desk.check(&subject, "--inputs realistic --write-known known.json");
    let ran = desk.gate(&odd_regression).exits(0);
    assert!(ran.changed("unreviewed_diverging") > 0 && !ran.printed.contains("no answer, so"));

    desk.accept(&subject);
    let whole = desk.json("known.json")["pinned"].clone();
    desk.check(&odd_regression, "--inputs realistic --write-known known.json").exits(0);
    assert_eq!(desk.json("known.json")["pinned"], whole);
    desk.gate(&odd_regression).exits(1);
}

fn a_run_with_limits_fixes_nothing_in_a_wider_baseline() {
    let desk = Desk::small();
    desk.check(&picky_maven(), "--out old").exits(1);
    let ran = desk.check(&picky_maven(), "--inputs realistic --baseline old/report.json").exits(0);
    assert_eq!(ran.report["fixed"], Value::Array(Vec::new()));
}

fn a_finding_is_gone_only_if_all_its_accepted_cases_were_put() {
    let (desk, limited) = (Desk::small(), "--inputs realistic --known known.json");
    let subject = picky_maven().with(misreads("cr", "crx"));
    desk.accept(&subject);
    desk.check(&picky_maven(), limited).exits(0).says("No findings");

    std::fs::remove_file(desk.path("known.json")).unwrap();
    desk.check(&subject, "--inputs realistic --write-known known.json");
    desk.check(&picky_maven(), limited).exits(1).says("no longer reproduces");
}

fn a_very_long_version_of_a_list_is_not_shrunk() {
    let (desk, long) = (Desk::of("maven"), format!("1{}", ".0".repeat(5000)));
    desk.write("versions.txt", &format!("1\n{long}\n"));
    let ran =
        desk.run("diff maven gradle --ops order --cases 100 --versions versions.txt").exits(1);
    assert!(ran.new_witnesses()[0].versions().contains(&long));
}

fn a_quick_replay_puts_the_exported_cases() {
    let desk = Desk::of("maven");
    let vectors = desk.export();
    let count = |op: &str| vectors[op].as_array().unwrap().iter();
    // The request for a pair of versions has four answers, and that for one version has one.
    let answers = |it: &Value| if it["left"] == it["right"] { 1 } else { 4 };
    let ran = desk.check(&Subject::like("maven"), "--quick").exits(0).says("test vectors only");
    let expected = count("order").map(answers).sum::<usize>() + count("match").count();
    assert_eq!(ran.total("checked"), expected as u64);

    let last = count("match").next_back().unwrap();
    let texts = |field: &str| vec![last[field].as_str().unwrap().to_owned()];
    let case = Question::Match { constraints: texts("constraint"), versions: texts("version") };
    let wrong = Subject::like("maven").with(Fault::Answers(case, "E".into()));
    desk.check(&wrong, "--quick").exits(1);
}
