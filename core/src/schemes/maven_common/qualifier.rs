//! The well-known qualifiers, such as `alpha` and `rc`. They have fixed ranks, while other words
//! compare as text.

/// A well-known qualifier, lowest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Qualifier {
    Alpha,
    Beta,
    Milestone,
    Candidate,
    Snapshot,
    /// `ga`, `final` or `release`, which rank the same as no qualifier.
    Release,
    ServicePack,
}

impl Qualifier {
    /// The qualifier that `word` spells, ignoring ASCII case.
    ///
    /// `a`, `b` and `m` are abbreviations only right before a digit: `1-a1` is an alpha, and `1-a`
    /// is not.
    #[inline]
    pub(crate) fn named(word: &[u8], before_digit: bool) -> Option<Self> {
        let is = |spelling: &str| word.eq_ignore_ascii_case(spelling.as_bytes());
        let Some(initial) = word.first() else { return Some(Self::Release) };
        let is_initial = word.len() == 1 && before_digit;
        Some(match initial.to_ascii_lowercase() {
            b'a' if is_initial || is("alpha") => Self::Alpha,
            b'b' if is_initial || is("beta") => Self::Beta,
            b'm' if is_initial || is("milestone") => Self::Milestone,
            b'r' | b'c' if is("rc") || is("cr") => Self::Candidate,
            b's' if is("snapshot") => Self::Snapshot,
            b'f' | b'g' | b'r' if is("final") || is("ga") || is("release") => Self::Release,
            b's' if is("sp") => Self::ServicePack,
            _ => return None,
        })
    }

    /// Its main spelling.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Alpha => "alpha",
            Self::Beta => "beta",
            Self::Milestone => "milestone",
            Self::Candidate => "rc",
            Self::Snapshot => "snapshot",
            Self::Release => "ga",
            Self::ServicePack => "sp",
        }
    }
}
