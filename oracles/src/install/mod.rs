//! Installs the real tools into a cache folder, each with its ecosystem's own package manager.
//!
//! Start at `tool`. It looks a release up in the `tool.toml` files (`manifest`), downloads its
//! packages into the `cache`, checks them against their `pins`, and builds the adapter.
//!
//! The steps that differ between ecosystems are the trait in `installer`, which `cargo`, `maven`,
//! `npm`, `python` and `ruby` implement with the helpers in `client` and `folder`. To add an
//! ecosystem, write another such file and list it in `installer_of`, in `tool`.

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
pub use self::client::RequiredProgram;
pub(crate) use self::tool::Installed;
pub use self::tool::Tool;
