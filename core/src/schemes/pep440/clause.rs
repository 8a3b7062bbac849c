//! One specifier, such as `>=1.2`: its syntax, the versions that it accepts, and its intervals.

use std::fmt;
use std::ops::Bound::{Excluded, Included, Unbounded};
use std::ops::{Range, RangeBounds};

use compact_str::CompactString;

use super::bound_order::BoundOrder;
use super::parts::{Parts, Suffix, is_space};
use super::rule_texts;
use super::{Version, order};
use crate::ParseError;
use crate::algebra::{Caveat, Interval, VersionSet};
use crate::byte_key::ByteKey;
use crate::digits::increment;
use crate::scanner::{Scanner, Substring};
use crate::shared_rules;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Operator {
    Arbitrary,
    Equal,
    NotEqual,
    Compatible,
    AtMost,
    AtLeast,
    Below,
    Above,
}

// The first match wins, so `===` must come before `==`.
const OPERATORS: [(&str, Operator); 8] = [
    ("===", Operator::Arbitrary),
    ("==", Operator::Equal),
    ("!=", Operator::NotEqual),
    ("~=", Operator::Compatible),
    ("<=", Operator::AtMost),
    (">=", Operator::AtLeast),
    ("<", Operator::Below),
    (">", Operator::Above),
];

/// What a version must meet for a clause to accept it.
#[derive(Debug, Clone)]
enum Condition {
    Inside(Interval<Version>),
    Outside(Interval<Version>),
    /// For `>1.0`, which also rejects every `1.0.postN`. No version is the lowest above those, so
    /// the bound is the key `start`.
    AbovePosts {
        release: Version,
        start: ByteKey,
    },
    /// The operand of `===`, in lower case.
    Text(CompactString),
    /// The operand has a number that Python will not convert.
    OverDigitLimit,
}

#[derive(Debug, Clone)]
pub(super) struct Clause {
    pub(super) span: Range<usize>,
    symbol: &'static str,
    operator: Operator,
    operand: CompactString,
    condition: Condition,
    /// Whether it asks for pre-releases by naming one. `!=1.0a1` does not.
    pub(super) names_prerelease: bool,
    /// `packaging` checks the digit limit only when it first needs the operand's value.
    pub(super) digit_limit_error: Option<ParseError>,
}

impl Clause {
    /// Parses a clause that has no white space around it. Error offsets are relative to the clause.
    pub(super) fn parse(written: Substring) -> Result<Self, ParseError> {
        let mut scanner = Scanner::new(written.text);
        let Some((symbol, operator)) = OPERATORS.into_iter().find(|(one, _)| scanner.eat(one))
        else {
            return Err(scanner.refuse("expected an operator: ==, !=, ~=, <=, >=, <, > or ==="));
        };
        scanner.skip(is_space);
        let operand = &written.text[scanner.offset()..];
        let parts = if operator == Operator::Arbitrary {
            check_arbitrary(written.text, scanner.offset())?;
            Parts::scan(&mut scanner).ok().filter(|_| scanner.is_done())
        } else {
            Some(scan_operand(&mut scanner, operator)?)
        };
        let digit_limit_error = parts.and_then(|parts| parts.check_digit_limit(written.text).err());
        let condition = match parts.filter(|_| operator != Operator::Arbitrary) {
            // Unicode's lower case, so the Kelvin sign in `===1+K` matches `1+k`.
            None => Condition::Text(operand.to_lowercase().into()),
            Some(_) if digit_limit_error.is_some() => Condition::OverDigitLimit,
            Some(parts) => Condition::new(operator, &parts, operand.ends_with('*')),
        };
        Ok(Self {
            span: written.span(),
            symbol,
            operator,
            operand: operand.into(),
            condition,
            names_prerelease: operator != Operator::NotEqual
                && parts.is_some_and(|parts| parts.is_prerelease()),
            digit_limit_error,
        })
    }

    pub(super) fn is_arbitrary(&self) -> bool {
        self.operator == Operator::Arbitrary
    }

    pub(super) fn is_over_digit_limit(&self) -> bool {
        matches!(self.condition, Condition::OverDigitLimit)
    }

    /// Whether `packaging` needs to compute the range of the whole constraint to test `version`
    /// against this clause. Otherwise it makes a single comparison.
    pub(super) fn needs_range_for(&self, version: &Version) -> bool {
        let is_within_bounds_release = |bound: Parts| {
            let is_post = bound.post.is_some() && !bound.is_prerelease();
            is_post && release_of(&bound) == release_of(&version.parts())
        };
        match self.operator {
            _ if version.is_local() || self.is_prefix() => true,
            Operator::Below => Parts::parse(&self.operand).is_ok_and(is_within_bounds_release),
            operator => operator == Operator::Compatible,
        }
    }

