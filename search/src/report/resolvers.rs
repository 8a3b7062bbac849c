//! The job that sends the same requests to all the JVM resolvers. Each way in which they split into
//! disagreeing groups is one finding.

use std::cmp::Reverse;

use indexmap::IndexMap;
use verdiff_core::{Outcome, Request, Scheme};
use verdiff_corpus::{Op, Question};
use verdiff_oracles::protocol::Answer;
use verdiff_oracles::subject::Subject;
use verdiff_oracles::{Error, interrupt};
use verdiff_reports::text::shell_word;
use verdiff_reports::{Finding, Report, Run, Section};

use super::ReportPlan;
use crate::results::direct_cause;
use crate::{Observation, Witness};

/// Everyday requests, in the notation that all the resolvers share.
const CONSTRAINTS: [&str; 8] =
    ["1.0", "1.4", "2.1", "[1.0,2.0)", "[1.0,1.6]", "[1.1,1.4]", "[1.2,)", "[2.0,3.0)"];
const AVAILABLE: [&str; 8] = ["1.0", "1.2", "1.4", "1.6", "2.0-rc1", "2.0", "2.1", "3.0"];
const MOST_REQUESTS: usize = 3;

/// The indexes of the resolvers, grouped by their answer. All failures count as one answer.
type Sides = Vec<Vec<usize>>;

pub(super) fn add_splits(
    report_plan: &ReportPlan,
    schemes: &[Scheme],
    report: &mut Report,
) -> Result<(), Error> {
    let start = |scheme| report_plan.subject(scheme)?.start(&report_plan.settings);
    let mut resolvers = schemes.iter().map(start).collect::<Result<Vec<_>, _>>()?;
    let mut run = Run::new(resolvers.iter().map(|resolver| resolver.name()).collect(), schemes);
    run.section = Some(Section::Tools);

    let mut splits = IndexMap::<Sides, (Request, u64)>::new();
    for request in requests() {
        let sides = sides(&answers(&mut resolvers, &request)?);
        run.tally[Op::Resolve].checked += 1;
        if sides.len() > 1 {
            run.tally[Op::Resolve].diverged += 1;
            splits.entry(sides).or_insert((request, 0)).1 += 1;
        }
    }
    splits.sort_by_key(|sides, (_, count)| (Reverse(sides.len()), Reverse(*count)));

    report.runs.push(run.clone());
    for (sides, (request, count)) in splits {
        let (request, answers) = with_fewest_available(&mut resolvers, request)?;
        let reproduce = command(&request);
        let answers = run.subjects.iter().cloned().zip(answers.iter().map(Answer::brief)).collect();
        let observation = Observation { case: Question::Resolve(request), answers };
        let sides = name(&sides, schemes);
        let (title, feature) =
            (format!("the resolvers split as {sides}"), format!("the sides {sides}"));
        let cause = direct_cause(Op::Resolve, format!("split({sides})"), title, vec![feature]);
        let witness = Witness::observed(observation, cause, schemes);
        report.findings.push(Finding { count, reproduce, ..witness.into_finding(&run, None) });
    }
    Ok(())
}

/// Every list of different constraints, the shortest first.
fn requests() -> impl Iterator<Item = Request> {
    let extended = |lists: &Vec<Vec<&'static str>>| {
        let longer = lists.iter().flat_map(|list| {
            let unused = CONSTRAINTS.into_iter().filter(|one| !list.contains(one));
            unused.map(|one| [list, &[one][..]].concat())
        });
        Some(longer.collect())
    };
    let lists = std::iter::successors(Some(vec![Vec::new()]), extended).skip(1).take(MOST_REQUESTS);
    lists.flatten().map(|constraints| Request::new(constraints).among(AVAILABLE))
}

fn answers(resolvers: &mut [Box<dyn Subject>], request: &Request) -> Result<Vec<Answer>, Error> {
    interrupt::check()?;
    let question = Question::Resolve(request.clone());
    resolvers.iter_mut().for_each(|resolver| resolver.post(&question));
    resolvers.iter_mut().map(|resolver| resolver.answer(&question)).collect()
}

fn sides(answers: &[Answer]) -> Sides {
    let mut sides = IndexMap::<_, Vec<_>>::new();
    for (place, answer) in answers.iter().enumerate() {
        let selected = match answer {
            Answer::Outcome(Outcome::Selected(version)) => Some(version),
            _ => None,
        };
        sides.entry(selected).or_default().push(place);
    }
    sides.into_values().collect()
}

/// `request` without the versions that change no answer, and those answers.
fn with_fewest_available(
    resolvers: &mut [Box<dyn Subject>],
    mut request: Request,
) -> Result<(Request, Vec<Answer>), Error> {
    let expected = answers(resolvers, &request)?;
    for version in AVAILABLE {
        let mut fewer = request.clone();
        fewer.available.iter_mut().for_each(|available| available.retain(|one| one != version));
        if answers(resolvers, &fewer)? == expected {
            request = fewer;
        }
    }
    Ok((request, expected))
}

/// The name of a split, such as `coursier+gradle / maven / ivy`.
fn name(sides: &Sides, schemes: &[Scheme]) -> String {
    let side = |places: &Vec<usize>| {
        places.iter().map(|place| schemes[*place].name()).collect::<Vec<_>>().join("+")
    };
    sides.iter().map(side).collect::<Vec<_>>().join(" / ")
}

fn command(request: &Request) -> String {
    let words =
        |texts: &[String]| texts.iter().map(|it| shell_word(it)).collect::<Vec<_>>().join(" ");
    let available = words(request.available.as_deref().unwrap_or_default());
    format!(
        "printf '%s\\n' {available} | verdiff resolve {} --available -",
        words(&request.constraints)
    )
}
