//! A card: the box that shows one finding on the HTML page. `templates/card.html` draws it.

use verdiff_corpus::{Op, Question};

use crate::text::{shown, visible};
use crate::words::{counted, depths_and_mode, thousands};
use crate::{Case, Finding, FindingKind};

/// Cut from the start of a title, because the card shows the answers right below it.
const REDUNDANT_TITLE_PREFIX: &str = "different answers, with ";

/// A part of a line that has one style. `templates/inline_text.html` gives each kind its tag.
pub(super) enum InlineText {
    Plain(String),
    /// The token that decides the answer. It is empty if the end or an implied token decides.
    DecidingToken(String),
    /// What stands between inputs: `on`, `among`.
    Separator(String),
    Answer(String),
    /// A token that a sentence quotes.
    Quoted(String),
}

pub(super) struct Card<'a> {
    pub finding: &'a Finding,
    /// The index of its run in the page's "Subjects" filter.
    pub run: usize,
    pub id: String,
    pub title: Vec<InlineText>,
    /// The inputs and then each subject's answer, with their labels.
    pub lines: Vec<(String, Vec<InlineText>)>,
    pub facts: Vec<(&'static str, Vec<InlineText>)>,
    /// Example cases besides the witness, with their labels.
    pub cases: Vec<(String, String)>,
    pub command: String,
}

impl<'a> Card<'a> {
    pub fn new(finding: &'a Finding, run: usize) -> Self {
        let facts = [
            ("Decided by", finding.decision()),
            ("Failure", finding.mishap.clone().unwrap_or_default()),
            ("Source", finding.claim.as_ref().map(|it| it.source.clone()).unwrap_or_default()),
            ("Note", finding.own_note().to_owned()),
            ("Upstream", finding.upstream.clone().unwrap_or_default()),
            (
                "Witness",
                if finding.confirmed { "" } else { "shown as first seen, not minimized" }.into(),
            ),
        ];
        let facts = facts.into_iter().filter(|(_, text)| !text.is_empty());
        let published = finding.published.iter().filter(|case| **case != finding.witness);
        let published = published.map(|case| ("Published case".into(), case.in_one_line()));
        let realistic = finding.realistic.iter().filter(|case| **case != finding.witness);
        let shown = finding.published.as_ref().or(finding.realistic.as_ref());
        let others = finding.examples.iter().filter(|case| shown != Some(case));
        Self {
            finding,
            run,
            id: visible(&finding.id).into_owned(),
            title: split_at_backticks(
                finding.summary().trim_start_matches(REDUNDANT_TITLE_PREFIX),
                finding,
            ),
            lines: input_and_answer_lines(finding),
            facts: facts.map(|(label, text)| (label, split_at_backticks(&text, finding))).collect(),
            cases: published
                .chain(realistic.map(|it| ("Realistic case".into(), it.in_one_line())))
                .chain(others.take(1).map(|it| ("Another case".into(), it.in_one_line())))
                .collect(),
            command: visible(&finding.reproduce).into_owned(),
        }
    }

    pub fn case_counts(&self) -> String {
        match (counted(self.finding.count, "case"), self.finding.published_count) {
            (all, 0) => all,
            (all, published) => format!("{all}, {} on published versions", thousands(published)),
        }
    }
}

/// Splits `text` into plain and quoted parts. It stays whole if a backtick may belong to an input.
fn split_at_backticks(text: &str, finding: &Finding) -> Vec<InlineText> {
    let text = visible(text);
    if text.matches('`').count() % 2 == 1
        || finding.witness.request.texts().any(|it| it.contains('`'))
    {
        return vec![InlineText::Plain(text.into_owned())];
    }
    let kinds = [InlineText::Plain, InlineText::Quoted].into_iter().cycle();
    text.split('`').zip(kinds).map(|(part, kind)| kind(part.to_owned())).collect()
}

fn input_and_answer_lines(finding: &Finding) -> Vec<(String, Vec<InlineText>)> {
    let case = &finding.witness;
    let is_comparison = |answer: &String| {
        finding.kind == FindingKind::Order
            && case.versions.len() == 2
            && ["<", "=", ">"].contains(&&**answer)
    };
    let answer = |(subject, answer): (&String, &String)| {
        let inlines = match is_comparison(answer) {
            true => comparison_line(finding, answer),
            false => vec![InlineText::Answer(case.in_words(answer))],
        };
        (visible(subject).into_owned(), inlines)
    };
    let input =
        (!case.answers.values().all(is_comparison)).then(|| ("Input".into(), input_line(finding)));
    input.into_iter().chain(case.answers.iter().map(answer)).collect()
}

fn comparison_line(finding: &Finding, sign: &str) -> Vec<InlineText> {
    let side = |place: usize| highlighted(&finding.witness.versions[place], span(finding, place));
    side(0).into_iter().chain([InlineText::Answer(format!(" {sign} "))]).chain(side(1)).collect()
}

fn input_line(finding: &Finding) -> Vec<InlineText> {
    let Case { request, constraints, .. } = &finding.witness;
    let mut inlines = Vec::new();
    for (place, text) in request.texts().enumerate() {
        let joint = match request.op() {
            _ if place == 0 => "",
            Op::Match if place == constraints.len() => " on ",
            Op::Resolve if place == constraints.len() => " among ",
            _ => "  ",
        };
        inlines.extend((place > 0).then(|| InlineText::Separator(joint.to_owned())));
        inlines.extend(highlighted(text, span(finding, place)));
    }
    if matches!(request, Question::Resolve(it) if it.available.as_ref().is_some_and(Vec::is_empty))
    {
        inlines.push(InlineText::Separator(" among nothing".to_owned()));
    }
    inlines.extend(
        depths_and_mode(request).into_iter().map(|it| InlineText::Separator(format!(" {it}"))),
    );
    inlines
}

fn span(finding: &Finding, place: usize) -> Option<(usize, usize)> {
    finding.spans.get(place).copied().flatten()
}

/// `text` with the bytes in `span` marked as the deciding token.
fn highlighted(text: &str, span: Option<(usize, usize)>) -> Vec<InlineText> {
    let parts = span.and_then(|(start, end)| {
        Some([text.get(..start)?, text.get(start..end)?, text.get(end..)?])
    });
    let Some([before, token, after]) = parts.map(|parts| parts.map(visible)) else {
        return vec![InlineText::Plain(shown(text).into_owned())];
    };
    let quote = if shown(text) == visible(text) { "" } else { "\"" };
    vec![
        InlineText::Plain(format!("{quote}{before}")),
        InlineText::DecidingToken(token.into_owned()),
        InlineText::Plain(format!("{after}{quote}")),
    ]
}