    fn is_prefix(&self) -> bool {
        self.operand.ends_with('*')
    }

    #[inline]
    pub(super) fn accepts(&self, version: &Version) -> bool {
        let holds = |Interval { lower, upper }: &Interval<Version>| {
            (lower.as_ref(), upper.as_ref()).contains(version)
        };
        match &self.condition {
            Condition::Inside(interval) => holds(interval),
            Condition::Outside(interval) => !holds(interval),
            Condition::AbovePosts { start, .. } => version.key() > start,
            Condition::Text(_) => self.matches_text(version.as_str()),
            Condition::OverDigitLimit => false,
        }
    }

    /// Whether this is a `===` clause that `text` meets.
    pub(super) fn matches_text(&self, text: &str) -> bool {
        let Condition::Text(expected) = &self.condition else { return false };
        if text.is_ascii() {
            text.eq_ignore_ascii_case(expected)
        } else {
            text.to_lowercase() == *expected
        }
    }

    /// The rule by which this clause rejects `version`.
    pub(super) fn rejection_rule(&self, version: &Version) -> &'static str {
        let against_operand = || self.operand.parse().ok().map(|operand| version.cmp(&operand));
        match self.operator {
            Operator::Arbitrary => rule_texts::NOT_SAME_TEXT,
            Operator::Equal if self.is_prefix() => rule_texts::RELEASE_PREFIX_DIFFERS,
            Operator::Equal => shared_rules::NOT_REQUIRED_VERSION,
            Operator::NotEqual => shared_rules::EXCLUDED,
            Operator::Compatible if against_operand().is_some_and(|it| it.is_gt()) => {
                rule_texts::PAST_COMPATIBLE_RELEASES
            }
            Operator::AtLeast | Operator::Compatible => shared_rules::BELOW_LOWER_BOUND,
            Operator::AtMost => shared_rules::ABOVE_UPPER_BOUND,
            Operator::Below if against_operand().is_some_and(|it| it.is_lt()) => {
                rule_texts::PRE_RELEASE_OF_UPPER_BOUND
            }
            Operator::Below => shared_rules::NOT_BELOW_UPPER_BOUND,
            Operator::Above if against_operand().is_some_and(|it| it.is_gt()) => {
                rule_texts::POST_OR_LOCAL_OF_LOWER_BOUND
            }
            Operator::Above => shared_rules::NOT_ABOVE_LOWER_BOUND,
        }
    }

    /// For a clause such as `>1.0`, the key at which it really starts. Its interval starts lower.
    pub(super) fn start_above_posts(&self) -> Option<&ByteKey> {
        match &self.condition {
            Condition::AbovePosts { start, .. } => Some(start),
            _ => None,
        }
    }

    pub(super) fn interval_set(&self) -> VersionSet<Version> {
        let set_of = |interval| VersionSet::new(&BoundOrder, [interval]);
        match &self.condition {
            Condition::Inside(interval) => set_of(interval.clone()),
            Condition::Outside(interval) => set_of(interval.clone()).complement(&BoundOrder),
            Condition::AbovePosts { release, .. } => {
                set_of(Interval::new(Excluded(release.clone()), Unbounded))
            }
            Condition::Text(text) => {
                VersionSet::new(&BoundOrder, text.parse().map(Interval::exactly))
            }
            Condition::OverDigitLimit => VersionSet::empty(),
        }
    }

    /// Marks the versions that [`interval_set`](Self::interval_set) contains but the clause may
    /// reject.
    pub(super) fn caveat(&self) -> Option<Caveat<Version>> {
        match self.condition.clone() {
            Condition::AbovePosts { release, start } => Some(Caveat::on(
                "`>` also rejects the post-releases and local versions of its bound",
                move |version: &Version| *version > release && *version.key() < start,
            )),
            Condition::Text(text) => {
                let spelled: Version = text.parse().ok()?;
                let reason = "`===` accepts only one spelling of its version";
                Some(Caveat::on(reason, move |version| *version == spelled))
            }
            _ => None,
        }
    }
}

impl fmt::Display for Clause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.symbol, self.operand)
    }
}

