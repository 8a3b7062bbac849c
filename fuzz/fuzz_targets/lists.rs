#![no_main]

// The reader belongs to the command line, which is a binary, so its source is compiled in.
#[allow(dead_code)]
#[path = "../../src/list_file/mod.rs"]
mod list_file;
#[path = "../../src/list_file/property.rs"]
mod property;

libfuzzer_sys::fuzz_target!(init: verdiff_fuzz::apply_defaults(), |bytes: &[u8]| {
    property::check(bytes);
});
