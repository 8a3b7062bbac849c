//! What every stage knows about a run: its schemes, their keywords and operators, and the allowed
//! inputs. It can also say which rule and which tokens decide a case.

use std::ops::Range;

use verdiff_core::{Admission, Error, ParseError, Scheme};
use verdiff_corpus::lexeme::{self, LexemeKind};
use verdiff_corpus::{AllowedInputs, Class, Generator, Limits, Op, Question};

/// What decided a case.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reason {
    /// The deciding tokens, such as "`cr` against `rc`". Empty if none can be named.
    pub tokens: String,
    /// The rule that the core applies there.
    pub rule: Option<String>,
    /// The deciding bytes of each of the case's texts, constraints first.
    pub spans: Vec<Option<Range<usize>>>,
}

/// The schemes of a run, and what is derived from them.
pub(crate) struct Context {
    /// The first is the [reference](Self::reference).
    pub schemes: Vec<Scheme>,
    /// The scheme of the second subject, if the core models that too.
    pub second_scheme: Option<Scheme>,
    /// The operators and brackets that the reference's constraints are written with.
    pub operators: &'static [&'static str],
    keywords: Vec<&'static str>,
    pub inputs: AllowedInputs,
}

impl Context {
    pub fn new(schemes: &[Scheme], limits: &Limits) -> Self {
        let mut keywords: Vec<_> =
            schemes.iter().flat_map(|it| Generator::new(it).keywords()).copied().collect();
        keywords.sort_unstable();
        keywords.dedup();
        let operators = schemes.first().map_or(&[][..], |it| Generator::new(it).operators());
        Self {
            schemes: schemes.to_vec(),
            second_scheme: None,
            operators,
            keywords,
            inputs: AllowedInputs::new(schemes, limits),
        }
    }

    pub fn class(&self, case: &Question) -> Class {
        self.inputs.classifier.of(case)
    }

    /// The index of `lexeme` among the schemes' keywords, ignoring case, if it is one.
    pub fn keyword_index(&self, lexeme: &str) -> Option<usize> {
        let is_word = LexemeKind::of(lexeme) == LexemeKind::Word;
        is_word.then(|| {
            self.keywords.iter().position(|keyword| keyword.eq_ignore_ascii_case(lexeme))
        })?
    }

    /// The keywords that consist of letters only.
    pub fn keywords(&self) -> impl Iterator<Item = &&'static str> {
        self.keywords.iter().filter(|word| word.bytes().all(|byte| byte.is_ascii_alphabetic()))
    }

    /// Sets `second_scheme` if the names in `subjects` are exactly those of the schemes, each with
    /// or without `real:`.
    #[must_use]
    pub fn with_subjects(self, subjects: &[String]) -> Self {
        let names = subjects.iter().map(|name| name.strip_prefix("real:").unwrap_or(name));
        let are_its_schemes = names.eq(self.schemes.iter().map(Scheme::to_string));
        Self { second_scheme: self.schemes.get(1).filter(|_| are_its_schemes).cloned(), ..self }
    }

    /// The second scheme, if it is another tool and not another release of the reference's tool.
    pub fn other_tool(&self) -> Option<&Scheme> {
        self.second_scheme
            .as_ref()
            .filter(|second_scheme| second_scheme.name() != self.reference().name())
    }

    /// The scheme that is taken as right. Hypotheses are changes to its model.
    pub fn reference(&self) -> &Scheme {
        &self.schemes[0]
    }

    pub fn is_version(&self, text: &str) -> bool {
        self.schemes.iter().any(|scheme| scheme.check_version(text).is_ok())
    }

    /// The rule by which the reference decides a case, and the same for the other tool if there is
    /// one. There is no rule for an accepted match, a resolution or a refused text.
    pub fn rules(&self, case: &Question) -> [Option<&'static str>; 2] {
        let rule = |scheme: &Scheme| match (case.op(), case.constraints(), case.versions()) {
            (Op::Order, _, [left, right]) => Some(scheme.explain(left, right).ok()?.decision.rule),
            (Op::Match, [constraint], [version]) => match scheme.admit(constraint, version).ok()? {
                Admission::Rejected { rule, .. } => Some(rule),
                Admission::Accepted => None,
            },
            _ => None,
        };
        [rule(self.reference()), self.other_tool().and_then(rule)]
    }

    /// Whether each version in `one` ties, in the reference, with the version at its place in
    /// `other`.
    pub fn reads_alike(&self, one: &Question, other: &Question) -> bool {
        let ties = |(left, right)| {
            left == right || self.reference().compare(left, right).is_ok_and(|it| it.is_eq())
        };
        one.mentioned_versions().zip(other.mentioned_versions()).all(ties)
    }

    /// How many of the case's texts the reference refuses.
    pub fn refused_texts(&self, case: &Question) -> usize {
        let constraints =
            case.constraints().iter().filter(|it| self.reference().is_hard(it).is_err());
        let versions =
            case.versions().iter().filter(|it| self.reference().check_version(it).is_err());
        constraints.chain(versions).count()
    }

    /// Why a scheme refuses one of the case's texts, if any does.
    pub fn refusal(&self, case: &Question) -> Option<ParseError> {
        let refusal = |scheme: &Scheme| {
            let constraint = case.constraints().iter().find_map(|it| scheme.is_hard(it).err());
            constraint
                .or_else(|| case.versions().iter().find_map(|it| scheme.check_version(it).err()))
        };
        self.schemes.iter().find_map(refusal)
    }

    /// What decides `case`, for display. If a scheme refuses a text, that comes first.
    pub fn reason(&self, case: &Question) -> Reason {
        let reasons = |read: &dyn Fn(&Scheme) -> Result<Option<Reason>, Error>| {
            let readings: Vec<_> = self.schemes.iter().map(read).collect();
            let refusal =
                readings.iter().find_map(|reading| refusal(case, reading.as_ref().err()?));
            refusal.or_else(|| readings.into_iter().find_map(|reading| reading.ok()?))
        };
        let found = match (case, case.constraints(), case.versions()) {
            (Question::Order { .. }, _, [left, right]) => {
                reasons(&|scheme| order(scheme, left, right))
                    .or_else(|| Some(first_difference(left, right)))
            }
            (Question::Match { .. }, [constraint], [version]) => {
                reasons(&|scheme| membership(scheme, constraint, version))
            }
            _ => None,
        };
        found.unwrap_or_default()
    }
}

