//! Changes to an input that a fuzzer's own, which know nothing of versions, would rarely make.
//!
//! The generators run here and not in the targets: under a sanitizer they cost many times what a
//! check does, and their branches would count as coverage.

use std::ops::Range;

use verdiff_corpus::{Draw, Entropy, Generator, Op};

use super::input_format::InputFormat;

impl InputFormat {
    /// A variant of `input`, or `None` to leave this turn to the fuzzer.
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
            // The releases of one tool are neighbours, and like the same texts.
            5..=9 => (0..1, vec![choice.wrapping_add_signed(*draw.pick(&[1, -1, 2, -2]))]),
            // Near-ties are what tests an order, and they start as copies.
            10..=19 => (some_text(draw, input), input[some_text(draw, input)].to_vec()),
            20..=43 => {
                let (model, ending) = (some_text(draw, input), token(draw, generator, *op));
                let stem = &input[model.start..draw.between(model.start, model.end)];
                (some_text(draw, input), [stem, ending.as_bytes()].concat())
            }
            44..=79 => (some_run(draw, input), token(draw, generator, *op).into_bytes()),
            _ => return None,
        };
        Some([&input[..replaced.start], &replacement, &input[replaced.end..]].concat())
    }

    fn regenerate(&self, input: &[u8], choice: u8, seed: u32) -> Option<Vec<u8>> {
        let (_, parent) = self.read(input)?;
        let is_related = parent.op() == self.choice(choice).1;
        let parents = if is_related { &[parent][..] } else { &[] };
        Some(self.generate(choice, &mut Entropy::new(seed.into(), 0).draw(0), parents))
    }
}

/// One line of `input`, without its tag.
fn some_text(draw: &mut Draw, input: &[u8]) -> Range<usize> {
    let within = draw.between(1, input.len());
    let Range { start, end } = around(input, within, |byte| byte != b'\n');
    if input[start..end].get(1) == Some(&b':') { start + 2..end } else { start..end }
}

/// A run of digits or of letters, or else a gap.
fn some_run(draw: &mut Draw, input: &[u8]) -> Range<usize> {
    let within = draw.between(1, input.len());
    match draw.below(3) {
        0 => around(input, within, |byte| byte.is_ascii_digit()),
        1 => around(input, within, |byte| byte.is_ascii_alphabetic()),
        _ => within..within,
    }
}

fn around(input: &[u8], within: usize, belongs: impl Fn(u8) -> bool) -> Range<usize> {
    let before = input[1..within].iter().rev().take_while(|byte| belongs(**byte)).count();
    within - before..within + input[within..].iter().take_while(|byte| belongs(**byte)).count()
}

fn token(draw: &mut Draw, generator: &Generator, op: Op) -> String {
    let separator = draw.text(&["", "", ".", "-", "+", "_"]).to_owned();
    match draw.below(16) {
        0 => draw.odd_character(),
        1..=4 if op != Op::Order => draw.text(generator.operators()).to_owned(),
        1..=9 => separator + &draw.number(),
        _ => separator + &draw.word(generator.keywords()),
    }
}
