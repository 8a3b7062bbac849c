//! What can be said about constraints beyond the tool's own answer.

use verdiff_core::{Combine, Error, Law, Range, Request, Resolution, Scheme};

use verdiff_oracles::plain_version::{is_plain_version, is_unbounded_preference};

/// As much as is known about how a request ends.
#[derive(Debug, Clone)]
pub enum Prospect {
    /// The tool's own answer.
    Resolved(Resolution),
    /// The tool needs the available versions, and would select one of them in this range.
    Within(Range),
    /// The tool needs the available versions, and nothing can be said without them.
    Unknown,
}

impl Prospect {
    /// Resolves `request`, or says what it leaves open for lack of the available versions.
    pub fn of(scheme: &Scheme, request: &Request) -> Result<Self, Error> {
        let abilities = scheme.abilities();
        match scheme.resolve(request) {
            Err(Error::Unsupported(_)) if request.available.is_none() && abilities.selects => {}
            answer => return answer.map(Self::Resolved),
        }
        // What fails with a list of versions too has another cause.
        let among_none = request.clone().among([""; 0]);
        scheme.resolve(&among_none)?;
        let range = scheme.range(Combine::Intersection, &request.constraints)?;
        let mode = among_none.checked_mode(&abilities)?;
        let is_binding = !scheme.broken_laws(mode).contains(&Law::HardConstraints)
            && request.constraints.iter().all(|constraint| scheme.is_hard(constraint) == Ok(true));
        Ok(if is_binding { Self::Within(range) } else { Self::Unknown })
    }
}

/// Whether `constraint` recommends a version and yet accepts any, as Maven's `1.0` does.
pub fn is_mere_preference(scheme: &Scheme, constraint: &str) -> bool {
    constraint.contains(|c: char| c.is_ascii_digit()) && is_unbounded_preference(scheme, constraint)
}

/// Whether `constraint` looks like a range, and yet the scheme takes it for one version's name.
///
/// The JVM tools do that with a range that is malformed or in another tool's notation.
pub fn is_taken_for_a_name(scheme: &Scheme, constraint: &str) -> bool {
    let is_rich_version = constraint.contains('{');
    constraint.contains(['[', ']', '(', ')', ',', '<', '>', '^', '~'])
        && !is_rich_version
        && is_plain_version(scheme, constraint)
}
