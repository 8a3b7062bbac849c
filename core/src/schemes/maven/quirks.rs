//! The settings of [`Release`] as quirks, which can be switched one at a time to explain a
//! divergence.

use super::Release;
use super::release::{EqualBounds, Padding, SelectionRule, Trimming};

quirks! { |it: Release|
    qualifier_implies_hyphen {
        on: "reads `1.x` as `1-x`" => it.qualifier_implies_hyphen = true,
        off: "does not read `1.x` as `1-x`" => it.qualifier_implies_hyphen = false,
    }
    number_attaches_to_qualifier {
        on: "reads a qualifier and its number as one item, so `1-rc.2` < `1-rc1`"
            => it.number_attaches_to_qualifier = true,
        off: "reads a qualifier and its number as two items, so `1-rc.2` > `1-rc1`"
            => it.number_attaches_to_qualifier = false,
    }
    reads_any_digits {
        on: "reads the digits of any script as numbers, so `1.٣` = `1.3`"
            => it.reads_any_digits = true,
        off: "reads only ASCII digits as numbers, so `1.٣` < `1.2`" => it.reads_any_digits = false,
    }
    width_outranks_value {
        on: "ranks a number by its Java type before its value, so `1.0000000000.1` > `1.5`"
            => it.width_outranks_value = true,
        off: "compares numbers by value alone, so `1.0000000000.1` < `1.5`"
            => it.width_outranks_value = false,
    }
    release_means_ga {
        on: "reads `release` as `ga`, so `1-release` = `1`" => it.release_means_ga = true,
        off: "takes `release` for an unknown qualifier, so `1-release` > `1`"
            => it.release_means_ga = false,
    }
    trimming {
        before_hyphen: "drops `0` and `ga` before a hyphen but not their own hyphen, so \
            `1-0-1` < `1-1`" => it.trimming = Trimming::BeforeHyphen,
        with_own_hyphen: "drops `0` and `ga` before a hyphen, and their own hyphen too, so \
            `1-0-1` = `1-1`" => it.trimming = Trimming::WithOwnHyphen,
        zeros_before_qualifier: "drops zeros only before a qualifier or the end, so \
            `1.0-1` > `1-1`" => it.trimming = Trimming::ZerosBeforeQualifier,
    }
    padding {
        whole_rest: "looks at all that is left when the other version has ended, so `1-0.1` > `1`"
            => it.padding = Padding::WholeRest,
        up_to_first_hyphen: "looks only at the first item after a hyphen when the other version \
            has ended, so `1-0.1` = `1`" => it.padding = Padding::UpToFirstHyphen,
        by_separator: "pads the shorter version with `0` after a dot and `ga` after a hyphen, so \
            `1.foo.2` < `1`" => it.padding = Padding::BySeparator,
    }
    equal_bounds {
        refused_if_empty: "refuses equal bounds only if they hold nothing, as in `[1,1.0)`"
            => it.equal_bounds = EqualBounds::RefusedIfEmpty,
        refused_if_spelled_alike: "refuses equal bounds only if they are the same text, as in \
            `[1,1]`" => it.equal_bounds = EqualBounds::RefusedIfSpelledAlike,
    }
    unions_must_ascend {
        on: "refuses a union whose ranges do not ascend, such as `[3,4),(,2)`"
            => it.unions_must_ascend = true,
        off: "takes the ranges of a union in any order, as in `[3,4),(,2)`"
            => it.unions_must_ascend = false,
    }
    resolver {
        nearest: "selects the nearest request that every range allows, so `1.2` and a deeper \
            `[1,2)` give `1.2`" => it.resolver = Some(SelectionRule::Nearest),
        highest: "selects the highest version that every range allows, so `1.2` and `[1,2)` can \
            give `1.9`" => it.resolver = Some(SelectionRule::Highest),
    }
}
