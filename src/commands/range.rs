//! `verdiff range`: prints constraints as intervals, and combines them.

use std::io::{self, Write};
use std::ops::Bound;

use anyhow::{Result, bail, ensure};
use clap::Args;
use serde_json::{Value, json};
use verdiff_core::algebra::Interval;
use verdiff_core::{Combine, ParseError, Range, Scheme};
use verdiff_reports::text::visible;

use crate::print::{self, FAINT, NOTABLE, TextTable, shortened};
use crate::status::Status;
use crate::user_input;

/// Print constraints as intervals, and combine them
///
/// Intervals are written as in Maven: [1,2) includes 1 and excludes 2. A note says when intervals
/// cannot express a constraint exactly.
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff range -s npm '^1.2.3'
  verdiff range '[1.0,2.0)'
  verdiff range -s maven --union '[1,2)' '[2,3)'
  verdiff range -s pep440 --is-empty '>=2' '<1.5'
  verdiff range -s cargo --is-subset '~1.2' '^1'")]
pub struct Arguments {
    /// Constraints as the tool writes them, such as '[1.0,2.0)' or '^1.2'
    #[arg(value_name = "CONSTRAINT", required = true)]
    constraints: Vec<String>,
    /// The version rules to use, such as maven or maven@3.6.3; repeat for several [default: all
    /// that have constraints, except ivy-time]
    #[arg(short, long = "scheme", value_name = "SCHEME")]
    schemes: Vec<Scheme>,
    /// Also print the intervals of each constraint separately
    #[arg(long)]
    explain: bool,
    #[arg(from_global)]
    json: bool,
    #[command(flatten)]
    algebra: AlgebraFlags,
}

#[derive(Args)]
#[command(next_help_heading = "Combining constraints")]
struct AlgebraFlags {
    /// Print the versions that all the constraints accept (the default)
    #[arg(long, alias = "intersect", group = "operation")]
    intersection: bool,
    /// Print the versions that at least one constraint accepts
    #[arg(long, group = "operation")]
    union: bool,
    /// Print the versions that no constraint accepts
    #[arg(long, group = "operation")]
    complement: bool,
    /// Print the versions that only the first constraint accepts
    #[arg(long, group = "operation")]
    difference: bool,
    /// Print yes if the result is empty; otherwise print no and exit with 1
    #[arg(long, alias = "empty")]
    is_empty: bool,
    /// Print yes if the other constraints together accept every version that the first accepts;
    /// otherwise print no and exit with 1
    #[arg(long, alias = "subset", group = "operation", conflicts_with = "is_empty")]
    is_subset: bool,
}

impl AlgebraFlags {
    fn operation(&self) -> (Combine, &'static str) {
        match self {
            Self { union: true, .. } => (Combine::Union, "union"),
            Self { complement: true, .. } => (Combine::Complement, "complement"),
            Self { difference: true, .. } | Self { is_subset: true, .. } => {
                (Combine::Difference, "difference")
            }
            _ => (Combine::Intersection, "intersection"),
        }
    }

    /// The answer to `--is-empty` or `--is-subset`, or `None` without those flags.
    fn yes_or_no(&self, range: &Range) -> Option<bool> {
        (self.is_empty || self.is_subset).then_some(range.intervals.is_empty())
    }

    fn in_words(&self, range: &Range) -> String {
        match self.yes_or_no(range) {
            None => range.to_string(),
            Some(true) => "yes".to_owned(),
            Some(false) if self.is_subset => format!("no: only the first accepts {range}"),
            Some(false) => format!("no: it holds {range}"),
        }
    }
}

type SchemeRange<'a> = (&'a Scheme, Result<Range, ParseError>);

