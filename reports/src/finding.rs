//! A finding: one cause of divergences or of a broken law, with a witness that shows it.

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use verdiff_corpus::Class;

use crate::{Case, Cause, Section};

/// What a finding is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum FindingKind {
    /// Two subjects order two versions differently.
    Order,
    /// They differ on whether a constraint accepts a version.
    Match,
    /// They resolve the same requests differently.
    Resolve,
    /// One subject contradicts itself.
    Law,
}

impl FindingKind {
    /// Its name in a report.
    pub fn name(self) -> &'static str {
        match self {
            Self::Order => "order",
            Self::Match => "match",
            Self::Resolve => "resolve",
            Self::Law => "law",
        }
    }
}

/// How a finding compares with a baseline.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum FindingStatus {
    /// The baseline lacks it.
    New,
    /// The baseline has it too.
    Unchanged,
    /// Only the baseline has it.
    Fixed,
}

impl FindingStatus {
    /// Its name in a report.
    pub fn name(self) -> &'static str {
        match self {
            Self::New => "new",
            Self::Unchanged => "unchanged",
            Self::Fixed => "fixed",
        }
    }
}

/// A published claim that some releases contradict.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Refutation {
    /// The claim: `1-a < 1 = 1.0`.
    pub statement: String,
    /// The web page or bug report that makes the claim.
    pub source: String,
    /// The releases that contradict the claim.
    pub refuted_by: Vec<String>,
    /// The releases that behave as claimed.
    pub upheld_by: Vec<String>,
}

/// One cause, and all the cases that it covers.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Finding {
    /// A hash of the subjects and of the cause's code, and so the same from run to run.
    pub id: String,
    /// Other ids under which the baseline lists the same cause.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub former_ids: Vec<String>,
    /// What it is about.
    pub kind: FindingKind,
    /// The law that is broken.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub law: Option<String>,
    /// The smallest witness.
    #[serde(flatten)]
    pub witness: Case,
    /// How many cases it covers.
    pub count: u64,
    /// Whether a known-findings file or the built-in catalogue accepts it.
    pub known: bool,
    /// How it compares with the baseline, if there was one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub status: Option<FindingStatus>,
    /// The section of `verdiff report` that it belongs to.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub section: Option<Section>,
    /// The job of `verdiff report` that found it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub job: Option<u32>,
    /// A shell command that shows it.
    pub reproduce: String,
    /// The subjects of the run that found it.
    pub subjects: Vec<String>,
    /// What its cases have in common.
    pub cause: Cause,
    /// Whether the subjects gave the same answers again when asked about the witness alone.
    pub confirmed: bool,
    /// The tokens that decide the answer, such as "`cr` against `rc`".
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub decided_by: String,
    /// The rule that the core applies to those tokens.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rule: Option<String>,
    /// That rule's stable code. The reason for refusing an input has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rule_code: Option<String>,
    /// The byte range of the deciding token in each input of the witness, constraints first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub spans: Vec<Option<(usize, usize)>>,
    /// The crash, timeout or bad reply, if a subject gave no answer.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mishap: Option<String>,
    /// The narrowest input class in which it was seen. Older reports lack it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub class: Option<Class>,
    /// How many of its cases use only published versions.
    pub published_count: u64,
    /// The smallest case that uses only published versions.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub published: Option<Case>,
    /// A realistic case, if it has no published one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub realistic: Option<Case>,
    /// A few more of its cases.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub examples: Vec<Case>,
    /// The note of the known finding that accepts it.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub note: String,
    /// Where it has been reported to the tool's maintainers.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub upstream: Option<String>,
    /// The published claim that it refutes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub claim: Option<Refutation>,
    /// Whether pinned answers accept its cases, but the known-findings file has no entry for it
    /// yet.
    #[serde(skip)]
    pub is_unlisted: bool,
}

impl Finding {
    /// Whether it makes the run fail.
    ///
    /// A known finding never does. With a baseline, any other fails if it is new. Without one, it
    /// fails unless its section is [descriptive](Section::is_descriptive).
    pub fn fails(&self) -> bool {
        let is_fault = !self.section.is_some_and(Section::is_descriptive);
        !self.known && self.status.map_or(is_fault, |status| status == FindingStatus::New)
    }

    /// The narrowest input class in which it was seen, with a fallback for older reports.
    pub fn class(&self) -> Class {
        self.class.unwrap_or(if self.published_count > 0 { Class::Published } else { Class::Odd })
    }

    /// Its cause in a line, such as "behaves as if a leading `v` were removed".
    pub fn summary(&self) -> String {
        match &self.claim {
            Some(claim) => format!("the claim that {} is false", claim.statement),
            None => self.cause.summary(&self.subjects),
        }
    }

    /// Its note, unless that only repeats its cause, as it may in an older report.
    pub fn own_note(&self) -> &str {
        let is_default = [self.summary(), self.cause.summary(&[])].contains(&self.note);
        if is_default { "" } else { &self.note }
    }

    /// The word that labels it for a reader: `new`, `known`, `unchanged` or `fixed`, or `noted` for
    /// a finding of a descriptive section when there is no baseline.
    pub fn status_label(&self) -> &'static str {
        match self.status {
            Some(FindingStatus::Fixed) => "fixed",
            _ if self.known => "known",
            Some(FindingStatus::Unchanged) => "unchanged",
            _ if self.fails() => "new",
            _ => "noted",
        }
    }

    /// The deciding tokens and the rule, as far as they are known.
    pub fn decision(&self) -> String {
        let parts = [Some(self.decided_by.as_str()), self.rule.as_deref()].into_iter().flatten();
        parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(": ")
    }

    /// Derives a second id from the first, to keep it apart from another finding with the same
    /// cause.
    pub fn take_another_id(&mut self) {
        self.id = Self::id_of(&self.id, &self.cause);
    }

    /// The id of a finding with `cause`, in the run with this [key](crate::Run::key).
    pub fn id_of(run_key: &str, cause: &Cause) -> String {
        if cause.has_code() {
            return short_digest([run_key, &cause.code].into_iter());
        }
        let parts = [run_key, cause.op.name(), &cause.fault]
            .into_iter()
            .chain(cause.features.iter().map(String::as_str));
        short_digest(parts)
    }
}

/// The first twelve hexadecimal digits of a SHA-256 hash of `parts`.
pub fn short_digest<'a>(parts: impl Iterator<Item = &'a str>) -> String {
    let digest =
        parts.fold(Sha256::new(), |hasher, part| hasher.chain_update(part).chain_update([0]));
    hex::encode(&digest.finalize()[..6])
}
