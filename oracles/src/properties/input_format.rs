//! The bytes that a fuzz target reads, which docs/fuzzing.md describes.
//!
//! The first byte picks a release and an operation. Each line after it is a version or a
//! constraint, such as `v:1.5` or `c:[1,2)`.

use verdiff_core::Request;
use verdiff_corpus::{Draw, Generator, Op, Question};

/// Stands for a line break inside a version or constraint. This byte never occurs in UTF-8.
const INNER_BREAK: u8 = 0xFF;
/// The most lines that are read for a resolution, which `InputFormat::size` does not limit.
const LINES_PER_RESOLUTION: usize = 128;

/// Converts between one fuzz target's inputs and the questions that they stand for.
pub struct InputFormat {
    /// The releases and operations that the first byte picks from.
    choices: Vec<(Generator, Op)>,
    /// A matrix has at most this many versions, and this many constraints.
    size: usize,
}

impl InputFormat {
    pub(super) fn new(schemes: &[verdiff_core::Scheme], ops: &[Op], size: usize) -> Self {
        let pairs = ops.iter().flat_map(|op| schemes.iter().map(move |scheme| (scheme, *op)));
        let supported = pairs.filter(|(scheme, op)| op.is_supported_by(scheme));
        let choices: Vec<_> = supported.map(|(scheme, op)| (Generator::new(scheme), op)).collect();
        assert!(choices.len() <= 256, "one byte has to reach every choice");
        Self { choices, size }
    }

    /// Generates an input whose first byte is `choice`. Its question may be derived from `parents`.
    pub fn generate(&self, choice: u8, draw: &mut Draw, parents: &[Question]) -> Vec<u8> {
        let (generator, op) = self.choice(choice);
        write_input(choice, &generator.question(draw, *op, self.size, parents))
    }

    /// Decodes `input` into the generator of its release and its question. Only an empty input
    /// gives `None`.
    pub fn read(&self, input: &[u8]) -> Option<(&Generator, Question)> {
        let (choice, lines) = input.split_first()?;
        let (generator, op) = self.choice(*choice);
        let lines = lines.split(|byte| *byte == b'\n');
        let question = match op {
            Op::Order => {
                Question::Order { versions: lines.take(self.size).map(read_text).collect() }
            }
            Op::Match => {
                let Request { mut constraints, available, .. } =
                    read_request(lines.take(2 * self.size));
                let mut versions = available.unwrap_or_default();
                constraints.truncate(self.size);
                versions.truncate(self.size);
                Question::Match { constraints, versions }
            }
            Op::Resolve => Question::Resolve(read_request(lines.take(LINES_PER_RESOLUTION))),
        };
        Some((generator, question))
    }

    pub(super) fn choice(&self, byte: u8) -> &(Generator, Op) {
        &self.choices[usize::from(byte) % self.choices.len()]
    }
}

fn read_request<'a>(lines: impl Iterator<Item = &'a [u8]>) -> Request {
    let (mut request, mut depths, mut has_depths) = (Request::default(), Vec::new(), false);
    for line in lines {
        match line {
            [b'c', b':', constraint @ ..] => {
                request.constraints.push(read_text(constraint));
                depths.push(Request::DEFAULT_DEPTH);
            }
            [depth @ b'1'..=b'9', b':', constraint @ ..] => {
                request.constraints.push(read_text(constraint));
                depths.push(u32::from(depth - b'0'));
                has_depths = true;
            }
            [b'm', b':', mode @ ..] => request.mode = Some(read_text(mode)),
            b"none" => drop(request.available.get_or_insert_default()),
            [b'v', b':', version @ ..] | version => {
                request.available.get_or_insert_default().push(read_text(version));
            }
        }
    }
    request.depths = has_depths.then_some(depths);
    request
}

fn read_text(line: &[u8]) -> String {
    if let Ok(text) = str::from_utf8(line) {
        return text.to_owned();
    }
    let parts = line.split(|byte| *byte == INNER_BREAK).map(String::from_utf8_lossy);
    parts.collect::<Vec<_>>().join("\n")
}

fn write_input(choice: u8, question: &Question) -> Vec<u8> {
    let mut input = vec![choice];
    let mut line = |tag: &str, text: &str| {
        let escaped = text.bytes().map(|byte| if byte == b'\n' { INNER_BREAK } else { byte });
        input.extend(tag.bytes().chain(escaped).chain([b'\n']));
    };
    let request = if let Question::Resolve(request) = question { Some(request) } else { None };
    if let Some(mode) = request.and_then(|it| it.mode.as_ref()) {
        line("m:", mode);
    }
    for (at, constraint) in question.constraints().iter().enumerate() {
        match request.and_then(|it| it.depths.as_ref()?.get(at)) {
            Some(depth) => line(&format!("{depth}:"), constraint),
            None => line("c:", constraint),
        }
    }
    if request.is_some_and(|it| it.available.as_ref().is_some_and(Vec::is_empty)) {
        line("none", "");
    }
    let tag = if question.op() == Op::Order { "" } else { "v:" };
    question.versions().iter().for_each(|version| line(tag, version));
    input.pop();
    input
}

#[cfg(test)]
mod tests {
    use verdiff_core::Scheme;
    use verdiff_corpus::Entropy;

    use super::*;

    #[test]
    fn every_generated_question_has_an_input() {
        let format = InputFormat::new(&Scheme::all(), &Op::ALL, 4);
        let mut entropy = Entropy::new(1, 0);
        for choice in (0..=u8::MAX).cycle().take(5000) {
            let (generator, op) = format.choice(choice);
            let question = generator.question(&mut entropy.draw(48), *op, format.size, &[]);
            assert_eq!(format.read(&write_input(choice, &question)).unwrap().1, question);
        }
    }
}
