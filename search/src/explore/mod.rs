//! The first stage: sends many questions to the subjects, and collects the failing cases.
//!
//! 1. `streams.rs` runs the loop. It takes the scheme's fixed questions and generates random ones.
//!    A case that behaves in a new way becomes a parent, from which later questions are derived.
//! 2. A judge (`judge.rs`) sends each question and decides which cases fail. There are three:
//!    `pair_judge.rs` compares two subjects, `regression_judge.rs` compares a new build with an old
//!    one, and `law_judge.rs` checks one subject against the laws.
//! 3. If a subject crashes or hangs on a matrix, `crash_isolation.rs` finds the texts to blame and
//!    gets the rest of the answer. For replays and regressions, `attempt.rs` limits how many
//!    restarts that may cost.
//! 4. `matrix_pair.rs` finds the cells in which two answers differ.
//! 5. Each failing case gets a signature (`signature.rs`), made of its answers and of what is
//!    unusual in its texts (`input_flags.rs`).
//! 6. `buckets.rs` keeps a count and the smallest case for each signature. The buckets are the
//!    result of this stage.

pub(crate) mod attempt;
pub(crate) mod buckets;
mod crash_isolation;
pub(crate) mod input_flags;
pub(crate) mod judge;
pub(crate) mod law_judge;
mod matrix_pair;
pub(crate) mod pair_judge;
pub(crate) mod regression_judge;
pub(crate) mod signature;
mod streams;

pub(crate) use self::streams::run;
