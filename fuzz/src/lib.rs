//! What the fuzz targets share: their default settings, and the mutator that adds verdiff's
//! mutations to libFuzzer's own.

use std::env;
use std::process::Command;

use verdiff_oracles::properties::InputFormat;

/// Default flags for libFuzzer. Without them it spends less time in the target than on ranking
/// thousands of inputs that differ only in how often a loop runs.
const FLAGS: [&str; 3] = ["-entropic=0", "-use_counters=0", "-print_funcs=0"];
/// Defaults that make AddressSanitizer cheaper. No run frees as much as a megabyte, and safe Rust
/// cannot use a stack frame that has returned.
const SANITIZER_OPTIONS: &str =
    "quarantine_size_mb=1:malloc_context_size=2:detect_stack_use_after_return=0";
const RESTARTED: &str = "VERDIFF_FUZZ_RESTARTED";
/// libFuzzer may lengthen an input by this many bytes in one mutation, since long inputs are slow.
const MAX_GROWTH_BYTES: usize = 16;

/// Restarts the target with the defaults above. The user's settings come after them, and so win.
///
/// Safe code has no other way to give defaults to libFuzzer and the sanitizer.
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
pub fn mutate(
    format: &InputFormat,
    bytes: &mut [u8],
    size: usize,
    limit: usize,
    seed: u32,
) -> usize {
    match format.mutate(&bytes[..size], seed) {
        Some(input) if input.len() <= limit => {
            bytes[..input.len()].copy_from_slice(&input);
            input.len()
        }
        _ => libfuzzer_sys::fuzzer_mutate(bytes, size, limit.min(size + MAX_GROWTH_BYTES)),
    }
}
