//! The stored form of pinned answers, which docs/formats.md describes.
//!
//! Each request with a wrong or missing answer gets its own line, so that a fix changes only the
//! lines of its requests. The recorded answers change only when verdiff does, so they are packed
//! into at most 16 lines.

use std::collections::BTreeMap;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use verdiff_core::Cell;

use super::Pinned;
use super::answers::{Answers, UNANSWERED};
use super::request_id::RequestId;
use crate::protocol::MAX_CELLS;

/// Replaces a cell that equals the recorded one, or the one that the ranks predict. Long runs of it
/// compress well.
const SAME: u8 = b'.';
const COMPRESSION_LEVEL: u8 = 9;

/// The JSON form of [`Pinned`].
#[derive(Serialize, Deserialize)]
struct StoredPinned {
    /// The number of wrong or missing answers. It is only there for people who read a diff.
    #[serde(default)]
    differences: u64,
    /// The subject's answers by request id, where they differ from the recorded ones.
    answers: BTreeMap<String, String>,
    /// Packed lists of [`RecordedAnswer`], one for each first hexadecimal digit of an id.
    recorded: Vec<String>,
}

/// The recorded answer to one request.
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum RecordedAnswer {
    /// The request's id, and the outcome.
    Outcome(String, String),
    /// The request's id, the width, the [`ranks`] (empty unless it is an order), and the cells.
    Matrix(String, usize, Vec<usize>, String),
}

impl Serialize for Pinned {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let requests: Vec<_> = self.requests.iter().collect();
        let differing = requests.iter().filter(|(_, answers)| answers.given != answers.expected);
        let lines = requests.chunk_by(|(one, _), (other, _)| one.0[0] >> 4 == other.0[0] >> 4);
        let line = |requests: &[(&RequestId, &Answers)]| {
            let all: Vec<_> =
                requests.iter().map(|(id, it)| RecordedAnswer::of(**id, it)).collect();
            pack(&serde_json::to_vec(&all).expect("lists of strings and numbers are JSON"))
        };
        StoredPinned {
            differences: self.differences(),
            answers: differing.map(|(id, it)| (hex::encode(id.0), write_given(it))).collect(),
            recorded: lines.map(line).collect(),
        }
        .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Pinned {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let damaged = |part: String| {
            D::Error::custom(format!(
                "is damaged in {part}; restore the file, or remove its \"pinned\" and write it again"
            ))
        };
        let (stored, mut pinned) = (StoredPinned::deserialize(deserializer)?, Self::default());
        for (index, line) in stored.recorded.iter().enumerate() {
            let requests = read_recorded(line);
            let requests =
                requests.ok_or_else(|| damaged(format!("entry {} of `recorded`", index + 1)))?;
            pinned.requests.extend(requests);
        }
        for (id, line) in &stored.answers {
            let answers = read_id(id).and_then(|id| pinned.requests.get_mut(&id));
            let read = answers.and_then(|answers| read_given(line, answers));
            read.ok_or_else(|| damaged(format!("the answers to `{id}`")))?;
        }
        Ok(pinned)
    }
}

impl RecordedAnswer {
    fn of(id: RequestId, answers: &Answers) -> Self {
        let (id, cells) = (hex::encode(id.0), &answers.expected);
        let Some(width) = answers.width else { return Self::Outcome(id, text(cells)) };
        let ranks = ranks(cells, width);
        let cells = if ranks.is_empty() { cells.clone() } else { mask(cells, &predicted(&ranks)) };
        Self::Matrix(id, width, ranks, text(&cells))
    }

    fn into_request(self) -> Option<(RequestId, Answers)> {
        let (id, width, expected) = match self {
            Self::Outcome(id, outcome) => (id, None, outcome.into_bytes()),
            Self::Matrix(id, width, ranks, cells) if ranks.is_empty() => {
                (id, Some(width), cells.into_bytes())
            }
            Self::Matrix(id, width, ranks, cells) => {
                let is_square = ranks.len().checked_pow(2) == Some(cells.len());
                (id, Some(width), is_square.then(|| unmask(cells.as_bytes(), &predicted(&ranks)))?)
            }
        };
        Some((read_id(&id)?, Answers { width, given: expected.clone(), expected }))
    }
}

