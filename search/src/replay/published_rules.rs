//! Checks a subject against a scheme that has no real tool, and so no recording. The questions and
//! the right answers come from the claims that the scheme is known to satisfy.

use std::sync::Arc;

use verdiff_core::Scheme;
use verdiff_corpus::claims::{self, Claim};
use verdiff_corpus::{Op, Question};
use verdiff_oracles::Error;
use verdiff_oracles::claims::{Judgement, PUBLISHED, judge};
use verdiff_oracles::pinned::{Answers, CaseChange, Changes, Pinned, RequestIds};
use verdiff_oracles::protocol::{Answer, request_line};
use verdiff_oracles::subject::Subject;
use verdiff_reports::{Cause, Tally};

use crate::context::Context;
use crate::explore::attempt::answer_or_decline;
use crate::results::direct_cause;
use crate::{EarlierFinding, Observation, Plan, Results, Witness};

/// Each claim that the subject contradicts is a finding. Each case of a claim is pinned by itself.
pub fn check(
    mut subject: Box<dyn Subject>,
    scheme: &Scheme,
    plan: &Plan,
) -> Result<Results, Error> {
    let context = Context::new(std::slice::from_ref(scheme), &plan.limits);
    let (mut results, mut ids) = (Results::empty(Tally::default()), RequestIds::default());
    let (mut pinned, mut changes) = (Pinned::default(), Changes::default());
    let is_exact = !plan.pinned.is_empty();
    let kept = claims::about(scheme)
        .filter(|claim| !claim.refuted_by.iter().any(|one| one == scheme.release()));
    for (index, claim) in kept.enumerate() {
        let (question, cases) = (claim.question(), claim.cases());
        let op = question.op();
        let ids: Vec<_> = cases.iter().map(|it| ids.next_id(&question.cell(it.0, it.1))).collect();
        let was_seen = plan.pinned.iter().any(|it| ids.iter().any(|id| it.has(*id)));
        if !plan.ops.contains(&op)
            || !plan.shard.has(index as u64)
            || !context.inputs.allows(&question)
            || !(subject.supports(op) || was_seen)
        {
            continue;
        }
        let answer = answer_or_decline(subject.as_mut(), &question)?;

        let (mut new, mut is_accepted) = (None, false);
        for (id, (row, column, claimed)) in ids.into_iter().zip(cases) {
            let given = answer_to_case(claim, &answer, (row, column), &claimed);
            let answers = Answers {
                width: None,
                expected: claimed.clone().into(),
                given: given.clone().into(),
            };
            let earlier: Vec<_> =
                plan.pinned.iter().filter_map(|it| it.get(id, answers.dimensions())).collect();
            let (change, case) =
                (CaseChange::of_each(&answers, &earlier), question.cell(row, column));
            changes.add(
                &change,
                &answers,
                earlier.first().copied(),
                |_| case.clone(),
                &context.inputs.classifier,
            );
            is_accepted |= change == [CaseChange::Accepted];
            new = new.or((change == [CaseChange::New]).then_some((case, claimed, given)));
            pinned.insert(id, answers);
        }

        let refutation = match judge(claim, &answer) {
            Judgement::Declined if new.is_none() => {
                results.tally[op].skipped += 1;
                continue;
            }
            Judgement::Refuted { case, claimed, actual } => Some((case, claimed, actual)),
            _ => None,
        };
        results.tally[op].checked += 1;
        results.tally[op].diverged += u64::from(new.is_some() || refutation.is_some());
        let witness = |(case, claimed, actual): (Question, String, String)| {
            let answers = vec![(PUBLISHED.to_owned(), claimed), (subject.name(), actual)];
            let witness = Witness::new(cause(claim, op), Observation { case, answers }, &context);
            Witness { confirmed: true, count: 1, ..witness }
        };
        let is_listed = !is_exact || is_accepted || (plan.is_for_pinning && new.is_none());
        results.witnesses.extend(new.map(witness));
        if let Some(old) = refutation.filter(|_| is_listed).map(witness) {
            let is_earlier_finding = |known: &EarlierFinding| {
                known.cause.covers(&old.cause)
                    && (is_exact || known.answers.last() == Some(&old.smallest.answers[1].1))
            };
            let earlier_findings = (0..plan.earlier_findings.len())
                .filter(|at| is_earlier_finding(&plan.earlier_findings[*at]))
                .collect();
            results.witnesses.push(Witness { earlier_findings, is_accepted: is_exact, ..old });
        }
    }

    let may_be_gone = !is_exact || plan.is_for_pinning || changes.fixed + changes.new > 0;
    let is_stale = |index: &usize| {
        plan.ops.contains(&plan.earlier_findings[*index].case.op())
            && results.witnesses.iter().all(|it| !it.earlier_findings.contains(index))
    };
    let is_whole = plan.shard.count() == 1 && plan.limits.is_unlimited();
    let all = (0..plan.earlier_findings.len()).filter(|_| may_be_gone && is_whole);
    let stale = all.filter(is_stale).collect();
    Ok(Results { stale, answers: Some(pinned), changes: is_exact.then_some(changes), ..results })
}

/// Finds the cases of the claims that `old` gets right and `new` does not.
pub fn check_before(
    [new, old]: [Box<dyn Subject>; 2],
    scheme: &Scheme,
    plan: &Plan,
) -> Result<Results, Error> {
    let right = check(old, scheme, plan)?.answers.unwrap_or_default().without_wrong_answers();
    let mut results = check(new, scheme, &Plan { pinned: vec![Arc::new(right)], ..plan.clone() })?;
    for op in Op::ALL {
        let found = results.witnesses.iter().filter(|it| it.cause.op == op);
        results.tally[op].diverged = found.count() as u64;
    }
    Ok(Results { answers: None, changes: None, ..results })
}

fn cause(claim: &Claim, op: Op) -> Cause {
    let code = format!("claim({}) {claim}", request_line(&claim.question()));
    let title = format!("breaks the claim that {claim}");
    direct_cause(op, code, title, vec![format!("the claim that {claim}")])
}

/// The subject's answer to one case of a claim. An answer that satisfies the claim is given as
/// `claimed`, so that all such answers are pinned alike.
fn answer_to_case(
    claim: &Claim,
    answer: &Answer,
    (row, column): (usize, usize),
    claimed: &str,
) -> String {
    match answer {
        Answer::Matrix(matrix) if Claim::is_met(claimed, matrix.at(row, column)) => claimed.into(),
        Answer::Matrix(matrix) => matrix.at(row, column).to_string(),
        Answer::Outcome(outcome) if claim.contradiction_of(outcome).is_none() => claimed.into(),
        other => other.brief(),
    }
}
