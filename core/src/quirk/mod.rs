//! The ways in which the releases of a tool differ, to be switched one at a time.

#[cfg(test)]
mod tests;

use crate::Rules;

/// For verdiff's own search; not a stable interface. One value of one setting of a scheme.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Quirk {
    /// The code of the setting: `padding`.
    pub name: &'static str,
    /// The code of its value: `up_to_first_hyphen`.
    pub value: &'static str,
    /// What a scheme with this value does, completing the sentence "It ...".
    pub behaviour: &'static str,
}

/// A quirk, and what gives it to some rules. Rules that have it are left as they are.
pub(crate) type Switch<R> = (Quirk, fn(&mut R));

/// Rules that are a set of settings, each of which can be switched without the others.
pub(crate) trait Quirky: Rules + Clone + PartialEq {
    /// Every value of every setting.
    const QUIRKS: &'static [Switch<Self>];
}

/// Implements [`Quirky`] from a table of `name { value: behaviour => switch, ... }`.
macro_rules! quirks {
    (
        |$it:ident: $type:ty|
        $($name:ident { $($value:ident: $behaviour:literal => $switch:expr,)+ })+
    ) => {
        impl $crate::quirk::Quirky for $type {
            const QUIRKS: &'static [$crate::quirk::Switch<Self>] = &[$($((
                $crate::Quirk {
                    name: stringify!($name),
                    value: stringify!($value),
                    behaviour: $behaviour,
                },
                |$it| $switch,
            ),)+)+];
        }
    };
}

/// Implements [`Rules`] for a public enum of releases, which has no room for switched quirks, by
/// asking its `behaviours()`. A `Scheme` holds those alone, so its generic code is compiled once.
macro_rules! rules_from_behaviours {
    ($type:ty) => {
        impl Sealed for $type {}

        impl Rules for $type {
            type Version = Version;
            type Constraint = Constraint;

            rules_from_behaviours! {
                abilities() -> Abilities;
                parse_version(text: &str) -> Result<Version, ParseError>;
                tokens(version: &Version) -> Vec<Token>;
                decide(left: &Version, right: &Version) -> Result<Decision, ToolFailure>;
                compare(left: &Version, right: &Version) -> Result<Ordering, ToolFailure>;
                total_order_condition() -> Option<&'static str>;
                is_regular(version: &Version) -> bool;
                parse_constraint(text: &str) -> Result<Constraint, ParseError>;
                admit(constraint: &Constraint, version: &Version) -> Result<Admission, ToolFailure>;
                accepts(constraint: &Constraint, version: &Version) -> Result<bool, ToolFailure>;
                version_set(constraint: &Constraint) -> VersionSet<Version>;
                compare_bounds(left: &Version, right: &Version) -> Result<Ordering, ToolFailure>;
                nothing_between(lower: Option<&Version>, upper: Option<&Version>) -> bool;
                is_hard(constraint: &Constraint) -> bool;
                resolve(request: &Request) -> Result<Resolution, Error>;
                broken_laws(mode: &str) -> &'static [Law];
            }
        }
    };
    ($($method:ident($($argument:ident: $type:ty),*) -> $answer:ty;)+) => {$(
        #[inline(always)]
        fn $method(&self, $($argument: $type),*) -> $answer {
            self.behaviours().$method($($argument),*)
        }
    )+};
}
