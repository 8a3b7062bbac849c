//! `verdiff match`

use std::io::{self, Write};
use std::path::PathBuf;
use std::slice;

use anyhow::Result;
use clap::Args;
use serde_json::{Value, json};
use verdiff_core::{Admission, Scheme};

use crate::input;
use crate::list_flags::ListFlags;
use crate::print::{self, BAD, GOOD, Table, brief};
use crate::status::Status;

/// Print the versions that a constraint accepts
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff match -s maven '[1.0,2.0)' 1.5 2.0-rc1 2.0
  verdiff match -s npm --explain '^1.2.0' 1.3.0-beta 2.0.0
  verdiff match -s gradle '2.+' --available maven-metadata.xml")]
pub struct Arguments {
    /// A constraint in the scheme's notation
    constraint: String,
    /// The versions to test [default: a list on standard input]
    #[arg(value_name = "VERSION")]
    versions: Vec<String>,
    /// The scheme to ask
    #[arg(short, long)]
    scheme: Scheme,
    /// Test the versions in this file
    #[arg(long, visible_alias = "file", value_name = "FILE", conflicts_with = "versions")]
    available: Option<PathBuf>,
    /// Show every version, and the clause that rejects it
    #[arg(long)]
    explain: bool,
    #[arg(from_global)]
    json: bool,
    #[command(flatten)]
    list: ListFlags,
}

/// A version, and the clause and rule that reject it if any do.
type Verdict<'a> = (&'a str, Option<(&'a str, &'static str)>);

pub fn run(arguments: &Arguments) -> Result<Status> {
    let Arguments { constraint, scheme, .. } = arguments;
    input::check_lengths([constraint])?;
    scheme.print_constraint(constraint).map_err(|error| input::unanswered(scheme, error))?;
    let schemes = slice::from_ref(scheme);
    input::warn_of_names(schemes, slice::from_ref(constraint));
    input::note_preferences(schemes, slice::from_ref(constraint));
    let path = arguments.available.as_deref();
    let (versions, skipped) = arguments.list.valid_versions(&arguments.versions, path, schemes)?;

    let mut verdicts = Vec::with_capacity(versions.len());
    for (version, admission) in versions.iter().zip(scheme.admit_each(constraint, &versions)?) {
        let subject = || format!("{scheme}, on {}", brief(version));
        verdicts.push(match admission.map_err(|error| input::unanswered(&subject(), error))? {
            Admission::Accepted => (version.as_str(), None),
            Admission::Rejected { clause, rule } => {
                (version.as_str(), Some((constraint.get(clause).unwrap_or(constraint), rule)))
            }
        });
    }
    let accepted = verdicts.iter().filter(|(_, objection)| objection.is_none());
    let accepted: Vec<_> = accepted.map(|(version, _)| *version).collect();
    if arguments.json {
        let rejected = verdicts.iter().filter_map(|(version, objection)| {
            objection
                .map(|(clause, rule)| json!({"version": version, "clause": clause, "rule": rule}))
        });
        print::json::document(&json!({
            "scheme": scheme.to_string(),
            "constraint": constraint,
            "accepted": accepted,
            "rejected": Value::from_iter(rejected),
            "skipped": skipped,
        }))?;
    } else if arguments.explain {
        print::text(|out| explain(out, &verdicts))?;
    } else {
        print::lines(&accepted)?;
    }
    Ok(Status::fine_if(!accepted.is_empty()))
}

fn explain(out: &mut dyn Write, verdicts: &[Verdict]) -> io::Result<()> {
    let mut table = Table::default();
    for (version, objection) in verdicts {
        let verdict = match objection {
            None => format!("{GOOD}accepted{GOOD:#}"),
            Some((clause, rule)) => format!("{BAD}rejected{BAD:#} by {}: {rule}", brief(clause)),
        };
        table.push([brief(version), verdict]);
    }
    table.write(out, "")
}