fn check_arbitrary(text: &str, start: usize) -> Result<(), ParseError> {
    let operand = &text[start..];
    match operand.find(|character| is_space(character) || matches!(character, ';' | ')')) {
        Some(at) => Err(ParseError::new(text, start + at, "`===` takes no space, `;` or `)`")),
        None if operand.is_empty() => Err(ParseError::new(text, start, "`===` needs a text")),
        None => Ok(()),
    }
}

fn scan_operand<'a>(
    scanner: &mut Scanner<'a>,
    operator: Operator,
) -> Result<Parts<'a>, ParseError> {
    let start = *scanner;
    let parts = Parts::scan(scanner)?;
    let is_equality = matches!(operator, Operator::Equal | Operator::NotEqual);
    if let Some(local) = parts.local.filter(|_| !is_equality) {
        let mut at_plus = start;
        at_plus.take(local.start - 1 - start.offset());
        return Err(at_plus.refuse("only `==` and `!=` take a local part"));
    }
    if scanner.rest().starts_with(b".*") {
        if !is_equality || !parts.is_bare_release() {
            return Err(scanner.refuse("`.*` follows only the release numbers of `==` or `!=`"));
        }
        scanner.take(2);
    }
    parts.expect_end(scanner)?;
    if operator == Operator::Compatible && !parts.release.text.contains('.') {
        return Err(start.refuse("`~=` needs at least two release numbers"));
    }
    Ok(parts)
}

impl Condition {
    fn new(operator: Operator, parts: &Parts, is_prefix: bool) -> Self {
        let version = || Version::from_parts(parts);
        let inside = |lower, upper| Self::Inside(Interval::new(lower, upper));
        match operator {
            Operator::Equal | Operator::Arbitrary => Self::Inside(equal_interval(parts, is_prefix)),
            Operator::NotEqual => Self::Outside(equal_interval(parts, is_prefix)),
            Operator::Compatible => {
                let (prefix, _) = parts.release.text.rsplit_once('.').unwrap_or_default();
                inside(Included(version()), Excluded(after_prefix(parts, prefix)))
            }
            Operator::AtMost => inside(Unbounded, Excluded(after_locals(parts))),
            Operator::AtLeast => inside(Included(version()), Unbounded),
            Operator::Below if parts.is_prerelease() => inside(Unbounded, Excluded(version())),
            Operator::Below => inside(Unbounded, Excluded(first_dev(parts))),
            Operator::Above if parts.post.or(parts.dev).is_some() => {
                inside(Included(after_locals(parts)), Unbounded)
            }
            Operator::Above => match parts.pre {
                Some((phase, pre)) => {
                    let next = increment(pre.number.text);
                    let next = Parts { pre: Some((phase, Suffix::numbered(&next))), ..*parts };
                    inside(Included(first_dev(&next)), Unbounded)
                }
                None => {
                    Self::AbovePosts { release: version(), start: order::key_above_posts(parts) }
                }
            },
        }
    }
}

/// The interval that `==` accepts. If the operand has no local part, a version's local part is
/// ignored.
fn equal_interval(parts: &Parts, is_prefix: bool) -> Interval<Version> {
    if is_prefix {
        Interval::new(Included(first_dev(parts)), Excluded(after_prefix(parts, parts.release.text)))
    } else if parts.local.is_some() {
        Interval::exactly(Version::from_parts(parts))
    } else {
        Interval::new(Included(Version::from_parts(parts)), Excluded(after_locals(parts)))
    }
}

fn release_of(parts: &Parts) -> Version {
    Version::from_parts(&Parts { pre: None, post: None, dev: None, local: None, ..*parts })
}

/// `parts` with `.dev0` as its dev part.
fn first_dev(parts: &Parts) -> Version {
    Version::from_parts(&Parts { dev: Some(Suffix::ZERO), ..*parts })
}

/// The lowest version above `parts` and all its local versions.
fn after_locals(parts: &Parts) -> Version {
    if let Some(dev) = parts.dev {
        let next = increment(dev.number.text);
        return Version::from_parts(&Parts { dev: Some(Suffix::numbered(&next)), ..*parts });
    }
    let next = parts.post.map(|post| increment(post.number.text)).unwrap_or_default();
    first_dev(&Parts { post: Some(Suffix::numbered(&next)), ..*parts })
}

/// The lowest version above all those in the epoch of `parts` whose release starts with `prefix`.
fn after_prefix(parts: &Parts, prefix: &str) -> Version {
    let (kept, last) = prefix.split_at(prefix.rfind('.').map_or(0, |dot| dot + 1));
    let release = format!("{kept}{}", increment(last));
    first_dev(&Parts { release: Substring::standalone(&release), pre: None, post: None, ..*parts })
}
