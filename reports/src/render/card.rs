//! One finding as the page shows it.

use verdiff_corpus::{Op, Question};

use crate::text::{shown, visible};
use crate::words::{conditions, counted, thousands};
use crate::{Case, Finding, FindingKind};

/// A title can do without this, because the answers stand right below it.
const USUAL_FAULT: &str = "different answers, with ";

/// A stretch of a line of inputs.
pub(super) enum Piece {
    Text(String),
    /// The deciding token; empty where the end or an implied token decides.
    Deciding(String),
    /// What stands between inputs: `on`, `among`.
    Joint(String),
    Answer(String),
    /// A token that a sentence quotes.
    Quoted(String),
}

pub(super) struct Card<'a> {
    pub finding: &'a Finding,
    /// The place of its subjects in the page's list of runs.
    pub run: usize,
    pub id: String,
    pub title: Vec<Piece>,
    /// The inputs and then each subject's answer, with their labels.
    pub lines: Vec<(String, Vec<Piece>)>,
    pub facts: Vec<(&'static str, Vec<Piece>)>,
    /// Cases, each with what kind of case it is.
    pub cases: Vec<(String, String)>,
    pub command: String,
}

impl<'a> Card<'a> {
    pub fn new(finding: &'a Finding, run: usize) -> Self {
        let facts = [
            ("Decided by", finding.decision()),
            ("Came", finding.mishap.clone().unwrap_or_default()),
            ("Source", finding.claim.as_ref().map(|it| it.source.clone()).unwrap_or_default()),
            ("Note", finding.own_note().to_owned()),
            ("Upstream", finding.upstream.clone().unwrap_or_default()),
            ("Witness", if finding.confirmed { "" } else { "as first seen, not shrunk" }.into()),
        ];
        let facts = facts.into_iter().filter(|(_, text)| !text.is_empty());
        let published = finding.published.iter().filter(|case| **case != finding.witness);
        let published = published.map(|case| ("Published".into(), case.in_one_line()));
        let realistic = finding.realistic.iter().filter(|case| **case != finding.witness);
        let shown = finding.published.as_ref().or(finding.realistic.as_ref());
        let others = finding.examples.iter().filter(|case| shown != Some(case));
        Self {
            finding,
            run,
            id: visible(&finding.id).into_owned(),
            title: sentence(finding.summary().trim_start_matches(USUAL_FAULT), finding),
            lines: lines(finding),
            facts: facts.map(|(label, text)| (label, sentence(&text, finding))).collect(),
            cases: published
                .chain(realistic.map(|it| ("Realistic".into(), it.in_one_line())))
                .chain(others.take(1).map(|it| ("Also".into(), it.in_one_line())))
                .collect(),
            command: visible(&finding.reproduce).into_owned(),
        }
    }

    pub fn covers(&self) -> String {
        match (counted(self.finding.count, "case"), self.finding.published_count) {
            (all, 0) => all,
            (all, published) => format!("{all}, {} published", thousands(published)),
        }
    }
}

/// `text` with what it has in backticks set apart, unless the inputs have backticks of their own.
fn sentence(text: &str, finding: &Finding) -> Vec<Piece> {
    let text = visible(text);
    if text.matches('`').count() % 2 == 1
        || finding.witness.request.texts().any(|it| it.contains('`'))
    {
        return vec![Piece::Text(text.into_owned())];
    }
    let kinds = [Piece::Text, Piece::Quoted].into_iter().cycle();
    text.split('`').zip(kinds).map(|(part, kind)| kind(part.to_owned())).collect()
}

fn lines(finding: &Finding) -> Vec<(String, Vec<Piece>)> {
    let case = &finding.witness;
    let is_comparison = |answer: &String| {
        finding.kind == FindingKind::Order
            && case.versions.len() == 2
            && ["<", "=", ">"].contains(&&**answer)
    };
    let answer = |(subject, answer): (&String, &String)| {
        let pieces = match is_comparison(answer) {
            true => comparison(finding, answer),
            false => vec![Piece::Answer(case.in_words(answer))],
        };
        (visible(subject).into_owned(), pieces)
    };
    let input =
        (!case.answers.values().all(is_comparison)).then(|| ("Input".into(), input(finding)));
    input.into_iter().chain(case.answers.iter().map(answer)).collect()
}

fn comparison(finding: &Finding, sign: &str) -> Vec<Piece> {
    let side = |place: usize| marked(&finding.witness.versions[place], span(finding, place));
    side(0).into_iter().chain([Piece::Answer(format!(" {sign} "))]).chain(side(1)).collect()
}

fn input(finding: &Finding) -> Vec<Piece> {
    let Case { request, constraints, .. } = &finding.witness;
    let mut pieces = Vec::new();
    for (place, text) in request.texts().enumerate() {
        let joint = match request.op() {
            _ if place == 0 => "",
            Op::Match if place == constraints.len() => " on ",
            Op::Resolve if place == constraints.len() => " among ",
            _ => "  ",
        };
        pieces.extend((place > 0).then(|| Piece::Joint(joint.to_owned())));
        pieces.extend(marked(text, span(finding, place)));
    }
    if matches!(request, Question::Resolve(it) if it.available.as_ref().is_some_and(Vec::is_empty))
    {
        pieces.push(Piece::Joint(" among nothing".to_owned()));
    }
    pieces.extend(conditions(request).into_iter().map(|it| Piece::Joint(format!(" {it}"))));
    pieces
}

fn span(finding: &Finding, place: usize) -> Option<(usize, usize)> {
    finding.spans.get(place).copied().flatten()
}

fn marked(text: &str, span: Option<(usize, usize)>) -> Vec<Piece> {
    let parts = span.and_then(|(start, end)| {
        Some([text.get(..start)?, text.get(start..end)?, text.get(end..)?])
    });
    let Some([before, token, after]) = parts.map(|parts| parts.map(visible)) else {
        return vec![Piece::Text(shown(text).into_owned())];
    };
    let quote = if shown(text) == visible(text) { "" } else { "\"" };
    vec![
        Piece::Text(format!("{quote}{before}")),
        Piece::Deciding(token.into_owned()),
        Piece::Text(format!("{after}{quote}")),
    ]
}
