//! What the fuzz targets share.

use std::io::{Cursor, Write};

use skipalign_core::Tree;
use skipalign_formats::{
    log::{DateOrder, LogOptions},
    model::{read_model, read_sketch, write_ptml},
    open_log,
    text::{parse_tree, tree_text},
};
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

/// An archive of these files. It is packed here, so that its checksums hold.
pub fn zipped<'a>(files: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Vec<u8> {
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, content) in files {
        writer.start_file(path, stored).unwrap();
        writer.write_all(content).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// Options that follow from the length of the input, so that every input stays a plain file.
pub fn options_for(input: &[u8]) -> LogOptions {
    let bit = |index: usize| input.len() >> index & 1 == 1;
    LogOptions {
        skip_incomplete: bit(0),
        date_order: bit(1).then_some(DateOrder::ALL[input.len() % 3]),
        classifier: (bit(2) && bit(3)).then(|| "concept:name+lifecycle:transition".into()),
        lifecycle: (bit(2) && bit(4)).then(|| "complete".into()).into_iter().collect(),
        ..LogOptions::default()
    }
}

/// Reads a log and checks what must hold of every result.
pub fn check_log(file: &[u8], options: &LogOptions) {
    match open_log(file, options, &[]) {
        Ok(opened) => {
            assert!(opened.log.is_consistent());
            assert!(opened.log.activities.iter().all(|label| !label.is_empty()));
        }
        Err(error) => assert!(!error.message.is_empty()),
    }
}

/// Checks that a tree comes back the same from its text and from PTML.
pub fn check_tree(tree: &Tree) {
    assert_eq!(parse_tree(&tree_text(tree)).as_ref(), Ok(tree));
    let fits_in_xml = |c: char| c >= ' ' && !matches!(c, '\u{fffe}' | '\u{ffff}');
    if tree.activities().iter().all(|label| label.chars().all(fits_in_xml)) {
        assert_eq!(read_model(&write_ptml(tree)).as_ref(), Ok(tree));
    }
}

/// Reads a model and its drawing, and checks what must hold of every result.
pub fn check_model(file: &str) {
    let _ = read_sketch(file);
    match read_model(file) {
        Ok(tree) => check_tree(&tree),
        Err(error) => assert!(!error.to_string().ends_with(": ")),
    }
}
