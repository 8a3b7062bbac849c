//! Quirks: the named settings in which the releases of a tool differ.
//!
//! The search switches them one at a time, to see whether a subject behaves like another release.

#[cfg(test)]
mod tests;

use crate::Rules;

/// One value of one setting in which releases differ. For verdiff's own search; not a stable
/// interface.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Quirk {
    /// The code of the setting: `padding`.
    pub name: &'static str,
    /// The code of its value: `up_to_first_hyphen`.
    pub value: &'static str,
    /// What a scheme with this value does, completing the sentence "It ...".
    pub behaviour: &'static str,
}

/// A quirk, and the function that switches it on. That does nothing where it is on already.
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
