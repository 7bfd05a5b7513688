//! Any bytes give a system that reads back from its own text, or an error that is safe to print.
#![no_main]

use zerosphere::System;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match System::from_bytes(bytes) {
    Ok(system) => assert_eq!(System::parse(&system.to_string()), Ok(system)),
    Err(error) => assert!(!error.render().contains(|c: char| c.is_control() && c != '\n')),
});
