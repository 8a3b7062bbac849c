//! A subject that is an external program speaking the protocol.
//!
//! If it crashes, hangs or sends a bad reply, the answer is a [`Mishap`], and the program is
//! restarted for the next question. If it fails even the simplest questions, the run ends.

use std::collections::{HashSet, VecDeque};
use std::process::Command;
use std::time::{Duration, Instant};

use tempfile::TempDir;
use verdiff_core::Request;
use verdiff_corpus::{Op, Question};

use super::Subject;
use super::child::{Connection, ErrorOutput, Received};
use crate::Error;
use crate::protocol::{Answer, Greeting, HELLO, Mishap, MishapKind, Reply, VERSION, request_line};

/// The shortest timeout for the greeting, since `go run` and the like compile before they answer.
const MIN_START_TIMEOUT: Duration = Duration::from_secs(20);
/// The timeout is shortened after a hang, but not below this. Finding the input that causes a hang
/// repeats it many times, which would be too slow with the full timeout.
const MIN_SHORTENED_TIMEOUT: Duration = Duration::from_millis(250);
const SHOWN_BYTES: usize = 300;

/// Who wrote an adapter. That decides what its error reply to a `resolve` means.
pub(super) enum AdapterKind {
    /// An adapter for a real tool. It marks its tool's failures with `failed`, so any other error
    /// declines the request. `_scratch` is its temporary folder, which is removed on drop.
    BuiltIn { _scratch: TempDir },
    /// A `cmd:` subject. Its error is a failure, unless the request [uses options](uses_options).
    User,
}

pub(super) struct Program {
    name: String,
    command: Command,
    /// `None` after a mishap, until the next question restarts the program.
    connection: Option<Connection>,
    supported_ops: Vec<Op>,
    /// The operations that it has answered properly at least once.
    working_ops: HashSet<Op>,
    /// The questions that were sent to the running process and are not yet answered, oldest first.
    pending: VecDeque<Question>,
    /// Answers that arrived while another one was being waited for.
    uncollected: Vec<(Question, Answer)>,
    timeout: Duration,
    slowest_reply: Duration,
    /// How long the latest start took, up to the greeting.
    last_start_time: Duration,
    has_hung: bool,
    last_error_output: Option<ErrorOutput>,
    kind: AdapterKind,
}

impl Program {
    pub fn start(
        name: String,
        command: Command,
        timeout: Duration,
        kind: AdapterKind,
    ) -> Result<Self, Error> {
        let mut program = Self {
            name,
            command,
            connection: None,
            supported_ops: Vec::new(),
            working_ops: HashSet::new(),
            pending: VecDeque::new(),
            uncollected: Vec::new(),
            timeout,
            slowest_reply: Duration::ZERO,
            last_start_time: Duration::ZERO,
            has_hung: false,
            last_error_output: None,
            kind,
        };
        program.connection = Some(program.connect()?);
        Ok(program)
    }

    /// Starts the process and reads its greeting.
    fn connect(&mut self) -> Result<Connection, Error> {
        let started = Instant::now();
        let mut connection =
            Connection::start(&mut self.command).map_err(|error| Error::Broken {
                subject: self.name.clone(),
                problem: format!("{:?} could not be started: {error}", self.command.get_program()),
            })?;
        connection.send(HELLO.to_owned());
        let timeout = self.timeout.max(MIN_START_TIMEOUT);
        let greeting = line_or_mishap(connection.receive(timeout)?, &format!("{timeout:?}"))
            .and_then(|line| match serde_json::from_slice::<Greeting>(&line) {
                Ok(greeting) if greeting.protocol == VERSION => Ok(greeting),
                Ok(greeting) => Err(bad_reply(&line, &format!("protocol {}", greeting.protocol))),
                Err(error) => Err(bad_reply(&line, &error.to_string())),
            });
        match greeting {
            Ok(greeting) => {
                self.supported_ops =
                    Op::ALL.into_iter().filter(|op| greeting.supports(*op)).collect();
                self.last_start_time = started.elapsed();
                Ok(connection)
            }
            Err(mishap) => {
                self.last_error_output = Some(connection.kill());
                let expected = r#"{"protocol":1,"name":"...","release":"...","ops":["order"]}"#;
                Err(self.unusable_error(HELLO, expected, &mishap))
            }
        }
    }

    /// Sends `question` unless it is pending, and reads replies until its answer has arrived.
    fn exchange(&mut self, question: &Question) -> Result<Answer, Error> {
        loop {
            if let Some(at) = self.uncollected.iter().position(|(asked, _)| asked == question) {
                return Ok(self.uncollected.remove(at).1);
            }
            if self.connection.is_none() {
                self.pending.clear();
                self.connection = Some(self.connect()?);
            }
            if !self.pending.contains(question) {
                self.post(question);
            }
            if let Some(oldest) = self.pending.pop_front()
                && let Some(connection) = self.connection.take()
            {
                let answer = self.receive_answer(connection, &oldest)?;
                self.uncollected.push((oldest, answer));
            }
        }
    }

