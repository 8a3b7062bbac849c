//! Rules out the edits that would fit a witness only by chance, before any is tested.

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
            // Where the order is right, so is the reading of a version's numbers.
            (Op::Match, RewriteTarget::Versions) => {
                !self.prober.may_send(Op::Order) || !moves_numbers(edit)
            }
            (Op::Match, _) => !self.is_within_one_of_several_clauses(site, edit),
            // Resolutions are too few to test an edit on, so none is tried where a match would show it.
            (Op::Resolve, _) => {
                !self.prober.may_send(Op::Match)
                    || modifiers(&site.text, self.prober.context).contains(&edit.span_text())
            }
        }
    }

    /// A clause that is misread by itself would not have needed the others to show that.
    fn is_within_one_of_several_clauses(&self, site: &Site, edit: &Edit) -> bool {
        let outline = |text: &str| {
            let whole = site.filled_with(text);
            (clauses(&whole), whole.matches(CONNECTIVES).count())
        };
        // It may be the rest of a fault that one clause has shown already.
        let code = |it: &Edit| it.code(site.target, self.prober.context);
        self.witness.mismatch.kind == MismatchKind::Answers
            && outline(&site.text).0 > 1
            && edit.apply(&site.text).is_some_and(|it| outline(&it) == outline(&site.text))
            && !edit.span_text().contains(CONNECTIVES)
            && self.model.edits().all(|it| code(it) != code(edit))
    }

    /// Whether a bound is refused under another operator too, where the scheme has one.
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

/// Whether it takes numbers out of a version, and leaves what follows them.
fn moves_numbers(edit: &Edit) -> bool {
    let (text, span) = &edit.example;
    span.end < text.len()
        && !span.is_empty()
        && edit.span_text().chars().all(|c| c.is_ascii_digit() || c == '.')
}
