//! How a run reports its progress.

/// A callback that is given the share of the work that is done, from 0 to 1.
pub type Progress<'a> = &'a (dyn Fn(f64) + Sync);
