//! Macros for the methods of [`Rules`](crate::Rules) that only pass the call on.

/// Inside an `impl Rules`, writes each listed method as a call on the version or constraint.
///
/// | Listed | Calls |
/// |---|---|
/// | `parse_version`, `parse_constraint` | `text.parse()` |
/// | `tokens`, `is_regular` | the version's method of that name |
/// | `decide`, `compare` | `left.decide(right)`, `left.compare(right)` |
/// | `compare_by_ord` | `left.cmp(right)` |
/// | `admit`, `accepts`, `version_set` | the constraint's method of that name |
macro_rules! forward {
    (parse_version) => {
        #[inline(always)]
        fn parse_version(&self, text: &str) -> Result<Self::Version, $crate::ParseError> {
            text.parse()
        }
    };
    (parse_constraint) => {
        fn parse_constraint(&self, text: &str) -> Result<Self::Constraint, $crate::ParseError> {
            text.parse()
        }
    };
    (tokens) => {
        fn tokens(&self, version: &Self::Version) -> Vec<$crate::Token> {
            version.tokens()
        }
    };
    (is_regular) => {
        fn is_regular(&self, version: &Self::Version) -> bool {
            version.is_regular()
        }
    };
    (version_set) => {
        fn version_set(&self, of: &Self::Constraint) -> $crate::algebra::VersionSet<Self::Version> {
            of.version_set()
        }
    };
    (decide) => { forward!(@pair decide = Version::decide -> $crate::Decision); };
    (compare) => { forward!(@pair compare = Version::compare -> std::cmp::Ordering); };
    (compare_by_ord) => { forward!(@pair compare = Version::cmp -> std::cmp::Ordering); };
    (admit) => { forward!(@pair admit = Constraint::admit -> $crate::Admission); };
    (accepts) => { forward!(@pair accepts = Constraint::accepts -> bool); };
    (@pair $name:ident = $first:ident::$method:ident -> $answer:ty) => {
        #[inline]
        fn $name(
            &self,
            first: &Self::$first,
            version: &Self::Version,
        ) -> Result<$answer, $crate::ToolFailure> {
            Ok(first.$method(version))
        }
    };
    ($first:ident, $($rest:ident),+) => {
        forward!($first);
        $(forward!($rest);)+
    };
}

/// Inside an `impl Rules`, writes the rest for a scheme that only orders versions. `$reason` is
/// the error for any constraint or resolution.
macro_rules! without_constraints {
    ($reason:expr) => {
        type Constraint = std::convert::Infallible;

        fn abilities(&self) -> $crate::Abilities {
            $crate::Abilities::ORDER
        }

        fn parse_constraint(&self, text: &str) -> Result<Self::Constraint, $crate::ParseError> {
            Err($crate::ParseError::new(text, 0, $reason))
        }

        fn admit(
            &self,
            constraint: &Self::Constraint,
            _: &Self::Version,
        ) -> Result<$crate::Admission, $crate::ToolFailure> {
            match *constraint {}
        }

        fn version_set(&self, of: &Self::Constraint) -> $crate::algebra::VersionSet<Self::Version> {
            match *of {}
        }

        fn resolve(&self, _: &$crate::Request) -> Result<$crate::Resolution, $crate::Error> {
            Err($crate::Error::Unsupported($reason.to_owned()))
        }
    };
}

/// Implements [`Rules`](crate::Rules) for a public enum of releases by calling its `behaviours()`.
///
/// An enum cannot hold a release with one quirk switched, so the real implementation is on the
/// struct of settings that `behaviours()` returns, and a `Scheme` holds that struct.
macro_rules! rules_from_behaviours {
    ($type:ty) => {
        impl $crate::rules::Sealed for $type {}

        impl $crate::Rules for $type {
            type Version = Version;
            type Constraint = Constraint;

            rules_from_behaviours! {
                abilities() -> $crate::Abilities;
                parse_version(text: &str) -> Result<Version, $crate::ParseError>;
                tokens(version: &Version) -> Vec<$crate::Token>;
                decide(left: &Version, right: &Version) -> Result<$crate::Decision, $crate::ToolFailure>;
                compare(left: &Version, right: &Version) -> Result<std::cmp::Ordering, $crate::ToolFailure>;
                total_order_condition() -> Option<&'static str>;
                is_regular(version: &Version) -> bool;
                parse_constraint(text: &str) -> Result<Constraint, $crate::ParseError>;
                admit(constraint: &Constraint, version: &Version) -> Result<$crate::Admission, $crate::ToolFailure>;
                accepts(constraint: &Constraint, version: &Version)
                    -> Result<bool, $crate::ToolFailure>;
                version_set(constraint: &Constraint) -> $crate::algebra::VersionSet<Version>;
                compare_bounds(left: &Version, right: &Version) -> Result<std::cmp::Ordering, $crate::ToolFailure>;
                nothing_between(lower: Option<&Version>, upper: Option<&Version>) -> bool;
                is_hard(constraint: &Constraint) -> bool;
                resolve(request: &$crate::Request) -> Result<$crate::Resolution, $crate::Error>;
                broken_laws(mode: &str) -> &'static [$crate::Law];
            }
        }
    };
    ($($method:ident($($argument:ident: $type:ty),*) -> $answer:ty;)+) => {$(
        #[inline(always)]
        fn $method(&self, $($argument: $type),*) -> $answer {
            self.behaviours().$method($($argument),*)
        }
    )+};
}
