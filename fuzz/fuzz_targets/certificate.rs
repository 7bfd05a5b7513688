//! Any bytes give an error that is safe to print, or claims that the solver does not contradict.
//!
//! A mutation rarely survives DEFLATE, so an input may hold a certificate up to its last packed string, a
//! zero byte, and that string unpacked.
#![no_main]

use std::time::Duration;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use zerosphere::{Options, Verified, VerifyOptions, count, verify_with};

fn file(input: &[u8]) -> Vec<u8> {
    let Some(end) = input.iter().position(|&byte| byte == 0) else { return input.to_vec() };
    let packed = STANDARD.encode(miniz_oxide::deflate::compress_to_vec(&input[end + 1..], 0));
    let close: &[u8] = if input[..end].ends_with(b"\"tree\":") { b"\"}" } else { b"\"}]}" };
    [&input[..end], b"\"", packed.as_bytes(), close].concat()
}

fn compare_with_solver(verified: &Verified) {
    let mut options = Options::default();
    (options.timeout, options.threads) = (Some(Duration::from_millis(200)), 1);
    let report = count(&verified.system, &options);
    let (solutions, at_infinity) =
        report.affine.map_or((None, None), |affine| (affine.count, affine.at_infinity));
    for pair in [
        (verified.count, report.count),
        (verified.affine_count, solutions),
        (verified.at_infinity, at_infinity),
    ] {
        if let (Some(claimed), Some(found)) = pair {
            assert_eq!(claimed, found);
        }
    }
    assert!(report.count.is_none_or(|count| verified.listed <= count));
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut options = VerifyOptions::default();
    options.timeout = Some(Duration::from_secs(1));
    let shown = match verify_with(&file(input), &options, |share| assert!((0.0..=1.0).contains(&share))) {
        Ok(verified) => {
            compare_with_solver(&verified);
            verified.to_string()
        }
        Err(error) => error.to_string(),
    };
    assert!(!shown.contains(|c: char| c.is_control() && c != '\n'));
});
