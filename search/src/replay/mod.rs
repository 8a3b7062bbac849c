//! Replays a recording against a subject.

mod against_pinned;
mod excerpt;
mod published_rules;
mod recorded;
mod remaining_faults;
mod setup;

pub use self::recorded::{check, check_before};
pub use self::setup::Replay;
