//! The flags that limit which inputs a run uses.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use verdiff_corpus::{Class, Limits};

use crate::list_flags::ListFlags;

#[derive(Clone, Copy, ValueEnum)]
enum Widest {
    /// Versions from the scheme's own registry
    Published,
    /// Those, and the shapes that people use, with well-formed constraints
    Realistic,
    /// Those, and odd inputs such as empty parts and control characters
    All,
}

#[derive(Args)]
pub struct InputsFlag {
    /// The widest class of input to use
    #[arg(long, value_name = "CLASS", default_value = "all")]
    inputs: Widest,
}

impl InputsFlag {
    pub fn limits(&self) -> Limits {
        Limits::to_class(match self.inputs {
            Widest::Published => Class::Published,
            Widest::Realistic => Class::Realistic,
            Widest::All => Class::Odd,
        })
    }
}

#[derive(Args)]
#[command(next_help_heading = "Inputs")]
pub struct LimitFlags {
    #[command(flatten)]
    inputs: InputsFlag,
    /// Use only the versions of this list, as bounds too; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with = "case")]
    versions: Option<PathBuf>,
    #[command(flatten)]
    list: ListFlags,
}

impl LimitFlags {
    pub fn limits(&self) -> Result<Limits> {
        let Some(path) = &self.versions else { return Ok(self.inputs.limits()) };
        // A version that the scheme refuses stays in: the subject should refuse it too.
        let (versions, _) = self.list.valid_versions(&[], Some(path), &[])?;
        ensure!(!versions.is_empty(), "--versions needs a list with at least one version");
        Ok(self.inputs.limits().and_list(versions))
    }
}
