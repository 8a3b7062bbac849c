//! Turns Ctrl-C into a request to stop, so that a run can still report what it has found.
//!
//! The signal handler calls [`raise`], and long-running work calls [`check`] regularly.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::Error;

/// How many interrupts have arrived.
static RAISED: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// How many interrupts this thread ignores.
    static TOLERATED: Cell<usize> = const { Cell::new(0) };
}

/// Asks all running work to stop. Safe to call from a signal handler.
pub fn raise() {
    RAISED.fetch_add(1, Ordering::Relaxed);
}

/// Fails once work has been asked to stop.
pub fn check() -> Result<(), Error> {
    if RAISED.load(Ordering::Relaxed) > TOLERATED.get() { Err(Error::Interrupted) } else { Ok(()) }
}

/// The guard that [`tolerate_one`] returns.
pub struct InterruptGrace;

/// Makes this thread ignore the first interrupt until the guard is dropped. A second one stops it.
pub fn tolerate_one() -> InterruptGrace {
    TOLERATED.set(1);
    InterruptGrace
}

impl Drop for InterruptGrace {
    fn drop(&mut self) {
        TOLERATED.set(0);
    }
}
