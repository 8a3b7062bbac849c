//! Replays recorded questions against a subject, and compares its answers. This is `verdiff check`.
//!
//! 1. `setup.rs` has [`Replay`], which starts the subject and loads the recording. For a scheme
//!    without a real tool, it uses the claims of `published_rules.rs` in place of steps 2 to 5.
//! 2. `excerpt.rs` picks the part of the recording that the plan allows.
//! 3. `recorded.rs` sends each question, and puts the wrong answers into buckets. Without pinned
//!    answers, these go straight to the explain stage.
//! 4. With pinned answers, `against_pinned.rs` first sorts the wrong answers into new, accepted and
//!    unreviewed ones, and has the new and the accepted ones explained separately.
//! 5. `remaining_faults.rs` decides which earlier findings are gone.

mod against_pinned;
mod excerpt;
mod published_rules;
mod recorded;
mod remaining_faults;
mod setup;

pub use self::recorded::{check, check_before};
pub use self::setup::Replay;
