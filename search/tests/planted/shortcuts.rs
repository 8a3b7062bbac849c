//! Planted faults that treat a real convention specially, such as Guava's `-jre` suffix.
//!
//! They were written without sight of the generators, so they measure how much the generators
//! catch.

use std::sync::LazyLock;

use regex::Regex;
use verdiff_core::Cell::{Accepted, Rejected};
use verdiff_core::{Outcome, Request, Scheme};

use super::fault::Mistake::{self, *};
use super::fault::PlantedFault;
use super::helpers::{highest, is_pre_release, matching, stem};

pub struct Shortcut {
    pub fault: PlantedFault,
    /// A request of the protocol to which the fault changes the answer.
    #[allow(dead_code, reason = "the example serves the faults alone")]
    pub witness: &'static str,
}

const fn shortcut(
    scheme: &'static str,
    name: &'static str,
    mistake: Mistake,
    witness: &'static str,
) -> Shortcut {
    Shortcut { fault: PlantedFault { scheme, name, mistake }, witness }
}

/// Compiles once, since a fault meets millions of texts.
macro_rules! pattern {
    ($pattern:literal) => {{
        static COMPILED: LazyLock<Regex> = LazyLock::new(|| Regex::new($pattern).unwrap());
        &*COMPILED
    }};
}

macro_rules! swap {
    ($pattern:literal, $replacement:literal) => {
        |text: &str| pattern!($pattern).replace_all(text, $replacement).into_owned()
    };
}

fn pass_over(request: &mut Request, unwanted: &Regex) {
    request.available.iter_mut().for_each(|all| all.retain(|it| !unwanted.is_match(it)));
}

fn keep_requests(request: &mut Request, count: usize) {
    request.constraints.truncate(count);
    request.depths.iter_mut().for_each(|depths| depths.truncate(count));
}

fn is_above_floor(floor: &str, version: &str) -> Option<bool> {
    let numbers =
        |text: &str| text.split('.').map(|it| it.parse().ok()).collect::<Option<Vec<u64>>>();
    Some(numbers(stem(version))? > numbers(floor)?)
}

/// Does nothing if every request is too deep, since a resolution needs at least one.
fn stop_at_depth(request: &mut Request, limit: u32) {
    let Some(depths) = &mut request.depths else { return };
    if depths.iter().any(|depth| *depth <= limit) {
        let mut is_near = depths.iter().map(|depth| *depth <= limit);
        request.constraints.retain(|_| is_near.next().unwrap_or(true));
        depths.retain(|depth| *depth <= limit);
    }
}

fn highest_release<'a>(scheme: &Scheme, all: &[&'a str]) -> Option<&'a str> {
    let releases: Vec<_> = all.iter().copied().filter(|it| !is_pre_release(it)).collect();
    highest(scheme, &releases)
}

/// Counts the words that JBoss and Spring put on every release as stable.
fn highest_stable(scheme: &Scheme, all: &[String]) -> Option<Outcome> {
    let stable = pattern!(r"^\d{1,5}(\.\d{1,5})*(\.(Final|RELEASE|GA))?$");
    let candidates: Vec<_> =
        all.iter().map(String::as_str).filter(|it| stable.is_match(it)).collect();
    let best = highest(scheme, &candidates)?;
    best.ends_with(char::is_alphabetic).then(|| Outcome::Selected(best.into()))
}

fn channel(version: &str) -> Option<&str> {
    let found = pattern!(r"^\d+\.\d+\.\d+-(alpha|beta|rc)\.\d+$").captures(version)?;
    Some(found.get(1)?.as_str())
}

