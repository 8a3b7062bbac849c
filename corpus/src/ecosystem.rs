//! The package registries, each with a sample of its published versions and a catalogue of shapes.
//!
//! To add one, give it a variant, a place in `ALL` and an arm in `files`.

use std::collections::HashSet;
use std::sync::OnceLock;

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

/// The contents of an ecosystem's two files.
pub(crate) struct EcosystemFiles {
    /// Published versions, one on each line, sorted as text.
    published: &'static str,
    /// The catalogue of shapes, as TOML.
    pub shapes: &'static str,
}

impl Ecosystem {
    /// In the order of the variants, so that `ecosystem as usize` is an index into this.
    pub(crate) const ALL: [Self; 6] =
        [Self::Jvm, Self::Npm, Self::Python, Self::Ruby, Self::Rust, Self::Dart];

    pub(crate) fn files(self) -> EcosystemFiles {
        match self {
            Self::Jvm => EcosystemFiles {
                published: include_str!("../data/maven.txt"),
                shapes: include_str!("../shapes/jvm.toml"),
            },
            Self::Npm => EcosystemFiles {
                published: include_str!("../data/npm.txt"),
                shapes: include_str!("../shapes/npm.toml"),
            },
            Self::Python => EcosystemFiles {
                published: include_str!("../data/pypi.txt"),
                shapes: include_str!("../shapes/python.toml"),
            },
            Self::Ruby => EcosystemFiles {
                published: include_str!("../data/rubygems.txt"),
                shapes: include_str!("../shapes/ruby.toml"),
            },
            Self::Rust => EcosystemFiles {
                published: include_str!("../data/crates.txt"),
                shapes: include_str!("../shapes/rust.toml"),
            },
            Self::Dart => EcosystemFiles {
                published: include_str!("../data/pub.txt"),
                shapes: include_str!("../shapes/dart.toml"),
            },
        }
    }

    /// The sample of its published versions, sorted as text, so that neighbours tend to share a
    /// prefix.
    pub fn published(self) -> &'static [&'static str] {
        static LISTS: [OnceLock<Vec<&str>>; Ecosystem::ALL.len()] = [const { OnceLock::new() }; _];
        LISTS[self as usize].get_or_init(|| self.files().published.lines().collect())
    }

    /// Whether the sample has `version`.
    pub fn has(self, version: &str) -> bool {
        static SETS: [OnceLock<HashSet<&str>>; Ecosystem::ALL.len()] =
            [const { OnceLock::new() }; _];
        SETS[self as usize]
            .get_or_init(|| self.files().published.lines().collect())
            .contains(version)
    }
}
