//! The kinds of fault. Minimizing keeps the kind, so that a wrong order never turns into a refusal.

use std::fmt;

use verdiff_core::{Cell, Failure, Law, Outcome};
use verdiff_corpus::Question;
use verdiff_oracles::protocol::{Answer, DECLINED, MishapKind};

/// `side` is the index of the subject that gave no answer.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum MismatchKind {
    Answers,
    Refusal {
        side: u8,
    },
    Failure {
        side: u8,
    },
    Mishap {
        side: u8,
        kind: MishapKind,
    },
    /// `modelled` if the core expects the real tool to break the law on this very input.
    Law {
        law: Law,
        through_tie: bool,
        modelled: bool,
    },
}

impl MismatchKind {
    pub fn law(self) -> Option<Law> {
        if let Self::Law { law, .. } = self { Some(law) } else { None }
    }

    /// Whether a model can predict it, as it cannot a crash or a broken law.
    pub fn is_predictable(self) -> bool {
        matches!(self, Self::Answers | Self::Refusal { .. } | Self::Failure { .. })
    }

    /// Ids are made of these, so they must never change.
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

    /// With the subjects called by these `names`.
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

    /// For the answers to a single case.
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

/// A fault in a single case.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Mismatch {
    pub kind: MismatchKind,
    /// One for each subject.
    pub answers: Vec<String>,
    pub mishap: Option<String>,
}

impl Mismatch {
    pub fn answers_by(&self, names: &[String]) -> Vec<(String, String)> {
        names.iter().cloned().zip(self.answers.iter().cloned()).collect()
    }

    /// For a subject that declines a case which it has to answer.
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
