//! `verdiff laws`

use anyhow::{Context, Result};
use clap::Args;
use verdiff_core::Scheme;
use verdiff_oracles::subject::SubjectName;
use verdiff_reports::Run;

use super::run_flags::{RunFlags, SearchFlags};
use crate::print::ProgressBar;
use crate::status::Status;

/// Search for inputs on which one subject contradicts itself
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff laws maven
  verdiff laws real:gradle --no-catalogue --time 3
  verdiff laws 'cmd:node my_adapter.js' -s npm")]
pub struct Arguments {
    /// SCHEME, real:SCHEME or cmd:COMMAND
    subject: SubjectName,
    /// The scheme whose inputs to try [default: that of the subject]
    #[arg(short, long)]
    scheme: Option<Scheme>,
    #[command(flatten)]
    search: SearchFlags,
    #[command(flatten)]
    run: RunFlags,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let scheme = arguments.scheme.clone().or_else(|| arguments.subject.scheme());
    let scheme = scheme.context("say with -s SCHEME which inputs the command should get")?;
    let run = Run::new(vec![arguments.subject.to_string()], std::slice::from_ref(&scheme));
    arguments.run.search("laws", run, arguments.search.plan()?, |plan, settings| {
        let subject = arguments.subject.start(settings)?;
        let bar = ProgressBar::new("searching");
        verdiff_search::laws(subject, &scheme, plan, &|share| bar.set(share))
    })
}
