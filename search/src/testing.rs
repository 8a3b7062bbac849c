//! What the unit tests of the stages share.

use verdiff_core::{Request, Scheme};
use verdiff_corpus::{Limits, Op, Question};
use verdiff_oracles::Error;
use verdiff_oracles::protocol::Answer;
use verdiff_oracles::subject::{Core, Subject, core_answer};

use crate::context::Context;
use crate::explore::pair_judge::PairJudge;
use crate::probe::Prober;
use crate::{Budget, Plan};

/// Parses a case from a short form: `1 vs 2` (order), `[1,2) on 1.5` (match) or `1 [1,2) among 1 2`
/// (resolve).
pub fn case(written: &str) -> Question {
    if let Some((left, right)) = written.split_once(" vs ") {
        Question::Order { versions: vec![left.into(), right.into()] }
    } else if let Some((constraint, version)) = written.split_once(" on ") {
        Question::Match { constraints: vec![constraint.into()], versions: vec![version.into()] }
    } else {
        let (requests, available) = written.split_once(" among ").unwrap();
        Question::Resolve(Request::new(requests.split(' ')).among(available.split(' ')))
    }
}

pub fn context(scheme: &str) -> Context {
    Context::new(&[scheme.parse().unwrap()], &Limits::NONE)
}

/// Two subjects to test with: a scheme, and a copy that applies `misread` to every text first.
pub struct Fixture {
    pair: PairJudge,
    context: Context,
    plan: Plan,
}

impl Fixture {
    pub fn new(scheme: &str, misread: impl Fn(&str) -> String + Send + 'static) -> Self {
        let (context, scheme) = (context(scheme), scheme.parse::<Scheme>().unwrap());
        let pair =
            PairJudge::new([Box::new(Core(scheme.clone())), Box::new(Misreader(scheme, misread))]);
        Self { pair, context, plan: Plan::new(1, Budget::Cases(1)) }
    }

    pub fn prober(&mut self) -> Prober<'_> {
        Prober::new(&mut self.pair, &self.context, &self.plan)
    }
}

struct Misreader<F>(Scheme, F);

impl<F: Fn(&str) -> String + Send> Subject for Misreader<F> {
    fn name(&self) -> String {
        "cmd:misreader".to_owned()
    }

    fn supports(&self, op: Op) -> bool {
        op.is_supported_by(&self.0)
    }

    fn answer(&mut self, question: &Question) -> Result<Answer, Error> {
        Ok(core_answer(&self.0, &question.map_texts(|_, text| Some(self.1(text)))))
    }
}
