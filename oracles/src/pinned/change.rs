//! Compares each case of a run with its pinned answer. This decides whether `check --known` passes.

use serde::{Deserialize, Serialize};
use verdiff_corpus::{Class, Classifier, Op, Question, lexeme};

use super::answers::{Answers, UNANSWERED};
use crate::protocol::DECLINED;

/// A report lists at most this many new cases, and this many unreviewed ones.
const MAX_LISTED: usize = 100;

/// How the answer to one case compares with its pinned answer.
///
/// If several files pin the case, the variant that is declared first wins, so their order matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum CaseChange {
    /// It has the same wrong answer as before.
    Accepted,
    /// It has no answer, as before.
    StillSkipped,
    /// It was wrong or unanswered, and is right now.
    Fixed,
    /// It is right, as before.
    StillRight,
    /// The subject changed its answer to a wrong one, or stopped giving one.
    New,
    /// It is wrong, and there is nothing to compare with: it was not answered before, or its
    /// recorded answer has changed since.
    UnreviewedWrong,
    /// It is right, and was not pinned with this recorded answer.
    UnreviewedRight,
    /// It has no answer, and was not pinned.
    UnreviewedSkipped,
}

impl CaseChange {
    /// The change of each case of one request. `earlier` has the answers from each file that pins
    /// it.
    pub fn of_each(now: &Answers, earlier: &[&Answers]) -> Vec<Self> {
        let earlier: Vec<_> = earlier.iter().map(|it| (it, it.is_answered_at_all())).collect();
        let of_case = |at| {
            if !now.is_included(at) {
                return Self::StillSkipped;
            }
            let against_each = earlier.iter().filter(|(old, _)| old.is_included(at)).map(
                |(old, was_partly_answered)| {
                    Self::of(now.case(at), Some(old.case(at)), *was_partly_answered)
                },
            );
            against_each.min().unwrap_or_else(|| Self::of(now.case(at), None, false))
        };
        (0..now.cases()).map(of_case).collect()
    }

    /// The change of one case, from its recorded and given answers now and `earlier`.
    ///
    /// `was_partly_answered` says that the earlier run answered some case of the same request. If
    /// it left this one unanswered, the case itself caused a mishap, so a wrong answer to it is
    /// new.
    #[inline]
    fn of(
        [expected, given]: [&[u8]; 2],
        earlier: Option<[&[u8]; 2]>,
        was_partly_answered: bool,
    ) -> Self {
        let is_missing = |answer: &[u8]| answer == [UNANSWERED] || answer == DECLINED.as_bytes();
        let Some([was_expected, was_given]) = earlier else {
            return match given {
                _ if is_missing(given) => Self::UnreviewedSkipped,
                _ if given == expected => Self::UnreviewedRight,
                _ => Self::UnreviewedWrong,
            };
        };
        if is_missing(given) {
            if is_missing(was_given) { Self::StillSkipped } else { Self::New }
        } else if given == expected {
            match given {
                _ if given != was_given && was_given != was_expected => Self::Fixed,
                _ if expected == was_expected => Self::StillRight,
                _ => Self::UnreviewedRight,
            }
        } else if was_given == [UNANSWERED] && !was_partly_answered {
            // The whole request went unanswered, so the subject may always have had this answer.
            Self::UnreviewedWrong
        } else if given != was_given {
            Self::New
        } else if expected != was_expected {
            Self::UnreviewedWrong
        } else {
            Self::Accepted
        }
    }
}

/// How the cases of a run compare with the pinned answers.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Changes {
    /// Cases whose answer changed to a wrong one, or to none. Any of these fails the run.
    pub new: u64,
    /// Cases with the same wrong answer as before.
    pub accepted: u64,
    /// Cases that were wrong or unanswered, and are right now.
    pub fixed: u64,
    /// Cases that were not seen before, or had another recorded answer then.
    pub unreviewed: u64,
    /// Those of the unreviewed cases that the subject gets wrong.
    pub unreviewed_diverging: u64,
    /// Whether a baseline's answers were among the pinned ones.
    #[serde(default)]
    pub against_baseline: bool,
    /// The simplest of the new cases.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub new_cases: Vec<ChangedCase>,
    /// The simplest of the unreviewed cases that the subject gets wrong.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unreviewed_cases: Vec<ChangedCase>,
}

/// A recorded case that is new or unreviewed, with its answers.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ChangedCase {
    /// Its inputs.
    pub request: Question,
    /// The input class of those inputs.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub class: Option<Class>,
    /// The recorded answer.
    pub recorded: String,
    /// The subject's answer.
    pub answer: String,
    /// The subject's pinned answer, if it had one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub before: Option<String>,
}

impl Changes {
    /// Adds the changes that another shard found.
    pub fn merge(&mut self, other: Self) {
        self.new += other.new;
        self.accepted += other.accepted;
        self.fixed += other.fixed;
        self.unreviewed += other.unreviewed;
        self.unreviewed_diverging += other.unreviewed_diverging;
        self.against_baseline &= other.against_baseline;
        keep_simplest(&mut self.new_cases, other.new_cases);
        keep_simplest(&mut self.unreviewed_cases, other.unreviewed_cases);
    }

    /// Whether every case is as it was pinned.
    pub fn is_empty(&self) -> bool {
        self.new + self.fixed + self.unreviewed == 0
    }

    pub(crate) fn count(&mut self, cases: &[CaseChange]) {
        for change in cases {
            match change {
                CaseChange::New => self.new += 1,
                CaseChange::Accepted => self.accepted += 1,
                CaseChange::Fixed => self.fixed += 1,
                CaseChange::UnreviewedRight => self.unreviewed += 1,
                CaseChange::UnreviewedWrong => {
                    self.unreviewed += 1;
                    self.unreviewed_diverging += 1;
                }
                CaseChange::StillRight
                | CaseChange::StillSkipped
                | CaseChange::UnreviewedSkipped => {}
            }
        }
    }

