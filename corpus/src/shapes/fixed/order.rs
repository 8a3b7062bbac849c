//! Fixed order questions: matrices that compare each form of version with its close variants.

use std::collections::HashSet;

use verdiff_core::Scheme;

use crate::Generator;
use crate::relatives::{moved_to, neighbours, release_of, undecorated};
use crate::shapes::catalogue::Catalogue;
use crate::shapes::form::ShapeForm;
use crate::shapes::{Shapes, distinct};

/// The most versions in a matrix. The cost grows with its square, but every matrix repeats a few
/// common versions, so small ones are wasteful too.
const MATRIX_SIZE: usize = 32;
/// For a form of another ecosystem, only this many releases and values of each slot are used.
const BORROWED_VALUES: usize = 2;

/// A form's usual version, and the versions that differ from it in one way.
struct Variants {
    /// The usual version, and what is left of it without its decorations.
    base: Vec<String>,
    /// The differing versions. Each group must share a matrix with `base`.
    groups: Vec<Vec<String>>,
}

impl Shapes {
    /// The versions of the order matrices, for the scheme's own shapes and then for borrowed ones.
    pub(super) fn matrices(&self) -> Vec<Vec<String>> {
        let mut seen = HashSet::new();
        let mut matrices_of = |forms: &[&ShapeForm], most: usize| {
            let mut all_variants: Vec<_> =
                forms.iter().map(|form| self.variants(form, most)).collect();
            for variants in &mut all_variants {
                variants.groups.retain(|group| seen.insert(group.clone()));
            }
            self.pack(all_variants)
        };
        let packaged: Vec<_> = Catalogue::packaged().version_forms().collect();
        let own = [&self.own_forms, &packaged].map(|it| matrices_of(it, usize::MAX)).concat();
        [own, matrices_of(&self.borrowed_forms, BORROWED_VALUES)].concat()
    }

    /// The release with each keyword of any scheme as its qualifier, as in `1.2.3-rc`.
    pub(super) fn keywords(&self) -> Vec<String> {
        let keywords = Scheme::all().into_iter().flat_map(|it| Generator::new(&it).keywords());
        let qualified = keywords.map(|keyword| format!("{}-{keyword}", self.release()));
        distinct(self.with_landmarks(self.release()).chain(qualified))
    }

    fn variants(&self, form: &ShapeForm, most: usize) -> Variants {
        let usual = form.usual(&[self.release()]);
        let fill = |group: Vec<Vec<usize>>| {
            group.iter().map(|choice| form.fill(choice, &[self.release()])).collect()
        };
        let mut groups: Vec<Vec<_>> = form.variations(most).into_iter().map(fill).collect();
        // Implementations often assume a certain number of components, or a trailing zero.
        for release in self.catalogue.releases.iter().take(most).skip(1) {
            groups.push(vec![form.usual(&[release]), release.clone()]);
        }
        let release = release_of(&usual);
        if !release.is_empty() && most > BORROWED_VALUES {
            let [_, above] = neighbours(release);
            groups.push(vec![moved_to(&above, &usual), above]);
        }
        let bare = undecorated(&usual);
        Variants { base: [usual].into_iter().chain(bare).collect(), groups }
    }

    /// Fills matrices with the variants of several forms, so that different decorations of one
    /// release are compared too.
    fn pack(&self, all_variants: Vec<Variants>) -> Vec<Vec<String>> {
        let common = self.with_landmarks(self.release()).chain(neighbours(self.release()));
        let common: Vec<_> = common.collect();
        let mut matrices = vec![common.clone()];
        for Variants { base, groups } in all_variants {
            for group in groups {
                let with = |matrix: &[String]| distinct([matrix, &base, &group].concat());
                let last = matrices.len() - 1;
                match with(&matrices[last]) {
                    joined if joined.len() <= MATRIX_SIZE => matrices[last] = joined,
                    _ => matrices.push(with(&common)),
                }
            }
        }
        matrices
    }
}
