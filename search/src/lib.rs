#![doc = include_str!("../README.md")]

mod context;
mod explain;
mod explore;
mod minimize;
mod mismatch;
mod plan;
mod replay;
mod report;
mod results;

use verdiff_core::Scheme;
use verdiff_oracles::Error;
use verdiff_oracles::subject::Subject;

pub use self::context::Reason;
use self::explore::attempt::Effort;
use self::explore::laws::LawJudge;
use self::explore::pair::Pair;
use self::explore::regressions::Regressions;
pub use self::plan::{Budget, Plan};
pub use self::replay::{Replay, check, check_before};
pub use self::report::{Accepted, Survey, recall};
pub use self::results::{Observation, Precedent, Results, Witness};

/// Told the share of the work that is done, from 0 to 1.
pub type Progress<'a> = &'a (dyn Fn(f64) + Sync);

/// Searches for inputs on which two subjects disagree, using the generators of `schemes`.
pub fn diff(
    subjects: [Box<dyn Subject>; 2],
    schemes: &[Scheme],
    plan: &Plan,
    progress: Progress,
) -> Result<Results, Error> {
    explore::run(Pair::new(subjects), schemes, plan, progress)
}

/// Searches for inputs on which `old` agrees with the first of `subjects`, and the other does not.
pub fn diff_before(
    subjects: [Box<dyn Subject>; 2],
    old: Box<dyn Subject>,
    schemes: &[Scheme],
    plan: &Plan,
    progress: Progress,
) -> Result<Results, Error> {
    let judge = Regressions::new(subjects, old, Effort::EveryRequest);
    explore::run(judge, schemes, plan, progress)
}

/// Searches for inputs on which a subject breaks a law, using the generator of `scheme`.
pub fn laws(
    subject: Box<dyn Subject>,
    scheme: &Scheme,
    plan: &Plan,
    progress: Progress,
) -> Result<Results, Error> {
    explore::run(LawJudge::new(subject, scheme), std::slice::from_ref(scheme), plan, progress)
}
