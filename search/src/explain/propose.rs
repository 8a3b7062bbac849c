//! Lists the hypotheses that might explain a minimal case. None of them is tested here.

use std::cmp::Reverse;
use std::ops::Range;

use verdiff_core::Scheme;
use verdiff_corpus::Question;
use verdiff_corpus::lexeme::LexemeKind;

use super::hypothesis::edit::{Edit, Effect};
use super::hypothesis::model::Model;
use super::hypothesis::normalization::Normalization;
use super::hypothesis::pattern::{Atom, is_blank};
use super::hypothesis::policy::Policy;
use super::hypothesis::rewriter::bound_spans;
use super::hypothesis::rule_change::RuleChange;
use super::hypothesis::{Hypothesis, RewriteTarget, TextChange};
use super::relatives::nearby_versions;
use super::site::Site;
use crate::context::Context;
use crate::tokens::tokens;

/// A text with more tokens gets no edits, since the number of spans grows with the square of this.
const MOST_TOKENS: usize = 24;
/// A longer text gets no edits: it fails because of its size, and would not fit in a title.
const MOST_BYTES: usize = 80;
const SEPARATORS: [&str; 3] = ["-", ".", "+"];
/// What a parser may mistake an operator or a space for, besides the scheme's own operators.
const NOTATION: [&str; 12] = [" ", ",", "=", "==", ">=", "<=", "^", "~", "||", "*", "[", "]"];

/// The hypotheses that need no pattern: quirks, changed rules and policies.
pub(super) fn of_case(case: &Question, model: &Model) -> Vec<Hypothesis> {
    let scheme = model.scheme(case.op());
    let mut all: Vec<_> = scheme.quirks().into_iter().map(Hypothesis::Quirk).collect();
    match model.read(case).as_deref() {
        Some(Question::Resolve(request)) => {
            all.extend(Policy::of(request).into_iter().map(Hypothesis::Policy))
        }
        Some(read) => all.extend(RuleChange::of(scheme, read).into_iter().map(Hypothesis::Rule)),
        None => {}
    }
    all
}

/// One way to misread one site. It is not known yet which other texts are misread in that way.
pub(super) struct Misreading {
    /// What the site is read as: `1.2` for `v1.2`, say.
    pub reading: String,
    kind: MisreadingKind,
}

enum MisreadingKind {
    Whole(Normalization),
    Span(Range<usize>, Effect),
}

impl Misreading {
    pub fn is_unknown_word(&self) -> bool {
        matches!(self.kind, MisreadingKind::Span(_, Effect::Unknown))
    }

    /// The misreading as a change. An edit starts out matching only the very text of `site`.
    pub fn change(&self, site: &Site) -> TextChange {
        match &self.kind {
            MisreadingKind::Whole(normalization) => {
                TextChange::Normalization(normalization.clone())
            }
            MisreadingKind::Span(span, effect) => {
                TextChange::Edit(Edit::exact(&site.text, span.clone(), effect.clone()))
            }
        }
    }
}

/// The ways to misread `site`, the likeliest first.
pub(super) fn misreadings(site: &Site, context: &Context) -> Vec<Misreading> {
    let is_constraint = site.target == RewriteTarget::Constraints;
    let suits = |it: &Normalization| match it {
        Normalization::Trim(_) | Normalization::DropBlanks(_) => true,
        Normalization::LowerCase | Normalization::UnicodeLowerCase => true,
        Normalization::KeepClauses(..) => is_constraint,
        Normalization::PadParts(_) => {
            !is_constraint && context.reference().check_version(&site.text).is_err()
        }
        _ => !is_constraint,
    };
    let whole = |it: Normalization| {
        Some(Misreading { reading: it.apply(&site.text)?, kind: MisreadingKind::Whole(it) })
    };
    let mut all: Vec<_> =
        Normalization::of(&site.text).into_iter().filter(suits).filter_map(whole).collect();

    let tokens = tokens(&site.text);
    if tokens.len() <= MOST_TOKENS && site.text.len() <= MOST_BYTES {
        for (span, effect) in edits(&tokens, is_constraint, context) {
            let [before, inside, after] =
                [0..span.start, span.clone(), span.end..tokens.len()].map(|it| tokens[it].concat());
            let reading = [before, effect.on(&inside), after].concat();
            // If `1--1` ties with `1-1`, the first is read as the second, and not the other way
            // round.
            let adds_no_empty_part =
                is_constraint || empty_parts(&reading) <= empty_parts(&site.text);
            let misreading = Misreading { reading, kind: MisreadingKind::Span(span, effect) };
            all.extend(
                (misreading.reading != site.text && adds_no_empty_part).then_some(misreading),
            );
        }
    }
    all
}

