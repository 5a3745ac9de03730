//! A column of times, one a line.

#![no_main]

use skipalign_fuzz::{check_log, options_for};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let mut file = String::from("case;activity;time\n");
    for (index, time) in input.lines().enumerate() {
        file += &format!("1;a{index};{time}\n");
    }
    check_log(file.as_bytes(), &options_for(input.as_bytes()));
});
