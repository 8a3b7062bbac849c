//! Makes a recording: chooses its questions, and runs the real tool on them.

use std::collections::HashSet;
use std::path::Path;

use verdiff_core::Scheme;
use verdiff_corpus::shapes::Shapes;
use verdiff_corpus::{Ecosystem, Entropy, Generator, Op, Question};

use super::{FORMAT, Recording, RecordingHeader, path_in};
use crate::Error;
use crate::install::Tool;
use crate::protocol::{Answer, MishapKind, request_line};
use crate::subject::Settings;

/// The seed of the committed recordings.
pub const DEFAULT_SEED: u64 = 20_261_221;

/// The number and the size of the random edge-case questions of one operation. For the same number
/// of cells, many small matrices hold more distinct strings than a few large ones.
fn edge_case_count_and_size(op: Op, is_default_release: bool) -> (usize, usize) {
    match (op, is_default_release) {
        (Op::Order, true) => (150, 48),
        (Op::Order, false) => (90, 48),
        (Op::Match, true) => (170, 24),
        (Op::Match, false) => (80, 24),
        (Op::Resolve, _) => (1700, 24),
    }
}

/// The number and the size of the random questions with real-world shapes, for each operation.
const SHAPE_COUNT_AND_SIZE: [(usize, usize); Op::ALL.len()] = [(60, 32), (100, 16), (200, 24)];

/// The questions that the generators write for a recording of `scheme` from `seed`.
pub fn questions(scheme: &Scheme, seed: u64) -> Vec<Question> {
    let (generator, shapes) = (Generator::new(scheme), Shapes::new(scheme));
    let published = shapes.listed_questions(Ecosystem::of(scheme).published());
    let mut questions = [generator.fixed_questions(), shapes.fixed_questions(), published].concat();
    for op in Op::ALL.into_iter().filter(|op| op.is_supported_by(scheme)) {
        let (count, size) = edge_case_count_and_size(op, scheme.is_default());
        // Searches number their random streams from 0 up, so they never draw these same questions.
        let mut entropy = Entropy::new(seed, u64::MAX - op as u64);
        questions.extend(
            (0..count).map(|_| generator.question(&mut entropy.draw(2 * size), op, size, &[])),
        );
        let (count, size) = SHAPE_COUNT_AND_SIZE[op as usize];
        questions
            .extend((0..count).map(|_| shapes.question(&mut entropy.draw(2 * size), op, size)));
    }
    questions.sort_by_key(Question::op);
    questions
}

/// The `recorded` questions unchanged, followed by the `generated` ones that are not among them.
///
/// Users' known-findings files pin answers to recorded questions, so none is ever changed or
/// dropped.
pub fn appended(mut recorded: Vec<Question>, mut generated: Vec<Question>) -> Vec<Question> {
    let old: HashSet<_> = recorded.iter().collect();
    generated.retain(|question| !old.contains(question));
    recorded.append(&mut generated);
    recorded
}

/// Records the real tool behind `scheme`. It gets the questions of the existing recording in
/// `folder`, if there is one, and then the new ones from `seed`. `progress` gets the share that is
/// done.
pub fn record(
    scheme: &Scheme,
    seed: u64,
    folder: &Path,
    settings: &Settings,
    progress: &dyn Fn(f64),
) -> Result<Recording, Error> {
    let installed = Tool::of(scheme)?.install(settings.notify)?;
    let earlier = match path_in(folder, scheme).exists() {
        true => Recording::load(scheme, Some(folder))?.exchanges,
        false => Vec::new(),
    };
    let mut subject = installed.start(settings)?;
    let recorded = earlier.iter().map(|(question, _)| question.clone()).collect();
    let questions = appended(recorded, questions(scheme, seed));
    let total = questions.len();
    let mut exchanges = Vec::with_capacity(total);
    for question in questions {
        let answer = subject.answer(&question)?;
        // An error reply is recorded. Any other mishap leaves no reply to record.
        if let Answer::Mishap(mishap) = &answer
            && mishap.kind != MishapKind::Error
        {
            let problem = format!("{} on {}", mishap.detail, request_line(&question));
            return Err(Error::Broken { subject: subject.name(), problem });
        }
        exchanges.push((question, answer));
        progress(exchanges.len() as f64 / total as f64);
    }
    let changed = earlier.iter().zip(&exchanges).filter(|(old, new)| old != new).count();
    if changed > 0 {
        (settings.notify)(&format!(
            "{scheme}: the reply changed for {changed} of the recorded requests"
        ));
    }
    let header = RecordingHeader {
        format: FORMAT,
        tool: scheme.name().to_owned(),
        release: scheme.release().to_owned(),
        package: installed.package().to_owned(),
        sha256: installed.checksum().to_owned(),
        calls: installed.calls().to_owned(),
        seed,
    };
    Ok(Recording { header, exchanges })
}
