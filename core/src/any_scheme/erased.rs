//! [`Rules`] behind a trait object, with strings in place of its associated types.
//!
//! Methods take whole lists where they can, so that there is one dynamic call and not one for each
//! pair.

use std::cmp::Ordering;
use std::fmt::Debug;
use std::sync::Arc;

use super::{Cell, Combine, Matrix, Range, VersionList};
use crate::quirk::Quirky;
use crate::self_check::{self, Property};
use crate::{
    Abilities, Admission, Error, Explanation, Law, ParseError, Quirk, Request, Resolution, Rules,
    Token, ToolFailure,
};

pub(crate) type Erased = Arc<dyn StringRules>;

/// Wraps a typed release for a [`Family`](crate::Family) to return.
pub(crate) fn erase<R: Rules>(rules: R) -> Erased {
    Arc::new(Typed(rules, |_| Vec::new()))
}

/// Like [`erase`], for a scheme whose quirks can be switched one at a time.
pub(crate) fn erase_quirky<R: Quirky>(rules: R) -> Erased {
    Arc::new(Typed(rules, |rules| {
        let mut all = Vec::new();
        for (quirk, switch) in R::QUIRKS {
            let mut switched = rules.clone();
            switch(&mut switched);
            if switched != *rules {
                all.push((*quirk, erase_quirky(switched)));
            }
        }
        all
    }))
}

/// Each quirk that a release does not have, with a copy of the release that has it.
type Switched = Vec<(Quirk, Erased)>;

pub(crate) trait StringRules: Debug + Send + Sync {
    fn switched(&self) -> Switched;
    fn abilities(&self) -> Abilities;
    fn total_order_condition(&self) -> Option<&'static str>;
    fn broken_laws(&self, mode: &str) -> &'static [Law];
    fn check_version(&self, version: &str) -> Result<(), ParseError>;
    fn print_version(&self, version: &str) -> Result<String, ParseError>;
    fn print_constraint(&self, constraint: &str) -> Result<String, ParseError>;
    fn tokens(&self, version: &str) -> Result<Vec<Token>, ParseError>;
    fn is_regular(&self, version: &str) -> Result<bool, ParseError>;
    fn is_hard(&self, constraint: &str) -> Result<bool, ParseError>;
    fn compare(&self, left: &str, right: &str) -> Result<Ordering, Error>;
    fn explain(&self, left: &str, right: &str) -> Result<Explanation, Error>;
    fn admit(&self, constraint: &str, version: &str) -> Result<Admission, Error>;
    fn admit_each(
        &self,
        constraint: &str,
        versions: &[&str],
    ) -> Result<Vec<Result<Admission, Error>>, ParseError>;
    fn order_matrix(&self, versions: &[&str]) -> Matrix;
    fn match_matrix(&self, constraints: &[&str], versions: &[&str]) -> Matrix;
    fn parse_list(&self, versions: &[&str]) -> VersionList<'_>;
    fn range(&self, combine: Combine, constraints: &[&str]) -> Result<Range, ParseError>;
    fn resolve(&self, request: &Request) -> Result<Resolution, Error>;
    fn self_check(
        &self,
        property: Property,
        constraints: &[&str],
        versions: &[&str],
    ) -> Result<usize, String>;
}

/// A typed release, and the function that lists its switched copies.
#[derive(Debug)]
struct Typed<R>(R, fn(&R) -> Switched);

impl<R: Rules> Typed<R> {
    fn version_at(&self, text: &str, place: usize) -> Result<R::Version, ParseError> {
        Ok(self.0.published_at(self.0.parse_version(text)?, place))
    }

    fn versions(&self, texts: &[&str]) -> Vec<Option<R::Version>> {
        texts.iter().enumerate().map(|(place, text)| self.version_at(text, place).ok()).collect()
    }
}

