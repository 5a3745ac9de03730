//! The trees of Ebi and ProM, with a node a line.

#![no_main]

use skipalign_fuzz::check_model;

libfuzzer_sys::fuzz_target!(|input: &str| {
    check_model(&format!("process tree\n{input}"));
    check_model(&format!("sequence\n\t{input}"));
});
