//! A program that speaks the protocol, restarted when it misbehaves.

use std::collections::{HashSet, VecDeque};
use std::process::Command;
use std::time::{Duration, Instant};

use tempfile::TempDir;
use verdiff_core::Request;
use verdiff_corpus::{Op, Question};

use super::Subject;
use super::child::{Conversation, ErrorOutput, Heard};
use crate::Error;
use crate::protocol::{Answer, Greeting, HELLO, Mishap, MishapKind, Reply, VERSION, request_line};

/// `go run` and the like compile before they answer.
const LEAST_START_TIME: Duration = Duration::from_secs(20);
/// Isolating a hang provokes it many times, and cannot wait the full time for each.
const LEAST_SHORT_PATIENCE: Duration = Duration::from_millis(250);
const SHOWN_BYTES: usize = 300;

pub(super) enum Author {
    /// One of our adapters, which says when its tool fails and otherwise declines on purpose.
    Us {
        _scratch: TempDir,
    },
    User,
}

pub(super) struct Program {
    name: String,
    command: Command,
    conversation: Option<Conversation>,
    offered: Vec<Op>,
    /// The operations that it has answered properly at least once.
    proven: HashSet<Op>,
    /// The questions that the conversation has yet to answer, oldest first.
    unanswered: VecDeque<Question>,
    /// Answers that came ahead of the one that was waited for.
    unclaimed: Vec<(Question, Answer)>,
    timeout: Duration,
    slowest_reply: Duration,
    last_start: Duration,
    has_hung: bool,
    last_error_output: Option<ErrorOutput>,
    author: Author,
}

impl Program {
    pub fn start(
        name: String,
        command: Command,
        timeout: Duration,
        author: Author,
    ) -> Result<Self, Error> {
        let mut program = Self {
            name,
            command,
            conversation: None,
            offered: Vec::new(),
            proven: HashSet::new(),
            unanswered: VecDeque::new(),
            unclaimed: Vec::new(),
            timeout,
            slowest_reply: Duration::ZERO,
            last_start: Duration::ZERO,
            has_hung: false,
            last_error_output: None,
            author,
        };
        program.conversation = Some(program.greet()?);
        Ok(program)
    }

    fn greet(&mut self) -> Result<Conversation, Error> {
        let started = Instant::now();
        let mut conversation =
            Conversation::start(&mut self.command).map_err(|error| Error::Broken {
                subject: self.name.clone(),
                problem: format!("{:?} could not be started: {error}", self.command.get_program()),
            })?;
        conversation.say(HELLO.to_owned());
        let patience = self.timeout.max(LEAST_START_TIME);
        let greeting =
            line_of(conversation.listen(patience)?, &format!("{patience:?}")).and_then(|line| {
                match serde_json::from_slice::<Greeting>(&line) {
                    Ok(greeting) if greeting.protocol == VERSION => Ok(greeting),
                    Ok(greeting) => {
                        Err(bad_reply(&line, &format!("protocol {}", greeting.protocol)))
                    }
                    Err(error) => Err(bad_reply(&line, &error.to_string())),
                }
            });
        match greeting {
            Ok(greeting) => {
                self.offered = Op::ALL.into_iter().filter(|op| greeting.offers(*op)).collect();
                self.last_start = started.elapsed();
                Ok(conversation)
            }
            Err(mishap) => {
                self.last_error_output = Some(conversation.kill());
                let expected = r#"{"protocol":1,"name":"...","release":"...","ops":["order"]}"#;
                Err(self.broken(HELLO, expected, &mishap))
            }
        }
    }

    fn exchange(&mut self, question: &Question) -> Result<Answer, Error> {
        loop {
            if let Some(at) = self.unclaimed.iter().position(|(asked, _)| asked == question) {
                return Ok(self.unclaimed.remove(at).1);
            }
            if self.conversation.is_none() {
                self.unanswered.clear();
                self.conversation = Some(self.greet()?);
            }
            if !self.unanswered.contains(question) {
                self.post(question);
            }
            if let Some(oldest) = self.unanswered.pop_front()
                && let Some(conversation) = self.conversation.take()
            {
                let answer = self.receive(conversation, &oldest)?;
                self.unclaimed.push((oldest, answer));
            }
        }
    }

