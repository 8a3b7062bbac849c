//! A fake subject: the core with injected faults. verdiff starts it as this test program, with
//! `--serve` and a JSON file that lists the faults.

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
pub enum InjectedFault {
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
    LacksOp(Op),
    /// No fault: it adds its process id to this file for each request.
    LogsProcessId(String),
}

pub fn misreads(text: &str, taken_for: &str) -> InjectedFault {
    InjectedFault::Misreads(text.into(), taken_for.into())
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct FakeSubject {
    scheme: String,
    faults: Vec<InjectedFault>,
}

impl FakeSubject {
    /// A subject that answers exactly as `scheme` does.
    pub fn like(scheme: &str) -> Self {
        Self { scheme: scheme.into(), faults: Vec::new() }
    }

    pub fn with(&self, fault: InjectedFault) -> Self {
        let mut more = self.clone();
        more.faults.push(fault);
        more
    }

    pub fn answer(&self, question: &Question) -> Answer {
        let misread = |text: String, fault: &InjectedFault| match fault {
            InjectedFault::Misreads(from, to) => text.replace(from, to),
            _ => text,
        };
        let read =
            question.map_texts(|_, text| Some(self.faults.iter().fold(text.into(), misread)));
        let answer = core_answer(&self.scheme(), &read);
        self.faults.iter().fold(answer, |answer, fault| apply_fault(answer, question, fault))
    }

    fn scheme(&self) -> Scheme {
        self.scheme.parse().unwrap()
    }
}

fn apply_fault(answer: Answer, question: &Question, fault: &InjectedFault) -> Answer {
    let rows =
        if question.op() == Op::Order { question.versions() } else { question.constraints() };
    let overwrite = |matrix: &Matrix, cell, is_hit: &dyn Fn(&str, &str) -> bool| {
        Answer::Matrix(Matrix::from_fn(matrix.height(), matrix.width(), |row, column| {
            let is_hit = is_hit(&rows[row], &question.versions()[column]);
            if is_hit { cell } else { matrix.at(row, column) }
        }))
    };
    match (fault, &answer) {
        (InjectedFault::CrashesOn(text), _)
            if question.versions().iter().any(|it| it.contains(text)) =>
        {
            process::exit(7)
        }
        (InjectedFault::Refuses(text), Answer::Matrix(matrix)) => {
            overwrite(matrix, Cell::Refused, &|row, column| {
                column.contains(text) || (question.op() == Op::Order && row.contains(text))
            })
        }
        (InjectedFault::Answers(case, cell), Answer::Matrix(matrix))
            if case.op() == question.op() =>
        {
            let texts: Vec<_> = case.texts().collect();
            let cell = Cell::from_byte(cell.as_bytes()[0]).unwrap();
            overwrite(matrix, cell, &|row, column| texts == [row, column])
        }
        (InjectedFault::Answers(case @ Question::Resolve(request), text), _)
            if case == question =>
        {
            Answer::Outcome(match request.available {
                Some(_) => Outcome::Selected(text.clone()),
                None => Outcome::Reconciled(text.clone()),
            })
        }
        (InjectedFault::LogsProcessId(path), _) => {
            let mut file = fs::File::options().create(true).append(true).open(path).unwrap();
            file.write_all(format!("{}\n", process::id()).as_bytes()).unwrap();
            answer
        }
        (InjectedFault::Declines(case), _) if case == question => {
            Answer::Declined("not today".into())
        }
        _ => answer,
    }
}

pub fn serve(file: &Path) {
    let subject: FakeSubject = serde_json::from_slice(&fs::read(file).unwrap()).unwrap();
    let is_offered = |op: &Op| {
        op.is_supported_by(&subject.scheme())
            && !subject
                .faults
                .iter()
                .any(|it| matches!(it, InjectedFault::LacksOp(other) if other == op))
    };
    let mut input = io::stdin().lock();
    input.skip_until(b'\n').unwrap();
    let ops: Vec<_> = Op::ALL.into_iter().filter(is_offered).collect();
    println!("{}", json!({"protocol": 1, "ops": ops}));
    serve_with(&subject.scheme(), |it| subject.answer(it), input, io::stdout().lock()).unwrap();
}
