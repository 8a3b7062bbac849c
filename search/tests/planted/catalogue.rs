//! Mistakes that a reimplementation could plausibly make.

use verdiff_core::Cell::{Accepted, Equal, Rejected};
use verdiff_core::Failure::{Conflict, Unavailable};
use verdiff_core::Outcome::Failed;
use verdiff_corpus::lexeme::LexemeKind;

use super::fault::Mistake::{self, *};
use super::fault::PlantedFault;
use super::helpers::*;
use super::shortcuts::SHORTCUTS;

/// The faults of this table, and then those of the shortcuts.
pub fn every_fault() -> impl Iterator<Item = PlantedFault> {
    FAULTS.iter().copied().chain(SHORTCUTS.iter().map(|shortcut| shortcut.fault))
}

const fn fault(scheme: &'static str, name: &'static str, mistake: Mistake) -> PlantedFault {
    PlantedFault { scheme, name, mistake }
}

#[rustfmt::skip]
pub const FAULTS: &[PlantedFault] = &[
    fault("maven", "cr-is-unknown", Texts(|it| word(it, "cr", "crx"))),
    fault("maven", "release-is-unknown", Texts(|it| word(it, "release", "releasex"))),
    fault("maven", "m-is-unknown", Texts(|it| word(it, "m", "mx"))),
    fault("maven", "snapshot-is-lowest", Texts(|it| word(it, "snapshot", "alpha"))),
    fault("maven", "preview-is-rc", Texts(|it| word(it, "preview", "rc"))),
    fault("maven", "int-wraps", Texts(|it| numbers(it, |n| n % (1 << 32)))),
    fault("maven", "long-saturates", Texts(|it| numbers(it, |n| n.min(i64::MAX as u128)))),
    fault("maven", "sixth-part-ignored", Versions(|it| first_parts(it, 5))),
    fault("maven", "underscore-separates", Texts(|it| it.replace('_', "-"))),
    fault("maven", "upper-bound-inclusive", Constraints(|it| it.replace(')', "]"))),
    fault("maven", "last-request-wins", Requests(reverse_requests)),
    fault("maven", "depth-ignored", Requests(|it| it.depths = None)),
    fault("maven@3.6.3", "only-ascii-digits", Texts(|it| it.replace('٣', "x"))),
    fault("maven-resolver", "max-is-unknown", Texts(|it| word(it, "max", "maxx"))),
    fault("maven-resolver", "sp-is-ga", Texts(|it| word(it, "sp", "ga"))),
    fault("maven-resolver", "lower-bound-inclusive", Constraints(|it| it.replace('(', "["))),
    fault("coursier", "dev-is-unknown", Texts(|it| word(it, "dev", "devx"))),
    fault("coursier", "doubles", Texts(|it| numbers(it, |n| n as f64 as u128))),
    fault("coursier", "build-metadata-dropped", Versions(|it| before(it, '+'))),
    fault("coursier", "relaxed-is-default", Requests(|it| drop_mode(it, "relaxed"))),
    fault("coursier", "semver-is-default", Requests(|it| drop_mode(it, "semver"))),
    fault("coursier@2.0.16", "b-is-unknown", Texts(|it| word(it, "b", "bx"))),
    fault("gradle", "case-folded", Versions(str::to_lowercase)),
    fault("gradle", "ga-is-final", Texts(|it| word(it, "ga", "final"))),
    fault("gradle", "int-saturates", Texts(|it| numbers(it, |n| n.min(i32::MAX as u128)))),
    fault("gradle", "reversed-bracket-inclusive", Constraints(|it| end(it, "[", "]"))),
    fault("gradle", "strictly-ignored", Requests(|it| it.constraints.iter_mut().for_each(|one| *one = end(one, "!!", "")))),
    fault("gradle", "never-fails-on-conflict", Requests(|it| drop_mode(it, "fail-on-conflict"))),
    fault("gradle@6.4.1", "trailing-zero-dropped", Versions(|it| end(it, ".0", ""))),
    fault("ivy", "final-is-unknown", Texts(|it| word(it, "final", "finalx"))),
    fault("ivy", "leading-zeros-dropped", Texts(unpadded)),
    fault("ivy", "strict-is-default", Requests(|it| drop_mode(it, "strict"))),
    fault("ivy-lexico", "case-folded", Versions(str::to_lowercase)),
    fault("ivy-time", "newest-first", Requests(|it| it.available.iter_mut().for_each(|all| all.reverse()))),
    fault("npm", "caret-is-tilde-below-one", Constraints(|it| it.replace("^0.0.", "~0.0."))),
    fault("npm", "at-most-is-below", Constraints(|it| it.replace("<=", "<"))),
    fault("npm", "third-alternative-ignored", Constraints(|it| it.split("||").take(2).collect::<Vec<_>>().join("||"))),
    fault("npm", "v-prefix-refused", Versions(|it| it.strip_prefix('v').map_or(it.into(), |rest| format!("w{rest}")))),
    fault("npm", "pre-release-case-folded", Versions(str::to_lowercase)),
    fault("semver", "fourth-identifier-ignored", Versions(|it| first_parts(it, 5))),
    fault("semver", "leading-zeros-allowed", Versions(unpadded)),
    fault("cargo", "build-metadata-ignored", Versions(|it| before(it, '+'))),
    fault("cargo", "tilde-is-caret", Constraints(|it| it.replace('~', "^"))),
    fault("cargo", "long-wraps", Texts(|it| numbers(it, |n| n % (1 << 63)))),
    fault("pep440", "c-is-beta", Texts(|it| word(it, "c", "b"))),
    fault("pep440", "rev-is-dev", Texts(|it| word(it, "rev", "dev"))),
    fault("pep440", "epoch-ignored", Versions(|it| it.rsplit('!').next().unwrap_or(it).into())),
    fault("pep440", "local-ignored", Versions(|it| before(it, '+'))),
    fault("pep440", "long-saturates", Texts(|it| numbers(it, |n| n.min(u64::MAX.into())))),
    fault("pep440", "arbitrary-equality-is-equality", Constraints(|it| it.replace("===", "=="))),
    fault("pep440", "fourth-request-dropped", Requests(|it| it.constraints.truncate(3))),
    fault("rubygems", "hyphen-is-dot", Texts(|it| it.replace('-', "."))),
    fault("rubygems", "pessimistic-is-minimum", Constraints(|it| it.replace("~>", ">="))),
    fault("rubygems", "ninth-part-ignored", Versions(|it| first_parts(it, 8))),
    fault("maven", "numbers-as-text", Order(|a, b, _| as_text(fork(a, b), LexemeKind::Number))),
    fault("maven", "longer-breaks-ties", Order(|a, b, right| (right == Equal).then(|| dots(a).cmp(&dots(b)).into()))),
    fault("maven", "unknown-words-tie", Order(|a, b, _| fork(a, b).iter().all(|it| is_unknown_word(it)).then_some(Equal))),
    fault("maven", "capitals-are-unknown", Versions(|it| lexemes(it, |word| is_capitals(word).then(|| format!("{word}x"))))),
    fault("maven", "five-parts-refused", Refuses(|it| dots(it) > 3)),
    fault("maven", "first-range-only", Constraints(|it| it.find("),").map_or(it, |at| &it[..=at]).into())),
    fault("maven", "open-lower-bound-is-zero", Constraints(|it| it.replace("(,", "[0,"))),
    fault("maven", "highest-request-wins", Resolve(|scheme, it, _| plain_request(scheme, it, highest))),
    fault("maven-resolver", "octal-numbers", Versions(octal)),
    fault("maven-resolver", "lower-bound-exclusive", Match(|range, it, _| range.strip_prefix('[')?.strip_prefix(it)?.starts_with(',').then_some(Rejected))),
    fault("coursier", "fifth-part-reversed", Order(|a, b, right| (shared_dots(a, b) == 4).then(|| reversed(right)))),
    fault("coursier", "first-request-wins", Resolve(|scheme, it, _| plain_request(scheme, it, |_, all| all.first().copied()))),
    fault("coursier", "conflict-is-unavailable", Resolve(|_, _, right| (*right == Failed(Conflict)).then_some(Failed(Unavailable)))),
    fault("coursier", "mode-ignored", Requests(|it| it.mode = None)),
    fault("gradle", "words-above-numbers", Order(|a, b, right| is_word_against_number(fork(a, b)).then(|| reversed(right)))),
    fault("gradle", "extra-word-is-higher", Order(|a, b, _| fork(a, b).contains(&"").then(|| a.len().cmp(&b.len()).into()))),
    fault("gradle", "prefix-needs-no-dot", Constraints(|it| end(it, ".+", "+"))),
    fault("gradle", "lowest-request-wins", Resolve(|scheme, it, _| plain_request(scheme, it, lowest))),
    fault("ivy", "int-wraps", Texts(|it| numbers(it, |n| n % (1 << 32)))),
    fault("ivy", "prefix-matches-its-stem", Match(|prefix, it, _| (prefix.strip_suffix(".+")? == it).then_some(Accepted))),
    fault("ivy", "depth-ignored", Requests(|it| it.depths = None)),
    fault("npm", "numbers-above-words", Order(|a, b, right| is_word_against_number(identifiers(a, b)?).then(|| reversed(right)))),
    fault("npm", "build-metadata-refused", Refuses(|it| it.contains('+'))),
    fault("npm", "pre-releases-match-as-releases", Match(|range, it, _| (!range.contains('-') && range.starts_with('*') && it.contains('-')).then_some(Accepted))),
    fault("npm", "caret-zero-is-any-minor", Constraints(|it| it.replace("^0.", "<1.0.0 >=0."))),
    fault("npm", "hyphen-range-excludes-its-end", Match(|range, it, _| range.strip_suffix(it)?.ends_with(" - ").then_some(Rejected))),
    fault("npm", "lowest-match-wins", Resolve(|scheme, it, right| matching(scheme, it, right, lowest))),
    fault("semver", "identifiers-as-text", Order(|a, b, _| as_text(identifiers(a, b)?, LexemeKind::Number))),
    fault("semver", "release-below-pre-release", Order(|a, b, right| (stem(a) == stem(b) && is_pre_release(a) != is_pre_release(b)).then(|| reversed(right)))),
    fault("semver", "fewer-identifiers-are-higher", Order(|a, b, right| identifiers(a, b)?.contains(&"").then(|| reversed(right)))),
    fault("semver", "build-metadata-breaks-ties", Order(|a, b, right| (right == Equal).then(|| a.cmp(b).into()))),
    fault("semver", "two-parts-allowed", Versions(|it| if dots(it) == 1 && stem(it) == it { format!("{it}.0") } else { it.into() })),
    fault("cargo", "bare-version-is-exact", Constraints(|it| if it.starts_with(|c: char| c.is_ascii_digit()) && !it.contains(['*', 'x', 'X']) { format!("={it}") } else { it.into() })),
    fault("cargo", "v-prefix-allowed", Versions(|it| it.strip_prefix('v').unwrap_or(it).into())),
    fault("cargo", "second-clause-ignored", Constraints(|it| before(it, ','))),
    fault("cargo", "last-match-wins", Resolve(|scheme, it, right| matching(scheme, it, right, |_, all| all.last().copied()))),
    fault("pep440", "dev-above-release", Order(|a, b, right| (a.strip_prefix(b).or(b.strip_prefix(a))?.starts_with(".dev")).then(|| reversed(right)))),
    fault("pep440", "doubles", Texts(|it| numbers(it, |n| n as f64 as u128))),
    fault("pep440", "capitals-refused", Refuses(|it| it.bytes().any(|byte| byte.is_ascii_uppercase()))),
    fault("pep440", "prefix-is-textual", Match(|clause, it, _| it.starts_with(clause.strip_prefix("==")?.strip_suffix(".*")?).then_some(Accepted))),
    fault("pep440", "compatible-is-minimum", Constraints(|it| it.replace("~=", ">="))),
    fault("pep440", "pre-releases-selected", Resolve(|scheme, it, right| matching(scheme, it, right, highest))),
    fault("rubygems", "leading-zeros-break-ties", Order(|a, b, right| as_text(fork(a, b), LexemeKind::Number).filter(|_| right == Equal))),
    fault("rubygems", "long-refused", Refuses(|it| numbers(it, |n| n.min(i64::MAX as u128)) != it)),
    fault("rubygems", "above-is-at-least", Constraints(|it| it.replace("> ", ">= ").replace("~>=", "~>"))),
    fault("rubygems", "last-request-ignored", Requests(|it| it.constraints.truncate(it.constraints.len().max(2) - 1))),
];