    fn receive(
        &mut self,
        mut conversation: Conversation,
        question: &Question,
    ) -> Result<Answer, Error> {
        let (started, patience) = (Instant::now(), self.patience());
        // A measured time would make two runs' findings differ.
        let limit = match patience < self.timeout {
            true => "ten times its slowest reply".to_owned(),
            false => format!("{patience:?}"),
        };
        let answer = line_of(conversation.listen(patience)?, &limit).and_then(|line| {
            let reply = serde_json::from_slice::<Reply>(&line).map_err(|error| error.to_string());
            reply
                .and_then(|reply| reply.answering(question))
                .map_err(|fault| bad_reply(&line, &fault))
        });
        match answer {
            Ok(answer) => {
                self.slowest_reply = self.slowest_reply.max(started.elapsed());
                self.conversation = Some(conversation);
                Ok(answer)
            }
            // The conversation ends: after a bad line, replies may no longer match requests.
            Err(mishap) => {
                self.last_error_output = Some(conversation.kill());
                self.has_hung |=
                    mishap.kind == MishapKind::Hang && self.proven.contains(&question.op());
                Ok(Answer::Mishap(mishap))
            }
        }
    }

    fn patience(&self) -> Duration {
        // Each hang brings a restart, whose time shows how busy the machine is right now.
        let short = (self.slowest_reply * 10).max(LEAST_SHORT_PATIENCE) + self.last_start;
        if self.has_hung { short.min(self.timeout) } else { self.timeout }
    }

    /// Tells a fault on particular input from a program that answers nothing.
    fn prove(&mut self, op: Op) -> Result<(), Error> {
        let mut last = None;
        for question in plain_questions(op) {
            match self.exchange(&question)? {
                Answer::Mishap(mishap) => last = Some((question, mishap)),
                _ => return Ok(()),
            }
        }
        last.map_or(Ok(()), |(question, mishap)| {
            Err(self.broken(&request_line(&question), &Reply::expected_for(&question), &mishap))
        })
    }

    fn broken(&mut self, request: &str, expected: &str, mishap: &Mishap) -> Error {
        if let Some(conversation) = self.conversation.take() {
            self.last_error_output = Some(conversation.kill());
        }
        let error_output =
            match self.last_error_output.take().map(ErrorOutput::into_text).as_deref() {
                None | Some("") => " none".to_owned(),
                Some(output) => output.lines().flat_map(|line| ["\n    ", line]).collect(),
            };
        let came = match mishap.kind {
            MishapKind::Error => format!("the error {:?}", shorten(mishap.detail.as_bytes())),
            _ => mishap.detail.clone(),
        };
        let problem = format!(
            "it fails even the plainest request\n  sent:     {request}\n  expected: {expected}\n  \
             came:     {came}\n  its last error output:{error_output}"
        );
        Error::Broken { subject: self.name.clone(), problem }
    }
}

impl Subject for Program {
    fn name(&self) -> String {
        self.name.clone()
    }

    fn offers(&self, op: Op) -> bool {
        self.offered.contains(&op)
    }

    fn post(&mut self, question: &Question) {
        if let Some(conversation) = &self.conversation {
            conversation.say(request_line(question));
            self.unanswered.push_back(question.clone());
        }
    }

    fn answer(&mut self, question: &Question) -> Result<Answer, Error> {
        let answer = self.exchange(question)?;
        if matches!(answer, Answer::Mishap(_)) && !self.proven.contains(&question.op()) {
            self.prove(question.op())?;
        }
        self.proven.insert(question.op());
        Ok(match (answer, &self.author) {
            (Answer::Declined(message), Author::User) if !uses_options(question) => {
                Answer::Failed(message)
            }
            (answer, _) => answer,
        })
    }

    fn restore_patience(&mut self) {
        self.has_hung = false;
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        if let Some(conversation) = self.conversation.take() {
            conversation.close();
        }
    }
}

/// Whether an adapter that offers `resolve` may still decline the question.
fn uses_options(question: &Question) -> bool {
    matches!(question, Question::Resolve(it) if it.available.is_none() || it.mode.is_some() || it.depths.is_some())
}

fn plain_questions(op: Op) -> [Question; 2] {
    ["1.2.3", "4"].map(|version| {
        let versions = vec![version.to_owned(); 2];
        match op {
            Op::Order => Question::Order { versions },
            Op::Match => Question::Match { constraints: vec![version.to_owned()], versions },
            Op::Resolve => Question::Resolve(Request::new([version]).among([version])),
        }
    })
}

fn line_of(heard: Heard, limit: &str) -> Result<Vec<u8>, Mishap> {
    let (kind, detail) = match heard {
        Heard::Line(line) => return Ok(line),
        Heard::TooLong => (MishapKind::BadReply, "a line past the limit of 64 MiB".to_owned()),
        Heard::Exit(Some(status)) => {
            (MishapKind::Crash, format!("no reply; it ended with {status}"))
        }
        Heard::Exit(None) => (MishapKind::Crash, "no reply; it closed its output".to_owned()),
        Heard::Nothing => (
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
