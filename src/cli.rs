//! The list of commands.

use anyhow::Result;
use clap::{Parser, Subcommand};

use crate::commands::{
    audit, check, compare, completions, diff, doctor, export, laws, man, matching, range, record,
    report, resolve, schemes, serve, sort,
};
use crate::status::Status;

/// Finds out where implementations of version rules disagree
#[derive(Parser)]
#[command(version, arg_required_else_help = true, max_term_width = 100)]
#[command(after_help = "\
Examples:
  verdiff compare 1.0-preview 1.0                   Which is higher, for each tool?
  verdiff compare -s maven --explain 1.0-sp1 1.0.1  Why?
  verdiff resolve '[1.0,2.0)' 1.4 0.9 --explain     Which version wins, and why?
  verdiff audit maven-metadata.xml                  Are my published versions safe?
  verdiff check                                     Does verdiff answer as the real tools do?
  verdiff diff maven@3.6.3 maven@3.9.16             What changed between two releases?

Exit status:
  0  fine
  1  a negative answer: a new finding, a conflict, no match, a problem in an audit
  2  bad usage or input
  3  a tool is missing or a subject broke")]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print the result as one JSON document
    // Lets the flag stand before the command. Each command reads it as its own.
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
            Command::Completions(arguments) => completions::run(&arguments),
            Command::Man(arguments) => man::run(&arguments),
        }
    }
}
