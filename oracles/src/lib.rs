#![doc = include_str!("../README.md")]

pub mod claims;
mod error;
pub mod files;
pub mod install;
pub mod interrupt;
pub mod laws;
pub mod pinned;
pub mod plain_version;
mod process_group;
#[doc(hidden)]
pub mod properties;
pub mod protocol;
pub mod recording;
pub mod serve;
pub mod stored;
pub mod subject;
pub mod vectors;

pub use error::Error;
