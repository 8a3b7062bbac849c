//! The releases of Gradle, the settings in which they differ, and the ranks of the keywords.

/// A release of Gradle.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Release {
    /// 8.11.1, the only release whose resolution is modelled.
    #[default]
    V8_11_1,
    /// 6.4.1, which has fewer keywords, and in which `[1,2.0)` accepts `2.0-rc1`.
    V6_4_1,
}

impl Release {
    #[inline]
    pub(super) fn behaviours(self) -> Behaviours {
        // Every setting changed between the same two releases.
        let on = match self {
            Self::V8_11_1 => true,
            Self::V6_4_1 => false,
        };
        let keywords = Keywords { snapshot: on, ga: on, sp: on, final_below_release: on };
        Behaviours { release: self, keywords, open_upper_bound_bars_its_text: on }
    }
}

/// The settings of one release. `quirks.rs` switches them one at a time.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Behaviours {
    /// The release before any quirk was switched. It decides whether resolution is modelled.
    pub release: Release,
    pub keywords: Keywords,
    /// An exclusive upper bound also rejects each version that starts with the bound's text:
    /// `[1,2.0)` rejects `2.0-rc1`, but accepts `2-rc1`.
    pub open_upper_bound_bars_its_text: bool,
}

/// Which words are keywords that rank above ordinary words. `rc`, `final` and `release` always are.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Keywords {
    pub snapshot: bool,
    pub ga: bool,
    pub sp: bool,
    pub final_below_release: bool,
}

impl Keywords {
    /// The rank of a word among these keywords, or `None` if it is not one of them. `is_word` tests
    /// whether the word is the given keyword.
    #[inline(always)]
    pub(super) fn high_rank(self, is_word: impl Fn(&str) -> bool) -> Option<u8> {
        match () {
            () if is_word("rc") => Some(0),
            () if is_word("snapshot") => self.snapshot.then_some(1),
            () if is_word("final") => Some(if self.final_below_release { 2 } else { 5 }),
            () if is_word("ga") => self.ga.then_some(3),
            () if is_word("release") => Some(4),
            () if is_word("sp") => self.sp.then_some(6),
            () => None,
        }
    }
}
