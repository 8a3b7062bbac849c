//! The core against what the real tools answered.

use verdiff_core::{Cell, Matrix, Scheme};
use verdiff_corpus::Op;
use verdiff_oracles::protocol::Answer;
use verdiff_oracles::recording::{Recording, recorded_schemes};
use verdiff_oracles::subject::Core;
use verdiff_search::{Budget, Plan, Results};

fn replay(scheme: &Scheme, recording: &Recording) -> Results {
    let plan = Plan::new(0, Budget::Questions(Vec::new()));
    verdiff_search::check(Box::new(Core(scheme.clone())), scheme, recording, &plan, &|_| {})
        .unwrap()
}

#[test]
fn the_core_gives_every_recorded_answer() {
    for scheme in recorded_schemes() {
        let results = replay(&scheme, &Recording::load(&scheme, None).unwrap());

        assert!(results.witnesses.is_empty(), "{scheme}: {:?}", results.witnesses[0].smallest);
        for (op, fewest) in [(Op::Order, 200_000), (Op::Match, 40_000), (Op::Resolve, 1500)] {
            let checked = results.tally[op].checked;
            assert!(checked >= fewest || !op.is_supported_by(&scheme), "{scheme}: {checked} {op}");
        }
    }
}

#[test]
fn one_changed_cell_is_shown_with_both_answers() {
    let scheme: Scheme = "gradle".parse().unwrap();
    let mut recording = Recording::load(&scheme, None).unwrap();
    let (question, Answer::Matrix(matrix)) = &mut recording.exchanges[0] else { panic!() };
    let (case, truth) = (question.cell(3, 5), matrix.at(3, 5));
    let wrong = if truth == Cell::Less { Cell::Greater } else { Cell::Less };
    let changed =
        |row, column| if (row, column) == (3, 5) { wrong } else { matrix.at(row, column) };
    *matrix = Matrix::from_fn(matrix.height(), matrix.width(), changed);

    let reread = Recording::parse(&recording.to_json()).unwrap();
    let [witness] = &replay(&scheme, &reread).witnesses[..] else { panic!() };

    assert_eq!(witness.smallest.case, case);
    let answers: Vec<_> = witness.smallest.answers.iter().map(|(_, answer)| answer).collect();
    assert_eq!(answers, [&wrong.to_string(), &truth.to_string()]);
}
