//! Mutations that know about versions, such as inserting a keyword. A fuzzer's own byte-level
//! mutations would rarely make these changes.
//!
//! The generators run here and not in the targets. Under a sanitizer they cost many times what a
//! check does, and their branches would count as coverage.

use std::ops::Range;

use verdiff_corpus::{Draw, Entropy, Generator, Op};

use super::input_format::InputFormat;

impl InputFormat {
    /// A variant of `input`, or `None` if the fuzzer should apply one of its own mutations.
    pub fn mutate(&self, input: &[u8], seed: u32) -> Option<Vec<u8>> {
        let (choice, _) = input.split_first()?;
        let (generator, op) = self.choice(*choice);
        // Spreads the seed over enough bytes for one small change.
        let bytes = u128::from(seed).wrapping_mul(0x9E37_79B9_7F4A_7C15_F39C_C060_5CED_C835);
        let bytes = bytes.to_le_bytes();
        let draw = &mut Draw::new(&bytes);
        let (replaced, replacement) = match draw.below(128) {
            0 => return self.regenerate(input, *choice, seed),
            1 => return self.regenerate(input, draw.below(256) as u8, seed),
            2..=4 => (0..1, vec![draw.below(256) as u8]),
            // A nearby first byte is often another release of the same tool, which the texts suit.
            5..=9 => (0..1, vec![choice.wrapping_add_signed(*draw.pick(&[1, -1, 2, -2]))]),
            // Copies one line over another. Later mutations turn the copy into a near-tie, which is
            // what tests an order.
            10..=19 => (random_line(draw, input), input[random_line(draw, input)].to_vec()),
            20..=43 => {
                let (model, ending) =
                    (random_line(draw, input), random_token(draw, generator, *op));
                let stem = &input[model.start..draw.between(model.start, model.end)];
                (random_line(draw, input), [stem, ending.as_bytes()].concat())
            }
            44..=79 => (random_run(draw, input), random_token(draw, generator, *op).into_bytes()),
            _ => return None,
        };
        Some([&input[..replaced.start], &replacement, &input[replaced.end..]].concat())
    }

    /// A whole new input for `choice`. It may be derived from `input` if the operation is the same.
    fn regenerate(&self, input: &[u8], choice: u8, seed: u32) -> Option<Vec<u8>> {
        let (_, parent) = self.read(input)?;
        let is_related = parent.op() == self.choice(choice).1;
        let parents = if is_related { &[parent][..] } else { &[] };
        Some(self.generate(choice, &mut Entropy::new(seed.into(), 0).draw(0), parents))
    }
}

/// The range of a random line of `input`, without its tag.
fn random_line(draw: &mut Draw, input: &[u8]) -> Range<usize> {
    let within = draw.between(1, input.len());
    let Range { start, end } = run_around(input, within, |byte| byte != b'\n');
    if input[start..end].get(1) == Some(&b':') { start + 2..end } else { start..end }
}

/// The range of the digits or of the letters at a random position, or an empty range there.
fn random_run(draw: &mut Draw, input: &[u8]) -> Range<usize> {
    let within = draw.between(1, input.len());
    match draw.below(3) {
        0 => run_around(input, within, |byte| byte.is_ascii_digit()),
        1 => run_around(input, within, |byte| byte.is_ascii_alphabetic()),
        _ => within..within,
    }
}

/// The longest range around the position `within` whose bytes all pass `belongs`. It never includes
/// the first byte.
fn run_around(input: &[u8], within: usize, belongs: impl Fn(u8) -> bool) -> Range<usize> {
    let before = input[1..within].iter().rev().take_while(|byte| belongs(**byte)).count();
    within - before..within + input[within..].iter().take_while(|byte| belongs(**byte)).count()
}

/// A random odd character, operator, number or word.
fn random_token(draw: &mut Draw, generator: &Generator, op: Op) -> String {
    let separator = draw.text(&["", "", ".", "-", "+", "_"]).to_owned();
    match draw.below(16) {
        0 => draw.odd_character(),
        1..=4 if op != Op::Order => draw.text(generator.operators()).to_owned(),
        1..=9 => separator + &draw.number(),
        _ => separator + &draw.word(generator.keywords()),
    }
}
