//! The choice that the POM reference describes.

use super::failed;
use crate::algebra::VersionSet;
use crate::maven::{Constraint, Release, Version};
use crate::schemes::maven::rule_texts;
use crate::{Error, Failure, Fate, Outcome, Request, Resolution, Rules, merge_sort_by};

pub(crate) fn resolve(page: &Release, request: &Request) -> Result<Resolution, Error> {
    let constraints = match request.parse_constraints(|_, text| page.parse_constraint(text)) {
        Ok(constraints) => constraints,
        Err(invalid) => return Ok(invalid),
    };
    let soft: Option<Vec<_>> = constraints.iter().map(Constraint::preferred).collect();
    if let Some(preferred) = soft {
        return Ok(earliest_in_the_tree(request, &preferred));
    }
    let sets = constraints.iter().map(|constraint| constraint.version_set(page));
    let allowed = VersionSet::intersection_of(page, sets);
    let account = |outcome, hard: Fate| {
        let ignored = Fate::Ignored(rule_texts::HARD_OVERRIDES_SOFT);
        let fate = |one: &Constraint| if page.is_hard(one) { &hard } else { &ignored }.clone();
        Resolution::new(outcome, constraints.iter().map(fate).collect())
    };
    let parse = |text: &String| page.parse_version(text);
    let published = request.available.iter().flatten().map(parse).collect::<Result<Vec<_>, _>>()?;
    Ok(match highest_in_all(&constraints, &published) {
        Some(version) => account(Outcome::Selected(version.to_string()), Fate::Met),
        None if allowed.is_empty() => {
            account(Outcome::Failed(Failure::Conflict), Fate::Conflict { with: None })
        }
        None if request.available.is_some() => {
            account(Outcome::Failed(Failure::Unavailable), Fate::Unavailable)
        }
        None => account(Outcome::Reconciled(allowed.to_string()), Fate::Met),
    })
}

/// Of equal versions, the first that was published.
fn highest_in_all<'a>(constraints: &[Constraint], published: &'a [Version]) -> Option<&'a Version> {
    let mut descending: Vec<_> = published.iter().collect();
    merge_sort_by(&mut descending, |a, b| b.compare(a));
    // What rejects one version mostly rejects its neighbour too, so it is asked first.
    let mut last_objector = &constraints[0];
    descending.into_iter().find(|version| {
        let objector = [last_objector].into_iter().chain(constraints).find(|c| !c.accepts(version));
        last_objector = objector.unwrap_or(last_objector);
        objector.is_none()
    })
}

fn earliest_in_the_tree(request: &Request, preferred: &[&Version]) -> Resolution {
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