pub fn run(arguments: &Arguments) -> Result<Status> {
    let Arguments { constraints, algebra, .. } = arguments;
    user_input::check_lengths(constraints)?;
    let (combine, operation) = algebra.operation();
    ensure!(
        combine != Combine::Difference || constraints.len() > 1,
        "give at least two constraints: the first is compared with the others"
    );
    let mut schemes = arguments.schemes.clone();
    if schemes.is_empty() {
        schemes = Scheme::defaults();
        schemes.retain(|it| it.abilities().constraints && !it.abilities().orders_by_publication);
    }
    user_input::warn_if_not_ranges(&schemes, constraints);
    user_input::note_preferences(&schemes, constraints);
    let answers: Vec<_> = schemes.iter().map(|it| (it, it.range(combine, constraints))).collect();
    if arguments.json {
        let entries = Value::from_iter(answers.iter().map(|answer| to_json(algebra, answer)));
        let document =
            json!({"constraints": constraints, "operation": operation, "answers": entries});
        print::json::document(&document)?;
    }
    match &answers[..] {
        [(scheme, Err(error))] => return Err(user_input::scheme_error(scheme, error.clone())),
        _ if arguments.json => {}
        [(scheme, Ok(range))] => {
            print::lines([algebra.in_words(range)])?;
            if arguments.explain {
                print::text(|out| separate_intervals(scheme, constraints).write(out, "  "))?;
            }
            range.caveats.iter().for_each(|caveat| print::note(&format!("not exact: {caveat}")));
        }
        _ => print::text(|out| side_by_side(out, arguments, &answers))?,
    }
    let ranges: Vec<_> = answers.iter().filter_map(|(_, range)| range.as_ref().ok()).collect();
    if ranges.is_empty() {
        bail!("none of these schemes accepts the constraints");
    }
    Ok(Status::fine_if(ranges.iter().all(|range| algebra.yes_or_no(range) != Some(false))))
}

fn separate_intervals(scheme: &Scheme, constraints: &[String]) -> TextTable {
    let mut table = TextTable::default();
    for constraint in constraints {
        let Ok(range) = scheme.range(Combine::Union, &[constraint]) else { continue };
        let is_soft = scheme.is_hard(constraint) == Ok(false);
        let remark = if is_soft { "another request can override it" } else { "" };
        table.push([&shortened(constraint), "is", &visible(&range.to_string()), remark]);
    }
    table
}

fn side_by_side(
    out: &mut dyn Write,
    arguments: &Arguments,
    answers: &[SchemeRange],
) -> io::Result<()> {
    let mut table = TextTable::default();
    for (scheme, result) in answers {
        let verdict = match result {
            Err(error) => {
                format!("{FAINT}{}{FAINT:#}", user_input::scheme_error_cell(&error.clone().into()))
            }
            Ok(range) => {
                let remark = if range.caveats.is_empty() { "" } else { "  (not exact)" };
                format!(
                    "{}{NOTABLE}{remark}{NOTABLE:#}",
                    visible(&arguments.algebra.in_words(range))
                )
            }
        };
        if !arguments.explain {
            table.push([scheme.to_string(), verdict]);
            continue;
        }
        writeln!(out, "{scheme}  {verdict}")?;
        separate_intervals(scheme, &arguments.constraints).write(out, "  ")?;
        let mut caveats = result.iter().flat_map(|range| &range.caveats);
        caveats.try_for_each(|caveat| writeln!(out, "  not exact: {caveat}"))?;
    }
    table.write(out, "")
}

fn to_json(algebra: &AlgebraFlags, (scheme, result): &SchemeRange) -> Value {
    let range = match result {
        Ok(range) => range,
        Err(error) => {
            return json!({"scheme": scheme.to_string(), "error": print::json::refusal(error)});
        }
    };
    let bound = |bound: &Bound<String>| match bound {
        Bound::Included(version) => json!({"version": version, "included": true}),
        Bound::Excluded(version) => json!({"version": version, "included": false}),
        Bound::Unbounded => Value::Null,
    };
    let interval =
        |it: &Interval<String>| json!({"lower": bound(&it.lower), "upper": bound(&it.upper)});
    json!({
        "scheme": scheme.to_string(),
        "answer": algebra.yes_or_no(range),
        "range": range.to_string(),
        "intervals": Value::from_iter(range.intervals.iter().map(interval)),
        "exact": range.caveats.is_empty(),
        "caveats": range.caveats,
    })
}
