//! How a report lists the limits of a run.

use verdiff_corpus::Class;
use verdiff_reports::{InputSelection, short_digest};

use crate::Plan;

impl Plan {
    /// The inputs that it is limited to, as a report lists them.
    pub fn selection(&self) -> InputSelection {
        InputSelection {
            inputs: Some(self.limits.class).filter(|class| *class < Class::Odd),
            listed_versions: self.limits.list().map(<[_]>::len),
            list_id: self.limits.list().map(|list| short_digest(list.iter().map(String::as_str))),
            quick: self.is_quick,
        }
    }
}
