//! Specimens and leads, sorted by cause.

use std::collections::BTreeSet;

use super::lab::Specimen;
use super::needs::Needs;
use super::triage::{Lead, Standing};

/// An operator that fails on plain versions and on this many oddities is at fault itself.
const CROWD: usize = 3;

/// Where a specimen comes from. One that is listed earlier is preferred as a witness.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Origin {
    /// The plan's precedent with this index.
    Precedent(usize),
    Shrunk,
    /// A lead that the subjects did not repeat.
    AsFirstSeen,
}

/// All that has been learnt of the faults of a run.
#[derive(Default)]
pub(crate) struct Collection {
    specimens: Vec<(Origin, Specimen)>,
    /// The leads that were followed, each with the index of the specimen that it came down to.
    followed: Vec<(Lead, usize)>,
}

/// A cause, and the leads that count towards it.
pub(crate) struct Group<'a> {
    pub origin: Origin,
    pub witness: &'a Specimen,
    /// Those that were shrunk to a case of this cause.
    pub proven: Vec<&'a Lead>,
    /// The indexes of the unshrunk leads that are likeliest to be of it.
    pub likely: Vec<usize>,
}

impl Collection {
    pub fn add(&mut self, origin: Origin, specimen: Specimen, lead: Option<Lead>) {
        let is_same = |(from, known): &(Origin, Specimen)| {
            (*from, &known.case, &known.needs) == (origin, &specimen.case, &specimen.needs)
        };
        let index = self.specimens.iter().position(is_same).unwrap_or_else(|| {
            self.specimens.push((origin, specimen));
            self.specimens.len() - 1
        });
        self.followed.extend(lead.map(|lead| (lead, index)));
    }

    pub fn standing(&self, lead: &Needs) -> Standing {
        let by = |(_, specimen): &(Origin, Specimen)| match specimen.needs.is_part_of(lead) {
            true if specimen.needs.covers(lead) => Standing::Explained,
            true => Standing::Doubtful,
            false => Standing::Unexplained,
        };
        self.specimens.iter().map(by).max().unwrap_or(Standing::Unexplained)
    }

    /// Whether a lead with the same operation and kind of fault has been followed.
    pub fn has_kind_of(&self, lead: &Needs) -> bool {
        self.followed.iter().any(|(other, _)| other.needs.is_of_kind(lead))
    }

    /// Whether any specimen has the operation and kind of fault of `lead`.
    pub fn has_specimen_like(&self, lead: &Needs) -> bool {
        self.specimens.iter().any(|(_, specimen)| specimen.needs.is_of_kind(lead))
    }

    /// Whether there are precedents, and they cover all that has been found.
    pub fn is_all_known(&self) -> bool {
        !self.specimens.is_empty() && self.specimens.iter().all(|(_, it)| self.is_known(it))
    }

    /// Whether a precedent covers `specimen`.
    pub fn is_known(&self, specimen: &Specimen) -> bool {
        let covers = |(origin, known): &(Origin, Specimen)| {
            matches!(origin, Origin::Precedent(_)) && self.explains(known, specimen)
        };
        self.specimens.iter().any(covers)
    }

    /// One group for each precedent, and for each specimen that no simpler one covers.
    ///
    /// The groups do not depend on the order in which the specimens were found.
    pub fn groups(&self, unshrunk: &[Lead]) -> Vec<Group<'_>> {
        let mut simplest_first: Vec<_> = self.specimens.iter().enumerate().collect();
        simplest_first.sort_by_cached_key(|(_, (origin, Specimen { case, needs, .. }))| {
            let size = (case.texts().count(), case.texts().map(str::len).sum::<usize>());
            let demands = (needs.is_rare(), needs.rarest().count());
            (*origin, case.op(), demands, size, case.texts().collect::<Vec<_>>())
        });
        let (mut groups, mut homes) = (Vec::<Group>::new(), vec![0; self.specimens.len()]);
        for (index, (origin, specimen)) in simplest_first {
            let home = groups.iter().position(|group| self.explains(group.witness, specimen));
            let home = home.filter(|_| !matches!(origin, Origin::Precedent(_)));
            homes[index] = home.unwrap_or_else(|| {
                let (proven, likely) = (Vec::new(), Vec::new());
                groups.push(Group { origin: *origin, witness: specimen, proven, likely });
                groups.len() - 1
            });
        }
        self.followed
            .iter()
            .for_each(|(lead, specimen)| groups[homes[*specimen]].proven.push(lead));
        for (index, Lead { needs, .. }) in unshrunk.iter().enumerate() {
            let by_cause = |test: fn(&Needs, &Needs) -> bool| {
                groups.iter().position(|group| test(&group.witness.needs, needs))
            };
            let by_example = |test: fn(&Needs, &Needs) -> bool| {
                let alike = self.followed.iter().find(|(other, _)| test(&other.needs, needs));
                alike.map(|(_, specimen)| homes[*specimen])
            };
            let likeliest = by_cause(Needs::covers)
                .or_else(|| by_cause(Needs::is_part_of))
                .or_else(|| by_example(|one, other| one.symptom == other.symptom))
                .or_else(|| by_example(Needs::is_of_kind))
                .or_else(|| by_cause(Needs::is_of_kind));
            likeliest.into_iter().for_each(|group| groups[group].likely.push(index));
        }
        groups
    }

    fn explains(&self, witness: &Specimen, other: &Specimen) -> bool {
        let has_its_operator = |case: &Specimen| {
            witness.needs.blames_an_operator() && witness.needs.is_part_of(&case.needs)
        };
        let oddities = || {
            let alike = self.specimens.iter().filter(|(_, it)| has_its_operator(it));
            let odd = alike.map(|(_, it)| &it.needs).filter(|needs| needs.is_rare());
            odd.map(Needs::cause).collect::<BTreeSet<_>>().len()
        };
        witness.needs.covers(&other.needs) || (has_its_operator(other) && oddities() >= CROWD)
    }
}
