//! Faulty cases in buckets. Each keeps a count and its smallest case.
//!
//! When there are too many buckets, those that differ only in their least telling flags are
//! joined. So memory stays flat, and the result does not depend on the order of the cases.

use std::collections::hash_map::Entry;

use foldhash::HashMap;
use verdiff_corpus::{Op, Question};
use verdiff_reports::Tally;

use super::signature::Signature;
use crate::context::Context;
use crate::mismatch::Mismatch;

/// Far more than there is time to minimize.
const BUCKETS_PER_OP: usize = 12_000;
/// How many flags of a case are told apart at first.
const FULL_DETAIL: u32 = 24;

pub(crate) struct Bucket {
    pub count: u64,
    pub case: Question,
    pub mismatch: Mismatch,
    pub size: usize,
}

impl Bucket {
    /// A total order, so that the smallest case does not depend on which thread saw what.
    pub fn rank(&self) -> (usize, Vec<&str>) {
        (self.size, self.case.texts().collect())
    }
}

/// How finely the cases of one operation are told apart, and how many buckets that gives.
#[derive(Clone, Copy)]
struct Grain {
    detail: u32,
    buckets: usize,
}

impl Default for Grain {
    fn default() -> Self {
        Self { detail: FULL_DETAIL, buckets: 0 }
    }
}

#[derive(Default)]
pub(crate) struct Buckets {
    pub tally: Tally,
    pub by_signature: HashMap<Signature, Bucket>,
    /// The first case of each bucket opened since the search last took them.
    pub novelties: Vec<Question>,
    grains: [Grain; Op::ALL.len()],
}

impl Buckets {
    pub fn file(&mut self, case: Question, mismatch: Mismatch, context: &Context) {
        let size = case.texts().map(str::len).sum();
        self.file_with(Signature::of_case(&case, &mismatch, context), size, 1, || (case, mismatch));
    }

    /// Counts cases, and builds the smallest, of `size` bytes, only if its bucket has none as small.
    #[inline]
    pub fn file_with(
        &mut self,
        signature: Signature,
        size: usize,
        count: u64,
        build: impl FnOnce() -> (Question, Mismatch),
    ) {
        let op = signature.op;
        self.tally[op].diverged += count;
        let signature = signature.blurred(self.grains[op as usize].detail);
        let is_new = match self.by_signature.get_mut(&signature) {
            Some(known) if known.size <= size => return known.count += count,
            known => known.is_none(),
        };
        let (case, mismatch) = build();
        self.novelties.extend(is_new.then(|| case.clone()));
        self.merge(signature, Bucket { count, case, mismatch, size });
        self.make_room(op);
    }

    pub fn absorb(&mut self, other: Self) {
        self.tally += other.tally;
        for op in Op::ALL {
            self.blur(op, other.grains[op as usize].detail);
        }
        for (signature, bucket) in other.by_signature {
            self.merge(signature, bucket);
            self.make_room(signature.op);
        }
    }

    fn make_room(&mut self, op: Op) {
        while let Grain { detail: detail @ 1.., buckets } = self.grains[op as usize]
            && buckets > BUCKETS_PER_OP
        {
            self.blur(op, detail - 1);
        }
    }

    fn blur(&mut self, op: Op, detail: u32) {
        let grain = &mut self.grains[op as usize];
        if detail < grain.detail {
            let is_too_fine = |it: &Signature| it.op == op && it.blurred(detail) != *it;
            let joined: Vec<_> = self.by_signature.extract_if(|it, _| is_too_fine(it)).collect();
            *grain = Grain { detail, buckets: grain.buckets - joined.len() };
            joined.into_iter().for_each(|(signature, bucket)| self.merge(signature, bucket));
        }
    }

    fn merge(&mut self, signature: Signature, mut bucket: Bucket) {
        let grain = &mut self.grains[signature.op as usize];
        match self.by_signature.entry(signature.blurred(grain.detail)) {
            Entry::Occupied(mut known) => {
                bucket.count += known.get().count;
                known.get_mut().count = bucket.count;
                if bucket.size <= known.get().size && bucket.rank() < known.get().rank() {
                    known.insert(bucket);
                }
            }
            Entry::Vacant(vacant) => {
                grain.buckets += 1;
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

    /// A case for each set of symbols, among them many more than there can be buckets.
    fn buckets_of(sets: impl Iterator<Item = usize>) -> Buckets {
        let (mut buckets, context) = (Buckets::default(), Context::new(&[], &Limits::NONE));
        for set in sets {
            let symbols = SYMBOLS.char_indices().filter(|(bit, _)| set >> bit & 1 == 1);
            let constraints = vec![symbols.map(|(_, symbol)| symbol).collect()];
            let mismatch =
                Mismatch { kind: MismatchKind::Answers, answers: Vec::new(), mishap: None };
            buckets.file(Question::Match { constraints, versions: Vec::new() }, mismatch, &context);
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
            joined.absorb(buckets_of(0..cut));
            assert_eq!(contents(&joined), contents(&whole), "cut at {cut}");
        }
    }
}
