//! `verdiff laws`: searches for inputs on which one subject contradicts itself.

use anyhow::{Context, Result};
use clap::Args;
use verdiff_core::Scheme;
use verdiff_oracles::subject::SubjectName;
use verdiff_reports::Run;

use crate::flags::{RunFlags, SearchFlags, help};
use crate::print::ProgressBar;
use crate::status::Status;

/// Search for inputs on which one implementation contradicts itself
///
/// A law is a property that any implementation should have. For example, a < b and b < c should
/// give a < c, and the order of requests should not change the selected version. Violations with
/// the same cause are reported together, as one finding. Exits with 1 if there is a new one.
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff laws maven
  verdiff laws real:gradle --no-catalogue --time 3
  verdiff laws 'cmd:node my_adapter.js' -s npm")]
pub struct Arguments {
    #[arg(help = format!("The implementation to test{}", help::SUBJECT_FORMS))]
    subject: SubjectName,
    /// Generate versions and constraints for this tool, such as maven [default: the tool that
    /// SUBJECT names]
    #[arg(short, long)]
    scheme: Option<Scheme>,
    #[command(flatten)]
    search: SearchFlags,
    #[command(flatten)]
    run: RunFlags,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let scheme = arguments.scheme.clone().or_else(|| arguments.subject.scheme());
    let scheme = scheme
        .context("add -s SCHEME to say which tool's versions your cmd: program should get")?;
    let run = Run::new(vec![arguments.subject.to_string()], std::slice::from_ref(&scheme));
    arguments.run.search("laws", run, arguments.search.plan()?, |plan, settings| {
        let subject = arguments.subject.start(settings)?;
        let bar = ProgressBar::new("searching");
        verdiff_search::laws(subject, &scheme, plan, &|share| bar.set(share))
    })
}
