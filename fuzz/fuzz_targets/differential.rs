#![no_main]

use std::sync::{LazyLock, Mutex};

use verdiff_oracles::properties::Differential;

static DIFFERENTIAL: LazyLock<Mutex<Differential>> = LazyLock::new(|| {
    let tool = std::env::var("VERDIFF_FUZZ_TOOL").unwrap_or_else(|_| "maven".to_owned());
    let scheme = tool.trim_start_matches("real:").parse().unwrap_or_else(|error| stop(2, error));
    Mutex::new(Differential::start(&scheme).unwrap_or_else(|error| stop(3, error)))
});

/// Exits with a message, because libFuzzer would report a panic as a crash of the core.
fn stop(status: i32, error: impl std::fmt::Display) -> ! {
    eprintln!("VERDIFF_FUZZ_TOOL: {error}");
    std::process::exit(status)
}

libfuzzer_sys::fuzz_target!(init: { verdiff_fuzz::apply_defaults(); LazyLock::force(&DIFFERENTIAL); }, |bytes: &[u8]| {
    DIFFERENTIAL.lock().unwrap().check(bytes);
});

libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], size: usize, limit: usize, seed: u32| {
    verdiff_fuzz::mutate(&DIFFERENTIAL.lock().unwrap().format, bytes, size, limit, seed)
});
