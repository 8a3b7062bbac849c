//! Runs a child process so that it and its descendants can be killed together.

use std::io;
use std::process::{Child, Command, ExitStatus};
use std::thread;
use std::time::{Duration, Instant};

/// How long a process gets to exit by itself after its input or output has been closed.
pub(crate) const EXIT_GRACE: Duration = Duration::from_secs(1);

/// A process and all its descendants, killed when this is dropped.
pub(crate) struct ProcessGroup(pub Child);

impl ProcessGroup {
    pub fn spawn(command: &mut Command) -> io::Result<Self> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        command.spawn().map(Self)
    }

    /// The exit status, if the process exits within `timeout`.
    pub fn exit_within(&mut self, timeout: Duration) -> Option<ExitStatus> {
        let mut status = None;
        wait_until(timeout, || {
            status = self.0.try_wait().ok().flatten();
            status.is_some()
        });
        status
    }

    /// The exit status of a process that has closed its output, or `None` if it kept running.
    pub fn status_after_closing(&mut self) -> Option<ExitStatus> {
        self.exit_within(EXIT_GRACE).or_else(|| {
            // On a busy machine it may still be exiting. A kill does not change its status then.
            self.0.kill().ok()?;
            self.0.wait().ok().filter(|status| cfg!(unix) && status.code().is_some())
        })
    }
}

impl Drop for ProcessGroup {
    fn drop(&mut self) {
        // Each of these fails only if the processes are gone already.
        #[cfg(unix)]
        {
            use rustix::process::{Pid, Signal, kill_process_group};
            let _ = kill_process_group(Pid::from_child(&self.0), Signal::KILL);
        }
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// Polls until `done` is true, or until `timeout` has passed.
pub(crate) fn wait_until(timeout: Duration, mut done: impl FnMut() -> bool) {
    let started = Instant::now();
    while !done() && started.elapsed() < timeout {
        thread::sleep(Duration::from_millis(1));
    }
}
