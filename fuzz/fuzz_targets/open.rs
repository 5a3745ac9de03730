//! Any bytes, as a dropped file.

#![no_main]

use skipalign_formats::open;
use skipalign_fuzz::options_for;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let _ = open(input, &options_for(input), &["a".into(), "b c".into()]);
});
