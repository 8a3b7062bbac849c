//! Random questions from the shapes. Their versions come in groups: one release with several
//! decorations, or neighbours in a list of versions.

use verdiff_core::Request;

use super::catalogue::Catalogue;
use super::form::{ShapeForm, SlotChoice};
use super::sizes::{chain_bounds, history};
use super::{Shapes, distinct};
use crate::relatives::{
    moved_to, neighbours, release_of, siblings, undecorated, usual_upper_bounds,
};
use crate::retry::retry_until;
use crate::{Draw, Op, Question};

const GROUP_SIZE: usize = 16;
const BORROWED_PERCENT: usize = 15;
const BORROWED_CONSTRAINT_PERCENT: usize = 5;
const PUBLISHED_PERCENT: usize = 15;
/// The share of constraints and resolutions that are much longer than usual.
const LONG_PERCENT: usize = 3;
const MOST_CLAUSES: usize = 70;
const MOST_AVAILABLE: usize = 300;

impl Shapes {
    /// A question of about `size` versions in the shapes of the catalogue.
    pub fn question(&self, draw: &mut Draw, op: Op, size: usize) -> Question {
        match op {
            Op::Match if draw.percent(LONG_PERCENT) => self.long_membership(draw, size),
            Op::Resolve if draw.percent(LONG_PERCENT) => {
                // A real resolver's time grows with requests times available versions.
                let requests = draw.between(1, MOST_CLAUSES).min(draw.between(1, MOST_CLAUSES));
                let available = draw.between(2, 2 + MOST_AVAILABLE / requests);
                self.resolution(draw, &history(available), requests)
            }
            _ => self.question_from_groups(draw, op, size, |draw| {
                match draw.percent(PUBLISHED_PERCENT) {
                    true => nearby_versions(draw, self.ecosystem.published()),
                    false => self.random_group(draw),
                }
            }),
        }
    }

    /// A question of about `size` versions from `list`, which must not be empty.
    pub fn listed_question(
        &self,
        draw: &mut Draw,
        op: Op,
        size: usize,
        list: &[impl AsRef<str>],
    ) -> Question {
        self.question_from_groups(draw, op, size.min(list.len()), |draw| {
            nearby_versions(draw, list)
        })
    }

    fn question_from_groups(
        &self,
        draw: &mut Draw,
        op: Op,
        size: usize,
        group: impl Fn(&mut Draw) -> Vec<String>,
    ) -> Question {
        if op == Op::Resolve {
            let (versions, requests) = (group(draw), *draw.pick(&[1, 2, 1, 2, 3, 3, 4, 5]));
            return self.resolution(draw, &versions, requests);
        }
        let (mut constraints, mut versions) = (Vec::new(), Vec::new());
        for _ in 0..size.div_ceil(GROUP_SIZE) {
            let members = group(draw);
            if op == Op::Match {
                let bounds = self.bounds_among(&members);
                constraints.extend(members.iter().map(|_| self.constraint(draw, &bounds)));
            }
            versions.extend(members);
        }
        match op {
            Op::Match => Question::Match { constraints, versions },
            _ => Question::Order { versions },
        }
    }

    /// The valid ones of `versions`, ascending; or all of them if none is valid.
    fn bounds_among(&self, versions: &[String]) -> Vec<String> {
        Some(self.ascending(versions))
            .filter(|it| !it.is_empty())
            .unwrap_or_else(|| versions.into())
    }

    fn random_group(&self, draw: &mut Draw) -> Vec<String> {
        let pick = |draw: &mut Draw| draw.pick(&self.catalogue.releases).clone();
        let mut release = retry_until(draw, pick, |it| self.is_valid(it));
        for _ in 0..draw.below(3) {
            release = draw.pick(&usual_upper_bounds(&release)).clone();
        }
        let (mut form, mut choice) = self.form(draw);
        let mut group = vec![form.fill(&choice, &[&release]), release.clone()];
        while group.len() < GROUP_SIZE {
            let member = draw.pick(&group);
            let relatives = match draw.below(20) {
                0..=6 => {
                    let at = draw.below(choice.len());
                    choice[at] = draw.below(form.counts().nth(at).unwrap_or(1));
                    vec![form.fill(&choice, &[&release])]
                }
                7..=10 => {
                    (form, choice) = self.form(draw);
                    vec![form.fill(&choice, &[&release])]
                }
                11 | 12 => undecorated(member),
                13 | 14 => siblings(member),
                15 => neighbours(&release).map(|it| moved_to(&it, member)).into(),
                16 => usual_upper_bounds(release_of(member)),
                17 => self.with_landmarks(&release).collect(),
                18 => vec![draw.recase(member)],
                // Vendors and build plugins decorate versions that have a decoration already.
                _ => vec![form.fill(&choice, &[member])],
            };
            group.extend(relatives.get(draw.below(relatives.len())).cloned());
        }
        distinct(group)
    }