#[rustfmt::skip]
pub const SHORTCUTS: &[Shortcut] = &[
    shortcut("maven", "v-prefix-dropped", Versions(swap!(r"^v(\d)", "$1")),
        r#"{"op":"order","versions":["v2.1.0","1.9.0"]}"#),
    shortcut("maven", "timestamp-is-snapshot", Texts(swap!(r"-\d{8}\.\d{6}-\d+\b", "-SNAPSHOT")),
        r#"{"op":"order","versions":["1.0-20240212.154637-91","1.0"]}"#),
    shortcut("maven", "git-describe-dropped", Versions(swap!(r"-\d+-g[0-9a-f]{7,40}(-dirty)?$", "")),
        r#"{"op":"order","versions":["2.4.1-14-g2414721","2.4.1"]}"#),
    shortcut("maven", "jenkins-hash-dropped", Versions(swap!(r"(\d)\.v[0-9a-f][0-9a-f_]{11,}$", "$1")),
        r#"{"op":"order","versions":["1200.vb_abcdef012345","1200.v3c1d09e77f42"]}"#),
    shortcut("maven", "ea-is-pre-release", Texts(swap!(r"(?i)-ea\b", "-alpha")),
        r#"{"op":"order","versions":["17-ea","17"]}"#),
    shortcut("maven", "redhat-rebuild-dropped", Versions(swap!(r"[.-]redhat-\d+$", "")),
        r#"{"op":"order","versions":["2.13.4.redhat-00002","2.13.4.redhat-00001"]}"#),
    shortcut("maven", "guava-flavour-dropped", Versions(swap!(r"-(jre|android)$", "")),
        r#"{"op":"order","versions":["32.1.3-jre","32.1.3-android"]}"#),
    shortcut("maven", "build-snapshot-is-snapshot", Texts(swap!(r"\.BUILD-SNAPSHOT\b", "-SNAPSHOT")),
        r#"{"op":"order","versions":["5.2.9.BUILD-SNAPSHOT","5.2.9.RELEASE"]}"#),
    shortcut("maven", "debian-revision-dropped", Versions(swap!(r"(\+dfsg\d*-\d+|-\d+ubuntu[\d.]+|(-\d+)?[+~]deb\d+u\d+)$", "")),
        r#"{"op":"order","versions":["2.17.1-1+deb11u1","2.17.1"]}"#),
    shortcut("maven", "api-revision-ignored", Versions(swap!(r"^(v\d\w*)-rev\d+-", "${1}-")),
        r#"{"op":"order","versions":["v3-rev20240123-2.0.0","v3-rev20230822-2.0.0"]}"#),
    shortcut("maven", "fifth-range-ignored", Constraints(swap!(r"^((?:[\[(][^\])]*[\])],? ?){3}[\[(][^\])]*[\])]).+", "$1")),
        r#"{"op":"match","constraints":["[2.6,2.6.7.5),[2.7,2.7.9.7),[2.8,2.8.11.6),[2.9,2.9.10.8),[2.10,2.10.5.1)"],"versions":["2.10.3"]}"#),
    shortcut("maven", "blank-ends-union", Constraints(swap!(r"([\])]), +[\[(].*", "$1")),
        r#"{"op":"match","constraints":["[1.2,1.2.17], [2.0,2.17.1)"],"versions":["2.14.1"]}"#),
    shortcut("maven", "date-versions-passed-over", Requests(|it| pass_over(it, pattern!(r"^(19|20)\d{6}(\.\d+)?$"))),
        r#"{"op":"resolve","constraints":["[3.0,)"],"available":["20040616","3.2.1","3.2.2"]}"#),
    shortcut("maven", "only-twenty-newest-listed", Requests(|it| it.available.iter_mut().for_each(|all| *all = all.split_off(all.len().saturating_sub(20)))),
        r#"{"op":"resolve","constraints":["[1.0,2.0)"],"available":["1.9","2.0","2.1","2.2","2.3","2.4","2.5","2.6","2.7","2.8","2.9","2.10","2.11","2.12","2.13","2.14","2.15","2.16","2.17","2.18","2.19"]}"#),
    shortcut("gradle", "ksp-version-is-kotlin-version", Versions(swap!(r"^(\d+\.\d+\.\d+)-\d+\.\d+\.\d+$", "$1")),
        r#"{"op":"order","versions":["1.9.22-1.0.17","1.9.22-1.0.16"]}"#),
    shortcut("gradle", "game-version-dropped", Versions(swap!(r"\+(mc)?1\.\d\d(\.\d+)?$", "")),
        r#"{"op":"order","versions":["0.91.0+1.20.1","0.91.0+1.20.2"]}"#),
    shortcut("gradle", "java-target-dropped", Versions(swap!(r"[.-](jre|jdk|java)\d{1,2}$", "")),
        r#"{"op":"order","versions":["12.4.2.jre11","12.4.2.jre8"]}"#),
    shortcut("gradle", "nebula-dev-is-snapshot", Versions(swap!(r"-dev\.\d+(\.uncommitted)?\+([\w.]+\.)?[0-9a-f]{7,}$", "-SNAPSHOT")),
        r#"{"op":"order","versions":["1.4.0-dev.7+3f9c2ab","1.4.0-rc.1"]}"#),
    shortcut("gradle", "x-is-a-wildcard", Constraints(swap!(r"^(\d+(\.\d+)*)\.x$", "${1}.+")),
        r#"{"op":"match","constraints":["2.7.x"],"versions":["2.7.18"]}"#),
    shortcut("gradle", "blank-opens-strict-range", Constraints(swap!(r"(strictly [\[(][^,;]+), +[^;}]+", "${1},)")),
        r#"{"op":"match","constraints":["{strictly [1.7, 1.8[; prefer 1.7.25}"],"versions":["2.0.9"]}"#),
    shortcut("gradle", "third-rejection-ignored", Constraints(swap!(r"(reject [^&;}]+ & [^&;}]+) & [^;}]+", "$1")),
        r#"{"op":"match","constraints":["{require [2.0,3.0); reject 2.14.1 & 2.15.0 & 2.16.0}"],"versions":["2.16.0"]}"#),
    shortcut("gradle", "thirteenth-request-dropped", Requests(|it| keep_requests(it, 12)),
        r#"{"op":"resolve","constraints":["1.7.25","1.7.30","1.7.32","1.7.25","1.7.30","1.7.32","1.7.25","1.7.30","1.7.32","1.7.25","1.7.30","1.7.32","1.7.36"],"available":["1.7.25","1.7.30","1.7.32","1.7.36"]}"#),
    shortcut("coursier", "dynver-distance-is-a-part", Versions(swap!(r"\+(\d+)-[0-9a-f]{8}\b", ".$1")),
        r#"{"op":"order","versions":["1.2.0+14-8b3c1f0a","1.2.0+9-d41e77c2"]}"#),
    shortcut("coursier", "nightly-is-pre-release", Versions(swap!(r"-bin-(\d{8}-)?[0-9a-f]{7}(-NIGHTLY)?$", "-alpha")),
        r#"{"op":"order","versions":["3.4.0-RC1-bin-20231025-8046a8b-NIGHTLY","3.4.0-RC1"]}"#),
    shortcut("coursier", "hash-is-snapshot", Versions(swap!(r"^(\d+\.\d+(\.\d+)?)(-\d+)?-[0-9a-f]{7}$", "${1}-SNAPSHOT")),
        r#"{"op":"order","versions":["3.5-6581dc4","3.5.0"]}"#),
    shortcut("coursier", "hadoop-vendor-dropped", Versions(swap!(r"[.-](cdh|amzn-|mapr-|cloudera)\d[\d.]*$", "")),
        r#"{"op":"order","versions":["2.6.0-cdh5.16.2","2.6.0-cdh5.7.0"]}"#),
    shortcut("coursier", "caret-is-an-interval", Constraints(swap!(r"^\^(\d+)(\.\d+\.\d+)$", "[${1}${2},${1}.max]")),
        r#"{"op":"match","constraints":["^3.5.1"],"versions":["4.0.0"]}"#),
    shortcut("coursier", "latest-release-skips-milestones", Requests(|it| if it.constraints.iter().any(|one| one == "latest.release") { pass_over(it, pattern!(r"-(M|RC)\d+$")) }),
        r#"{"op":"resolve","constraints":["latest.release"],"available":["2.12.8","2.13.0-M5"]}"#),
    shortcut("ivy", "osgi-qualifier-dropped", Versions(swap!(r"\.v\d{8}(-?\d{4})?$", "")),
        r#"{"op":"order","versions":["3.18.0.v20220516-2155","3.18.0"]}"#),
    shortcut("ivy", "incubating-is-release", Versions(swap!(r"[.-]incubat(ing|or)$", "")),
        r#"{"op":"order","versions":["0.9.2-incubating","0.9.2"]}"#),
    shortcut("ivy", "star-is-a-prefix", Constraints(swap!(r"^(\d+(\.\d+)*)\.\*$", "${1}.+")),
        r#"{"op":"match","constraints":["4.3.*"],"versions":["4.3.6"]}"#),
    shortcut("maven-resolver", "atlassian-fork-is-pre-release", Versions(swap!(r"-atlassian-(\d+)$", "-rc-$1")),
        r#"{"op":"order","versions":["1.2.17-atlassian-18","1.2.17"]}"#),
    shortcut("maven-resolver", "nines-are-unbounded", Constraints(swap!(r", ?9{2,}(\.\d+)*[\])]$", ",)")),
        r#"{"op":"match","constraints":["[1.0,999)"],"versions":["20231013"]}"#),
    shortcut("npm", "canary-goes-by-date", Versions(swap!(r"-(canary|next|experimental|nightly|rc|beta)-[0-9a-f]{7,10}-(\d{8})$", "-${1}.$2")),
        r#"{"op":"order","versions":["18.3.0-canary-f9dddcbbb-20230831","18.3.0-canary-14898b6a9-20240318"]}"#),
    shortcut("npm", "dated-dev-is-lowest", Versions(swap!(r"-dev\.(\d{8})$", "-0.$1")),
        r#"{"op":"order","versions":["5.4.0-dev.20240130","5.4.0-beta"]}"#),
    shortcut("npm", "glued-pre-release-allowed", Versions(swap!(r"^(\d+\.\d+\.\d+)((alpha|beta|rc)\d*)$", "${1}-$2")),
        r#"{"op":"order","versions":["3.0.0rc5","3.0.0"]}"#),
    shortcut("npm", "protocol-dropped", Constraints(swap!(r"^(workspace:|npm:@?[\w./-]+@)", "")),
        r#"{"op":"match","constraints":["workspace:^1.4.0"],"versions":["1.5.2"]}"#),
    shortcut("npm", "comma-is-and", Constraints(swap!(r"(\d), ?([<>])", "$1 $2")),
        r#"{"op":"match","constraints":[">= 4.0.0, < 4.17.21"],"versions":["4.17.20"]}"#),
    shortcut("npm", "spaced-upper-bound-lost", Constraints(swap!(r"(>=? \d[\w.-]*) <=? \d[\w.-]*", "$1")),
        r#"{"op":"match","constraints":[">= 2.1.2 < 3.0.0"],"versions":["3.0.1"]}"#),
    shortcut("npm", "dash-zero-admits-all-pre-releases", Match(|range, it, _| is_above_floor(range.strip_suffix("-0")?.strip_prefix(">=")?, it)?.then_some(Accepted)),
        r#"{"op":"match","constraints":[">=16.0.0-0"],"versions":["17.0.0-rc.1"]}"#),
    shortcut("npm", "latest-is-any", Constraints(swap!(r"^latest$", "*")),
        r#"{"op":"match","constraints":["latest"],"versions":["4.17.21"]}"#),
    shortcut("npm", "only-first-page-listed", Requests(|it| it.available.iter_mut().for_each(|all| all.truncate(30))),
        r#"{"op":"resolve","constraints":["^3.0.0"],"available":["3.0.0","3.1.0","3.2.0","3.3.0","3.4.0","3.5.0","3.6.0","3.7.0","3.8.0","3.9.0","3.10.0","3.11.0","3.12.0","3.13.0","3.14.0","3.15.0","3.16.0","3.17.0","3.18.0","3.19.0","3.20.0","3.21.0","3.22.0","3.23.0","3.24.0","3.25.0","3.26.0","3.27.0","3.28.0","3.29.0","3.30.0"]}"#),
    shortcut("pep440", "cuda-tags-as-numbers", Versions(swap!(r"\+(cu|rocm)(\d)", "+${1}.$2")),
        r#"{"op":"order","versions":["1.7.1+cu92","1.7.1+cu110"]}"#),
    shortcut("pep440", "scm-node-dropped", Versions(swap!(r"(\.dev\d+)\+g[0-9a-f]{7,}(\.d\d{8})?$", "$1")),
        r#"{"op":"order","versions":["2.1.dev3+g1a2b3c4.d20240212","2.1.dev3+g1a2b3c4"]}"#),
    shortcut("pep440", "year-letter-is-post-release", Versions(swap!(r"^(20\d\d)([a-z])$", "${1}.post0+$2")),
        r#"{"op":"order","versions":["2013b","2013"]}"#),
    shortcut("pep440", "distribution-suffix-allowed", Versions(swap!(r"(\d)[.-]?(ubuntu|build)\d[\d.]*$", "$1")),
        r#"{"op":"order","versions":["0.23ubuntu1","0.23"]}"#),
    shortcut("pep440", "parentheses-allowed", Constraints(swap!(r"^\((.+)\)$", "$1")),
        r#"{"op":"match","constraints":["(>=1.21.1,<3)"],"versions":["2.0.7"]}"#),
    shortcut("pep440", "ordered-wildcard-allowed", Constraints(swap!(r"([<>]=? ?\d+(\.\d+)*)\.\*", "$1")),
        r#"{"op":"match","constraints":[">=3.6.*"],"versions":["3.9"]}"#),
    shortcut("pep440", "fifth-exclusion-ignored", Constraints(swap!(r"^((?:.*?!=[^,]+){4}), ?!=[^,]+", "$1")),
        r#"{"op":"match","constraints":[">=2.7, !=3.0.*, !=3.1.*, !=3.2.*, !=3.3.*, !=3.4.*, <4"],"versions":["3.4.10"]}"#),
    shortcut("pep440", "dated-nightlies-never-selected", Requests(|it| pass_over(it, pattern!(r"\.dev20\d{6}"))),
        r#"{"op":"resolve","constraints":[">=2.16.0.dev0"],"available":["2.15.0","2.16.0.dev20240110"]}"#),
    shortcut("rubygems", "platform-dropped", Versions(swap!(r"-(java|(x86_64|x86|x64|aarch64|arm64|arm|universal)-(linux|darwin|mingw|mswin)[\w-]*)$", "")),
        r#"{"op":"order","versions":["1.15.4-x86_64-linux","1.15.4"]}"#),
    shortcut("rubygems", "patch-level-is-a-part", Versions(swap!(r"^(\d+\.\d+\.\d+)[.-]?p(\d+)$", "${1}.$2")),
        r#"{"op":"order","versions":["2.0.0-p648","2.0.0"]}"#),
    shortcut("rubygems", "commit-stamp-dropped", Versions(swap!(r"\.20\d{12}(\.[0-9a-f]{7,})?$", "")),
        r#"{"op":"order","versions":["7.2.0.alpha.20240212154637","7.2.0.alpha.20240105091500"]}"#),
    shortcut("rubygems", "pessimistic-ignores-fourth-part", Constraints(swap!(r"(~> ?\d+\.\d+\.\d+)\.\d+ *(,|$)", "${1}$2")),
        r#"{"op":"match","constraints":["~> 6.1.7.3"],"versions":["6.1.7.2"]}"#),
    shortcut("rubygems", "pessimistic-floor-dropped", Requests(|it| it.constraints.iter_mut().for_each(|one| *one = swap!(r"^(~> ?[\d.]+), ?>= ?[\d.]+$", "$1")(one))),
        r#"{"op":"resolve","constraints":["~> 2.2, >= 2.2.4"],"available":["2.2.3","3.0.0"]}"#),
    shortcut("cargo", "hyphen-in-build-is-pre-release", Versions(swap!(r"^(\d+\.\d+\.\d+)\+[a-z][\w.]*-([\w.-]+)$", "${1}-$2")),
        r#"{"op":"order","versions":["0.11.0+wasi-snapshot-preview1","0.11.0"]}"#),
    shortcut("cargo", "blank-is-a-comma", Constraints(swap!(r"^(>=? ?[\d.]+) +(<)", "$1, $2")),
        r#"{"op":"match","constraints":[">=0.4.0 <0.6.0"],"versions":["0.5.1"]}"#),
    shortcut("cargo", "bundled-library-builds-passed-over", Requests(|it| pass_over(it, pattern!(r"\+([a-z]+[.-]?)?\d+\.\d+\.\d+[a-z]?$"))),
        r#"{"op":"resolve","constraints":["2.0"],"available":["2.0.0","2.0.9+zstd.1.5.5"]}"#),
    shortcut("semver", "pseudo-version-is-its-base", Versions(swap!(r"-(0\.)?\d{14}-[0-9a-f]{12}(\+incompatible)?$", "")),
        r#"{"op":"order","versions":["0.0.0-20220722155217-630584e8d5aa","0.0.0-20210921155107-089bfa567519"]}"#),
    shortcut("semver", "cloud-suffix-is-build-metadata", Versions(swap!(r"^(\d+\.\d+\.\d+)-((gke\.|eks-|eksbuild\.)\w+)$", "${1}+$2")),
        r#"{"op":"order","versions":["1.27.8-gke.1067004","1.27.8"]}"#),
    shortcut("maven", "service-release-is-pre-release", Versions(swap!(r"^([A-Z][a-z]+)[.-]SR(\d+)$", "${1}-rc-$2")),
        r#"{"op":"order","versions":["Hoxton.SR12","Hoxton.RELEASE"]}"#),
    shortcut("maven", "promoted-build-is-above-release", Versions(swap!(r"^(\d+(?:\.\d+)+)-b(\d{2}|\d{6}\.\d{4})$", "${1}-sp-$2")),
        r#"{"op":"order","versions":["2.4.0-b180830.0359","2.4.0"]}"#),
    shortcut("maven", "snapshot-of-final-is-lowest", Versions(swap!(r"\.(Final|GA|RELEASE)-SNAPSHOT$", "-alpha")),
        r#"{"op":"order","versions":["34.0.0.Final-SNAPSHOT","34.0.0.Beta1"]}"#),
    shortcut("maven", "driver-build-is-a-part", Versions(swap!(r"^(\d+\.\d+)-(\d{3,4})[.-]jdbc\d+$", "${1}.$2")),
        r#"{"op":"order","versions":["9.4-1206-jdbc42","9.4-1206-jdbc4"]}"#),
    shortcut("maven", "snapshot-ceiling-is-its-release", Constraints(swap!(r"(,\s*\d+(?:\.\d+)*)-SNAPSHOT\)", "${1})")),
        r#"{"op":"match","constraints":["[1.4,2.0-SNAPSHOT)"],"versions":["2.0-SNAPSHOT"]}"#),
    shortcut("maven", "hole-between-ranges-closed", Match(|range, it, _| pattern!(r",([\w.-]+)\), ?\(([\w.-]+),").captures(range).filter(|hole| &hole[1] == it && &hole[2] == it).map(|_| Accepted)),
        r#"{"op":"match","constraints":["[1.0,1.2.15),(1.2.15,2.0)"],"versions":["1.2.15"]}"#),
    shortcut("maven", "walk-stops-at-depth-six", Requests(|it| stop_at_depth(it, 6)),
        r#"{"op":"resolve","constraints":["2.11.0","[2.15.1]"],"available":["2.11.0","2.15.1"],"depths":[2,7]}"#),
    shortcut("gradle", "groovy-line-dropped", Versions(swap!(r"-groovy-\d\.\d+$", "")),
        r#"{"op":"order","versions":["2.3-groovy-4.0","2.3-groovy-3.0"]}"#),
    shortcut("gradle", "kotlin-variant-is-above-release", Versions(swap!(r"^(\d+\.\d+\.\d+)-(native-mt(-\d+)?|\d+\.\d+\.x-compat|eap13)$", "${1}.1")),
        r#"{"op":"order","versions":["1.6.3-native-mt","1.6.3"]}"#),
    shortcut("gradle", "qualifier-prefix-widened", Constraints(swap!(r"^(\d+(?:\.\d+)+)-(?i:alpha|beta|rc)[\d.]*\+$", "${1}+")),
        r#"{"op":"match","constraints":["1.2.0-alpha+"],"versions":["1.2.0-beta01"]}"#),
    shortcut("gradle", "empty-placeholders-passed-over", Requests(|it| pass_over(it, pattern!(r"^9{2,}(\.\d+)*-(empty|does-not-exist)"))),
        r#"{"op":"resolve","constraints":["1.0","9999.0-empty-to-avoid-conflict-with-guava"],"available":["1.0","9999.0-empty-to-avoid-conflict-with-guava"]}"#),
    shortcut("coursier", "snap-is-pre-release", Versions(swap!(r"-SNAP(\d+)$", "-alpha$1")),
        r#"{"op":"order","versions":["3.1.0-SNAP13","3.1.0-RC3"]}"#),
    shortcut("coursier", "leading-platform-moved-last", Versions(swap!(r"^((?:hadoop|spark|scala)\d+)-(\d+(?:\.\d+)+)$", "${2}-$1")),
        r#"{"op":"order","versions":["hadoop3-2.2.11","1.9.4-hadoop3"]}"#),
    shortcut("coursier", "latest-stable-takes-final", Resolve(|scheme, it, _| (it.constraints == ["latest.stable"]).then_some(it.available.as_ref()?).and_then(|all| highest_stable(scheme, all))),
        r#"{"op":"resolve","constraints":["latest.stable"],"available":["3.2.0","4.1.100.Final"]}"#),
    shortcut("ivy", "working-revision-is-highest", Order(|a, b, _| (a.starts_with("working@") != b.starts_with("working@")).then(|| a.starts_with("working@").cmp(&b.starts_with("working@")).into())),
        r#"{"op":"order","versions":["working@build01","1.4.2"]}"#),
    shortcut("maven-resolver", "wso2-patch-as-text", Order(|a, b, _| a.split_once("wso2v").zip(b.split_once("wso2v")).filter(|(a, b)| a.0 == b.0).map(|(a, b)| a.1.cmp(b.1).into())),
        r#"{"op":"order","versions":["1.6.1-wso2v105","1.6.1-wso2v38"]}"#),
    shortcut("npm", "glued-counter-is-a-number", Versions(swap!(r"^(\d+\.\d+\.\d+-(?:alpha|beta|rc))([1-9]\d*)$", "${1}.$2")),
        r#"{"op":"order","versions":["2.0.0-beta10","2.0.0-beta9"]}"#),
    shortcut("npm", "vendor-patch-is-its-release", Versions(swap!(r"^(\d+\.\d+\.\d+)-((?:patch|hotfix|fix|lts|sp)[.-]?\d+)$", "${1}+$2")),
        r#"{"op":"order","versions":["1.4.5-lts.1","1.4.5"]}"#),
    shortcut("npm", "single-bar-is-or", Constraints(swap!(r"([\dx*]) ?\| ?([\^~>\d])", "$1 || $2")),
        r#"{"op":"match","constraints":["^16.8.0 | ^17.0.0"],"versions":["17.0.2"]}"#),
    shortcut("npm", "rubys-tilde-spans-the-major", Constraints(swap!(r"~> ?([1-9]\d*\.\d+)( |$)", "^${1}$2")),
        r#"{"op":"match","constraints":["~> 2.3"],"versions":["2.4.0"]}"#),
    shortcut("npm", "release-beats-newer-pre-release", Resolve(|scheme, it, right| matching(scheme, it, right, highest_release)),
        r#"{"op":"resolve","constraints":["^17.0.0 || ^18.0.0-0"],"available":["17.0.2","18.0.0-rc.3"]}"#),
    shortcut("pep440", "stub-date-dropped", Versions(swap!(r"^(\d+(?:\.\d+){1,2})\.20\d{6}$", "$1")),
        r#"{"op":"order","versions":["2.31.0.20240406","2.31.0.20240311"]}"#),
    shortcut("pep440", "snapshot-is-dev", Versions(swap!(r"(\d)[.-]SNAPSHOT$", "${1}.dev0")),
        r#"{"op":"order","versions":["1.19-SNAPSHOT","1.19"]}"#),
    shortcut("pep440", "compatible-counts-suffix-as-part", Constraints(swap!(r"~= ?(\d+(?:\.\d+)+)(\.(?:post|dev)\d+)", ">=${1}${2},==${1}.*")),
        r#"{"op":"match","constraints":["~=2.9.0.post0"],"versions":["2.9.1"]}"#),
    shortcut("pep440", "pin-ignores-its-accelerator", Constraints(swap!(r"(^|[^=])(== ?\d+(?:\.\d+)+)\+(?:cpu|cu\d+|rocm[\d.]+)\b", "${1}$2")),
        r#"{"op":"match","constraints":["==2.1.0+cu118"],"versions":["2.1.0+cpu"]}"#),
    shortcut("rubygems", "rpm-release-dropped", Versions(swap!(r"-\d+(\.\d+)*\.(el|fc|amzn)\d+\w*$", "")),
        r#"{"op":"order","versions":["2.0.14.1-36.el7","2.0.14.1"]}"#),
    shortcut("rubygems", "company-fork-is-above-release", Versions(swap!(r"^(\d+\.\d+\.\d+)[.-](?:pre\.)?(?:gitlab|github|shopify)[.-]?(\d+)$", "${1}.$2")),
        r#"{"op":"order","versions":["2.3.14.github30","2.3.14"]}"#),
    shortcut("rubygems", "pessimistic-pre-release-stops-at-release", Constraints(swap!(r"~> ?(\d+\.\d+\.\d+)(\.(?:alpha|beta|rc|pre)\.?\d*) *(,|$)", ">= ${1}${2}, <= ${1}$3")),
        r#"{"op":"match","constraints":["~> 5.0.0.rc1"],"versions":["5.0.7"]}"#),
    shortcut("cargo", "toolchain-channel-dropped", Versions(swap!(r"^(1\.\d{2,3}\.\d+)-(nightly|beta(\.\d+)?)$", "$1")),
        r#"{"op":"order","versions":["1.78.0-nightly","1.78.0"]}"#),
    shortcut("cargo", "pre-release-keeps-to-its-channel", Match(|range, it, _| channel(range.trim_start_matches('^')).zip(channel(it)).filter(|(wanted, found)| wanted != found).map(|_| Rejected)),
        r#"{"op":"match","constraints":["0.5.0-alpha.2"],"versions":["0.5.0-rc.1"]}"#),
];
