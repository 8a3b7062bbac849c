//! The standard traits of the typed API.

use std::collections::HashSet;
use std::fmt::{Debug, Display};
use std::hash::{BuildHasher, Hash, RandomState};
use std::str::FromStr;

use verdiff_core::{
    Family, Rules, Scheme, calver, cargo, coursier, gradle, ivy, maven, maven_resolver, npm,
    pep440, pub_dart, rubygems, semver,
};

/// Spellings that tie, or nearly do, in one scheme or another.
const SPELLINGS: &str = "1 1.0 1.0.0 01.0.0 v1.0.0 1.0.0.0 0!1.0 1.0.0+a 1.0.0+A 1.0.0+b 1.0.0+1 \
    1.0.0+01 1.0.0-1 1.0.0-01 1.0.0.post1 1.0.0-rc.1 1.0.0-RC.1 1.0.0rc1 1.0.0-c1 1.0.0.pre.rc.1 \
    1.0.0-rc.01 1.0.0-9007199254740992 1.0.0-9007199254740993 1.0.0-ga 1-0-0 2024.1 2024.01 24.1 \
    2024.01-rc.1 24.1-rc.1";

/// Returns how many pairs of different spellings are equal.
fn ties_hash_alike<V: Eq + Hash + Debug, E>(parse: impl Fn(&str) -> Result<V, E>) -> usize {
    let versions: Vec<V> = SPELLINGS.split_whitespace().filter_map(|it| parse(it).ok()).collect();
    assert!(versions.len() > 3);
    let hasher = RandomState::new();
    let mut ties = 0;
    for (index, one) in versions.iter().enumerate() {
        for other in &versions[..index] {
            let same_hash = hasher.hash_one(one) == hasher.hash_one(other);
            assert_eq!(same_hash, one == other, "{one:?} and {other:?}");
            ties += usize::from(one == other);
        }
    }
    ties
}

#[test]
fn hash_agrees_with_eq() {
    let format: calver::Format = "YYYY.0M,YYYY.MM,YY.MM".parse().unwrap();
    for (scheme, ties, has_ties) in [
        ("calver", ties_hash_alike(|text| format.version(text)), true),
        ("cargo", ties_hash_alike(cargo::Version::from_str), false),
        ("coursier", ties_hash_alike(coursier::Version::from_str), false),
        ("gradle", ties_hash_alike(gradle::Version::from_str), false),
        ("ivy", ties_hash_alike(ivy::Version::from_str), false),
        ("maven-resolver", ties_hash_alike(maven_resolver::Version::from_str), true),
        ("npm", ties_hash_alike(npm::Version::from_str), true),
        ("pep440", ties_hash_alike(pep440::Version::from_str), true),
        ("pub", ties_hash_alike(pub_dart::Version::from_str), true),
        ("rubygems", ties_hash_alike(rubygems::Version::from_str), true),
        ("semver", ties_hash_alike(semver::Version::from_str), true),
    ] {
        assert_eq!(ties > 0, has_ties, "{scheme}");
    }
}

#[test]
fn constraints_that_print_alike_are_equal() {
    macro_rules! check {
        ($($module:ident $one:literal $same:literal $other:literal,)+) => {$(
            let parse = |text| $module::Constraint::from_str(text).unwrap();
            let set = HashSet::from([$one, $same, $other].map(parse));
            assert_eq!(set, HashSet::from([$one, $other].map(parse)));
            assert_eq!(set.len(), 2, stringify!($module));
        )+};
    }
    check! {
        cargo "^1.2" "^1.2" "1.2",
        coursier "[1,2)" "[1,2)" "[1.0,2)",
        gradle "1.+" "1.+" "1+",
        ivy "[1,2[" "[1,2[" "[1,2)",
        maven "[1,2)" "[1,2)" "[1.0,2)",
        maven_resolver "[1,2)" "[1,2)" "[1.0,2)",
        npm "^1.2.0" "^1.2.0" "^1.2",
        pep440 "~=1.2" "~= 1.2" "~=1.2.0",
        pub_dart "^1.2.0" "^1.2.0" "any",
        rubygems "~> 1.2" "~>1.2" "~> 1.2.0",
    }
}

