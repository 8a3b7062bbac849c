//! Sorts the disagreements of two tools by the rule that each applies.
//!
//! `diff` knows nothing of a subject's rules, and takes whatever shrinks to one witness for one
//! fault. Two tools differ nearly everywhere, so most of their cases would shrink to the same few.

use std::cmp::Reverse;

use indexmap::IndexMap;
use verdiff_core::{Admission, Scheme};
use verdiff_corpus::{Op, Question};
use verdiff_oracles::protocol::Answer;
use verdiff_oracles::subject::Subject;
use verdiff_oracles::{Error, interrupt};
use verdiff_reports::text::shell_word;
use verdiff_reports::{Case, Finding, Report, Run, Section};

use super::Survey;
use super::comparison::Comparison;
use crate::minimize::minimize;
use crate::{Observation, Witness};

/// The rule that each tool applies to a case. A constraint that accepts a version has none.
type Rules = (Op, [Option<&'static str>; 2]);

struct Group {
    count: u64,
    smallest: Question,
    published_count: u64,
    published: Option<Question>,
}

struct Tools<'a> {
    schemes: &'a [Scheme; 2],
    subjects: [Box<dyn Subject>; 2],
}

pub(super) fn disagreements(
    survey: &Survey,
    schemes: &[Scheme; 2],
    report: &mut Report,
) -> Result<(), Error> {
    let start = |scheme| survey.subject(scheme)?.start(&survey.settings);
    let mut tools = Tools { schemes, subjects: [start(&schemes[0])?, start(&schemes[1])?] };
    let comparison = Comparison::of_tools(schemes, survey);
    let mut run = Run::new(tools.subjects.iter().map(|tool| tool.name()).collect(), schemes);
    (run.section, run.published) = (Some(Section::Tools), comparison.overlap(&mut tools.subjects)?);

    // Old witnesses are put again, so that chance never fixes a finding.
    let old = survey.baseline.iter().flat_map(|baseline| baseline.of(&run.key()));
    let old = old.map(|it| &it.witness.request).filter(|it| comparison.ops.contains(&it.op()));
    let others = comparison.generated.iter().chain(old.collect::<Vec<_>>()).map(|it| (it, false));
    let mut groups = IndexMap::<Rules, Group>::new();
    for (question, is_published) in comparison.published.iter().map(|it| (it, true)).chain(others) {
        for case in tools.differing(question, &mut run)? {
            let new =
                || Group { count: 0, smallest: case.clone(), published_count: 0, published: None };
            groups.entry(tools.rules(&case)).or_insert_with(new).add(case, is_published);
        }
    }

    groups
        .sort_by_key(|(op, _), group| (Reverse(group.published_count), *op, Reverse(group.count)));
    report.runs.push(run.clone());
    let mut findings = Vec::new();
    for (rules, group) in groups {
        let witness = tools.witness(rules, group)?;
        // The cause names the rules of both, where the reason has only that of the first.
        let mut finding = Finding { rule: None, ..witness.into_finding(&run, None) };
        finding.reproduce = match_commands(&finding, schemes).unwrap_or(finding.reproduce);
        findings.push(finding);
    }
    findings.sort_by_key(Finding::class);
    report.findings.append(&mut findings);
    Ok(())
}

impl Group {
    fn add(&mut self, case: Question, is_published: bool) {
        let size =
            |case: &Question| (!is_everyday(case), case.texts().map(str::len).sum::<usize>());
        self.count += 1;
        self.published_count += u64::from(is_published);
        if is_published && self.published.as_ref().is_none_or(|least| size(&case) < size(least)) {
            self.published = Some(case.clone());
        }
        if size(&case) < size(&self.smallest) {
            self.smallest = case;
        }
    }
}

impl Tools<'_> {
    /// The cases of `question` that the tools answer differently; each pair of versions once.
    fn differing(&mut self, question: &Question, run: &mut Run) -> Result<Vec<Question>, Error> {
        let (op, (height, width)) = (question.op(), question.shape());
        let [Answer::Matrix(first), Answer::Matrix(second)] = self.answers(question)? else {
            run.tally[op].skipped += question.cases();
            return Ok(Vec::new());
        };
        let mut cases = Vec::new();
        for row in 0..height {
            let columns = if op == Op::Order { row + 1..width } else { 0..width };
            run.tally[op].checked += columns.len() as u64;
            let differs = |column: &usize| first.at(row, *column) != second.at(row, *column);
            cases.extend(columns.filter(differs).map(|column| question.cell(row, column)));
        }
        run.tally[op].diverged += cases.len() as u64;
        Ok(cases)
    }

    fn rules(&self, case: &Question) -> Rules {
        let rule = |scheme: &Scheme| match (case.constraints(), case.versions()) {
            ([], [left, right]) => scheme.explain(left, right).map(|it| Some(it.decision.rule)),
            ([constraint], [version]) => scheme.admit(constraint, version).map(|it| match it {
                Admission::Rejected { rule, .. } => Some(rule),
                _ => None,
            }),
            _ => Ok(None),
        };
        (case.op(), self.schemes.each_ref().map(|it| rule(it).unwrap_or(Some("it has no answer"))))
    }

    fn witness(&mut self, rules: Rules, group: Group) -> Result<Witness, Error> {
        let was_everyday = is_everyday(&group.smallest);
        // An error here comes again when the witness is put once more.
        let smallest = minimize(group.smallest, |case| {
            (is_everyday(case) || !was_everyday)
                && self.rules(case) == rules
                && self.answers(case).is_ok_and(|[one, other]| one.brief() != other.brief())
        });
        let marks = self.schemes.iter().zip(rules.1);
        let marks =
            marks.filter_map(|(scheme, rule)| Some(format!("“{}” in {}", rule?, scheme.name())));
        let observation = self.observation(smallest)?;
        // The first scheme marks the deciding tokens, and one that sees a tie has none.
        let is_tie = observation.answers[0].1 == "=";
        let mut witness =
            Witness::sighted(observation, marks, &self.schemes[usize::from(is_tie)..]);
        witness.count = group.count;
        if let Some(case) = group.published {
            witness.published = Some(self.observation(case)?);
            witness.published_count = group.published_count;
        }
        Ok(witness)
    }

    fn observation(&mut self, case: Question) -> Result<Observation, Error> {
        let answers = self.answers(&case)?.map(|answer| answer.brief());
        Ok(Observation {
            case,
            answers: self.subjects.iter().map(|it| it.name()).zip(answers).collect(),
        })
    }

    fn answers(&mut self, question: &Question) -> Result<[Answer; 2], Error> {
        interrupt::check()?;
        self.subjects.iter_mut().for_each(|subject| subject.post(question));
        Ok([self.subjects[0].answer(question)?, self.subjects[1].answer(question)?])
    }
}

/// `diff --case` would shrink a case of membership on, past the rule that it stands for.
fn match_commands(finding: &Finding, schemes: &[Scheme; 2]) -> Option<String> {
    let Case { constraints, versions, .. } = &finding.witness;
    let ([constraint], [version]) = (&constraints[..], &versions[..]) else { return None };
    let is_plain = |text: &str| text.bytes().all(|byte| (b' '..=b'~').contains(&byte));
    let inputs = format!("{} {}", shell_word(constraint), shell_word(version));
    let commands =
        schemes.each_ref().map(|it| format!("verdiff match --explain -s {it} -- {inputs}"));
    is_plain(&inputs).then(|| commands.join("; "))
}

/// `1.0` against `1` tells a reader more than `.` against `0`.
fn is_everyday(case: &Question) -> bool {
    let looks_real = |version: &String| {
        version.starts_with(|c: char| c.is_ascii_digit())
            && version.ends_with(|c: char| c.is_ascii_alphanumeric())
            && version.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-+_".contains(&byte))
    };
    case.versions().iter().all(looks_real)
}
