//! The exact verdict: how each case stands against its pinned answer.

use serde::{Deserialize, Serialize};
use verdiff_corpus::{Class, Classifier, Op, Question, lexeme};

use super::answers::{Answers, UNANSWERED};
use crate::protocol::DECLINED;

/// How many of the new cases a report lists, and of the unreviewed ones.
const LISTED: usize = 100;

/// How one case stands. Where several files pin it, the variant that is listed first holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum CaseChange {
    /// It has the same wrong answer as before.
    Accepted,
    /// It has no answer, as before.
    StillSkipped,
    Fixed,
    StillRight,
    /// The subject changed its answer to a wrong one, or stopped giving one.
    New,
    /// It is wrong, and was not seen before, or not with this recorded answer.
    UnreviewedWrong,
    UnreviewedRight,
    UnreviewedSkipped,
}

impl CaseChange {
    /// For each case of one request.
    pub fn of_each(now: &Answers, earlier: &[&Answers]) -> Vec<Self> {
        let earlier: Vec<_> = earlier.iter().map(|it| (it, it.is_answered_at_all())).collect();
        let of_case = |at| {
            if !now.is_included(at) {
                return Self::StillSkipped;
            }
            let against_each = earlier
                .iter()
                .filter(|(old, _)| old.is_included(at))
                .map(|(old, was_put)| Self::of(now.case(at), Some(old.case(at)), *was_put));
            against_each.min().unwrap_or_else(|| Self::of(now.case(at), None, false))
        };
        (0..now.cases()).map(of_case).collect()
    }

    /// If its request `was_put` and answered in part, a lost case had its own share in the mishap.
    #[inline]
    fn of([expected, given]: [&[u8]; 2], earlier: Option<[&[u8]; 2]>, was_put: bool) -> Self {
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
        } else if was_given == [UNANSWERED] && !was_put {
            // This may always have been the answer.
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

/// How the cases of a run stand against pinned answers.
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
    /// The plainest of the new cases.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub new_cases: Vec<ChangedCase>,
    /// The plainest of the unreviewed cases that the subject gets wrong.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unreviewed_cases: Vec<ChangedCase>,
}

/// One case as the recording has it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ChangedCase {
    /// Its inputs.
    pub request: Question,
    /// Their class.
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
    /// Adds those of another shard.
    pub fn absorb(&mut self, other: Self) {
        self.new += other.new;
        self.accepted += other.accepted;
        self.fixed += other.fixed;
        self.unreviewed += other.unreviewed;
        self.unreviewed_diverging += other.unreviewed_diverging;
        self.against_baseline &= other.against_baseline;
        keep_plainest(&mut self.new_cases, other.new_cases);
        keep_plainest(&mut self.unreviewed_cases, other.unreviewed_cases);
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

    /// Counts the `cases` of one request, and lists the plainest. `inputs` gives those of a case.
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
        // A pair that changed both ways round is listed once.
        let is_mirror = |at: usize| match (inputs(at), now.width) {
            (Question::Order { versions }, Some(width)) => {
                versions[0] > versions[1] && cases[at % width * width + at / width] == cases[at]
            }
            _ => false,
        };
        let those = |wanted| {
            (0..cases.len()).filter(move |at| cases[*at] == wanted && !is_mirror(*at)).map(changed)
        };
        keep_plainest(&mut self.new_cases, those(CaseChange::New));
        keep_plainest(&mut self.unreviewed_cases, those(CaseChange::UnreviewedWrong));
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

fn keep_plainest(list: &mut Vec<ChangedCase>, more: impl IntoIterator<Item = ChangedCase>) {
    for case in more {
        let own = rank(&case);
        if list.get(LISTED - 1).is_some_and(|last| rank(last) <= own) {
            continue;
        }
        let at = list.partition_point(|listed| rank(listed) < own);
        if list.get(at) != Some(&case) {
            list.insert(at, case);
            list.truncate(LISTED);
        }
    }
}

/// Cases that were right come first, everyday ones before odd ones, and short ones before long ones.
fn rank(case: &ChangedCase) -> (bool, Option<Class>, bool, Op, usize, Vec<&str>) {
    let is_plain = |version: &str| {
        version.starts_with(|c: char| c.is_ascii_digit()) && lexeme::split(version).count() > 1
    };
    let (request, size) = (&case.request, case.request.texts().map(str::len).sum());
    let was_wrong = case.before.as_ref() != Some(&case.recorded);
    let looks_odd = !request.mentioned_versions().all(is_plain);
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
