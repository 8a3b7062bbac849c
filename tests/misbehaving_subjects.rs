//! Tests how verdiff handles `cmd:` subjects that crash, hang or send bad replies.
#![cfg(unix)]

use std::fs;
use std::process::{Command, Output, Stdio};
use std::thread::sleep;
use std::time::Duration;

use serde_json::{Value, json};
use tempfile::TempDir;

const VERDIFF: &str = env!("CARGO_BIN_EXE_verdiff");
const GREET: &str = r#"read -r line; echo '{"protocol":1,"ops":["order"]}'"#;
/// The `--timeout` for tests that expect no hang. Even a very busy machine stays within it.
const LONG_TIMEOUT: &str = "120";

/// A shell script as a subject. It needs nothing on the `PATH`.
struct Script(TempDir);

impl Script {
    fn new(body: &str) -> Self {
        let folder = tempfile::Builder::new().prefix("with space").tempdir().unwrap();
        fs::write(folder.path().join("subject.sh"), body).unwrap();
        Self(folder)
    }

    /// Answers as Maven does, except that it does `instead` for a request that matches `pattern`.
    ///
    /// Its first answer takes 0.1 seconds. After a hang verdiff waits ten times the slowest reply,
    /// so the later answers still get a second each.
    fn maven_except(pattern: &str, instead: &str) -> Self {
        Self::new(&format!(
            "while read -r line; do case $line in {pattern}) {instead}; continue;; *hello*) ;;\n\
             *) [ -e warm ] || {{ : > warm; /bin/sleep 0.1; }};; esac\n\
             printf '%s\\n' \"$line\" | '{VERDIFF}' serve -s maven; done"
        ))
    }

    fn diff(&self, flags: &[&str]) -> Command {
        let mut command = Command::new(VERDIFF);
        command
            .current_dir(self.0.path())
            .args(["diff", "maven", "cmd:/bin/sh subject.sh", "--json"])
            .args(flags);
        command
    }

    fn read(&self, name: &str) -> Option<String> {
        fs::read_to_string(self.0.path().join(name)).ok()
    }
}

fn report(output: &Output) -> Value {
    serde_json::from_slice(&output.stdout).unwrap()
}

fn findings(output: &Output) -> Vec<Value> {
    report(output)["findings"].as_array().unwrap().clone()
}

fn eventually(mut holds: impl FnMut() -> bool) -> bool {
    (0..1200).any(|_| holds() || (sleep(Duration::from_millis(50)), false).1)
}

fn is_gone(pid: &str) -> bool {
    let signalled = Command::new("/bin/sh")
        .args(["-c", "kill -0 $0", pid.trim()])
        .stderr(Stdio::null())
        .status();
    // An orphan stays a zombie where process 1 reaps nothing, as in many containers.
    !signalled.unwrap().success()
        || fs::read_to_string(format!("/proc/{}/stat", pid.trim()))
            .is_ok_and(|it| it.contains(") Z"))
}

/// Asserts that only the faulty input is reported. The neighbouring questions have already been
/// sent when the subject fails, and must not be blamed.
fn assert_isolated(instead: &str, answer: &str, timeout: &str) {
    let script = Script::maven_except("*boom*", instead);
    let mut command = script.diff(&["--timeout", timeout]);
    for versions in [&["7", "8"][..], &["1", "2.0", "3.1-boom-2", "4", "5-rc"], &["9", "8"], &["6"]]
    {
        command.arg("--case").arg(json!({"op": "order", "versions": versions}).to_string());
    }
    let output = command.output().unwrap();
    let [finding] = &findings(&output)[..] else { panic!("{output:?}") };

    assert_eq!(output.status.code(), Some(1));
    assert_eq!(finding["versions"], json!(["1.1", "1.1boom"]), "{finding}");
    assert_eq!(finding["answers"]["cmd:/bin/sh subject.sh"], answer);
    let counts = json!({"checked": 4 + 16 + 4 + 1, "diverged": 1, "skipped": 9});
    assert_eq!(report(&output)["runs"][0]["order"], counts);
}

