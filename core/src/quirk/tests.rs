use std::collections::BTreeMap;

use crate::self_check::Property;
use crate::test_tables::combinations;
use crate::{Combine, Family, Quirk, Request, Scheme, coursier, gradle};

const FAMILIES: [&str; 4] = ["maven", "maven-resolver", "coursier", "gradle"];

const VERSIONS: &str = "0 0-rc x 1 1.0 1.1 1.3 1.9 2 2-rc1 5 1.x 1-x 1.* 1.+ 1+ 1+b 1.٣ 1-ſp 1-1 \
    1.0-1 1-0.1 1.0000000000.1 1.foo.2 1-foo 1-a 1-b 1-a0 1-m0 1-m1 1-dev 1-alpha 1-beta 1-pre \
    1-milestone 1-rc 1-rc1 1-rc.2 1.0-rc1 1-0-rc 1-rc-0-foo 1-rc-foo 1-snapshot 1-ga 1-ga-1 1-ga1 \
    1-final 1-release 1-sp 1-bin 1.min 1.max 1.0.0.0.0.1";

/// Separated by `|`, as one is empty.
const CONSTRAINTS: &str = "|1|1+|1.+|1-+|[1]|[1,2)|(,0]|(,1]|(,)|[1,]|[1,1]|[1,1.0)|[2,1]|[1,2|\
    [3,4),(,2)|[1-ga-0,1-sp]|(1+,1.x)|latest.release|{strictly [1,2); reject 1-ga}";

/// Each is one level deeper than the one before it.
const REQUESTS: &str = "[2,1]|(,)|[1,] [1,]|[1,2) 2|1.1 [1,2)|0.5 2|latest.release 1|\
    (,1] 1-final 1-ga-1|(,1] 1.0 1-0 1-final|1+ 1-rc [1-ga,2)";

fn releases(family: &str) -> Vec<Scheme> {
    Family::named(family).unwrap().releases()
}

fn versions() -> Vec<&'static str> {
    VERSIONS.split_whitespace().collect()
}

fn constraints() -> Vec<&'static str> {
    CONSTRAINTS.split('|').collect()
}

fn order_and_match(scheme: &Scheme) -> String {
    let versions = versions();
    let answers = (scheme.order_matrix(&versions), scheme.match_matrix(&constraints(), &versions));
    format!("{answers:?}")
}

fn outcomes(scheme: &Scheme) -> Vec<Option<String>> {
    let requests = REQUESTS.split('|').flat_map(|texts| {
        let depths = Vec::from_iter((1..).take(texts.split(' ').count()));
        let request = Request::new(texts.split(' ')).at_depths(depths);
        [request.clone(), request.among(versions())]
    });
    requests.map(|request| Some(scheme.resolve(&request).ok()?.outcome.to_string())).collect()
}

/// Every quirk of a family: what any of its releases lacks.
fn all_quirks(family: &str) -> Vec<Quirk> {
    let lacked = releases(family).into_iter().flat_map(|release| release.quirks());
    BTreeMap::from_iter(lacked.map(|it| ((it.name, it.value), it))).into_values().collect()
}

#[test]
fn quirks_lead_from_any_release_to_any_other() {
    for family in FAMILIES {
        for to in releases(family) {
            for from in releases(family) {
                let chain = from.quirks().into_iter().filter(|it| !to.quirks().contains(it));
                let reached = chain.fold(from.clone(), |scheme, quirk| scheme.with_quirk(&quirk));
                assert_eq!(reached.to_string(), from.to_string());
                assert!(order_and_match(&reached) == order_and_match(&to), "{from} to {to}");
                for both in outcomes(&reached).iter().zip(&outcomes(&to)) {
                    if let (Some(reached), Some(expected)) = both {
                        assert_eq!(reached, expected, "{from} to {to}");
                    }
                }
            }
        }
    }
}

#[test]
fn a_setting_has_one_value_and_each_changes_an_answer() {
    let answers = |scheme: &Scheme| (order_and_match(scheme), outcomes(scheme));
    for family in FAMILIES {
        let default = &releases(family)[0];
        let quirks = all_quirks(family);
        for quirk in &quirks {
            let scheme = default.with_quirk(quirk);
            assert!(!scheme.quirks().contains(quirk), "{family}: {quirk:?}");
            for other in quirks.iter().filter(|it| it.name == quirk.name && *it != quirk) {
                assert!(scheme.quirks().contains(other), "{family}: {other:?}");
                let switched = scheme.with_quirk(other);
                assert!(answers(&switched) != answers(&scheme), "{family}: {quirk:?} {other:?}");
                assert_eq!(switched.with_quirk(quirk).quirks(), scheme.quirks());
            }
        }
    }
}

#[test]
fn the_comparisons_given_as_examples_hold() {
    for family in FAMILIES {
        for quirk in all_quirks(family) {
            for release in releases(family).iter().filter(|it| it.quirks().contains(&quirk)) {
                let scheme = release.with_quirk(&quirk);
                let pieces: Vec<_> = quirk.behaviour.split('`').collect();
                for piece in pieces.windows(3) {
                    if piece[1] == " ties with " {
                        let admission = scheme.admit(&format!("[{}]", piece[0]), piece[2]);
                        assert!(admission.unwrap().is_accepted(), "{scheme}: {quirk:?}");
                    }
                    let signs = [" < ", " = ", " > "];
                    let Some(sign) = signs.iter().position(|it| *it == piece[1]) else { continue };
                    let answer = scheme.compare(piece[0], piece[2]);
                    assert_eq!(answer, Ok(sign.cmp(&1)), "{scheme}: {quirk:?}");
                }
            }
        }
    }
}

#[test]
fn mixed_quirks_keep_the_fast_paths_right_and_do_not_panic() {
    let part =
        ["", ".", "-", ".0", "-0", "2", "a", "-rc", ".ga", "-Release", "-sp", "+", ".x", "٣"];
    let last = ["", "1", "-1", ".0000000000", ".max", ".min", "-final", "𝟤", "+b"];
    let texts = combinations(&[&["", "1", "1.0.0.0.0"], &part, &part, &last]);
    let mut state = 1_u64;
    let mut below = |count: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % count
    };
    for family in FAMILIES {
        for mut scheme in releases(family) {
            for _ in 0..60 {
                let quirks = scheme.quirks();
                scheme = scheme.with_quirk(&quirks[below(quirks.len())]);
                let mut versions = versions();
                versions.extend((0..60).map(|_| &*texts[below(texts.len())]));
                let checked = scheme.self_check(Property::FastPaths, &constraints(), &versions);
                checked.unwrap_or_else(|fault| panic!("{fault}, lacking {:?}", scheme.quirks()));
                let _ = (scheme.sort(&versions), outcomes(&scheme));
                let _ = scheme.self_check(Property::Algebra, &constraints(), &versions);
                let _ = scheme.range(Combine::Union, &["1+", "[1-ga,1.x)"]);
            }
        }
    }
}

#[test]
fn an_unknown_quirk_changes_nothing() {
    let unknown = Quirk { name: "padding", value: "sideways", behaviour: "" };
    for scheme in Scheme::all() {
        assert_eq!(scheme.quirks().is_empty(), !FAMILIES.contains(&scheme.name()), "{scheme}");
        assert_eq!(scheme.with_quirk(&unknown).quirks(), scheme.quirks());
    }
}

#[test]
#[cfg(target_pointer_width = "64")]
fn the_settings_fit_in_the_padding_of_a_version() {
    assert_eq!((size_of::<coursier::Version>(), size_of::<gradle::Version>()), (136, 48));
}