#[test]
fn a_typed_release_is_the_scheme_of_the_same_name() {
    fn check<R: Rules + Display + FromStr<Err: Debug>>(names: &[&str]) -> usize {
        let schemes = names.iter().flat_map(|name| Family::named(name).unwrap().releases());
        let check_one = |scheme: Scheme| {
            let name = format!("{}@{}", scheme.name(), scheme.release());
            let release: R = name.parse().unwrap();
            assert_eq!((release.to_string(), release.abilities()), (name, scheme.abilities()));
            for text in ["1.x", "1-0.1", "1.0.0-ga", "x"] {
                let tokens = release.parse_version(text).map(|version| release.tokens(&version));
                assert_eq!(tokens, scheme.tokens(text), "{scheme} on {text}");
            }
        };
        schemes.map(check_one).count()
    }
    let checked = check::<cargo::Release>(&["cargo"])
        + check::<coursier::Release>(&["coursier"])
        + check::<gradle::Release>(&["gradle"])
        + check::<ivy::Release>(&["ivy", "ivy-lexico", "ivy-time"])
        + check::<maven::Release>(&["maven"])
        + check::<maven_resolver::Release>(&["maven-resolver"])
        + check::<npm::Release>(&["npm"])
        + check::<pep440::Release>(&["pip"])
        + check::<pub_dart::Release>(&["pub"])
        + check::<rubygems::Release>(&["rubygems"])
        + check::<semver::Release>(&["semver"]);
    let named = Scheme::all().into_iter().filter(|scheme| scheme.argument().is_none());
    assert_eq!(checked, named.count(), "add the new scheme to the tests in core/tests/traits.rs");
    assert_eq!("maven".parse::<maven::Release>().unwrap(), maven::Release::default());
    for (wrong, hint) in [("gradle", "like maven@3.9.16"), ("maven@2", "its releases are 3.9.16")] {
        let message = wrong.parse::<maven::Release>().unwrap_err().to_string();
        assert!(message.contains(hint), "{message}");
    }
}

#[test]
fn a_release_sorts_its_versions_and_reports_a_failure() {
    let ivy = ivy::Release::default();
    let sort = |texts: [&str; 3]| {
        let mut versions = texts.map(|text| ivy.parse_version(text).unwrap());
        ivy.sort(&mut versions).map(|()| versions.map(|version| version.to_string()))
    };
    assert_eq!(sort(["1.10", "1.0-rc1", "1.9"]).unwrap(), ["1.0-rc1", "1.9", "1.10"]);
    assert!(sort(["1.1", "1.99999999999999999999", "1.2"]).is_err());
}

#[test]
fn a_pep440_version_gives_its_epoch_and_release() {
    let numbers = |text| {
        let version = pep440::Version::from_str(text).unwrap();
        (version.epoch().ok(), version.release().ok())
    };
    assert_eq!(numbers(" v2!01.4.0rc1+cpu"), (Some(2), Some(vec![1, 4, 0])));
    assert_eq!(numbers("7.post1"), (Some(0), Some(vec![7])));
    assert_eq!(numbers("1.18446744073709551616"), (Some(0), None));
}

#[cfg(feature = "serde")]
mod with_serde {
    use std::fmt;

    use serde::Serialize;
    use serde::de::DeserializeOwned;
    use serde::de::value::{Error, StrDeserializer};
    use verdiff_core::{ConstraintWithRelease, VersionWithRelease};

    use super::*;

    fn through<T: Serialize + DeserializeOwned>(text: &str) -> Result<String, Error> {
        let value = T::deserialize(StrDeserializer::new(text))?;
        Ok(fmt::from_fn(|formatter| value.serialize(formatter)).to_string())
    }

    macro_rules! round_trips {
        ($($module:ident $constraint:literal,)+) => {$(
            assert_eq!(through::<$module::Version>("1.2.3").unwrap(), "1.2.3");
            assert_eq!(through::<$module::Constraint>($constraint).unwrap(), $constraint);
        )+};
    }

    #[test]
    fn values_travel_as_their_text() {
        round_trips! {
            cargo "^1.2",
            coursier "[1,2)",
            gradle "1.+",
            ivy "[1,2[",
            maven "[1,2)",
            maven_resolver "[1,2)",
            npm ">=1.2.0",
            pep440 "~=1.2",
            pub_dart "^1.2.0",
            rubygems "~> 1.2",
        }
        assert_eq!(through::<semver::Version>("1.2.3+4").unwrap(), "1.2.3+4");
        assert_eq!(through::<calver::Format>("YY.0M").unwrap(), "YY.0M");
    }

    #[test]
    fn a_value_with_its_release_compares_the_same_after_a_round_trip() {
        let old = maven::Release::V3_6_3;
        let stored = ["1.x", "1-x"].map(|text| VersionWithRelease::parse(old, text).unwrap());
        let json = serde_json::to_string(&stored).unwrap();
        assert!(json.starts_with(r#"[{"release":"maven@3.6.3","version":"1.x"}"#), "{json}");
        let [left, right]: [VersionWithRelease<maven::Release>; 2] =
            serde_json::from_str(&json).unwrap();
        assert!(left.version.compare(&right.version).is_lt());

        let read = serde_json::from_str::<ConstraintWithRelease<maven::Release>>;
        assert!(read(r#"{"release":"maven@3.9.16","constraint":"[1,1]"}"#).is_ok());
        assert!(read(r#"{"release":"maven@3.6.3","constraint":"[1,1]"}"#).is_err());

        let dated = r#"{"release":"YY.0M","version":"24.04"}"#;
        let dated_version: VersionWithRelease<calver::Format> =
            serde_json::from_str(dated).unwrap();
        assert_eq!(serde_json::to_string(&dated_version).unwrap(), dated);
        assert_eq!(through::<Scheme>("gradle").unwrap(), "gradle@8.11.1");
    }

    #[test]
    fn a_refusal_keeps_its_position() {
        let message = through::<semver::Version>("1.2").unwrap_err().to_string();
        assert!(message.contains("at character 4"), "{message}");
    }
}
