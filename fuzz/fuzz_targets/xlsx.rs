//! The parts of a workbook, one a line, packed here so that their checksums hold.

#![no_main]

use std::io::{Cursor, Write};

use skipalign_fuzz::{check_log, options_for};
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

const PARTS: [&str; 5] =
    ["xl/_rels/workbook.xml.rels", "xl/workbook.xml", "xl/texts", "xl/styles", "xl/sheet"];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, content) in PARTS.into_iter().zip(input.splitn(PARTS.len(), |&byte| byte == b'\n')) {
        writer.start_file(path, stored).unwrap();
        writer.write_all(content).unwrap();
    }
    check_log(&writer.finish().unwrap().into_inner(), &options_for(input));
});
