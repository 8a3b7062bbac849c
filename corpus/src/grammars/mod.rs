//! The grammars, which write random versions, constraints and requests for each scheme.
//!
//! Each file implements [`Grammar`] for one scheme, or for a few that share a notation. `semver`
//! also has the parts that `npm` and `cargo` share. A new scheme needs a line in [`GRAMMARS`], and
//! the crate does not compile without it.

mod calver;
mod cargo;
mod coursier;
mod gradle;
mod ivy;
mod maven;
mod npm;
mod pep440;
mod pub_dart;
mod rubygems;
mod semver;

use verdiff_core::{Family, Request, Scheme};

use crate::edge_cases::{Grammar, NearTies, selection_request};
use crate::{Draw, Ecosystem};

type NewGrammar = fn(&Scheme) -> Box<dyn Grammar>;
/// Writes a random resolution request, using only what the release of `NearTies` supports.
pub(crate) type WriteRequest = fn(&mut Draw, &NearTies) -> Request;
type GrammarEntry = (&'static str, NewGrammar, WriteRequest);

/// One line for each scheme: its name, its grammar, and what writes its resolution requests.
/// `selection_request` suits a scheme that just picks the highest match, or does not resolve at
/// all.
const GRAMMARS: &[GrammarEntry] = &[
    ("coursier", |_| Box::new(coursier::CoursierGrammar), coursier::request),
    ("maven", |_| Box::new(maven::MavenGrammar), maven::request),
    ("maven-resolver", |_| Box::new(maven::MavenGrammar), maven::request),
    ("gradle", |_| Box::new(gradle::GradleGrammar), gradle::request),
    ("ivy", |_| Box::new(ivy::IvyGrammar), ivy::request),
    ("ivy-lexico", |_| Box::new(ivy::IvyGrammar), ivy::request),
    ("ivy-time", |_| Box::new(ivy::IvyGrammar), ivy::request),
    ("npm", |_| Box::new(npm::NpmGrammar), selection_request),
    ("pep440", |_| Box::new(pep440::Pep440Grammar), pep440::request),
    ("rubygems", |_| Box::new(rubygems::RubyGemsGrammar), rubygems::request),
    ("cargo", |_| Box::new(cargo::CargoGrammar), selection_request),
    ("semver", |_| Box::new(semver::SemverGrammar), selection_request),
    ("pub", |_| Box::new(pub_dart::PubGrammar), selection_request),
    ("calver", |scheme| Box::new(calver::CalVerGrammar::new(scheme)), selection_request),
];

// Looks up every scheme at compile time, so that one without a grammar stops the build.
const _: () = {
    let mut families = Family::all();
    while let [family, rest @ ..] = families {
        entry_of(family.name());
        families = rest;
    }
};

pub(crate) fn of(scheme: &Scheme) -> Box<dyn Grammar> {
    let (_, new_grammar, _) = entry_of(scheme.name());
    new_grammar(scheme)
}

pub(crate) fn request_writer_of(scheme: &Scheme) -> WriteRequest {
    let (_, _, write_request) = entry_of(scheme.name());
    write_request
}

impl Ecosystem {
    /// The ecosystem that `scheme` is used in, which its grammar names.
    pub fn of(scheme: &Scheme) -> Self {
        of(scheme).vocabulary().ecosystem
    }
}

const fn entry_of(name: &str) -> GrammarEntry {
    let mut entries = GRAMMARS;
    while let [entry, rest @ ..] = entries {
        // `==` on strings cannot be used in a `const fn`.
        if entry.0.eq_ignore_ascii_case(name) {
            return *entry;
        }
        entries = rest;
    }
    panic_with(&[
        "the scheme `",
        name,
        "` has no grammar: write one in corpus/src/grammars/, and add a line to `GRAMMARS` in \
         corpus/src/grammars/mod.rs",
    ])
}

/// Panics with `pieces` joined. A `const fn` has no `format!`, and can panic with one string only.
const fn panic_with(mut pieces: &[&str]) -> ! {
    let (mut buffer, mut length) = ([0; 256], 0);
    while let [piece, rest @ ..] = pieces {
        let (_, free) = buffer.split_at_mut(length);
        free.split_at_mut(piece.len()).0.copy_from_slice(piece.as_bytes());
        length += piece.len();
        pieces = rest;
    }
    match str::from_utf8(buffer.split_at(length).0) {
        Ok(message) => panic!("{}", message),
        Err(_) => unreachable!(),
    }
}
