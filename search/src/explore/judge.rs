//! The interface between the search and whatever decides that a case fails.

use verdiff_core::Law;
use verdiff_corpus::{Op, Question};
use verdiff_oracles::Error;

use super::buckets::Buckets;
use super::signature::Signature;
use crate::context::Context;
use crate::mismatch::Mismatch;

/// Owns the subjects, sends them questions, and decides which cases fail.
pub(crate) trait Judge: Send {
    fn subject_names(&self) -> Vec<String>;

    fn supports(&self, op: Op) -> bool;

    /// Lets the subjects start on a question that is examined later.
    fn post(&mut self, question: &Question);

    /// Adds every failing case of `question` to `buckets`. Returns a few sample cells, failing or
    /// not, from which the search picks parents.
    fn examine(
        &mut self,
        question: &Question,
        context: &Context,
        buckets: &mut Buckets,
    ) -> Result<Vec<Sample>, Error>;

    /// Makes [`mismatch`](Self::mismatch) report only violations of one law. `None` lifts that
    /// limit.
    fn focus(&mut self, _law: Option<Law>) {}

    /// How a single case fails, if it does.
    fn mismatch(&mut self, case: &Question) -> Result<Option<Mismatch>, Error>;

    /// Gives the subjects their full timeout again, after a hang has shortened it.
    fn restore_timeout(&mut self);

    /// A copy for another thread, if all the subjects can be copied.
    fn try_clone(&self) -> Option<Self>
    where
        Self: Sized;
}

/// One cell of a matrix. If its signature is new, its case becomes a parent.
pub(crate) struct Sample {
    pub signature: Signature,
    pub row: usize,
    pub column: usize,
}
