//! One folder for each scheme. To add one, declare its module here and list its `FAMILY`.

pub mod calver;
pub mod cargo;
pub mod coursier;
pub mod gradle;
pub mod ivy;
pub mod maven;
mod maven_common;
pub mod maven_resolver;
pub mod npm;
pub mod pep440;
pub mod pub_dart;
pub mod rubygems;
pub mod semver;

use crate::Family;

/// Every scheme, in the order in which they are shown.
pub(crate) static FAMILIES: &[&Family] = &[
    &coursier::FAMILY,
    &maven::FAMILY,
    &maven_resolver::FAMILY,
    &gradle::FAMILY,
    &ivy::FAMILY,
    &ivy::LEXICO_FAMILY,
    &ivy::TIME_FAMILY,
    &npm::FAMILY,
    &pep440::FAMILY,
    &rubygems::FAMILY,
    &cargo::FAMILY,
    &semver::FAMILY,
    &pub_dart::FAMILY,
    &calver::FAMILY,
];
