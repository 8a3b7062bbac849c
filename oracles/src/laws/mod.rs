//! Checks the laws that one subject's answers must keep, without a second subject to compare with.
//!
//! [`order`] checks a matrix of comparisons, and [`resolution`] checks a resolver.

pub mod order;
pub mod resolution;
