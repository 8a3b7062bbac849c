//! The questions on which two tools, or two releases of one, are compared.

use verdiff_core::Scheme;
use verdiff_corpus::{
    AllowedInputs, Ecosystem, Entropy, Generator, Limits, Op, Question, QuestionSource,
};
use verdiff_oracles::protocol::Answer;
use verdiff_oracles::subject::Subject;
use verdiff_oracles::{Error, interrupt};
use verdiff_reports::PublishedAgreement;

use super::ReportPlan;
use crate::{Budget, Plan};

/// Published versions are compared in groups of this many neighbours. Distant versions differ in
/// their first number, so comparing them shows little.
const NEIGHBOURS: usize = 32;
const MATRIX_SIZE: usize = 32;
/// The share of the cases that order, match and resolve get, in thousandths.
const SHARES: [u64; 3] = [750, 249, 1];

pub(super) struct Comparison {
    pub ops: Vec<Op>,
    pub published: Vec<Question>,
    pub generated: Vec<Question>,
}

impl Comparison {
    /// Compares releases on any input, since it is a change too if one refuses what the next
    /// accepts.
    pub fn of_releases(schemes: &[Scheme], report_plan: &ReportPlan) -> Self {
        Self::new(schemes, report_plan, |op| {
            schemes.iter().all(|release| op.is_supported_by(release))
        })
    }

    /// Compares tools only on inputs that both accept. That npm refuses `1.0.Final` is no
    /// disagreement with Maven.
    pub fn of_tools(schemes: &[Scheme], report_plan: &ReportPlan) -> Self {
        let mut comparison = Self::new(schemes, report_plan, |op| Self::suits_tools(op, schemes));
        for question in &mut comparison.generated {
            let constraints = question.constraints().len();
            *question = question.map_texts(|at, text| {
                let accepts = |scheme: &Scheme| match at < constraints {
                    true => scheme.is_hard(text).is_ok(),
                    false => scheme.check_version(text).is_ok(),
                };
                schemes.iter().all(accepts).then(|| text.to_owned())
            });
        }
        comparison.generated.retain(|question| question.cases() > 0);
        comparison
    }

    /// Whether two tools can be compared in `op`. A match needs a notation that they share.
    /// Resolutions are never compared, since each tool has its own modes.
    pub fn suits_tools(op: Op, schemes: &[Scheme]) -> bool {
        let has_constraints = schemes.iter().all(|tool| tool.abilities().constraints);
        let notation = |tool| match Ecosystem::of(tool) {
            Ecosystem::Ruby | Ecosystem::Rust | Ecosystem::Dart => Ecosystem::Npm,
            other => other,
        };
        let is_shared = schemes.iter().all(|tool| notation(tool) == notation(&schemes[0]));
        op == Op::Order || (op == Op::Match && has_constraints && is_shared)
    }

    fn new(schemes: &[Scheme], report_plan: &ReportPlan, suits: impl Fn(Op) -> bool) -> Self {
        let ops: Vec<_> =
            Op::ALL.into_iter().filter(|op| report_plan.ops.contains(op) && suits(*op)).collect();
        let published = if ops.contains(&Op::Order) { published(schemes) } else { Vec::new() };
        let mut generated = Vec::new();
        let inputs = AllowedInputs::new(schemes, &Limits::NONE);
        for (side, scheme) in (0..).zip(schemes) {
            let (edges, source) =
                (Generator::new(scheme).fixed_questions(), QuestionSource::new(scheme, &inputs));
            generated.extend(edges.into_iter().filter(|it| ops.contains(&it.op())));
            for &op in &ops {
                let mut entropy = Entropy::new(report_plan.seed, 2 * op as u64 + side);
                let cases_each = if op == Op::Resolve { 1 } else { MATRIX_SIZE.pow(2) as u64 };
                let cases = report_plan.cases.saturating_mul(SHARES[op as usize]) / 1000;
                generated.extend(
                    (0..cases.div_ceil(schemes.len() as u64 * cases_each)).filter_map(|_| {
                        source.question(&mut entropy.draw(2 * MATRIX_SIZE), op, MATRIX_SIZE, &[])
                    }),
                );
            }
        }
        Self { ops, published, generated }
    }

    /// How far the subjects agree on published versions, if those are among the questions.
    pub fn overlap(
        &self,
        subjects: &mut [Box<dyn Subject>; 2],
    ) -> Result<Option<PublishedAgreement>, Error> {
        let mut overlap = PublishedAgreement::default();
        for question in &self.published {
            interrupt::check()?;
            let answers = [subjects[0].answer(question)?, subjects[1].answer(question)?];
            let [Answer::Matrix(first), Answer::Matrix(second)] = answers else { continue };
            overlap.versions += first.height() as u64;
            for row in 0..first.height() {
                let cells = first.row(row).iter().zip(second.row(row)).take(row);
                overlap.pairs += row as u64;
                overlap.differing += cells.filter(|(one, other)| one != other).count() as u64;
            }
        }
        Ok((!self.published.is_empty()).then_some(overlap))
    }

    pub fn into_plan(mut self, seed: u64) -> Plan {
        self.published.append(&mut self.generated);
        let mut plan = Plan::new(seed, Budget::Questions(self.published));
        plan.ops = self.ops;
        plan
    }
}

/// Order questions on the published versions of either scheme that both accept, in groups of
/// neighbours.
fn published(schemes: &[Scheme]) -> Vec<Question> {
    let mut versions: Vec<_> =
        schemes.iter().flat_map(|scheme| Ecosystem::of(scheme).published()).copied().collect();
    versions.sort();
    versions.dedup();
    versions.retain(|version| schemes.iter().all(|scheme| scheme.check_version(version).is_ok()));
    let question =
        |group: &[&str]| Question::Order { versions: group.iter().map(|&it| it.into()).collect() };
    versions.chunks(NEIGHBOURS).map(question).collect()
}
