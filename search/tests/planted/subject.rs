//! Runs the search on the core with some of the catalogue's faults in it.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex};

use verdiff_core::Scheme;
use verdiff_corpus::{AllowedInputs, Limits, Op, Question};
use verdiff_oracles::Error;
use verdiff_oracles::protocol::Answer;
use verdiff_oracles::recording::Recording;
use verdiff_oracles::subject::{Core, Subject, core_answer};
use verdiff_oracles::vectors::{self, Vector};
use verdiff_search::{Budget, EarlierFinding, Plan, Results, Witness};

use super::catalogue::every_fault;
use super::fault::{self, Mistake, PlantedFault};

/// Far fewer than a search of one second gets through.
const CASES: u64 = 400_000;
/// Enough for the fixed questions of each operation by itself.
const CASES_OF_ONE_OP: [u64; 3] = [700_000, 600_000, 2000];

pub struct PlantedSubject {
    scheme: Scheme,
    faults: Vec<PlantedFault>,
    plan: Plan,
}

impl PlantedSubject {
    pub fn new(scheme: &str, names: &[&str]) -> Self {
        let look_up = |name: &&str| {
            every_fault().find(|fault| (fault.scheme, fault.name) == (scheme, name)).unwrap()
        };
        Self {
            scheme: scheme.parse().unwrap(),
            faults: names.iter().map(look_up).collect(),
            plan: Plan::new(1, Budget::Cases(CASES)),
        }
    }

    pub fn with_mistakes(scheme: &str, mistakes: &[Mistake]) -> Self {
        let faults =
            mistakes.iter().map(|mistake| PlantedFault { scheme: "", name: "", mistake: *mistake });
        Self { faults: faults.collect(), ..Self::new(scheme, &[]) }
    }

    pub fn with_known_findings(mut self, witnesses: &[Witness]) -> Self {
        let earlier_finding = |witness: &Witness| EarlierFinding {
            cause: witness.cause.clone(),
            law: None,
            case: witness.smallest.case.clone(),
            answers: witness.smallest.answers.iter().map(|(_, answer)| answer.clone()).collect(),
        };
        self.plan.earlier_findings = witnesses.iter().map(earlier_finding).collect();
        self
    }

    pub fn only(mut self, op: Op) -> Self {
        (self.plan.ops, self.plan.budget) = (vec![op], Budget::Cases(CASES_OF_ONE_OP[op as usize]));
        self
    }

    pub fn fails_on(&self, case: &Question) -> bool {
        fault::answer(&self.faults, &self.scheme, case) != core_answer(&self.scheme, case)
    }

    pub fn vectors(&self) -> Vec<Vector> {
        let inputs = AllowedInputs::new(std::slice::from_ref(&self.scheme), &Limits::NONE);
        vectors::of(&recording(&self.scheme), &self.scheme, &inputs)
    }

    pub fn search(self) -> Results {
        let (scheme, plan) = (self.scheme.clone(), self.plan.clone());
        verdiff_search::diff(
            [Box::new(Core(scheme.clone())), Box::new(self)],
            &[scheme],
            &plan,
            &|_| {},
        )
        .unwrap()
    }

    pub fn replay(self) -> Results {
        let (scheme, plan) = (self.scheme.clone(), self.plan.clone());
        verdiff_search::check(Box::new(self), &scheme, &recording(&scheme), &plan, &|_| {}).unwrap()
    }
}

impl Subject for PlantedSubject {
    fn name(&self) -> String {
        "planted".to_owned()
    }

    fn supports(&self, op: Op) -> bool {
        op.is_supported_by(&self.scheme)
    }

    fn answer(&mut self, question: &Question) -> Result<Answer, Error> {
        Ok(fault::answer(&self.faults, &self.scheme, question))
    }
}

fn recording(scheme: &Scheme) -> Arc<Recording> {
    static LOADED: LazyLock<Mutex<HashMap<Scheme, Arc<Recording>>>> = LazyLock::new(Mutex::default);
    let load = || Arc::new(Recording::load(scheme, None).unwrap());
    LOADED.lock().unwrap().entry(scheme.clone()).or_insert_with(load).clone()
}
