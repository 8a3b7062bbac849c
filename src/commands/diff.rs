//! `verdiff diff`

use anyhow::{Result, ensure};
use clap::Args;
use verdiff_core::Scheme;
use verdiff_oracles::subject::SubjectName;
use verdiff_reports::Run;

use super::run_flags::{CONFLICTS_WITH_BEFORE, RunFlags, SearchFlags};
use crate::print::{self, ProgressBar};
use crate::status::Status;

/// Search for inputs on which two subjects disagree
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff diff maven gradle
  verdiff diff maven@3.6.3 maven@3.9.16 --ops order
  verdiff diff maven 'cmd:python3 my_adapter.py' --versions maven-metadata.xml
  verdiff diff real:maven 'cmd:python3 my_adapter.py' --time 60 --out report
  verdiff diff maven 'cmd:python3 new/adapter.py' --before 'cmd:python3 old/adapter.py'")]
pub struct Arguments {
    /// SCHEME, real:SCHEME or cmd:COMMAND
    #[arg(value_name = "SUBJECT")]
    first: SubjectName,
    /// The subject to compare it with
    #[arg(value_name = "SUBJECT")]
    second: SubjectName,
    /// Report only the cases on which this earlier build of the last SUBJECT agrees with the other
    #[arg(long, value_name = "OLD", conflicts_with_all = CONFLICTS_WITH_BEFORE)]
    before: Option<SubjectName>,
    /// The schemes whose inputs to try [default: those of the subjects]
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
        // A command always goes second, so that its known findings apply however the run is written.
        None => subjects.sort_by_key(|subject| is_command(subject)),
        Some(old) if is_command(old) && subjects.map(is_command) == [true, false] => {
            let [reference, new] = subjects;
            print::warning(&format!(
                "{reference} is taken for the reference, and {new} for the new build; \
                 the order is: diff REFERENCE NEW --before OLD"
            ));
        }
        Some(_) => {}
    }
    let mut schemes = arguments.schemes.clone();
    if schemes.is_empty() {
        schemes.extend(subjects.iter().filter_map(|subject| subject.scheme()));
        schemes.dedup();
    }
    ensure!(!schemes.is_empty(), "say with -s SCHEME which inputs the two commands should get");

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
