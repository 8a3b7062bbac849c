//! A `Gem::Requirement`: comparisons that must all hold.

use std::fmt;
use std::ops::Bound::{Excluded, Included, Unbounded};
use std::ops::Range;

use super::rule_texts;
use super::version::{check_syntax, is_space};
use super::{Version, segments};
use crate::algebra::{Caveat, Interval, VersionSet};
use crate::byte_key::ByteKey;
use crate::digits::increment;
use crate::scanner::{Scanner, Substring};
use crate::shared_rules;
use crate::{Admission, ParseError, Rules};

/// Requirements separated by commas, such as `~> 2.2, != 2.4.1`. A version must meet all of them.
#[derive(Debug, Clone)]
pub struct Constraint {
    clauses: Vec<Clause>,
}

#[derive(Debug, Clone)]
struct Clause {
    span: Range<usize>,
    operator: Operator,
    version: Version,
}

#[derive(Debug, Clone)]
enum Operator {
    Equal,
    NotEqual,
    AtLeast,
    AtMost,
    Above,
    Below,
    /// `~> 1.2.3` ends just below every pre-release of `1.3`.
    Pessimistic {
        end: ByteKey,
    },
}

impl Constraint {
    fn parse(text: &str) -> Result<Self, ParseError> {
        ParseError::check_length(text)?;
        // Ruby's `split` drops empty fields at the end, but not blank ones.
        let listed = text.trim_end_matches(',');
        if listed.is_empty() {
            // An empty requirement is `>= 0`, which rejects `0.a`.
            let version = Version::from_well_formed("0");
            let clause = Clause { span: 0..text.len(), operator: Operator::AtLeast, version };
            return Ok(Self { clauses: vec![clause] });
        }
        let clauses = (Substring::standalone(listed).split(b","))
            .map(|clause| clause.trim(is_space))
            .map(|clause| Clause::parse(clause).map_err(|error| error.within(text, clause.start)));
        Ok(Self { clauses: clauses.collect::<Result<_, _>>()? })
    }

    /// Whether `version` meets every requirement. Pre-releases count like any other version here:
    /// avoiding them is part of [resolution](crate::Rules::resolve).
    #[inline]
    pub fn accepts(&self, version: &Version) -> bool {
        self.clauses.iter().all(|clause| clause.accepts(version))
    }

    /// Whether a requirement names a pre-release, which opts in to them. Even `!= 1.a` does.
    pub fn names_prerelease(&self) -> bool {
        self.clauses.iter().any(|clause| clause.version.is_prerelease())
    }

    pub(super) fn admit(&self, version: &Version) -> Admission {
        let rejecting = self.clauses.iter().find(|clause| !clause.accepts(version));
        rejecting.map_or(Admission::Accepted, |clause| Admission::Rejected {
            clause: clause.span.clone(),
            rule: clause.rejection_rule(version),
        })
    }

    pub(super) fn version_set(&self, rules: &impl Rules<Version = Version>) -> VersionSet<Version> {
        let sets = self.clauses.iter().map(|clause| clause.version_set(rules));
        VersionSet::intersection_of(rules, sets)
    }
}

impl Clause {
    fn parse(written: Substring) -> Result<Self, ParseError> {
        let mut scanner = Scanner::new(written.text);
        let at_symbol = scanner;
        let symbol = scanner.take_while(|byte| b"=!<>~".contains(byte));
        scanner.skip(is_space);
        let operand = &written.text[scanner.offset()..];
        let operator = match symbol.text {
            "" | "=" => Operator::Equal,
            "!=" => Operator::NotEqual,
            ">=" => Operator::AtLeast,
            "<=" => Operator::AtMost,
            ">" => Operator::Above,
            "<" => Operator::Below,
            "~>" => Operator::Pessimistic { end: segments::key_below_prereleases(&bump(operand)) },
            _ => return Err(at_symbol.refuse("expected an operator: =, !=, >, <, >=, <= or ~>")),
        };
        check_syntax(&mut scanner)?;
        Ok(Self { span: written.span(), operator, version: Version::from_well_formed(operand) })
    }

    #[inline]
    fn accepts(&self, version: &Version) -> bool {
        let ordering = version.cmp(&self.version);
        match &self.operator {
            Operator::Equal => ordering.is_eq(),
            Operator::NotEqual => ordering.is_ne(),
            Operator::AtLeast => ordering.is_ge(),
            Operator::AtMost => ordering.is_le(),
            Operator::Above => ordering.is_gt(),
            Operator::Below => ordering.is_lt(),
            Operator::Pessimistic { end } => ordering.is_ge() && version.key() < end,
        }
    }

    fn rejection_rule(&self, version: &Version) -> &'static str {
        match self.operator {
            Operator::Equal => shared_rules::NOT_REQUIRED_VERSION,
            Operator::NotEqual => shared_rules::EXCLUDED,
            Operator::Pessimistic { .. } if *version > self.version => {
                rule_texts::PAST_PESSIMISTIC_BOUND
            }
            Operator::AtLeast | Operator::Pessimistic { .. } => shared_rules::BELOW_LOWER_BOUND,
            Operator::AtMost => shared_rules::ABOVE_UPPER_BOUND,
            Operator::Above => shared_rules::NOT_ABOVE_LOWER_BOUND,
            Operator::Below => shared_rules::NOT_BELOW_UPPER_BOUND,
        }
    }

    fn version_set(&self, rules: &impl Rules<Version = Version>) -> VersionSet<Version> {
        let between = |lower, upper| VersionSet::new(rules, [Interval::new(lower, upper)]);
        let version = self.version.clone();
        match self.operator.clone() {
            Operator::Equal => between(Included(version.clone()), Included(version)),
            Operator::NotEqual => {
                between(Included(version.clone()), Included(version)).complement(rules)
            }
            Operator::AtLeast => between(Included(version), Unbounded),
            Operator::AtMost => between(Unbounded, Included(version)),
            Operator::Above => between(Excluded(version), Unbounded),
            Operator::Below => between(Unbounded, Excluded(version)),
            Operator::Pessimistic { end } => {
                // The true bound is the lowest pre-release, but none exists: `2.A.A < 2.A`.
                let upper = Version::from_well_formed(&format!("{}.A", bump(version.as_str())));
                between(Included(version), Excluded(upper.clone())).with_caveat(Caveat::on(
                    "`~>` also rejects the few pre-releases below its `.A` bound, such as `.A.b`",
                    move |candidate: &Version| *candidate.key() > end && *candidate < upper,
                ))
            }
        }
    }
}

/// The release at which `~>` stops, as `Gem::Version#bump` computes it: `1.3` for `1.2.3`, and `2`
/// for `1.2` or `1`.
fn bump(version: &str) -> String {
    let mut numbers: Vec<_> = segments::release_numbers(version).collect();
    if numbers.len() > 1 {
        numbers.pop();
    }
    let raised = increment(numbers.pop().unwrap_or_default());
    numbers.push(&raised);
    numbers.join(".")
}

text_conversions!(Constraint, Constraint::parse);
equality_by!(Constraint, to_string);

impl fmt::Display for Constraint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, clause) in self.clauses.iter().enumerate() {
            let symbol = match clause.operator {
                Operator::Equal => "=",
                Operator::NotEqual => "!=",
                Operator::AtLeast => ">=",
                Operator::AtMost => "<=",
                Operator::Above => ">",
                Operator::Below => "<",
                Operator::Pessimistic { .. } => "~>",
            };
            write!(f, "{}{symbol} {}", if index == 0 { "" } else { ", " }, clause.version)?;
        }
        Ok(())
    }
}
