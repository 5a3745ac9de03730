//! The XES reader and its XML scanner.

#![no_main]

use skipalign_fuzz::{check_log, options_for};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    check_log(&[b"<?xml version='1.0'?><log>", input, b"</log>"].concat(), &options_for(input));
});