/// How many empty parts a version has.
fn empty_parts(version: &str) -> usize {
    version.split(['.', '-', '+']).filter(|part| part.is_empty()).count()
}

/// Whether dropping `span` joins two numbers, or moves a later number to the front of a bound. The
/// result may give the right answer by chance, but no parser reads a constraint in that way.
fn garbles(tokens: &[&str], span: &Range<usize>) -> bool {
    let is_number =
        |at: usize| tokens.get(at).is_some_and(|it| LexemeKind::of(it) == LexemeKind::Number);
    let loses_leading_parts = is_number(span.start)
        && span.clone().all(|at| is_number(at) || SEPARATORS.contains(&tokens[at]));
    is_number(span.end) && (is_number(span.start.wrapping_sub(1)) || loses_leading_parts)
}

/// Every span of `tokens` with each effect that is worth trying on it, the likeliest first.
fn edits(tokens: &[&str], is_constraint: bool, context: &Context) -> Vec<(Range<usize>, Effect)> {
    let (count, mut all) = (tokens.len(), Vec::new());
    let mut add = |span: Range<usize>, with: &str| all.push((span, Effect::Replace(with.into())));
    let is_symbol = |at: &usize| LexemeKind::of(tokens[*at]) == LexemeKind::Symbol;
    let words = || (0..count).filter(|at| LexemeKind::of(tokens[*at]) == LexemeKind::Word);

    let mut spans: Vec<_> =
        (0..count).flat_map(|from| (from + 1..=count).map(move |to| from..to)).collect();
    // Prefer dropping `-jre` from `1-jre` to dropping `jre`, even if both give the same answer.
    let leaves_separator = |span: &Range<usize>| {
        let is_separator = |at: usize| tokens.get(at).is_none_or(|it| SEPARATORS.contains(it));
        is_separator(span.start.wrapping_sub(1)) && is_separator(span.end)
    };
    spans.sort_by_key(|span| (leaves_separator(span), span.len(), count - span.end));
    let may_be_lost =
        |span: &&Range<usize>| span.len() < count && !(is_constraint && garbles(tokens, span));
    spans.iter().filter(may_be_lost).for_each(|span| add(span.clone(), ""));

    for at in words().filter(|_| !is_constraint) {
        context.keywords().chain(&["1", "."]).for_each(|word| add(at..at + 1, word));
        // The `p` of `2.0.0-p648` may be taken for a dot.
        (at > 0 && is_symbol(&(at - 1))).then(|| add(at - 1..at + 1, "."));
    }
    let notation = || {
        context
            .operators
            .iter()
            .chain(&NOTATION)
            .filter(|it| is_constraint && !it.contains(char::is_alphabetic))
    };
    for at in (0..count).filter(is_symbol) {
        let separators = SEPARATORS.iter().filter(|_| !is_constraint);
        separators.chain(notation()).for_each(|it| add(at..at + 1, it));
        let is_digit = tokens[at].starts_with(char::is_numeric);
        (0..10).filter(|_| is_digit).for_each(|digit| add(at..at + 1, &digit.to_string()));
    }
    for span in spans.iter().filter(|span| is_constraint && span.len() <= 3) {
        let is_operator = span.len() > 1 && span.clone().all(|at| is_symbol(&at));
        let is_word = span.len() == 1 && LexemeKind::of(tokens[span.start]) == LexemeKind::Word;
        notation().filter(|_| is_operator || is_word).for_each(|it| add(span.clone(), it));
    }
    for at in 0..=count {
        let is_glued =
            !is_constraint && (1..count).contains(&at) && !is_symbol(&(at - 1)) && !is_symbol(&at);
        SEPARATORS[..2].iter().filter(|_| is_glued).for_each(|it| add(at..at, it));
        // Insertions in a constraint: an implied operator, a separator between two clauses, or a
        // missing bound.
        let starts_clause = at < count
            && (at == 0
                || (is_symbol(&at) && !is_symbol(&(at - 1)) && !SEPARATORS.contains(&tokens[at])));
        let gaps = if at == 0 { &NOTATION[2..] } else { &NOTATION[..2] };
        gaps.iter().filter(|_| is_constraint && starts_clause).for_each(|it| add(at..at, it));
        if is_constraint
            && (1..count).contains(&at)
            && is_symbol(&(at - 1))
            && [tokens[at - 1], tokens[at]].contains(&",")
            && is_symbol(&at)
        {
            add(at..at, "0");
            add(at - 1..at, "[0");
        }
    }
    if !is_constraint && context.reference().check_version(&tokens.concat()).is_err() {
        add(count..count, ".0");
    }
    for from in (1..count).rev().filter(|at| !is_constraint && is_symbol(at)) {
        context.keywords().for_each(|word| add(from..count, &format!("-{word}")));
        add(from..count, ".1");
    }
    let known = words().filter(|at| context.keyword_index(tokens[*at]).is_some());
    // In a constraint, insertions come first: they keep all that is written, and so assume the
    // least.
    all.sort_by_key(|(span, _)| is_constraint && !span.is_empty());
    known.map(|at| (at..at + 1, Effect::Unknown)).chain(all).collect()
}

