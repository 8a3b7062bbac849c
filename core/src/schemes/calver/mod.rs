//! Calendar versions in a format of your choice. CalVer has no reference tool, and no constraints.
//!
//! Versions compare by what their components mean, so those of different formats compare too.
//!
//! ```
//! use verdiff_core::calver::Format;
//!
//! let european: Format = "0D.0M.YYYY".parse()?;
//! assert!(european.version("31.12.2023")? < european.version("01.01.2024")?);
//! assert!(european.version("29.02.2023").is_err());
//!
//! let short: Format = "YY.MM".parse()?;
//! assert!(short.version("24.2")? > european.version("31.01.2024")?);
//! # Ok::<(), verdiff_core::ParseError>(())
//! ```
//!
//! # Source files
//!
//! - `layout` parses one layout such as `YYYY.0M`, and `format` holds one or more of them.
//! - `parts` parses a version by a layout, and checks its date with `calendar`.
//! - `order` compares parts and builds sort keys. `version` is the public type.
//! - `rules` implements [`Rules`](crate::Rules) for [`Format`], which takes the place of the other
//!   schemes' `Release`.
//! - `rule_texts` has the reasons that explanations give.

mod calendar;
mod format;
mod layout;
mod order;
mod parts;
mod rule_texts;
mod rules;
#[cfg(test)]
mod tests;
mod version;

pub use format::Format;
pub use version::Version;

use crate::any_scheme::erase;
use crate::{Family, Truth};

pub(crate) static FAMILY: Family = Family {
    name: "calver",
    aliases: &[],
    summary: "Calendar Versioning, in a given format",
    releases: &[("docs", Truth::PublishedRules)],
    rule_codes: rule_texts::CODES,
    sample_arguments: &[
        "YYYY.0M.0D",
        "YY.MM.MICRO",
        "0D_0M_0Y",
        "YYYY.MM.DD-MAJOR.MINOR.PATCH,YYYY.0W,YYYY",
    ],
    build: |_, format| format.parse::<Format>().map(erase).map_err(|error| error.to_string()),
};