    /// Counts the `cases` of one request, and lists the simplest ones. `inputs` turns the index of
    /// a case into its question.
    pub fn add(
        &mut self,
        cases: &[CaseChange],
        now: &Answers,
        earlier: Option<&Answers>,
        inputs: impl Fn(usize) -> Question,
        classifier: &Classifier,
    ) {
        self.count(cases);
        let changed = |at: usize| {
            let [recorded, answer] = now.case(at).map(brief);
            let before = earlier.filter(|it| it.is_answered(at)).map(|it| it.case(at)[1]);
            let request = inputs(at);
            let class = Some(classifier.of(&request));
            ChangedCase { request, class, recorded, answer, before: before.map(brief) }
        };
        // If `a` against `b` changed in the same way as `b` against `a`, only one is listed.
        let is_mirror = |at: usize| match (inputs(at), now.width) {
            (Question::Order { versions }, Some(width)) => {
                versions[0] > versions[1] && cases[at % width * width + at / width] == cases[at]
            }
            _ => false,
        };
        let cases_with = |wanted| {
            (0..cases.len()).filter(move |at| cases[*at] == wanted && !is_mirror(*at)).map(changed)
        };
        keep_simplest(&mut self.new_cases, cases_with(CaseChange::New));
        keep_simplest(&mut self.unreviewed_cases, cases_with(CaseChange::UnreviewedWrong));
    }
}

/// An answer in the form that findings give it.
fn brief(answer: &[u8]) -> String {
    let text = String::from_utf8_lossy(answer);
    match text.split_once(' ') {
        Some(("selected" | "reconciled", result)) => result.to_owned(),
        _ if answer == [UNANSWERED] => "no answer".to_owned(),
        _ => text.into_owned(),
    }
}

/// Merges `more` into the sorted `list`, and keeps its first [`MAX_LISTED`] cases.
fn keep_simplest(list: &mut Vec<ChangedCase>, more: impl IntoIterator<Item = ChangedCase>) {
    for case in more {
        let key = sort_key(&case);
        if list.get(MAX_LISTED - 1).is_some_and(|last| sort_key(last) <= key) {
            continue;
        }
        let at = list.partition_point(|listed| sort_key(listed) < key);
        if list.get(at) != Some(&case) {
            list.insert(at, case);
            list.truncate(MAX_LISTED);
        }
    }
}

/// The order in which cases are listed: first those that used to be right, then by input class,
/// then those with ordinary-looking versions, then by operation and length.
fn sort_key(case: &ChangedCase) -> (bool, Option<Class>, bool, Op, usize, Vec<&str>) {
    let is_ordinary = |version: &str| {
        version.starts_with(|c: char| c.is_ascii_digit()) && lexeme::split(version).count() > 1
    };
    let (request, size) = (&case.request, case.request.texts().map(str::len).sum());
    let was_wrong = case.before.as_ref() != Some(&case.recorded);
    let looks_odd = !request.mentioned_versions().all(is_ordinary);
    (was_wrong, case.class, looks_odd, request.op(), size, request.texts().collect())
}

#[cfg(test)]
mod tests {
    use super::CaseChange::*;
    use super::*;

    fn of(now: [&str; 2], earlier: Option<[&str; 2]>) -> CaseChange {
        CaseChange::of(now.map(str::as_bytes), earlier.map(|it| it.map(str::as_bytes)), false)
    }

    #[test]
    fn judges_a_case_by_its_recorded_and_given_answers_then_and_now() {
        for (earlier, now, expected) in [
            (Some(["<", "<"]), ["<", "<"], StillRight),
            (Some(["<", "="]), ["<", "="], Accepted),
            (Some(["<", "="]), ["<", "<"], Fixed),
            (Some(["<", "<"]), ["<", "="], New),
            (Some(["<", "="]), ["<", "!"], New),
            (Some(["<", "<"]), ["<", "?"], New),
            (Some(["<", "="]), ["<", "?"], New),
            (Some(["<", "?"]), ["<", "?"], StillSkipped),
            (Some(["<", "?"]), ["<", "<"], Fixed),
            (Some(["<", "?"]), ["<", "="], UnreviewedWrong),
            (Some(["conflict", "conflict"]), ["conflict", "declined"], New),
            (Some(["conflict", "declined"]), ["conflict", "declined"], StillSkipped),
            (Some(["conflict", "declined"]), ["conflict", "invalid"], New),
            // The recording was corrected.
            (Some(["<", "<"]), [">", "<"], UnreviewedWrong),
            (Some(["<", "="]), [">", "="], UnreviewedWrong),
            (Some(["<", ">"]), [">", ">"], UnreviewedRight),
            (Some(["<", "<"]), [">", ">"], UnreviewedRight),
            (Some(["<", ">"]), [">", "="], New),
            (None, ["<", "="], UnreviewedWrong),
            (None, ["<", "<"], UnreviewedRight),
            (None, ["<", "?"], UnreviewedSkipped),
        ] {
            assert_eq!(of(now, earlier), expected, "{earlier:?} and then {now:?}");
        }
    }

    #[test]
    fn a_wrong_answer_that_any_file_accepts_is_accepted() {
        let answers =
            |given: &str| Answers { width: Some(3), expected: b"<<<".into(), given: given.into() };
        let changes = CaseChange::of_each(&answers("==="), &[&answers("=<<"), &answers("<=>")]);
        assert_eq!(changes, [Accepted, Accepted, New]);
    }
}
