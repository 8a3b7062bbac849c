//! Reads the catalogues of shapes in `corpus/shapes`. The README there describes each field.

use std::sync::{LazyLock, OnceLock};

use regex::Regex;
use serde::Deserialize;
use verdiff_core::Scheme;

use super::form::{ShapeForm, recogniser};
use crate::Ecosystem;

const PACKAGED: &str = include_str!("../../shapes/packaged.toml");

/// One catalogue for each of `Ecosystem::ALL`, and then the one that belongs to no ecosystem.
static CATALOGUES: LazyLock<Vec<Catalogue>> = LazyLock::new(|| {
    let files = Ecosystem::ALL.map(|ecosystem| ecosystem.files().shapes);
    let parse = |file| toml::from_str(file).expect("a test reads every catalogue");
    files.into_iter().chain([PACKAGED]).map(parse).collect()
});

/// How one ecosystem names its versions and writes its constraints.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Catalogue {
    pub releases: Vec<String>,
    pub landmarks: Vec<String>,
    pub bounds: Vec<[String; 2]>,
    pub newest: Vec<ShapeForm>,
    pub depths: Vec<u32>,
    chains: Vec<Chain>,
    pub versions: Vec<VersionShape>,
    pub constraints: Vec<ConstraintShape>,
    pub reports: Vec<BugReport>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct VersionShape {
    pub name: String,
    pub forms: Vec<ShapeForm>,
    #[serde(skip)]
    recogniser: OnceLock<Regex>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ConstraintShape {
    pub name: String,
    pub forms: Vec<ShapeForm>,
    #[serde(default)]
    only: Vec<String>,
    #[serde(default)]
    pub alone: bool,
}

/// A way to write a constraint of any length.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Chain {
    pub clause: ShapeForm,
    pub join: String,
    /// The texts before the first clause and after the last.
    #[serde(default)]
    pub start: String,
    #[serde(default)]
    pub end: String,
    #[serde(default)]
    only: Vec<String>,
}

/// The inputs of one bug report.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct BugReport {
    #[serde(rename = "source")]
    _source: Option<String>,
    pub versions: Vec<String>,
    #[serde(default)]
    pub constraints: Vec<String>,
}

impl Catalogue {
    pub fn of(ecosystem: Ecosystem) -> &'static Self {
        &CATALOGUES[ecosystem as usize]
    }

    pub fn all() -> &'static [Self] {
        &CATALOGUES
    }

    /// Every catalogue but this one.
    pub fn others(&self) -> impl Iterator<Item = &'static Self> {
        Self::all().iter().filter(move |other| !std::ptr::eq(*other, self))
    }

    /// The catalogue that belongs to no ecosystem: Debian packages, container tags and the like.
    pub fn packaged() -> &'static Self {
        &CATALOGUES[Ecosystem::ALL.len()]
    }

    pub fn version_forms(&self) -> impl Iterator<Item = &ShapeForm> {
        self.versions.iter().flat_map(|shape| &shape.forms)
    }

    pub fn constraints_of(&self, scheme: &Scheme) -> impl Iterator<Item = &ConstraintShape> {
        self.constraints.iter().filter(|shape| is_for(scheme, &shape.only))
    }

    pub fn chains_of(&self, scheme: &Scheme) -> impl Iterator<Item = &Chain> {
        self.chains.iter().filter(|chain| is_for(scheme, &chain.only))
    }
}

/// Whether the `only` list of a shape covers `scheme`. Names are prefixes, so `ivy` covers
/// `ivy-time`.
fn is_for(scheme: &Scheme, only: &[String]) -> bool {
    only.is_empty() || only.iter().any(|name| scheme.name().starts_with(name))
}

impl Chain {
    /// Whether the chain has no `start` text, so that its `join` can join any two clauses.
    pub fn is_unenclosed(&self) -> bool {
        self.start.is_empty()
    }

    /// The constraint with a clause for each pair of `bounds`.
    pub fn of(&self, bounds: impl Iterator<Item = [String; 2]>) -> String {
        let clauses: Vec<_> = bounds.map(|[low, high]| self.clause.usual(&[&low, &high])).collect();
        [&*self.start, &clauses.join(&self.join), &self.end].concat()
    }
}

impl VersionShape {
    pub fn fits(&self, version: &str) -> bool {
        self.recogniser.get_or_init(|| recogniser(self.forms.iter(), "")).is_match(version)
    }
}
