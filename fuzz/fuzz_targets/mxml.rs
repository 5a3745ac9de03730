//! The MXML reader.

#![no_main]

use skipalign_fuzz::{check_log, options_for};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    check_log(&[b"<WorkflowLog>", input, b"</WorkflowLog>"].concat(), &options_for(input));
});
