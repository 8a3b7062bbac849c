//! Exchanges lines with a child process.
//!
//! Each pipe has its own thread and its output is limited, so the child cannot block verdiff or use
//! up its memory. The child is killed when its [`Connection`] is dropped.

use std::io::{self, BufReader, Read, Write};
use std::process::{ChildStderr, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::process_group::{EXIT_GRACE, ProcessGroup, wait_until};
use crate::protocol::{Line, MAX_LINE_BYTES, read_line};
use crate::{Error, interrupt};

const KEPT_ERROR_BYTES: usize = 2000;
const POLL_INTERVAL: Duration = Duration::from_millis(50);
/// How long to wait for standard error to close after a kill. Only a descendant that has left the
/// process group keeps it open that long.
const PIPE_CLOSE_TIMEOUT: Duration = Duration::from_secs(10);

/// The result of waiting for a line.
pub(super) enum Received {
    Line(Vec<u8>),
    TooLong,
    /// The child closed its output. It has no status if it kept running.
    Exit(Option<ExitStatus>),
    TimedOut,
}

/// A running child process, and the channels to the threads that serve its pipes.
pub(super) struct Connection {
    requests: Option<Sender<String>>,
    replies: Receiver<Line>,
    error_output: ErrorOutput,
    group: ProcessGroup,
}

impl Connection {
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

        let (reply_sender, replies) = mpsc::sync_channel(1);
        thread::spawn(move || {
            let mut stdout = BufReader::with_capacity(1 << 16, stdout);
            loop {
                let line = read_line(&mut stdout, MAX_LINE_BYTES).unwrap_or(Line::End);
                let is_last = !matches!(line, Line::Whole(_));
                if reply_sender.send(line).is_err() || is_last {
                    break;
                }
            }
        });

        let error_output = ErrorOutput::start_reading(stderr);
        Ok(Self { requests: Some(requests), replies, error_output, group })
    }

    pub fn send(&self, line: String) {
        // If the process no longer reads, `receive` reports an exit or a timeout.
        let _ = self.requests.as_ref().map(|requests| requests.send(line + "\n"));
    }

    pub fn receive(&mut self, timeout: Duration) -> Result<Received, Error> {
        let started = Instant::now();
        loop {
            interrupt::check()?;
            match self.replies.recv_timeout(POLL_INTERVAL.min(timeout)) {
                Ok(Line::Whole(line)) => return Ok(Received::Line(line)),
                Ok(Line::TooLong) => return Ok(Received::TooLong),
                Ok(Line::End) | Err(RecvTimeoutError::Disconnected) => {
                    return Ok(Received::Exit(self.group.status_after_closing()));
                }
                Err(RecvTimeoutError::Timeout) if started.elapsed() >= timeout => {
                    return Ok(Received::TimedOut);
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
    }

    /// Closes the child's input, and gives it a moment to exit by itself before it is killed.
    pub fn close(mut self) {
        self.requests = None;
        self.group.exit_within(EXIT_GRACE);
    }

    /// Kills the child, by dropping its process group, and returns its error output.
    pub fn kill(self) -> ErrorOutput {
        self.error_output
    }
}

/// The last [`KEPT_ERROR_BYTES`] that a process wrote to standard error.
pub(super) struct ErrorOutput {
    tail: Arc<Mutex<Vec<u8>>>,
    reader: JoinHandle<()>,
}

impl ErrorOutput {
    fn start_reading(stream: ChildStderr) -> Self {
        let tail = Arc::new(Mutex::new(Vec::new()));
        let shared = Arc::clone(&tail);
        Self { tail, reader: thread::spawn(move || keep_tail(stream, &shared)) }
    }

    /// Waits for the pipe to close first, since error output may arrive later than the replies.
    pub fn into_text(self) -> String {
        wait_until(PIPE_CLOSE_TIMEOUT, || self.reader.is_finished());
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
