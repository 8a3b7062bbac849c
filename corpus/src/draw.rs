//! Random choices, read from a fuzzer's bytes or from a seed.

use arbitrary::Unstructured;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// Turns bytes into random choices. It never fails: once the bytes run out, it always takes the
/// first option.
pub struct Draw<'a>(Unstructured<'a>);

impl<'a> Draw<'a> {
    /// Reads choices from `bytes`.
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(Unstructured::new(bytes))
    }

    /// A number from `low` to `high`, both included.
    pub fn between(&mut self, low: usize, high: usize) -> usize {
        self.0.int_in_range(low..=high).unwrap_or(low)
    }

    /// An index into a list of `count` items; 0 for an empty one.
    pub fn below(&mut self, count: usize) -> usize {
        self.between(0, count.saturating_sub(1))
    }

    /// True `chance` times in a hundred, and false once the bytes have run out.
    pub fn percent(&mut self, chance: usize) -> bool {
        self.below(256) * 100 >= (100 - chance) * 256
    }

    /// One of `items`, which must not be empty.
    pub fn pick<'i, T>(&mut self, items: &'i [T]) -> &'i T {
        &items[self.below(items.len())]
    }

    /// One of `texts`, or the empty text if there is none.
    pub fn text(&mut self, texts: &[&'static str]) -> &'static str {
        texts.get(self.below(texts.len())).copied().unwrap_or("")
    }

    /// Puts `items` in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for first in 0..items.len() {
            items.swap(first, self.between(first, items.len() - 1));
        }
    }

    /// Any character at all.
    pub fn any_char(&mut self) -> char {
        let highest = if self.percent(15) { 0x1_FFFF } else { 0x2FFF };
        char::from_u32(self.between(0, highest) as u32).unwrap_or(char::REPLACEMENT_CHARACTER)
    }
}

/// An endless, repeatable supply of bytes for [`Draw`].
pub struct Entropy {
    random: ChaCha8Rng,
    bytes: Vec<u8>,
}

impl Entropy {
    /// Enough for one version or constraint, rejected attempts included.
    const BYTES_PER_TEXT: usize = 96;

    /// The stream numbered `stream` of `seed`. Streams are independent of each other.
    pub fn new(seed: u64, stream: u64) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        random.set_stream(stream);
        Self { random, bytes: Vec::new() }
    }

    /// Fresh choices, enough to generate about `texts` versions or constraints.
    pub fn draw(&mut self, texts: usize) -> Draw<'_> {
        self.bytes.resize((texts + 16) * Self::BYTES_PER_TEXT, 0);
        self.random.fill_bytes(&mut self.bytes);
        Draw::new(&self.bytes)
    }
}
