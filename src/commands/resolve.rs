//! `verdiff resolve`: says which version a tool selects for several requests.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::Args;
use serde_json::{Value, json};
use verdiff_core::{Error, Failure, Fate, Outcome, Request, Resolution, Scheme};

use crate::analysis::ResolutionEstimate;
use crate::flags::ListFlags;
use crate::print::{self, BAD, FAINT, NOTABLE, STRONG, TextTable, request_outcomes, shortened};
use crate::status::Status;
use crate::user_input;

const NEEDS_VERSIONS: &str = "needs the available versions (--available FILE or --among V1,V2)";

/// Say which version a tool selects when a dependency is requested several times
///
/// With --available or --among, the result is one of the given versions. Without them it is a
/// version or an interval, if the tool can decide from the constraints alone. Exits with 1 if a
/// tool would fail the build.
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff resolve '[1.0,2.0)' 1.4 0.9
  verdiff resolve -s coursier --explain '[1.0,2.0)' 1.4 0.9
  verdiff resolve -s coursier --mode relaxed -s gradle 1.0-preview 1.0    # sbt and Gradle
  verdiff resolve -s maven 1.2 1.4 --depths 2,3 --available maven-metadata.xml
  verdiff resolve -s npm '^1.2' '<1.5' --among 1.2.0,1.4.9,1.5.0")]
pub struct Arguments {
    /// The requested versions or ranges, in the order in which they are declared
    #[arg(value_name = "CONSTRAINT", required = true)]
    constraints: Vec<String>,
    /// The version rules to use, such as maven or npm; repeat for several
    #[arg(short, long = "scheme", value_name = "SCHEME")]
    #[arg(default_values = ["coursier", "maven", "gradle", "ivy"])]
    schemes: Vec<Scheme>,
    /// A file of the published versions to select from, oldest first; - reads standard input
    #[arg(long, value_name = "FILE")]
    available: Option<PathBuf>,
    /// The published versions to select from, oldest first
    #[arg(long, value_name = "V1,V2", value_delimiter = ',', conflicts_with = "available")]
    among: Vec<String>,
    /// How the tool settles conflicts, such as coursier's relaxed; `verdiff schemes SCHEME` lists
    /// the modes
    #[arg(long)]
    mode: Option<String>,
    /// The depth of each request in the dependency tree: 1 if your project makes it, 2 if a direct
    /// dependency does, and so on [default: 2 for each]
    #[arg(long, value_name = "N1,N2", value_delimiter = ',')]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    depths: Option<Vec<u32>>,
    /// Say of each request whether it won, was met, was overridden or conflicts
    #[arg(long)]
    explain: bool,
    #[arg(from_global)]
    json: bool,
    #[command(flatten)]
    list: ListFlags,
}

struct SchemeResolution<'a> {
    scheme: &'a Scheme,
    result: Result<Resolution, Error>,
}

impl SchemeResolution<'_> {
    fn outcome(&self) -> Option<&Outcome> {
        self.result.as_ref().ok().map(|resolution| &resolution.outcome)
    }

    /// Why the scheme has no answer, such as an invalid constraint. A conflict is an answer.
    fn error(&self) -> Option<Error> {
        let invalid = |fate: &Fate| match fate {
            Fate::Invalid(error) => Some(error.clone().into()),
            _ => None,
        };
        self.result
            .as_ref()
            .map_or_else(|it| Some(it.clone()), |it| it.fates.iter().find_map(invalid))
    }
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let request = request(arguments)?;
    user_input::warn_if_not_ranges(&arguments.schemes, &request.constraints);
    let answer = |scheme| {
        let request = adapted_to(scheme, &request, &arguments.schemes);
        SchemeResolution { scheme, result: resolve(scheme, &request) }
    };
    let answers: Vec<_> = arguments.schemes.iter().map(answer).collect();
    if arguments.json {
        print::json::document(&document(&request, &answers))?;
    }
    if let [only] = &answers[..]
        && let Some(error) = only.error()
    {
        return Err(user_input::scheme_error(only.scheme, error));
    }
    match &answers[..] {
        _ if arguments.json => {}
        [SchemeResolution { result: Ok(resolution), scheme }] => {
            print_single(scheme, &request, resolution, arguments.explain)?
        }
        _ => print::text(|out| side_by_side(out, &request, &answers, arguments.explain))?,
    }
    if answers.iter().all(|answer| answer.error().is_some()) {
        bail!("none of these schemes can resolve the request");
    }
    let fails = |answer: &SchemeResolution| matches!(answer.outcome(), Some(Outcome::Failed(_)));
    Ok(Status::fine_if(!answers.iter().any(fails)))
}

fn request(arguments: &Arguments) -> Result<Request> {
    let Arguments { constraints, schemes, available, among, .. } = arguments;
    user_input::check_lengths(constraints)?;
    let mut request = Request::new(constraints);
    (request.mode, request.depths) = (arguments.mode.clone(), arguments.depths.clone());
    if request.depths.as_ref().is_some_and(|depths| depths.len() != constraints.len()) {
        bail!("--depths needs one number for each constraint: {} in all", constraints.len());
    }
    if available.is_some() || !among.is_empty() {
        let (versions, _) = arguments.list.valid_versions(among, available.as_deref(), schemes)?;
        request.available = Some(versions);
    }
    Ok(request)
}

