//! The sections of `verdiff report`.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// One section of `verdiff report`. Each makes one kind of comparison.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Section {
    /// The core against the real tools.
    Core,
    /// One tool against another.
    Tools,
    /// One release against the next.
    Releases,
    /// A tool against itself.
    Laws,
    /// A tool against what has been published about it.
    Claims,
    /// A tool's newest release against the one that the core models.
    Drift,
}

impl Section {
    /// Every section, in the order in which they are shown.
    pub const ALL: [Self; 6] =
        [Self::Core, Self::Tools, Self::Releases, Self::Laws, Self::Claims, Self::Drift];

    /// Its name in a report.
    pub fn name(self) -> &'static str {
        match self {
            Self::Core => "core",
            Self::Tools => "tools",
            Self::Releases => "releases",
            Self::Laws => "laws",
            Self::Claims => "claims",
            Self::Drift => "drift",
        }
    }

    /// Its heading, which is the question that it answers for the reader.
    pub fn question(self) -> &'static str {
        match self {
            Self::Core => "Does the core still match every real tool?",
            Self::Tools => "Where do two tools disagree?",
            Self::Releases => "What changed from one release to the next?",
            Self::Laws => "Which laws does each tool break?",
            Self::Claims => "Which published claims are false?",
            Self::Drift => "Does a tool's newest release differ from the core?",
        }
    }

    /// Whether its findings only describe the tools, as "Maven and Gradle disagree" does. Such a
    /// finding fails a run only if it is new since a baseline.
    pub fn is_descriptive(self) -> bool {
        !matches!(self, Self::Core | Self::Laws)
    }
}

impl fmt::Display for Section {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Section {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let found = Self::ALL.into_iter().find(|section| section.name() == name);
        found.ok_or("the sections are core, tools, releases, laws, claims and drift")
    }
}
