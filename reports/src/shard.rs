//! Splits work into shards (`--shard`). Jobs are dealt out in turn: shard 1/2 has jobs 0, 2, 4, ...

use std::fmt;
use std::str::FromStr;

/// One of several parts of a run, written `2/5` and counted from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Shard {
    number: u32,
    count: u32,
}

impl Shard {
    /// All the work.
    pub const WHOLE: Self = Self { number: 1, count: 1 };

    /// Which part it is, from 1.
    pub fn number(self) -> u32 {
        self.number
    }

    /// How many parts there are.
    pub fn count(self) -> u32 {
        self.count
    }

    /// Whether the job at `index`, from 0, belongs to this part.
    pub fn has(self, index: u64) -> bool {
        index % u64::from(self.count) + 1 == u64::from(self.number)
    }

    /// The index of this part's `nth` job.
    pub fn job(self, nth: u64) -> u64 {
        nth * u64::from(self.count) + u64::from(self.number - 1)
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(written: &str) -> Result<Self, Self::Err> {
        let parse =
            |(number, count): (&str, &str)| Some((number.parse().ok()?, count.parse().ok()?));
        match written.split_once('/').and_then(parse) {
            Some((number, count)) if (1..=count).contains(&number) => Ok(Self { number, count }),
            _ => Err("a shard is I/N with I from 1 to N, such as 2/4"),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.count)
    }
}
