//! Reads the claims in `corpus/claims`: what documentation and public bug reports say that the
//! tools do. Unlike a recording, a claim can be wrong.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::LazyLock;

use include_dir::{Dir, include_dir};
use serde::Deserialize;
use verdiff_core::{Cell, Matrix, Outcome, Request, Scheme};

use crate::Question;

static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/claims");

static CLAIMS: LazyLock<Vec<Claim>> = LazyLock::new(|| {
    let read = |file: &include_dir::File| {
        let parsed = toml::from_slice::<ClaimFile>(file.contents());
        parsed.unwrap_or_else(|error| panic!("{}: {error}", file.path().display())).into_claims()
    };
    FILES
        .files()
        .filter(|file| file.path().extension() == Some("toml".as_ref()))
        .flat_map(read)
        .collect()
});

/// Every claim.
pub fn all() -> &'static [Claim] {
    &CLAIMS
}

/// The claims that apply to this release of the scheme.
pub fn about(scheme: &Scheme) -> impl Iterator<Item = &'static Claim> {
    all().iter().filter(move |claim| claim.is_about(scheme))
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ClaimFile {
    scheme: String,
    sources: BTreeMap<String, String>,
    claims: Vec<Claim>,
}

impl ClaimFile {
    fn into_claims(mut self) -> Vec<Claim> {
        for claim in &mut self.claims {
            if claim.scheme.is_empty() {
                claim.scheme.clone_from(&self.scheme);
            }
            if let Some(title) = self.sources.get(&claim.source) {
                claim.source.clone_from(title);
            }
        }
        self.claims
    }
}

/// The claimed answer for an input that is only said to be valid. Any answer but a refusal meets
/// it.
const VALID: &str = "valid";

/// One statement about a scheme, and who made it.
#[derive(Debug, Clone, Deserialize)]
#[non_exhaustive]
pub struct Claim {
    /// The scheme, without a release.
    #[serde(default)]
    pub scheme: String,
    /// The page or bug report that makes the claim.
    pub source: String,
    /// The releases that the claim applies to; all of them if empty.
    #[serde(default)]
    pub releases: Vec<String>,
    /// The releases that do not behave as claimed.
    #[serde(default)]
    pub refuted_by: Vec<String>,
    #[serde(flatten)]
    statement: Statement,
}

#[derive(Debug, Clone, Deserialize)]
#[serde(untagged, deny_unknown_fields)]
enum Statement {
    Order {
        order: OrderChain,
    },
    Syntax {
        version: String,
        valid: bool,
    },
    ConstraintSyntax {
        constraint: String,
        valid: bool,
        tried_on: String,
    },
    Membership {
        constraint: String,
        #[serde(default)]
        accepts: Vec<String>,
        #[serde(default)]
        rejects: Vec<String>,
    },
    Resolution {
        requests: Vec<String>,
        available: Option<Vec<String>>,
        mode: Option<String>,
        depths: Option<Vec<u32>>,
        outcome: String,
    },
}

/// A claimed order of versions, written like `1-a < 1 = 1.0`.
#[derive(Debug, Clone, Deserialize)]
#[serde(try_from = "String")]
struct OrderChain {
    versions: Vec<String>,
    steps: Vec<Cell>,
}

impl TryFrom<String> for OrderChain {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let words: Vec<_> = text.split(' ').collect();
        let step = |word: &&str| match word.as_bytes() {
            [sign] => Cell::from_byte(*sign).filter(|cell| cell.ordering().is_some()),
            _ => None,
        };
        match words.iter().skip(1).step_by(2).map(step).collect::<Option<Vec<_>>>() {
            Some(steps) if !steps.is_empty() && words.len() % 2 == 1 => Ok(Self {
                versions: words.iter().step_by(2).map(|&word| word.into()).collect(),
                steps,
            }),
            _ => Err(format!("{text:?} is not a chain such as `1-a < 1 = 1.0`")),
        }
    }
}

impl Claim {
    /// Whether the claim applies to this release of the scheme.
    pub fn is_about(&self, scheme: &Scheme) -> bool {
        let named = self.scheme == scheme.name() || self.scheme == scheme.to_string();
        named
            && (self.releases.is_empty() || self.releases.iter().any(|one| one == scheme.release()))
    }

