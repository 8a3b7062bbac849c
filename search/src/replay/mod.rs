//! Replays a recording against a subject.

mod accepted;
mod against_pinned;
mod excerpt;
mod published_rules;
mod recorded;
mod setup;

pub use self::recorded::{check, check_before};
pub use self::setup::Replay;
