//! Tests of verdiff as a CI gate: `--known`, `--baseline` and `--before`, run through the binary.
//!
//! Each test makes a temporary `project`, and runs verdiff there on a fake `subject` with chosen
//! faults. This test program is also that subject, which is why it has a `main` of its own.

mod baseline;
mod before;
mod files;
mod jobs;
mod known;
mod limits;
mod output;
mod project;
mod subject;
mod upgrade;

use std::process::ExitCode;

use libtest_mimic::Arguments;

/// Lists the tests of a module. One that is left out is reported as dead code.
#[macro_export]
macro_rules! tests {
    ($($test:ident),* $(,)?) => {
        pub fn tests() -> Vec<libtest_mimic::Trial> {
            let module = module_path!().trim_start_matches("gate::");
            vec![$(libtest_mimic::Trial::test(format!("{module}::{}", stringify!($test)), || {
                $test();
                Ok(())
            })),*]
        }
    };
}

fn main() -> ExitCode {
    if let [_, flag, file] = &std::env::args().collect::<Vec<_>>()[..]
        && flag == subject::FLAG
    {
        subject::serve(file.as_ref());
        return ExitCode::SUCCESS;
    }
    let modules = [
        known::tests,
        upgrade::tests,
        baseline::tests,
        before::tests,
        files::tests,
        output::tests,
        limits::tests,
        jobs::tests,
    ];
    let tests = modules.into_iter().flat_map(|tests| tests()).collect();
    libtest_mimic::run(&Arguments::from_args(), tests).exit_code()
}
