//! An implementation with faults. It is this test program, started with a file that describes it.

use std::io::{self, BufRead, Write};
use std::path::Path;
use std::{fs, process};

use serde::{Deserialize, Serialize};
use serde_json::json;
use verdiff_core::{Cell, Matrix, Outcome, Scheme};
use verdiff_corpus::{Op, Question};
use verdiff_oracles::protocol::Answer;
use verdiff_oracles::serve::serve_with;
use verdiff_oracles::subject::core_answer;

/// The argument that makes the test program a subject.
pub const FLAG: &str = "--serve";

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Fault {
    /// It reads the first text as the second, in every version and constraint.
    Misreads(String, String),
    /// It refuses a version that has this text.
    Refuses(String),
    /// It exits on a version that has this text.
    CrashesOn(String),
    /// It gives this answer to one case, wherever that comes up.
    Answers(Question, String),
    /// It declines this resolution.
    Declines(Question),
    /// It does not offer this operation.
    Lacks(Op),
    /// No fault: it adds its process id to this file for each request.
    Signs(String),
}

pub fn misreads(text: &str, taken_for: &str) -> Fault {
    Fault::Misreads(text.into(), taken_for.into())
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Subject {
    scheme: String,
    faults: Vec<Fault>,
}

impl Subject {
    /// Without a fault.
    pub fn like(scheme: &str) -> Self {
        Self { scheme: scheme.into(), faults: Vec::new() }
    }

    pub fn with(&self, fault: Fault) -> Self {
        let mut more = self.clone();
        more.faults.push(fault);
        more
    }

    pub fn answer(&self, question: &Question) -> Answer {
        let misread = |text: String, fault: &Fault| match fault {
            Fault::Misreads(from, to) => text.replace(from, to),
            _ => text,
        };
        let read =
            question.map_texts(|_, text| Some(self.faults.iter().fold(text.into(), misread)));
        let answer = core_answer(&self.scheme(), &read);
        self.faults.iter().fold(answer, |answer, fault| spoil(answer, question, fault))
    }

    fn scheme(&self) -> Scheme {
        self.scheme.parse().unwrap()
    }
}

fn spoil(answer: Answer, question: &Question, fault: &Fault) -> Answer {
    let rows =
        if question.op() == Op::Order { question.versions() } else { question.constraints() };
    let overwrite = |matrix: &Matrix, cell, is_hit: &dyn Fn(&str, &str) -> bool| {
        Answer::Matrix(Matrix::from_fn(matrix.height(), matrix.width(), |row, column| {
            let is_hit = is_hit(&rows[row], &question.versions()[column]);
            if is_hit { cell } else { matrix.at(row, column) }
        }))
    };
    match (fault, &answer) {
        (Fault::CrashesOn(text), _) if question.versions().iter().any(|it| it.contains(text)) => {
            process::exit(7)
        }
        (Fault::Refuses(text), Answer::Matrix(matrix)) => {
            overwrite(matrix, Cell::Refused, &|row, column| {
                column.contains(text) || (question.op() == Op::Order && row.contains(text))
            })
        }
        (Fault::Answers(case, cell), Answer::Matrix(matrix)) if case.op() == question.op() => {
            let texts: Vec<_> = case.texts().collect();
            let cell = Cell::from_byte(cell.as_bytes()[0]).unwrap();
            overwrite(matrix, cell, &|row, column| texts == [row, column])
        }
        (Fault::Answers(case @ Question::Resolve(request), text), _) if case == question => {
            Answer::Outcome(match request.available {
                Some(_) => Outcome::Selected(text.clone()),
                None => Outcome::Reconciled(text.clone()),
            })
        }
        (Fault::Signs(path), _) => {
            let mut file = fs::File::options().create(true).append(true).open(path).unwrap();
            file.write_all(format!("{}\n", process::id()).as_bytes()).unwrap();
            answer
        }
        (Fault::Declines(case), _) if case == question => Answer::Declined("not today".into()),
        _ => answer,
    }
}

pub fn serve(file: &Path) {
    let subject: Subject = serde_json::from_slice(&fs::read(file).unwrap()).unwrap();
    let is_offered = |op: &Op| {
        op.is_offered_by(&subject.scheme())
            && !subject.faults.iter().any(|it| matches!(it, Fault::Lacks(other) if other == op))
    };
    let mut input = io::stdin().lock();
    input.skip_until(b'\n').unwrap();
    let ops: Vec<_> = Op::ALL.into_iter().filter(is_offered).collect();
    println!("{}", json!({"protocol": 1, "ops": ops}));
    serve_with(&subject.scheme(), |it| subject.answer(it), input, io::stdout().lock()).unwrap();
}
