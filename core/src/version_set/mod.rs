//! The data types of a set of versions. Their operations need [`Rules`](crate::Rules), which in
//! turn returns these types, so the operations are in [`algebra`](crate::algebra).

mod caveat;
mod interval;
mod set;

pub use caveat::Caveat;
pub use interval::Interval;
pub use set::VersionSet;
pub(crate) use set::write_union;
