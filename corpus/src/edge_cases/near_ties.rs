//! Grows groups of versions that nearly tie, such as `1.0`, `1.0.0` and `1.0-rc1`. Two unrelated
//! random versions usually differ in their first number, so comparing them tests nothing.

use verdiff_core::Scheme;

use super::grammar::Grammar;
use super::mutate;
use crate::Draw;
use crate::retry::retry_until;

/// How often a text is made malformed on purpose.
pub(super) const DAMAGED_PERCENT: usize = 4;

/// Writes near-ties for one release. The grammar supplies the versions, and the scheme checks and
/// sorts them.
pub(crate) struct NearTies {
    pub scheme: Scheme,
    pub grammar: Box<dyn Grammar>,
}

impl NearTies {
    /// From one to `size` distinct versions that nearly tie, ascending. They are valid unless the
    /// scheme refused every attempt.
    pub fn ascending_group(&self, draw: &mut Draw, size: usize) -> Vec<String> {
        let ancestor = self.grammar.version(draw);
        let mut group = self.descendants(draw, vec![ancestor.clone()], size);
        group.retain(|version| self.is_valid(version));
        group.sort();
        group.dedup();
        if group.is_empty() { vec![ancestor] } else { ascending(&self.scheme, group) }
    }

    /// `group` grown or cut to `size`. Each added version is one small change from an earlier
    /// member.
    pub fn descendants(&self, draw: &mut Draw, mut group: Vec<String>, size: usize) -> Vec<String> {
        if group.is_empty() {
            group.push(self.grammar.version(draw));
        }
        while group.len() < size {
            let parent = &group[draw.below(group.len()).min(draw.below(group.len() + 4))];
            let child = if draw.percent(DAMAGED_PERCENT) {
                mutate::damage(draw, parent)
            } else {
                retry_until(
                    draw,
                    |draw| mutate::version(draw, self.grammar.as_ref(), parent),
                    |child| !group.contains(child) && self.is_valid(child),
                )
            };
            group.push(child);
        }
        group.truncate(size);
        group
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
