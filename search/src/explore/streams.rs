//! The search loop: chooses the next question, and has a judge examine it.
//!
//! The work is cut into streams, each with its own seed and its own parents (earlier cases that
//! later questions are derived from). So streams can run on any thread or shard, in any order, and
//! still add up to the same buckets.

use std::collections::VecDeque;
use std::num::NonZero;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use foldhash::HashSet;
use verdiff_corpus::{Entropy, Op, Question, QuestionSource};
use verdiff_oracles::{Error, interrupt};

use super::buckets::Buckets;
use super::judge::Judge;
use super::signature::Signature;
use crate::context::Context;
use crate::{Budget, Plan, Progress};

const CASES_PER_STREAM: u64 = 2_000_000;
const RESOLUTIONS_PER_STREAM: u64 = 1000;
/// The share of a budget of cases that order, match and resolve get, in thousandths.
const CASE_SHARES: [u64; 3] = [750, 249, 1];
/// An operation is given up after this many tries in a row gave no question within the run's
/// limits.
const MOST_MISSES: usize = 100;
const MOST_PARENTS: usize = 256;
/// A stream that has seen more signatures than this forgets them all, which bounds its memory.
const REMEMBERED_BEHAVIOURS: usize = 25_000;
/// The size of a matrix in a counted search, which is one with a budget of cases and not of time.
const COUNTED_MATRIX_SIZE: usize = 96;
/// A timed search grows its matrices within these sizes for as long as the replies stay quick.
const TIMED_MATRIX_SIZES: (usize, usize) = (32, 384);
const QUICK_REPLY: Duration = Duration::from_millis(30);
/// In a timed search, the fewest and the most questions that each copy of a program is sent ahead.
/// It gets more than the fewest only while its replies are quick.
const QUESTIONS_IN_FLIGHT: (usize, usize) = (2, 32);
/// How many questions a counted search sends ahead. Later questions derive from earlier answers, so
/// this must not depend on the number of jobs, or the same seed would give other findings.
const COUNTED_IN_FLIGHT: usize = 8;

/// Explores on as many threads as the judge can be cloned for. Returns the failing cases, and the
/// error that ended the search early, if one did.
pub(crate) fn run(
    judge: &mut impl Judge,
    context: &Context,
    plan: &Plan,
    progress: Progress,
) -> Result<(Buckets, Option<Error>), Error> {
    let schemes = &context.schemes;
    let can_generate = |op: Op| schemes.iter().any(|scheme| op.is_supported_by(scheme));
    let ops: Vec<_> =
        plan.ops.iter().copied().filter(|op| judge.supports(*op) && can_generate(*op)).collect();
    let names = judge.subject_names();
    if ops.is_empty() {
        return Err(Error::Usage(format!(
            "none of the chosen operations can be tried on {}",
            names.join(" and ")
        )));
    }
    if plan
        .limits
        .list()
        .is_some_and(|list| !list.iter().any(|it| context.inputs.allows_version(it)))
    {
        return Err(Error::Usage(format!("no version of the list is {}", plan.limits.class)));
    }
    let sources: Vec<_> =
        schemes.iter().map(|scheme| QuestionSource::new(scheme, &context.inputs)).collect();
    let fixed = match &plan.budget {
        Budget::Questions(questions) => questions.clone(),
        _ => sources.iter().flat_map(QuestionSource::fixed_questions).collect(),
    };
    let next_job = AtomicU64::new(0);
    let exploration = Exploration {
        plan,
        ops,
        sources,
        fixed,
        context,
        started: Instant::now(),
        next_job,
        progress,
    };

    let cpus = std::thread::available_parallelism().map_or(1, NonZero::get);
    let clones: Vec<_> = (1..cpus).map_while(|_| judge.try_clone()).collect();
    let (buckets, cut_short) = std::thread::scope(|scope| {
        let exploration = &exploration;
        let workers: Vec<_> = clones
            .into_iter()
            .map(|mut clone| scope.spawn(move || exploration.run_streams(&mut clone)))
            .collect();
        let (mut buckets, mut cut_short) = exploration.run_streams(judge);
        for worker in workers {
            let (more, error) =
                worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            buckets.merge(more);
            cut_short = cut_short.or(error);
        }
        (buckets, cut_short)
    });
    Ok((buckets, cut_short))
}

/// What all the streams of one search share.
struct Exploration<'a> {
    plan: &'a Plan,
    ops: Vec<Op>,
    sources: Vec<QuestionSource<'a>>,
    fixed: Vec<Question>,
    context: &'a Context,
    started: Instant,
    next_job: AtomicU64,
    progress: Progress<'a>,
}

