//! Checks every published claim against every release of its scheme.

use verdiff_core::Scheme;
use verdiff_corpus::claims::{self, Claim};
use verdiff_oracles::claims::{Judgement, judge};
use verdiff_oracles::subject::core_answer;

fn releases_of(claim: &Claim) -> Vec<Scheme> {
    let scheme: Scheme = claim.scheme.parse().unwrap();
    let mut releases =
        if scheme.argument().is_some() { vec![scheme] } else { scheme.family().releases() };
    releases.retain(|release| claim.is_about(release));
    releases
}

#[test]
fn each_claim_names_exactly_the_releases_that_refute_it() {
    let mut wrong = Vec::new();
    for claim in claims::all() {
        let judged = |release: Scheme| {
            (release.release(), judge(claim, &core_answer(&release, &claim.question())))
        };
        let judgements: Vec<_> = releases_of(claim).into_iter().map(judged).collect();
        let is_refuted =
            |(_, judgement): &&(_, Judgement)| matches!(judgement, Judgement::Refuted { .. });
        let mut refuting: Vec<_> =
            judgements.iter().filter(is_refuted).map(|(release, _)| *release).collect();
        let mut listed = claim.refuted_by.clone();
        refuting.sort_unstable();
        listed.sort_unstable();
        if refuting != listed
            || judgements.iter().all(|(_, judgement)| *judgement == Judgement::Declined)
        {
            wrong.push(format!(
                "{}: {claim}\n    refuted_by = {refuting:?}; {judgements:?}",
                claim.scheme
            ));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
