//! The contents of a BPMN file: its pools, their reduction and their drawing.

#![no_main]

use skipalign_fuzz::check_model;

libfuzzer_sys::fuzz_target!(|input: &str| check_model(&format!(
    "<definitions>{input}</definitions>"
)));
