#![no_main]

use verdiff_oracles::properties::{RECONCILE_FORMAT, reconcile};

libfuzzer_sys::fuzz_target!(init: verdiff_fuzz::apply_defaults(), |bytes: &[u8]| {
    reconcile(bytes);
});

libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], size: usize, limit: usize, seed: u32| {
    verdiff_fuzz::mutate(&RECONCILE_FORMAT, bytes, size, limit, seed)
});
