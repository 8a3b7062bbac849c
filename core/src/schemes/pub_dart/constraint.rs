//! Parses a constraint. Every Pub constraint is a single interval.

use std::cmp::Ordering::{self, Greater, Less};
use std::ops::Bound::{self, Excluded, Included, Unbounded};
use std::ops::Range;

use compact_str::CompactString;

use super::Version;
use super::rule_texts;
use crate::algebra::Interval;
use crate::scanner::Scanner;
use crate::shared_rules;
use crate::{Admission, ParseError};

/// What Dart's `trim` removes: Unicode's white space and the byte order mark.
fn is_space(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

/// `any`, `^1.2.3`, or comparisons that must all hold, such as `>=1.2.3 <2.0.0`.
#[derive(Debug, Clone)]
pub struct Constraint {
    text: CompactString,
    lower: Option<Limit>,
    upper: Option<Limit>,
}

/// One end of the interval, with the clause that set it and the rule to give when it rejects.
#[derive(Debug, Clone)]
struct Limit {
    version: Version,
    is_inclusive: bool,
    clause: Range<usize>,
    rejection_rule: &'static str,
}

impl Limit {
    /// `accepted_side` is `Greater` for a lower limit, and `Less` for an upper one.
    #[inline]
    fn allows(&self, version: &Version, accepted_side: Ordering) -> bool {
        let ordering = version.cmp(&self.version);
        ordering == accepted_side || (ordering.is_eq() && self.is_inclusive)
    }

    /// Replaces `current` with this limit, unless `current` is stricter.
    fn tighten(self, current: &mut Option<Self>, accepted_side: Ordering) {
        if current.as_ref().is_none_or(|current| current.allows(&self.version, accepted_side)) {
            *current = Some(self);
        }
    }

    /// The upper limit that keeps out the release with these numbers, and its pre-releases.
    fn before_prereleases(numbers: [i64; 3], clause: Range<usize>) -> Self {
        let rejection_rule = rule_texts::NOT_BELOW_PRE_RELEASES_OF_UPPER_BOUND;
        Self {
            version: Version::first_prerelease(numbers),
            is_inclusive: false,
            clause,
            rejection_rule,
        }
    }

    fn bound(limit: Option<&Self>) -> Bound<Version> {
        match limit {
            Some(limit) if limit.is_inclusive => Included(limit.version.clone()),
            Some(limit) => Excluded(limit.version.clone()),
            None => Unbounded,
        }
    }
}

impl Constraint {
    fn parse(text: &str) -> Result<Self, ParseError> {
        ParseError::check_length(text)?;
        let mut constraint =
            Self { text: text.trim_matches(is_space).into(), lower: None, upper: None };
        let mut scanner = Scanner::new(text);
        scanner.skip(is_space);
        match constraint.text.as_str() {
            "any" => {}
            "" => return Err(scanner.refuse("expected a constraint; `any` accepts every version")),
            caret if caret.starts_with('^') => constraint.read_caret(&mut scanner)?,
            _ => {
                while !scanner.is_done() {
                    constraint.read_comparison(&mut scanner)?;
                    scanner.skip(is_space);
                }
                constraint.exclude_prereleases_of_upper();
            }
        }
        Ok(constraint)
    }

    fn read_caret(&mut self, scanner: &mut Scanner) -> Result<(), ParseError> {
        let start = scanner.take(1).start;
        scanner.skip(is_space);
        let at_version = *scanner;
        let version = Version::scan(scanner)?;
        let clause = start..scanner.offset();
        scanner.skip(is_space);
        if !scanner.is_done() {
            return Err(scanner.refuse("a `^` constraint must stand alone"));
        }
        // Unlike npm's and Cargo's, `^0.0.3` reaches up to 0.1.0.
        let next_breaking = match version.parts().numbers {
            [0, minor, _] => minor.checked_add(1).map(|minor| [0, minor, 0]),
            [major, ..] => major.checked_add(1).map(|major| [major, 0, 0]),
        };
        let next_breaking = next_breaking
            .ok_or_else(|| at_version.refuse("the next breaking version overflows"))?;
        self.upper = Some(Limit::before_prereleases(next_breaking, clause.clone()));
        self.lower = Some(Limit {
            version,
            is_inclusive: true,
            clause,
            rejection_rule: shared_rules::BELOW_LOWER_BOUND,
        });
        Ok(())
    }

    fn read_comparison(&mut self, scanner: &mut Scanner) -> Result<(), ParseError> {
        let start = scanner.offset();
        let (symbol, rejection_rule) = match scanner.rest() {
            [b'>', b'=', ..] => (">=", shared_rules::BELOW_LOWER_BOUND),
            [b'<', b'=', ..] => ("<=", shared_rules::ABOVE_UPPER_BOUND),
            [b'>', ..] => (">", shared_rules::NOT_ABOVE_LOWER_BOUND),
            [b'<', ..] => ("<", shared_rules::NOT_BELOW_UPPER_BOUND),
            [b'0'..=b'9', ..] => ("", shared_rules::NOT_REQUIRED_VERSION),
            [b'^', ..] => return Err(scanner.refuse("a `^` constraint must stand alone")),
            _ => return Err(scanner.refuse("expected a version, or one of >=, <=, > and <")),
        };
        scanner.take(symbol.len());
        scanner.skip(is_space);
        let version = Version::scan(scanner)?;
        let is_inclusive = !matches!(symbol, ">" | "<");
        let limit =
            Limit { version, is_inclusive, clause: start..scanner.offset(), rejection_rule };
        if !symbol.starts_with('<') {
            limit.clone().tighten(&mut self.lower, Greater);
        }
        if !symbol.starts_with('>') {
            limit.tighten(&mut self.upper, Less);
        }
        Ok(())
    }

    /// `<2.0.0` keeps out `2.0.0-beta`, unless the lower bound is a pre-release of 2.0.0 itself.
    fn exclude_prereleases_of_upper(&mut self) {
        let Some(upper) = self.upper.as_ref().filter(|upper| !upper.is_inclusive) else { return };
        let parts = upper.version.parts();
        let lower_is_its_prerelease =
            self.lower.as_ref().is_some_and(|Limit { version, .. }| {
                version.is_prerelease() && version.parts().numbers == parts.numbers
            });
        if parts.pre.is_none() && parts.build.is_none() && !lower_is_its_prerelease {
            self.upper = Some(Limit::before_prereleases(parts.numbers, upper.clause.clone()));
        }
    }

    /// Whether `version` meets the constraint.
    #[inline]
    pub fn accepts(&self, version: &Version) -> bool {
        self.first_unmet_limit(version).is_none()
    }

    #[inline]
    fn first_unmet_limit(&self, version: &Version) -> Option<&Limit> {
        (self.lower.as_ref().filter(|lower| !lower.allows(version, Greater)))
            .or_else(|| self.upper.as_ref().filter(|upper| !upper.allows(version, Less)))
    }

    pub(super) fn admit(&self, version: &Version) -> Admission {
        self.first_unmet_limit(version).map_or(Admission::Accepted, |limit| Admission::Rejected {
            clause: limit.clause.clone(),
            rule: limit.rejection_rule,
        })
    }

    pub(super) fn interval(&self) -> Interval<Version> {
        Interval::new(Limit::bound(self.lower.as_ref()), Limit::bound(self.upper.as_ref()))
    }
}

text_conversions!(Constraint, Constraint::parse);
prints_as_written!(Constraint);
equality_by!(Constraint, as_str);
