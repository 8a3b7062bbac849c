//! Parses a Cargo requirement, which is `*` or a comma-separated list of comparators.

use std::ops::Range;

use compact_str::CompactString;

use super::Version;
use crate::ParseError;
use crate::semantic::Relation::{Above, AtLeast, AtMost, Below, Exactly};
use crate::semantic::{
    ComparatorSet, ComponentName, LeadingNumbers, NumberComparison, Relation, SemanticVersion,
    SemverReader, SyntaxError,
};

const MAX_COMPARATORS: usize = 32;

/// A requirement such as `1.2`, `~1.2.3`, `1.*` or `>=1.2, <1.5`. It prints as it was written.
#[derive(Debug, Clone)]
pub struct Constraint {
    text: CompactString,
    comparators: ComparatorSet,
}

text_conversions!(Constraint, parse);
prints_as_written!(Constraint);
equality_by!(Constraint, as_str);

impl Constraint {
    /// Whether `version` meets every comparator. A pre-release also needs a comparator that names a
    /// pre-release of the same three numbers.
    #[inline]
    pub fn accepts(&self, version: &Version) -> bool {
        self.comparators.accepts(version.parts())
    }

    pub(super) fn comparators(&self) -> &ComparatorSet {
        &self.comparators
    }
}

fn parse(text: &str) -> Result<Constraint, ParseError> {
    ParseError::check_length(text)?;
    let mut comparators = ComparatorSet::new(0..text.len(), NumberComparison::Exact);
    if !matches!(text.trim_matches(' '), "*" | "x" | "X") {
        read_comparators(text, &mut comparators)?;
    }
    Ok(Constraint { text: text.into(), comparators })
}

fn read_comparators(text: &str, comparators: &mut ComparatorSet) -> Result<(), ParseError> {
    let mut reader = SemverReader::new(text, 0);
    for _ in 0..MAX_COMPARATORS {
        skip_spaces(&mut reader);
        if matches!(reader.rest().first(), Some(b'*' | b'x' | b'X')) {
            let reason = "a wildcard for the major version must be the whole requirement";
            return Err(ParseError::new(text, reader.offset(), reason));
        }
        Comparator::read(&mut reader)
            .map_err(|error| error.into_parse_error(text))?
            .add_to(comparators);
        skip_spaces(&mut reader);
        if reader.is_done() {
            return Ok(());
        }
        if !reader.eat(",") {
            return Err(reader
                .error_at(reader.offset(), "expected a comma after")
                .into_parse_error(text));
        }
    }
    Err(ParseError::new(text, reader.offset(), format!("more than {MAX_COMPARATORS} comparators")))
}

/// Skips spaces only: Cargo refuses a tab.
fn skip_spaces(reader: &mut SemverReader) {
    reader.take_while(|byte| *byte == b' ');
}

#[derive(Clone, Copy)]
enum Operator {
    Plain(Relation),
    Tilde,
    Caret,
}

struct Comparator<'a> {
    operator: Operator,
    leading: LeadingNumbers,
    /// With its `-`. Empty unless all three numbers are given.
    pre_release: &'a str,
    clause: Range<usize>,
}

impl<'a> Comparator<'a> {
    fn read(reader: &mut SemverReader<'a>) -> Result<Self, SyntaxError> {
        let start = reader.offset();
        let written = match Relation::read(reader) {
            Some(relation) => Some(Operator::Plain(relation)),
            None if reader.eat("~") => Some(Operator::Tilde),
            None => reader.eat("^").then_some(Operator::Caret),
        };
        skip_spaces(reader);
        let mut leading = LeadingNumbers::default();
        leading.push(reader.number(ComponentName::Major, u64::MAX)?);
        let mut has_wildcard = false;
        for component in [ComponentName::Minor, ComponentName::Patch] {
            if !reader.eat(".") {
                break;
            } else if reader.wildcard(component) {
                has_wildcard = true;
            } else if has_wildcard {
                return Err(reader.error_at(reader.offset(), "expected another wildcard for"));
            } else {
                leading.push(reader.number(component, u64::MAX)?);
            }
        }
        let mut pre_release = "";
        if leading.is_complete() {
            pre_release = reader.pre_release()?;
            reader.build()?;
        }
        let implied = if has_wildcard { Operator::Plain(Exactly) } else { Operator::Caret };
        let operator = written.unwrap_or(implied);
        Ok(Self { operator, leading, pre_release, clause: start..reader.offset() })
    }

    fn add_to(&self, comparators: &mut ComparatorSet) {
        let Self { operator, leading, pre_release, ref clause } = *self;
        let relation = match operator {
            Operator::Plain(relation) => relation,
            Operator::Tilde | Operator::Caret => AtLeast,
        };
        if leading.is_complete() {
            comparators.add_limit(relation, leading.with_suffix(pre_release), clause);
        } else {
            self.add_partial(relation, comparators);
        }
        match operator {
            Operator::Plain(_) => {}
            Operator::Tilde => self.add_upper_limit(leading.fixed_by_tilde(), comparators),
            Operator::Caret => self.add_upper_limit(leading.fixed_by_caret(), comparators),
        }
    }

    /// Adds the bounds for a partial version, which stands for all the versions that begin with it.
    /// So `1.0.0-beta` is below `1.0.0`, but not below `1.0`.
    fn add_partial(&self, relation: Relation, comparators: &mut ComparatorSet) {
        let Self { operator, leading, ref clause, .. } = *self;
        match relation {
            Below | AtLeast => comparators.add_limit_only(relation, leading.lowest(), clause),
            AtMost => self.add_upper_limit(leading, comparators),
            Exactly => {
                comparators.add_limit_only(AtLeast, leading.lowest(), clause);
                self.add_upper_limit(leading, comparators);
            }
            Above => match leading.next(u64::MAX) {
                Some(next) => comparators.add_limit_only(AtLeast, next.lowest(), clause),
                None => {
                    comparators.add_limit_only(Below, LeadingNumbers::default().lowest(), clause)
                }
            },
        }
        // `1.2.3-b` meets `>=1.2.3-a, ^1.2`, but not `>=1.2.3-a, >=1.2` or `>=1.2.3-a, ~1.2`.
        if !matches!(operator, Operator::Caret | Operator::Plain(Below | Above)) {
            comparators.exclude_pre_releases(leading, clause);
        }
    }

    /// Rejects everything above the versions that begin with `leading`: `1.2` adds `<1.3.0-0`.
    fn add_upper_limit(&self, leading: LeadingNumbers, comparators: &mut ComparatorSet) {
        if let Some(next) = leading.next(u64::MAX) {
            comparators.add_limit_only(Below, next.lowest(), &self.clause);
        }
    }
}
