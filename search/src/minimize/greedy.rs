//! The minimizing loop. It knows nothing of subjects: the caller says which cases still fail.

use std::collections::HashSet;
use std::ops::ControlFlow::{Break, Continue};

use verdiff_corpus::{Question, lexeme};

use super::step::{PLAINEST, Step};
use super::{drop, simplify};

/// Constraints that match any version. They are tried in place of an empty one.
const ANY_VERSION: &[&str] = &["*", ">=0"];

/// A case that needs more texts than this fails because of its size, and is slow to answer. The
/// only step tried on it is dropping runs of texts.
const MANY_TEXTS: usize = 48;

const STEPS: &[Step] = &[
    drop::resolution_fields,
    simplify::all_at_once,
    drop::lexemes,
    simplify::each_lexeme,
    simplify::neighbouring_numbers,
    drop::characters,
];

/// The smallest case that the steps can reach from `case` while `still_fails` holds.
///
/// It runs [`STEPS`] in a cycle until none makes progress. It never empties a text, because the
/// empty text is a special case in most tools.
pub(crate) fn minimize(
    mut case: Question,
    mut still_fails: impl FnMut(&Question) -> bool,
) -> Question {
    let is_blank = |text: &str| text.trim().is_empty();
    if case.texts().any(is_blank) {
        let filled = |plain: &&str| {
            case.map_texts(|_, text| Some(if is_blank(text) { *plain } else { text }.into()))
        };
        let mut fillings = PLAINEST.iter().chain(ANY_VERSION).map(filled);
        case = fillings.find(&mut still_fails).unwrap_or(case);
    }
    run_steps(case, STEPS, still_fails)
}

/// Like [`minimize`], but it only drops requests, versions and options, and changes no text.
pub(crate) fn minimize_keeping_texts(
    case: Question,
    still_fails: impl FnMut(&Question) -> bool,
) -> Question {
    run_steps(case, &[drop::resolution_fields], still_fails)
}

fn run_steps(
    mut case: Question,
    steps: &[Step],
    mut still_fails: impl FnMut(&Question) -> bool,
) -> Question {
    let (mut tried, mut steps_without_progress) = (HashSet::new(), 0);
    for step in steps.iter().cycle() {
        loop {
            let current_weight = weight(&case);
            let mut try_candidate = |one: Question| {
                let is_untried = !tried.contains(&one) && weight(&one) < current_weight;
                if is_untried && still_fails(&one) {
                    return Break(one);
                }
                tried.insert(one);
                Continue(())
            };
            let step = if case.texts().count() > MANY_TEXTS { drop::runs_of_texts } else { *step };
            let Break(smaller) = step(&case, &mut try_candidate) else { break };
            (case, steps_without_progress) = (smaller, 0);
        }
        steps_without_progress += 1;
        if steps_without_progress == steps.len() {
            break;
        }
    }
    case
}

/// How big a case is. A candidate must weigh less than the current case, so minimizing always ends.
fn weight(case: &Question) -> ([usize; 5], String) {
    let options = match case {
        Question::Resolve(request) => {
            let depths =
                request.depths.iter().flatten().map(|depth| depth.abs_diff(2) as usize + 1);
            usize::from(request.mode.is_some()) + depths.sum::<usize>()
        }
        _ => 0,
    };
    let lexemes = case.texts().flat_map(lexeme::split);
    let rank = |lexeme: &str| {
        let capitals = lexeme.bytes().filter(u8::is_ascii_uppercase).count();
        PLAINEST.iter().position(|plain| *plain == lexeme).unwrap_or(PLAINEST.len()) + capitals
    };
    let joined: String = case.texts().collect();
    let counts = [
        case.texts().count(),
        options,
        lexemes.clone().count(),
        joined.len(),
        lexemes.map(rank).sum(),
    ];
    (counts, joined)
}

#[cfg(test)]
mod tests {
    use verdiff_core::Request;

    use super::*;

    fn minimized_pair(pair: [&str; 2], shows: impl Fn(&str, &str) -> bool) -> Vec<String> {
        let case = Question::Order { versions: pair.map(String::from).into() };
        minimize(case, |case| shows(&case.versions()[0], &case.versions()[1])).versions().to_vec()
    }

    #[test]
    fn keeps_only_the_token_that_matters() {
        let has_alias = |left: &str, _: &str| left.to_lowercase().contains("-cr");
        assert_eq!(minimized_pair(["3.07.1-CR12.foo", "3.7.1-rc12"], has_alias), ["-cr", "1"]);
    }

    #[test]
    fn replaces_words_and_symbols_whose_identity_does_not_matter() {
        let ascends = |left: &str, right: &str| left < right;
        assert_eq!(minimized_pair(["Final", "beta"], |a, b| ascends(a, b) && a > "A"), ["x", "y"]);
        let is_odd = |left: &str, _: &str| left.contains(|c: char| !c.is_alphanumeric() && c < '-');
        assert_eq!(minimized_pair(["1&2", "3"], is_odd), ["#", "1"]);
    }

    #[test]
    fn finds_the_first_number_that_a_double_rounds() {
        let rounds = |left: &str, right: &str| {
            let [a, b] = [left, right].map(|text| text.rsplit('.').next()?.parse::<u128>().ok());
            a.zip(b).is_some_and(|(a, b)| a != b && a as f64 == b as f64)
        };
        assert_eq!(
            minimized_pair(["4.18446744073709551616", "4.18446744073709551619"], rounds),
            ["9007199254740992", "9007199254740993"]
        );
    }

    #[test]
    fn finds_the_limit_of_a_long_list_in_few_steps() {
        let request = Request::new(["+"]).among((0..1025).map(|it| it.to_string()));
        let mut calls = 0;
        let smallest = minimize(Question::Resolve(request), |case| {
            calls += 1;
            case.versions().len() > 1000
        });
        assert_eq!(smallest.versions().len(), 1001);
        assert!(calls < 300, "{calls}");
    }

    #[test]
    fn drops_requests_with_their_depths() {
        let request = Request::new(["1", "[2,3)", "4"]).at_depths([1, 4, 2]).among(["1", "2", "4"]);
        let has_deep_range = |case: &Question| {
            let Question::Resolve(request) = case else { return false };
            let deep = |(at, text): (usize, &String)| text.contains('[') && request.depth(at) > 2;
            request.constraints.iter().enumerate().any(deep)
        };
        let smallest = Request::new(["["]).at_depths([3]).among([""; 0]);
        assert_eq!(
            minimize(Question::Resolve(request), has_deep_range),
            Question::Resolve(smallest)
        );
    }
}
