//! Turns a witness into a finding.

use indexmap::IndexMap;
use verdiff_core::rule_code;
use verdiff_corpus::{Class, Op};
use verdiff_reports::{Case, Finding, FindingKind, KnownFinding, Run};

use super::reproduce;
use crate::{Observation, Witness};

impl From<Observation> for Case {
    fn from(Observation { case, answers: named }: Observation) -> Self {
        let mut answers = IndexMap::new();
        for (name, answer) in named {
            // A subject that is not deterministic can disagree with a second copy of itself.
            let name = if answers.contains_key(&name) { name + " (again)" } else { name };
            answers.insert(name, answer);
        }
        Self {
            versions: case.versions().to_vec(),
            constraints: case.constraints().to_vec(),
            answers,
            request: case,
        }
    }
}

impl Witness {
    pub(super) fn into_finding(self, run: &Run, known: Option<&KnownFinding>) -> Finding {
        let kind = match (self.law, self.cause.op) {
            (Some(_), _) => FindingKind::Law,
            (None, Op::Order) => FindingKind::Order,
            (None, Op::Match) => FindingKind::Match,
            (None, Op::Resolve) => FindingKind::Resolve,
        };
        let class = self.class();
        let mut finding = Finding {
            id: Finding::id_of(&run.key(), &self.cause),
            former_ids: Vec::new(),
            kind,
            law: self.law.map(|law| law.name().to_owned()),
            reproduce: reproduce::command(&self, run),
            witness: self.smallest.into(),
            count: self.count,
            known: known.is_some(),
            status: None,
            section: run.section,
            job: run.job,
            subjects: run.subjects.clone(),
            cause: self.cause,
            confirmed: self.confirmed,
            decided_by: self.reason.tokens,
            rule_code: self.reason.rule.as_deref().and_then(rule_code).map(str::to_owned),
            rule: self.reason.rule,
            spans: self
                .reason
                .spans
                .into_iter()
                .map(|span| span.map(|span| (span.start, span.end)))
                .collect(),
            mishap: self.mishap,
            published_count: self.published_count,
            published: self.published.map(Case::from),
            class: Some(class),
            realistic: self.realistic.filter(|_| class == Class::Realistic).map(Case::from),
            examples: self.examples.into_iter().map(Case::from).collect(),
            note: String::new(),
            upstream: known.and_then(|known| known.upstream.clone()),
            claim: None,
            is_unlisted: false,
        };
        if let Some(known) = known {
            finding.note =
                if known.has_own_note() { known.note.clone() } else { finding.summary() };
        }
        finding
    }
}
