//! Groups faulty cases by cause.

pub(crate) mod distil;
pub(crate) mod groups;
pub(crate) mod lab;
pub(crate) mod needs;
pub(crate) mod triage;
