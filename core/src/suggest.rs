//! The "did you mean" suggestion for an unknown scheme name.

use crate::Family;

/// Longer texts get no suggestion: no name is near them, and their edit distance is slow.
const LONGEST_GUESS: usize = 64;

/// The scheme for a misspelled name (`mvaen`), part of a name (`ruby`) or summary word (`sbt`).
pub(crate) fn family_like(all: &[&'static Family], written: &str) -> Option<&'static Family> {
    if !(2..=LONGEST_GUESS).contains(&written.len()) {
        return None;
    }
    let written = written.to_ascii_lowercase();
    let families = || all.iter().copied();
    let distance = |family: &Family| {
        let names = family.aliases.iter().chain([&family.name]);
        names.map(|name| strsim::osa_distance(name, &written)).min()
    };
    let tolerance = written.len().div_ceil(4);
    let is_mentioned = |family: &&Family| {
        let mut words = family.summary.split(|c: char| !c.is_ascii_alphanumeric());
        words.any(|word| word.eq_ignore_ascii_case(&written))
    };
    families()
        .min_by_key(|family| distance(family))
        .filter(|family| distance(family) <= Some(tolerance))
        .or_else(|| families().find(|family| family.name.contains(&written)))
        .or_else(|| families().rfind(|family| written.starts_with(family.name)))
        .or_else(|| families().find(is_mentioned))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn guesses_only_what_is_near() {
        for (written, expected) in [
            ("mvaen", Some("maven")),
            ("Maven", Some("maven")),
            ("maven3.6.3", Some("maven")),
            ("gradel", Some("gradle")),
            ("nmp", Some("npm")),
            ("pep-440", Some("pep440")),
            ("pip3", Some("pep440")),
            ("ruby", Some("rubygems")),
            ("sbt", Some("coursier")),
            ("python", Some("pep440")),
            ("dart", Some("pub")),
            ("nuget", None),
            ("debian", None),
            ("", None),
        ] {
            assert_eq!(
                family_like(Family::all(), written).map(Family::name),
                expected,
                "{written}"
            );
        }
    }
}
