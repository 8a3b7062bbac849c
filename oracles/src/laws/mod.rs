//! The laws that the answers of one subject must keep.

pub mod order;
pub mod resolution;
