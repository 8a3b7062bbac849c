//! Checks whether the subject follows another release of the scheme more closely than the
//! reference.

use indexmap::IndexSet;
use verdiff_core::{Scheme, Truth};
use verdiff_corpus::{Op, Question};
use verdiff_reports::CloserRelease;

use super::Explainer;
use super::hypothesis::model::Model;

/// For each other release and operation, how many cases are sent on which it differs from the
/// reference.
const CASES: usize = 40;
/// A release needs at least this many such cases to be named.
const LEAST_CASES: u64 = 10;

impl Explainer<'_> {
    /// The release that the subject agrees with on over two thirds of the cases where that release
    /// differs from the reference. Of several, it is the one with the widest margin.
    pub(super) fn closest_release(&mut self) -> Option<CloserRelease> {
        let (context, Some(test_set)) = (self.prober.context, self.test_set.get()) else {
            return None;
        };
        let (exact, side) = (&self.causes.exact, self.causes.side);
        if self.sources[side].parse::<Scheme>().is_ok() {
            return None;
        }
        let mut releases = context.reference().family().releases();
        releases.retain(|it| it.truth() == Truth::RealTool && it != context.reference());
        let models: Vec<_> = releases.iter().map(Model::exact).collect();
        let mut cases = IndexSet::new();
        for op in [Op::Order, Op::Match].into_iter().filter(|op| self.prober.may_send(*op)) {
            let right: Vec<_> =
                test_set.cases(op).iter().map(|case| (case, exact.predict(case))).collect();
            for model in &models {
                let differing = right.iter().filter(|(case, right)| model.predict(case) != *right);
                cases.extend(differing.take(CASES).map(|(case, _)| (*case).clone()));
            }
        }
        let cases: Vec<Question> = cases.into_iter().collect();
        self.prober.focus(None);
        let answers = self.prober.mismatches(&cases);

        let compare_with = |(release, model): (&Scheme, &Model)| {
            let mut closer = CloserRelease { release: release.to_string(), cases: 0, agreeing: 0 };
            let mut with_reference = 0;
            for (case, mismatch) in cases.iter().zip(&answers) {
                let predicted = model.predict(case);
                if predicted != exact.predict(case) {
                    closer.cases += 1;
                    closer.agreeing += u64::from(
                        mismatch.as_ref().is_some_and(|it| it.answers[side] == predicted),
                    );
                    with_reference += u64::from(mismatch.is_none());
                }
            }
            let is_closer = closer.cases >= LEAST_CASES && closer.agreeing * 3 > closer.cases * 2;
            is_closer.then(|| (closer.agreeing - with_reference, closer))
        };
        let closer = releases.iter().zip(&models).filter_map(compare_with);
        closer.rev().max_by_key(|(margin, _)| *margin).map(|(_, closer)| closer)
    }
}
