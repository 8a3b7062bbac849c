//! The ways in which a case can fail.
//!
//! Minimizing keeps the [`MismatchKind`] of a case, so that a wrong order never turns into a
//! refusal.

use std::fmt;

use verdiff_core::{Cell, Failure, Law, Outcome};
use verdiff_corpus::Question;
use verdiff_oracles::protocol::{Answer, DECLINED, MishapKind};

/// How a case fails. `side` is the index of the subject that gave no answer.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum MismatchKind {
    /// Both subjects answered, but differently.
    Answers,
    /// One subject could not parse a text that the other could.
    Refusal { side: u8 },
    /// One subject reported an error, such as an exception.
    Failure { side: u8 },
    /// One subject crashed, timed out or sent a bad reply.
    Mishap { side: u8, kind: MishapKind },
    /// The subject broke a law. `modelled` is set if the core predicts that the real tool breaks it
    /// on this very input.
    Law { law: Law, through_tie: bool, modelled: bool },
}

impl MismatchKind {
    pub fn law(self) -> Option<Law> {
        if let Self::Law { law, .. } = self { Some(law) } else { None }
    }

    /// Whether a model can predict this kind. None predicts a mishap or a broken law.
    pub fn is_predictable(self) -> bool {
        matches!(self, Self::Answers | Self::Refusal { .. } | Self::Failure { .. })
    }

    /// Its part of a finding's id. These strings must never change.
    pub fn code(self) -> String {
        match self {
            Self::Answers => "answers".to_owned(),
            Self::Refusal { side } => format!("refusal{side}"),
            Self::Failure { side } => format!("failure{side}"),
            Self::Mishap { side, kind } => format!("mishap{side}({})", kind as u8),
            Self::Law { law, through_tie, modelled } => {
                format!("law({},{},{})", law.name(), u8::from(through_tie), u8::from(modelled))
            }
        }
    }

    /// The kind in words, such as "refused by maven". `names` are those of the subjects.
    pub fn describe(self, names: &[String]) -> String {
        match self {
            Self::Answers => "different answers".to_owned(),
            Self::Refusal { side } => format!("refused by {}", names[usize::from(side)]),
            Self::Failure { side } => format!("failure of {}", names[usize::from(side)]),
            Self::Mishap { side, kind } => {
                format!("{} of {}", kind.name(), names[usize::from(side)])
            }
            Self::Law { law, through_tie, modelled } => {
                let tie = if through_tie { " through a tie" } else { "" };
                format!("{law}{tie}{}", if modelled { ", as modelled" } else { "" })
            }
        }
    }

    #[inline]
    pub fn of_cells(cells: [Cell; 2]) -> Option<Self> {
        let side = |cell: Cell| u8::from(cells[1] == cell);
        match cells {
            [first, second] if first == second => None,
            _ if cells.contains(&Cell::Refused) => {
                Some(Self::Refusal { side: side(Cell::Refused) })
            }
            _ if cells.contains(&Cell::Failed) => Some(Self::Failure { side: side(Cell::Failed) }),
            _ => Some(Self::Answers),
        }
    }

    /// How two answers to a single case differ, if they do.
    pub fn of_answers(answers: &[Answer; 2]) -> Option<Self> {
        const INVALID: Answer = Answer::Outcome(Outcome::Failed(Failure::Invalid));
        match answers {
            [Answer::Mishap(mishap), _] => Some(Self::Mishap { side: 0, kind: mishap.kind }),
            [_, Answer::Mishap(mishap)] => Some(Self::Mishap { side: 1, kind: mishap.kind }),
            [Answer::Matrix(first), Answer::Matrix(second)] => {
                Self::of_cells([*first.row(0).last()?, *second.row(0).last()?])
            }
            [Answer::Declined(_), _] | [_, Answer::Declined(_)] => None,
            [Answer::Failed(_), Answer::Failed(_)] => None,
            [Answer::Failed(_), _] => Some(Self::Failure { side: 0 }),
            [_, Answer::Failed(_)] => Some(Self::Failure { side: 1 }),
            [first, second] if first == second => None,
            [first, second] if *first == INVALID || *second == INVALID => {
                Some(Self::Refusal { side: u8::from(*second == INVALID) })
            }
            _ => Some(Self::Answers),
        }
    }
}

impl fmt::Display for MismatchKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(&["the first", "the second"].map(String::from)))
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct FailingCase {
    pub case: Question,
    pub mismatch: Mismatch,
}

/// How a single case fails, and what the subjects answered.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Mismatch {
    pub kind: MismatchKind,
    /// One for each subject.
    pub answers: Vec<String>,
    /// The error message, if a subject gave one in place of an answer.
    pub mishap: Option<String>,
}

impl Mismatch {
    /// Each answer, paired with the name of its subject.
    pub fn answers_by(&self, names: &[String]) -> Vec<(String, String)> {
        names.iter().cloned().zip(self.answers.iter().cloned()).collect()
    }

    /// The mismatch when the second subject declines a case that it has to answer.
    pub fn declined(expected: String, message: String) -> Self {
        let answers = vec![expected, DECLINED.to_owned()];
        Self { kind: MismatchKind::Failure { side: 1 }, answers, mishap: Some(message) }
    }

    pub fn of_answers(answers: &[Answer; 2]) -> Option<Self> {
        let mishap = answers.iter().find_map(|answer| match answer {
            Answer::Mishap(mishap) => Some(mishap.detail.clone()),
            Answer::Failed(message) => Some(message.clone()),
            _ => None,
        });
        Some(Self {
            kind: MismatchKind::of_answers(answers)?,
            answers: answers.iter().map(Answer::brief).collect(),
            mishap,
        })
    }
}