    fn form(&self, draw: &mut Draw) -> (&'static ShapeForm, SlotChoice) {
        let is_borrowed = draw.percent(BORROWED_PERCENT);
        let form = *draw.pick(if is_borrowed { &self.borrowed_forms } else { &self.own_forms });
        (form, choose(draw, form))
    }

    /// A random constraint on some of `bounds`, which is ascending and not empty.
    fn constraint(&self, draw: &mut Draw, bounds: &[String]) -> String {
        let clause = |draw: &mut Draw, bounds: &[String]| {
            let shape = match draw.percent(BORROWED_CONSTRAINT_PERCENT) {
                true => {
                    let catalogue = draw.pick(Catalogue::all());
                    draw.pick(&catalogue.constraints)
                }
                false => *draw.pick(&self.constraints),
            };
            let (form, low) = (draw.pick(&shape.forms), draw.below(bounds.len()));
            let high = draw.between(low, bounds.len() - 1);
            (form.fill(&choose(draw, form), &[&bounds[low], &bounds[high]]), shape.alone)
        };
        let (lower, upper) = bounds.split_at(bounds.len() / 2);
        if !lower.is_empty()
            && draw.percent(20)
            && let [(first, false), (second, false)] = [lower, upper].map(|it| clause(draw, it))
            && let Some(chain) = Some(draw.pick(&self.chains)).filter(|chain| chain.is_unenclosed())
        {
            return [first, second].join(&chain.join);
        }
        clause(draw, bounds).0
    }

    fn long_membership(&self, draw: &mut Draw, size: usize) -> Question {
        let chain = |draw: &mut Draw| {
            let clauses = draw.below(MOST_CLAUSES)..MOST_CLAUSES;
            draw.pick(&self.chains).of(clauses.map(chain_bounds))
        };
        let constraints = (0..size.min(GROUP_SIZE)).map(|_| chain(draw)).collect();
        let bound = |_| chain_bounds(draw.below(MOST_CLAUSES + 1));
        Question::Match { constraints, versions: distinct((0..size / 2 + 1).flat_map(bound)) }
    }

    fn resolution(&self, draw: &mut Draw, versions: &[String], requests: usize) -> Question {
        let mut available = self.bounds_among(versions);
        // Random constraints usually exclude each other, so prefer those that accept one target
        // version.
        let target = draw.pick(&available).clone();
        let admits = |constraint: &String| self.admits(constraint, &target);
        let constraint = |_| retry_until(draw, |draw| self.constraint(draw, &available), admits);
        let mut request = Request::new((0..requests).map(constraint));
        let abilities = self.scheme.abilities();
        if abilities.modes.len() > 1 && draw.percent(25) {
            request = request.in_mode(*draw.pick(abilities.modes));
        }
        if !self.catalogue.depths.is_empty() && draw.percent(25) {
            let deepest = *draw.pick(&self.catalogue.depths) as usize;
            let depths: Vec<_> = (0..requests).map(|_| draw.between(1, deepest) as u32).collect();
            request = request.at_depths(depths);
        }
        available.retain(|_| !draw.percent(15));
        if draw.percent(50) {
            draw.shuffle(&mut available);
        }
        Question::Resolve(if abilities.selects { request.among(available) } else { request })
    }
}

fn choose(draw: &mut Draw, form: &ShapeForm) -> SlotChoice {
    form.counts().map(|count| draw.below(count)).collect()
}

/// Some consecutive versions of `list`, and a few from anywhere in it.
fn nearby_versions(draw: &mut Draw, list: &[impl AsRef<str>]) -> Vec<String> {
    let start = draw.below(list.len());
    let near = list.iter().cycle().skip(start).take(GROUP_SIZE * 3 / 4);
    let far: Vec<_> = (0..GROUP_SIZE / 4).map(|_| draw.pick(list)).collect();
    distinct(near.chain(far).map(|version| version.as_ref().to_owned()))
}
