//! The nodes and edges of a PTML tree.

#![no_main]

use skipalign_fuzz::check_model;

libfuzzer_sys::fuzz_target!(|input: &str| check_model(&format!(
    "<ptml><processTree root='r'>{input}</processTree></ptml>"
)));
