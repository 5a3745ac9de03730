//! The contents of a Petri net, and its reduction.

#![no_main]

use skipalign_fuzz::check_model;

libfuzzer_sys::fuzz_target!(|input: &str| check_model(&format!("<pnml><net>{input}</net></pnml>")));
