#![doc = include_str!("../README.md")]

pub mod claims;
mod error;
pub mod files;
pub mod inspect;
pub mod install;
pub mod interrupt;
pub mod laws;
mod naming;
pub mod pinned;
#[doc(hidden)]
pub mod properties;
pub mod protocol;
pub mod recording;
pub mod stored;
pub mod subject;
pub mod vectors;

pub use error::Error;
