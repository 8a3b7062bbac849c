//! `verdiff resolve`

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::PathBuf;

use crate::inspect::Prospect;
use anyhow::{Result, bail};
use clap::Args;
use serde_json::{Value, json};
use verdiff_core::{Error, Failure, Fate, Outcome, Request, Resolution, Scheme};

use crate::input;
use crate::list_flags::ListFlags;
use crate::print::{self, BAD, FAINT, NOTABLE, STRONG, Table, brief, fates};
use crate::status::Status;

const NEEDS_VERSIONS: &str = "needs the available versions (--available FILE or --among V1,V2)";

/// Say which version several requests for one module come down to
#[derive(Args)]
#[command(after_help = "\
Examples:
  verdiff resolve '[1.0,2.0)' 1.4 0.9
  verdiff resolve -s coursier --explain '[1.0,2.0)' 1.4 0.9
  verdiff resolve -s coursier --mode relaxed -s gradle 1.0-preview 1.0    # sbt and Gradle
  verdiff resolve -s maven 1.2 1.4 --depths 2,3 --available maven-metadata.xml
  verdiff resolve -s npm '^1.2' '<1.5' --among 1.2.0,1.4.9,1.5.0")]
pub struct Arguments {
    /// The constraint of each dependent, in declaration order
    #[arg(value_name = "CONSTRAINT", required = true)]
    constraints: Vec<String>,
    /// A scheme to ask; repeat for more
    #[arg(short, long = "scheme", value_name = "SCHEME")]
    #[arg(default_values = ["coursier", "maven", "gradle", "ivy"])]
    schemes: Vec<Scheme>,
    /// Select one of the versions in this file, oldest first; - is standard input
    #[arg(long, value_name = "FILE")]
    available: Option<PathBuf>,
    /// Select one of these versions, oldest first
    #[arg(long, value_name = "V1,V2", value_delimiter = ',', conflicts_with = "available")]
    among: Vec<String>,
    /// A mode of resolution, for those schemes that have it; `verdiff schemes SCHEME` lists them
    #[arg(long)]
    mode: Option<String>,
    /// How far from the root each request is made: 1 is the root's own [default: 2 for each]
    #[arg(long, value_name = "N1,N2", value_delimiter = ',')]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    depths: Option<Vec<u32>>,
    /// Say what became of each request
    #[arg(long)]
    explain: bool,
    #[arg(from_global)]
    json: bool,
    #[command(flatten)]
    list: ListFlags,
}

struct Answer<'a> {
    scheme: &'a Scheme,
    result: Result<Resolution, Error>,
}

impl Answer<'_> {
    fn outcome(&self) -> Option<&Outcome> {
        self.result.as_ref().ok().map(|resolution| &resolution.outcome)
    }

    /// Why the question, as opposed to the build, fails.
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
    input::warn_of_names(&arguments.schemes, &request.constraints);
    let answer = |scheme| {
        let request = adapted_to(scheme, &request, &arguments.schemes);
        Answer { scheme, result: resolve(scheme, &request) }
    };
    let answers: Vec<_> = arguments.schemes.iter().map(answer).collect();
    if arguments.json {
        print::json::document(&document(&request, &answers))?;
    }
    if let [only] = &answers[..]
        && let Some(error) = only.error()
    {
        return Err(input::unanswered(only.scheme, error));
    }
    match &answers[..] {
        _ if arguments.json => {}
        [Answer { result: Ok(resolution), scheme }] => {
            alone(scheme, &request, resolution, arguments.explain)?
        }
        _ => print::text(|out| side_by_side(out, &request, &answers, arguments.explain))?,
    }
    if answers.iter().all(|answer| answer.error().is_some()) {
        bail!("none of these schemes can resolve the request");
    }
    let fails = |answer: &Answer| matches!(answer.outcome(), Some(Outcome::Failed(_)));
    Ok(Status::fine_if(!answers.iter().any(fails)))
}

fn request(arguments: &Arguments) -> Result<Request> {
    let Arguments { constraints, schemes, available, among, .. } = arguments;
    input::check_lengths(constraints)?;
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

/// Leaves out a mode that is meant for another of the `schemes`, as sbt's is beside Gradle.
fn adapted_to<'a>(scheme: &Scheme, request: &'a Request, schemes: &[Scheme]) -> Cow<'a, Request> {
    let mut request = Cow::Borrowed(request);
    if let Some(mode) = request.mode.as_deref() {
        let has_it = |scheme: &Scheme| scheme.abilities().modes.contains(&mode);
        if !has_it(scheme) && schemes.iter().any(has_it) {
            print::note(&format!("{scheme} has no mode {mode}, and answers in its default one"));
            request.to_mut().mode = None;
        }
    }
    request
}

/// Where a tool needs the available versions and has none, answers with the range it picks from.
fn resolve(scheme: &Scheme, request: &Request) -> Result<Resolution, Error> {
    let range = match Prospect::of(scheme, request)? {
        Prospect::Resolved(resolution) => return Ok(resolution),
        Prospect::Within(range) => range,
        Prospect::Unknown => return Err(Error::Unsupported(NEEDS_VERSIONS.to_owned())),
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

/// A failure leaves standard output empty, so that a script never takes it for a version.
fn alone(
    scheme: &Scheme,
    request: &Request,
    resolution: &Resolution,
    explains: bool,
) -> io::Result<()> {
    match &resolution.outcome {
        Outcome::Failed(failure) if !explains => {
            let culprits = fates::culprits(request, resolution);
            print::error(&format!("{scheme} fails: {failure}{culprits}"));
            return Ok(());
        }
        outcome => print::lines([outcome.to_string()])?,
    }
    if explains { print::text(|out| fates::write(out, request, resolution)) } else { Ok(()) }
}

fn side_by_side(
    out: &mut dyn Write,
    request: &Request,
    answers: &[Answer],
    explains: bool,
) -> io::Result<()> {
    let verdict = |answer: &Answer| match (answer.error(), answer.outcome()) {
        (Some(error), _) => format!("{FAINT}{}{FAINT:#}", input::unanswered_in_brief(&error)),
        (_, Some(Outcome::Selected(text) | Outcome::Reconciled(text))) => brief(text),
        (_, failed) => failed.map(|failed| format!("{BAD}{failed}{BAD:#}")).unwrap_or_default(),
    };
    let mut table = Table::default();
    for answer in answers {
        if !explains {
            table.push([answer.scheme.to_string(), verdict(answer)]);
            continue;
        }
        writeln!(out, "{STRONG}{}{STRONG:#}  {}", answer.scheme, verdict(answer))?;
        answer.result.iter().try_for_each(|resolution| fates::write(out, request, resolution))?;
    }
    table.write(out, "")?;
    if agree(answers) { Ok(()) } else { writeln!(out, "\n{NOTABLE}They disagree.{NOTABLE:#}") }
}

fn agree(answers: &[Answer]) -> bool {
    let outcomes: Vec<_> = answers.iter().filter_map(Answer::outcome).collect();
    outcomes.array_windows().all(|[one, next]| one == next)
}

fn document(request: &Request, answers: &[Answer]) -> Value {
    let entry = |answer: &Answer| {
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
            entry["requests"] = resolution.fates.iter().map(fates::to_json).collect();
        }
        entry
    };
    json!({
        "constraints": request.constraints,
        "agree": agree(answers),
        "answers": Value::from_iter(answers.iter().map(entry)),
    })
}
