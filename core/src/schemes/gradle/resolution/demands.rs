//! The distinct requests, in the order in which Gradle meets them.

use std::collections::HashMap;
use std::ops::Deref;

use super::repository::{Candidate, Repository};
use crate::gradle::Version;
use crate::gradle::declaration::Declaration;
use crate::gradle::release::Behaviours;
use crate::gradle::selector::{Kind, Selector};
use crate::{Error, ParseError, Request, java};

const ROOT_DEPTH: u32 = 1;

/// Reads each constraint as its carrier would: the root's build script, Gradle Module Metadata for
/// a rich version, and otherwise a POM.
pub(super) fn declare(
    behaviours: Behaviours,
    request: &Request,
) -> Result<Vec<Result<Declaration, ParseError>>, Error> {
    let declare_one = |(index, text): (usize, &String)| {
        let rich = Declaration::from_braces(behaviours, text);
        match rich.or_else(|| Declaration::from_shorthand(behaviours, text)) {
            Some(rich) => Ok(rich),
            None if request.depth(index) == ROOT_DEPTH => {
                Ok(Ok(Declaration::plain(behaviours, text)))
            }
            None => from_pom(behaviours, text).map(Ok),
        }
    };
    request.constraints.iter().enumerate().map(declare_one).collect()
}

fn from_pom(behaviours: Behaviours, text: &str) -> Result<Declaration, Error> {
    if text.contains("${") {
        return Err(Error::Unsupported("the properties of a POM are not modelled".to_owned()));
    }
    let declaration = Declaration::plain(
        behaviours,
        match java::trim(text) {
            "RELEASE" => "latest.release",
            "LATEST" => "latest.integration",
            other => other,
        },
    );
    // The selector is printed and read again, which turns the exact `[1.+]` into the prefix `1.+`.
    Ok(match declaration.required.exact_version() {
        Some(version) => Declaration::plain(behaviours, version.as_str()),
        None => declaration,
    })
}

/// One or more equal requests.
#[derive(Debug)]
pub(super) struct Demand {
    /// The index of the first of them.
    pub(super) request: usize,
    pub(super) declaration: Declaration,
    /// The root's strict request that has emptied `declaration`.
    pub(super) silenced_by: Option<usize>,
    /// What the required selector comes to if nothing is vetoed.
    pub(super) required: Option<Candidate>,
    /// The same for the preferred selector.
    pub(super) preferred: Option<Candidate>,
}

impl Demand {
    pub(super) fn is_met_by(&self, candidate: Candidate, version: &Version) -> bool {
        match self.declaration.required.kind {
            Kind::Latest { .. } => self.required == Some(candidate),
            _ => self.declaration.required.accepts(version),
        }
    }

    /// Whether it takes a version that another demand has found, in place of looking for its own.
    pub(super) fn is_pliant(&self) -> bool {
        matches!(self.declaration.required.kind, Kind::Any | Kind::Range { .. })
    }
}

#[derive(Debug)]
pub(super) struct Demands {
    list: Vec<Demand>,
    of_each_request: Vec<usize>,
    /// The root's own demands come first, and Gradle meets them all at once.
    of_root: usize,
}

impl Deref for Demands {
    type Target = [Demand];

    fn deref(&self) -> &[Demand] {
        &self.list
    }
}

impl Demands {
    pub(super) fn new(
        behaviours: Behaviours,
        request: &Request,
        declarations: &[Declaration],
        repository: &mut Repository,
    ) -> Self {
        let mut breadth_first: Vec<usize> = (0..declarations.len()).collect();
        breadth_first.sort_by_key(|&index| request.depth(index));
        let is_roots = |index: usize| request.depth(index) == ROOT_DEPTH;
        let strict_root =
            (0..declarations.len()).find(|&i| is_roots(i) && declarations[i].is_strict);

        let mut list = Vec::new();
        let mut of_each_request = vec![0; declarations.len()];
        let mut known = HashMap::new();
        for index in breadth_first {
            let silenced_by = strict_root.filter(|_| !is_roots(index));
            let identity = (declarations[index].identity(), silenced_by);
            of_each_request[index] = *known.entry(identity).or_insert_with(|| {
                let declaration = match silenced_by {
                    Some(_) => Declaration::plain(behaviours, ""),
                    None => declarations[index].clone(),
                };
                let required = repository.look_up(&declaration.required);
                let preferred = declaration.preferred.as_ref().and_then(|p| repository.look_up(p));
                list.push(Demand { request: index, declaration, silenced_by, required, preferred });
                list.len() - 1
            });
        }
        let of_root = list.partition_point(|demand| is_roots(demand.request));
        Self { list, of_each_request, of_root }
    }

    pub(super) fn of_each_request(&self) -> impl Iterator<Item = usize> {
        self.of_each_request.iter().copied()
    }

    /// How many demands take part in the first round that has the one at `index`.
    pub(super) fn known_on_meeting(&self, index: usize) -> usize {
        self.of_root.max(index + 1)
    }

    pub(super) fn vetoing(&self, version: &Version) -> Vec<usize> {
        (0..self.len()).filter(|&index| self[index].declaration.vetoes(version)).collect()
    }

    /// Whether a demand finds no match in some round. That fails the build whatever the others come
    /// to, and even if the selector is only preferred.
    pub(super) fn is_starved(&self, index: usize, repository: &Repository) -> bool {
        let demand = &self[index];
        // Without a listing, a range that had to search has already been refused.
        let in_vain = demand.required.is_none() && repository.is_listed();
        let prefers_in_vain = demand.declaration.preferred.is_some() && demand.preferred.is_none();
        prefers_in_vain || (in_vain && !self.spares_the_search(index))
    }

    /// A range never searches if it can take an exact version that was met no later, published or not.
    fn spares_the_search(&self, index: usize) -> bool {
        let earlier = self[..self.known_on_meeting(index)].iter().map(|d| &d.declaration.required);
        let range = &self[index].declaration.required;
        self[index].is_pliant()
            && earlier.filter_map(Selector::exact_version).any(|version| range.accepts(version))
    }
}
