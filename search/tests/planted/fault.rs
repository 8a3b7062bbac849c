//! What a planted fault is, and how it changes the core's answers.

use verdiff_core::{Cell, Matrix, Outcome, Request, Scheme};
use verdiff_corpus::Question;
use verdiff_oracles::protocol::Answer;
use verdiff_oracles::subject::core_answer;

/// What a fault does. The first four variants change the question, and the others the answer.
#[derive(Clone, Copy)]
pub enum Mistake {
    /// Misreads every version and constraint.
    Texts(fn(&str) -> String),
    /// Misreads versions, but not the bounds inside constraints.
    Versions(fn(&str) -> String),
    Constraints(fn(&str) -> String),
    Requests(fn(&mut Request)),
    /// Refuses the versions that pass this test, although they are valid.
    Refuses(fn(&str) -> bool),
    /// Another answer for two versions, if any.
    Order(fn(&str, &str, Cell) -> Option<Cell>),
    /// Another answer for a constraint and a version, if any.
    Match(fn(&str, &str, Cell) -> Option<Cell>),
    /// Another outcome, if any.
    Resolve(fn(&Scheme, &Request, &Outcome) -> Option<Outcome>),
}

#[derive(Clone, Copy)]
pub struct PlantedFault {
    pub scheme: &'static str,
    pub name: &'static str,
    pub mistake: Mistake,
}

/// What `scheme` answers with all of `faults` in it.
pub fn answer(faults: &[PlantedFault], scheme: &Scheme, question: &Question) -> Answer {
    let Some((PlantedFault { mistake, .. }, others)) = faults.split_first() else {
        return core_answer(scheme, question);
    };
    let mut misread = misread_texts(*mistake, question);
    let spellings = misread.versions().to_vec();
    if let (Mistake::Requests(change), Question::Resolve(request)) = (mistake, &mut misread) {
        change(request);
    }
    match (answer(others, scheme, &misread), mistake, question) {
        (Answer::Matrix(matrix), ..) => Answer::Matrix(corrupt_matrix(*mistake, question, matrix)),
        (Answer::Outcome(right), Mistake::Resolve(change), Question::Resolve(request)) => {
            Answer::Outcome(change(scheme, request, &right).unwrap_or(right))
        }
        // A real implementation hands back the text that it was given, however it read it.
        (Answer::Outcome(Outcome::Selected(version)), ..) => {
            let place = spellings.iter().position(|spelling| *spelling == version);
            let given = place.map_or(version, |at| question.versions()[at].clone());
            Answer::Outcome(Outcome::Selected(given))
        }
        (answer, ..) => answer,
    }
}

fn misread_texts(mistake: Mistake, question: &Question) -> Question {
    let first_version = question.constraints().len();
    question.map_texts(|at, text| {
        Some(match mistake {
            Mistake::Texts(change) => change(text),
            Mistake::Versions(change) if at >= first_version => change(text),
            Mistake::Constraints(change) if at < first_version => change(text),
            _ => text.to_owned(),
        })
    })
}

fn corrupt_matrix(mistake: Mistake, question: &Question, right: Matrix) -> Matrix {
    let (versions, is_order) = (question.versions(), matches!(question, Question::Order { .. }));
    let rows = if is_order { versions } else { question.constraints() };
    let (height, width) = question.dimensions();
    match (mistake, is_order) {
        (Mistake::Refuses(refuses), _) => {
            let refused: Vec<_> = versions.iter().map(|version| refuses(version)).collect();
            Matrix::from_fn(height, width, |row, column| {
                let is_refused = refused[column] || (is_order && refused[row]);
                if is_refused { Cell::Refused } else { right.at(row, column) }
            })
        }
        (Mistake::Order(change), true) | (Mistake::Match(change), false) => {
            Matrix::from_fn(height, width, |row, column| match right.at(row, column) {
                cell @ (Cell::Refused | Cell::Failed) => cell,
                cell => change(&rows[row], &versions[column], cell).unwrap_or(cell),
            })
        }
        _ => right,
    }
}
