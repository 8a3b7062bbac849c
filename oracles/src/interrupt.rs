//! Ctrl-C, as a request to stop and hand back what has been found.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::Error;

static RAISED: AtomicUsize = AtomicUsize::new(0);

thread_local! {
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

/// While this lives, its thread goes on until a second interrupt.
pub struct InterruptGrace;

pub fn tolerate_one() -> InterruptGrace {
    TOLERATED.set(1);
    InterruptGrace
}

impl Drop for InterruptGrace {
    fn drop(&mut self) {
        TOLERATED.set(0);
    }
}
