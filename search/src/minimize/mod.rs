//! The second stage: makes a case smaller for as long as it keeps showing its fault.

pub(crate) mod defects;
mod drop;
pub(crate) mod edit;
pub(crate) mod features;
pub(crate) mod greedy;
pub(crate) mod minimizer;
pub(crate) mod oddities;
mod simplify;
mod step;
pub(crate) mod symptom;
