//! Failing cases, grouped by signature. Each bucket keeps a count and its smallest case.
//!
//! When there are too many buckets, those that differ only in their least significant input flags
//! are merged. So memory stays bounded, and the result does not depend on the order of the cases.

use std::collections::hash_map::Entry;

use foldhash::HashMap;
use verdiff_corpus::{Op, Question};
use verdiff_reports::Tally;

use super::signature::Signature;
use crate::context::Context;
use crate::mismatch::Mismatch;

/// Far more than there is time to minimize.
const BUCKETS_PER_OP: usize = 12_000;
/// How many input flags a signature keeps, until there are too many buckets.
const INITIAL_FLAG_LIMIT: u32 = 24;

pub(crate) struct Bucket {
    pub count: u64,
    pub case: Question,
    pub mismatch: Mismatch,
    /// The total length of the case's texts, in bytes.
    pub size: usize,
}

impl Bucket {
    /// A total order, so that the smallest case does not depend on which thread saw what.
    pub fn rank(&self) -> (usize, Vec<&str>) {
        (self.size, self.case.texts().collect())
    }
}

/// How many input flags the signatures of one operation keep, and how many buckets that gives.
#[derive(Clone, Copy)]
struct Granularity {
    flag_limit: u32,
    buckets: usize,
}

impl Default for Granularity {
    fn default() -> Self {
        Self { flag_limit: INITIAL_FLAG_LIMIT, buckets: 0 }
    }
}

#[derive(Default)]
pub(crate) struct Buckets {
    pub tally: Tally,
    pub by_signature: HashMap<Signature, Bucket>,
    /// The first case of each new bucket. The search takes them out, to use as parents.
    pub novel_cases: Vec<Question>,
    granularities: [Granularity; Op::ALL.len()],
}

impl Buckets {
    pub fn add(&mut self, case: Question, mismatch: Mismatch, context: &Context) {
        let size = case.texts().map(str::len).sum();
        self.add_with(Signature::of_case(&case, &mismatch, context), size, 1, || (case, mismatch));
    }

    /// Adds `count` cases with one signature, of which the smallest has `size` bytes. `build` makes
    /// that case, and is called only if the bucket has none as small.
    #[inline]
    pub fn add_with(
        &mut self,
        signature: Signature,
        size: usize,
        count: u64,
        build: impl FnOnce() -> (Question, Mismatch),
    ) {
        let op = signature.op;
        self.tally[op].diverged += count;
        let signature = signature.coarsened(self.granularities[op as usize].flag_limit);
        let is_new = match self.by_signature.get_mut(&signature) {
            Some(known) if known.size <= size => return known.count += count,
            known => known.is_none(),
        };
        let (case, mismatch) = build();
        self.novel_cases.extend(is_new.then(|| case.clone()));
        self.add_bucket(signature, Bucket { count, case, mismatch, size });
        self.make_room(op);
    }

    pub fn merge(&mut self, other: Self) {
        self.tally += other.tally;
        for op in Op::ALL {
            self.coarsen(op, other.granularities[op as usize].flag_limit);
        }
        for (signature, bucket) in other.by_signature {
            self.add_bucket(signature, bucket);
            self.make_room(signature.op);
        }
    }

    fn make_room(&mut self, op: Op) {
        while let Granularity { flag_limit: flag_limit @ 1.., buckets } =
            self.granularities[op as usize]
            && buckets > BUCKETS_PER_OP
        {
            self.coarsen(op, flag_limit - 1);
        }
    }

    /// Lowers the flag limit of `op`, and merges the buckets whose signatures become equal.
    fn coarsen(&mut self, op: Op, flag_limit: u32) {
        let granularity = &mut self.granularities[op as usize];
        if flag_limit < granularity.flag_limit {
            let is_too_fine = |it: &Signature| it.op == op && it.coarsened(flag_limit) != *it;
            let joined: Vec<_> = self.by_signature.extract_if(|it, _| is_too_fine(it)).collect();
            *granularity = Granularity { flag_limit, buckets: granularity.buckets - joined.len() };
            joined.into_iter().for_each(|(signature, bucket)| self.add_bucket(signature, bucket));
        }
    }

    fn add_bucket(&mut self, signature: Signature, mut bucket: Bucket) {
        let granularity = &mut self.granularities[signature.op as usize];
        match self.by_signature.entry(signature.coarsened(granularity.flag_limit)) {
            Entry::Occupied(mut known) => {
                bucket.count += known.get().count;
                known.get_mut().count = bucket.count;
                if bucket.size <= known.get().size && bucket.rank() < known.get().rank() {
                    known.insert(bucket);
                }
            }
            Entry::Vacant(vacant) => {
                granularity.buckets += 1;
                vacant.insert(bucket);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use verdiff_corpus::Limits;

    use super::*;
    use crate::mismatch::MismatchKind;

    const SYMBOLS: &str = "!#$%&()*+,-./:;";

    /// Adds one case for each set of symbols, which is given as a bit mask.
    fn buckets_of(sets: impl Iterator<Item = usize>) -> Buckets {
        let (mut buckets, context) = (Buckets::default(), Context::new(&[], &Limits::NONE));
        for set in sets {
            let symbols = SYMBOLS.char_indices().filter(|(bit, _)| set >> bit & 1 == 1);
            let constraints = vec![symbols.map(|(_, symbol)| symbol).collect()];
            let mismatch =
                Mismatch { kind: MismatchKind::Answers, answers: Vec::new(), mishap: None };
            buckets.add(Question::Match { constraints, versions: Vec::new() }, mismatch, &context);
        }
        buckets
    }

    fn contents(buckets: &Buckets) -> BTreeMap<&Signature, (u64, usize)> {
        buckets
            .by_signature
            .iter()
            .map(|(key, bucket)| (key, (bucket.count, bucket.size)))
            .collect()
    }

    #[test]
    fn buckets_are_bounded_and_lose_no_count_however_the_cases_are_shared_out() {
        let all = 1 << SYMBOLS.len();
        let whole = buckets_of(0..all);
        assert!((BUCKETS_PER_OP / 2..=BUCKETS_PER_OP).contains(&whole.by_signature.len()));
        assert_eq!(whole.by_signature.values().map(|it| it.count).sum::<u64>(), all as u64);

        for cut in [100, all / 2, all - 100] {
            let mut joined = buckets_of((cut..all).rev());
            joined.merge(buckets_of(0..cut));
            assert_eq!(contents(&joined), contents(&whole), "cut at {cut}");
        }
    }
}
