//! A requirement: `*`, or comparators between commas.

use std::ops::Range;

use compact_str::CompactString;

use super::Version;
use crate::ParseError;
use crate::semantic::Relation::{Above, AtLeast, AtMost, Below, Exactly};
use crate::semantic::{Component, Fault, Numbers, Reader, Relation, Requirement, Semantic, Stem};

const MAX_COMPARATORS: usize = 32;

/// A requirement such as `1.2`, `~1.2.3`, `1.*` or `>=1.2, <1.5`. It prints as it was written.
#[derive(Debug, Clone)]
pub struct Constraint {
    text: CompactString,
    requirement: Requirement,
}

text_conversions!(Constraint, parse);
prints_as_written!(Constraint);
equality_by!(Constraint, as_str);

impl Constraint {
    /// Whether `version` meets every comparator, and the rule on pre-releases.
    #[inline]
    pub fn accepts(&self, version: &Version) -> bool {
        self.requirement.accepts(version.parts())
    }

    pub(super) fn requirement(&self) -> &Requirement {
        &self.requirement
    }
}

fn parse(text: &str) -> Result<Constraint, ParseError> {
    ParseError::check_length(text)?;
    let mut requirement = Requirement::new(0..text.len(), Numbers::Exact);
    if !matches!(text.trim_matches(' '), "*" | "x" | "X") {
        read_comparators(text, &mut requirement)?;
    }
    Ok(Constraint { text: text.into(), requirement })
}

fn read_comparators(text: &str, requirement: &mut Requirement) -> Result<(), ParseError> {
    let mut reader = Reader::new(text, 0);
    for _ in 0..MAX_COMPARATORS {
        skip_spaces(&mut reader);
        if matches!(reader.rest().first(), Some(b'*' | b'x' | b'X')) {
            let reason = "a wildcard for the major version must be the whole requirement";
            return Err(ParseError::new(text, reader.at(), reason));
        }
        Comparator::read(&mut reader).map_err(|fault| fault.in_text(text))?.add_to(requirement);
        skip_spaces(&mut reader);
        if reader.is_done() {
            return Ok(());
        }
        if !reader.eat(",") {
            return Err(reader.fault_at(reader.at(), "expected a comma after").in_text(text));
        }
    }
    Err(ParseError::new(text, reader.at(), format!("more than {MAX_COMPARATORS} comparators")))
}

/// A tab is not a space here.
fn skip_spaces(reader: &mut Reader) {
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
    stem: Stem,
    /// With its sign; only a complete stem has one.
    pre_release: &'a str,
    clause: Range<usize>,
}

impl<'a> Comparator<'a> {
    fn read(reader: &mut Reader<'a>) -> Result<Self, Fault> {
        let start = reader.at();
        let written = match Relation::read(reader) {
            Some(relation) => Some(Operator::Plain(relation)),
            None if reader.eat("~") => Some(Operator::Tilde),
            None => reader.eat("^").then_some(Operator::Caret),
        };
        skip_spaces(reader);
        let mut stem = Stem::default();
        stem.push(reader.number(Component::Major, u64::MAX)?);
        let mut has_wildcard = false;
        for component in [Component::Minor, Component::Patch] {
            if !reader.eat(".") {
                break;
            } else if reader.wildcard(component) {
                has_wildcard = true;
            } else if has_wildcard {
                return Err(reader.fault_at(reader.at(), "expected another wildcard for"));
            } else {
                stem.push(reader.number(component, u64::MAX)?);
            }
        }
        let mut pre_release = "";
        if stem.is_complete() {
            pre_release = reader.pre_release()?;
            reader.build()?;
        }
        let implied = if has_wildcard { Operator::Plain(Exactly) } else { Operator::Caret };
        let operator = written.unwrap_or(implied);
        Ok(Self { operator, stem, pre_release, clause: start..reader.at() })
    }

    fn add_to(&self, requirement: &mut Requirement) {
        let Self { operator, stem, pre_release, ref clause } = *self;
        let relation = match operator {
            Operator::Plain(relation) => relation,
            Operator::Tilde | Operator::Caret => AtLeast,
        };
        if stem.is_complete() {
            requirement.limit(relation, stem.with_suffix(pre_release), clause);
        } else {
            self.add_partial(relation, requirement);
        }
        match operator {
            Operator::Plain(_) => {}
            Operator::Tilde => self.end_with(stem.fixed_by_tilde(), requirement),
            Operator::Caret => self.end_with(stem.fixed_by_caret(), requirement),
        }
    }

    /// A partial version is compared as the block of all versions that begin with it, so
    /// `1.0.0-beta` is below `1.0.0` and not below `1.0`.
    fn add_partial(&self, relation: Relation, requirement: &mut Requirement) {
        let Self { operator, stem, ref clause, .. } = *self;
        match relation {
            Below | AtLeast => requirement.limit_only(relation, stem.lowest(), clause),
            AtMost => self.end_with(stem, requirement),
            Exactly => {
                requirement.limit_only(AtLeast, stem.lowest(), clause);
                self.end_with(stem, requirement);
            }
            Above => match stem.next(u64::MAX) {
                Some(next) => requirement.limit_only(AtLeast, next.lowest(), clause),
                None => requirement.limit_only(Below, Stem::default().lowest(), clause),
            },
        }
        // Beside `>=1.2.3-a`, the version `1.2.3-b` meets `^1.2` but neither `>=1.2` nor `~1.2`.
        if !matches!(operator, Operator::Caret | Operator::Plain(Below | Above)) {
            requirement.bar_pre_releases(stem, clause);
        }
    }

    /// Rejects whatever lies above the versions that begin with `stem`.
    fn end_with(&self, stem: Stem, requirement: &mut Requirement) {
        if let Some(next) = stem.next(u64::MAX) {
            requirement.limit_only(Below, next.lowest(), &self.clause);
        }
    }
}
