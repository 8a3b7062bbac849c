//! Rules out the edits that could fit a witness only by chance, before they are tested.

use verdiff_corpus::Op;

use super::confirm::HypothesisTester;
use super::hypothesis::RewriteTarget;
use super::hypothesis::edit::Edit;
use super::hypothesis::model::is_refusal;
use super::site::Site;
use crate::minimize::edit::replace_text;
use crate::minimize::features::{clauses, modifiers};
use crate::mismatch::MismatchKind;

/// What stands between two clauses, besides a space.
const CONNECTIVES: [char; 3] = [',', '|', ';'];

impl HypothesisTester<'_, '_> {
    pub fn is_plausible(&self, site: &Site, edit: &Edit) -> bool {
        match (self.witness.case.op(), site.target) {
            (Op::Order, _) => true,
            // If numbers of a version were dropped, an order would have shown that already.
            (Op::Match, RewriteTarget::Versions) => {
                !self.prober.may_send(Op::Order) || !moves_numbers(edit)
            }
            (Op::Match, _) => !self.is_within_one_of_several_clauses(site, edit),
            // There are too few resolutions to test an edit on. So if matches can be sent, only
            // edits of a modifier such as `!!` are tried, which no match would show.
            (Op::Resolve, _) => {
                !self.prober.may_send(Op::Match)
                    || modifiers(&site.text, self.prober.context).contains(&edit.span_text())
            }
        }
    }

    /// Whether `edit` changes the inside of one clause among several. That is implausible: if the
    /// clause were misread by itself, minimizing would have dropped the others.
    fn is_within_one_of_several_clauses(&self, site: &Site, edit: &Edit) -> bool {
        let outline = |text: &str| {
            let whole = site.filled_with(text);
            (clauses(&whole), whole.matches(CONNECTIVES).count())
        };
        // The exception is an edit with the code of one that is confirmed already.
        let code = |it: &Edit| it.code(site.target, self.prober.context);
        self.witness.mismatch.kind == MismatchKind::Answers
            && outline(&site.text).0 > 1
            && edit.apply(&site.text).is_some_and(|it| outline(&it) == outline(&site.text))
            && !edit.span_text().contains(CONNECTIVES)
            && self.model.edits().all(|it| code(it) != code(edit))
    }

    /// Whether the subject refuses a bound under another operator too. True if there is no other
    /// operator to try.
    pub fn is_refused_elsewhere(&mut self, site: &Site) -> bool {
        let (case, bound) = (&self.witness.case, &site.text);
        let forms = [format!(">={bound}"), format!("=={bound}"), format!("={bound}")];
        let is_other = |it: &&String| {
            **it != site.filled_with(bound) && self.exact.scheme(Op::Match).is_hard(it).is_ok()
        };
        let other =
            forms.iter().find(is_other).filter(|_| site.around[0].contains(['<', '>', '=']));
        let with = |form: &String| replace_text(case, site.index, form.clone());
        self.gather_evidence(Vec::from_iter(other.map(with)))
            .iter()
            .all(|answered| is_refusal(&answered.answer))
    }
}

/// Whether `edit` changes only digits and dots, and not at the end of the version.
fn moves_numbers(edit: &Edit) -> bool {
    let (text, span) = &edit.example;
    span.end < text.len()
        && !span.is_empty()
        && edit.span_text().chars().all(|c| c.is_ascii_digit() || c == '.')
}
