//! Experiments on one faulty case, to learn what its fault needs.

use foldhash::HashMap;
use verdiff_core::Law;
use verdiff_corpus::{Op, Question, lexeme};
use verdiff_oracles::Error;

use super::groups::Origin;
use super::needs::{self, Needs, Symptom};
use super::triage::Lead;
use crate::Plan;
use crate::context::Context;
use crate::explore::judge::Judge;
use crate::minimize::{minimize, minimize_keeping_texts};
use crate::mismatch::{Mismatch, MismatchKind};

/// A word is loose if this many others do as well. Fewer could each have a fault of their own.
const STAND_INS: usize = 3;
const UNKNOWN_WORDS: [&str; STAND_INS] = ["q", "y", "z"];
/// To try the constraints of a resolution on, which may have no version.
const PLAIN_VERSION: &str = "1.1.1";
/// What one resolution counts for, since a real resolver takes 10 to 50 ms over it.
const QUESTIONS_PER_RESOLUTION: usize = 5;

/// A case that shows a fault, and what the fault needs of it.
#[derive(Clone)]
pub(crate) struct Specimen {
    pub case: Question,
    pub mismatch: Mismatch,
    pub needs: Needs,
    /// Its words that could as well be others, in lower case.
    loose: Vec<String>,
}

impl Specimen {
    pub fn new(case: Question, mismatch: Mismatch, context: &Context, loose: Vec<String>) -> Self {
        Self { needs: Needs::of(&case, &mismatch, context, &loose), case, mismatch, loose }
    }

    /// Whether it brings nothing that `larger` lacks, and so has its fault under another symptom.
    fn is_part_of(&self, larger: &Self) -> bool {
        let (needs, more) = (&self.needs, &larger.needs);
        (needs.is_rare() && needs.is_part_of(more))
            || (more.symptom.may_become(&needs.symptom) && is_left_of(&self.case, &larger.case))
    }
}

type Bounds<'a> = &'a dyn Fn(&Question, &Mismatch) -> bool;

pub(crate) struct Lab<'a, J> {
    pub judge: &'a mut J,
    pub context: &'a Context,
    pub plan: &'a Plan,
    /// The faulty cases that shrinking may step on.
    is_in_bounds: Bounds<'a>,
    /// Once this is set, the subjects are asked nothing more.
    pub cut_short: Option<Error>,
    /// How many questions the subjects have been put.
    pub asked: usize,
    focus: Option<Law>,
    /// The cases of one fault shrink along the same few paths.
    mismatches: HashMap<Option<Law>, HashMap<Question, Option<Mismatch>>>,
}

impl<'a, J: Judge> Lab<'a, J> {
    pub fn new(
        judge: &'a mut J,
        context: &'a Context,
        plan: &'a Plan,
        cut_short: Option<Error>,
    ) -> Self {
        let (is_in_bounds, mismatches): (Bounds, _) = (&|_, _| true, HashMap::default());
        Self { judge, context, plan, is_in_bounds, cut_short, asked: 0, focus: None, mismatches }
    }

    /// Takes a faulty case outside these bounds for one without a fault.
    pub fn keeping_to(self, is_in_bounds: Bounds<'a>) -> Self {
        Self { is_in_bounds, ..self }
    }

    pub fn may_ask(&self, op: Op) -> bool {
        self.plan.ops.contains(&op) && self.judge.offers(op)
    }

    /// What the smallest case of `lead` comes down to, if the subjects repeat their answers to it.
    pub fn follow(&mut self, lead: &Lead) -> (Origin, Specimen) {
        match self.confirm(lead) {
            (Origin::Shrunk, Specimen { case, mismatch, .. }) if self.plan.shrinks => {
                (Origin::Shrunk, self.reduce(case, mismatch))
            }
            (Origin::Shrunk, it) => (Origin::Shrunk, self.describe(it.case, it.mismatch)),
            as_first_seen => as_first_seen,
        }
    }

    /// The smallest case of `lead` as it is, and whether the subjects repeat their answers to it.
    pub fn confirm(&mut self, lead: &Lead) -> (Origin, Specimen) {
        let (case, mismatch) = (lead.bucket.case.clone(), lead.bucket.mismatch.clone());
        let is_repeated = self.judge.offers(case.op())
            && self.repeat(&case, mismatch.kind.law(), &mismatch.answers).is_some();
        let origin = if is_repeated { Origin::Shrunk } else { Origin::AsFirstSeen };
        (origin, Specimen::new(case, mismatch, self.context, Vec::new()))
    }

    /// The mismatch on `case`, if the subjects give these `answers` once more.
    pub fn repeat(
        &mut self,
        case: &Question,
        law: Option<Law>,
        answers: &[String],
    ) -> Option<Mismatch> {
        self.focus = law;
        self.judge.focus(law);
        self.ask(case).filter(|again| again.answers == answers)
    }

    /// The smallest case, of the simplest operation, that has the fault of `case`.
    fn reduce(&mut self, case: Question, mismatch: Mismatch) -> Specimen {
        // Many faults are one step from another, so at first the symptom must stay as it is.
        let context = self.context;
        let mut specimen = self.shrink(case, mismatch, &[], |_, _| false);
        if !context.has_several_schemes() {
            let Specimen { case, mismatch, loose, .. } = specimen;
            specimen = self.shrink(case, mismatch, &loose, Specimen::is_part_of);
        }
        match self.in_simpler_op(&specimen) {
            Some((case, mismatch)) => self.reduce(case, mismatch),
            None => specimen,
        }
    }

    /// A case that needs no more shrinking.
    pub fn describe(&mut self, case: Question, mismatch: Mismatch) -> Specimen {
        let (case, loose) = self.vary_words(case, &mismatch);
        Specimen::new(case, mismatch, self.context, loose)
    }

