//! One entry of a known-findings file: a finding that is accepted, and so does not fail a run.

use serde::{Deserialize, Serialize};
use verdiff_corpus::Question;

use crate::subject_names::run_key;
use crate::{Cause, Finding};

/// One accepted finding.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct KnownFinding {
    /// Why it happens, or why it is accepted.
    #[serde(default)]
    pub note: String,
    /// Where it has been reported to the tool's maintainers.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub upstream: Option<String>,
    /// The runs that it applies to, each by its [key](crate::Run::key).
    pub affects: Vec<String>,
    /// The law that is broken.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub law: Option<String>,
    /// Its cause when the entry was written. Each run works out from the witness what it covers.
    pub cause: Cause,
    /// Its witness.
    pub request: Question,
    /// The answers that the witness must still get, in the order of the subjects.
    pub answers: Vec<String>,
}

impl KnownFinding {
    /// Its note, or else its cause in a line.
    pub fn title(&self) -> String {
        if self.has_own_note() { self.note.clone() } else { self.summary() }
    }

    /// Whether someone wrote its note. By default the note only repeats the cause.
    pub fn has_own_note(&self) -> bool {
        ![String::new(), self.summary(), self.cause.summary(&[])].contains(&self.note)
    }

    fn summary(&self) -> String {
        // Turn the run key back into the names of its subjects.
        let subjects = self.affects.first().into_iter().flat_map(|key| key.split(" against "));
        let subjects = subjects.map(|name| if name == "cmd" { "cmd:" } else { name });
        self.cause.summary(&subjects.map(String::from).collect::<Vec<_>>())
    }

    /// The entry that accepts `finding`.
    pub fn of(finding: &Finding) -> Self {
        Self {
            note: finding.summary(),
            upstream: None,
            affects: vec![run_key(&finding.subjects)],
            law: finding.law.clone(),
            cause: finding.cause.clone(),
            request: finding.witness.request.clone(),
            answers: finding.witness.answers.values().cloned().collect(),
        }
    }

    /// Whether both have the same request and answers.
    pub fn has_same_witness(&self, other: &Self) -> bool {
        (&self.request, &self.answers) == (&other.request, &other.answers)
    }

    pub(crate) fn has_same_cause_and_witness(&self, other: &Self) -> bool {
        self.cause.is_same(&other.cause) && self.has_same_witness(other)
    }
}
