//! What the targets share: their default settings, and verdiff's mutations beside libFuzzer's own.

use std::env;
use std::process::Command;

use verdiff_oracles::properties::InputFormat;

/// With its own defaults libFuzzer spends more time on ranking thousands of inputs, which differ
/// only in how often a loop runs, than on the target.
const FLAGS: [&str; 3] = ["-entropic=0", "-use_counters=0", "-print_funcs=0"];
/// No run frees a megabyte, and safe Rust cannot use a stack frame that has returned.
const SANITIZER_OPTIONS: &str =
    "quarantine_size_mb=1:malloc_context_size=2:detect_stack_use_after_return=0";
const RESTARTED: &str = "VERDIFF_FUZZ_RESTARTED";
/// Long inputs are slow, so they have to earn their length in small steps.
const GROWTH: usize = 16;

/// Restarts the target with the settings above ahead of the user's, which therefore win.
///
/// libFuzzer and the sanitizer have no other way to take defaults from safe code.
pub fn apply_defaults() {
    #[cfg(unix)]
    if env::var_os(RESTARTED).is_none()
        && let Ok(target) = env::current_exe()
    {
        let options = env::var("ASAN_OPTIONS").unwrap_or_default();
        let mut command = Command::new(target);
        command.args(FLAGS).args(env::args_os().skip(1)).env(RESTARTED, "1");
        command.env("ASAN_OPTIONS", format!("{SANITIZER_OPTIONS}:{options}"));
        let error = std::os::unix::process::CommandExt::exec(&mut command);
        eprintln!("going on with libFuzzer's own defaults: {error}");
    }
}

/// The body of a `fuzz_mutator!`: changes `bytes[..size]`, and returns the new size.
pub fn mutate(format: &InputFormat, bytes: &mut [u8], size: usize, limit: usize, seed: u32) -> usize {
    match format.mutate(&bytes[..size], seed) {
        Some(input) if input.len() <= limit => {
            bytes[..input.len()].copy_from_slice(&input);
            input.len()
        }
        _ => libfuzzer_sys::fuzzer_mutate(bytes, size, limit.min(size + GROWTH)),
    }
}
