//! Runs several copies of one program as a single subject, for `--jobs`.

use verdiff_corpus::{Op, Question};

use super::Subject;
use super::program::Program;
use crate::Error;
use crate::protocol::Answer;

/// Each posted question goes to the least busy copy. The caller still collects the answers one by
/// one, so it sees what a single copy would give it.
pub(super) struct Pool {
    /// Each copy, with the questions that were posted to it and whose answers are not yet
    /// collected.
    copies: Vec<(Program, Vec<Question>)>,
}

impl Pool {
    /// Starts `jobs` copies. The first starts alone, since a command such as `go run` may build
    /// something first.
    pub fn start(
        jobs: usize,
        start: impl Fn() -> Result<Program, Error> + Sync,
    ) -> Result<Self, Error> {
        let mut copies = vec![(start()?, Vec::new())];
        std::thread::scope(|scope| {
            let starting: Vec<_> = (1..jobs).map(|_| scope.spawn(&start)).collect();
            for thread in starting {
                let copy = thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
                copies.push((copy?, Vec::new()));
            }
            Ok(Self { copies })
        })
    }

    fn least_busy(&mut self) -> &mut (Program, Vec<Question>) {
        self.copies.iter_mut().min_by_key(|(_, posted)| posted.len()).expect("one copy always runs")
    }
}

impl Subject for Pool {
    fn name(&self) -> String {
        self.copies[0].0.name()
    }

    fn supports(&self, op: Op) -> bool {
        self.copies[0].0.supports(op)
    }

    fn post(&mut self, question: &Question) {
        let (copy, posted) = self.least_busy();
        copy.post(question);
        posted.push(question.clone());
    }

    fn answer(&mut self, question: &Question) -> Result<Answer, Error> {
        for (copy, posted) in &mut self.copies {
            if let Some(at) = posted.iter().position(|it| it == question) {
                posted.remove(at);
                return copy.answer(question);
            }
        }
        self.least_busy().0.answer(question)
    }

    fn restore_timeout(&mut self) {
        self.copies.iter_mut().for_each(|(copy, _)| copy.restore_timeout());
    }
}
