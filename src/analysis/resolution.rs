//! Resolves a request as far as possible when the user has not given the available versions.

use verdiff_core::{Combine, Error, Law, Range, Request, Resolution, Scheme};

/// The result of a resolution, or as much of it as is known without the available versions.
#[derive(Debug, Clone)]
pub enum ResolutionEstimate {
    /// The tool's own answer.
    Resolved(Resolution),
    /// The tool needs the available versions, and would select one of them in this range.
    Within(Range),
    /// The tool needs the available versions, and nothing can be said without them.
    Unknown,
}

impl ResolutionEstimate {
    /// Resolves `request`. If the tool needs the available versions, falls back to the intersection
    /// of the constraints, provided that the tool never overrides any of them.
    pub fn of(scheme: &Scheme, request: &Request) -> Result<Self, Error> {
        let abilities = scheme.abilities();
        match scheme.resolve(request) {
            Err(Error::Unsupported(_)) if request.available.is_none() && abilities.selects => {}
            answer => return answer.map(Self::Resolved),
        }
        // If it also fails with a list of versions, the missing list was not the cause.
        let with_empty_list = request.clone().among([""; 0]);
        scheme.resolve(&with_empty_list)?;
        let range = scheme.range(Combine::Intersection, &request.constraints)?;
        let mode = with_empty_list.checked_mode(&abilities)?;
        let all_must_hold = !scheme.broken_laws(mode).contains(&Law::HardConstraints)
            && request.constraints.iter().all(|constraint| scheme.is_hard(constraint) == Ok(true));
        Ok(if all_must_hold { Self::Within(range) } else { Self::Unknown })
    }
}
