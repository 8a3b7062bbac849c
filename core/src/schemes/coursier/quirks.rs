//! The behaviours of the releases, one at a time.

use super::item::Rank;
use super::release::{Behaviours, Ceiling, Initials, Metadata, Zeros};

quirks! { |it: Behaviours|
    min_and_max_keywords {
        on: "ranks `min` below and `max` above every number, so `1.max` > `1.9`"
            => it.learn(&[("min", Rank::Min), ("max", Rank::Max)]),
        off: "takes `min` and `max` for unknown words, so `1.max` < `1.9`"
            => it.forget(&["min", "max"]),
    }
    dev_keyword {
        on: "ranks `dev` below every other qualifier and unknown word, so `1-dev` < `1-bar`"
            => it.learn(&[("dev", Rank::Dev)]),
        off: "takes `dev` for an unknown word, so `1-dev` > `1-bar`" => it.forget(&["dev"]),
    }
    pre_keyword {
        on: "ranks `pre` just above `beta`, so `1-beta` < `1-pre` < `1-rc`"
            => it.learn(&[("pre", Rank::Pre)]),
        off: "takes `pre` for an unknown word, so `1-foo` < `1-pre` < `1-qux`"
            => it.forget(&["pre"]),
    }
    milestone_keyword {
        on: "ranks `milestone` just below `rc`, so `1-beta` < `1-milestone` < `1-rc`"
            => it.learn(&[("milestone", Rank::Milestone)]),
        off: "takes `milestone` for an unknown word, so `1-foo` < `1-milestone` < `1-qux`"
            => it.forget(&["milestone"]),
    }
    bin_keyword {
        on: "reads `bin` as a service pack, so `1-bin` > `1`" => it.learn(&[("bin", Rank::Sp)]),
        off: "takes `bin` for an unknown word, so `1-bar` < `1-bin` < `1-foo`"
            => it.forget(&["bin"]),
    }
    ga_and_final {
        above_release: "ranks `ga` and then `final` above the bare version, so \
            `1` < `1-ga` < `1-final`" => it.learn(&[("ga", Rank::Ga), ("final", Rank::Final)]),
        as_release: "ranks `ga` and `final` with the bare version, so `1-ga` and `1-final` tie \
            with `1`" => it.learn(&[("final", Rank::Release), ("ga", Rank::Release)]),
        below_release: "ranks `ga` and `final` below the bare version, so `1-final` < `1`"
            => it.learn(&[("final", Rank::EarlyFinal), ("ga", Rank::EarlyFinal)]),
    }
    sp {
        above_release: "ranks `sp` above the bare version, so `1-sp` > `1`"
            => it.learn(&[("sp", Rank::Sp)]),
        below_release: "ranks `sp` below the bare version, so `1-sp` < `1`"
            => it.learn(&[("sp", Rank::EarlySp)]),
    }
    unknown_words {
        above_release: "ranks an unknown word above every qualifier, so `1-foo` > `1`"
            => it.word = Rank::Word,
        below_release: "takes an unknown word for a pre-release, so `1-foo` < `1-alpha`"
            => it.word = Rank::EarlyWord,
    }
    initials {
        before_digit: "reads `a`, `b` and `m` as `alpha`, `beta` and `milestone` before any digit, \
            as in `1-m0`" => it.read_initials(Initials::BeforeDigit),
        before_non_zero: "reads `a`, `b` and `m` as `alpha`, `beta` and `milestone` only before a \
            number above zero, as in `1-m1` but not `1-m0`"
            => it.read_initials(Initials::BeforeNonZero),
        a_and_b_anywhere: "reads `a` and `b` as `alpha` and `beta` even without a number, as in \
            `1-b`, and never `m` as `milestone`" => it.read_initials(Initials::AsKeywords),
    }
    wildcards {
        on: "reads `x`, `*` and `+` after a dot as `max`, so `1.x` > `1.9`"
            => it.wildcards = &["x", "*", "+"],
        plus_only: "reads only `+` after a dot as `max`, so `1.x` < `1.9` < `1.+`"
            => it.wildcards = &["+"],
        off: "knows no wildcards in a version, so `1.x` < `1.9` and `1.+` < `1.9`"
            => it.wildcards = &[],
    }
    metadata {
        ignored: "ignores the text from a `+` on, so `1+b` ties with `1`"
            => it.metadata = Metadata::Ignored,
        above_numbers: "ranks the text from a `+` on above any number, so `1-rc+b` > `1-rc.9`"
            => it.metadata = Metadata::AboveNumbers,
        unknown: "reads `+` as a letter, so `1+02` ties with `1+2` and not with `1+3`"
            => it.metadata = Metadata::Unknown,
    }
    zeros {
        padded: "pads the shorter run of leading numbers with zeros, so `1.0-1` ties with `1.0.1`, \
            and `1-0-rc` with `1-rc`" => it.zeros = Zeros::Padded,
        dropped_after_dot: "drops `.0` unless a later number lacks a hyphen, so `1.0-1` ties with \
            `1.1`" => it.zeros = Zeros::DroppedAfterDot,
        dropped_before_word: "drops any zero before a word, so `1-rc-0-foo` ties with `1-rc-foo`"
            => it.zeros = Zeros::DroppedBeforeWord,
    }
    ties_break_on_text {
        on: "orders versions whose items tie by their text, so `1.0` > `1`"
            => it.ties_break_on_text = true,
        off: "takes versions whose items tie for equal, so `1.0` = `1`"
            => it.ties_break_on_text = false,
    }
    zero_bounds_vanish {
        on: "takes a bound of zero for no bound, so `(,0]` accepts `5`"
            => it.notation.zero_bounds_vanish = true,
        off: "keeps a bound of zero, so `(,0]` rejects `5`"
            => it.notation.zero_bounds_vanish = false,
    }
    includes_missing_bounds {
        on: "keeps the square bracket of a missing bound, so `[1,]` is not a valid interval on its \
            own" => it.notation.includes_missing_bounds = true,
        off: "reads `[1,]` as `[1,)`" => it.notation.includes_missing_bounds = false,
    }
    empty_is_below_zero {
        on: "reads the empty constraint as below zero, so it accepts `0-rc` and not `1`"
            => it.notation.empty_is_below_zero = true,
        off: "reads the empty constraint as `(,)`" => it.notation.empty_is_below_zero = false,
    }
    malformed_is_a_version {
        on: "takes a malformed interval such as `[1,2` for a version"
            => it.notation.malformed_is_a_version = true,
        off: "refuses a malformed interval such as `[1,2`"
            => it.notation.malformed_is_a_version = false,
    }
    knows_latest {
        on: "reads `latest.release` and its kin as asking for the newest version"
            => it.notation.knows_latest = true,
        off: "takes `latest.release` and its kin for mere versions"
            => it.notation.knows_latest = false,
    }
    unbounded_interval {
        brackets: "writes the interval without bounds as `(,)`" => it.notation.everything = "(,)",
        empty: "writes `(,)` as the empty text" => it.notation.everything = "",
    }
    ceiling {
        any: "finds a conflict in any version that an upper bound rejects, as in `[1,2)` and `2`"
            => it.ceiling = Ceiling::Any,
        highest_only: "holds only the highest version asked for to an upper bound, so `1-final` \
            can hide that `1-ga-1` is above `(,1]`" => it.ceiling = Ceiling::HighestOnly,
        any_beyond: "ignores a version that sits on an excluded upper bound, so `[1,2)` and `2` \
            give `[1,2)`" => it.ceiling = Ceiling::AnyBeyond,
    }
    equal_requests_skip_merging {
        on: "does not intersect equal requests, so nothing mends `[1,]` and `[1,]`"
            => it.equal_requests_skip_merging = true,
        off: "intersects even equal requests, so `[1,]` and `[1,]` give `[1,)`"
            => it.equal_requests_skip_merging = false,
    }
    lone_request_skips_merging {
        on: "looks a lone request up unchecked, so `[2,1]` finds nothing but is no conflict"
            => it.lone_request_skips_merging = true,
        off: "reconciles even a lone request, so `[2,1]` is a conflict"
            => it.lone_request_skips_merging = false,
    }
    walks_the_graph {
        on: "fetches a level at a time, so a missing `1` fails even if a deeper `2` overrides it"
            => it.walks_the_graph = true,
        off: "reconciles all requests at once, so a missing `1` is harmless if a deeper `2` \
            overrides it" => it.walks_the_graph = false,
    }
}

impl Behaviours {
    /// A known word keeps its place, and so goes on naming its rank.
    fn learn(&mut self, words: &[(&'static str, Rank)]) {
        let keywords = self.keywords.to_mut();
        for &(word, rank) in words {
            match keywords.iter_mut().find(|(known, _)| *known == word) {
                Some(keyword) => keyword.1 = rank,
                None => keywords.push((word, rank)),
            }
        }
    }

    fn forget(&mut self, words: &[&str]) {
        self.keywords.to_mut().retain(|(known, _)| !words.contains(known));
    }

    fn read_initials(&mut self, initials: Initials) {
        self.initials = initials;
        match initials {
            Initials::AsKeywords => self.learn(&[("a", Rank::Alpha), ("b", Rank::Beta)]),
            _ => self.forget(&["a", "b"]),
        }
    }
}
