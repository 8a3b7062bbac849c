//! The limits that `--inputs` and `--versions` set, and the test of whether a text is within them.

use std::sync::Arc;

use verdiff_core::Scheme;

use crate::shapes::bounds_of;
use crate::{Class, Classifier, Question};

/// What the user limits a run to.
#[derive(Debug, Clone)]
pub struct Limits {
    /// The least everyday input class that is allowed.
    pub class: Class,
    /// The only versions that are allowed, sorted as text.
    list: Option<Arc<[String]>>,
}

impl Limits {
    /// No limit.
    pub const NONE: Self = Self::to_class(Class::Odd);

    /// Allows inputs of `class` and of the more everyday classes.
    pub const fn to_class(class: Class) -> Self {
        Self { class, list: None }
    }

    /// These limits, and also that every version and bound is one of `versions`.
    #[must_use]
    pub fn and_list(self, mut versions: Vec<String>) -> Self {
        versions.sort_unstable();
        versions.dedup();
        Self { list: Some(versions.into()), ..self }
    }

    /// The user's versions, sorted as text.
    pub fn list(&self) -> Option<&[String]> {
        self.list.as_deref()
    }

    /// Whether there is no limit, so that every input is allowed.
    pub fn is_unlimited(&self) -> bool {
        self.class == Class::Odd && self.list.is_none()
    }

    /// Whether versions must come from a list (the user's, or the published ones) instead of being
    /// generated.
    pub fn needs_listed_versions(&self) -> bool {
        self.class == Class::Published || self.list.is_some()
    }
}

/// The inputs that a run may use: its [`Limits`], with the classifier that is needed to apply them.
pub struct AllowedInputs {
    /// The limits.
    pub limits: Limits,
    /// Tells the class of an input.
    pub classifier: Classifier,
}

impl AllowedInputs {
    /// The inputs that `limits` allow in a run of `schemes`.
    pub fn new(schemes: &[Scheme], limits: &Limits) -> Self {
        Self { limits: limits.clone(), classifier: Classifier::new(schemes) }
    }

    /// Whether `version` may be used.
    pub fn allows_version(&self, version: &str) -> bool {
        self.is_listed(version) && self.is_in_class(|| self.classifier.of_version(version))
    }

    fn has_constraint(&self, constraint: &str) -> bool {
        let is_on_list = || {
            bounds_of(constraint).all(|bound| self.is_listed(bound))
                && self.classifier.constraint_shape(constraint).is_some()
        };
        (self.limits.list.is_none() || is_on_list())
            && self.is_in_class(|| self.classifier.of_constraint(constraint))
    }

    /// For each text of `question`, whether it may be used.
    pub fn allows_each_text(&self, question: &Question) -> impl Iterator<Item = bool> {
        let constraints = question.constraints().iter().map(|it| self.has_constraint(it));
        constraints.chain(question.versions().iter().map(|it| self.allows_version(it)))
    }

    /// Whether all of `question` may be used.
    pub fn allows(&self, question: &Question) -> bool {
        self.allows_each_text(question).all(|is_allowed| is_allowed)
    }

    /// `question` without the texts that may not be used, if that leaves anything to ask.
    pub fn narrow(&self, question: Question) -> Option<Question> {
        if self.limits.is_unlimited() {
            return Some(question);
        }
        let kept: Vec<_> = self.allows_each_text(&question).collect();
        let narrowed = question.map_texts(|at, text| kept[at].then(|| text.to_owned()));
        let lacks_requests =
            narrowed.constraints().is_empty() && !question.constraints().is_empty();
        (narrowed.cases() > 0 && !lacks_requests).then_some(narrowed)
    }

    fn is_listed(&self, version: &str) -> bool {
        self.limits
            .list()
            .is_none_or(|list| list.binary_search_by(|it| (**it).cmp(version)).is_ok())
    }

    fn is_in_class(&self, class: impl FnOnce() -> Class) -> bool {
        self.limits.class == Class::Odd || class() <= self.limits.class
    }
}