    /// The question whose answer confirms or refutes the claim.
    pub fn question(&self) -> Question {
        match self.statement.clone() {
            Statement::Order { order } => Question::Order { versions: order.versions },
            Statement::Syntax { version, .. } => Question::Order { versions: vec![version] },
            Statement::ConstraintSyntax { constraint, tried_on, .. } => {
                Question::Match { constraints: vec![constraint], versions: vec![tried_on] }
            }
            Statement::Membership { constraint, accepts, rejects } => Question::Match {
                constraints: vec![constraint],
                versions: [accepts, rejects].concat(),
            },
            Statement::Resolution { requests, available, mode, depths, .. } => {
                let mut request = Request::new(requests);
                (request.available, request.mode, request.depths) = (available, mode, depths);
                Question::Resolve(request)
            }
        }
    }

    /// The claimed answers, each as a row and a column in the answer to
    /// [`question`](Self::question) and the text expected there.
    pub fn cases(&self) -> Vec<(usize, usize, String)> {
        match &self.statement {
            Statement::Order { order } => {
                let steps = order.steps.iter().enumerate();
                steps.map(|(row, step)| (row, row + 1, step.to_string())).collect()
            }
            Statement::Membership { accepts, rejects, .. } => {
                let claimed = |column| Cell::from(column < accepts.len()).to_string();
                (0..accepts.len() + rejects.len()).map(|at| (0, at, claimed(at))).collect()
            }
            Statement::Syntax { valid, .. } | Statement::ConstraintSyntax { valid, .. } => {
                vec![(0, 0, if *valid { VALID.to_owned() } else { Cell::Refused.to_string() })]
            }
            Statement::Resolution { outcome, .. } => vec![(0, 0, outcome.clone())],
        }
    }

    /// Whether the answer `cell` agrees with `claimed`, an expected text from
    /// [`cases`](Self::cases).
    pub fn is_met(claimed: &str, cell: Cell) -> bool {
        if claimed == VALID { cell != Cell::Refused } else { claimed == cell.to_string() }
    }

    /// The first of the claim's [`cases`](Self::cases) that `matrix` contradicts.
    pub fn contradiction_in(&self, matrix: &Matrix) -> Option<(usize, usize, String)> {
        let mut cases = self.cases().into_iter();
        cases.find(|(row, column, claimed)| !Self::is_met(claimed, matrix.at(*row, *column)))
    }

    /// The claimed outcome of a resolution, if `actual` contradicts it.
    pub fn contradiction_of(&self, actual: &Outcome) -> Option<&str> {
        let Statement::Resolution { outcome: claimed, .. } = &self.statement else { return None };
        let holds = match actual {
            Outcome::Selected(text) | Outcome::Reconciled(text) => claimed == text,
            Outcome::Failed(failure) => claimed == failure.name() || claimed == "fails",
        };
        (!holds).then_some(claimed)
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.statement {
            Statement::Order { order } => {
                let mut steps = order.steps.iter().zip(&order.versions[1..]);
                f.write_str(&order.versions[0])?;
                steps.try_for_each(|(step, version)| write!(f, " {step} {version}"))
            }
            Statement::Syntax { version: text, valid }
            | Statement::ConstraintSyntax { constraint: text, valid, .. } => {
                write!(f, "{text} is {}", if *valid { "valid" } else { "refused" })
            }
            Statement::Membership { constraint, accepts, rejects } => {
                let sides = [("accepts", accepts), ("rejects", rejects)];
                let said = sides.iter().filter(|(_, versions)| !versions.is_empty());
                let said: Vec<_> =
                    said.map(|(verb, list)| format!("{verb} {}", list.join(", "))).collect();
                write!(f, "{constraint} {}", said.join(" and "))
            }
            Statement::Resolution { requests, outcome, .. } => {
                write!(f, "{} gives {outcome}", requests.join(" with "))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use verdiff_core::Family;

    use super::*;

    #[test]
    fn every_scheme_has_claims() {
        // A claim's scheme may have an argument, as in `calver:YYYY.0M`.
        let has_claims = |name| all().iter().any(|it| it.scheme.split(':').next() == Some(name));
        let names = Family::all().iter().map(|family| family.name());
        let missing: Vec<_> = names
            .filter(|name| !has_claims(*name))
            .map(|name| format!("the scheme `{name}` has no claims: add corpus/claims/{name}.toml"))
            .collect();
        assert!(missing.is_empty(), "{}", missing.join("\n"));
    }
}
