//! Every rule has one stable code, which docs/rule-codes.md lists.

use std::collections::BTreeSet;

use verdiff_core::{Admission, Fate, Scheme, rule_code, rule_codes};
use verdiff_corpus::{Entropy, Generator, Op, Question};

/// The rules that `scheme` gives in answer to `question`.
fn rules_in(scheme: &Scheme, question: &Question) -> Vec<&'static str> {
    let versions = question.versions();
    match question {
        Question::Order { .. } => {
            let list = scheme.parse_list(&Vec::from_iter(versions.iter().map(String::as_str)));
            let pairs = (0..versions.len()).flat_map(|left| (0..left).map(move |it| (left, it)));
            pairs.filter_map(|(left, right)| Some(list.decide(left, right).ok()?.rule)).collect()
        }
        Question::Match { constraints, .. } => {
            let rows = constraints.iter().filter_map(|it| scheme.admit_each(it, versions).ok());
            let rule_of = |admission| match admission {
                Ok(Admission::Rejected { rule, .. }) => Some(rule),
                _ => None,
            };
            rows.flatten().filter_map(rule_of).collect()
        }
        Question::Resolve(request) => {
            let rule_of = |fate| match fate {
                Fate::Ignored(rule) | Fate::Overridden { rule, .. } => Some(rule),
                _ => None,
            };
            let fates = scheme.resolve(request).map(|it| it.fates).unwrap_or_default();
            fates.into_iter().filter_map(rule_of).collect()
        }
    }
}

#[test]
fn each_rule_that_a_scheme_gives_has_a_code() {
    let mut codes = BTreeSet::new();
    for scheme in Scheme::all() {
        let (generator, mut entropy) = (Generator::new(&scheme), Entropy::new(1, 0));
        let mut rules = BTreeSet::new();
        for op in Op::ALL.into_iter().filter(|op| op.is_supported_by(&scheme)) {
            for _ in 0..400 {
                let question = generator.question(&mut entropy.draw(48), op, 16, &[]);
                rules.extend(rules_in(&scheme, &question));
            }
        }
        let missing = |rule| panic!("add {rule:?} to the rule_texts.rs of {}", scheme.name());
        codes
            .extend(rules.into_iter().map(|rule| rule_code(rule).unwrap_or_else(|| missing(rule))));
    }
    let unseen: Vec<_> = rule_codes().into_iter().filter(|it| !codes.contains(it.0)).collect();
    assert!(unseen.len() * 20 < codes.len(), "the questions never reach {unseen:?}");
}

#[test]
fn codes_and_texts_pair_off_one_to_one() {
    let (codes, texts): (BTreeSet<_>, BTreeSet<_>) = rule_codes().into_iter().unzip();
    assert_eq!([codes.len(), texts.len()], [rule_codes().len(); 2]);
}

#[test]
fn the_manual_lists_each_code_with_its_text() {
    let page = include_str!("../docs/rule-codes.md");
    let listed: BTreeSet<_> =
        page.lines().filter(|line| line.starts_with("| `")).map(str::to_owned).collect();
    let rows: BTreeSet<_> =
        rule_codes().iter().map(|(code, text)| format!("| `{code}` | {text} |")).collect();
    let changed: Vec<_> = listed.difference(&rows).collect();
    assert!(changed.is_empty(), "codes and texts may not change: {changed:#?}");
    let new: Vec<_> = rows.difference(&listed).collect();
    assert!(new.is_empty(), "add to docs/rule-codes.md: {new:#?}");
}
