//! Runs a child process so that it and its descendants can be killed together.

use std::io;
use std::process::{Child, Command, ExitStatus};
use std::thread;
use std::time::{Duration, Instant};

/// How long a process that has closed its output gets to finish dying.
pub(crate) const LAST_WORDS: Duration = Duration::from_secs(1);

/// A process and all its descendants, killed when this is dropped.
pub(crate) struct ProcessGroup(pub Child);

impl ProcessGroup {
    pub fn spawn(command: &mut Command) -> io::Result<Self> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        command.spawn().map(Self)
    }

    /// Its status, if it exits within `patience`.
    pub fn exit_within(&mut self, patience: Duration) -> Option<ExitStatus> {
        let mut status = None;
        wait_until(patience, || {
            status = self.0.try_wait().ok().flatten();
            status.is_some()
        });
        status
    }

    /// The status of a process that has closed its output, unless it meant to live on.
    pub fn own_exit(&mut self) -> Option<ExitStatus> {
        self.exit_within(LAST_WORDS).or_else(|| {
            // On a busy machine it may still be dying, and then a kill leaves its status as it is.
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

pub(crate) fn wait_until(patience: Duration, mut done: impl FnMut() -> bool) {
    let started = Instant::now();
    while !done() && started.elapsed() < patience {
        thread::sleep(Duration::from_millis(1));
    }
}
