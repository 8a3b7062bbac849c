//! The quirks: each setting of [`Behaviours`], its values, and how to switch to each value.

use super::release::Behaviours;

quirks! { |it: Behaviours|
    snapshot_keyword {
        on: "ranks `snapshot` just above `rc`, so `1-snapshot` > `1-rc`"
            => it.keywords.snapshot = true,
        off: "takes `snapshot` for a plain word, so `1-snapshot` < `1-rc`"
            => it.keywords.snapshot = false,
    }
    ga_keyword {
        on: "ranks `ga` just below `release`, so `1-ga` > `1-rc`" => it.keywords.ga = true,
        off: "takes `ga` for a plain word, so `1-ga` < `1-rc`" => it.keywords.ga = false,
    }
    sp_keyword {
        on: "ranks `sp` above every other word, so `1-sp` > `1-release`" => it.keywords.sp = true,
        off: "takes `sp` for a plain word, so `1-sp` < `1-rc`" => it.keywords.sp = false,
    }
    final_below_release {
        on: "ranks `final` below `release`, so `1-final` < `1-release`"
            => it.keywords.final_below_release = true,
        off: "ranks `final` above `release`, so `1-final` > `1-release`"
            => it.keywords.final_below_release = false,
    }
    open_upper_bound_bars_its_text {
        on: "rejects what starts with the text of an exclusive upper bound, so `[1,2)` rejects \
            `2-rc1`" => it.open_upper_bound_bars_its_text = true,
        off: "holds an exclusive upper bound to the order alone, so `[1,2)` accepts `2-rc1`"
            => it.open_upper_bound_bars_its_text = false,
    }
}
