//! The content of an OpenDocument workbook.

#![no_main]

use skipalign_fuzz::{check_log, options_for, zipped};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let parts: [(&str, &[u8]); 3] = [
        ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", b"<manifest/>"),
        ("content.xml", input),
    ];
    check_log(&zipped(parts), &options_for(input));
});
