//! Grows groups of versions that nearly tie, such as `1.0`, `1.0.0` and `1.0-rc1`. Two unrelated
//! random versions usually differ in their first number, so comparing them tests nothing.

use verdiff_core::Scheme;

use super::grammar::Grammar;
use super::mutate;
use crate::Draw;
use crate::retry::first_fit;

pub(super) const DAMAGED_PERCENT: usize = 4;

pub(crate) struct NearTies {
    pub scheme: Scheme,
    pub grammar: Box<dyn Grammar>,
}

impl NearTies {
    /// Up to `size` distinct, well-formed versions that nearly tie, ascending; at least one.
    pub fn ascending_family(&self, draw: &mut Draw, size: usize) -> Vec<String> {
        let ancestor = self.grammar.version(draw);
        let mut family = self.descendants(draw, vec![ancestor.clone()], size);
        family.retain(|version| self.is_valid(version));
        family.sort();
        family.dedup();
        if family.is_empty() { vec![ancestor] } else { ascending(&self.scheme, family) }
    }

    /// `family` grown or cut to `size`, each newcomer one step from an earlier member.
    pub fn descendants(
        &self,
        draw: &mut Draw,
        mut family: Vec<String>,
        size: usize,
    ) -> Vec<String> {
        if family.is_empty() {
            family.push(self.grammar.version(draw));
        }
        while family.len() < size {
            let parent = &family[draw.below(family.len()).min(draw.below(family.len() + 4))];
            let child = if draw.percent(DAMAGED_PERCENT) {
                mutate::damage(draw, parent)
            } else {
                first_fit(
                    draw,
                    |draw| mutate::version(draw, self.grammar.as_ref(), parent),
                    |child| !family.contains(child) && self.is_valid(child),
                )
            };
            family.push(child);
        }
        family.truncate(size);
        family
    }

    pub fn is_valid(&self, version: &str) -> bool {
        self.scheme.check_version(version).is_ok()
    }
}

/// `versions` sorted, or as they are if the scheme cannot sort them.
pub(crate) fn ascending(scheme: &Scheme, versions: Vec<String>) -> Vec<String> {
    match scheme.sort(&versions) {
        Ok(places) => places.into_iter().map(|place| versions[place].clone()).collect(),
        Err(_) => versions,
    }
}
