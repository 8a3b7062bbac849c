//! Runs the commands in `transcripts/*.txt`, and compares their output, error output (after `2>`)
//! and exit status with what the file shows.
//!
//! After a deliberate change, run with `REWRITE_TRANSCRIPTS=1` and review the diff.

use std::fmt::Write;

use crate::{Captured, folder, verdiff};

fn replay(name: &str) {
    let path = folder("transcripts").join(name).with_extension("txt");
    let expected = std::fs::read_to_string(&path).unwrap();
    let mut actual = String::new();
    for arguments in expected.lines().filter_map(|line| line.strip_prefix("$ verdiff ")) {
        let Captured { status, stdout, stderr } = Captured::of(&mut verdiff(arguments));
        let stderr: String =
            stderr.lines().map(|it| format!("2> {it}").trim_end().to_owned() + "\n").collect();
        writeln!(actual, "$ verdiff {arguments}\n{stderr}{stdout}[exit {status}]\n").unwrap();
    }
    actual.pop();
    if std::env::var_os("REWRITE_TRANSCRIPTS").is_some() {
        return std::fs::write(path, actual).unwrap();
    }
    for (actual, expected) in actual.split("\n$ ").zip(expected.split("\n$ ")) {
        let hint = "If this change is intended, run the test with REWRITE_TRANSCRIPTS=1.";
        assert!(actual == expected, "expected:\n{expected}\nactual:\n{actual}\n{hint}");
    }
}

macro_rules! transcripts {
    ($($name:ident)+) => {$(
        #[test]
        fn $name() {
            replay(stringify!($name));
        }
    )+};
}

transcripts!(audit compare matching range resolve schemes sort);