#[test]
fn a_mishap_on_particular_input_is_isolated_and_the_rest_is_checked() {
    for (instead, answer) in [
        ("exit 7", "crash"),
        ("echo Traceback", "bad reply"),
        (r#"echo '{"error":"no"}'"#, "error"),
    ] {
        assert_isolated(instead, answer, LONG_TIMEOUT);
    }
}

#[test]
fn a_hang_on_particular_input_is_isolated_and_the_rest_is_checked() {
    assert_isolated("/bin/sleep 600", "hang", "5");
}

#[test]
fn the_next_question_is_sent_before_the_last_is_answered() {
    let script = Script::new(&format!(
        "{GREET}; read -r first; read -r second\n\
         printf '%s\\n' \"$first\" \"$second\" | '{VERDIFF}' serve -s maven"
    ));
    let cases = [r#"{"op":"order","versions":["1"]}"#, r#"{"op":"order","versions":["2","1"]}"#];
    let flags = ["--timeout", LONG_TIMEOUT, "--case", cases[0], "--case", cases[1]];
    let output = script.diff(&flags).output().unwrap();

    assert_eq!(output.status.code(), Some(0), "{output:?}");
    assert_eq!(report(&output)["runs"][0]["order"]["checked"], 5);
}

#[test]
fn every_operation_is_tried_however_short_the_time() {
    let script = Script::new(&format!("exec '{VERDIFF}' serve -s maven"));
    let output = script.diff(&["--timeout", LONG_TIMEOUT, "--time", "0.000001"]).output().unwrap();
    for op in ["order", "match", "resolve"] {
        assert_ne!(report(&output)["runs"][0][op]["checked"], 0, "{op}");
    }
}

#[test]
fn a_subject_that_fails_every_request_ends_the_run() {
    let always = |reply: &str| {
        format!("echo 'last words' >&2; {GREET}; while read -r line; do {reply}; done")
    };
    for (script, received) in [
        ("echo 'last words' >&2; exit 4".to_owned(), "exit status: 4"),
        (always("exit 5"), "exit status: 5"),
        (always("echo Hello there"), "Hello there"),
        (always(r#"echo '{"rows":["="]}'"#), "1 rows in place of 2"),
        (always(r#"echo '{"rows":["10","01"]}'"#), "the cell \"1\""),
        (always(r#"echo '{"error":"unfinished"}'"#), "unfinished"),
        (always(":"), "no line within"),
    ] {
        let timeout = if received == "no line within" { "0.2" } else { LONG_TIMEOUT };
        let output = Script::new(&script).diff(&["--timeout", timeout]).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);

        assert_eq!(output.status.code(), Some(3), "{script}: {message}");
        assert!(
            [received, "expected: {", "last words"].iter().all(|part| message.contains(part)),
            "{script}: {message}"
        );
    }
}

#[test]
fn a_program_that_does_not_exist_is_named() {
    let output =
        Command::new(VERDIFF).args(["diff", "maven", "cmd:./no-such-program"]).output().unwrap();
    assert_eq!(output.status.code(), Some(3));
    assert!(
        String::from_utf8_lossy(&output.stderr)
            .contains("\"./no-such-program\" could not be started")
    );
}

#[test]
fn ctrl_c_writes_what_was_found_and_leaves_no_process() {
    let script = Script::new(&format!(
        "/bin/sleep 600 & echo $! > grandchild; count=0\n\
         while read -r line; do count=$((count + 1)); [ $count = 9 ] && echo > started\n\
         printf '%s\\n' \"$line\" | '{VERDIFF}' serve -s gradle; done"
    ));
    let mut command = script.diff(&["--time", "600", "--ops", "order", "--out", "out"]);
    command.args(["--timeout", LONG_TIMEOUT]);
    let running = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    assert!(eventually(|| script.read("started").is_some()));

    Command::new("/bin/sh")
        .args(["-c", "kill -INT $0", &running.id().to_string()])
        .status()
        .unwrap();
    let output = running.wait_with_output().unwrap();

    assert_eq!(output.status.code(), Some(130));
    assert!(!findings(&output).is_empty());
    assert!(script.read("out/report.json").unwrap().contains(r#""cut_short": "interrupted""#));
    assert!(eventually(|| is_gone(&script.read("grandchild").unwrap())));
}
