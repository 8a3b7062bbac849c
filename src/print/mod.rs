//! Everything that is printed. Results go to standard output, and all else to standard error.
//!
//! - Building blocks: `stdout`, `stderr`, `json`, `style`, `table`, `shorten`, `caret`, `paths` and
//!   `progress`.
//! - The output of one command: `audit`, `explanation` (for `compare`) and `request_outcomes` (for
//!   `resolve`).
//! - The output of `check`, `diff`, `laws` and `report`: `findings`, which calls `pinned_answers` and
//!   `report_sections`.

pub mod audit;
mod caret;
pub mod explanation;
mod findings;
pub mod json;
mod paths;
mod pinned_answers;
mod progress;
mod report_sections;
pub mod request_outcomes;
mod shorten;
mod stderr;
mod stdout;
mod style;
mod table;

pub use verdiff_reports::words::{counted, thousands};

pub use self::caret::caret_lines;
pub use self::findings::{Verbosity, report};
pub use self::paths::written;
pub use self::progress::ProgressBar;
pub use self::shorten::shortened;
pub use self::stderr::{error, note, warning};
pub use self::stdout::{lines, raw, text};
pub use self::style::{BAD, FAINT, GOOD, NOTABLE, STRONG};
pub use self::table::{TextTable, headings};
