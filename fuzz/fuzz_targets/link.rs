//! Any fragment gives a message, or a link that can be made again.
#![no_main]

libfuzzer_sys::fuzz_target!(|fragment: &str| zerosphere::fuzz_link(fragment));
