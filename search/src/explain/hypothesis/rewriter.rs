//! Applies a list of rewrites to the texts of a case, and caches the result for each text.

use std::borrow::Cow;
use std::cell::{LazyCell, RefCell};
use std::ops::Range;
use std::rc::Rc;

use foldhash::HashMap;
use verdiff_core::Scheme;
use verdiff_corpus::{Op, Question, lexeme};

use super::edit::Edit;
use super::pattern::{character_set, is_blank};
use super::rewrite::{Rewrite, refusal_place};
use super::target::RewriteTarget;

#[derive(Clone)]
enum Rewritten {
    Same,
    Other(Rc<str>),
    Refused,
}

#[derive(Default)]
pub(super) struct Rewriter {
    /// The newest first, since each was derived from texts as they are written.
    rewrites: Vec<Rc<Rewrite>>,
    /// The cache: for each operation, one map for versions and one for constraints.
    known: [[RefCell<HashMap<String, Rewritten>>; 2]; Op::ALL.len()],
}

/// The byte range of each bound in `constraint`.
pub(crate) fn bound_spans(constraint: &str) -> impl Iterator<Item = Range<usize>> {
    lexeme::bounds(constraint)
        .flat_map(|it| it.split(is_blank))
        .filter(|it| it.contains(char::is_alphanumeric))
        .map(|bound| {
            let start = bound.as_ptr().addr() - constraint.as_ptr().addr();
            start..start + bound.len()
        })
}

impl Rewriter {
    pub fn with(&self, rewrite: &Rewrite) -> Self {
        let rewrites = [&[Rc::new(rewrite.clone())], &self.rewrites[..]].concat();
        Self { rewrites, ..Self::default() }
    }

    pub fn edits(&self) -> impl Iterator<Item = &Edit> {
        self.rewrites.iter().filter_map(|it| it.change.as_edit())
    }

    /// `case` after the rewrites, borrowed if nothing changed. `None` if a rewrite refuses it.
    pub fn read<'a>(&self, scheme: &Scheme, case: &'a Question) -> Option<Cow<'a, Question>> {
        let mut changed = Vec::new();
        for (at, text) in case.texts().enumerate().filter(|_| !self.rewrites.is_empty()) {
            let is_constraint = at < case.constraints().len();
            match self.reading(scheme, case.op(), is_constraint, text) {
                Rewritten::Other(read) => changed.push((at, read)),
                // A resolver passes over an available version that it cannot read.
                Rewritten::Refused if is_constraint || case.op() != Op::Resolve => return None,
                Rewritten::Refused | Rewritten::Same => {}
            }
        }
        let text = |at, old: &str| {
            Some(changed.iter().find(|it| it.0 == at).map_or(old, |it| &it.1).to_owned())
        };
        Some(if changed.is_empty() {
            Cow::Borrowed(case)
        } else {
            Cow::Owned(case.map_texts(text))
        })
    }

    fn reading(&self, scheme: &Scheme, op: Op, is_constraint: bool, text: &str) -> Rewritten {
        let known = &self.known[op as usize][usize::from(is_constraint)];
        if let Some(reading) = known.borrow().get(text) {
            return reading.clone();
        }
        let refused_at = LazyCell::new(|| match is_constraint {
            true => scheme.is_hard(text).err().as_ref().map(refusal_place),
            false => scheme.check_version(text).err().as_ref().map(refusal_place),
        });
        let applies = |it: &Rewrite| it.from <= op && it.applies_to_text(|| refused_at.as_deref());
        let read = match is_constraint {
            true => self.read_constraint(text, applies),
            false => self.read_text(RewriteTarget::Versions, text, applies),
        };
        let reading = match read {
            None => Rewritten::Refused,
            Some(read) if read == text => Rewritten::Same,
            Some(read) => Rewritten::Other(read.into()),
        };
        known.borrow_mut().insert(text.to_owned(), reading.clone());
        reading
    }

    fn read_constraint<'a>(
        &self,
        constraint: &'a str,
        applies: impl Fn(&Rewrite) -> bool,
    ) -> Option<Cow<'a, str>> {
        let mut read = self.read_text(RewriteTarget::Constraints, constraint, &applies)?;
        if self.rewrites.iter().any(|it| it.target == RewriteTarget::Bounds) {
            for span in Vec::from_iter(bound_spans(&read)).into_iter().rev() {
                let bound = self.read_text(RewriteTarget::Bounds, &read[span.clone()], &applies)?;
                if let Cow::Owned(bound) = bound {
                    read.to_mut().replace_range(span, &bound);
                }
            }
        }
        Some(read)
    }

    /// Each rewrite applies once, as soon as it can: trimming ` v1` lets its `v` be dropped.
    fn read_text<'a>(
        &self,
        target: RewriteTarget,
        text: &'a str,
        applies: impl Fn(&Rewrite) -> bool,
    ) -> Option<Cow<'a, str>> {
        let (mut text, mut applied) = (Cow::Borrowed(text), Vec::new());
        loop {
            let present = character_set(&text);
            let next = self.rewrites.iter().enumerate().find_map(|(at, it)| {
                let may_apply = it.target == target
                    && it.required_characters & !present == 0
                    && !applied.contains(&at);
                let read = may_apply.then(|| it.change.apply(&text))??;
                applies(it).then_some((at, read))
            });
            match next {
                None => return Some(text),
                Some((at, _)) if self.rewrites[at].change.refuses() => return None,
                Some((at, read)) => {
                    applied.push(at);
                    text = read.into();
                }
            }
        }
    }
}
