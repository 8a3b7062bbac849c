//! Groups of flags that several commands share, each with the code that acts on it.
//!
//! - `list` reads a user's list of versions.
//! - `inputs` limits which versions and constraints a run uses.
//! - `search` sets the seed and the length of a search.
//! - `run` starts and ends any run that produces findings. It includes `known` (known-findings
//!   files) and `output` (the baseline, and how the report is written).
//!
//! `help` has the help texts that several commands share, and `parse` the parsers of flag values.

pub mod help;
mod inputs;
mod known;
mod list;
mod output;
pub mod parse;
mod run;
mod search;

pub use self::inputs::InputsFlag;
pub use self::list::ListFlags;
pub use self::output::OutputFlags;
pub use self::run::{CONFLICTS_WITH_BEFORE, RunFlags};
pub use self::search::{JobsFlag, SearchFlags};