#[inline]
fn tabulate<A, B, T: Into<Cell>>(
    rows: &[Option<A>],
    columns: &[Option<B>],
    answer: impl Fn(&A, &B) -> Result<T, ToolFailure>,
) -> Matrix {
    Matrix::from_fn(rows.len(), columns.len(), |row, column| match (&rows[row], &columns[column]) {
        (Some(row), Some(column)) => answer(row, column).map_or(Cell::Failed, Into::into),
        _ => Cell::Refused,
    })
}

impl<R: Rules> StringRules for Typed<R> {
    fn switched(&self) -> Switched {
        self.1(&self.0)
    }

    fn abilities(&self) -> Abilities {
        self.0.abilities()
    }

    fn total_order_condition(&self) -> Option<&'static str> {
        self.0.total_order_condition()
    }

    fn broken_laws(&self, mode: &str) -> &'static [Law] {
        self.0.broken_laws(mode)
    }

    fn check_version(&self, version: &str) -> Result<(), ParseError> {
        self.0.parse_version(version).map(drop)
    }

    fn print_version(&self, version: &str) -> Result<String, ParseError> {
        Ok(self.0.parse_version(version)?.to_string())
    }

    fn print_constraint(&self, constraint: &str) -> Result<String, ParseError> {
        Ok(self.0.parse_constraint(constraint)?.to_string())
    }

    fn tokens(&self, version: &str) -> Result<Vec<Token>, ParseError> {
        Ok(self.0.tokens(&self.0.parse_version(version)?))
    }

    fn is_regular(&self, version: &str) -> Result<bool, ParseError> {
        Ok(self.0.is_regular(&self.0.parse_version(version)?))
    }

    fn is_hard(&self, constraint: &str) -> Result<bool, ParseError> {
        Ok(self.0.is_hard(&self.0.parse_constraint(constraint)?))
    }

    fn compare(&self, left: &str, right: &str) -> Result<Ordering, Error> {
        Ok(self.0.compare(&self.version_at(left, 0)?, &self.version_at(right, 1)?)?)
    }

    fn explain(&self, left: &str, right: &str) -> Result<Explanation, Error> {
        Ok(Explanation::of(&self.0, &self.version_at(left, 0)?, &self.version_at(right, 1)?)?)
    }

    fn admit(&self, constraint: &str, version: &str) -> Result<Admission, Error> {
        Ok(self.0.admit(&self.0.parse_constraint(constraint)?, &self.version_at(version, 0)?)?)
    }

    fn admit_each(
        &self,
        constraint: &str,
        versions: &[&str],
    ) -> Result<Vec<Result<Admission, Error>>, ParseError> {
        let constraint = self.0.parse_constraint(constraint)?;
        let admit = |(place, text): (usize, &&str)| {
            Ok(self.0.admit(&constraint, &self.version_at(text, place)?)?)
        };
        Ok(versions.iter().enumerate().map(admit).collect())
    }

    fn order_matrix(&self, versions: &[&str]) -> Matrix {
        let versions = self.versions(versions);
        tabulate(&versions, &versions, |left, right| self.0.compare(left, right))
    }

    fn match_matrix(&self, constraints: &[&str], versions: &[&str]) -> Matrix {
        let constraints: Vec<_> =
            constraints.iter().map(|c| self.0.parse_constraint(c).ok()).collect();
        tabulate(&constraints, &self.versions(versions), |c, version| self.0.accepts(c, version))
    }

    fn parse_list(&self, versions: &[&str]) -> VersionList<'_> {
        VersionList::new(&self.0, versions)
    }

    fn range(&self, combine: Combine, constraints: &[&str]) -> Result<Range, ParseError> {
        Range::of(&self.0, combine, constraints)
    }

    fn resolve(&self, request: &Request) -> Result<Resolution, Error> {
        self.0.resolve(request)
    }

    fn self_check(
        &self,
        property: Property,
        constraints: &[&str],
        versions: &[&str],
    ) -> Result<usize, String> {
        self_check::run(&self.0, property, constraints, versions)
    }
}
