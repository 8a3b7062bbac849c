#![no_main]

use verdiff_oracles::properties::{ROUNDTRIP_FORMAT, roundtrip};

libfuzzer_sys::fuzz_target!(init: verdiff_fuzz::apply_defaults(), |bytes: &[u8]| {
    roundtrip(bytes);
});

libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], size: usize, limit: usize, seed: u32| {
    verdiff_fuzz::mutate(&ROUNDTRIP_FORMAT, bytes, size, limit, seed)
});