/// For each token of `site`, an edit that blames the refusal on that token, the likeliest first.
pub(super) fn refusals(site: &Site, scheme: &Scheme) -> Vec<Edit> {
    let tokens = tokens(&site.text);
    let bounds = bound_spans(&site.text).flat_map(|span| nearby_versions(&site.text[span], scheme));
    let versions: Vec<_> = bounds.chain(nearby_versions("1.1.1", scheme)).collect();
    let meaning = |text: &str| match site.target {
        RewriteTarget::Versions => {
            versions.iter().filter_map(|it| Some(scheme.compare(text, it).ok()?.into())).collect()
        }
        _ => scheme.match_matrix(&[site.filled_with(text)], &versions).cells().to_vec(),
    };
    let (meant, is_plain) = (meaning(&site.text), |token: &str| {
        token == "." || (token.len() == 1 && Atom::Number.matches(token))
    });
    let mut places: Vec<_> = (0..tokens.len())
        .filter(|_| tokens.len() <= MOST_TOKENS && site.text.len() <= MOST_BYTES)
        .collect();
    // A stricter parser probably refuses a token that the reference merely tolerates, which is one
    // that can be dropped without changing the meaning.
    places.sort_by_cached_key(|at| {
        let is_needed = meaning(&[&tokens[..*at], &tokens[at + 1..]].concat().concat()) != meant;
        let is_notation = tokens[*at].starts_with(|c: char| c.is_ascii_punctuation());
        let is_gap = tokens[*at].starts_with(is_blank);
        (
            tokens[*at].bytes().all(|byte| byte.is_ascii_graphic() || byte == b' '),
            is_plain(tokens[*at]),
            is_needed,
            is_gap == is_needed,
            is_notation == is_needed,
            Reverse(*at),
        )
    });
    places.into_iter().map(|at| Edit::exact(&site.text, at..at + 1, Effect::Refuse)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{case, context};

    #[test]
    fn takes_its_parameters_from_the_witness() {
        for (written, reading) in [
            ("v1.2 vs 1", "1.2"),
            ("1-zzyzx vs 1", "1-rc"),
            ("1.1.1.1.2 vs 1", "1.1.1.1"),
            ("4294967297 vs 1", "1"),
            ("1_2 vs 1", "1-2"),
            ("[1,2) on 2", "[1,2]"),
        ] {
            let sites = Site::all(&case(written));
            let of_site = |site: &Site| misreadings(site, &context("maven"));
            assert!(sites.iter().flat_map(of_site).any(|it| it.reading == reading), "{written}");
        }
    }

    #[test]
    fn blames_a_refusal_on_what_the_reference_merely_tolerates() {
        for (written, blamed) in
            [("~=1 on 1.0.0", "="), ("> =1 on 1.0.0", " "), ("1.1.1* on 1.1.1", "*")]
        {
            let sites = Site::all(&case(written));
            let site = sites.iter().find(|it| it.target == RewriteTarget::Constraints).unwrap();
            assert_eq!(refusals(site, &"npm".parse().unwrap())[0].span_text(), blamed);
        }
    }
}
