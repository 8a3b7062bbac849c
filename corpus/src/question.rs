//! Questions, which are the requests sent to a subject, and their three operations.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use verdiff_core::{Request, Scheme};

use crate::lexeme;

/// An operation: the kind of a question.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Op {
    /// Which of two versions is higher?
    Order,
    /// Does a constraint accept a version?
    Match,
    /// Which version do several constraints resolve to?
    Resolve,
}

impl Op {
    /// Every operation, the simplest first.
    pub const ALL: [Self; 3] = [Self::Order, Self::Match, Self::Resolve];

    /// Its name in the protocol.
    pub fn name(self) -> &'static str {
        match self {
            Self::Order => "order",
            Self::Match => "match",
            Self::Resolve => "resolve",
        }
    }

    /// Whether the core implements this operation for `scheme`.
    pub fn is_supported_by(self, scheme: &Scheme) -> bool {
        match self {
            Self::Order => true,
            Self::Match => scheme.abilities().constraints,
            Self::Resolve => !scheme.abilities().modes.is_empty(),
        }
    }
}

impl fmt::Display for Op {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Op {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let found = Self::ALL.into_iter().find(|op| op.name() == name);
        found.ok_or("the operations are order, match and resolve")
    }
}

/// One request to a subject. It serializes as a request of the protocol.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(tag = "op", rename_all = "lowercase")]
pub enum Question {
    /// Compare every version with every other.
    Order {
        /// The rows, and the columns.
        versions: Vec<String>,
    },
    /// Test every version against every constraint.
    Match {
        /// The rows.
        constraints: Vec<String>,
        /// The columns.
        versions: Vec<String>,
    },
    /// Reconcile requests and select a version.
    Resolve(#[serde(with = "request_fields")] Request),
}

impl Question {
    /// Its operation.
    pub fn op(&self) -> Op {
        match self {
            Self::Order { .. } => Op::Order,
            Self::Match { .. } => Op::Match,
            Self::Resolve(_) => Op::Resolve,
        }
    }

    /// Whether the core can answer it for `scheme`. For a resolution, that includes its mode and
    /// options.
    pub fn is_supported_by(&self, scheme: &Scheme) -> bool {
        match self {
            Self::Resolve(request) => request.checked_mode(&scheme.abilities()).is_ok(),
            _ => self.op().is_supported_by(scheme),
        }
    }

    /// Its constraints.
    pub fn constraints(&self) -> &[String] {
        match self {
            Self::Order { .. } => &[],
            Self::Match { constraints, .. } => constraints,
            Self::Resolve(request) => &request.constraints,
        }
    }

    /// Its versions; the available ones for a resolution.
    pub fn versions(&self) -> &[String] {
        match self {
            Self::Order { versions } | Self::Match { versions, .. } => versions,
            Self::Resolve(request) => request.available.as_deref().unwrap_or_default(),
        }
    }

    /// Its constraints, then its versions.
    pub fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.constraints().iter().chain(self.versions()).map(String::as_str)
    }

    /// Its versions, and the [bounds](lexeme::bounds) of its constraints.
    pub fn mentioned_versions(&self) -> impl Iterator<Item = &str> {
        let bounds = self.constraints().iter().flat_map(|text| lexeme::bounds(text));
        self.versions().iter().map(String::as_str).chain(bounds)
    }

    /// A copy in which `change` replaces each of the [`texts`](Self::texts), given its index. A
    /// text for which it returns `None` is left out.
    #[must_use]
    pub fn map_texts(&self, mut change: impl FnMut(usize, &str) -> Option<String>) -> Self {
        let mut changed: Vec<_> =
            self.texts().enumerate().map(|(at, text)| change(at, text)).collect();
        let versions = changed.split_off(self.constraints().len()).into_iter().flatten().collect();
        let kept: Vec<bool> = changed.iter().map(Option::is_some).collect();
        let constraints = changed.into_iter().flatten().collect();
        match self {
            Self::Order { .. } => Self::Order { versions },
            Self::Match { .. } => Self::Match { constraints, versions },
            Self::Resolve(old) => {
                let mut request = Request::default();
                request.constraints = constraints;
                request.available = old.available.as_ref().map(|_| versions);
                request.mode.clone_from(&old.mode);
                request.depths = old.depths.as_ref().map(|depths| {
                    depths
                        .iter()
                        .zip(kept)
                        .filter_map(|(depth, kept)| kept.then_some(*depth))
                        .collect()
                });
                Self::Resolve(request)
            }
        }
    }

    /// How many rows and columns its answer has; one of each for a resolution.
    pub fn dimensions(&self) -> (usize, usize) {
        match self {
            Self::Order { versions } => (versions.len(), versions.len()),
            Self::Match { constraints, versions } => (constraints.len(), versions.len()),
            Self::Resolve(_) => (1, 1),
        }
    }

    /// How many cases it holds.
    pub fn cases(&self) -> u64 {
        let (rows, columns) = self.dimensions();
        rows as u64 * columns as u64
    }

    /// Each of its cases as a question of its own, row by row.
    pub fn single_cases(&self) -> impl Iterator<Item = Self> {
        let (rows, columns) = self.dimensions();
        (0..rows).flat_map(move |row| (0..columns).map(move |column| self.cell(row, column)))
    }

    /// The case in `row` and `column`, as a question of its own.
    #[must_use]
    pub fn cell(&self, row: usize, column: usize) -> Self {
        match self {
            Self::Order { versions } => {
                Self::Order { versions: vec![versions[row].clone(), versions[column].clone()] }
            }
            Self::Match { constraints, versions } => Self::Match {
                constraints: vec![constraints[row].clone()],
                versions: vec![versions[column].clone()],
            },
            Self::Resolve(_) => self.clone(),
        }
    }
}

/// Serializes a [`Request`] with the field names of the protocol, leaving out options that are not
/// set.
mod request_fields {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};
    use verdiff_core::Request;

    #[derive(Serialize, Deserialize)]
    struct Fields {
        constraints: Vec<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        available: Option<Vec<String>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        mode: Option<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        depths: Option<Vec<u32>>,
    }

    pub fn serialize<S: Serializer>(request: &Request, serializer: S) -> Result<S::Ok, S::Error> {
        let Request { constraints, available, mode, depths, .. } = request.clone();
        Fields { constraints, available, mode, depths }.serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Request, D::Error> {
        let Fields { constraints, available, mode, depths } = Fields::deserialize(deserializer)?;
        let mut request = Request::new(constraints);
        (request.available, request.mode, request.depths) = (available, mode, depths);
        Ok(request)
    }
}
