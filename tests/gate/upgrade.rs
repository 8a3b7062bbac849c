//! A known-findings file under a later verdiff, whose recordings have grown or been corrected.

use verdiff_core::{Cell, Matrix};
use verdiff_corpus::Op;
use verdiff_oracles::protocol::Answer;

use crate::known::{right_cases, wrong_answer};
use crate::project::{Project, faulty_maven, part_of_recording};

crate::tests![
    added_cases_pass_until_they_are_reviewed,
    a_corrected_answer_passes_and_hides_no_regression_beside_it,
];

fn added_cases_pass_until_they_are_reviewed() {
    let (earlier, subject) = (part_of_recording(24), faulty_maven());
    let project = Project::with(&earlier);
    let accepted = project.write_known(&subject);
    // Questions are identified by their content, not by their position in the recording.
    let mut later = part_of_recording(12);
    later.exchanges.reverse();
    project.record(&later);

    let run = project.check_known(&subject).passes_briefly().prints("Not yet reviewed: ");
    assert_eq!(run.changed("accepted"), accepted.total("diverged"));
    assert_eq!(run.changed("unreviewed"), run.total("checked") - accepted.total("checked"));

    let (case, right) = &right_cases(&subject, &earlier, Op::Match)[0];
    project.check_known(&subject.with(wrong_answer(case, right, |_| 0))).exits(1);

    project.install("subject.json", &subject);
    project.run(run.suggestion());
    let reviewed = project.check_known(&subject).passes_briefly();
    assert_eq!(reviewed.changed("accepted"), run.total("diverged"));
    assert_eq!(reviewed.changed("unreviewed"), 0);
}

fn a_corrected_answer_passes_and_hides_no_regression_beside_it() {
    let (mut recording, subject) = (part_of_recording(12), faulty_maven());
    let project = Project::with(&recording);
    project.write_known(&subject);

    let (question, Answer::Matrix(old)) = recording.exchanges[0].clone() else { panic!() };
    let (corrected, beside) = (question.cell(0, 0), question.cell(1, 1));
    let cell = |row, column| if row + column == 0 { Cell::Refused } else { old.at(row, column) };
    recording.exchanges[0].1 = Answer::Matrix(Matrix::from_fn(old.height(), old.width(), cell));
    project.record(&recording);

    let run = project.check_known(&subject).passes_briefly().prints("Not yet reviewed: 1 case ");
    let listed = &run.report["runs"][0]["changes"]["unreviewed_cases"][0];
    assert_eq!(listed["request"], serde_json::to_value(corrected).unwrap());

    let regressed = subject.with(wrong_answer(&beside, "=", |_| 0));
    assert_eq!(project.check_known(&regressed).exits(1).new_cases(), [beside]);
}
