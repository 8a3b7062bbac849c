//! `verdiff compare`: says which of two versions is higher.

use std::cmp::Reverse;
use std::io::{self, Write};

use anyhow::{Result, bail};
use clap::Args;
use serde_json::{Value, json};
use verdiff_core::calver::Format;
use verdiff_core::{Cell, Error, Explanation, Scheme, Token};

use crate::print::{self, FAINT, NOTABLE, STRONG, TextTable, explanation, shortened};
use crate::status::Status;
use crate::user_input;

/// Say which of two versions is higher, according to one tool or all
///
/// With one -s, prints A < B, A = B or A > B. Otherwise prints a line for each tool, and marks the
/// answers that differ from the most common one.
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff compare 1.0-preview 1.0
  verdiff compare -s maven --explain 1.0-sp1 1.0.1
  verdiff compare -s maven@3.6.3 -s maven@3.9.16 1.x 1-x
  verdiff compare --calver YY.MM 0D.0M.YYYY 24.2 31.01.2024")]
pub struct Arguments {
    /// A version
    #[arg(value_name = "A")]
    left: String,
    /// The version to compare it with
    #[arg(value_name = "B")]
    right: String,
    /// The version rules to use, such as maven or maven@3.6.3; repeat for several [default: all
    /// but calver and ivy-time]
    #[arg(short, long = "scheme", value_name = "SCHEME")]
    schemes: Vec<Scheme>,
    /// Use every release of each tool that verdiff knows, not only the default one
    #[arg(long, conflicts_with = "schemes")]
    all_releases: bool,
    /// Read A and B as calendar versions in these formats, such as YY.MM
    #[arg(long, num_args = 2, value_names = ["FORMAT_A", "FORMAT_B"])]
    #[arg(action = clap::ArgAction::Set, conflicts_with_all = ["schemes", "all_releases"])]
    calver: Vec<Format>,
    /// Show how each version is split into parts, and which part and rule decided
    #[arg(long)]
    explain: bool,
    #[arg(from_global)]
    json: bool,
}

struct SchemeComparison {
    scheme: String,
    result: Result<Explanation, Error>,
}

impl SchemeComparison {
    fn cell(&self) -> Cell {
        match &self.result {
            Ok(explanation) => explanation.decision.ordering.into(),
            Err(Error::Parse(_)) => Cell::Refused,
            Err(_) => Cell::Failed,
        }
    }
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    user_input::check_lengths([&arguments.left, &arguments.right])?;
    let versions = [arguments.left.as_str(), arguments.right.as_str()];
    let answers = compare_under_each(arguments, versions);
    if arguments.json {
        print::json::document(&document(versions, &answers))?;
    }
    match &answers[..] {
        [SchemeComparison { scheme, result: Err(error) }] => {
            return Err(user_input::scheme_error(scheme, error.clone()));
        }
        _ if arguments.json => {}
        [only @ SchemeComparison { result: Ok(explained), .. }] => {
            print::lines([format!("{} {} {}", versions[0], only.cell(), versions[1])])?;
            if arguments.explain {
                print::text(|out| explanation::write(out, versions, explained))?;
            }
        }
        _ => print::text(|out| side_by_side(out, versions, &answers, arguments.explain))?,
    }
    if answers.iter().all(|answer| answer.result.is_err()) {
        bail!("none of these schemes can compare the two versions");
    }
    Ok(Status::Fine)
}

