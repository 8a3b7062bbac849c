//! Which operations a release offers.

/// What a release can do besides ordering versions.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Abilities {
    /// It has a notation for constraints.
    pub constraints: bool,
    /// It selects one of the available versions.
    pub selects: bool,
    /// It reconciles constraints without knowing the available versions.
    pub reconciles: bool,
    /// Its modes of resolution, the default first; none if resolution is not modelled.
    pub modes: &'static [&'static str],
    /// It orders versions by when they were published, which is their index in a list.
    pub orders_by_publication: bool,
}

impl Abilities {
    /// It only orders versions.
    pub(crate) const ORDER: Self = Self {
        constraints: false,
        selects: false,
        reconciles: false,
        modes: &[],
        orders_by_publication: false,
    };

    /// It orders versions and has constraints.
    pub(crate) const MATCH: Self = Self { constraints: true, ..Self::ORDER };

    /// It also selects an available version, and has a single mode.
    pub(crate) const SELECT: Self = Self { selects: true, modes: &["default"], ..Self::MATCH };
}
