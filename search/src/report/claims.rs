//! The job that tests each published claim about a scheme against each of its releases.

use indexmap::IndexMap;
use indexmap::map::Entry;
use verdiff_core::{Family, Scheme, Truth};
use verdiff_corpus::claims::{self, Claim};
use verdiff_corpus::{Op, Question};
use verdiff_oracles::claims::{Judgement, judge};
use verdiff_oracles::protocol::{Answer, request_line};
use verdiff_oracles::subject::Subject;
use verdiff_oracles::{Error, interrupt};
use verdiff_reports::text::{ascii_json, shell_word};
use verdiff_reports::{Finding, Refutation, Report, Run, Section};

use super::ReportPlan;
use crate::results::direct_cause;
use crate::{Observation, Witness};

/// The label of the claimed answer, where a finding lists it beside those of the releases.
const CLAIMED: &str = "as published";

pub(super) fn add_refutations(
    report_plan: &ReportPlan,
    family: &'static Family,
    report: &mut Report,
) -> Result<(), Error> {
    let mut run = Run::new(vec!["published claims".into(), family.name().into()], &[]);
    run.section = Some(Section::Claims);
    let mut findings = Vec::new();
    let mut started_releases = StartedReleases { report_plan, started: IndexMap::new() };
    for claim in
        claims::all().iter().filter(|it| it.scheme.split(':').next() == Some(family.name()))
    {
        let (question, releases) = (claim.question(), releases_of(claim, family));
        let op = question.op();
        if !report_plan.ops.contains(&op) {
            continue;
        }
        let (mut refuting, mut upheld_by) = (Vec::new(), Vec::new());
        for release in &releases {
            match judge(claim, &started_releases.answer(release, &question)?) {
                Judgement::Holds => upheld_by.push(release.to_string()),
                Judgement::Refuted { case, claimed, .. } => refuting.push((release, case, claimed)),
                Judgement::Declined => {}
            }
        }
        let refuted_by: Vec<_> = refuting.iter().map(|(release, ..)| release.to_string()).collect();
        run.tally[op].checked += u64::from(refuted_by.len() + upheld_by.len() > 0);
        let Some((release, case, claimed)) = refuting.into_iter().next() else { continue };
        run.tally[op].diverged += 1;

        let (statement, source) = (claim.to_string(), claim.source.clone());
        let mut features =
            vec![format!("the claim that {statement}"), format!("the source {source}")];
        features.push(format!("the scheme {}", claim.scheme));
        // A statement about a resolution leaves out the mode and what is available.
        features
            .extend((op == Op::Resolve).then(|| format!("the request {}", request_line(&case))));
        let code = format!("claim({}, {source}, {})", claim.scheme, request_line(&question));
        let title = format!("the claim that {statement} is false");
        let cause = direct_cause(op, format!("{code} {statement}"), title, features);
        let reproduce = command(release, &case);
        let observation = started_releases.observation(&releases, case, claimed)?;
        let witness = Witness::observed(observation, cause, std::slice::from_ref(release));
        let claim = Some(Refutation { statement, source, refuted_by, upheld_by });
        findings.push(Finding { claim, reproduce, ..witness.into_finding(&run, None) });
    }
    run.schemes = started_releases.started.keys().map(Scheme::to_string).collect();
    report.findings.extend(findings);
    report.runs.extend((run.tally.total().checked > 0).then_some(run));
    Ok(())
}

/// The releases to test `claim` on. If any has a real tool, those that only model documentation are
/// left out.
fn releases_of(claim: &Claim, family: &'static Family) -> Vec<Scheme> {
    let mut releases = family.releases();
    if family.takes_argument() {
        releases = claim.scheme.parse().into_iter().collect();
    }
    if releases.iter().any(|release| release.truth() == Truth::RealTool) {
        releases.retain(|release| release.truth() == Truth::RealTool);
    }
    releases.retain(|release| claim.is_about(release));
    releases
}

/// The subject of each release, started when it is first needed.
struct StartedReleases<'a> {
    report_plan: &'a ReportPlan,
    started: IndexMap<Scheme, Box<dyn Subject>>,
}

impl StartedReleases<'_> {
    fn answer(&mut self, release: &Scheme, question: &Question) -> Result<Answer, Error> {
        interrupt::check()?;
        let subject = match self.started.entry(release.clone()) {
            Entry::Occupied(running) => running.into_mut(),
            Entry::Vacant(vacant) => {
                vacant.insert(self.report_plan.subject(release)?.start(&self.report_plan.settings)?)
            }
        };
        match subject.supports(question.op()) {
            true => subject.answer(question),
            false => Ok(Answer::Declined(String::new())),
        }
    }

    /// What was `claimed` for `case`, beside the answer of every release that has one.
    fn observation(
        &mut self,
        releases: &[Scheme],
        case: Question,
        claimed: String,
    ) -> Result<Observation, Error> {
        let mut answers = vec![(CLAIMED.to_owned(), claimed)];
        for release in releases {
            match self.answer(release, &case)? {
                Answer::Declined(_) => {}
                answer => answers.push((self.started[release].name(), answer.brief())),
            }
        }
        Ok(Observation { case, answers })
    }
}

fn command(release: &Scheme, case: &Question) -> String {
    let (request, release) = (ascii_json(&request_line(case)), release.to_string());
    format!("printf '%s\\n' {} | verdiff serve -s {}", shell_word(&request), shell_word(&release))
}