fn compare_under_each(arguments: &Arguments, [left, right]: [&str; 2]) -> Vec<SchemeComparison> {
    if let [left_format, right_format] = &arguments.calver[..] {
        let explain = || {
            let (left, right) = (left_format.version(left)?, right_format.version(right)?);
            Ok(Explanation::of(left_format, &left, &right)?)
        };
        return vec![SchemeComparison { scheme: "calver".to_owned(), result: explain() }];
    }
    let mut schemes = arguments.schemes.clone();
    if schemes.is_empty() {
        schemes = if arguments.all_releases { Scheme::all() } else { Scheme::defaults() };
        // Leave out the schemes that need more than two texts: a format, or publication times.
        schemes.retain(|it| it.argument().is_none() && !it.abilities().orders_by_publication);
    }
    for scheme in schemes.iter().filter(|scheme| scheme.abilities().orders_by_publication) {
        print::note(&format!(
            "{scheme} orders by publication time, so the first version is taken as the older"
        ));
    }
    let answer =
        |it: &Scheme| SchemeComparison { scheme: it.to_string(), result: it.explain(left, right) };
    schemes.iter().map(answer).collect()
}

/// How many schemes give each of `<`, `=` and `>`. The most common answer comes first, and equally
/// common ones stay in the order of the schemes.
fn tally(answers: &[SchemeComparison]) -> Vec<(Cell, usize)> {
    let mut tally = Vec::new();
    for cell in answers.iter().map(SchemeComparison::cell).filter(|cell| cell.ordering().is_some())
    {
        match tally.iter_mut().find(|(known, _)| *known == cell) {
            Some((_, count)) => *count += 1,
            None => tally.push((cell, 1)),
        }
    }
    tally.sort_by_key(|(_, count)| Reverse(*count));
    tally
}

fn side_by_side(
    out: &mut dyn Write,
    versions: [&str; 2],
    answers: &[SchemeComparison],
    explain: bool,
) -> io::Result<()> {
    let tally = tally(answers);
    let [left, right] = versions.map(shortened);
    let verdict = |answer: &SchemeComparison| match (&answer.result, answer.cell()) {
        (Err(error), _) => format!("{FAINT}{}{FAINT:#}", user_input::scheme_error_cell(error)),
        (_, cell) if tally[0].0 == cell => format!("{left} {cell} {right}"),
        (_, cell) => format!("{NOTABLE}{left} {cell} {right}  (differs){NOTABLE:#}"),
    };
    let mut table = TextTable::default();
    for answer in answers {
        if !explain {
            table.push([answer.scheme.clone(), verdict(answer)]);
            continue;
        }
        writeln!(out, "{STRONG}{}{STRONG:#}  {}", answer.scheme, verdict(answer))?;
        answer
            .result
            .iter()
            .try_for_each(|explained| explanation::write(out, versions, explained))?;
    }
    table.write(out, "")?;
    match &tally[..] {
        [] | [(_, 1)] => Ok(()),
        [(_, count)] if *count == answers.len() => writeln!(out, "\nAll agree."),
        [(_, count)] => writeln!(out, "\nAll {count} that answer agree."),
        split => {
            let parts: Vec<_> =
                split.iter().map(|(cell, count)| format!("{count} for {cell}")).collect();
            writeln!(out, "\n{NOTABLE}They disagree:{NOTABLE:#} {}", parts.join(", "))
        }
    }
}

fn document(versions: [&str; 2], answers: &[SchemeComparison]) -> Value {
    let token = |token: &Token| json!({"meaning": token.meaning, "kind": explanation::kind_name(token.kind)});
    let entry = |answer: &SchemeComparison| {
        let mut entry = json!({"scheme": answer.scheme, "answer": answer.cell().as_char()});
        match &answer.result {
            Ok(Explanation { left, right, decision, .. }) => {
                entry["rule"] = json!(decision.rule);
                entry["rule_code"] = json!(decision.rule_code());
                entry["tokens"] =
                    json!([left, right].map(|side| Value::from_iter(side.iter().map(token))));
                entry["deciding"] = json!([decision.left, decision.right]);
            }
            Err(error) => entry["error"] = print::json::error(error),
        }
        entry
    };
    json!({
        "versions": versions,
        "agree": tally(answers).len() < 2,
        "answers": Value::from_iter(answers.iter().map(entry)),
    })
}
