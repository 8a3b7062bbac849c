//! One case with the subjects' answers to it, and how those are put into words.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use verdiff_corpus::{Op, Question};

use crate::subject_names::side_names;
use crate::text::{shown, visible};
use crate::words::{answer_in_a_word, inputs};

/// The inputs of one case, and what each subject answered.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Case {
    /// The versions. For a resolution, these are the available versions.
    pub versions: Vec<String>,
    /// The constraints.
    pub constraints: Vec<String>,
    /// The answer of each subject, by its name.
    pub answers: IndexMap<String, String>,
    /// The same inputs as a request of the protocol, with any mode and depths.
    pub request: Question,
}

impl Case {
    /// One of its answers, spelled out: `1.0 < 1.1`, `rejected`.
    pub fn in_words(&self, answer: &str) -> String {
        match (self.request.op(), answer, &self.versions[..]) {
            (Op::Order, "<" | "=" | ">", [left, right]) => {
                format!("{} {answer} {}", shown(left), shown(right))
            }
            (op, ..) => answer_in_a_word(op, answer),
        }
    }

    /// The whole case in one line: `maven: 1.0 = 1; gradle: 1.0 > 1`. Where the answers do not show
    /// the inputs, those come first: `[1,2)  on  2; maven: rejected; ...`.
    pub fn in_one_line(&self) -> String {
        let names = side_names(&self.answers.keys().cloned().collect::<Vec<_>>());
        let answers = names.iter().zip(self.answers.values());
        let answers =
            answers.map(|(name, answer)| format!("{}: {}", visible(name), self.in_words(answer)));
        let is_comparison = |answer: &String| {
            self.request.op() == Op::Order && ["<", "=", ">"].contains(&&**answer)
        };
        let inputs = (!self.answers.values().all(is_comparison)).then(|| inputs(&self.request));
        inputs.into_iter().chain(answers).collect::<Vec<_>>().join("; ")
    }
}