    /// Reads the reply to `question`. The connection is kept only if that reply is well-formed.
    fn receive_answer(
        &mut self,
        mut connection: Connection,
        question: &Question,
    ) -> Result<Answer, Error> {
        let (started, timeout) = (Instant::now(), self.reply_timeout());
        // The message gives no measured time, which would make two runs' findings differ.
        let limit = match timeout < self.timeout {
            true => "ten times its slowest reply".to_owned(),
            false => format!("{timeout:?}"),
        };
        let answer = line_or_mishap(connection.receive(timeout)?, &limit).and_then(|line| {
            let reply = serde_json::from_slice::<Reply>(&line).map_err(|error| error.to_string());
            reply
                .and_then(|reply| reply.into_answer(question))
                .map_err(|fault| bad_reply(&line, &fault))
        });
        match answer {
            Ok(answer) => {
                self.slowest_reply = self.slowest_reply.max(started.elapsed());
                self.connection = Some(connection);
                Ok(answer)
            }
            // The process is killed, since after a bad line its replies may no longer match the
            // requests.
            Err(mishap) => {
                self.last_error_output = Some(connection.kill());
                self.has_hung |=
                    mishap.kind == MishapKind::Hang && self.working_ops.contains(&question.op());
                Ok(Answer::Mishap(mishap))
            }
        }
    }

    /// The time allowed for the next reply, which is shorter once the program has hung.
    fn reply_timeout(&self) -> Duration {
        // Each hang brings a restart, whose time shows how busy the machine is right now.
        let short = (self.slowest_reply * 10).max(MIN_SHORTENED_TIMEOUT) + self.last_start_time;
        if self.has_hung { short.min(self.timeout) } else { self.timeout }
    }

    /// Fails unless the program answers one of the simplest questions of `op`. This tells a fault
    /// on particular input from a program that does not work at all.
    fn require_working(&mut self, op: Op) -> Result<(), Error> {
        let mut last = None;
        for question in simplest_questions(op) {
            match self.exchange(&question)? {
                Answer::Mishap(mishap) => last = Some((question, mishap)),
                _ => return Ok(()),
            }
        }
        last.map_or(Ok(()), |(question, mishap)| {
            Err(self.unusable_error(
                &request_line(&question),
                &Reply::expected_for(&question),
                &mishap,
            ))
        })
    }

    fn unusable_error(&mut self, request: &str, expected: &str, mishap: &Mishap) -> Error {
        if let Some(connection) = self.connection.take() {
            self.last_error_output = Some(connection.kill());
        }
        let error_output =
            match self.last_error_output.take().map(ErrorOutput::into_text).as_deref() {
                None | Some("") => " none".to_owned(),
                Some(output) => output.lines().flat_map(|line| ["\n    ", line]).collect(),
            };
        let received = match mishap.kind {
            MishapKind::Error => format!("the error {:?}", shorten(mishap.detail.as_bytes())),
            _ => mishap.detail.clone(),
        };
        let problem = format!(
            "it fails even the simplest request\n  sent:     {request}\n  expected: {expected}\n  \
             received: {received}\n  its last error output:{error_output}"
        );
        Error::Broken { subject: self.name.clone(), problem }
    }
}

impl Subject for Program {
    fn name(&self) -> String {
        self.name.clone()
    }

    fn supports(&self, op: Op) -> bool {
        self.supported_ops.contains(&op)
    }

    fn post(&mut self, question: &Question) {
        if let Some(connection) = &self.connection {
            connection.send(request_line(question));
            self.pending.push_back(question.clone());
        }
    }

    fn answer(&mut self, question: &Question) -> Result<Answer, Error> {
        let answer = self.exchange(question)?;
        if matches!(answer, Answer::Mishap(_)) && !self.working_ops.contains(&question.op()) {
            self.require_working(question.op())?;
        }
        self.working_ops.insert(question.op());
        Ok(match (answer, &self.kind) {
            (Answer::Declined(message), AdapterKind::User) if !uses_options(question) => {
                Answer::Failed(message)
            }
            (answer, _) => answer,
        })
    }

    fn restore_timeout(&mut self) {
        self.has_hung = false;
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        if let Some(connection) = self.connection.take() {
            connection.close();
        }
    }
}

/// Whether `question` is a `resolve` that uses an optional part of the protocol, which an adapter
/// may decline: a mode, depths, or no list of available versions.
fn uses_options(question: &Question) -> bool {
    matches!(question, Question::Resolve(it) if it.available.is_none() || it.mode.is_some() || it.depths.is_some())
}

fn simplest_questions(op: Op) -> [Question; 2] {
    ["1.2.3", "4"].map(|version| {
        let versions = vec![version.to_owned(); 2];
        match op {
            Op::Order => Question::Order { versions },
            Op::Match => Question::Match { constraints: vec![version.to_owned()], versions },
            Op::Resolve => Question::Resolve(Request::new([version]).among([version])),
        }
    })
}

fn line_or_mishap(received: Received, limit: &str) -> Result<Vec<u8>, Mishap> {
    let (kind, detail) = match received {
        Received::Line(line) => return Ok(line),
        Received::TooLong => (MishapKind::BadReply, "a line past the limit of 64 MiB".to_owned()),
        Received::Exit(Some(status)) => {
            (MishapKind::Crash, format!("no reply; it ended with {status}"))
        }
        Received::Exit(None) => (MishapKind::Crash, "no reply; it closed its output".to_owned()),
        Received::TimedOut => (
            MishapKind::Hang,
            format!("no line within {limit}; is the output flushed after each reply?"),
        ),
    };
    Err(Mishap { kind, detail })
}

fn bad_reply(line: &[u8], fault: &str) -> Mishap {
    Mishap {
        kind: MishapKind::BadReply,
        detail: format!("{} ({})", shorten(line), shorten(fault.as_bytes())),
    }
}

fn shorten(text: &[u8]) -> String {
    let shown = String::from_utf8_lossy(&text[..text.len().min(SHOWN_BYTES)]);
    format!("{}{}", shown.trim_end(), if text.len() > SHOWN_BYTES { "..." } else { "" })
}
