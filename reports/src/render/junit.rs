//! `junit.xml`: a test suite for each run. An operation without a failing finding is a test that
//! passes, a failing finding is a test that fails, and an accepted one is a test that is skipped.

use askama::Template;
use indexmap::IndexMap;
use verdiff_corpus::Op;

use crate::subject_names::run_key;
use crate::text::visible;
use crate::words::{counted, inputs, thousands};
use crate::{Finding, Report, Section};

#[derive(Template)]
#[template(path = "junit.xml")]
struct JunitFile {
    name: String,
    suites: IndexMap<String, Vec<JunitCase>>,
}

struct JunitCase {
    name: String,
    /// The XML element for its result: `failure`, `error` or `skipped`. `None` if it passed.
    element: Option<&'static str>,
    message: String,
    details: String,
}

impl JunitCase {
    fn new(name: &str, element: Option<&'static str>, message: &str, details: &[String]) -> Self {
        let lines: Vec<_> = details.iter().map(|line| visible(line)).collect();
        let (name, message) = (visible(name).into_owned(), visible(message).into_owned());
        Self { name, element, message, details: lines.join("\n") }
    }
}

impl JunitFile {
    fn add(&mut self, suite: &str, test: JunitCase) {
        self.suites.entry(visible(suite).into_owned()).or_default().push(test);
    }

    fn total(&self, element: &str) -> usize {
        self.suites.values().map(|tests| Self::count(tests, element)).sum()
    }

    /// Counts the tests with this result `element`, or all tests if it is empty.
    fn count(tests: &[JunitCase], element: &str) -> usize {
        tests.iter().filter(|test| element.is_empty() || test.element == Some(element)).count()
    }
}

impl Report {
    /// The contents of `junit.xml`.
    pub fn to_junit(&self) -> String {
        let name = format!("verdiff {}", visible(&self.command));
        let mut document = JunitFile { name, suites: IndexMap::new() };
        let failing = || self.findings.iter().filter(|finding| finding.fails());
        for run in &self.runs {
            let passes =
                |op: &Op| !failing().any(|it| it.subjects == run.subjects && it.cause.op == *op);
            for op in Op::ALL.into_iter().filter(|op| run.tally[*op].checked > 0).filter(passes) {
                let (checked, diverged) = (run.tally[op].checked, run.tally[op].diverged);
                let counts = format!(
                    "{} checked, {} diverged",
                    counted(checked, "answer"),
                    thousands(diverged)
                );
                document.add(
                    &run.subjects.join(" against "),
                    JunitCase::new(op.name(), None, "", &[counts]),
                );
            }
        }
        // A descriptive finding, such as two tools disagreeing, is a test only if it fails the run.
        let is_test =
            |it: &&Finding| it.fails() || !it.section.is_some_and(Section::is_descriptive);
        for finding in self.findings.iter().filter(is_test) {
            document.add(&finding.subjects.join(" against "), test_case_for(finding));
        }
        let lists = [
            ("new cases", "failure", self.new_cases()),
            ("cases not yet reviewed", "skipped", self.unreviewed_cases()),
        ];
        for (name, element, lists) in lists {
            for list in lists {
                let rows = std::iter::once(&list.headings).chain(&list.rows);
                let lines: Vec<_> = rows.map(|row| row.join(" | ")).collect();
                document.add("verdiff", JunitCase::new(name, Some(element), &list.caption, &lines));
            }
        }
        for known in &self.stale {
            let name = format!("known finding on {}", inputs(&known.request));
            let test =
                JunitCase::new(&name, Some("failure"), "no longer reproduces", &[known.title()]);
            document.add(&run_key(&known.affects), test);
        }
        if let Some(reason) = &self.cut_short {
            let lines: Vec<_> = reason.lines().map(String::from).collect();
            document.add("verdiff", JunitCase::new("the run", Some("error"), "cut short", &lines));
        }
        document.render().expect("rendering into memory cannot fail") + "\n"
    }
}

fn test_case_for(finding: &Finding) -> JunitCase {
    let case = &finding.witness;
    let answers =
        case.answers.iter().map(|(subject, it)| format!("{subject}: {}", case.in_words(it)));
    let mut details = vec![format!("input: {}", inputs(&case.request))];
    details.extend(answers.chain([format!("reproduce: {}", finding.reproduce)]));
    let name = format!("{} {}: {}", finding.kind.name(), finding.id, finding.summary());
    match finding.fails() {
        true => JunitCase::new(&name, Some("failure"), &case.in_one_line(), &details),
        false => JunitCase::new(&name, Some("skipped"), finding.status_label(), &details),
    }
}
