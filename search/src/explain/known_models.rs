//! Tries ready-made hypotheses on all the failing cases at once: each quirk of the scheme's
//! releases, and each other scheme.
//!
//! They need no minimal case to be derived from, so a second fault in that one case cannot hide
//! them.

use std::rc::Rc;

use verdiff_core::Scheme;
use verdiff_corpus::Op;

use super::Explainer;
use super::choose::ConfirmedHypothesis;
use super::confirm::Score;
use super::hypothesis::Hypothesis;
use crate::mismatch::FailingCase;

/// About this many failing cases are sampled to rank the candidates.
const SAMPLE: usize = 600;
/// Another scheme is tried only if it predicts this share of them, in percent.
const SCHEME_PERCENT: usize = 70;

impl Explainer<'_> {
    fn known_models(&self, op: Op) -> Vec<Hypothesis> {
        let (context, mut quirks) = (self.prober.context, self.causes.model.scheme(op).quirks());
        let mut others = Scheme::defaults();
        others.retain(|other| {
            op.is_supported_by(other) && other.name() != context.reference().name()
        });
        if let Some(second_scheme) = &context.second_scheme {
            // If the core models the subject too, only the quirks in which the two releases differ
            // are candidates.
            let lacking = second_scheme.quirks();
            quirks.retain(|it| {
                second_scheme.name() == context.reference().name() && !lacking.contains(it)
            });
            others.clear();
        }
        let others = others.into_iter().map(|it| Hypothesis::Scheme(op, it));
        others.chain(quirks.into_iter().map(Hypothesis::Quirk)).collect()
    }

    /// Adopts each known model that holds, starting with the one that predicts the most. `failing`
    /// are the cases of one operation, the plainest first.
    pub(super) fn try_known_models(&mut self, failing: &[&FailingCase]) {
        let Some(op) =
            failing.first().map(|it| it.case.op()).filter(|op| self.prober.may_send(*op))
        else {
            return;
        };
        let mut candidates = self.known_models(op);
        let step = if self.prober.context.second_scheme.is_some() {
            1
        } else {
            failing.len() / SAMPLE + 1
        };
        let mut open: Vec<_> =
            failing.iter().copied().step_by(step).filter(|_| !candidates.is_empty()).collect();
        open.retain(|it| self.is_testable(it) && !self.causes.predicts(it));

        let mut refuted = Vec::new();
        while !candidates.is_empty() {
            let predicted = |hypothesis: &Hypothesis| {
                let tried = self.causes.model.with(Rc::new(hypothesis.clone()));
                let held: Vec<_> = open
                    .iter()
                    .copied()
                    .filter(|it| tried.predicts(it, self.causes.side))
                    .collect();
                let is_too_few = matches!(hypothesis, Hypothesis::Scheme(..))
                    && held.len() * 100 < open.len() * SCHEME_PERCENT;
                if is_too_few { Vec::new() } else { held }
            };
            let mut ranked: Vec<_> = candidates.drain(..).map(|it| (predicted(&it), it)).collect();
            refuted.extend(ranked.extract_if(.., |(held, _)| held.is_empty()).map(|(_, it)| it));
            ranked.sort_by_key(|(held, _)| held.len());
            while let Some((held, hypothesis)) = ranked.pop() {
                let confirmed = match self.prober.context.second_scheme {
                    Some(_) => Some(ConfirmedHypothesis {
                        hypothesis: hypothesis.clone(),
                        score: Score::default(),
                    }),
                    None => self.tester(held[0]).test_without_pattern(hypothesis.clone(), &[]),
                };
                let Some(confirmed) = confirmed else {
                    refuted.push(hypothesis);
                    continue;
                };
                let (causes, tried) = (&self.causes, self.causes.model.with(Rc::new(hypothesis)));
                let minimal = self.prober.minimize_fully(held[0].clone(), |it| {
                    tried.predicts(it, causes.side) && !causes.predicts(it)
                });
                let profile = self.minimal_profile(&minimal);
                self.adopt(confirmed, minimal, profile);
                open.retain(|it| !self.causes.predicts(it));
                // With this fault out of the way, the others may hold.
                candidates.extend(ranked.drain(..).map(|(_, it)| it).chain(refuted.drain(..)));
            }
        }
    }
}