impl Exploration<'_> {
    /// Runs streams until none is left.
    fn run_streams(&self, judge: &mut impl Judge) -> (Buckets, Option<Error>) {
        let mut buckets = Buckets::default();
        loop {
            let number = self.plan.shard.job(self.next_job.fetch_add(1, Ordering::Relaxed));
            if number >= self.stream_count() {
                return (buckets, None);
            }
            let mut stream = Stream::new(self, number);
            let error = stream.run(judge).err();
            buckets.merge(stream.buckets);
            if error.is_some() || matches!(self.plan.budget, Budget::Time(_)) {
                return (buckets, error);
            }
        }
    }

    fn stream_count(&self) -> u64 {
        let streams_for = |op: &Op| {
            self.quota(*op).div_ceil(if *op == Op::Resolve {
                RESOLUTIONS_PER_STREAM
            } else {
                CASES_PER_STREAM
            })
        };
        match self.plan.budget {
            Budget::Time(_) => u64::MAX,
            Budget::Cases(_) => self.ops.iter().map(streams_for).max().unwrap_or(0),
            Budget::Questions(_) => 1,
        }
    }

    /// How many cases of `op` all streams together ask for.
    fn quota(&self, op: Op) -> u64 {
        let Budget::Cases(cases) = self.plan.budget else { return u64::MAX };
        let all: u64 = self.ops.iter().map(|op| CASE_SHARES[*op as usize]).sum();
        cases.saturating_mul(CASE_SHARES[op as usize]).div_ceil(all)
    }
}

/// The state of one operation in one stream.
struct OpState {
    op: Op,
    fixed: VecDeque<Question>,
    parents: Vec<Question>,
    parents_found: usize,
    /// The size of its next matrix.
    size: usize,
    questions: usize,
    /// How many tries in a row gave no question within the run's limits.
    misses: usize,
    cases: u64,
    /// How many of its cases came from fixed questions.
    fixed_cases: u64,
    time: Duration,
    /// How long its last answer took. Only a timed search looks at the clock.
    last_answer: Duration,
}

struct Stream<'a> {
    exploration: &'a Exploration<'a>,
    number: u64,
    entropy: Entropy,
    op_states: Vec<OpState>,
    seen: HashSet<Signature>,
    buckets: Buckets,
}

impl<'a> Stream<'a> {
    fn new(exploration: &'a Exploration, number: u64) -> Self {
        // A timed search has no fixed number of streams, so stream 0 takes all the fixed questions.
        let is_timed = matches!(exploration.plan.budget, Budget::Time(_));
        let streams = if is_timed { 1 } else { exploration.stream_count() };
        let fixed = |op: Op| {
            let of_op =
                (0..).zip(exploration.fixed.iter().filter(move |question| question.op() == op));
            of_op.filter(|(at, _)| at % streams == number).map(|(_, it)| it.clone()).collect()
        };
        let state = |op: &Op| OpState {
            op: *op,
            fixed: fixed(*op),
            parents: Vec::new(),
            parents_found: 0,
            size: if is_timed { TIMED_MATRIX_SIZES.0 } else { COUNTED_MATRIX_SIZE },
            questions: 0,
            misses: 0,
            cases: 0,
            fixed_cases: 0,
            time: Duration::ZERO,
            last_answer: QUICK_REPLY,
        };
        let (entropy, op_states) = (
            Entropy::new(exploration.plan.seed, number),
            exploration.ops.iter().map(state).collect(),
        );
        Self {
            exploration,
            number,
            entropy,
            op_states,
            seen: HashSet::default(),
            buckets: Buckets::default(),
        }
    }

    fn run(&mut self, judge: &mut impl Judge) -> Result<(), Error> {
        let mut in_flight = VecDeque::new();
        loop {
            interrupt::check()?;
            while self.has_room_after(&in_flight)
                && let Some((state, question)) = self.next_question()
            {
                judge.post(&question);
                in_flight.push_back((state, question));
            }
            let Some((state, question)) = in_flight.pop_front() else { return Ok(()) };
            let started = Instant::now();
            let samples = judge.examine(&question, self.exploration.context, &mut self.buckets)?;

            if self.seen.len() > REMEMBERED_BEHAVIOURS {
                self.seen.clear();
            }
            let state = &mut self.op_states[state];
            let novel = samples.into_iter().filter(|sample| self.seen.insert(sample.signature));
            let novel = novel.map(|sample| question.cell(sample.row, sample.column));
            novel
                .chain(self.buckets.novel_cases.drain(..))
                .for_each(|parent| state.add_parent(parent));
            if matches!(self.exploration.plan.budget, Budget::Time(_)) {
                state.record_time(started.elapsed());
            }
            (self.exploration.progress)(self.share_done());
        }
    }

