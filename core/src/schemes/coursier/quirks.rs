//! The quirks: each setting of [`Behaviours`], its values, and how to switch to each value.

use super::item::Rank;
use super::release::{Behaviours, Initials, Metadata, UpperBoundCheck, Zeros};

quirks! { |it: Behaviours|
    min_and_max_keywords {
        on: "ranks `min` below and `max` above every number, so `1.max` > `1.9`"
            => it.set_keywords(&[("min", Rank::Min), ("max", Rank::Max)]),
        off: "takes `min` and `max` for unknown words, so `1.max` < `1.9`"
            => it.remove_keywords(&["min", "max"]),
    }
    dev_keyword {
        on: "ranks `dev` below every other qualifier and unknown word, so `1-dev` < `1-bar`"
            => it.set_keywords(&[("dev", Rank::Dev)]),
        off: "takes `dev` for an unknown word, so `1-dev` > `1-bar`" => it.remove_keywords(&["dev"]),
    }
    pre_keyword {
        on: "ranks `pre` just above `beta`, so `1-beta` < `1-pre` < `1-rc`"
            => it.set_keywords(&[("pre", Rank::Pre)]),
        off: "takes `pre` for an unknown word, so `1-foo` < `1-pre` < `1-qux`"
            => it.remove_keywords(&["pre"]),
    }
    milestone_keyword {
        on: "ranks `milestone` just below `rc`, so `1-beta` < `1-milestone` < `1-rc`"
            => it.set_keywords(&[("milestone", Rank::Milestone)]),
        off: "takes `milestone` for an unknown word, so `1-foo` < `1-milestone` < `1-qux`"
            => it.remove_keywords(&["milestone"]),
    }
    bin_keyword {
        on: "reads `bin` as a service pack, so `1-bin` > `1`" => it.set_keywords(&[("bin", Rank::Sp)]),
        off: "takes `bin` for an unknown word, so `1-bar` < `1-bin` < `1-foo`"
            => it.remove_keywords(&["bin"]),
    }
    ga_and_final {
        above_release: "ranks `ga` and then `final` above the bare version, so \
            `1` < `1-ga` < `1-final`" => it.set_keywords(&[("ga", Rank::Ga), ("final", Rank::Final)]),
        as_release: "ranks `ga` and `final` with the bare version, so `1-ga` and `1-final` tie \
            with `1`" => it.set_keywords(&[("final", Rank::Release), ("ga", Rank::Release)]),
        below_release: "ranks `ga` and `final` below the bare version, so `1-final` < `1`"
            => it.set_keywords(&[("final", Rank::EarlyFinal), ("ga", Rank::EarlyFinal)]),
    }
    sp {
        above_release: "ranks `sp` above the bare version, so `1-sp` > `1`"
            => it.set_keywords(&[("sp", Rank::Sp)]),
        below_release: "ranks `sp` below the bare version, so `1-sp` < `1`"
            => it.set_keywords(&[("sp", Rank::EarlySp)]),
    }
    unknown_words {
        above_release: "ranks an unknown word above every qualifier, so `1-foo` > `1`"
            => it.unknown_word_rank = Rank::Word,
        below_release: "takes an unknown word for a pre-release, so `1-foo` < `1-alpha`"
            => it.unknown_word_rank = Rank::EarlyWord,
    }
    initials {
        before_digit: "reads `a`, `b` and `m` as `alpha`, `beta` and `milestone` before any digit, \
            as in `1-m0`" => it.set_initials(Initials::BeforeDigit),
        before_non_zero: "reads `a`, `b` and `m` as `alpha`, `beta` and `milestone` only before a \
            number above zero, as in `1-m1` but not `1-m0`"
            => it.set_initials(Initials::BeforeNonZero),
        a_and_b_anywhere: "reads `a` and `b` as `alpha` and `beta` even without a number, as in \
            `1-b`, and never `m` as `milestone`" => it.set_initials(Initials::AsKeywords),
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
            => it.syntax.zero_bounds_vanish = true,
        off: "keeps a bound of zero, so `(,0]` rejects `5`"
            => it.syntax.zero_bounds_vanish = false,
    }
    includes_missing_bounds {
        on: "keeps the square bracket of a missing bound, so `[1,]` is not a valid interval on its \
            own" => it.syntax.includes_missing_bounds = true,
        off: "reads `[1,]` as `[1,)`" => it.syntax.includes_missing_bounds = false,
    }
    empty_is_below_zero {
        on: "reads the empty constraint as below zero, so it accepts `0-rc` and not `1`"
            => it.syntax.empty_is_below_zero = true,
        off: "reads the empty constraint as `(,)`" => it.syntax.empty_is_below_zero = false,
    }
    malformed_is_a_version {
        on: "takes a malformed interval such as `[1,2` for a version"
            => it.syntax.malformed_is_a_version = true,
        off: "refuses a malformed interval such as `[1,2`"
            => it.syntax.malformed_is_a_version = false,
    }
    knows_latest {
        on: "reads `latest.release` and its kin as asking for the newest version"
            => it.syntax.knows_latest = true,
        off: "takes `latest.release` and its kin for mere versions"
            => it.syntax.knows_latest = false,
    }
    unbounded_interval {
        brackets: "writes the interval without bounds as `(,)`" => it.syntax.unbounded_text = "(,)",
        empty: "writes `(,)` as the empty text" => it.syntax.unbounded_text = "",
    }
    ceiling {
        any: "finds a conflict in any version that an upper bound rejects, as in `[1,2)` and `2`"
            => it.upper_bound_check = UpperBoundCheck::Any,
        highest_only: "holds only the highest version asked for to an upper bound, so `1-final` \
            can hide that `1-ga-1` is above `(,1]`" => it.upper_bound_check = UpperBoundCheck::HighestOnly,
        any_beyond: "ignores a version that sits on an excluded upper bound, so `[1,2)` and `2` \
            give `[1,2)`" => it.upper_bound_check = UpperBoundCheck::AnyAbove,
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
    /// A word that is already a keyword keeps its place in the list, since the first word with a
    /// rank is the one that explanations show.
    fn set_keywords(&mut self, words: &[(&'static str, Rank)]) {
        let keywords = self.keywords.to_mut();
        for &(word, rank) in words {
            match keywords.iter_mut().find(|(known, _)| *known == word) {
                Some(keyword) => keyword.1 = rank,
                None => keywords.push((word, rank)),
            }
        }
    }

    fn remove_keywords(&mut self, words: &[&str]) {
        self.keywords.to_mut().retain(|(known, _)| !words.contains(known));
    }

    fn set_initials(&mut self, initials: Initials) {
        self.initials = initials;
        match initials {
            Initials::AsKeywords => self.set_keywords(&[("a", Rank::Alpha), ("b", Rank::Beta)]),
            _ => self.remove_keywords(&["a", "b"]),
        }
    }
}
