//! Matrices in which each form stands beside its near relatives.

use std::collections::HashSet;

use verdiff_core::Scheme;

use crate::Generator;
use crate::relatives::{moved_to, neighbours, release_of, undecorated};
use crate::shapes::catalogue::Catalogue;
use crate::shapes::form::Form;
use crate::shapes::{Shapes, distinct};

/// A matrix costs the square of this, and some of its versions are only there to be compared with.
const MATRIX_SIZE: usize = 32;
/// A borrowed shape gets this many values of each slot, and this many releases.
const BORROWED_VALUES: usize = 2;

/// Versions that all differ from a form's usual one in a single way.
struct Family {
    /// The usual version, and what is left of it without its decorations.
    head: Vec<String>,
    /// Each of these belongs in one matrix with the head.
    groups: Vec<Vec<String>>,
}

impl Shapes {
    /// The versions of the order matrices, for the scheme's own shapes and then for borrowed ones.
    pub(super) fn matrices(&self) -> Vec<Vec<String>> {
        let mut seen = HashSet::new();
        let mut matrices_of = |forms: &[&Form], most: usize| {
            let mut families: Vec<_> = forms.iter().map(|form| self.family(form, most)).collect();
            for family in &mut families {
                family.groups.retain(|group| seen.insert(group.clone()));
            }
            self.pack(families)
        };
        let packaged: Vec<_> = Catalogue::packaged().version_forms().collect();
        let own = [&self.own_forms, &packaged].map(|it| matrices_of(it, usize::MAX)).concat();
        [own, matrices_of(&self.borrowed_forms, BORROWED_VALUES)].concat()
    }

    /// The words that any scheme gives a meaning, each as a qualifier.
    pub(super) fn keywords(&self) -> Vec<String> {
        let keywords = Scheme::all().into_iter().flat_map(|it| Generator::new(&it).keywords());
        let qualified = keywords.map(|keyword| format!("{}-{keyword}", self.release()));
        distinct(self.with_landmarks(self.release()).chain(qualified))
    }

    fn family(&self, form: &Form, most: usize) -> Family {
        let usual = form.usual(&[self.release()]);
        let fill = |group: Vec<Vec<usize>>| {
            group.iter().map(|choice| form.fill(choice, &[self.release()])).collect()
        };
        let mut groups: Vec<Vec<_>> = form.variations(most).into_iter().map(fill).collect();
        // Shortcuts often count on a certain number of components, or on a trailing zero.
        for release in self.catalogue.releases.iter().take(most).skip(1) {
            groups.push(vec![form.usual(&[release]), release.clone()]);
        }
        let release = release_of(&usual);
        if !release.is_empty() && most > BORROWED_VALUES {
            let [_, above] = neighbours(release);
            groups.push(vec![moved_to(&above, &usual), above]);
        }
        let bare = undecorated(&usual);
        Family { head: [usual].into_iter().chain(bare).collect(), groups }
    }

    /// Families share matrices, so that different decorations of one release meet too.
    fn pack(&self, families: Vec<Family>) -> Vec<Vec<String>> {
        let anchors = self.with_landmarks(self.release()).chain(neighbours(self.release()));
        let anchors: Vec<_> = anchors.collect();
        let mut matrices = vec![anchors.clone()];
        for Family { head, groups } in families {
            for group in groups {
                let with = |base: &[String]| distinct([base, &head, &group].concat());
                let last = matrices.len() - 1;
                match with(&matrices[last]) {
                    joined if joined.len() <= MATRIX_SIZE => matrices[last] = joined,
                    _ => matrices.push(with(&anchors)),
                }
            }
        }
        matrices
    }
}
