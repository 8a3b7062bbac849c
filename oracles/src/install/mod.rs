//! Installs the real tools into a cache folder, each with its ecosystem's own client.

mod cache;
mod cargo;
mod client;
mod folder;
mod installer;
mod manifest;
mod maven;
mod npm;
mod pins;
mod python;
mod ruby;
mod tool;

pub use self::cache::cache_folder;
pub use self::client::Client;
pub(crate) use self::tool::Installed;
pub use self::tool::Tool;