fn order(scheme: &Scheme, left: &str, right: &str) -> Result<Option<Reason>, Error> {
    let explanation = scheme.explain(left, right)?;
    let [on_left, on_right] = explanation.deciding_tokens();
    let rule = Some(explanation.decision.rule.to_owned());
    if on_left.is_none() && on_right.is_none() {
        return Ok(Some(Reason { rule, ..first_difference(left, right) }));
    }
    let spans = [on_left, on_right].map(|token| token.map(|token| token.span.clone()));
    Ok(Some(Reason { rule, ..against([left, right], spans) }))
}

fn membership(scheme: &Scheme, constraint: &str, version: &str) -> Result<Option<Reason>, Error> {
    let Admission::Rejected { clause, rule } = scheme.admit(constraint, version)? else {
        return Ok(None);
    };
    Ok(Some(Reason {
        rule: Some(rule.to_owned()),
        ..against([constraint, version], [Some(clause), Some(0..version.len())])
    }))
}

fn refusal(case: &Question, error: &Error) -> Option<Reason> {
    let Error::Parse(error) = error else { return None };
    let span = error.offset()..error.text().ceil_char_boundary(error.offset() + 1);
    Some(Reason {
        tokens: format!("{} of `{}`", quoted(error.text(), Some(&span)), error.text()),
        rule: Some(error.reason().to_owned()),
        spans: case.texts().map(|text| (text == error.text()).then(|| span.clone())).collect(),
    })
}

fn first_difference(left: &str, right: &str) -> Reason {
    if left == right {
        return Reason::default();
    }
    let (shared, next) = lexeme::fork(left, right);
    let span = |it: &str| (!it.is_empty()).then(|| shared.len()..shared.len() + it.len());
    against([left, right], next.map(span))
}

fn against(texts: [&str; 2], spans: [Option<Range<usize>>; 2]) -> Reason {
    let tokens = format!(
        "{} against {}",
        quoted(texts[0], spans[0].as_ref()),
        quoted(texts[1], spans[1].as_ref())
    );
    Reason { tokens, rule: None, spans: spans.into() }
}

fn quoted(text: &str, span: Option<&Range<usize>>) -> String {
    match span.and_then(|span| text.get(span.clone())) {
        Some("") if span.is_some_and(|span| span.start < text.len()) => {
            "an implied token".to_owned()
        }
        Some("") | None => "the end".to_owned(),
        Some(token) => format!("`{token}`"),
    }
}
