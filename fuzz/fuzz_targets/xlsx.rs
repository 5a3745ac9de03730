//! The parts of a workbook, one a line.

#![no_main]

use skipalign_fuzz::{check_log, options_for, zipped};

const PARTS: [&str; 5] =
    ["xl/_rels/workbook.xml.rels", "xl/workbook.xml", "xl/texts", "xl/styles", "xl/sheet"];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let parts = PARTS.into_iter().zip(input.splitn(PARTS.len(), |&byte| byte == b'\n'));
    check_log(&zipped(parts), &options_for(input));
});
