//! Checks a claim, which is a statement from a tool's published rules, against a subject's answer.

use verdiff_corpus::Question;
use verdiff_corpus::claims::Claim;

use crate::protocol::Answer;

/// Stands in for a subject's name where a finding shows what the published rules say.
pub const PUBLISHED: &str = "published rules";

/// Whether an answer agrees with a claim.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Judgement {
    /// The answer agrees with the claim.
    Holds,
    /// The answer contradicts it.
    Refuted {
        /// The first case on which it does.
        case: Question,
        /// What the claim says about that case.
        claimed: String,
        /// What the subject answered for that case.
        actual: String,
    },
    /// The subject declined the question.
    Declined,
}

/// Judges `claim` by an answer to its question.
pub fn judge(claim: &Claim, answer: &Answer) -> Judgement {
    let question = claim.question();
    let refuted = |case, claimed: &str, actual| Judgement::Refuted {
        case,
        claimed: claimed.to_owned(),
        actual,
    };
    let refutation = match answer {
        Answer::Declined(_) => return Judgement::Declined,
        Answer::Matrix(matrix) => claim.contradiction_in(matrix).map(|(row, column, claimed)| {
            refuted(question.cell(row, column), &claimed, matrix.at(row, column).to_string())
        }),
        Answer::Outcome(outcome) => claim
            .contradiction_of(outcome)
            .map(|claimed| refuted(question, claimed, answer.brief())),
        Answer::Failed(_) | Answer::Mishap(_) => {
            Some(refuted(question, "an answer", answer.brief()))
        }
    };
    refutation.unwrap_or(Judgement::Holds)
}