/// Drops `--mode` if `scheme` lacks that mode and another of `schemes` has it. So
/// `-s coursier --mode relaxed -s gradle` runs Gradle in its default mode.
fn adapted_to<'a>(scheme: &Scheme, request: &'a Request, schemes: &[Scheme]) -> Cow<'a, Request> {
    let mut request = Cow::Borrowed(request);
    if let Some(mode) = request.mode.as_deref() {
        let has_it = |scheme: &Scheme| scheme.abilities().modes.contains(&mode);
        if !has_it(scheme) && schemes.iter().any(has_it) {
            print::note(&format!("{scheme} has no mode {mode}, so it uses its default mode"));
            request.to_mut().mode = None;
        }
    }
    request
}

/// Resolves `request`. If the tool needs the available versions and none were given, the result is
/// the range that it would select from.
fn resolve(scheme: &Scheme, request: &Request) -> Result<Resolution, Error> {
    let range = match ResolutionEstimate::of(scheme, request)? {
        ResolutionEstimate::Resolved(resolution) => return Ok(resolution),
        ResolutionEstimate::Within(range) => range,
        ResolutionEstimate::Unknown => return Err(Error::Unsupported(NEEDS_VERSIONS.to_owned())),
    };
    let (outcome, fate) = if range.intervals.is_empty() {
        (Outcome::Failed(Failure::Conflict), Fate::Conflict { with: None })
    } else {
        (Outcome::Reconciled(range.to_string()), Fate::Met)
    };
    let exactness = if range.caveats.is_empty() { "" } else { ", which is not exact" };
    print::note(&format!("{scheme} {NEEDS_VERSIONS}; this is the intersection{exactness}"));
    Ok(Resolution::new(outcome, vec![fate; request.constraints.len()]))
}

/// Prints the result of the only scheme. Without `--explain`, a failure leaves standard output
/// empty, so that a script never takes it for a version.
fn print_single(
    scheme: &Scheme,
    request: &Request,
    resolution: &Resolution,
    explain: bool,
) -> io::Result<()> {
    match &resolution.outcome {
        Outcome::Failed(failure) if !explain => {
            let culprits = request_outcomes::failure_lines(request, resolution);
            print::error(&format!("{scheme} fails: {failure}{culprits}"));
            return Ok(());
        }
        outcome => print::lines([outcome.to_string()])?,
    }
    if explain {
        print::text(|out| request_outcomes::write(out, request, resolution))
    } else {
        Ok(())
    }
}

fn side_by_side(
    out: &mut dyn Write,
    request: &Request,
    answers: &[SchemeResolution],
    explain: bool,
) -> io::Result<()> {
    let verdict = |answer: &SchemeResolution| match (answer.error(), answer.outcome()) {
        (Some(error), _) => format!("{FAINT}{}{FAINT:#}", user_input::scheme_error_cell(&error)),
        (_, Some(Outcome::Selected(text) | Outcome::Reconciled(text))) => shortened(text),
        (_, failed) => failed.map(|failed| format!("{BAD}{failed}{BAD:#}")).unwrap_or_default(),
    };
    let mut table = TextTable::default();
    for answer in answers {
        if !explain {
            table.push([answer.scheme.to_string(), verdict(answer)]);
            continue;
        }
        writeln!(out, "{STRONG}{}{STRONG:#}  {}", answer.scheme, verdict(answer))?;
        answer
            .result
            .iter()
            .try_for_each(|resolution| request_outcomes::write(out, request, resolution))?;
    }
    table.write(out, "")?;
    if agree(answers) { Ok(()) } else { writeln!(out, "\n{NOTABLE}They disagree.{NOTABLE:#}") }
}

fn agree(answers: &[SchemeResolution]) -> bool {
    let outcomes: Vec<_> = answers.iter().filter_map(SchemeResolution::outcome).collect();
    outcomes.array_windows().all(|[one, next]| one == next)
}

fn document(request: &Request, answers: &[SchemeResolution]) -> Value {
    let entry = |answer: &SchemeResolution| {
        let mut entry = json!({"scheme": answer.scheme.to_string()});
        let field = if request.available.is_some() { "selected" } else { "reconciled" };
        entry[field] = Value::Null;
        match answer.outcome() {
            Some(Outcome::Selected(text) | Outcome::Reconciled(text)) => entry[field] = json!(text),
            Some(Outcome::Failed(failure)) => entry["reason"] = json!(failure.name()),
            None => {}
        }
        if let Some(error) = answer.error() {
            entry["error"] = print::json::error(&error);
        }
        if let Ok(resolution) = &answer.result {
            entry["requests"] = resolution.fates.iter().map(request_outcomes::to_json).collect();
        }
        entry
    };
    json!({
        "constraints": request.constraints,
        "agree": agree(answers),
        "answers": Value::from_iter(answers.iter().map(entry)),
    })
}
