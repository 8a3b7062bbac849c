//! The top level of the command line: the list of commands, and the help that introduces them.

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};

use crate::commands::{
    audit, check, compare, completions, diff, doctor, export, laws, man, matching, range, record,
    report, resolve, schemes, serve, sort,
};
use crate::status::Status;

/// Compare versions as Maven, Gradle, npm and other tools do, and find where they disagree
#[derive(Parser)]
#[command(version, arg_required_else_help = true, max_term_width = 100)]
#[command(after_help = "\
Terms:
  scheme   One tool's version rules: maven, or maven@3.6.3 for a given release of the tool
  subject  An implementation to test: verdiff's own, a real tool, or your program
  finding  One cause of wrong or differing answers, shown with a small example

Examples:
  verdiff compare 1.0-preview 1.0                   Which is higher, for each tool?
  verdiff compare -s maven --explain 1.0-sp1 1.0.1  Why?
  verdiff resolve '[1.0,2.0)' 1.4 0.9 --explain     Which version wins, and why?
  verdiff audit maven-metadata.xml                  Are my published versions safe?
  verdiff check                                     Does verdiff answer as the real tools do?
  verdiff diff maven@3.6.3 maven@3.9.16             What changed between two releases?

Exit status:
  0  Success
  1  A negative answer: a new finding, a conflict, no match, or a problem in an audit
  2  Bad usage or input
  3  A real tool is missing, or a subject does not work at all
130  Stopped by Ctrl-C")]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print the result as one JSON document
    // Declared here so that it may come before the command. Each command has its own `json` field.
    #[arg(long, global = true)]
    json: bool,
}

#[derive(Subcommand)]
enum Command {
    Compare(compare::Arguments),
    Sort(sort::Arguments),
    Match(matching::Arguments),
    Resolve(resolve::Arguments),
    Range(range::Arguments),
    Audit(audit::Arguments),
    Check(check::Arguments),
    Diff(diff::Arguments),
    Laws(laws::Arguments),
    Export(export::Arguments),
    Record(record::Arguments),
    Report(report::Arguments),
    Serve(serve::Arguments),
    Schemes(schemes::Arguments),
    Doctor(doctor::Arguments),
    Completions(completions::Arguments),
    Man(man::Arguments),
}

impl Cli {
    pub fn run(self) -> Result<Status> {
        match self.command {
            Command::Compare(arguments) => compare::run(&arguments),
            Command::Sort(arguments) => sort::run(&arguments),
            Command::Match(arguments) => matching::run(&arguments),
            Command::Resolve(arguments) => resolve::run(&arguments),
            Command::Range(arguments) => range::run(&arguments),
            Command::Audit(arguments) => audit::run(&arguments),
            Command::Check(arguments) => check::run(&arguments),
            Command::Diff(arguments) => diff::run(&arguments),
            Command::Laws(arguments) => laws::run(&arguments),
            Command::Export(arguments) => export::run(&arguments),
            Command::Record(arguments) => record::run(&arguments),
            Command::Report(arguments) => report::run(&arguments),
            Command::Serve(arguments) => serve::run(&arguments),
            Command::Schemes(arguments) => schemes::run(&arguments),
            Command::Doctor(arguments) => doctor::run(&arguments),
            Command::Completions(arguments) => completions::run(&arguments, Self::command()),
            Command::Man(arguments) => man::run(&arguments, Self::command()),
        }
    }
}
