//! The registries, and the versions that people have really published there.

use std::collections::HashSet;
use std::sync::OnceLock;

use verdiff_core::Scheme;

use crate::grammars;

/// A registry, with the conventions of those who publish there.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ecosystem {
    /// Maven Central.
    Jvm,
    /// The npm registry.
    Npm,
    /// PyPI.
    Python,
    /// RubyGems.org.
    Ruby,
    /// crates.io.
    Rust,
    /// pub.dev.
    Dart,
}

impl Ecosystem {
    pub(crate) const ALL: [Self; 6] =
        [Self::Jvm, Self::Npm, Self::Python, Self::Ruby, Self::Rust, Self::Dart];

    /// The one that `scheme` is used in.
    pub fn of(scheme: &Scheme) -> Self {
        grammars::of(scheme).vocabulary().ecosystem
    }

    /// The sample of its versions, in text order, so that neighbours share a prefix.
    pub fn published(self) -> &'static [&'static str] {
        static LISTS: [OnceLock<Vec<&str>>; Ecosystem::ALL.len()] = [const { OnceLock::new() }; _];
        LISTS[self as usize].get_or_init(|| self.sample().lines().collect())
    }

    /// Whether the sample has `version`.
    pub fn has(self, version: &str) -> bool {
        static SETS: [OnceLock<HashSet<&str>>; Ecosystem::ALL.len()] =
            [const { OnceLock::new() }; _];
        SETS[self as usize].get_or_init(|| self.sample().lines().collect()).contains(version)
    }

    fn sample(self) -> &'static str {
        match self {
            Self::Jvm => include_str!("../data/maven.txt"),
            Self::Npm => include_str!("../data/npm.txt"),
            Self::Python => include_str!("../data/pypi.txt"),
            Self::Ruby => include_str!("../data/rubygems.txt"),
            Self::Rust => include_str!("../data/crates.txt"),
            Self::Dart => include_str!("../data/pub.txt"),
        }
    }
}
