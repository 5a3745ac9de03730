//! The contents of a BPMN process, and its reduction.

#![no_main]

use skipalign_fuzz::check_model;

libfuzzer_sys::fuzz_target!(|input: &str| check_model(&format!(
    "<definitions><process>{input}</process></definitions>"
)));
