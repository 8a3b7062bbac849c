//! A child process that exchanges lines, and that cannot block us, flood us or outlive us.

use std::io::{self, BufReader, Read, Write};
use std::process::{ChildStderr, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::process_group::{LAST_WORDS, ProcessGroup, wait_until};
use crate::protocol::{Line, MAX_LINE_BYTES, read_line};
use crate::{Error, interrupt};

const KEPT_ERROR_BYTES: usize = 2000;
const POLL: Duration = Duration::from_millis(50);
/// Only a descendant that has left the process group keeps a pipe open this long after the kill.
const PIPE_CLOSING: Duration = Duration::from_secs(10);

pub(super) enum Heard {
    Line(Vec<u8>),
    TooLong,
    Exit(Option<ExitStatus>),
    Nothing,
}

pub(super) struct Conversation {
    requests: Option<Sender<String>>,
    replies: Receiver<Line>,
    error_output: ErrorOutput,
    group: ProcessGroup,
}

impl Conversation {
    pub fn start(command: &mut Command) -> io::Result<Self> {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut group = ProcessGroup::spawn(command)?;
        let pipes = (group.0.stdin.take(), group.0.stdout.take(), group.0.stderr.take());
        let (Some(mut stdin), Some(stdout), Some(stderr)) = pipes else {
            return Err(io::ErrorKind::BrokenPipe.into());
        };

        let (requests, to_write) = mpsc::channel::<String>();
        thread::spawn(move || {
            to_write.iter().try_for_each(|line| stdin.write_all(line.as_bytes()))
        });

        let (heard, replies) = mpsc::sync_channel(1);
        thread::spawn(move || {
            let mut stdout = BufReader::with_capacity(1 << 16, stdout);
            loop {
                let line = read_line(&mut stdout, MAX_LINE_BYTES).unwrap_or(Line::End);
                let is_last = !matches!(line, Line::Whole(_));
                if heard.send(line).is_err() || is_last {
                    break;
                }
            }
        });

        let error_output = ErrorOutput::follow(stderr);
        Ok(Self { requests: Some(requests), replies, error_output, group })
    }

    pub fn say(&self, line: String) {
        // A process that no longer reads shows up as an exit or a silence when we listen.
        let _ = self.requests.as_ref().map(|requests| requests.send(line + "\n"));
    }

    pub fn listen(&mut self, patience: Duration) -> Result<Heard, Error> {
        let started = Instant::now();
        loop {
            interrupt::check()?;
            match self.replies.recv_timeout(POLL.min(patience)) {
                Ok(Line::Whole(line)) => return Ok(Heard::Line(line)),
                Ok(Line::TooLong) => return Ok(Heard::TooLong),
                Ok(Line::End) | Err(RecvTimeoutError::Disconnected) => {
                    return Ok(Heard::Exit(self.group.own_exit()));
                }
                Err(RecvTimeoutError::Timeout) if started.elapsed() >= patience => {
                    return Ok(Heard::Nothing);
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
    }

    /// Ends its input and gives it a moment to exit by itself.
    pub fn close(mut self) {
        self.requests = None;
        self.group.exit_within(LAST_WORDS);
    }

    pub fn kill(self) -> ErrorOutput {
        self.error_output
    }
}

/// The end of what a process writes to standard error.
pub(super) struct ErrorOutput {
    tail: Arc<Mutex<Vec<u8>>>,
    reader: JoinHandle<()>,
}

impl ErrorOutput {
    fn follow(stream: ChildStderr) -> Self {
        let tail = Arc::new(Mutex::new(Vec::new()));
        let shared = Arc::clone(&tail);
        Self { tail, reader: thread::spawn(move || keep_tail(stream, &shared)) }
    }

    /// It comes through another pipe than the replies, and is only whole once that has closed.
    pub fn into_text(self) -> String {
        wait_until(PIPE_CLOSING, || self.reader.is_finished());
        let tail = self.tail.lock().map(|tail| tail.clone()).unwrap_or_default();
        String::from_utf8_lossy(&tail).trim().to_owned()
    }
}

fn keep_tail(mut stream: impl Read, tail: &Mutex<Vec<u8>>) {
    let mut chunk = [0; 8192];
    while let Ok(count @ 1..) = stream.read(&mut chunk) {
        let Ok(mut tail) = tail.lock() else { return };
        tail.extend_from_slice(&chunk[..count]);
        let excess = tail.len().saturating_sub(KEPT_ERROR_BYTES);
        tail.drain(..excess);
    }
}
