//! Input classes: how likely a version or a constraint is to occur in real projects.

use std::fmt;
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};
use verdiff_core::Scheme;

use crate::shapes::{ConstraintNotation, bounds_of, has_known_shape};
use crate::{Ecosystem, Question};

/// An input class, ordered from the most everyday to the least. A case has the class of its least
/// everyday text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Class {
    /// A version in our sample of the scheme's registry, or a realistic constraint on such
    /// versions.
    Published,
    /// A version in a shape that people use, or a well-formed constraint on such versions.
    Realistic,
    /// Anything else.
    Odd,
}

impl Class {
    /// Its name in a report.
    pub fn name(self) -> &'static str {
        match self {
            Self::Published => "published",
            Self::Realistic => "realistic",
            Self::Odd => "odd",
        }
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Finds the input class of a text. With several schemes, the most everyday class among them
/// counts.
pub struct Classifier {
    ecosystems: Vec<Ecosystem>,
    /// Each notation is built on first use, since a run without findings may never need it.
    schemes: Vec<(Scheme, OnceLock<ConstraintNotation>)>,
}

impl Classifier {
    /// A classifier for `schemes`.
    pub fn new(schemes: &[Scheme]) -> Self {
        Self {
            ecosystems: schemes.iter().map(Ecosystem::of).collect(),
            schemes: schemes.iter().map(|scheme| (scheme.clone(), OnceLock::new())).collect(),
        }
    }

    /// The class of a version.
    pub fn of_version(&self, version: &str) -> Class {
        match version {
            _ if self.ecosystems.iter().any(|it| it.has(version)) => Class::Published,
            _ if has_known_shape(version) => Class::Realistic,
            _ => Class::Odd,
        }
    }

    /// The class of a constraint.
    pub fn of_constraint(&self, constraint: &str) -> Class {
        let bounds = bounds_of(constraint).map(|bound| self.of_version(bound));
        match bounds.max().unwrap_or(Class::Published) {
            class if class < Class::Odd && self.constraint_shape(constraint).is_some() => class,
            _ => Class::Odd,
        }
    }

    /// The name of the constraint's shape, if one of the schemes has that shape and can parse the
    /// constraint. The class of its bounds does not matter.
    pub fn constraint_shape(&self, constraint: &str) -> Option<&'static str> {
        self.schemes.iter().find_map(|(scheme, notation)| {
            let shape =
                notation.get_or_init(|| ConstraintNotation::of(scheme)).shape_of(constraint);
            shape.filter(|_| scheme.is_hard(constraint).is_ok())
        })
    }

    /// The class of a case.
    pub fn of(&self, case: &Question) -> Class {
        let constraints = case.constraints().iter().map(|it| self.of_constraint(it));
        let versions = case.versions().iter().map(|it| self.of_version(it));
        constraints.chain(versions).max().unwrap_or(Class::Odd)
    }
}

#[cfg(test)]
mod tests {
    use super::Class::*;
    use super::*;

    fn classifier(scheme: &str) -> Classifier {
        Classifier::new(&[scheme.parse().unwrap()])
    }

    #[test]
    fn a_version_is_published_only_in_its_own_registry() {
        for (scheme, version, expected) in [
            ("maven", "33.8.0-jre", Published),
            ("npm", "33.8.0-jre", Realistic),
            ("pep440", ".2", Published),
            ("maven", ".2", Odd),
            ("maven", "0.0-1", Realistic),
            ("cargo", "1.0.0+spec-1.1.0", Published),
            ("rubygems", "15.9.0.pre.rc3", Published),
            ("maven", "v1.2", Realistic),
            ("maven", "1.0-20240212.154637-91", Realistic),
            ("maven", "1200.vb_abcdef012345", Realistic),
            ("npm", "1:2.3-4", Realistic),
            ("maven", "", Odd),
            ("maven", "1.", Odd),
            ("maven", "1..2", Odd),
            ("maven", "1.0-é", Odd),
            ("maven", "1.0\n", Odd),
            ("maven", "1.0000000000", Odd),
            ("maven", "1.18446744073709551616", Odd),
        ] {
            assert_eq!(classifier(scheme).of_version(version), expected, "{scheme} {version:?}");
        }
    }

    #[test]
    fn a_constraint_is_odd_unless_its_scheme_knows_its_shape_and_parses_it() {
        for (scheme, constraint, expected) in [
            ("maven", "[1.1,2.0.0)", Published),
            ("maven", "[1.0, 2.0-rc77),[77.0,)", Realistic),
            ("maven", "(]", Odd),
            ("maven", "[2.0,1.0]", Odd),
            ("maven", "[1.0,2..0)", Odd),
            ("maven", "[\0,\0)", Odd),
            ("maven", "1.0,2.0", Odd),
            ("maven", "1.0.+", Odd),
            ("gradle", "1.1.+", Published),
            ("gradle", "{strictly [1.1,2.0.0); prefer 1.1}", Published),
            ("npm", "^1.2.x || >=77.0.0-0 <78", Realistic),
            ("npm", "^1.2.3 ||| 2", Odd),
            ("npm", "[1.0.0,2.0.0)", Odd),
            ("pep440", ">=1!77.0rc7,!=1.5.*", Realistic),
            ("pep440", ">=1.0.*", Odd),
        ] {
            let class = classifier(scheme).of_constraint(constraint);
            assert_eq!(class, expected, "{scheme} {constraint:?}");
        }
    }
}
