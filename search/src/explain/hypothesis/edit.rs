//! An edit: the subject drops, replaces or refuses one span of a text. This file also makes the
//! code and the title of an edit.

use std::ops::Range;

use verdiff_corpus::lexeme::{self, LexemeKind};

use super::pattern::{Atom, Pattern, is_blank};
use super::target::RewriteTarget;
use crate::context::Context;
use crate::minimize::features::OPERATOR_CHARACTERS;
use crate::tokens::tokens;

/// What the subject does with the span.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Effect {
    /// The span is read as this text, which is empty if the span is dropped.
    Replace(String),
    /// The span is a keyword, but is read as an unknown word.
    Unknown,
    /// The whole text is refused.
    Refuse,
}

impl Effect {
    pub fn on(&self, span: &str) -> String {
        match self {
            Self::Replace(text) => text.clone(),
            // Adding a letter makes it unknown, and keeps its place in the alphabet.
            Self::Unknown => format!("{span}x"),
            Self::Refuse => span.to_owned(),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Edit {
    pub pattern: Pattern,
    pub effect: Effect,
    /// The text that it was derived from, and the bytes of its span there.
    pub example: (String, Range<usize>),
}

impl Edit {
    /// An edit of the tokens `span` of `text`, which matches no other text.
    pub fn exact(text: &str, span: Range<usize>, effect: Effect) -> Self {
        let tokens = tokens(text);
        let offset = |count: usize| tokens[..count].iter().map(|it| it.len()).sum();
        let example = (text.to_owned(), offset(span.start)..offset(span.end));
        Self { pattern: Pattern::exact(&tokens, span), effect, example }
    }

    /// What `text` is read as, or `None` if the pattern does not match. A refused text is returned
    /// unchanged.
    pub fn apply(&self, text: &str) -> Option<String> {
        // `1c65535` could be a hash, but a parser that knows of none sees the word `c` in it.
        let tokens =
            if self.pattern.has_hash() { tokens(text) } else { lexeme::split(text).collect() };
        self.pattern.replace(&tokens, |span| self.effect.on(span))
    }

    fn span_atoms(&self) -> &[Atom] {
        &self.pattern.atoms[self.pattern.span.clone()]
    }

    pub fn span_text(&self) -> &str {
        &self.example.0[self.example.1.clone()]
    }

    /// The whole operator that the span is a part of, such as `~=` for its `~`. Empty if there is
    /// none.
    fn operator(&self) -> &str {
        let ((text, span), is_sign) = (&self.example, |c: char| OPERATOR_CHARACTERS.contains(c));
        let start = text[..span.start].trim_end_matches(is_sign).len();
        let end = text.len() - text[span.end..].trim_start_matches(is_sign).len();
        if !span.is_empty() && self.span_text().chars().all(is_sign) {
            &text[start..end]
        } else {
            ""
        }
    }

    fn drops_clause(&self) -> bool {
        let starts_clause =
            self.span_text().starts_with(|c: char| !c.is_alphanumeric() && !".-+".contains(c));
        self.effect == Effect::Replace(String::new())
            && starts_clause
            && (self.span_text().contains(char::is_numeric)
                || (self.pattern.takes_rest && self.span_text().contains(['[', '('])))
    }

    /// Whether it drops the end of a version, and that end has no particular word or symbol to name
    /// it by.
    fn drops_plain_suffix(&self) -> bool {
        let is_plain = |atom: &Atom| match atom {
            Atom::Number | Atom::AboveZero | Atom::Word | Atom::Separator => true,
            _ => atom.text().is_some_and(|it| [".", "-", "0"].contains(&it)),
        };
        self.effect == Effect::Replace(String::new())
            && self.example.1.end == self.example.0.len()
            && self.pattern.span.start > 0
            && self.span_atoms().iter().all(is_plain)
    }

    /// Its part of a finding's id, such as `drop(v)`. These strings must never change. The context
    /// of the span is left out, so that a fault gets the same code from any witness.
    pub fn code(&self, target: RewriteTarget, context: &Context) -> String {
        let atoms = self.span_atoms();
        let is_keyword = |word: &&str| context.keyword_index(word).is_some();
        let keyword = atoms.iter().filter_map(Atom::text).find(is_keyword).map(str::to_lowercase);
        // All unknown words get the code `word`, since a subject that treats several alike probably
        // has one list of them.
        let part = |atom: &Atom| match atom {
            Atom::Blank if self.span_text() == " " && target == RewriteTarget::Constraints => {
                "space".to_owned()
            }
            Atom::Exactly(it) if it == " " && target == RewriteTarget::Constraints => {
                "space".to_owned()
            }
            Atom::Exactly(it) if it.starts_with(is_blank) => "blank".to_owned(),
            Atom::Exactly(it) | Atom::InAnyCase(it) => match LexemeKind::of(it) {
                LexemeKind::Word if it.len() > 1 && !is_keyword(&it.as_str()) => "word".to_owned(),
                LexemeKind::Number if it != "0" => "number".to_owned(),
                _ if it.starts_with(|c: char| c.is_numeric() && !c.is_ascii()) => "digit".into(),
                _ if !it.is_ascii() => "non-ascii".to_owned(),
                _ => it.to_lowercase(),
            },
            Atom::Number | Atom::AboveZero | Atom::Hash(_) => "number".to_owned(),
            Atom::Digits(_) | Atom::Date(_) => "number".to_owned(),
            Atom::AtLeast(_) => "wide".to_owned(),
            Atom::ZeroPadded => "leading-zero".to_owned(),
            Atom::Word | Atom::UnknownWord(_) => "any-word".to_owned(),
            Atom::Capitals => "upper".to_owned(),
            Atom::Separator => "separator".to_owned(),
            Atom::Blank | Atom::RareBlank => "blank".to_owned(),
            Atom::ForeignDigit => "digit".to_owned(),
            Atom::NonAscii => "non-ascii".to_owned(),
            Atom::Punctuation => "symbol".to_owned(),
        };
        let mut parts: Vec<_> = atoms.iter().map(part).collect();
        let is_separator = |it: &String| [".", "-", "separator"].contains(&it.as_str());
        if !parts.iter().all(is_separator) {
            parts.retain(|it| !is_separator(it));
        }
        parts.dedup_by(|one, other| one == other && one == "word");
        // A subject often handles several such suffixes in one place, such as `+dfsg-1` and
        // `-1ubuntu1`.
        if target == RewriteTarget::Versions && parts.iter().any(|it| it == "word") {
            let has_number = parts.iter().any(|it| ["number", "wide", "0"].contains(&it.as_str()));
            parts = vec![if has_number { "word number" } else { "word" }.to_owned()];
        }
        let span = parts.join(" ");
        let code = match (&self.effect, keyword) {
            (Effect::Refuse, _) => format!("refuse({span})"),
            _ if target == RewriteTarget::Constraints && self.drops_clause() => {
                return "clauses".to_owned();
            }
            _ if target == RewriteTarget::Constraints && !self.operator().is_empty() => {
                format!("op({})", self.operator())
            }
            _ if target == RewriteTarget::Versions && self.drops_plain_suffix() => {
                "drop(suffix)".to_owned()
            }
            // If two keywords tie, either may be the one that is misread.
            (Effect::Replace(with), Some(keyword))
                if target == RewriteTarget::Versions
                    && is_keyword(&with.as_str())
                    && *with != keyword =>
            {
                return format!("word({}) word({})", with.min(&keyword), with.max(&keyword));
            }
            (_, Some(keyword)) => return format!("word({keyword})"),
            _ if ["upper", "blank"].contains(&span.as_str()) => span,
            (Effect::Unknown, _) => format!("unknown({span})"),
            _ if target != RewriteTarget::Constraints
                && ["_", "+", "~"].contains(&span.as_str()) =>
            {
                format!("symbol({span})")
            }
            (Effect::Replace(with), _) if with.is_empty() => format!("drop({span})"),
            (Effect::Replace(with), _) => format!("read({span} as {with})"),
        };
        if target == RewriteTarget::Constraints { format!("constraint:{code}") } else { code }
    }

    /// The part of a title that follows "behaves as if", or "refuses" for a refusal. `spans` are
    /// the texts to quote: its own span, and others that are treated alike.
    pub fn phrase(&self, target: RewriteTarget, spans: &[&str]) -> String {
        let Pattern { atoms, span, is_at_start, is_at_end, takes_rest } = &self.pattern;
        let leads = *is_at_start && span.start == 0;
        let trails = *takes_rest || (*is_at_end && span.end == atoms.len());
        let quoted: Vec<_> = spans.iter().map(|it| format!("`{it}`")).collect();
        let (quoted, is_literal) =
            (quoted.join(" or "), self.span_atoms().iter().all(|it| it.text().is_some()));
        let what = match self.span_atoms() {
            [one] if *takes_rest => format!("everything from {} on", one.name()),
            [one] if !is_literal || self.span_text() == " " => match (leads, trails) {
                (true, false) => format!("{} at the start", one.name()),
                (false, true) => format!("{} at the end", one.name()),
                _ => one.name(),
            },
            _ => match (leads, trails, is_literal) {
                (true, false, true) => format!("a leading {quoted}"),
                (true, false, false) => format!("a prefix such as {quoted}"),
                (false, true, true) => format!("a trailing {quoted}"),
                (false, true, false) => format!("a suffix such as {quoted}"),
                (.., true) => quoted,
                (.., false) => format!("text such as {quoted}"),
            },
        };
        let (text, noun) = (
            &self.example.0,
            if target == RewriteTarget::Versions { "version" } else { "constraint" },
        );
        // A version nearly always has numbers before its suffix and after its prefix.
        let is_plain = |atom: &Atom| {
            matches!(atom, Atom::Number | Atom::Separator) || atom.text() == Some(".")
        };
        let is_affix = target == RewriteTarget::Versions
            && leads != trails
            && self.span_text().contains(char::is_alphabetic);
        let needs_no_more =
            is_affix && atoms[..span.start].iter().chain(&atoms[span.end..]).all(is_plain);
        // An edit that needs much context is described by its example, so that the title claims no
        // more than was confirmed.
        let Some(place) =
            self.place().or(needs_no_more.then(String::new)).filter(|_| !span.is_empty())
        else {
            return match self.apply(text).filter(|_| self.effect != Effect::Refuse) {
                Some(read) => format!("text such as `{text}` were `{read}`"),
                None => format!("a {noun} such as `{text}`"),
            };
        };
        match &self.effect {
            Effect::Refuse => format!("a {noun} with {what}{place}"),
            Effect::Unknown => format!("{what}{place} were an unknown word"),
            Effect::Replace(with) if with.is_empty() => format!("{what}{place} were removed"),
            Effect::Replace(with) => format!("{what}{place} were `{with}`"),
        }
    }

    /// The context of its span, such as " after `^`", if a few words say all of it.
    fn place(&self) -> Option<String> {
        let Pattern { atoms, span, is_at_start, is_at_end, .. } = &self.pattern;
        let (before, after) = (&atoms[..span.start], &atoms[span.end..]);
        let has_far_anchor =
            (*is_at_start && !before.is_empty()) || (*is_at_end && !after.is_empty());
        match (before, after) {
            _ if has_far_anchor || (*is_at_start && *is_at_end) => None,
            ([], []) => Some(String::new()),
            ([before], []) => Some(format!(" after {}", before.name())),
            ([], [after]) => Some(format!(" before {}", after.name())),
            _ => None,
        }
    }
}