    /// Takes the steps that keep the symptom, and those that keep the kind of fault and are `safe`.
    fn shrink(
        &mut self,
        case: Question,
        mismatch: Mismatch,
        loose: &[String],
        is_safe: impl Fn(&Specimen, &Specimen) -> bool,
    ) -> Specimen {
        let mut last = Specimen::new(case.clone(), mismatch, self.context, loose.to_vec());
        let is_closed = self.context.inputs.limits.is_closed();
        let still_shows = |smaller: &Question| {
            let kept = self.mismatch(smaller).filter(|kept| kept.kind == last.mismatch.kind);
            let next =
                kept.map(|kept| Specimen::new(smaller.clone(), kept, self.context, loose.to_vec()));
            let next = next
                .filter(|next| next.needs.symptom == last.needs.symptom || is_safe(next, &last));
            next.map(|next| last = next).is_some()
        };
        if is_closed {
            minimize_keeping_texts(case, still_shows)
        } else {
            minimize(case, still_shows)
        };
        self.describe(last.case, last.mismatch)
    }

    /// Tries other words in the place of each. Returns the case in the first spelling that its
    /// schemes take for the same, and its loose words.
    fn vary_words(&mut self, mut case: Question, mismatch: &Mismatch) -> (Question, Vec<String>) {
        let (context, mut loose) = (self.context, Vec::new());
        let symptom = Symptom::of(&case, mismatch, context);
        for word in needs::words(&case, context) {
            let others =
                UNKNOWN_WORDS.iter().chain(context.keywords()).filter(|other| **other != word);
            let mut stand_ins = others.filter_map(|other| {
                let varied = respell(&case, &word, other);
                let kept = self.mismatch(&varied)?;
                (Symptom::of(&varied, &kept, context) == symptom).then_some((*other, varied, kept))
            });
            let found: Vec<_> = stand_ins.by_ref().take(STAND_INS).collect();
            if found.len() == STAND_INS {
                loose.push(word);
            } else if let Some((_, varied, _)) = found.into_iter().find(|(other, varied, kept)| {
                **other < *word && kept == mismatch && context.reads_alike(&case, varied)
            }) {
                case = varied;
            }
        }
        (case, loose)
    }

    /// A wrong selection often comes from a wrong match, and that from a wrong order.
    fn in_simpler_op(&mut self, specimen: &Specimen) -> Option<(Question, Mismatch)> {
        let is_mishap = |mismatch: &Mismatch| matches!(mismatch.kind, MismatchKind::Mishap { .. });
        self.simpler_tables(specimen).iter().flat_map(Question::single_cases).find_map(|simpler| {
            let found = self.mismatch(&simpler)?;
            (is_mishap(&found) == is_mishap(&specimen.mismatch)).then_some((simpler, found))
        })
    }

    /// Whether its texts show any fault in a simpler operation, even one that is out of bounds.
    pub fn has_simpler_fault(&mut self, specimen: &Specimen) -> bool {
        let tables = self.simpler_tables(specimen);
        let mut cases = tables.iter().flat_map(Question::single_cases);
        cases.any(|simpler| self.context.inputs.has(&simpler) && self.ask(&simpler).is_some())
    }

    fn simpler_tables(&self, Specimen { case, mismatch, .. }: &Specimen) -> Vec<Question> {
        if case.op() == Op::Order || mismatch.kind.law().is_some() {
            return Vec::new();
        }
        let bounds = case.constraints().iter().flat_map(|constraint| lexeme::bounds(constraint));
        let bounds = bounds.filter(|bound| self.context.is_version(bound)).map(String::from);
        let mut versions: Vec<_> = case.versions().iter().cloned().chain(bounds).collect();
        let mut tables = vec![Question::Order { versions: versions.clone() }];
        if case.op() == Op::Resolve {
            versions.push(PLAIN_VERSION.to_owned());
            tables.push(Question::Match { constraints: case.constraints().to_vec(), versions });
        }
        tables.retain(|table| self.may_ask(table.op()));
        tables
    }

    fn mismatch(&mut self, case: &Question) -> Option<Mismatch> {
        if !self.context.inputs.has(case) {
            return None;
        }
        if let Some(known) = self.mismatches.get(&self.focus).and_then(|known| known.get(case)) {
            return known.clone();
        }
        let mismatch = self.ask(case).filter(|mismatch| (self.is_in_bounds)(case, mismatch));
        self.mismatches.entry(self.focus).or_default().insert(case.clone(), mismatch.clone());
        mismatch
    }

    fn ask(&mut self, case: &Question) -> Option<Mismatch> {
        if self.cut_short.is_some() {
            return None;
        }
        self.asked += if case.op() == Op::Resolve { QUESTIONS_PER_RESOLUTION } else { 1 };
        self.judge.mismatch(case).unwrap_or_else(|error| {
            self.cut_short = Some(error);
            None
        })
    }
}

/// Whether `smaller` comes from `larger` by leaving out whole lexemes, and adding nothing.
fn is_left_of(smaller: &Question, larger: &Question) -> bool {
    let mut lexemes = larger.texts().flat_map(lexeme::split);
    smaller.texts().flat_map(lexeme::split).all(|kept| lexemes.any(|lexeme| lexeme == kept))
}

/// `case` with `other` for `word`, in capitals where that has any.
fn respell(case: &Question, word: &str, other: &str) -> Question {
    let respelled = |lexeme: &str| match lexeme {
        _ if lexeme == word => other.to_owned(),
        _ if lexeme.eq_ignore_ascii_case(word) => other.to_ascii_uppercase(),
        _ => lexeme.to_owned(),
    };
    case.map_texts(|_, text| Some(lexeme::split(text).map(respelled).collect()))
}
