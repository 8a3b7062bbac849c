//! Macros for the standard traits that every scheme's `Version` and `Constraint` implement alike.

/// Implements `FromStr` with `$parse`, and serde's traits with `serde_as_text!`.
macro_rules! text_conversions {
    ($type:ty, $parse:expr) => {
        impl std::str::FromStr for $type {
            type Err = $crate::ParseError;

            #[inline(always)]
            fn from_str(text: &str) -> Result<Self, Self::Err> {
                $parse(text)
            }
        }

        serde_as_text!($type);
    };
}

/// Under the `serde` feature, serializes with `Display` and deserializes with `FromStr`.
macro_rules! serde_as_text {
    ($type:ty) => {
        #[cfg(feature = "serde")]
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        #[cfg(feature = "serde")]
        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let text = <String as serde::Deserialize>::deserialize(deserializer)?;
                text.parse().map_err(serde::de::Error::custom)
            }
        }
    };
}

/// Implements `as_str` and `Display`, for a type that prints its field `text` as it was written.
macro_rules! prints_as_written {
    ($type:ty) => {
        impl $type {
            /// The text that was parsed.
            #[inline]
            pub fn as_str(&self) -> &str {
                &self.text
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(&self.text)
            }
        }
    };
}

/// Implements `Debug` to show the field `text` alone: `Version("1.0")`.
macro_rules! debug_as_text {
    ($type:ident) => {
        impl std::fmt::Debug for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_tuple(stringify!($type)).field(&self.text).finish()
            }
        }
    };
}

/// Implements `Eq` and `Hash` from one of the type's methods, such as `as_str`.
macro_rules! equality_by {
    ($type:ty, $method:ident) => {
        impl PartialEq for $type {
            fn eq(&self, other: &Self) -> bool {
                self.$method() == other.$method()
            }
        }

        impl Eq for $type {}

        impl std::hash::Hash for $type {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                self.$method().hash(state);
            }
        }
    };
}

/// Implements `Ord`, `Eq` and `Hash` from the field `key`, for a version whose order is total.
macro_rules! total_order_by_key {
    ($type:ty) => {
        impl Ord for $type {
            #[inline]
            fn cmp(&self, other: &Self) -> std::cmp::Ordering {
                self.key.cmp(&other.key)
            }
        }

        equality_from_ord!($type);

        impl std::hash::Hash for $type {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                self.key.hash(state);
            }
        }
    };
}

/// Implements `Eq` and `PartialOrd` from `Ord`, for a type whose order is total.
macro_rules! equality_from_ord {
    ($type:ty) => {
        impl PartialEq for $type {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                self.cmp(other).is_eq()
            }
        }

        impl Eq for $type {}

        impl PartialOrd for $type {
            #[inline]
            fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
                Some(self.cmp(other))
            }
        }
    };
}
