//! Separators, quotes, headers and columns.

#![no_main]

use skipalign_fuzz::{check_log, options_for};

libfuzzer_sys::fuzz_target!(|input: &[u8]| check_log(input, &options_for(input)));
