//! A version or constraint together with its release, so that serde can keep both.

use crate::{ParseError, Rules};

macro_rules! with_release {
    ($(#[$doc:meta])* $type:ident { $field:ident: $value:ident = $parse:ident }) => {
        $(#[$doc])*
        #[derive(Debug, Clone)]
        #[non_exhaustive]
        pub struct $type<R: Rules> {
            /// The release that parsed it.
            pub release: R,
            /// The parsed value.
            pub $field: R::$value,
        }

        impl<R: Rules> $type<R> {
            /// Parses `text` as `release` does.
            pub fn parse(release: R, text: &str) -> Result<Self, ParseError> {
                Ok(Self { $field: release.$parse(text)?, release })
            }
        }

        #[cfg(feature = "serde")]
        const _: () = {
            use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

            #[derive(Serialize, Deserialize)]
            struct Stored<R> {
                release: R,
                $field: String,
            }

            impl<R: Rules + Serialize> Serialize for $type<R> {
                fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                    let $field = self.$field.to_string();
                    Stored { release: &self.release, $field }.serialize(serializer)
                }
            }

            impl<'de, R: Rules + Deserialize<'de>> Deserialize<'de> for $type<R> {
                fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                    let Stored { release, $field } = Stored::deserialize(deserializer)?;
                    Self::parse(release, &$field).map_err(de::Error::custom)
                }
            }
        };
    };
}

with_release! {
    /// A version and the release that parsed it.
    ///
    /// With the feature `serde` it is stored as `{"release":"maven@3.6.3","version":"1.x"}`, and
    /// read back under that release. A bare `Version` is read back under the scheme's default
    /// release.
    VersionWithRelease { version: Version = parse_version }
}

with_release! {
    /// A constraint and the release that parsed it.
    ///
    /// With the feature `serde` it is stored as `{"release":"maven@3.6.3","constraint":"[1,2)"}`.
    ConstraintWithRelease { constraint: Constraint = parse_constraint }
}
