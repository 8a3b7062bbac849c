//! Resolution as the POM reference describes it: the highest version that meets every hard
//! requirement wins. If all requirements are soft, the one nearest to the root wins.

use super::failure::failed;
use crate::algebra::VersionSet;
use crate::maven::{Constraint, Version};
use crate::schemes::maven::rule_texts;
use crate::{Error, Failure, Fate, Outcome, Request, Resolution, Rules, merge_sort_by};

pub(crate) fn resolve(
    rules: &impl Rules<Version = Version, Constraint = Constraint>,
    request: &Request,
) -> Result<Resolution, Error> {
    let constraints = match request.parse_constraints(|_, text| rules.parse_constraint(text)) {
        Ok(constraints) => constraints,
        Err(invalid) => return Ok(invalid),
    };
    let soft: Option<Vec<_>> = constraints.iter().map(Constraint::preferred).collect();
    if let Some(preferred) = soft {
        return Ok(nearest_soft_requirement(request, &preferred));
    }
    let sets = constraints.iter().map(|constraint| rules.version_set(constraint));
    let allowed = VersionSet::intersection_of(rules, sets);
    let with_fates = |outcome, hard: Fate| {
        let ignored = Fate::Ignored(rule_texts::HARD_OVERRIDES_SOFT);
        let fate = |one: &Constraint| if rules.is_hard(one) { &hard } else { &ignored }.clone();
        Resolution::new(outcome, constraints.iter().map(fate).collect())
    };
    let parse = |text: &String| rules.parse_version(text);
    let published = request.available.iter().flatten().map(parse).collect::<Result<Vec<_>, _>>()?;
    Ok(match highest_in_all(&constraints, &published) {
        Some(version) => with_fates(Outcome::Selected(version.to_string()), Fate::Met),
        None if allowed.is_empty() => {
            with_fates(Outcome::Failed(Failure::Conflict), Fate::Conflict { with: None })
        }
        None if request.available.is_some() => {
            with_fates(Outcome::Failed(Failure::Unavailable), Fate::Unavailable)
        }
        None => with_fates(Outcome::Reconciled(allowed.to_string()), Fate::Met),
    })
}

/// The highest version that every constraint accepts. Of equal versions, the first published.
fn highest_in_all<'a>(constraints: &[Constraint], published: &'a [Version]) -> Option<&'a Version> {
    let mut descending: Vec<_> = published.iter().collect();
    merge_sort_by(&mut descending, |a, b| b.compare(a));
    // A constraint that rejects one version usually rejects the next too, so it is tested first.
    let mut last_rejecting = &constraints[0];
    descending.into_iter().find(|version| {
        let rejecting =
            [last_rejecting].into_iter().chain(constraints).find(|c| !c.accepts(version));
        last_rejecting = rejecting.unwrap_or(last_rejecting);
        rejecting.is_none()
    })
}

/// Selects the request nearest to the root and, of equally near ones, the first declared.
fn nearest_soft_requirement(request: &Request, preferred: &[&Version]) -> Resolution {
    let winner = (0..preferred.len()).min_by_key(|index| request.depth(*index)).unwrap_or(0);
    let text = preferred[winner].to_string();
    let outcome = match &request.available {
        None => Outcome::Reconciled(text),
        Some(available) if available.contains(&text) => Outcome::Selected(text),
        Some(_) => {
            return failed(Failure::Unavailable, preferred.len(), [(winner, Fate::Unavailable)]);
        }
    };
    let fate = |index: usize| match request.depth(index) {
        _ if index == winner => Fate::Won,
        _ if preferred[index].compare(preferred[winner]).is_eq() => Fate::Met,
        depth if depth > request.depth(winner) => {
            Fate::Overridden { by: winner, rule: rule_texts::NEARER_TO_ROOT }
        }
        _ => Fate::Overridden { by: winner, rule: rule_texts::DECLARED_FIRST },
    };
    Resolution::new(outcome, (0..preferred.len()).map(fate).collect())
}