fn read_recorded(line: &str) -> Option<Vec<(RequestId, Answers)>> {
    let all: Vec<RecordedAnswer> = serde_json::from_slice(&unpack(line)?).ok()?;
    all.into_iter().map(RecordedAnswer::into_request).collect()
}

fn write_given(answers: &Answers) -> String {
    match answers.width {
        Some(_) => {
            format!("{} {}", answers.differences(), pack(&mask(&answers.given, &answers.expected)))
        }
        None => text(&answers.given),
    }
}

fn read_given(line: &str, answers: &mut Answers) -> Option<()> {
    if answers.width.is_none() {
        answers.given = line.into();
        return Some(());
    }
    let cells = unpack(line.split_once(' ')?.1)?;
    let is_cell = |byte: &u8| [SAME, UNANSWERED].contains(byte) || Cell::from_byte(*byte).is_some();
    let fits = cells.len() == answers.expected.len() && cells.iter().all(is_cell);
    fits.then(|| answers.given = unmask(&cells, &answers.expected))
}

fn read_id(text: &str) -> Option<RequestId> {
    Some(RequestId(hex::decode(text).ok()?.try_into().ok()?))
}

/// The rank of each version of an order: 1 plus the number of versions below it, or 0 if it is
/// refused. Empty if the cells are not those of an order.
///
/// All cells of a lawful order follow from the ranks, so it takes only a few bytes a version.
fn ranks(cells: &[u8], width: usize) -> Vec<usize> {
    if cells.len() != width * width || !cells.contains(&(Cell::Equal as u8)) {
        return Vec::new();
    }
    let rank = |(at, row): (usize, &[u8])| match row[at] {
        own if own == Cell::Refused as u8 => 0,
        _ => 1 + row.iter().filter(|cell| **cell == Cell::Greater as u8).count(),
    };
    cells.chunks(width).enumerate().map(rank).collect()
}

/// The cells of the lawful order that has these `ranks`.
fn predicted(ranks: &[usize]) -> Vec<u8> {
    let cell = |left: usize, right: usize| {
        (if left == 0 || right == 0 { Cell::Refused } else { left.cmp(&right).into() }) as u8
    };
    ranks.iter().flat_map(|left| ranks.iter().map(move |right| cell(*left, *right))).collect()
}

/// `cells`, with [`SAME`] wherever `base` has the same cell.
fn mask(cells: &[u8], base: &[u8]) -> Vec<u8> {
    cells.iter().zip(base).map(|(cell, base)| if cell == base { SAME } else { *cell }).collect()
}

fn unmask(cells: &[u8], base: &[u8]) -> Vec<u8> {
    cells.iter().zip(base).map(|(cell, base)| if *cell == SAME { *base } else { *cell }).collect()
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

fn pack(bytes: &[u8]) -> String {
    BASE64_STANDARD.encode(miniz_oxide::deflate::compress_to_vec_zlib(bytes, COMPRESSION_LEVEL))
}

/// Undoes [`pack`]. A line that was edited fails zlib's checksum, and gives `None`.
fn unpack(line: &str) -> Option<Vec<u8>> {
    let packed = BASE64_STANDARD.decode(line).ok()?;
    miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&packed, 2 * MAX_CELLS as usize).ok()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    fn matrix() -> impl Strategy<Value = Answers> {
        let cells = |alphabet: &'static [u8], count| {
            prop::collection::vec(prop::sample::select(alphabet), count)
        };
        (0..5usize, 0..5usize).prop_flat_map(move |(height, width)| {
            (cells(b"<=>10!E", height * width), cells(b"<=>10!E?", height * width))
                .prop_map(move |(expected, given)| Answers { width: Some(width), expected, given })
        })
    }

    fn outcome() -> impl Strategy<Value = Answers> {
        any::<[char; 2]>().prop_map(|outcomes| {
            let [expected, given] = outcomes.map(|it| format!("selected {it}").into_bytes());
            Answers { width: None, expected, given }
        })
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn any_answers_are_read_back_as_they_were_written(
            requests in prop::collection::btree_map(
                any::<[u8; 6]>().prop_map(RequestId), prop_oneof![matrix(), outcome()], 0..8),
        ) {
            let pinned = Pinned { requests };
            let json = serde_json::to_string(&pinned).unwrap();
            prop_assert_eq!(serde_json::from_str::<Pinned>(&json).unwrap(), pinned);
        }
    }
}
