//! The API for a scheme that is chosen at run time. The schemes themselves are in `schemes/`.
//!
//! Each scheme declares a [`Family`], which builds a [`Scheme`] for each of its releases. A
//! `Scheme` holds the typed rules behind a trait object (`erased.rs`), and takes strings.

mod erased;
mod family;
mod list;
mod matrix;
mod range;
mod scheme;

pub(crate) use erased::{Erased, erase, erase_quirky};
pub use family::{Family, SchemeError, Truth};
pub use list::VersionList;
pub use matrix::{Cell, Matrix};
pub use range::{Combine, Range};
pub use scheme::Scheme;