    /// Whether another question may be sent while those `in_flight` await their answers.
    fn has_room_after(&self, in_flight: &VecDeque<(usize, Question)>) -> bool {
        let Plan { budget: Budget::Time(_), jobs, .. } = self.exploration.plan else {
            return in_flight.len() < COUNTED_IN_FLIGHT;
        };
        let ((fewest, most), each) = (QUESTIONS_IN_FLIGHT, in_flight.len() / jobs);
        let expected = in_flight.iter().map(|(state, _)| self.op_states[*state].last_answer);
        each < fewest || (each < most && expected.sum::<Duration>() < QUICK_REPLY)
    }

    fn next_question(&mut self) -> Option<(usize, Question)> {
        loop {
            let started = Instant::now();
            let index = self.next_op()?;
            let state = &mut self.op_states[index];
            state.questions += 1;
            // A quarter of the cases are random ones from the start, so that a short run has both.
            let is_fixed = match self.exploration.plan.budget {
                Budget::Questions(_) => true,
                Budget::Time(time) if self.exploration.started.elapsed() >= time => true,
                _ => 4 * state.fixed_cases <= 3 * state.cases,
            };
            let fixed = if is_fixed { state.fixed.pop_front() } else { None };
            state.fixed_cases += fixed.as_ref().map_or(0, Question::cases);
            let question = fixed.or_else(|| {
                let sources = self.exploration.sources.iter();
                let offering: Vec<_> =
                    sources.filter(|it| state.op.is_supported_by(it.scheme())).collect();
                let mut draw =
                    self.entropy.draw(if state.op == Op::Resolve { 48 } else { 2 * state.size });
                draw.pick(&offering).question(&mut draw, state.op, state.size, &state.parents)
            });
            state.time += started.elapsed();
            match question {
                Some(question) => {
                    (state.cases, state.misses) = (state.cases + question.cases(), 0);
                    return Some((index, question));
                }
                None => state.misses += 1,
            }
        }
    }

    /// The index of the operation that is furthest behind, so that a slow one cannot starve the
    /// others. `None` ends the stream.
    fn next_op(&self) -> Option<usize> {
        let op_states =
            self.op_states.iter().enumerate().filter(|(_, state)| state.misses < MOST_MISSES);
        let behind = match self.exploration.plan.budget {
            Budget::Time(time) => {
                let elapsed = self.exploration.started.elapsed();
                // The fixed matrices find the most faults for their cost, so they may run on to
                // twice the time.
                let has_fixed =
                    |state: &OpState| state.op != Op::Resolve && !state.fixed.is_empty();
                let open = op_states.filter(|(_, state)| {
                    elapsed < time
                        || state.questions == 0
                        || (has_fixed(state) && elapsed / 2 < time)
                });
                open.min_by_key(|(_, state)| (state.time, state.questions))
            }
            Budget::Cases(_) => op_states
                .filter(|(_, state)| state.cases < self.quota(state.op))
                .min_by_key(|(_, state)| state.questions),
            Budget::Questions(_) => op_states
                .min_by_key(|(_, state)| state.fixed.is_empty())
                .filter(|(_, state)| !state.fixed.is_empty()),
        };
        behind.map(|(index, _)| index)
    }

    fn quota(&self, op: Op) -> u64 {
        self.exploration.quota(op).div_ceil(self.exploration.stream_count())
    }

    fn share_done(&self) -> f64 {
        match self.exploration.plan.budget {
            Budget::Time(time) => self.exploration.started.elapsed().div_duration_f64(time),
            _ => {
                let shares = self
                    .op_states
                    .iter()
                    .map(|state| state.cases as f64 / self.quota(state.op) as f64);
                (self.number as f64 + shares.fold(1.0, f64::min))
                    / self.exploration.stream_count() as f64
            }
        }
    }
}

impl OpState {
    fn add_parent(&mut self, parent: Question) {
        match self.parents.get_mut(self.parents_found % MOST_PARENTS) {
            Some(oldest) => *oldest = parent,
            None => self.parents.push(parent),
        }
        self.parents_found += 1;
    }

    /// Notes how long an answer took. The next matrix grows if it was quick, and shrinks if not.
    fn record_time(&mut self, taken: Duration) {
        self.time += taken;
        self.last_answer = taken;
        let (smallest, largest) = TIMED_MATRIX_SIZES;
        self.size = (if taken < QUICK_REPLY { self.size + 4 } else { self.size * 3 / 4 })
            .clamp(smallest, largest);
    }
}
