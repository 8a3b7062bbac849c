#![no_main]

use verdiff_oracles::properties::{ALGEBRA_FORMAT, algebra};

libfuzzer_sys::fuzz_target!(init: verdiff_fuzz::apply_defaults(), |bytes: &[u8]| {
    algebra(bytes);
});

libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], size: usize, limit: usize, seed: u32| {
    verdiff_fuzz::mutate(&ALGEBRA_FORMAT, bytes, size, limit, seed)
});
