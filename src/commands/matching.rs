//! `verdiff match`: prints the versions that a constraint accepts.

use std::io::{self, Write};
use std::path::PathBuf;
use std::slice;

use anyhow::Result;
use clap::Args;
use serde_json::{Value, json};
use verdiff_core::{Admission, Scheme};

use crate::flags::{ListFlags, help};
use crate::print::{self, BAD, GOOD, TextTable, shortened};
use crate::status::Status;
use crate::user_input;

/// Print the versions that a constraint accepts
///
/// Exits with 1 if it accepts none of them.
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff match -s maven '[1.0,2.0)' 1.5 2.0-rc1 2.0
  verdiff match -s npm --explain '^1.2.0' 1.3.0-beta 2.0.0
  verdiff match -s gradle '2.+' --available maven-metadata.xml")]
pub struct Arguments {
    /// A constraint as the tool writes it, such as '[1.0,2.0)' or '^1.2'
    constraint: String,
    /// The versions to test [default: a list on standard input]
    #[arg(value_name = "VERSION")]
    versions: Vec<String>,
    #[arg(short, long, help = help::SCHEME)]
    scheme: Scheme,
    /// Test the versions in this file
    #[arg(long, visible_alias = "file", value_name = "FILE", conflicts_with = "versions")]
    available: Option<PathBuf>,
    /// Also list the rejected versions, each with the part of the constraint that rejects it
    #[arg(long)]
    explain: bool,
    #[arg(from_global)]
    json: bool,
    #[command(flatten)]
    list: ListFlags,
}

/// A version, and the clause and rule that reject it if any do.
type MatchResult<'a> = (&'a str, Option<(&'a str, &'static str)>);

pub fn run(arguments: &Arguments) -> Result<Status> {
    let Arguments { constraint, scheme, .. } = arguments;
    user_input::check_lengths([constraint])?;
    scheme.print_constraint(constraint).map_err(|error| user_input::scheme_error(scheme, error))?;
    let schemes = slice::from_ref(scheme);
    user_input::warn_if_not_ranges(schemes, slice::from_ref(constraint));
    user_input::note_preferences(schemes, slice::from_ref(constraint));
    let path = arguments.available.as_deref();
    let (versions, skipped) = arguments.list.valid_versions(&arguments.versions, path, schemes)?;

    let mut results = Vec::with_capacity(versions.len());
    for (version, admission) in versions.iter().zip(scheme.admit_each(constraint, &versions)?) {
        let context = || format!("{scheme}, on {}", shortened(version));
        results.push(
            match admission.map_err(|error| user_input::scheme_error(&context(), error))? {
                Admission::Accepted => (version.as_str(), None),
                Admission::Rejected { clause, rule } => {
                    (version.as_str(), Some((constraint.get(clause).unwrap_or(constraint), rule)))
                }
            },
        );
    }
    let accepted = results.iter().filter(|(_, rejection)| rejection.is_none());
    let accepted: Vec<_> = accepted.map(|(version, _)| *version).collect();
    if arguments.json {
        let rejected = results.iter().filter_map(|(version, rejection)| {
            let (clause, rule) = (*rejection)?;
            let code = verdiff_core::rule_code(rule);
            Some(json!({"version": version, "clause": clause, "rule": rule, "rule_code": code}))
        });
        print::json::document(&json!({
            "scheme": scheme.to_string(),
            "constraint": constraint,
            "accepted": accepted,
            "rejected": Value::from_iter(rejected),
            "skipped": skipped,
        }))?;
    } else if arguments.explain {
        print::text(|out| explain(out, &results))?;
    } else {
        print::lines(&accepted)?;
    }
    Ok(Status::fine_if(!accepted.is_empty()))
}

fn explain(out: &mut dyn Write, results: &[MatchResult]) -> io::Result<()> {
    let mut table = TextTable::default();
    for (version, rejection) in results {
        let verdict = match rejection {
            None => format!("{GOOD}accepted{GOOD:#}"),
            Some((clause, rule)) => {
                format!("{BAD}rejected{BAD:#} by {}: {rule}", shortened(clause))
            }
        };
        table.push([shortened(version), verdict]);
    }
    table.write(out, "")
}
