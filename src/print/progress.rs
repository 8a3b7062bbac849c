//! A progress bar, drawn only on a terminal.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use indicatif::ProgressStyle;

const STEPS: u64 = 1000;

pub struct ProgressBar {
    bar: indicatif::ProgressBar,
    parts: Vec<AtomicU64>,
}

impl ProgressBar {
    pub fn new(activity: &str) -> Self {
        Self::in_parts(activity, 1)
    }

    /// One bar for several equal tasks that run in parallel. Each reports with [`Self::set_part`].
    pub fn in_parts(activity: &str, parts: usize) -> Self {
        let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}% {elapsed}")
            .expect("a valid template");
        let bar = indicatif::ProgressBar::new(STEPS * parts as u64)
            .with_style(style)
            .with_message(activity.to_owned());
        if !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(200));
        }
        Self { bar, parts: (0..parts).map(|_| AtomicU64::new(0)).collect() }
    }

    pub fn set(&self, share: f64) {
        self.set_part(0, share);
    }

    pub fn set_part(&self, part: usize, share: f64) {
        let steps = (share.clamp(0.0, 1.0) * STEPS as f64) as u64;
        let before = self.parts[part].fetch_max(steps, Ordering::Relaxed);
        if steps > before {
            self.bar.inc(steps - before);
        }
    }
}

impl Drop for ProgressBar {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
