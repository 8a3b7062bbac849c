//! What a search needs of whatever decides that a case is faulty.

use verdiff_core::Law;
use verdiff_corpus::{Op, Question};
use verdiff_oracles::Error;

use super::buckets::Buckets;
use super::signature::Signature;
use crate::context::Context;
use crate::mismatch::Mismatch;

pub(crate) trait Judge: Send {
    fn subject_names(&self) -> Vec<String>;

    fn offers(&self, op: Op) -> bool;

    /// Lets the subjects start on a question that is examined later.
    fn post(&mut self, question: &Question);

    /// Files every faulty case of `question`. Returns how a few cells behaved, faulty or not, to
    /// guide the search.
    fn examine(
        &mut self,
        question: &Question,
        context: &Context,
        buckets: &mut Buckets,
    ) -> Result<Vec<Sample>, Error>;

    /// Narrows the mismatches that follow to one law.
    fn focus(&mut self, _law: Option<Law>) {}

    /// The fault in a single case, if it has one.
    fn mismatch(&mut self, case: &Question) -> Result<Option<Mismatch>, Error>;

    fn restore_patience(&mut self);

    fn try_clone(&self) -> Option<Self>
    where
        Self: Sized;
}

pub(crate) struct Sample {
    pub signature: Signature,
    pub row: usize,
    pub column: usize,
}
