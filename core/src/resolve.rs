//! The input and the result of a resolution: several constraints on one module, and who wins.

use std::fmt;

use crate::{Abilities, Error, ParseError};

/// The requests that a dependency graph makes for one module.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Request {
    /// One constraint for each dependent, in declaration order.
    pub constraints: Vec<String>,
    /// The published versions, oldest first. Without them the constraints are only reconciled.
    pub available: Option<Vec<String>>,
    /// One of [`Abilities::modes`]; the first of them if `None`.
    pub mode: Option<String>,
    /// The depth of each constraint in the graph, where 1 is the root project. All 2 if `None`.
    pub depths: Option<Vec<u32>>,
}

impl Request {
    /// The depth of a request made by a direct dependency of the root.
    pub const DEFAULT_DEPTH: u32 = 2;

    /// Asks to reconcile `constraints`.
    pub fn new(constraints: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { constraints: constraints.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    /// Asks to select one of `available` as well.
    #[must_use]
    pub fn among(mut self, available: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.available = Some(available.into_iter().map(Into::into).collect());
        self
    }

    /// Chooses a mode.
    #[must_use]
    pub fn in_mode(mut self, mode: impl Into<String>) -> Self {
        self.mode = Some(mode.into());
        self
    }

    /// Gives each constraint a depth.
    #[must_use]
    pub fn at_depths(mut self, depths: impl Into<Vec<u32>>) -> Self {
        self.depths = Some(depths.into());
        self
    }

    /// The depth of the request at `index`.
    pub fn depth(&self, index: usize) -> u32 {
        let given = self.depths.as_ref().and_then(|depths| depths.get(index));
        given.copied().unwrap_or(Self::DEFAULT_DEPTH)
    }

    /// Checks that the request is well formed and within `abilities`, and returns its mode.
    pub fn checked_mode(&self, abilities: &Abilities) -> Result<&'static str, Error> {
        let refuse = |reason: &str| Err(Error::Unsupported(reason.to_owned()));
        let Some(&default_mode) = abilities.modes.first() else {
            return refuse("resolution is not modelled for this release");
        };
        match self.available {
            Some(_) if !abilities.selects => {
                return refuse("this release only reconciles: leave out the available versions");
            }
            None if !abilities.reconciles => return refuse("the available versions are needed"),
            _ if self.constraints.is_empty() => return refuse("at least one constraint is needed"),
            _ => {}
        }
        if let Some(depths) = &self.depths
            && (depths.len() != self.constraints.len() || depths.contains(&0))
        {
            return refuse("each constraint needs one depth, of 1 or more");
        }
        for text in self.constraints.iter().chain(self.available.iter().flatten()) {
            ParseError::check_length(text)?;
        }
        let Some(mode) = self.mode.as_deref() else { return Ok(default_mode) };
        match abilities.modes.iter().find(|known| **known == mode) {
            Some(known) => Ok(known),
            None if mode == "default" => Ok(default_mode),
            None => {
                refuse(&format!("no mode {mode:?}; the modes are {}", abilities.modes.join(", ")))
            }
        }
    }

    /// Parses every constraint. If any is invalid, the error is the failed resolution.
    ///
    /// `parse` gets the constraint's index too, since some tools read it by its place in the graph.
    pub(crate) fn parse_constraints<C>(
        &self,
        parse: impl Fn(usize, &str) -> Result<C, ParseError>,
    ) -> Result<Vec<C>, Resolution> {
        let texts = self.constraints.iter().enumerate();
        let parsed: Vec<_> = texts.map(|(index, text)| parse(index, text)).collect();
        if parsed.iter().all(Result::is_ok) {
            return Ok(parsed.into_iter().flatten().collect());
        }
        let fates =
            parsed.into_iter().map(|one| one.map_or_else(Fate::Invalid, |_| Fate::Undecided));
        Err(Resolution::new(Outcome::Failed(Failure::Invalid), fates.collect()))
    }
}

/// How a [`Request`] ended.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Outcome {
    /// This available version wins, spelled as in the request.
    Selected(String),
    /// The constraints combine into this version or interval, in the scheme's notation.
    Reconciled(String),
    /// The build fails.
    Failed(Failure),
}

impl Outcome {
    /// The version that was selected, if one was.
    pub fn selected(&self) -> Option<&str> {
        match self {
            Self::Selected(version) => Some(version),
            Self::Reconciled(_) | Self::Failed(_) => None,
        }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Selected(text) | Self::Reconciled(text) => f.write_str(text),
            Self::Failed(failure) => write!(f, "fails: {failure}"),
        }
    }
}

/// Why a resolution fails.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Failure {
    /// The requests cannot be met together.
    Conflict,
    /// No available version is the one that is needed.
    Unavailable,
    /// A constraint is malformed.
    Invalid,
}

impl Failure {
    /// The name used in the protocol.
    pub fn name(self) -> &'static str {
        match self {
            Self::Conflict => "conflict",
            Self::Unavailable => "unavailable",
            Self::Invalid => "invalid",
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// The outcome for one constraint: whether it won, was met or was overridden.
///
/// Other constraints are named by their index in the request.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fate {
    /// The result comes from this constraint.
    Won,
    /// The result meets it.
    Met,
    /// It played no part, for this reason: `below the interval`.
    Ignored(&'static str),
    /// The result does not meet it, because another won.
    Overridden {
        /// The winner.
        by: usize,
        /// Why that one won: `it is nearer to the root`.
        rule: &'static str,
    },
    /// It cannot be met together with another.
    Conflict {
        /// The other, where a single one is to blame.
        with: Option<usize>,
    },
    /// No available version meets it.
    Unavailable,
    /// It is malformed.
    Invalid(ParseError),
    /// The resolution failed because of other constraints.
    Undecided,
}

/// An [`Outcome`], and what became of each constraint.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resolution {
    /// How the request ended.
    pub outcome: Outcome,
    /// What became of each constraint, in the request's order.
    pub fates: Vec<Fate>,
}

impl Resolution {
    /// Pairs an outcome with one fate for each constraint.
    pub fn new(outcome: Outcome, fates: Vec<Fate>) -> Self {
        Self { outcome, fates }
    }
}
