//! The entry points of a search. Each chooses a judge, and then runs the three stages.

use verdiff_core::Scheme;
use verdiff_oracles::Error;
use verdiff_oracles::subject::Subject;

use crate::context::Context;
use crate::explore::attempt::Effort;
use crate::explore::judge::Judge;
use crate::explore::law_judge::LawJudge;
use crate::explore::pair_judge::PairJudge;
use crate::explore::regression_judge::RegressionJudge;
use crate::probe::Prober;
use crate::{Plan, Progress, Results, explain, explore};

/// Searches for inputs on which two subjects disagree, using the generators of `schemes`.
pub fn diff(
    subjects: [Box<dyn Subject>; 2],
    schemes: &[Scheme],
    plan: &Plan,
    progress: Progress,
) -> Result<Results, Error> {
    search(PairJudge::new(subjects), schemes, plan, progress)
}

/// Searches for regressions: inputs on which `old` agrees with the first of `subjects`, and the
/// second of `subjects` does not.
pub fn diff_before(
    subjects: [Box<dyn Subject>; 2],
    old: Box<dyn Subject>,
    schemes: &[Scheme],
    plan: &Plan,
    progress: Progress,
) -> Result<Results, Error> {
    let judge = RegressionJudge::new(subjects, old, Effort::EveryRequest);
    search(judge, schemes, plan, progress)
}

/// Searches for inputs on which a subject breaks a law, using the generator of `scheme`.
pub fn laws(
    subject: Box<dyn Subject>,
    scheme: &Scheme,
    plan: &Plan,
    progress: Progress,
) -> Result<Results, Error> {
    search(LawJudge::new(subject, scheme), std::slice::from_ref(scheme), plan, progress)
}

/// Explores, and then minimizes and explains what failed.
fn search(
    mut judge: impl Judge,
    schemes: &[Scheme],
    plan: &Plan,
    progress: Progress,
) -> Result<Results, Error> {
    let names = judge.subject_names();
    let context = Context::new(schemes, &plan.limits).with_subjects(&names);
    let (buckets, cut_short) = explore::run(&mut judge, &context, plan, progress)?;
    Ok(explain::explain(Prober::new(&mut judge, &context, plan), buckets, &names, cut_short))
}
