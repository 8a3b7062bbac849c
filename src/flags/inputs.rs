//! The flags that limit which inputs a run uses.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use verdiff_corpus::{Class, Limits};

use crate::flags::ListFlags;

#[derive(Clone, Copy, ValueEnum)]
enum WidestClass {
    /// Only versions that were published in the tool's package registry
    Published,
    /// Also versions and constraints of the kinds that people write
    Realistic,
    /// Also odd inputs, such as 1..2 or control characters
    All,
}

#[derive(Args)]
pub struct InputsFlag {
    /// How unusual the versions and constraints may be
    #[arg(long, value_name = "CLASS", default_value = "all")]
    inputs: WidestClass,
}

impl InputsFlag {
    pub fn limits(&self) -> Limits {
        Limits::to_class(match self.inputs {
            WidestClass::Published => Class::Published,
            WidestClass::Realistic => Class::Realistic,
            WidestClass::All => Class::Odd,
        })
    }
}

#[derive(Args)]
#[command(next_help_heading = "Inputs")]
pub struct InputLimitFlags {
    #[command(flatten)]
    inputs: InputsFlag,
    /// Take all versions, and all bounds of constraints, from this file; `-` is standard input
    #[arg(long, value_name = "FILE", conflicts_with = "case")]
    versions: Option<PathBuf>,
    #[command(flatten)]
    list: ListFlags,
}

impl InputLimitFlags {
    pub fn limits(&self) -> Result<Limits> {
        let Some(path) = &self.versions else { return Ok(self.inputs.limits()) };
        // A version that the scheme refuses stays in: the subject should refuse it too.
        let (versions, _) = self.list.valid_versions(&[], Some(path), &[])?;
        ensure!(!versions.is_empty(), "--versions needs a list with at least one version");
        Ok(self.inputs.limits().and_list(versions))
    }
}
