//! The places in a case that a subject may have misread.

use std::ops::Range;

use verdiff_corpus::Question;

use super::hypothesis::RewriteTarget;
use super::hypothesis::rewriter::bound_spans;

/// A resolution that needs more texts than this fails because of its size, and gets no sites.
const MOST_TEXTS: usize = 8;

/// One text of a case, or one bound inside a constraint. `[1,2)` on `3` has four sites: `1`, `2`,
/// `[1,2)` and `3`.
#[derive(Debug, Clone)]
pub(super) struct Site {
    pub target: RewriteTarget,
    /// The index of the text among those of the case.
    pub index: usize,
    pub text: String,
    /// For a bound, the parts of the constraint before and after it. Otherwise both are empty.
    pub around: [String; 2],
}

impl Site {
    pub fn all(case: &Question) -> Vec<Self> {
        let mut sites = Vec::new();
        for (index, text) in case.texts().enumerate().filter(|_| case.texts().count() <= MOST_TEXTS)
        {
            let site = |target, span: Range<usize>| {
                let around = [&text[..span.start], &text[span.end..]].map(String::from);
                Self { target, index, text: text[span].to_owned(), around }
            };
            match index < case.constraints().len() {
                true => {
                    sites.extend(bound_spans(text).map(|span| site(RewriteTarget::Bounds, span)));
                    sites.push(site(RewriteTarget::Constraints, 0..text.len()));
                }
                false => sites.push(site(RewriteTarget::Versions, 0..text.len())),
            }
        }
        sites
    }

    /// The whole version or constraint, with `other` in place of this site.
    pub fn filled_with(&self, other: &str) -> String {
        [&self.around[0], other, &self.around[1]].concat()
    }

    /// `case` with `other` in place of this site.
    pub fn case_with(&self, case: &Question, other: &str) -> Question {
        let text =
            |at, text: &str| if at == self.index { self.filled_with(other) } else { text.into() };
        case.map_texts(|at, old| Some(text(at, old)))
    }
}
