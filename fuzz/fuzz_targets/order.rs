#![no_main]

use verdiff_oracles::properties::{ORDER_FORMAT, order};

libfuzzer_sys::fuzz_target!(init: verdiff_fuzz::apply_defaults(), |bytes: &[u8]| {
    order(bytes);
});

libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], size: usize, limit: usize, seed: u32| {
    verdiff_fuzz::mutate(&ORDER_FORMAT, bytes, size, limit, seed)
});
