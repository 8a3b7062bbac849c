//! Reads `adapters/*/tool.toml`, which says what to install and run for each release of a tool.
//!
//! The whole `adapters` folder, with its sources and pins, is embedded in the binary.

use std::path::PathBuf;
use std::sync::LazyLock;

use include_dir::{Dir, File, include_dir};
use serde::Deserialize;

use crate::Error;

static ADAPTERS: Dir = include_dir!("$CARGO_MANIFEST_DIR/adapters");

static BUILDS: LazyLock<Vec<Build>> = LazyLock::new(|| ADAPTERS.dirs().flat_map(builds).collect());

fn builds(folder: &Dir) -> Vec<Build> {
    let Some(file) = folder.get_file(folder.path().join("tool.toml")) else { return Vec::new() };
    let manifest = toml::from_slice::<Manifest>(file.contents())
        .unwrap_or_else(|error| panic!("{}: {error}", file.path().display()));
    let folder = folder.path().display().to_string();
    manifest.build.into_iter().map(|build| Build { folder: folder.clone(), ..build }).collect()
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Manifest {
    build: Vec<Build>,
}

/// One `[[build]]` table of a `tool.toml`: the packages and the adapter for some releases of a
/// tool.
#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Build {
    /// Chooses the installer: `maven`, `npm`, `cargo`, `python` or `ruby`.
    pub ecosystem: String,
    /// The names of the schemes that this build serves.
    schemes: Vec<String>,
    /// The releases that it serves. An empty list means every release that no earlier build serves.
    #[serde(default)]
    releases: Vec<String>,
    /// The tool's own package first. `{release}` stands for the release.
    pub packages: Vec<String>,
    /// Transitive packages to leave out.
    #[serde(default)]
    pub exclude: Vec<String>,
    /// The adapter's source files, as paths under `adapters/`.
    sources: Vec<String>,
    /// The class, script or binary to start.
    pub main: String,
    /// Options for the runtime.
    #[serde(default)]
    pub options: Vec<String>,
    /// The classes or functions that the adapter calls, for the header of a recording.
    pub calls: String,
    /// The folder under `adapters/` that has the `tool.toml`.
    #[serde(skip)]
    pub folder: String,
    /// The release that was looked up. [`Build::find`] sets this and `scheme`.
    #[serde(skip)]
    pub release: String,
    #[serde(skip)]
    scheme: String,
}

impl Build {
    /// The first build that serves this release of `scheme`, with `{release}` filled in.
    pub fn find(scheme: &str, release: &str) -> Option<Self> {
        let serves =
            |it: &&Self| it.releases.is_empty() || it.releases.iter().any(|one| one == release);
        let build = Self::all_of(scheme).find(serves)?;
        Some(Self {
            packages: build.packages.iter().map(|it| it.replace("{release}", release)).collect(),
            scheme: scheme.to_owned(),
            release: release.to_owned(),
            ..build.clone()
        })
    }

    /// Whether `scheme` has a build for the releases that none lists.
    pub fn serves_any_release_of(scheme: &str) -> bool {
        Self::all_of(scheme).any(|build| build.releases.is_empty())
    }

    fn all_of(scheme: &str) -> impl Iterator<Item = &'static Self> {
        BUILDS.iter().filter(move |build| build.schemes.iter().any(|one| one == scheme))
    }

    /// The adapter's source files, after the `shared` ones of its ecosystem.
    pub fn sources(&self, shared: &[&str]) -> Result<Vec<&'static File<'static>>, Error> {
        let embedded = |path: &str| {
            ADAPTERS
                .get_file(path)
                .ok_or_else(|| Error::Install(format!("no adapter source {path}")))
        };
        shared
            .iter()
            .copied()
            .chain(self.sources.iter().map(String::as_str))
            .map(embedded)
            .collect()
    }

    pub fn pins_path(&self) -> PathBuf {
        [&self.folder, "pins", &format!("{}@{}.sha256", self.scheme, self.release)].iter().collect()
    }

    /// The contents of this release's file of checksums, if it has one.
    pub fn pins(&self) -> Option<&'static str> {
        ADAPTERS.get_file(self.pins_path())?.contents_utf8()
    }
}
