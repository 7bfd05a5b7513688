//! Any bytes give a system that reads back from its own text, or an error that is safe to print.
#![no_main]

use zerosphere::System;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match System::from_bytes(bytes) {
    Ok(system) => {
        // A divisor is written as a condition, so it is the texts that must agree.
        let text = system.to_string();
        assert_eq!(System::parse(&text).map(|again| again.to_string()), Ok(text));
    }
    Err(error) => assert!(!error.render().contains(|c: char| c.is_control() && c != '\n')),
});
