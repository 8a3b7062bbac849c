//! Formats numbers, inputs and answers, so that they read the same in every rendering.

use verdiff_corpus::{Op, Question};

pub use crate::subject_names::side_names;
use crate::text::{shown, visible};

const MAX_LISTED_IN_FULL: usize = 16;

/// A number with separators: `1,234,567`.
pub fn thousands(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", thousands(number / 1000), number % 1000),
    }
}

/// A number with its noun: `1 finding`, `2 findings`.
pub fn counted(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", thousands(number), if number == 1 { "" } else { "s" })
}

/// Versions or constraints side by side.
pub fn listed(texts: &[String]) -> String {
    texts.iter().map(|text| shown(text)).collect::<Vec<_>>().join("  ")
}

/// Like [`listed`], but shows only the two ends of a long list.
fn abridged(texts: &[String]) -> String {
    match texts.len() {
        ..=MAX_LISTED_IN_FULL => listed(texts),
        count => {
            let (start, end) = (listed(&texts[..3]), listed(&texts[count - 3..]));
            format!("{start}  ...  {end}  ({} in all)", thousands(count as u64))
        }
    }
}

/// The inputs of a request: `[1,2)  on  1.5`.
pub fn inputs(request: &Question) -> String {
    match request {
        Question::Order { versions } => listed(versions),
        Question::Match { constraints, versions } => {
            format!("{}  on  {}", listed(constraints), listed(versions))
        }
        Question::Resolve(resolution) => {
            let among = |all: &Vec<String>| {
                format!("among  {}", if all.is_empty() { "nothing".into() } else { abridged(all) })
            };
            let parts =
                [Some(abridged(&resolution.constraints)), resolution.available.as_ref().map(among)];
            parts
                .into_iter()
                .flatten()
                .chain(depths_and_mode(request))
                .collect::<Vec<_>>()
                .join("  ")
        }
    }
}

/// The depths and the mode of a resolution, where it names them.
pub(crate) fn depths_and_mode(request: &Question) -> Vec<String> {
    let Question::Resolve(request) = request else { return Vec::new() };
    let depths = request.depths.as_ref().map(|depths| format!("at depths {depths:?}"));
    let mode = request.mode.as_ref().map(|mode| format!("in mode {}", visible(mode)));
    depths.into_iter().chain(mode).collect()
}

/// An answer of the protocol for a reader: `0` becomes `rejected`, and `<` stays as it is.
pub fn answer_in_a_word(op: Op, answer: &str) -> String {
    match (op, answer) {
        (Op::Match, "1") => "accepted".to_owned(),
        (Op::Match, "0") => "rejected".to_owned(),
        (Op::Order | Op::Match, "!") => "refused".to_owned(),
        (_, "E") => "failed".to_owned(),
        _ => visible(answer).into_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shows_the_ends_of_a_long_list() {
        let request = verdiff_core::Request::new(["+"]).among((1..=1025).map(|it| it.to_string()));
        let expected = "+  among  1  2  3  ...  1023  1024  1025  (1,025 in all)";
        assert_eq!(inputs(&Question::Resolve(request)), expected);
    }

    #[test]
    fn groups_digits_in_threes() {
        for (number, expected) in
            [(0, "0 cases"), (1, "1 case"), (999, "999 cases"), (1_000_020, "1,000,020 cases")]
        {
            assert_eq!(counted(number, "case"), expected);
        }
    }
}
