//! Writes test vectors as the JSON and CSV files of `verdiff export`.

use serde::Serialize;
use verdiff_corpus::{Class, Op};
use verdiff_oracles::recording::RecordingHeader;
use verdiff_oracles::vectors::Vector;

/// The format that this release writes.
const FORMAT: u32 = 1;

const COLUMNS: [&str; 11] = [
    "op",
    "left",
    "right",
    "constraint",
    "version",
    "answer",
    "class",
    "tests",
    "tool",
    "release",
    "sha256",
];

/// Recorded cases, and the tool that answered them.
pub struct VectorFile<'a> {
    /// Where the answers came from.
    pub header: &'a RecordingHeader,
    /// The cases.
    pub vectors: &'a [Vector],
}

#[derive(Serialize)]
struct VectorFileHeader<'a> {
    format: u32,
    tool: &'a str,
    release: &'a str,
    package: &'a str,
    sha256: &'a str,
}

#[derive(Serialize)]
struct VectorRow<'a> {
    #[serde(flatten)]
    inputs: VectorInputs<'a>,
    answer: String,
    class: Class,
    tests: &'a str,
}

#[derive(Serialize)]
#[serde(untagged)]
enum VectorInputs<'a> {
    Order { left: &'a str, right: &'a str },
    Match { constraint: &'a str, version: &'a str },
}

impl<'a> VectorRow<'a> {
    fn of(Vector { case, answer, class, tests, .. }: &'a Vector) -> Self {
        let inputs = match (case.constraints().first(), case.versions()) {
            (Some(constraint), versions) => {
                VectorInputs::Match { constraint, version: &versions[0] }
            }
            (None, versions) => VectorInputs::Order { left: &versions[0], right: &versions[1] },
        };
        Self { inputs, answer: answer.to_string(), class: *class, tests }
    }
}

impl VectorFile<'_> {
    /// The JSON file, in ASCII. It has one case a line, so that a diff of it reads well.
    pub fn to_json(&self) -> String {
        const SERIALIZES: &str = "strings and numbers are JSON";
        let RecordingHeader { tool, release, package, sha256, .. } = self.header;
        let header = VectorFileHeader { format: FORMAT, tool, release, package, sha256 };
        let mut json = serde_json::to_string_pretty(&header).expect(SERIALIZES);
        // Take off the closing brace, to append the two lists.
        json.truncate(json.trim_end_matches(['}', '\n']).len());
        for op in [Op::Order, Op::Match] {
            let line = |vector| {
                let entry = serde_json::to_string(&VectorRow::of(vector)).expect(SERIALIZES);
                format!("\n    {}", crate::text::ascii_json(&entry))
            };
            let of_op = self.vectors.iter().filter(|vector| vector.case.op() == op);
            json +=
                &format!(",\n  \"{op}\": [{}\n  ]", of_op.map(line).collect::<Vec<_>>().join(","));
        }
        json + "\n}\n"
    }

    /// The CSV file. Programs read it, so cells such as `=` are not escaped as in `report.csv`.
    pub fn to_csv(&self) -> String {
        let RecordingHeader { tool, release, sha256, .. } = self.header;
        let row = |vector: &Vector| {
            let VectorRow { inputs, answer, class, tests } = VectorRow::of(vector);
            let inputs = match inputs {
                VectorInputs::Order { left, right } => [left, right, "", ""],
                VectorInputs::Match { constraint, version } => ["", "", constraint, version],
            };
            let rest = [&answer, class.name(), tests, tool, release, sha256];
            let cells = [vector.case.op().name()].into_iter().chain(inputs).chain(rest);
            cells.map(String::from).collect()
        };
        crate::render::csv_table(&COLUMNS, self.vectors.iter().map(row))
    }
}
