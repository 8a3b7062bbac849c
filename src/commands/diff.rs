//! `verdiff diff`: searches for inputs on which two subjects disagree.

use anyhow::{Result, ensure};
use clap::Args;
use verdiff_core::Scheme;
use verdiff_oracles::subject::SubjectName;
use verdiff_reports::Run;

use crate::flags::{CONFLICTS_WITH_BEFORE, RunFlags, SearchFlags, help};
use crate::print::{self, ProgressBar};
use crate::status::Status;

/// Search for inputs on which two implementations disagree
///
/// Both get the same generated versions and constraints. Disagreements with the same cause are
/// reported together, as one finding. Exits with 1 if there is a new one.
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff diff maven gradle
  verdiff diff maven@3.6.3 maven@3.9.16 --ops order
  verdiff diff maven 'cmd:python3 my_adapter.py' --versions maven-metadata.xml
  verdiff diff real:maven 'cmd:python3 my_adapter.py' --time 60 --out report
  verdiff diff maven 'cmd:python3 new/adapter.py' --before 'cmd:python3 old/adapter.py'")]
pub struct Arguments {
    #[arg(value_name = "SUBJECT")]
    #[arg(help = format!("The first implementation{}", help::SUBJECT_FORMS))]
    first: SubjectName,
    /// The implementation to compare it with, written in the same way
    #[arg(value_name = "SUBJECT")]
    second: SubjectName,
    /// Report only regressions since OLD, an earlier build of the second SUBJECT
    ///
    /// The first SUBJECT is taken as right. A case is reported if OLD agrees with it and the second
    /// SUBJECT does not. OLD is written like a SUBJECT.
    #[arg(long, value_name = "OLD", conflicts_with_all = CONFLICTS_WITH_BEFORE)]
    before: Option<SubjectName>,
    /// Generate versions and constraints for this tool, such as maven; repeat for several [default:
    /// the tools that the SUBJECTs name]
    #[arg(short, long = "scheme", value_name = "SCHEME")]
    schemes: Vec<Scheme>,
    #[command(flatten)]
    search: SearchFlags,
    #[command(flatten)]
    run: RunFlags,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let mut subjects = [&arguments.first, &arguments.second];
    let before = arguments.before.as_ref();
    let is_command = |subject: &SubjectName| subject.scheme().is_none();
    match before {
        // A `cmd:` subject always goes second, so that its known findings apply in either order.
        None => subjects.sort_by_key(|subject| is_command(subject)),
        Some(old) if is_command(old) && subjects.map(is_command) == [true, false] => {
            let [reference, new] = subjects;
            print::warning(&format!(
                "{reference} is taken as the reference, and {new} as the new build; \
                 the arguments go in this order: diff REFERENCE NEW --before OLD"
            ));
        }
        Some(_) => {}
    }
    let mut schemes = arguments.schemes.clone();
    if schemes.is_empty() {
        schemes.extend(subjects.iter().filter_map(|subject| subject.scheme()));
        schemes.dedup();
    }
    ensure!(
        !schemes.is_empty(),
        "add -s SCHEME to say which tool's versions the two cmd: programs should get"
    );

    let mut run = Run::new(subjects.map(SubjectName::to_string).into(), &schemes);
    run.before = before.map(SubjectName::to_string);
    arguments.run.search("diff", run, arguments.search.plan()?, |plan, settings| {
        let started = [subjects[0].start(settings)?, subjects[1].start(settings)?];
        let old = before.map(|old| old.start(settings)).transpose()?;
        let bar = ProgressBar::new("searching");
        let progress = |share| bar.set(share);
        match old {
            Some(old) => verdiff_search::diff_before(started, old, &schemes, plan, &progress),
            None => verdiff_search::diff(started, &schemes, plan, &progress),
        }
    })
}
