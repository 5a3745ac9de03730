//! What the fuzz targets of the log readers share.

use skipalign_formats::{
    log::{DateOrder, LogOptions},
    open_log,
};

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
