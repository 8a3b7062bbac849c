//! Tries a minimal case without its oddities, such as `1.0.1` for `1..1`.
//!
//! The minimizing steps do not try these forms, since they are no shorter.

use verdiff_corpus::shapes::bounds_of;
use verdiff_corpus::{Op, Question};

use super::features::SEPARATORS;
use crate::context::Context;
use crate::mismatch::FailingCase;
use crate::probe::Prober;

impl Prober<'_> {
    /// The case without one of its oddities, if it fails just the same.
    pub fn without_oddity(
        &mut self,
        FailingCase { case, mismatch }: &FailingCase,
    ) -> Option<FailingCase> {
        let mut forms = match case.op() {
            Op::Order => plain_orders(case),
            _ => plain_constraints(case, self.context),
        };
        forms.retain(|it| self.plan.minimizes && it != case);
        forms.into_iter().find_map(|case| {
            let again = self.mismatch(&case).filter(|it| it.answers == mismatch.answers)?;
            Some(FailingCase { case, mismatch: again })
        })
    }
}

/// The first bound of `case` that ties with `version`.
pub(crate) fn tying_bound<'a>(
    case: &'a Question,
    version: &str,
    context: &Context,
) -> Option<&'a str> {
    let mut bounds = case.constraints().iter().flat_map(|it| bounds_of(it));
    bounds.find(|it| context.reference().compare(it, version).is_ok_and(|it| it.is_eq()))
}

/// Plainer forms of a match or a resolution: with each version spelled like the bound that it ties
/// with, the same with `.0` added, and with spaces for all other white space.
fn plain_constraints(case: &Question, context: &Context) -> Vec<Question> {
    let respelled = |end: &str| {
        case.map_texts(|at, text| {
            let bound = tying_bound(case, text, context).filter(|_| at >= case.constraints().len());
            let other = bound.filter(|it| *it != text).map(|it| format!("{it}{end}"));
            Some(
                other
                    .filter(|it| tying_bound(case, it, context) == bound)
                    .unwrap_or_else(|| text.into()),
            )
        })
    };
    let spaced = case.map_texts(|_, text| Some(text.replace(char::is_whitespace, " ")));
    vec![respelled(""), respelled(".0"), spaced]
}

/// Plainer forms of an order: with ordinary characters for the odd ones, or with empty parts
/// filled.
fn plain_orders(case: &Question) -> Vec<Question> {
    let each = |change: &dyn Fn(&str) -> String| case.map_texts(|_, text| Some(change(text)));
    let is_stray = |c: char| !c.is_ascii_alphanumeric() && !SEPARATORS.contains(&c);
    let is_foreign_digit = |c: char| c.is_numeric() && !c.is_ascii();
    let filled = |text: &str, digit: &str| {
        let fill = |part: &str| {
            if part.starts_with(SEPARATORS) { [digit, part].concat() } else { part.into() }
        };
        let end = if text.ends_with(SEPARATORS) { digit } else { "" };
        text.split_inclusive(SEPARATORS).map(fill).collect::<String>() + end
    };
    let mut forms = vec![each(&|text| text.replace(is_stray, "q"))];
    for digit in ["0", "1"] {
        forms.push(each(&|text| text.replace(is_foreign_digit, digit)));
        forms.push(each(&|text| filled(text, digit)));
    }
    forms
}

#[cfg(test)]
mod tests {
    use crate::testing::{Fixture, case};

    use super::*;

    #[test]
    fn a_version_is_spelled_as_its_bound_if_the_fault_does_not_need_more() {
        let mut fixture = Fixture::new("maven", |text| text.replace(')', "]"));
        let mut prober = fixture.prober();
        let start = case("[1,2) on 2.0-GA");
        let start = FailingCase { mismatch: prober.mismatch(&start).unwrap(), case: start };
        assert_eq!(prober.without_oddity(&start).unwrap().case, case("[1,2) on 2"));
    }
}
