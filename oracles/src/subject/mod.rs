//! Subjects: anything that answers questions, be it the core, a real tool or the user's program.
//!
//! `name` parses a subject as the user writes it, and starts it. `core` answers within this
//! process. `program` speaks the protocol with a `child` process, and `pool` runs several copies of
//! one program.

mod child;
mod core;
mod name;
mod pool;
mod program;

use verdiff_corpus::{Op, Question};

pub use self::core::{Core, core_answer};
pub use self::name::{Settings, SubjectName};
use crate::Error;
use crate::protocol::Answer;

/// Something that answers questions.
pub trait Subject: Send {
    /// Its name as the user would write it.
    fn name(&self) -> String;

    /// Whether it supports this operation.
    fn supports(&self, op: Op) -> bool;

    /// Answers a question. An error means that no further answer can be expected.
    fn answer(&mut self, question: &Question) -> Result<Answer, Error>;

    /// Sends a question ahead, so that the subject can work on it before [`answer`](Self::answer)
    /// is called for it. Other questions may be posted and answered in between.
    fn post(&mut self, _question: &Question) {}

    /// Restores the full timeout, which is shortened after a hang.
    fn restore_timeout(&mut self) {}

    /// A copy for another thread, or `None` if a copy is not cheap, as with a process.
    fn try_clone(&self) -> Option<Box<dyn Subject>> {
        None
    }
}
