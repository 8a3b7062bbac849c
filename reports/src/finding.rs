//! One cause of disagreement, with its smallest witness.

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

/// How a finding stands against a baseline.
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
    /// The page or report that makes it.
    pub source: String,
    /// The releases that behave otherwise.
    pub refuted_by: Vec<String>,
    /// The releases that behave so.
    pub upheld_by: Vec<String>,
}

/// One cause, and all the cases that it covers.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Finding {
    /// The same from run to run: a digest of the subjects and the code of the cause.
    pub id: String,
    /// The ids of the baseline's other findings that have its cause.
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
    /// Whether a catalogue lists it.
    pub known: bool,
    /// How it stands against a baseline, if there was one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub status: Option<FindingStatus>,
    /// The question of `verdiff report` that it answers.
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
    /// Whether the subjects repeated their answers on the witness alone.
    pub confirmed: bool,
    /// The deciding tokens, such as "`cr` against `rc`".
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub decided_by: String,
    /// The rule that the core applies there.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rule: Option<String>,
    /// For each constraint and then each version, the start and end of its deciding bytes.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub spans: Vec<Option<(usize, usize)>>,
    /// What came in place of an answer.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mishap: Option<String>,
    /// The most everyday class of input in which it was seen. Older reports lack it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub class: Option<Class>,
    /// How many of its cases have published versions alone.
    pub published_count: u64,
    /// The smallest of those.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub published: Option<Case>,
    /// A realistic case, if it has no published one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub realistic: Option<Case>,
    /// A few more of its cases.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub examples: Vec<Case>,
    /// What the catalogue says of it.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub note: String,
    /// Where it has been reported to the tool's maintainers.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub upstream: Option<String>,
    /// The published claim that it refutes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub claim: Option<Refutation>,
    /// Whether it is known by its pinned answers alone, and has no entry yet.
    #[serde(skip)]
    pub is_unlisted: bool,
}

impl Finding {
    /// Whether it fails its run: it is not known, and it is new or else a fault to mend.
    pub fn fails(&self) -> bool {
        let is_fault = !self.section.is_some_and(Section::is_descriptive);
        !self.known && self.status.map_or(is_fault, |status| status == FindingStatus::New)
    }

    /// The most everyday class of input in which it is known to show.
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

    /// Where it stands, in a word: `new`, `known`, `unchanged`, `fixed` or `noted`.
    pub fn standing(&self) -> &'static str {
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

    /// Sets it apart from another finding with the same cause.
    pub fn take_another_id(&mut self) {
        self.id = Self::id_of(&self.id, &self.cause);
    }

    /// The id of a finding with `cause`, in the run whose key is `subjects`.
    pub fn id_of(subjects: &str, cause: &Cause) -> String {
        if cause.has_code() {
            return short_digest([subjects, &cause.code].into_iter());
        }
        let parts = [subjects, cause.op.name(), &cause.fault]
            .into_iter()
            .chain(cause.marks.iter().map(String::as_str));
        short_digest(parts)
    }
}

/// Twelve hexadecimal digits that stand for `parts`.
pub fn short_digest<'a>(parts: impl Iterator<Item = &'a str>) -> String {
    let digest =
        parts.fold(Sha256::new(), |hasher, part| hasher.chain_update(part).chain_update([0]));
    hex::encode(&digest.finalize()[..6])
}
