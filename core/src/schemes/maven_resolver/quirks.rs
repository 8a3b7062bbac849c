//! The settings of [`Release`] as quirks, which can be switched one at a time to explain a
//! divergence.

use super::Release;

quirks! { |it: Release|
    reads_any_digits {
        on: "reads the digits of any script as numbers, so `1.٣` = `1.3`"
            => it.reads_any_digits = true,
        off: "reads only ASCII digits as numbers, so `1.٣` < `1.2`" => it.reads_any_digits = false,
    }
    folds_qualifiers {
        on: "looks qualifiers up as `equalsIgnoreCase` would, so `1-ſp` = `1-sp`"
            => it.folds_qualifiers = true,
        off: "looks qualifiers up in lower case, so `1-ſp` > `1-sp`" => it.folds_qualifiers = false,
    }
    pads_a_leading_word {
        on: "compares a leading word with a number as if it were zero, so `x` = `0`"
            => it.pads_a_leading_word = true,
        off: "ranks a leading word below any number, so `x` < `0`"
            => it.pads_a_leading_word = false,
    }
}
