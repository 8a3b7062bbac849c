//! Anything that answers questions: the core, a real tool, or the user's program.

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

    /// Whether it takes this kind of question.
    fn offers(&self, op: Op) -> bool;

    /// Answers a question. An error means that no further answer can be expected.
    fn answer(&mut self, question: &Question) -> Result<Answer, Error>;

    /// Lets it start on a question whose [`answer`](Self::answer) is asked for later. Other
    /// questions may be posted and answered in between.
    fn post(&mut self, _question: &Question) {}

    /// Allows it the full time again, after a hang has cut the time that it is given.
    fn restore_patience(&mut self) {}

    /// A copy for another thread, if copies are free.
    fn try_clone(&self) -> Option<Box<dyn Subject>> {
        None
    }
}
